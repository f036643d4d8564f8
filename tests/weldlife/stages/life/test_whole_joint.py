"""Whole joints: their sites and tables as planned, and their lives on a shipped table."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from life.loads.cycles import Cycle
from weldlife.api import load_table, predict_life
from weldlife.engine.tasks import Task
from weldlife.pipeline import plan_study, study_from
from weldlife.stages.life.report import report
from weldlife.stages.life.whole_joint import grid
from weldlife.tables import storage
from weldlife.tables.mk import Allowance
from weldlife.tables.storage import write_table

LOAD = {"stress_range": 80}
OPPOSED = {"stress_range": 40, "bending_range": -60}
PLATE = {"thickness": 10, "width": 50}
CRUCIFORM = PLATE | {
    "type": "cruciform",
    "attachment": {"thickness": 10, "height": 25},
    "weld": {"leg": 7},
}
FILLET = CRUCIFORM | {"type": "load_carrying_cruciform"}
GIRTH = {"type": "girth_weld", "outer_diameter": 200, "thickness": 10, "weld": {"width": 14}}
# A 10 mm plate runs into one of 20 mm, with a cap on top and a taper below.
STEP = [[60, 0], [0, 0], [-4, 2], [-12, 2], [-16, 0], [-60, 0], [-60, -20], [-20, -20], [0, -10]]
PROFILE = {"type": "profile", "points": [*STEP, [60, -10]], "toe": [0, 0], "width": 100}


@pytest.fixture(autouse=True)
def nothing_is_covered(monkeypatch):
    """Whatever is shipped, unless a test asks for `covered`."""
    monkeypatch.setattr(grid, "shipped_names", list)


def planned(joint, load=LOAD, sections=None, **keys):
    life = {"life": {"method": "whole_joint", "joint": "joint", "load": load} | keys}
    study = study_from(Path("study.yaml"), joints={"joint": joint}, life=life, **sections or {})
    return plan_study(study)


def task_of(*given, **keys):
    return planned(*given, **keys).jobs["life", "life"].task


@pytest.mark.parametrize(
    ("joint", "load", "sites", "tables"),
    [
        (CRUCIFORM, LOAD, "toe", 1),
        (CRUCIFORM, OPPOSED, "toe back_toe", 1),
        (CRUCIFORM | {"type": "t_joint"}, OPPOSED, "toe far_toe", 1),
        (FILLET, LOAD, "toe root", 2),
        (FILLET | {"misalignment": {"offset": 1}}, OPPOSED, "toe back_toe root", 2),
        (GIRTH | {"root": {"width": 5}}, LOAD, "toe inside", 2),
        (GIRTH, {"global_bending_range": 80}, "toe opposite_toe", 1),
    ],
)
def test_every_distinct_site_is_planned_with_the_tables_it_needs(joint, load, sites, tables):
    plan = planned(joint, load)
    job = plan.jobs["life", "life"]
    assert [site.name for site in job.task.sites] == sites.split()
    made = {
        f"{kind}/{each.key}/table.json"
        for kind in ("mk", "root")
        for each in plan.jobs_of(f"{kind}_fit")
    }
    assert set(job.inputs) == made
    assert len(made) == tables
    assert Task.loads(job.task.dumps()).model_dump() == job.task.model_dump()


def test_a_profiles_other_corners_have_the_stress_of_their_own_plate_and_face():
    """Statics: a plate twice as thick has half the membrane stress and a quarter of the bending."""
    task = task_of(PROFILE, {"stress_range": 40, "bending_range": 10}, km=1)
    loads = {site.where: (site.load.membrane, site.load.bending) for site in task.toes}
    assert loads["the corner at [0, -10]"] == (1, -1)
    assert loads["the corner at [-16, 0]"] == (0.5, 0.25)


@pytest.mark.parametrize(
    ("joint", "offset", "allowed"), [(FILLET, 0, 0), (FILLET, 1, 0), (CRUCIFORM, 1, 0.1)]
)
def test_the_usual_km_is_only_for_a_joint_without_its_own(joint, offset, allowed):
    """An offset of zero is its own. That of attachments which carry no load bends nothing."""
    (toe,) = task_of(joint | {"misalignment": {"offset": offset}}).toes
    assert toe.load.secondary_bending == pytest.approx(allowed)


def test_stress_relief_is_said_to_change_nothing_under_the_law_for_welds():
    life = {"method": "whole_joint", "joint": "joint", "load": LOAD}
    life |= {"residual_stress": "stress_relieved"}
    study = study_from(Path("study.yaml"), joints={"joint": CRUCIFORM}, life={"life": life})
    plan_study(study)
    (warning,) = study.warnings
    assert "residual_stress: the law for welds counts every cycle" in warning


def test_a_root_that_cannot_be_solved_is_said_to_be_unassessed():
    attachment = {"thickness": 10, "height": 25, "length": 80}
    gusset = {"type": "longitudinal_stiffener", "attachment": attachment}
    task = task_of(PLATE | gusset | {"weld": {"leg": 7, "penetration": 0}})
    assert not task.roots
    assert [at.where for at in task.passed_over if at.may_govern] == ["the unfused root"]


@settings(max_examples=4)
@given(st.floats(3, 150))
def test_joints_of_the_same_proportions_share_their_table(t):
    """Whatever their misalignment, since K scales with size and the bending is added later."""
    sizes = {"attachment": {"thickness": t, "height": 2.5 * t}, "weld": {"leg": 0.7 * t}}
    sizes |= {"thickness": t, "width": 5 * t, "misalignment": {"angle": 1, "span": 40 * t}}
    assert task_of(CRUCIFORM | sizes).inputs == task_of(CRUCIFORM).inputs


@pytest.mark.parametrize(
    ("joint", "keys", "message"),
    [
        (PLATE | {"type": "plate"}, {}, "life.life.joint: a plate has no weld"),
        (FILLET | {"misalignment": {"offset": 1}}, {"km": 1.2}, "km: the joint's own .* 1.3"),
        (CRUCIFORM, {"mk": {"inside": "cruciform"}}, "mk: the joint has no site 'inside'"),
        (CRUCIFORM, {"root": "path"}, "root: the joint 'joint' is a cruciform with no unfused"),
        (CRUCIFORM, {"load": {"global_bending_range": 9}}, "load: the load has global bending"),
        (CRUCIFORM, {"sections": {"materials": {"alloy": {"youngs_modulus": 7e4}}}}, "not a steel"),
        (
            CRUCIFORM,
            {
                "growth_law": "law",
                "sections": {"growth_laws": {"law": {"type": "bs7910", "curve": "simple"}}},
            },
            "growth_law: curve: simple is an upper bound",
        ),
    ],
)
def test_what_cannot_be_assessed_is_refused_at_its_key(joint, keys, message):
    with pytest.raises(ValueError, match=message):
        planned(joint, **keys)


def test_predict_life_says_that_it_needs_a_study():
    with pytest.raises(ValueError, match="cannot serve method: whole_joint"):
        predict_life({"method": "whole_joint", "joint": CRUCIFORM, "load": LOAD})


def shipped_task(load, **keys):
    joint = load_table("cruciform").inputs.joints[0].model_dump(exclude_none=True)
    return task_of(joint, load, mk="cruciform", front="points", **keys)


def test_one_flaw_has_the_lives_of_a_surface_crack_at_the_codes_two_curves(tmp_path):
    """On the lower face, where this bending adds to km's. The quick steps are within 1 %."""
    flaw = {"depth": 0.2, "a_over_c": 0.5}
    task = shipped_task(OPPOSED, flaw=flaw, final_depth=1, stress_ranges=[100])
    found = task.predict(tmp_path)
    alone = {"method": "surface_cracks", "mk": "cruciform", "final_depth": 1}
    alone |= {"cracks": [{"depth": 0.2, "length": 0.8}]}
    alone |= {"load": {"stress_range": 40, "bending_range": 60 + 0.1 * 40}}
    mean, design = (
        predict_life(alone | {"growth_law": {"type": "bs7910", "curve": curve}}).cycles
        for curve in ("mean", "design")
    )
    summary = found.summary()
    assert summary["site"] == "back_toe"
    assert (found.cycles, summary["design_cycles"]) == pytest.approx((mean, design), rel=0.01)
    assert found.tables["sn_curve"][0]["cycles"] == pytest.approx(found.cycles)
    sources = {row["key"]: row["source"] for row in summary["defaults"]}
    assert (sources["flaw.depth"], sources["km"][:9]) == ("the study", "after IIW")

    found.write(tmp_path)
    assert report(tmp_path).headline.startswith("the back_toe governs: median life")


