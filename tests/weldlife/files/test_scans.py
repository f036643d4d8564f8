"""Synthetic scans of known shape, from their files to their toes and Kf."""

import re

import numpy as np
import pytest
import trimesh
from scipy.ndimage import gaussian_filter1d

from fem.joints.scan_keys import ScanKeys
from fem.material import Material
from fem.meshing.session import session
from fem.notch.notched import NotchedBody
from fem.notch.settings import NotchSettings
from fem.notch.solve import solve_notch
from fem.scan.synthetic import fillet_profile, posed, scan_points
from weldlife.files.scans.pcd import read_pcd
from weldlife.files.scans.reading import read_scan
from weldlife.files.user_file import UserFile
from weldlife.study.joints import read_joint

ATTACHMENT = {"thickness": 10, "height": 20}
OPEN = {"form": "cruciform", "attachment": ATTACHMENT}
PROFILE = fillet_profile(1.5, 40, 6)
CLOUD = scan_points(PROFILE, 12, 25_000, 0.02)


def scan(path, **keys):
    given = {"type": "scan", "file": path.name, "thickness": 10} | keys
    return read_joint(given, path.parent).members[0]


def cloud(folder, points, **keys):
    trimesh.PointCloud(points).export(folder / "bead.ply")
    return scan(folder / "bead.ply", **OPEN | keys)


def twin(kind="cruciform", **keys):
    weld = {"leg": 6, "angle": 40, "toe_radius": 1.5}
    given = {"type": kind, "thickness": 10, "width": 12, "attachment": ATTACHMENT, "weld": weld}
    return read_joint(given | keys, None).members[0]


def factors(joint, **keys):
    """The peak and the volume mean over 0.7 mm."""
    settings = NotchSettings(distances=(0.7,), accuracy="draft", **keys)
    stresses = solve_notch(NotchedBody.of(joint, settings.dim), Material(), settings).result.loads[
        "tension"
    ]
    return max(stresses.peak), stresses.greatest("volume")[0]


def assert_toe(joint, radius=1.5, angle=40):
    assert joint.survey.percentiles("radius")[1] == pytest.approx(radius, rel=0.1)
    assert joint.survey.percentiles("angle")[1] == pytest.approx(angle, abs=1.5)


