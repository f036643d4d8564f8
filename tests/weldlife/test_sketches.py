"""A sketch shows what is meshed, states every dimension, and keeps its labels apart."""

import itertools
from typing import Literal

import numpy as np
import pytest
import shapely
from hypothesis import given, reject, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from fem.joints.drawn import DrawnJoint
from fem.joints.outline import Corner
from fem.joints.registry import AnyJoint
from fem.meshing.session import session
from fem.plastic.specimens import CompactTension, SingleEdgeBend
from life.intensity.panels import CentreCrack, EdgeCrack
from life.repair.patches import Patch
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.sketches.joints import joint_sketch, joint_views
from weldlife.report.sketches.labels import Labels
from weldlife.report.sketches.panels import panel_sketch
from weldlife.report.sketches.shapes import section_of
from weldlife.report.sketches.specimens import specimen_sketch
from weldlife.report.sketches.welds import placed_corners

joint_of = TypeAdapter(AnyJoint).validate_python
STEP = [[40, 0], [40, 12], [0, 12], [-8, 17], [-20, 20], [-50, 20], [-50, 0]]


def texts(figure):
    return [text.get_text() for text in figure.texts]


@st.composite
def joints(draw):
    """Over the usual proportions, with every finish."""

    def share(least, most):
        return round(thickness * draw(st.floats(least, most)), 2)

    thickness = draw(st.sampled_from([4.0, 12.5, 40.0]))
    radius, groove = share(0.02, 0.15), {"radius": share(0.2, 0.3), "depth": share(0.02, 0.05)}
    finish = draw(st.sampled_from([{}, {"toe_radius": radius}, {"grinding": groove}]))
    root = draw(st.sampled_from([{}, {"penetration": share(0.05, 0.2)}]))
    fillet = {"leg": share(0.4, 1), "angle": draw(st.floats(25, 55)), **finish, **root}
    bead = {"width": share(0.8, 2.5), "angle": draw(st.floats(15, 50)), **finish}
    plate = {"thickness": thickness, "width": share(8, 20)}
    upright = {"thickness": share(0.6, 1.5), "height": share(1.5, 5)}
    length = share(4, 20)
    askew = {"misalignment": {"offset": share(0.02, 0.2), "angle": 1.0, "span": share(20, 50)}}
    attachments = {
        "t_joint": upright,
        "cruciform": upright,
        "load_carrying_cruciform": upright,
        "longitudinal_stiffener": upright | {"length": length, "sides": 2},
        "cover_plate": {"thickness": share(1, 1.5), "width": share(3, 5), "length": length},
        "edge_gusset": {"length": length, "height": share(2, 6), "thickness": share(0.5, 0.9)},
    }
    types = {key: plate | {"attachment": own, "weld": fillet} for key, own in attachments.items()}
    types["butt"] = plate | {"weld": bead | root} | askew
    pipe = {"thickness": thickness, "outer_diameter": share(8, 60)}
    types["girth_weld"] = pipe | {"weld": bead, "root": {"width": share(0.3, 0.6)}} | askew
    name = draw(st.sampled_from(sorted(types)))
    try:
        joint = joint_of({"type": name, **types[name]})
    except ValueError:
        reject()
    return joint.at_site(draw(st.sampled_from(joint.site_names)))


@settings(max_examples=20, deadline=None, derandomize=True)
@given(joints(), st.sampled_from(["values", "keys"]))
def test_every_dimension_is_drawn_and_no_label_is_covered(joint, labelling):
    labels = Labels(labelling, joint.dimensions())
    flaws = [SketchedFlaw(0.2 * joint.thickness, 0.6 * joint.thickness)]
    for view in joint_views(joint, labels, ("tension", "bending"), False, flaws):
        for first, second in itertools.combinations(view.words, 2):
            assert not first.box.intersects(second.box), (first.text, second.text)
        lines = view.shapes["edge"] + view.shapes["thin"]
        for words in view.words:  # a leader ends in its label's margin
            assert not shapely.intersects(words.box.buffer(-1.5), lines).any(), words.text
    assert labels.shown == {key for key, value in joint.dimensions().items() if value}


@settings(max_examples=15, deadline=None, derandomize=True)
@given(joints())
def test_the_section_has_the_area_that_gmsh_builds(joint):
    """What is left is the chords that stand for arcs: under 0.5 % of a square of the wall."""
    with session() as gmsh:
        occ = gmsh.model.occ
        area = sum(occ.getMass(*face) for face in joint.section(occ))
        unfused = sum(occ.getMass(*line) for line in joint.unfused_faces(occ, 2))
    section = section_of(joint)
    assert section.metal.area == pytest.approx(area, abs=5e-3 * joint.depth**2)
    assert sum(shapely.LineString(line).length for line in section.unfused) == pytest.approx(
        unfused
    )


class Ridge(DrawnJoint):
    type: Literal["ridge"] = "ridge"
    rise: float = 3.0

    def top(self):
        return [Corner(0, 0), Corner(-4, self.rise), Corner(-8, 0)]