def test_below_the_median_flaws_threshold_the_design_life_is_still_given(tmp_path):
    found = shipped_task({"stress_range": 36}, final_depth=1, stress_ranges=[36]).predict(tmp_path)
    assert (found.cycles, found.stop_reason) == (None, "arrest")
    assert 2e6 < found.details["design_cycles"] < 1e9
    assert found.details["fat"] > 36
    assert any("most welds never fail" in text for text in found.warnings)


def test_an_arrest_by_means_alone_is_warned_of(tmp_path):
    """At a sharp toe, K at the end of a front is above the mean that drives its length."""
    joint = load_table("cruciform").inputs.joints[0].model_dump(exclude_none=True)
    keys = {"mk": "cruciform", "flaw": {"depth": 0.2, "a_over_c": 0.8}, "final_depth": 0.4}
    found = task_of(joint, {"stress_range": 42}, stress_ranges=[42], **keys).predict(tmp_path)
    assert found.cycles is None
    assert any(text.startswith("toe: front arrests the cracks") for text in found.warnings)


@pytest.fixture(scope="module")
def wide_table(tmp_path_factory):
    """The shipped cruciform, made out to be within 1 % and to serve a plate twice as wide."""
    table = load_table("cruciform")
    change = {"tension": 0.01, "bending": 0.06}
    made_out = {
        "valid_range": table.valid_range | {"a_over_t": (0.001, 0.9)},
        "fit_error": dict.fromkeys(table.fit_error, 0.01),
        "mesh_error": {},
        "inputs": table.inputs.model_copy(update={"also_for": {"width": (200,)}}),
        "allowances": (Allowance(key="width", value=200, change=change),),
    }
    folder = tmp_path_factory.mktemp("shipped")
    write_table(folder / "cruciform_wide.json", table.model_copy(update=made_out))
    return folder, table.inputs.joints[0].model_dump(exclude_none=True)


