"""STEP solids: one joint given in three ways, gaps of known size, and slips of unit."""

import re
from pathlib import Path

import numpy as np
import pytest
import yaml
from pydantic import TypeAdapter, ValidationError
from scipy.spatial.transform import Rotation

from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.cad import Cad
from fem.joints.profile import Profile
from fem.joints.registry import AnyJoint
from fem.joints.step.importing import silenced
from fem.material import Material
from fem.meshing.geometry import build_geometry
from fem.meshing.session import session
from fem.notch.notched import NotchedBody
from fem.notch.settings import NotchSettings
from fem.notch.solve import solve_notch
from weldlife.files.results import read_json
from weldlife.tables.format_2.migration import from_format_1
from weldlife.tables.notch import NotchTable
from weldlife.tables.storage import as_stored, as_table

make = TypeAdapter(AnyJoint).validate_python
PLATE = {"thickness": 10, "width": 40}
WELD = {"leg": 5, "angle": 45}
CROSS = {**PLATE, "type": "cruciform", "attachment": {"thickness": 10, "height": 20}, "weld": WELD}
UPPER = [(30, 5), (10, 5), (5, 10), (5, 25), (-5, 25), (-5, 10), (-10, 5), (-30, 5)]
OUTLINE = UPPER + [(x, -y) for x, y in reversed(UPPER)]
STEPPED = [(-40, 0), (-40, 12), (0, 12), (8, 17), (20, 20), (50, 20), (50, 0)]
TEE = {"toe": [(9, 8, 0), (9, 8, 12)], "loaded_faces": [(30, 4, 6), (-30, 4, 6)]}


@pytest.fixture(scope="module")
def step(tmp_path_factory):
    """The cruciform as a STEP file's text, askew and far away, and how to place a point."""
    path, turn, shift = (
        tmp_path_factory.mktemp("cad") / "cross.step",
        [0.4, -1.1, 0.7],
        (900, -40, 77),
    )
    with session() as gmsh:
        occ = gmsh.model.occ
        tags = [occ.addPoint(x, y, -20) for x, y in OUTLINE]
        lines = [occ.addLine(tags[i - 1], tag) for i, tag in enumerate(tags)]
        face = occ.addPlaneSurface([occ.addCurveLoop(lines)])
        solid = [part for part in occ.extrude([(2, face)], 0, 0, 40) if part[0] == 3]
        occ.rotate(solid, 0, 0, 0, *turn, np.linalg.norm(turn))
        occ.translate(solid, *shift)
        occ.synchronize()
        gmsh.write(str(path))

    def placed(*points):
        return (Rotation.from_rotvec(turn).apply(points) + shift).round(2).tolist()

    return path.read_text(), placed


def test_built_in_profile_and_step_give_one_k(factors, step):
    text, placed = step
    toe, faces = placed((10, 5, -20), (10, 5, 20)), placed((-30, 1, 3), (30, 0, 0))
    cad = Cad(step=text, toe=toe, loaded_faces=faces)
    assert (cad.depth, cad.breadth, cad.mouth, cad.root_radius) == (10, 40, 0, 0)
    crack, results = SurfaceFlaw(depth=2, half_length=2.5), []
    for joint in (make(CROSS), Profile(points=OUTLINE, toe=(-10, -5), width=40), cad):
        named = factors(joint, crack).named()
        results.append([*named["deep"].values(), *named["end"].values()])
    assert results[1] == pytest.approx(results[0], rel=0.01)
    assert results[2] == pytest.approx(results[0], rel=0.01)


@pytest.mark.parametrize(
    ("cut", "toe_y", "face", "cause"),
    [
        (0.5, 5, (30, 0, 0), "damaged or cut short|holds 0"),
        (1, 7, (30, 0, 0), "toe: .* mm off the solid's surface"),
        (1, 5, (35, 0, 0), "loaded_faces: .* 5(.0.)? mm off|4.99"),
        (1, 5, (20, -5, 0), "rectangular end of the plate"),
    ],
)
def test_an_unusable_step_file_is_refused(step, cut, toe_y, face, cause):
    text, placed = step
    toe, faces = placed((10, toe_y, -20), (10, toe_y, 20)), placed((-30, 1, 3), face)
    with pytest.raises(ValidationError, match=cause):
        Cad(step=text[: round(cut * len(text))], toe=toe, loaded_faces=faces)


