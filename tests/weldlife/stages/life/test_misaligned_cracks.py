"""A crack's life in a misaligned joint, against the aligned joint's under the same bending."""

import numpy as np
import pytest

from fem.joints.profile import Profile
from weldlife.api import assess_flaw, predict_life
from weldlife.files.results import read_json, write_json
from weldlife.stages.mk.source import MkSource
from weldlife.tables.storage import SHIPPED, read_stored

BUTT = {"type": "butt", "thickness": 10, "width": 100, "weld": {"width": 14}}
CRUCIFORM = read_json(SHIPPED / "cruciform.json")["inputs"]["joints"][0]
KINK = {"angle": 0.5, "span": 300, "ends": "fixed"}
OF_KINK = 3 * 150 * np.sin(np.radians(0.25)) / CRUCIFORM["thickness"]
ENTRY = {
    "method": "surface_cracks",
    "growth_law": {"type": "paris", "units": "m", "c": 1.65e-11, "m": 3},
    "residual_stress": "none",
    "cracks": [{"depth": 0.5, "length": 2}],
    "final_depth": 4,
}


def life(joint, mk, misalignment=None, **load):
    joint = joint | {"misalignment": misalignment}
    return predict_life(ENTRY | {"joint": joint, "mk": mk, "load": {"stress_range": 100} | load})


@pytest.mark.parametrize(
    ("joint", "mk", "misalignment", "bending"),
    [(BUTT, "none", {"offset": 1}, 0.3), (CRUCIFORM, "cruciform", KINK, OF_KINK)],
)
def test_an_aligned_mk_is_given_the_bending(joint, mk, misalignment, bending):
    """Superposition, to the integrator's tolerance."""
    misaligned = life(joint, mk, misalignment)
    expected = life(joint, mk, bending_range=100 * bending).cycles
    assert misaligned.cycles == pytest.approx(expected, rel=1e-4)
    told = " ".join(misaligned.warnings)
    assert f"km = {1 + bending:.4g}" in told and "differs" not in told
    assert ("tension straightens" in told) == (misalignment is KINK)


def test_the_bending_that_a_table_has_is_not_added_again(tmp_path):
    """The shipped table, labelled as misaligned, must then give what it gives unlabelled."""
    stored = read_stored(SHIPPED / "cruciform.json")
    stored["inputs"]["joints"][0]["misalignment"] = KINK | {"offset": 0}
    write_json(table := tmp_path / "table.json", stored)
    assert life(CRUCIFORM, str(table), KINK).cycles == life(CRUCIFORM, "cruciform").cycles
    relieved = life(CRUCIFORM, "cruciform", bending_range=-100 * OF_KINK)
    assert life(CRUCIFORM, str(table)).cycles == pytest.approx(relieved.cycles, rel=1e-4)


def test_a_misalignment_does_not_raise_a_residual_stress():
    """Superposition again, under a law that feels the compression."""
    residual = {"type": "uniform", "value": -40, "release": False}
    entry = ENTRY | {"mk": "none", "residual_stress": residual}
    entry["growth_law"] = ENTRY["growth_law"] | {"closure": "katoh"}
    misaligned = {"joint": BUTT | {"misalignment": {"offset": 2}}, "load": {"stress_range": 100}}
    bent = {"joint": BUTT, "load": {"stress_range": 100, "bending_range": 60}}
    expected = predict_life(entry | bent).cycles
    assert predict_life(entry | misaligned).cycles == pytest.approx(expected, rel=1e-4)


def test_nor_does_it_on_the_diagram():
    entry = {"mk": "none", "material": {"yield_strength": 355}, "toughness": 100}
    entry |= {"flaw": {"depth": 2, "length": 10}, "stress": {"membrane": 100}}
    entry["residual_stress"] = {"type": "uniform", "value": 100, "relaxation": "none"}
    aligned, misaligned = (
        assess_flaw(entry | {"joint": BUTT | {"misalignment": each}})["front"][0]
        for each in (None, {"offset": 2})
    )
    assert misaligned["k_primary"] > 1.4 * aligned["k_primary"]
    assert misaligned["k_secondary"] == pytest.approx(aligned["k_secondary"])


def test_nor_does_a_drawn_offset():
    """Its table has the offset's bending, and the plain plate of mk: none has not."""
    points = [(40, 0), (0, 0), (-8, 2), (-50, 2), (-50, -8), (-8, -8), (0, -10), (40, -10)]
    joint = Profile(points=points, toe=(0, 0), width=50, restraint="pinned")
    source = MkSource(joint=joint)
    assert joint.secondary_bending
    assert source.realigned(joint).misalignment == {"bending": joint.secondary_bending}
    assert source.realigned(None).misalignment == {}


def test_bending_that_yields_the_plate_is_warned_of():
    told = " ".join(life(BUTT, "none", {"offset": 3}, stress_range=200).warnings)
    assert "the plate's stress reaches 380 MPa" in told


def test_what_cannot_take_the_bending_refuses_it():
    with pytest.raises(ValueError, match=r"km = 1\.196.*for tension only"):
        life(CRUCIFORM, "han_2004", KINK)
    with pytest.raises(ValueError, match=r"bending part is 0, where .* gives 0\.3"):
        life(BUTT, "none", {"offset": 1}, profile=[[0, 1], [10, 1]])
    with pytest.raises(ValueError, match="must run through the whole wall of 10 mm"):
        life(BUTT, "none", {"offset": 1}, profile=[[0, 1.3], [5, 1]])


def test_a_buried_flaw_is_warned_of_buckling_and_of_a_missed_flaw_with_no_depth():
    """Euler's stress between pins, π²E t²/(12 L²), is about 43 MPa."""
    flaw = {"height": 2, "length": 6}
    entry = {key: ENTRY[key] for key in ("growth_law", "residual_stress", "final_depth")}
    entry |= {"method": "buried_flaw", "mk": "none", "flaw": flaw | {"centre_depth": 4}}
    entry["joint"] = BUTT | {"misalignment": {"angle": 0.2, "span": 630}}
    entry["load"] = {"stress_range": 100, "ratio": -1}
    entry["inspection"] = {"missed": flaw, "factor": 2}
    told = " ".join(predict_life(entry).warnings)
    assert "compression of 50 MPa buckles" in told and "missed has no centre_depth" in told


@pytest.mark.parametrize("caps", [1, 2])
def test_a_buried_flaws_profile_must_have_the_bending_too(caps):
    joint = BUTT | {"weld": {"width": 14, "height": 1, "caps": caps}, "misalignment": {"offset": 1}}
    entry = {key: ENTRY[key] for key in ("growth_law", "residual_stress", "final_depth")}
    entry |= {"method": "buried_flaw", "joint": joint, "mk": "none"}
    entry |= {"flaw": {"centre_depth": 4, "height": 2, "length": 6}}

    def under(profile):
        return predict_life(entry | {"load": {"stress_range": 100, "profile": profile}})

    with pytest.raises(ValueError, match=r"bending part is .* misalignment gives 0\.3"):
        under([[-1, 1], [11, 1]])
    assert under([[-1, 1.36], [11, 0.64]]).cycles > 0