@pytest.fixture(scope="module")
def watertight():
    """The whole drawn T-joint as triangles, as a CAD program would export it."""
    joint = twin("t_joint")
    with session() as gmsh:
        occ = gmsh.model.occ
        occ.extrude(joint.section(occ), 0, 0, joint.breadth)
        occ.synchronize()
        gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", 70)
        gmsh.option.setNumber("Mesh.MeshSizeMax", 2)
        gmsh.model.mesh.generate(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        faces = gmsh.model.mesh.getElementsByType(2)[1].reshape(-1, 3).astype(int)
    vertices = np.zeros((int(tags.max()) + 1, 3))
    vertices[tags] = coordinates.reshape(-1, 3)
    return vertices, faces


def test_a_noisy_tilted_cloud_gives_its_drawn_twin(tmp_path):
    """Noise roughens the surface, which moves a mean far less than the peak."""
    joint = cloud(tmp_path, posed(CLOUD))
    assert_toe(joint)
    found, drawn = factors(joint), factors(twin())
    assert found[0] == pytest.approx(drawn[0], rel=0.06)
    assert found[1] == pytest.approx(drawn[1], rel=0.02)


def test_a_watertight_surface_gives_its_drawn_twin(tmp_path, watertight):
    vertices, faces = watertight
    moved = posed(np.vstack([vertices, (0.5, 0.3, 5)]))
    trimesh.Trimesh(moved[:-1], faces).export(tmp_path / "joint.stl")
    joint = scan(tmp_path / "joint.stl", toe=moved[-1].tolist())
    assert_toe(joint)
    assert factors(joint)[1] == pytest.approx(factors(twin("t_joint"))[1], rel=0.02)

    with pytest.raises(ValueError, match="set `toe`"):
        scan(tmp_path / "joint.stl")
    with pytest.raises(ValueError, match="deep below the toe"):
        scan(tmp_path / "joint.stl", toe=moved[-1].tolist(), thickness=8, width=6)
    trimesh.Trimesh(moved[:-1], faces[1:]).export(tmp_path / "joint.stl")
    with pytest.raises(ValueError, match="has holes"):
        scan(tmp_path / "joint.stl", toe=moved[-1].tolist())


@pytest.mark.parametrize(("offset", "prices"), [(0, []), (3, ["+90.0%"])])
def test_a_watertight_surface_with_its_ends_out_of_line_is_priced(
    tmp_path, watertight, offset, prices
):
    """Between pins the bending is 3e/t. This far plate is too high to tilt the fitted plane."""
    vertices, faces = watertight
    vertices = vertices.copy()
    vertices[:, 1] += np.interp(vertices[:, 0], [-22, -16], [offset, 0])
    trimesh.Trimesh(vertices, faces).export(tmp_path / "joint.stl")
    notes = scan(tmp_path / "joint.stl", toe=[0.5, 0.3, 5]).notes()
    assert re.findall(r"3e/t = (\S+)", " ".join(notes)) == prices


def test_one_measured_section_solves_in_plane_strain(tmp_path):
    points = scan_points(PROFILE, 0.1, 600, 0.003)[:, :2] * (-1, 1) + (30, 5)
    np.savetxt(
        tmp_path / "cut.csv", points / 10, delimiter=";", header="x [cm];y [cm]", comments=""
    )
    joint = scan(tmp_path / "cut.csv", **OPEN, width=12)
    assert_toe(joint)
    plane = {"model": "plane_strain"}
    assert factors(joint, **plane) == pytest.approx(factors(twin(), **plane), rel=0.03)


def test_sections_give_the_spread_along_the_seam(tmp_path):
    radii = np.linspace(1, 3, 11)
    cuts = [scan_points(fillet_profile(r, 40, 6), 0.1, 600, 0.002)[:, :2] for r in radii]
    points = np.vstack([np.c_[cut, np.full(600, 3 * i)] for i, cut in enumerate(cuts)])
    np.savetxt(tmp_path / "cuts.csv", points, delimiter=",", header="x,y,z", comments="")
    joint = scan(tmp_path / "cuts.csv", **OPEN)
    assert joint.survey.percentiles("radius") == pytest.approx([1.2, 2, 2.8], rel=0.05)
    assert joint.breadth == 30


def test_a_butt_weld_gives_its_drawn_twin(tmp_path):
    """A circular cap, 16 mm wide at 30°. Blurring rounds its toes, which a mean hardly feels."""
    x = np.linspace(-26, 14, 800)
    y = np.maximum(np.sqrt(np.maximum(256 - (x + 8) ** 2, 0)) - np.sqrt(192), 0)
    points = scan_points(np.c_[x, gaussian_filter1d(y, 4)], 8, 25_000, 0.01)
    joint = cloud(tmp_path, posed(points), form="double_butt", attachment=None)
    weld = {"width": 16, "angle": 30, "toe_radius": 1.2}
    drawn = read_joint({"type": "butt", "thickness": 10, "width": 8, "weld": weld}, None).members[0]
    assert factors(joint)[1] == pytest.approx(factors(drawn)[1], rel=0.03)


@pytest.mark.parametrize("suffix", ["stl", "obj", "ply"])
def test_an_open_mesh(tmp_path, suffix):
    corners = np.vstack([PROFILE[0], PROFILE[1:61:6], PROFILE[60:]])
    vertices = np.vstack([np.c_[corners, np.full(len(corners), z)] for z in (0, 6)])
    i, n = np.arange(len(corners) - 1), len(corners)
    faces = np.vstack([np.c_[i, i + 1, i + n], np.c_[i + 1, i + n + 1, i + n]])
    trimesh.Trimesh(posed(vertices), faces).export(tmp_path / f"bead.{suffix}")
    assert_toe(scan(tmp_path / f"bead.{suffix}", **OPEN))


def test_toe_chooses_between_two_flat_ends(tmp_path):
    points = scan_points(fillet_profile(1.5, 40, 6, 12, 12), 8, 20_000, 0.02)
    with pytest.raises(ValueError, match="either end"):
        cloud(tmp_path, points)
    assert_toe(cloud(tmp_path, points / 1000, toe=[0, 0, 0], units="m"))


def test_a_wandering_toe_with_strays_is_followed(tmp_path):
    points = scan_points(lambda z: PROFILE + np.array([0.4 * np.cos(z), 0]), 12, 25_000, 0.02)
    strays = np.random.default_rng(0).uniform(-6, 6, (100, 3))
    joint = cloud(tmp_path, posed(np.vstack([points, strays])))
    assert_toe(joint)
    assert np.ptp(joint.survey.x) == pytest.approx(0.8, abs=0.12)


@pytest.mark.parametrize(("radius", "angle"), [(8, 30), (0.8, 75), (3, 15)])
def test_toes_from_mild_to_steep(tmp_path, radius, angle):
    points = scan_points(fillet_profile(radius, angle, 3 if angle > 60 else 8), 8, 20_000, 0.01)
    assert_toe(cloud(tmp_path, posed(points)), radius, angle)


@pytest.mark.parametrize(("across", "along", "noise"), [(0.1, 0.1, 0), (0.03, 0.6, 0.01)])
def test_a_raster_that_crosses_the_seam_askew(tmp_path, across, along, noise):
    """Heights seen from above, so that the attachment's face is missed and the ends are ragged."""
    u, v = (a.ravel() for a in np.meshgrid(np.arange(-9, 12, across), np.arange(0, 20, along)))
    x = u * np.cos(0.2) + (v - 10) * np.sin(0.2)
    heights = np.interp(x, *PROFILE[-2::-1].T) + np.random.default_rng(0).normal(0, noise, len(x))
    assert_toe(cloud(tmp_path, np.c_[u, v, heights][x > -6]))


def test_a_coarse_scan_is_warned_of(tmp_path):
    assert not any("coarse" in note for note in cloud(tmp_path, CLOUD).notes())
    assert any("too coarse" in note for note in cloud(tmp_path, CLOUD[::25]).notes())


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        (CLOUD[np.linalg.norm(CLOUD, axis=1) > 1.5], "hole at the toe"),
        (CLOUD[CLOUD[:, 0] > 1], "no weld toe"),
        (CLOUD / 1000, "units"),
        (CLOUD / 25.4, "units"),
        (CLOUD * 10, "units"),
        (CLOUD * 1000, "units"),
        (CLOUD[:100], "at least 500"),
        (np.random.default_rng(0).uniform(0, 20, (3000, 3)), "no weld toe"),
    ],
)
def test_unusable_scans_are_refused_with_the_cause(tmp_path, points, cause):
    with pytest.raises(ValueError, match=cause):
        cloud(tmp_path, posed(points))