@pytest.mark.parametrize("order", [1, -1])
def test_a_solids_plate_is_the_one_that_the_toe_lies_on(tmp_path, order):
    with session() as gmsh:
        Profile(points=STEPPED, toe=(0, 12), width=80).solid(gmsh.model.occ)
        gmsh.model.occ.synchronize()
        gmsh.write(str(tmp_path / "stepped.step"))
    step, faces = (tmp_path / "stepped.step").read_text(), [(120, -6, 20), (-130, -2, 20)]
    joint = Cad(step=step, toe=[(0, 0, 0), (0, 0, 20)], loaded_faces=faces[::order])
    assert (joint.depth, joint.mouth, joint.breadth) == (12, 0, 20)
    assert "off the middle of the 40 mm plate" in joint.notes()[1]


def prisms(folder, *outlines, scale=1):
    """A STEP file's text, with a separate part 12 mm long for each outline."""
    with session() as gmsh, silenced():
        occ = gmsh.model.occ
        for outline in outlines:
            tags = [occ.addPoint(scale * x, scale * y, 0) for x, y in outline]
            lines = [occ.addLine(tags[i - 1], tag) for i, tag in enumerate(tags)]
            occ.extrude([(2, occ.addPlaneSurface([occ.addCurveLoop(lines)]))], 0, 0, scale * 12)
        occ.synchronize()
        gmsh.write(str(folder / "parts.step"))
    return (folder / "parts.step").read_text()


def tee_parts(under_welds=0.0, under_web=0.0):
    """A plate 8 mm thick, a web and two welds of leg 5, with these gaps above the plate."""
    plate = [(-30, 0), (30, 0), (30, 8), (-30, 8)]
    web = [(-4, 8 + under_web), (4, 8 + under_web), (4, 24), (-4, 24)]
    weld = [(4, 8 + under_welds), (9, 8 + under_welds), (4, 13)]
    return [plate, web, weld, [(-x, y) for x, y in weld]]


def volume(joint):
    """Of the solid that is meshed, less the plate."""
    with session() as gmsh:
        build_geometry(gmsh, joint.body())
        (solid,) = gmsh.model.getEntities(3)
        return gmsh.model.occ.getMass(*solid) - 8 * 12 * (60 + 2 * joint.run_out)


def volume_kf(joint):
    settings = NotchSettings(distances=(1.0,), accuracy="draft")
    solved = solve_notch(NotchedBody.of(joint, settings.dim), Material(), settings)
    return solved.result.loads["tension"].greatest("volume")[0]


def test_welds_a_hair_above_the_plate_give_the_kf_of_the_fused_joint(tmp_path):
    """Two draft meshes of one joint differ by under 1 %. Left open, the gap lowers Kf by 25 %."""
    fused = Cad(step=prisms(tmp_path, *tee_parts()), **TEE)
    mended = Cad(step=prisms(tmp_path, *tee_parts(under_welds=0.002)), **TEE)
    assert len(fused.notes()) == 1
    assert re.search(r"were closed: 0.002 mm wide at \[-?[4-9][.\d]*, 8, ", mended.notes()[1])
    assert volume_kf(mended) == pytest.approx(volume_kf(fused), rel=0.01)


@pytest.mark.parametrize(
    ("under_welds", "under_web", "closed", "left"),
    [
        (0.01, 0.01, "0.01", None),  # the joint would fall apart
        (0, 0.001, None, "0.001"),  # an unfused root, however narrow
        (0, 1.5, None, "1.5"),
        (0.001, 0.01, "0.001", "0.01"),
    ],
)
def test_only_mistaken_gaps_are_closed(tmp_path, under_welds, under_web, closed, left):
    joint = Cad(step=prisms(tmp_path, *tee_parts(under_welds, under_web)), **TEE)
    notes = " ".join(joint.notes())
    assert re.findall(r"were closed: (\S+) mm", notes) == ([closed] if closed else [])
    assert re.findall(r"solved as drawn: (\S+) mm", notes) == ([left] if left else [])
    assert volume(joint) == pytest.approx(12 * (8 * (16 - under_web) + 25), rel=0.002)


def test_the_tolerance_that_a_warning_offers_closes_the_gap(tmp_path):
    text = prisms(tmp_path, *tee_parts(under_web=0.004))
    offered = yaml.safe_load(
        re.search(r"`(fuse_within: .*?)`", Cad(step=text, **TEE).notes()[1])[1]
    )
    _, note = Cad(step=text, **TEE, **offered).notes()
    assert "were closed: 0.004 mm" in note