@pytest.fixture
def covered(wide_table, monkeypatch):
    folder, joint = wide_table
    monkeypatch.setattr(storage, "SHIPPED", folder)
    monkeypatch.setattr(grid, "shipped_names", storage.shipped_names)
    return joint | {"width": 150}


@pytest.mark.parametrize(
    ("change", "keys", "is_taken"),
    [
        ({}, {}, True),
        ({"misalignment": {"offset": 1}}, {}, True),
        ({}, {"mk": "solved"}, False),
        ({}, {"tolerance": 0.02}, False),
        ({}, {"load": {"bending_range": 80}}, False),
        ({"width": 250}, {}, False),
        ({"weld": {"leg": 6, "angle": 36.9, "toe_radius": 1}}, {}, False),
        ({}, {"sections": {"materials": {"steel": {"poisson_ratio": 0.25}}}}, False),
    ],
)
def test_a_shipped_table_is_taken_only_with_a_known_error_in_the_tolerance(
    covered, change, keys, is_taken
):
    plan = planned(covered | change, **keys)
    assert plan.jobs["life", "life"].task.toes[0].takes_shipped == is_taken
    assert bool(plan.jobs_of("mk_sample")) != is_taken


@pytest.mark.parametrize(
    ("load", "error"),
    [
        ({"stress_range": 90, "bending_range": 10}, (90 * 0.02 + 10 * 0.07) / 100),
        ({"stress_range": 90, "bending_range": -40}, (90 * 0.02 + 40 * 0.07) / 50),
        ({"stress_range": 90, "bending_range": -90}, (90 * 0.02 + 90 * 0.07) / 18),
    ],
)
def test_the_errors_of_loads_add_up_where_their_stresses_cancel(covered, load, error):
    joint = task_of(covered).toes[0].crack.mk.joint
    assert grid.best_shipped(joint, 0.3, Cycle(**load).spectrum()).error == pytest.approx(error)


def test_toes_of_one_shape_share_the_table_that_serves_the_most_stressed(covered):
    """On the upper face the loads nearly cancel, so the error there is far above the tolerance."""
    task = task_of(covered, {"stress_range": 50, "bending_range": -40})
    assert [toe.takes_shipped for toe in task.toes] == [True, True]


def test_no_error_is_stated_for_a_table_of_another_joint(tmp_path):
    keys = {"flaw": {"depth": 0.5, "a_over_c": 0.5}, "final_depth": 0.6, "stress_ranges": [80]}
    found = task_of(CRUCIFORM, mk="cruciform", front="points", **keys).predict(tmp_path)
    assert "k_error" not in found.details["sites"]["toe"]
    assert any("weld.leg 7 against 6" in text for text in found.warnings)


def test_the_results_name_the_shipped_table_and_its_whole_error(covered, tmp_path):
    """With km = 1.1, ten parts of tension at 2 % go with one of bending at 7 %."""
    keys = {"flaw": {"depth": 0.5, "a_over_c": 0.5}, "final_depth": 0.6, "stress_ranges": [80]}
    summary = task_of(covered, **keys).predict(tmp_path).summary()
    assert summary["sites"]["toe"]["k_error"] == pytest.approx((10 * 0.02 + 0.07) / 11)
    (row,) = (row for row in summary["defaults"] if row["key"] == "mk")
    assert "cruciform_wide" in row["value"] and "2.5% in Mk" in row["value"]
    assert "width 150 against 100" in row["value"]
