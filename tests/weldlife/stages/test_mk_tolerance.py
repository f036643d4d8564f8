"""Entries with a tolerance, on a synthetic joint whose exact Mk is a formula.

Its solves carry a bias and a scatter that fall with the accuracy, as real meshes' do.
"""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fem.loads import POWERS, power_name
from weldlife.engine.batches import Outcomes
from weldlife.pipeline import plan_study, study_from
from weldlife.stages.mk.cases import point_at
from weldlife.stages.mk.grid import flaw_at
from weldlife.stages.mk.plan import inputs_of
from weldlife.stages.mk.source import wide_plate
from weldlife.stages.mk.tabulate import SolvedCracks, sampled_table
from weldlife.stages.mk.tolerance.candidates import Candidates
from weldlife.stages.mk.tolerance.survey import sample
from weldlife.tables.mk_plate import WidePlate

STIFFENER = {
    "type": "longitudinal_stiffener",
    "thickness": 10,
    "width": 100,
    "attachment": {"thickness": 10, "height": 45, "length": 100},
    "weld": {"leg": 6, "angle": 40},
}
TEE = STIFFENER | {"type": "t_joint", "attachment": {"thickness": 10, "height": 25}}
RANGES = {"a_over_t": {"min": 0.02, "max": 0.6}, "a_over_c": {"min": 0.2, "max": 1.2}}
MESH_SHARES = {"draft": 2, "standard": 1, "fine": 0.25, "finest": 0.08}


def exact_mk(joint, at, a_over_t, a_over_c):
    """It rises as a power towards the toe, and at the end it drops where the toe stops."""
    toe = (a_over_t + 0.01) ** (-joint.weld.angle / 150) * (1 + 0.1 * np.exp(-2 * a_over_c))
    if at == "deep":
        return 0.7 * toe
    on_toe = 10 * a_over_t / a_over_c <= joint.site().half_length
    return 1.1 * toe if on_toe else 1 + 0.1 * a_over_t


class SyntheticSolver:
    def __init__(self, bias=0.001, scatter=0.0015, fails=lambda case: False):
        """`bias` may be a function of a/t and a/c."""
        self.bias, self.scatter, self.fails = bias, scatter, fails
        self.outcomes, self.solved = Outcomes(), {}

    def __call__(self, cases):
        for case in cases:
            self.solved[case.identity()] = case
            if self.fails(case):
                self.outcomes.failures[case.identity()] = f"{case.label()}: it failed"
            else:
                self.outcomes.results[case.identity()] = self.result(case)
        return self.outcomes

    def result(self, case):
        joint, crack = case.mesh.joint, case.mesh.crack
        a_over_c = crack.depth / getattr(crack, "half_length", np.inf)
        named = {"end": [0], "deep": [90]} if a_over_c else {"deep": [90]}
        y = np.ones(len(named))
        if joint.has_toe:
            random = np.random.default_rng(int(case.identity(), 16))
            bias = self.bias(crack.depth / 10, a_over_c) if callable(self.bias) else self.bias
            error = MESH_SHARES[case.mesh.accuracy] * random.normal(-bias, self.scatter, 2)
            y = [exact_mk(joint, at, crack.depth / 10, a_over_c) for at in named]
            y *= 1 + error[: len(named)]
        by_load = {"tension": y, "bending": y * (1 - crack.depth / 10)}
        by_load |= {power_name(power): y for power in POWERS}
        front = {"stations": [at[0] for at in named.values()], "named_stations": named}
        front["y"] = {load: values.tolist() for load, values in by_load.items()}
        front["means"] = {
            at: {load: values[index] for load, values in front["y"].items()}
            for index, at in enumerate(named)
        }
        return {"front": front, "unknowns": 0, "mesh": ""}

    def cracks(self):
        return [case for case in self.solved.values() if case.mesh.joint.has_toe]


def inputs_for(joint, **keys):
    study = study_from(Path("study"), joints={"joint": joint}, mk={"a": {"joint": "joint", **keys}})
    plan_study(study)
    return inputs_of(study, "a")


