"""The shipped Mk tables, and what a table does outside what it was solved for."""

import json

import numpy as np
import pytest

import weldlife
from weldlife.tables.storage import shipped_names, shipped_path


@pytest.mark.parametrize("name", shipped_names())
def test_every_shipped_table_loads_and_had_no_failed_case(name):
    table = weldlife.load_table(name)
    assert table.fit_error
    assert not any("failed" in warning for warning in table.warnings)


@pytest.mark.parametrize(
    ("name", "a_over_t"),
    [
        ("cruciform", 0.01),
        ("cruciform", 0.1),
        ("cruciform", 0.5),
        ("longitudinal_stiffener", 0.1),
        ("longitudinal_stiffener", 0.5),
        ("cover_plate", 0.1),
        ("cover_plate", 0.5),
    ],
)
def test_the_shipped_tables_meet_ngsolve(ngsolve, name, a_over_t):
    """Its Mk is good to about 1 %, and a table states as much for its own fit and mesh."""
    table = weldlife.load_table(name)
    in_joint, in_plate = (
        ngsolve("toe_crack", joint, a_over_t=a_over_t, a_over_c=0.8) for joint in (name, "plate")
    )
    for point in ("deep", "end"):
        expected = in_joint[point]["tension"] / in_plate[point]["tension"]
        assert table.evaluate(a_over_t, 0.8, point) == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("load", ["tension", "bending"])
@pytest.mark.parametrize("point", ["deep", "end"])
def test_the_parametric_table_agrees_with_the_table_of_one_joint(cruciform, point, load):
    """They share no joint, and each is good to 1 % between its points."""
    x, s = np.meshgrid([0.007, 0.03, 0.15, 0.4], [0.25, 0.7, 1.5])
    one, family = map(weldlife.load_table, ("cruciform", "cruciform_parametric"))
    expected = one.evaluate(x, s, point, load)
    assert family.evaluate(x, s, point, load, cruciform) == pytest.approx(expected, rel=0.015)


def test_another_joint_gets_the_tables_own_mk_and_a_warning(cruciform):
    table = weldlife.load_table("cruciform")
    with pytest.warns(UserWarning, match="width 1000 against 100"):
        wide = table.evaluate(0.7, 0.2, joint=cruciform | {"width": 1000})
    assert wide == table.evaluate(0.7, 0.2)


@pytest.mark.parametrize(
    ("name", "arguments", "change", "cause"),
    [
        ("cruciform", (0.001, 0.5), {}, "a_over_t = 0.001 is outside the table's 0.005 to 0.9"),
        ("cruciform", (0.8, 0.1, "end"), {}, "a_over_c = 0.1 is outside"),
        (
            "cruciform",
            (0.1, 0.5),
            {"type": "t_joint"},
            "for a cruciform, and the joint is a t_joint",
        ),
        ("cruciform_parametric", (0.1, 0.5), {"weld": {"leg": 6, "angle": 20}}, "covers 25 to 60"),
    ],
)
def test_a_table_is_never_extrapolated(cruciform, name, arguments, change, cause):
    with pytest.raises(ValueError, match=cause):
        weldlife.load_table(name).evaluate(*arguments, joint=cruciform | change)


def test_mk_in_bending_warns_where_the_plates_k_vanishes():
    with pytest.warns(UserWarning, match="near or below zero"):
        weldlife.load_table("cruciform").evaluate(0.7, 1.0, load="bending")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 99}, "a table of format 99, and this weldlife reads formats up to"),
        ({"kind": "other"}, "unknown kind 'other'"),
        ({"coefficients": []}, "is damaged: coefficients"),
    ],
)
def test_a_table_that_cannot_be_read_is_refused(tmp_path, change, cause):
    stored = json.loads(shipped_path("cruciform").read_text(encoding="utf-8"))
    (tmp_path / "table.json").write_text(json.dumps(stored | change))
    with pytest.raises(ValueError, match=cause):
        weldlife.load_table(tmp_path / "table.json")


def test_a_table_meets_its_own_flattest_cracks_though_their_shapes_were_rounded():
    """A fit lies nearer to its own points than its stated error, which is for unseen ones."""
    table = weldlife.load_table("cruciform_parametric")
    longest = max((p for p in table.points if p.a_over_c), key=lambda p: p.a_over_t / p.a_over_c)
    joint = table.inputs.joints[longest.joint].model_dump()
    mk = table.evaluate(longest.a_over_t, longest.a_over_c, point="end", joint=joint)
    assert mk == pytest.approx(longest.mk("end", "tension"), rel=table.stated_error("end"))
