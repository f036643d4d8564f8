import json

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from life.intensity import handbook
from weldlife.api import predict_life
from weldlife.pipeline import study_from
from weldlife.stages.life.plan import STAGE
from weldlife.stages.life.report import report

STIFFENER = {
    "type": "longitudinal_stiffener",
    "thickness": 10,
    "width": 100,
    "attachment": {"thickness": 10, "height": 45, "length": 100, "sides": 1},
    "weld": {"leg": 6, "angle": 38.7},
}
ENTRY = {
    "method": "surface_cracks",
    "joint": {"type": "plate", "thickness": 10, "width": 100},
    "growth_law": {
        "type": "paris",
        "units": "m",
        "c": 5.85e-13,
        "m": 3.82,
        "surface": {"c": 9.55e-13, "m": 3.59},
    },
    "load": {"stress_range": 200, "ratio": 0.1},
    "cracks": [{"depth": 0.5, "length": 2}],
    "final_depth": 7,
}
PRINTED = {"joint": STIFFENER, "mk": "han_2004"}
PAIR = [{"position": -3, "depth": 0.5, "length": 2}, {"position": 3, "depth": 0.8, "length": 4}]


def life(**keys):
    return predict_life(ENTRY | keys)


def test_the_check_life_has_no_warnings():
    """Newman and Raju's K with the growth laws of Han et al. (2004), as
    benchmarks/reference/lives.py integrates them, to four figures."""
    result = life()
    assert result.cycles == pytest.approx(805_500, rel=1e-3)
    assert result.details["final_cracks"][0]["length"] == pytest.approx(2 * 8.284, rel=1e-3)
    assert (result.stop_reason, result.warnings) == ("size", [])


def test_the_printed_mk_gives_the_papers_equations():
    """Written out again and integrated in depth by SciPy."""

    def mk(a, b, c, d, e, f, g, x, s):
        return (a + b * np.exp(-c * s)) * (d + e * x) / (1 + f * x + g * x * x)

    def slopes(a, y):
        x, s = np.array(a / 10), np.array(a / y[0])
        k = 200 * np.sqrt(np.pi * a / 1000) * handbook.finite_width(x, y[0] / 50)
        deep = mk(2.4705, 0.1899, 0.4521, 1.3757, 25.7221, 62.9703, 10.9013, x, s)
        end = mk(4.9652, 3.1692, 6.0617, 1.3840, 21.8889, 60.1812, 20.2539, x, s)
        rate = 5.85e-10 * (k * deep * handbook.tension("deep", x, s)) ** 3.82
        return 9.55e-10 * (k * end * handbook.tension("end", x, s)) ** 3.59 / rate, 1 / rate

    exact = solve_ivp(slopes, (0.5, 3), [1.0, 0.0], rtol=1e-8).y[1, -1]
    assert life(**PRINTED, final_depth=3).cycles == pytest.approx(exact, rel=1e-3)


def test_an_excursion_is_warned_of_at_the_first_level_that_makes_it_and_for_the_life_itself():
    result = life(**PRINTED, final_depth=None, stress_ranges=[150, 100])
    assert result.stop_reason == "breakthrough"
    told = [text for text in result.warnings if "deeper than the Mk table's a/t = 0.7" in text]
    leads = [text.partition("for ")[0] for text in told]
    assert leads == ["at 100 MPa, ", ""]


def test_cracks_from_a_file_are_the_listed_ones(tmp_path):
    (tmp_path / "cracks.csv").write_text("x [mm];a [µm];c [mm]\n3;800;2\n-3;500;1\n", "utf-8")
    assert life(cracks=tmp_path / "cracks.csv").cycles == pytest.approx(life(cracks=PAIR).cycles)


def test_one_refusal_lists_all_that_a_file_of_cracks_or_stresses_lacks(tmp_path):
    (tmp_path / "t.csv").write_text("where,deep,long\n3,0.8,4\n-3,0.5,2\n")
    with pytest.raises(ValueError, match=r"needs 3 things.*position.*depth.*length"):
        life(cracks=tmp_path / "t.csv")
    with pytest.raises(ValueError, match=r"needs 2 things.*position.*stress"):
        life(residual_stress={"type": "measured", "points": tmp_path / "t.csv"})


def test_a_file_of_cracks_in_metres_is_doubted(tmp_path):
    (tmp_path / "t.csv").write_text("position,depth,length\n0,0.0008,0.004\n0.02,0.0005,0.002\n")
    assert "a depth of 0.0005 is read as mm" in life(cracks=tmp_path / "t.csv").warnings[0]


def test_a_random_length_is_held_within_its_bounds():
    cracks = {"count": 1, "depth": 2, "a_over_c": 0.2, "length_within": [1, 6]}
    result = life(cracks=[], scatter={"samples": 10, "cracks": cracks | {"positions": [0, 0]}})
    assert result.history[0]["length"] == 6