def pcd(storage, body, count=2):
    header = "# .PCD v0.7\nFIELDS rgb x y z\nSIZE 4 4 4 4\nTYPE U F F F\nCOUNT 1 1 1 1\n"
    return f"{header}WIDTH {count}\nHEIGHT 1\nPOINTS {count}\nDATA {storage}\n".encode() + body


def test_the_three_forms_of_pcd_agree():
    rows = np.array([[0, 1, 2, 3], [0, 4, 5, 6]], "<f4")
    # LZF: one literal zero, a copy of it seven times, then 24 literal bytes.
    packed = bytes([0, 0, 5 << 5, 0, 23]) + rows.T[1:].tobytes()
    sizes = np.array([len(packed), 32], "<u4").tobytes()
    forms = {
        "ascii": b"0 1 2 3\n0 4 5 6\n",
        "binary": rows.tobytes(),
        "binary_compressed": sizes + packed,
    }
    for storage, body in forms.items():
        assert read_pcd(pcd(storage, body)).tolist() == rows[:, 1:].tolist()


@pytest.mark.parametrize(
    "text", ["1 2 3\n4 5 6\n", "1 2 3 0 0 1\n4 5 6 0 0 1\n", "Z;X;Y\n3,0;1;2\n6;4;5\n"]
)
def test_tables_of_points(tmp_path, text):
    (tmp_path / "a.xyz").write_text(text)
    found = read_scan(UserFile.model_validate(tmp_path / "a.xyz"), ScanKeys(thickness=10))
    assert found.points.tolist() == [[1, 2, 3], [4, 5, 6]]


@pytest.mark.parametrize(
    "row", ["{}.908 -2.125 3.500", "{},908;-2,125;3,500", "{}.908,-2.125,3.500"]
)
def test_three_decimals_are_not_thousands(tmp_path, row):
    (tmp_path / "a.xyz").write_text("\n".join(row.format(x) for x in range(110, 120)))
    found = read_scan(UserFile.model_validate(tmp_path / "a.xyz"), ScanKeys(thickness=10))
    assert found.points[0].tolist() == [110.908, -2.125, 3.5]


@pytest.mark.parametrize("name", ["a.stl", "a.ply", "a.obj", "a.pcd", "a.xyz", "a.step"])
def test_damaged_files_are_refused_by_name(tmp_path, name):
    (tmp_path / name).write_bytes(b"solid\x00\x01 nothing")
    with pytest.raises(ValueError, match=name):
        scan(tmp_path / name, **OPEN)
