"""Synthetic scans with the faults of real ones: reflections, ripples, holes and slips of unit."""

import re

import numpy as np
import pytest
import trimesh
import yaml
from scipy.ndimage import gaussian_filter1d

from fem.joints.scan_keys import ScanKeys
from fem.scan.strays import is_on_surface
from fem.scan.synthetic import (
    fillet_profile,
    posed,
    rippled,
    scan_points,
    section_points,
    with_reflections,
    with_spikes,
)
from weldlife.files.scans.reading import read_scan
from weldlife.files.scans.stated_unit import stated_unit
from weldlife.files.user_file import UserFile
from weldlife.study.joints import read_joint

KEYS = {
    "type": "scan",
    "thickness": 10,
    "form": "cruciform",
    "attachment": {"thickness": 10, "height": 30},
}
PROFILE = fillet_profile(1.5, 45, 6)
SECTION = section_points(PROFILE, 0.03, 0.003)
CLOUD = scan_points(PROFILE, 6, 9000, 0.01)


def section(folder, points, header="x,y", **keys):
    np.savetxt(folder / "cut.csv", points, "%.7f", ",", header=header, comments="")
    return read_joint(KEYS | {"file": "cut.csv", "width": 20} | keys, folder).members[0]


def cloud(folder, points, **keys):
    trimesh.PointCloud(points).export(folder / "bead.ply")
    return read_joint(KEYS | {"file": "bead.ply"} | keys, folder).members[0]


def radius(joint):
    return joint.survey.percentiles("radius")[1]


def offered(message, key):
    """The line for a study that a message holds."""
    return yaml.safe_load(re.search(f"`({key}: .*?)`", str(message))[1])


@pytest.mark.parametrize("distance", [-15, 12])
def test_a_cloud_of_reflections_is_dropped_and_counted(tmp_path, distance):
    """Without reflections, the noise leaves the radius within 3 % and the angle within 0.5°."""
    joint = cloud(tmp_path, posed(with_reflections(CLOUD, 0.02, distance)))
    assert radius(joint) == pytest.approx(1.5, rel=0.05)
    assert joint.survey.percentiles("angle")[1] == pytest.approx(45, abs=1)
    assert "180 of the scan's 9,180 points" in joint.notes()[0]


def test_a_sections_reflections_and_spikes_are_dropped(tmp_path):
    joint = section(tmp_path, with_reflections(with_spikes(SECTION, 0.02, 4), 0.05, -8))
    assert radius(joint) == pytest.approx(1.5, rel=0.05)
    assert joint.weld_height == pytest.approx(6, abs=0.15)
    assert "dropped" in joint.notes()[0]


@pytest.mark.parametrize("points", [SECTION, CLOUD], ids=["section", "cloud"])
def test_a_mirror_image_is_dropped_but_not_the_surface_beyond_a_shadow(points):
    surface = points[np.abs(points[:, 1] - 4) > 0.7]
    image = points[(points[:, 0] > 1) & (points[:, 0] < 4)].copy()
    image[:, 1] -= 3
    is_kept = is_on_surface(np.vstack([surface, image]))
    assert is_kept.tolist() == [True] * len(surface) + [False] * len(image)


def test_a_refusal_tells_of_the_points_that_were_dropped(tmp_path):
    with pytest.raises(ValueError, match=r"no weld toe.*dropped as reflections"):
        cloud(tmp_path, with_reflections(CLOUD[CLOUD[:, 0] > 1], 0.02, -15))


@pytest.mark.parametrize(("height", "wavelength"), [(0.06, 1.6), (0.12, 2.2), (-0.05, 1.4)])
def test_a_sharp_toe_below_a_rippled_face(tmp_path, height, wavelength):
    """The arc has 14 points, whose noise gives the radius a standard error of about 7 %."""
    profile = rippled(fillet_profile(0.35, 45, 6), height, wavelength)
    joint = section(tmp_path, section_points(profile, 0.02, 0.003))
    assert radius(joint) == pytest.approx(0.35, rel=0.15)
    assert joint.survey.noise == pytest.approx(0.003, rel=0.35)
    assert not any("coarse" in note for note in joint.notes())


def test_spatter_beside_the_toe_does_not_move_its_radius(tmp_path):
    points = section_points(fillet_profile(0.5, 45, 6), 0.02, 0.002)
    points[:, 1] += np.sqrt(np.maximum(0.3**2 - (points[:, 0] - 1.2) ** 2, 0))
    assert radius(section(tmp_path, points)) == pytest.approx(0.5, rel=0.1)


def test_a_large_drop_of_spatter_is_not_taken_for_the_weld(tmp_path):
    points = CLOUD.copy()
    x, _, z = points.T
    points[:, 1] += np.sqrt(np.maximum(1.2**2 - (x - 3) ** 2 - z**2, 0))
    assert cloud(tmp_path, points).survey.radius == pytest.approx([1.5] * 6, rel=0.1)