def table_for(joint, solver, **keys):
    selection = sample(inputs_for(joint, **RANGES | keys), solver)
    places = selection.listed + selection.further
    points = filter(None, (point_at(selection.inputs, place, solver.outcomes) for place in places))
    solved = SolvedCracks(inputs=selection.inputs, points=tuple(points), warnings=())
    return sampled_table(solved, selection.errors, WidePlate.of(wide_plate()))


def largest_miss(table, at):
    """Against the formula, at seeded random joints and cracks."""
    random, misses = np.random.default_rng(0), []
    for _ in range(10):
        sizes = {key: random.uniform(*table.valid_range[key]) for key in table.inputs.varied}
        joint = table.inputs.joints[0].with_dimensions(sizes)
        cracks = np.exp(random.uniform(np.log([0.02, 0.2]), np.log([0.6, 1.2]), (20, 2)))
        fitted = table.evaluate(*cracks.T, at, joint=joint.model_dump())
        misses += list(fitted / [exact_mk(joint, at, *crack) for crack in cracks] - 1)
    return np.abs(misses).max()


@pytest.mark.parametrize(
    "joint",
    [TEE, STIFFENER, TEE | {"weld": {"leg": 6, "angle": {"min": 30, "max": 55}}}],
    ids=["whole width", "short toe", "varied angle"],
)
def test_the_table_is_within_its_stated_error_and_that_within_the_tolerance(joint):
    table = table_for(joint, SyntheticSolver())
    assert (table.warnings, table.inputs.accuracy) == ((), "standard")
    assert table.valid_range["a_over_t"] == (0.02, 0.6)
    assert table.valid_range["a_over_c_at_end"] == (0.2, 1.2)
    for at in ("deep", "end"):
        assert largest_miss(table, at) < table.stated_error(at) <= 0.01


def test_the_same_entry_solves_the_same_cracks_and_a_looser_one_fewer_of_them():
    first, again, loose = SyntheticSolver(), SyntheticSolver(), SyntheticSolver()
    assert table_for(TEE, first, tolerance=0.007) == table_for(TEE, again, tolerance=0.007)
    assert list(first.solved) == list(again.solved)
    table_for(TEE, loose, tolerance=0.05)
    assert len(loose.solved) <= len(first.solved)
    assert len(loose.solved.keys() & first.solved.keys()) > 0.7 * len(loose.solved)


@pytest.mark.parametrize("fault", [{"bias": 0.014}, {"scatter": 0.006}], ids=str)
def test_a_mesh_that_rules_the_tolerance_out_is_refined(fault):
    table = table_for(TEE, SyntheticSolver(**fault))
    assert (table.warnings, table.inputs.accuracy) == ((), "fine")
    assert largest_miss(table, "deep") < 0.01


def test_a_tolerance_beyond_the_finest_mesh_is_warned_of_without_spending_the_budget():
    solver = SyntheticSolver(bias=0.07)
    (warning,) = table_for(TEE, solver, accuracy="fine").warnings
    assert "1% was not reached even on the finest mesh" in warning
    assert len(solver.cracks()) < 100


def test_a_spent_budget_says_where_and_by_how_much():
    solver = SyntheticSolver(scatter=0.003)
    table = table_for(STIFFENER, solver, tolerance=0.004, budget=40)
    assert len(table.points) == 40
    (warning,) = table.warnings
    assert "0.4% was not reached within the budget of 40 cracks" in warning
    error = table.fit_error["deep_tension"] + table.mesh_error["deep_tension"]
    assert f"{error:.2%} at the deepest point in tension, near a/t" in warning


@pytest.mark.parametrize(
    "bias",
    [lambda x, s: 0.015 * np.log(x / 0.11) / 1.7, lambda x, s: 0 if s else 0.015],
    ids=["of both signs", "of the edge crack alone"],
)
def test_a_mesh_error_that_a_mean_would_hide_is_found(bias):
    table = table_for(TEE, SyntheticSolver(bias=bias), budget=40)
    assert table.stated_error("deep") > 0.012
    assert "Raise" in table.warnings[0]