def test_a_real_gap_at_the_toe_stays_and_is_told_of(tmp_path):
    joint = Cad(step=prisms(tmp_path, *tee_parts(under_welds=0.3)), **TEE)
    assert "A gap opens at the assessed toe: 0.3 mm wide" in joint.notes()[1]


def test_a_hairline_slit_at_the_toe_of_a_single_part_is_refused(tmp_path):
    slit = [(9, 8), (4, 8), (4, 8.001), (9, 8.001)]
    outline = [(-30, 0), (30, 0), (30, 8), *slit, (4, 13), (-4, 13), (-9, 8), (-30, 8)]
    with pytest.raises(ValidationError, match=r"hairline gap opens at the toe \(0.001 mm wide"):
        Cad(step=prisms(tmp_path, outline), **TEE)


@pytest.mark.parametrize(
    ("loose", "cause"),
    [
        ([(15, 8.5), (20, 8.5), (20, 12)], "are 0.5 mm apart"),
        ([(20, 8), (23, 12), (17, 12)], r"touch only along a line or at a point, at \[20, 8, "),
    ],
)
def test_a_loose_part_is_refused_with_its_place(tmp_path, loose, cause):
    with pytest.raises(ValidationError, match=cause):
        Cad(step=prisms(tmp_path, *tee_parts(), loose), **TEE)


@pytest.mark.parametrize(
    ("other_weld", "told"),
    [
        ([(-4, 12), (-9, 8), (-4, 16)], r"only along a line, at \[-9, 8, 6\]"),
        ([(-4, 8), (-9, 8), (-9, 8.005), (-4, 13)], r"sliver .* 0.005 mm wide at \[-9, 8, 6\]"),
    ],
)
def test_line_contacts_and_slivers_are_told_of(tmp_path, other_weld, told):
    joint = Cad(step=prisms(tmp_path, *tee_parts()[:3], other_weld), **TEE)
    assert re.search(told, " ".join(joint.notes()))


def test_a_stored_table_keeps_the_gap_that_it_was_solved_with(tmp_path):
    path = Path(__file__).parents[1] / "format_1" / "notch.json"
    stored = read_json(path)
    text = prisms(tmp_path, *tee_parts(under_welds=0.001))
    stored["inputs"]["joint"] = {"type": "cad", "step": text, **TEE}
    table = as_table(from_format_1(stored), NotchTable, path)
    assert "A gap opens at the assessed toe: 0.001 mm" in table.inputs.joint.notes()[1]
    assert as_stored(table)["inputs"]["joint"]["fuse_within"] == 0


@pytest.mark.parametrize(("factor", "unit"), [(25.4, "inches"), (1000, "metres"), (10, "cm")])
def test_points_in_another_unit_get_a_hint_that_is_right_if_pasted(tmp_path, factor, unit):
    text = prisms(tmp_path, *tee_parts())
    slipped = {key: (np.array(points) / factor).round(6).tolist() for key, points in TEE.items()}
    with pytest.raises(ValidationError) as refusal:
        Cad(step=text, **slipped)
    message = refusal.value.errors()[0]["msg"]
    assert "Points are in mm, and the solid spans [-30, 0, 0] to [30, 24, 12] mm" in message
    assert f"in {unit}; multiply them by {factor}" in message
    pasted = yaml.safe_load("\n".join(re.findall("`(.*?)`", message)))
    assert Cad(step=text, **pasted).depth == 8


def test_points_that_no_unit_mends_get_no_factor(tmp_path):
    with pytest.raises(ValidationError, match="solid spans") as refusal:
        Cad(step=prisms(tmp_path, *tee_parts()), **TEE | {"toe": [(9, 9, 0), (9, 9, 12)]})
    assert "multiply" not in str(refusal.value)


@pytest.mark.parametrize(
    ("scale", "size"), [(0.1, "6 by 2.4 by 1.2 mm, which is small"), (1000, "large")]
)
def test_a_solid_of_an_unlikely_size_is_told_of(tmp_path, scale, size):
    text = prisms(tmp_path, *tee_parts(), scale=scale)
    scaled = {key: (scale * np.array(points)).tolist() for key, points in TEE.items()}
    assert size in Cad(step=text, **scaled).notes()[-1]
    with pytest.raises(ValidationError, match=size):
        Cad(step=text, **TEE)