@pytest.mark.parametrize("seed", range(4))
def test_a_scanners_smoothed_noise_is_not_taken_for_ripples(tmp_path, seed):
    """Noise that is shared by some ten points leaves the radius about 5 % unsure."""
    points = section_points(fillet_profile(1, 45, 6), 0.02, 0)
    noise = gaussian_filter1d(np.random.default_rng(seed).normal(size=points.shape), 3, axis=0)
    joint = section(tmp_path, points + 0.003 * noise / noise.std())
    assert radius(joint) == pytest.approx(1, rel=0.12)
    assert joint.survey.angle[0] == pytest.approx(45, abs=1.5)


def test_a_toe_that_is_no_arc_is_warned_of(tmp_path):
    points = section_points(fillet_profile(1, 45, 6), 0.01, 0.001)
    points[:, 1] += 0.02 * np.sin(points[:, 0] / 0.04) * (points[:, 0] < 1)
    notes = " ".join(section(tmp_path, points).notes())
    assert "no single arc" in notes
    assert "coarse" not in notes
    assert "noise" not in notes


def test_a_small_hole_that_hides_the_arc_is_warned_of(tmp_path):
    points = section_points(fillet_profile(0.4, 45, 6), 0.02, 0.002)
    notes = " ".join(section(tmp_path, points[np.hypot(*points.T) > 0.2]).notes())
    assert "hole in the scan hides" in notes
    assert "coarse" not in notes
    assert "noise" not in notes


def test_a_finely_scanned_corner_is_not_blamed_on_the_scan(tmp_path):
    joint = section(tmp_path, section_points(fillet_profile(0.02, 45, 6), 0.005, 0.0002))
    assert joint.root_radius == 0
    assert "taken as a sharp corner" in joint.notes()[-1]


@pytest.mark.parametrize(("unit", "size"), [("cm", 10), ("m", 1000), ("in", 25.4), ("um", 0.001)])
def test_a_slip_of_unit_is_refused_with_the_studys_plate_and_the_unit_that_fits(
    tmp_path, unit, size
):
    with pytest.raises(ValueError, match="on a plate 10 mm thick") as refusal:
        section(tmp_path, SECTION / size)
    heights = dict(re.findall(r"`units: (\w+)` it has a weld (\S+) mm", str(refusal.value)))
    assert float(heights[unit]) == pytest.approx(6, abs=0.15)
    for other, height in heights.items():
        joint = section(tmp_path, SECTION / size, units=other)
        assert joint.weld_height == pytest.approx(float(height), rel=0.01)


def test_a_wrong_unit_in_the_header_is_not_met_with_a_key_that_would_clash(tmp_path):
    with pytest.raises(ValueError, match="cm as the unit that the file states") as refusal:
        section(tmp_path, SECTION / 10, header="x [mm],y [mm]")
    assert "units: " not in str(refusal.value)


def test_the_toe_that_a_message_offers_is_in_the_files_units(tmp_path):
    in_metres = (SECTION + np.array([300, 40])) / 1000
    guessed = offered(section(tmp_path, in_metres, units="m").notes(), "toe")
    with pytest.raises(ValueError, match="from the nearest toe") as refusal:
        section(tmp_path, in_metres, units="m", toe=[300, 40])
    for line in (guessed, offered(refusal.value, "toe")):
        assert line["toe"] == pytest.approx([0.3, 0.04, 0], abs=5e-4)


PLY = "ply\nformat ascii 1.0\ncomment {}\nelement vertex 1\n{}end_header\n1 2 3\n"
XYZ = "".join(f"property float {axis}\n" for axis in "xyz")


@pytest.mark.parametrize(
    ("name", "text", "scale"),
    [
        ("a.ply", PLY.format("units: meters", XYZ), 1000),
        ("a.obj", "# File units = inches\nv 1 2 3\nv 4 5 6\n", 25.4),
        ("a.pcd", "# coordinates in cm\nFIELDS x y z\nPOINTS 1\nDATA ascii\n1 2 3\n", 10),
        ("a.xyz", "# Unit: in\n1 2 3\n4 5 6\n", 25.4),
        ("a.csv", "Units,µm\n\nx,y,z\n1,2,3\n4,5,6\n", 0.001),
        ("a.csv", "x,y,z (m)\n1,2,3\n4,5,6\n", 1000),
    ],
)
def test_a_unit_that_the_file_states_is_used(tmp_path, name, text, scale):
    (tmp_path / name).write_text(text, "utf-8")
    file = UserFile.model_validate(tmp_path / name)
    found = read_scan(file, ScanKeys(thickness=10))
    assert found.points[0] == pytest.approx(scale * np.array([1, 2, 3]))
    with pytest.raises(ValueError, match="remove the wrong one"):
        read_scan(file, ScanKeys(thickness=10, units="mm"))


@pytest.mark.parametrize("text", ["units in the header", "resolution 5 microns", "unit: m/s"])
def test_other_words_are_not_taken_for_the_unit(text):
    assert stated_unit(text) is None


def test_a_further_column_is_not_guessed_to_be_z(tmp_path):
    points = np.column_stack([SECTION, np.arange(len(SECTION))])
    with pytest.raises(ValueError, match="column 3 may be z") as refusal:
        section(tmp_path, points, header="x,y,intensity")
    line = offered(str(refusal.value).partition("single")[2], "columns")
    joint = section(tmp_path, points, header="x,y,intensity", **line)
    assert radius(joint) == pytest.approx(1.5, rel=0.05)