def test_a_wide_joint_gets_its_long_cracks_though_a_narrow_one_has_no_room_for_them():
    candidates = Candidates(inputs_for(TEE | {"width": [30, 200]}, **RANGES))
    for width, longest in ((30, 1.35), (200, 3)):
        own = [p for p in candidates.places if candidates.inputs.joints[p.joint].width == width]
        lengths = [place.a_over_t / place.a_over_c for place in own if place.a_over_c]
        assert max(lengths) == pytest.approx(longest, rel=1e-4)


def test_a_region_that_always_fails_is_named_as_the_cause_and_does_not_eat_the_budget():
    solver = SyntheticSolver(fails=lambda case: case.mesh.crack.depth > 4.5)
    assert "as many cracks failed" in " ".join(table_for(TEE, solver).warnings)
    assert len(solver.cracks()) < 70


def test_a_budget_that_leaves_the_fit_unconfirmed_is_warned_of():
    (warning,) = table_for(TEE, SyntheticSolver(), tolerance=0.1, budget=23).warnings
    assert "could not be confirmed by new cracks within the budget of 23" in warning


def test_cracks_that_fail_are_replaced_by_others():
    solver = SyntheticSolver(fails=lambda case: int(case.identity(), 16) % 14 == 0)
    table = table_for(TEE, solver)
    assert solver.outcomes.failures
    assert table.stated_error("end") <= 0.01


def test_an_entry_with_neither_lists_nor_ranges_gets_one_per_cent():
    inputs = inputs_for(TEE)
    assert (inputs.a_over_t, inputs.a_over_c) == ((0.005, 0.8), (0.1, 1.5))
    assert inputs.aim.tolerance == 0.01


@settings(max_examples=15)
@given(
    st.floats(0.001, 0.3),
    st.floats(1.06, 3),
    st.floats(0.02, 0.8),
    st.floats(1.06, 3),
    st.sampled_from([TEE, STIFFENER]),
)
def test_candidates_fit_the_joint_and_span_the_ranges(depth, deeper, shape, slimmer, joint):
    depths, shapes = (depth, depth * deeper), (shape, min(shape * slimmer, 2.5))
    ranges = {"a_over_t": depths, "a_over_c": shapes}
    keys = {key: {"min": least, "max": most} for key, (least, most) in ranges.items()}
    if depths[1] / shapes[1] > 4.5 / 1.04:
        with pytest.raises(ValueError, match="too narrow"):
            inputs_for(joint, **keys)
        return
    candidates = Candidates(inputs_for(joint, **keys))
    solved, curved = candidates.inputs.joints[0], [p for p in candidates.places if p.a_over_c]
    assert not any(flaw_at(solved, place).misfit(solved.site()) for place in curved)
    assert (min(p.a_over_t for p in curved), max(p.a_over_t for p in curved)) == depths
    assert max(p.a_over_c for p in curved) == shapes[1]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"a_over_t": [0.1, 0.2]}, "a grid needs lists of both"),
        ({"a_over_t": 0.1, "a_over_c": 1, "tolerance": 0.01}, "tolerance needs a_over_t and"),
        ({"a_over_t": {"min": 0.5, "max": 0.1}}, "a_over_t: max must be at least 1.05 times min"),
        ({"a_over_t": {"min": 0.1}}, "a_over_t.max: this key is required"),
        ({"a_over_c": {"min": 0, "max": 1}}, "a_over_c.min: should be greater than or equal to"),
        ({"tolerance": 1}, "tolerance: it is a fraction from 0.002 to 0.1, so write 0.01"),
        ({"tolerance": "1%"}, "write 0.01 for 1 %"),
        ({"budget": 5}, r"budget is 5, and the first sample alone has \d+ cracks"),
    ],
)
def test_a_faulty_entry_is_refused_by_its_key(keys, message):
    with pytest.raises(ValueError, match=message):
        inputs_for(TEE, **keys)
