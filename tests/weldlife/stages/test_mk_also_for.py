"""A table that stands in for joints beyond those solved, with the change in Mk stated."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from weldlife.api import load_table
from weldlife.pipeline import plan_study, study_from
from weldlife.stages.mk.also_for import tabulate
from weldlife.stages.mk.also_for.cases import probe_cases, probes
from weldlife.stages.mk.plan import inputs_of
from weldlife.tables.mk import Allowance

TEE = {"type": "t_joint", "thickness": 10, "width": 100}
TEE |= {"attachment": {"thickness": 10, "height": 25}, "weld": {"leg": {"min": 4, "max": 9}}}
CHANGES = {("width", 50): 0.02, ("width", 200): 0.01, ("width", 900): 0.005, ("weld.leg", 14): 0.03}


def inputs_with(also_for):
    entry = {"joint": "tee", "also_for": also_for}
    study = study_from(Path("study.yaml"), joints={"tee": TEE}, mk={"a": entry})
    plan_study(study)
    return inputs_of(study, "a")


@pytest.fixture(scope="module")
def table():
    shipped = load_table("cruciform_parametric")
    also_for = {"width": (50, 200, 900), "weld.leg": (14,)}
    allowances = [
        Allowance(key=key, value=value, change={"tension": change, "bending": 2 * change})
        for (key, value), change in CHANGES.items()
    ]
    inputs = shipped.inputs.model_copy(update={"also_for": also_for})
    return shipped.model_copy(update={"inputs": inputs, "allowances": allowances})


def joint_of(table, width=100, leg=6, scale=1):
    sizes = table.inputs.joints[0].dimensions() | {"width": width, "weld.leg": leg}
    scaled = {key: scale * size for key, size in sizes.items() if not key.endswith("angle")}
    return table.inputs.joints[0].with_dimensions(scaled)


@pytest.mark.parametrize(
    ("width", "leg", "expected"),
    [(100, 6, 0), (70, 6, 0.02), (150, 6, 0.01), (900, 6, 0.01), (50, 13, 0.05)],
)
@settings(max_examples=3)
@given(scale=st.floats(0.3, 9))
def test_the_changes_as_far_as_each_value_add_up_at_any_size(table, width, leg, expected, scale):
    match = table.match(joint_of(table, width, leg, scale))
    assert not match.differences
    assert table.allowance(match, "bending") == pytest.approx(2 * expected)


def test_it_is_read_at_the_nearest_solved_joint_and_says_what_that_costs(table):
    model, (warning,) = table.model(joint_of(table, leg=13))
    assert model.parameters[0] == 12
    assert "weld.leg 13 against 12" in warning and "3.0% in tension, 6.0% in bending" in warning


def test_beyond_the_checks_nothing_is_allowed(table):
    assert table.match(joint_of(table, width=901)).differences == ("width 901 against 100",)
    with pytest.raises(ValueError, match=r"weld\.leg is 15, and the table covers 3 to 14"):
        table.match(joint_of(table, leg=15))


def test_a_series_at_one_joint_is_the_whole_series_there(table):
    series = table.coefficients.parts["end"]["log_mk"]
    low, high = np.array(series.bounds).T
    *of_crack, leg, angle = np.random.default_rng(1).uniform(low, high)
    assert series.with_last_fixed((leg, angle))(*of_crack) == pytest.approx(
        series(*of_crack, leg, angle)
    )


def test_the_largest_change_over_the_corners_is_stated(table, monkeypatch):
    """A made-up Mk that gains a thousandth for each mm of leg, where the plate is wider."""
    inputs, point = inputs_with({"width": [300]}), table.points[-1]
    assert {probe.inputs.joints[0].weld.leg for probe in probes(inputs, "width", 300)} == {4, 9}

    def point_at(inputs, place, _):
        joint = inputs.joints[place.joint]
        y = 1 / (1 - 0.001 * joint.weld.leg * (joint.width > 100))
        factors = {"y": y, "plate_y": 1}.items()
        loads = inputs.solved_loads
        made_up = {k: dict.fromkeys(("deep", "end"), dict.fromkeys(loads, v)) for k, v in factors}
        return point.model_copy(update=made_up)

    monkeypatch.setattr(tabulate, "point_at", point_at)
    found = tabulate.with_allowances(
        table.model_copy(update={"inputs": inputs}), tabulate.Outcomes()
    )
    assert found.allowances[0].change == pytest.approx({"tension": 0.009, "bending": 0.009})


def test_a_table_whose_mesh_was_refined_finds_the_checks_that_were_planned():
    planned = inputs_with({"width": [300]})
    assert probe_cases(planned.model_copy(update={"accuracy": "fine"})) == probe_cases(planned)


@pytest.mark.parametrize(
    ("also_for", "cause"),
    [
        ({"height": 50}, "has no dimension height"),
        ({"weld.leg": 5}, "is solved for a weld.leg of 5"),
        ({"thickness": 20}, "serves its proportions at any size"),
        ({"attachment.height": 6}, "with attachment.height = 6.*the weld rises"),
        ({"width": [None]}, "null leaves a part out"),
        ({"weld": [None]}, "varies in weld"),
    ],
)
def test_what_cannot_be_checked_is_refused_at_planning(also_for, cause):
    with pytest.raises(ValueError, match=f"also_for: .*{cause}"):
        inputs_with(also_for)