class Drilled(Ridge):
    """Its solid is more than its outline."""

    @property
    def prismatic(self):
        return False

    def solid(self, occ):
        hole = occ.addCylinder(-4, -5, -1, 0, 0, 5, 2)
        return occ.cut(super().solid(occ), [(3, hole)])[0]


def test_a_users_type_is_sketched_with_no_edit():
    written = texts(joint_sketch(Ridge(thickness=10, width=50)))
    assert {"10", "50", "3", "assessed toe", "Lengths in mm; rise 3"} <= set(written)


def test_a_solid_that_is_no_outline_is_cut_through():
    plain, drilled = (kind(thickness=10, width=50) for kind in (Ridge, Drilled))
    missing = section_of(plain).metal.area - section_of(drilled).metal.area
    assert missing == pytest.approx(np.pi * 2**2, rel=1e-3)
    assert "Plan" in texts(joint_sketch(drilled))


@pytest.mark.parametrize("signs", [(1, 1), (1, -1), (-1, 1), (-1, -1)])
def test_a_profiles_corners_are_named_where_they_lie_however_it_is_drawn(signs):
    points, toe = (np.multiply(own, signs) + 7 for own in (STEP, STEP[2]))
    joint = joint_of({"type": "profile", "width": 80, "points": points.tolist(), "toe": tuple(toe)})
    assert placed_corners(joint) == pytest.approx(np.subtract(STEP, STEP[2]))


TEE = joint_of(
    {
        "type": "t_joint",
        "thickness": 10,
        "width": 100,
        "attachment": {"thickness": 10, "height": 25},
        "weld": {"leg": 6},
    }
)


def views_of(joint, loads=(), flaws=()):
    return joint_views(joint, Labels("values", joint.dimensions()), loads, False, flaws)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_arrows_have_the_sign_of_their_stress(sign):
    """At the right end, tension on top is a pull to the right and a clockwise moment."""
    section, *_ = views_of(TEE, {"tension": 100 * sign, "bending": 50 * sign})
    *_, force, moment = map(shapely.get_coordinates, section.shapes["load"])
    assert np.sign(force[-1, 0] - force[0, 0]) == sign
    assert shapely.LinearRing(moment).is_ccw == (sign < 0)


@pytest.mark.parametrize(
    ("flaw", "area", "deepest_at"),
    [
        (SketchedFlaw(2, 8, 10), np.pi * 2 * 4 / 2, 10),
        (SketchedFlaw(2, 8, -46), np.pi * 2 * 8 / 4, -50),
        (SketchedFlaw(2, 100), 2 * 100, 0),
    ],
)
def test_a_crack_that_meets_an_edge_has_the_outline_that_its_k_is_for(flaw, area, deepest_at):
    """Forty chords stand for half an ellipse, which loses 0.1 % of its area."""
    face = flaw.meeting_edges(TEE).face(TEE)
    assert face.area == pytest.approx(area, rel=2e-3)
    assert face.distance(shapely.Point(deepest_at, -2)) < 1e-9


def test_a_flaw_buried_under_a_toe_is_drawn_there():
    flaw = SketchedFlaw(2, 6, centre_depth=4, is_at_site=True)
    section, *_ = views_of(TEE, flaws=[flaw])
    [line] = section.shapes["crack"]
    assert shapely.get_coordinates(line) / section.scale == pytest.approx(
        np.array([(0, -3), (0, -5)])
    )


def test_a_crack_past_the_seam_of_an_unrolled_pipe_is_drawn_whole():
    pipe = joint_of({"type": "pipe", "outer_diameter": 100, "thickness": 10})
    *_, plane = views_of(pipe, flaws=[SketchedFlaw(2, 8, 250)])
    [face] = plane.shapes["flaw"]
    assert face.area / plane.scale**2 == pytest.approx(np.pi * 4, rel=2e-3)


def test_a_varied_dimension_shows_its_range():
    joint = joint_of({"type": "butt", "thickness": 10, "width": 80, "weld": {"width": 15}})
    written = texts(joint_sketch(joint, varied={"weld.angle": (10, 45)}))
    assert "10 to 45°" in written and "30°" not in written


@pytest.mark.parametrize(
    "specimen",
    [
        CompactTension(type="compact_tension", width=50, thickness=25),
        SingleEdgeBend(type="single_edge_bend", width=50, thickness=25),
    ],
)
def test_a_specimen_shows_its_sizes(specimen):
    written = texts(specimen_sketch(specimen, [0.5, 0.7], weld_widths=[16], haz_width=4))
    assert {"W = 50", "B = 25", "0.5 to 0.7 W", "weld 16", "HAZ 4"} <= set(written)


@pytest.mark.parametrize("kind", [CentreCrack, EdgeCrack])
def test_a_panel_shows_its_sizes(kind):
    patch = Patch(width=30, thickness=2, length=120, hole=3)
    written = texts(panel_sketch(kind(width=70, thickness=4, length=150), 6, [patch]))
    assert {"70", "4", "150", "a = 6", "30", "2", "120"} <= set(written)
    assert "Lengths in mm; patches.hole 3" in written