def test_random_welds_report_their_median_and_repeat_with_their_seed():
    cracks = {"count": [1, 3], "depth": {"type": "uniform", "least": 0.3, "most": 1}, "length": 3}
    scatter = {"samples": 21, "cracks": cracks, "percentiles": [50]}
    result = life(cracks=[], scatter=scatter)
    assert result.cycles == pytest.approx(result.details["scatter"]["percentiles"]["50"], rel=1e-3)
    assert life(cracks=[], scatter=scatter).tables == result.tables


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"cracks": [{"position": 50, "depth": 1, "length": 2}]}, r"cracks\[1\]: it passes"),
        ({"cracks": [{"depth": 8, "length": 2}]}, "not below the final"),
        ({"cracks": [{"depth": 1, "lenght": 2}]}, "Did you mean 'length'"),
        ({"cracks": [{"depth": 1, "length": 0.1}] * 101}, "the limit is 100"),
        ({"cracks": []}, "needs cracks"),
        ({"final_depth": 11}, "more than the plate's 10"),
        ({"interaction": 2}, "from 0"),
        ({"interaction": "pairs"}, "no entry of interaction"),
        ({"plate_solution": "table"}, "needs an Mk table"),
        (PRINTED | {"cracks": [{"depth": 0.05, "length": 1}]}, "table starts at 0.1 mm"),
        (PRINTED | {"cracks": [{"position": 30, "depth": 1, "length": 2}]}, "off the toe"),
        (PRINTED | {"load": {"bending_range": 100}}, "han_2004 is for tension only"),
    ],
)
def test_bad_entries_are_refused_by_name(keys, message):
    with pytest.raises(ValueError, match=message):
        life(**keys)


def test_the_files_and_the_report_show_cracks_joining_and_reaching_the_edges(tmp_path):
    life(
        cracks=PAIR, joint={"type": "plate", "thickness": 20, "width": 10.2}, final_depth=15
    ).write(tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert sorted(event["event"] for event in summary["events"]) == ["edge", "edge", "joined"]
    section = report(tmp_path)
    assert section.headline.endswith("cycles to the final size")
    assert "Crack fronts" in section.blocks[1].caption


SHIPPED = {"joint": None, "mk": "cruciform", "cracks": PAIR}


def test_a_tables_own_plate_gives_nearly_the_handbooks_life():
    """Newman and Raju's equation lies 1 to 3 % above the plate's finite element K, as
    docs/validation/mk.md shows. With a Paris exponent near 4, that is 4 to 12 % of a life."""
    assert 1.0 < life(**SHIPPED, plate_solution="table").cycles / life(**SHIPPED).cycles < 1.12


def test_a_long_corner_crack_gains_nothing_from_the_tables_narrow_plate():
    """Its semi-ellipse overfills that plate. In a wide one, K is the handbook's within 2 %."""
    corner = SHIPPED | {"cracks": [{"position": 30, "depth": 3, "length": 40}]}
    of_handbook = life(**corner).cycles
    assert life(**corner, plate_solution="table").cycles == pytest.approx(of_handbook, rel=0.08)


def test_shipped_tables_serve_bending_and_interaction():
    plain = life(**SHIPPED).cycles
    assert life(**SHIPPED, load={"bending_range": 200, "ratio": 0.1}).cycles > plain
    # The solved r_m lies between the paper's 0.2 and the 1 of through cracks.
    solved = life(**SHIPPED, interaction="interaction_cruciform").cycles
    assert life(**SHIPPED, interaction=1).cycles < solved < plain


def test_released_residual_stress_does_not_hide_a_closed_crack():
    load, residual = {"stress_range": 150, "ratio": 10}, {"type": "uniform", "value": 300}
    released = " ".join(life(load=load, residual_stress=residual).warnings)
    assert "leave the deepest points closed" in released
    assert "the deepest points have none, in growth or at fracture" in released
    held = life(load=load, residual_stress=residual | {"release": False})
    assert held.cycles == pytest.approx(life(load={"stress_range": 150}).cycles)
    assert "deepest points" not in " ".join(held.warnings)


@pytest.mark.parametrize(("share", "warns"), [(-1, True), (0.5, False)])
def test_cycles_that_cancel_on_the_surface_are_warned_of(tmp_path, share, warns):
    slow, fast = np.tile(np.r_[0:100:5, 100:0:-5], 3), np.tile([0, 20], 60)
    columns = np.column_stack([slow + fast, share * slow])
    np.savetxt(tmp_path / "h.csv", columns, delimiter=",", header="stress,bending", comments="")
    warnings = life(load={"history": {"file": tmp_path / "h.csv"}}).warnings
    assert any("cancel there" in text for text in warnings) == warns


@pytest.mark.parametrize(
    ("of_mk", "keys", "cause"),
    [({"supports": "held"}, {}, "supports: held"), ({}, {"mk_form": "paper"}, "mk_form: paper")],
)
def test_bending_without_its_mk_is_refused_before_any_solve(
    tmp_path, cruciform, of_mk, keys, cause
):
    names = {"joint": "cross", "mk": "own", "growth_law": "law", "load": {"bending_range": 99}}
    grid = {"a_over_t": [0.02, 0.1, 0.3, 0.7], "a_over_c": [0.2, 0.5, 1]}
    study = study_from(
        tmp_path / "study.yaml",
        joints={"cross": cruciform},
        mk={"own": {"joint": "cross", **grid, **of_mk}},
        growth_laws={"law": ENTRY["growth_law"]},
        life={"one": ENTRY | names | keys},
    )
    with pytest.raises(ValueError, match=f"has bending.*{cause}"):
        list(STAGE.jobs(study))
