"""Joints' solids against volumes worked by hand, and one joint given in three ways."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

from fem.body import Plane
from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.profile import Profile
from fem.joints.registry import AnyJoint
from fem.meshing.geometry import build_geometry
from fem.meshing.session import session

make = TypeAdapter(AnyJoint).validate_python
PLATE = {"thickness": 10, "width": 40}
WELD = {"leg": 5, "angle": 45}
CROSS = {**PLATE, "type": "cruciform", "attachment": {"thickness": 10, "height": 20}, "weld": WELD}
UPPER = [(30, 5), (10, 5), (5, 10), (5, 25), (-5, 25), (-5, 10), (-10, 5), (-30, 5)]
OUTLINE = UPPER + [(x, -y) for x, y in reversed(UPPER)]
FILLET = 1**2 * (math.tan(math.pi / 8) - math.pi / 8)  # the metal that a radius of 1 adds at 45°


def frustum(length, breadth, leg):
    """What a mitred 45° weld adds around a block."""
    return (length + breadth) * leg**2 + 4 * leg**3 / 3


@pytest.mark.parametrize(
    ("given_joint", "added"),
    [
        ({"type": "plate"}, 0),
        (CROSS, 2 * 40 * (200 + 25)),
        ({**CROSS, "type": "load_carrying_cruciform"}, 2 * 40 * (200 + 25)),
        ({**CROSS, "type": "t_joint", "weld": {**WELD, "toe_radius": 1}}, 40 * (225 + 2 * FILLET)),
        (
            {
                "type": "longitudinal_stiffener",
                "attachment": {"thickness": 8, "height": 20, "length": 50, "sides": 2},
                "weld": WELD,
            },
            2 * (8 * 20 * 50 + frustum(50, 8, 5)),
        ),
        (
            {
                "type": "cover_plate",
                "attachment": {"thickness": 5, "width": 20, "length": 50},
                "weld": WELD,
            },
            5 * 20 * 50 + frustum(50, 20, 5),
        ),
        (
            {"type": "edge_gusset", "attachment": {"length": 50, "height": 20}, "weld": WELD},
            10 * (50 * 20 + 25),
        ),
        (
            {"type": "butt", "weld": {"width": 10, "angle": 30, "caps": 1}},
            40 * 50 * (math.pi / 3 - math.sin(math.pi / 3)),
        ),
        ({"type": "butt", "weld": {"width": 10, "angle": 45, "height": 2}}, 2 * 40 * 16),
    ],
)
def test_the_solid_has_the_volume_worked_by_hand(given_joint, added):
    joint = make(PLATE | given_joint)
    with session() as gmsh:
        build_geometry(gmsh, joint.body())
        volume = 2 * sum(gmsh.model.occ.getMass(*part) for part in gmsh.model.getEntities(3))
    near, far = joint.ends()
    assert volume - 400 * (near.point[0] - far.point[0]) == pytest.approx(added, abs=1e-3)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"weld": {"leg": 30, "angle": 45}}, "above attachment.height"),
        ({"weld": {**WELD, "toe_radius": 30}}, "toe_radius of 30 mm is too large"),
        ({"weld": {**WELD, "penetration": 5}}, "fuses all"),
        ({"weld": {**WELD, "toe_radius": 1, "grinding": {"radius": 3, "depth": 1}}}, "not both"),
        (
            {"type": "cover_plate", "attachment": {"thickness": 6, "width": 35, "length": 50}},
            "do not fit inside the width",
        ),
    ],
)
def test_an_impossible_joint_is_refused(change, cause):
    with pytest.raises(ValidationError, match=cause):
        make(CROSS | change)


def test_a_cracks_mouth_lies_on_the_finished_surface():
    rounded = make(CROSS | {"weld": {**WELD, "toe_radius": 2}})
    assert rounded.mouth == pytest.approx(2 - math.sqrt(4 - (2 * math.tan(math.pi / 8)) ** 2))
    turned = math.radians(0.3 * 45)
    site = (2 * math.tan(math.pi / 8) - 2 * math.sin(turned), 2 - 2 * math.cos(turned))
    assert rounded.crack_site == pytest.approx(site)
    ground = make(CROSS | {"weld": {**WELD, "grinding": {"radius": 4, "depth": 0.5}}})
    assert (ground.mouth, ground.ligament, ground.root_radius) == (-0.5, 9.5, 4)


@given(
    shift=st.tuples(st.floats(-500, 500), st.floats(-500, 500)),
    flips=st.tuples(st.sampled_from([1, -1]), st.sampled_from([1, -1])),
    start=st.integers(0, len(OUTLINE) - 1),
    backwards=st.booleans(),
)
def test_a_profile_is_the_same_however_it_is_drawn(shift, flips, start, backwards):
    points = np.roll(np.array(OUTLINE) * flips + shift, start, axis=0)[:: -1 if backwards else 1]
    drawn = Profile(
        points=points.tolist(), toe=tuple(np.multiply((10, 5), flips) + shift), width=40
    )
    plain = Profile(points=OUTLINE, toe=(10, 5), width=40)
    corners = [[(c.x, c.y) for c in joint.outline()] for joint in (drawn, plain)]
    assert np.array(corners[0]) == pytest.approx(np.array(corners[1]), abs=1e-9)
    assert (drawn.depth, drawn.ligament) == pytest.approx((10, 10))


@pytest.mark.parametrize(
    ("points", "toe", "cause"),
    [
        ([(0, 0), (50, 10), (50, 0), (0, 10)], (25, 5), "crosses itself"),
        (OUTLINE, (12, 6), r"1 mm off the outline; the nearest point on it is \[12, 5\]"),
        (OUTLINE, (5, 20), "slope at most"),
        ([(0, 0), (50, 0), (55, 10), (0, 10)], (20, 10), "vertical side"),
    ],
)
def test_an_unusable_profile_is_refused(points, toe, cause):
    with pytest.raises(ValidationError, match=cause):
        Profile(points=points, toe=toe, width=40)


def test_a_vanishing_weld_is_a_plain_plate(factors):
    butt = make(PLATE | {"type": "butt", "weld": {"width": 4, "angle": 0.1}})
    crack, results = SurfaceFlaw(depth=1, half_length=1.5), []
    for joint in (butt, make(PLATE | {"type": "plate"})):
        named = factors(joint, crack).named()
        results.append([*named["deep"].values(), *named["end"].values()])
    assert results[0] == pytest.approx(results[1], rel=0.01)


def test_an_unfused_root_opens_and_raises_k_at_the_toe(factors):
    crack, results = SurfaceFlaw(depth=0.5, half_length=0.5), []
    for kind in ("cruciform", "load_carrying_cruciform"):
        joint = make(CROSS | {"type": kind})
        results.append(factors(joint, crack, "draft").named()["deep"]["tension"])
    mesh = mesh_crack(CrackedBody.of(joint, crack), SIZES["draft"])
    root = Plane((-5, 0, 0), (1, 0, 0)).facets(mesh)
    root = root[(mesh.points[root, 1] <= 0).all(axis=1) & (mesh.points[root, 1] >= -10).all(axis=1)]
    sides = np.diff(mesh.points[root[:, :3]], axis=1)
    areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
    assert areas.sum() == pytest.approx(2 * 10 * 20)  # both faces, in half of the width
    assert results[1] > 1.3 * results[0]
    assert "root" in joint.notes()[0]


STEPPED = [(-40, 0), (-40, 12), (0, 12), (8, 17), (20, 20), (50, 20), (50, 0)]


@pytest.mark.parametrize(("toe", "thickness"), [((0, 12), 12), ((-0.5, 12), 12), ((20, 20), 20)])
def test_a_profiles_plate_is_the_one_that_the_toe_lies_on(toe, thickness):
    assert Profile(points=STEPPED, toe=toe, width=40).depth == thickness


def test_a_crack_from_a_rounded_toe_has_an_end_beyond_the_weld(factors):
    """Far past the weld, the end is all but a plain plate's, as it is with a sharp toe."""
    part, weld = {"thickness": 4, "height": 20, "length": 40}, {"leg": 4, "toe_radius": 4}
    stiffener = make(PLATE | {"type": "longitudinal_stiffener", "attachment": part, "weld": weld})
    crack, ends = SurfaceFlaw(depth=1, half_length=12), []
    for joint in (stiffener, make(PLATE | {"type": "plate"})):
        ends.append(factors(joint, crack, "draft").named()["end"]["tension"])
    assert 0.9 < ends[0] / ends[1] < 1.4
