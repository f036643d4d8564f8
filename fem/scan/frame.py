"""Finds the plate and the toe in an open scan that lies anywhere in space."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.spatial import KDTree
from scipy.stats import binned_statistic

from fem.scan.polylines import lengths_along, points_along
from fem.values import Floats

LEAST_ANGLE = np.radians(6)
NO_TOE = "no weld toe was found"


@dataclass(frozen=True)
class ScanPose:
    """The joint's axes in the scan's coordinates: x off the weld, y off the plate, z the seam."""

    origin: Floats
    axes: Floats
    """(3, 3), a row an axis"""

    def local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    def miss(self, point: Floats) -> float:
        """How far a point is from the z axis, on which the toe lies."""
        x, y, _ = self.local(point)
        return float(np.hypot(x, y))

    def then(self, inner: "ScanPose") -> "ScanPose":
        """This frame, followed by one given in its coordinates."""
        return ScanPose(self.origin + inner.origin @ self.axes, inner.axes @ self.axes)


class _PlateRun(NamedTuple):
    """A straight run at one end of a profile, and the frame of the toe at which it stops."""

    length: float
    frame: ScanPose


def seam_frame(points: Floats) -> ScanPose:
    """Axes with z along the seam, the one direction in which no surface normal points."""
    random = np.random.default_rng(0)
    # Thinning widens the neighbourhoods, so that noise and scan lines do not rule the normals.
    cloud = random.permutation(points)[:8000]
    _, neighbours = KDTree(cloud).query(cloud[:3000], k=24)
    patches = cloud[neighbours] - cloud[neighbours].mean(axis=1, keepdims=True)
    normals = np.linalg.eigh(patches.transpose(0, 2, 1) @ patches).eigenvectors[:, :, 0]
    spread, directions = np.linalg.eigh(normals.T @ normals / len(normals))
    if spread[1] < max(2.5 * spread[0], 3e-4):
        raise ValueError(
            f"{NO_TOE}: the surface is flat, or is not that of one straight seam. Scan the plate "
            "and the weld's face together"
        )
    along_seam, _, mean_normal = directions.T
    across = np.cross(mean_normal, along_seam)
    return ScanPose(points.mean(axis=0), np.array([across, mean_normal, along_seam]))


def toe_frame(points: Floats, hint: Floats | None) -> ScanPose:
    """Turns points (n, 3) about their z, the seam, to put a toe at the origin and its plate on +x.

    The plate is the straight run at one end of the mean profile: the one that ends nearer to
    `hint`, or else the longer. The weld rises from it, which tells the air from the metal.
    """
    profile = _mean_profile(points[:, :2])
    runs = [run for run in (_plate_run(profile), _plate_run(profile[::-1])) if run is not None]
    if not runs:
        raise ValueError(
            f"{NO_TOE}: the profile has no straight plate from which a weld rises by "
            f"{np.degrees(LEAST_ANGLE):.0f}° or more. Crop the scan to the plate and one weld"
        )
    runs.sort(key=lambda run: run.length, reverse=True)
    if hint is not None:
        return min((run.frame for run in runs), key=lambda frame: frame.miss(hint))
    longer, shorter = runs[0], runs[-1]
    in_line = abs(longer.frame.axes[0] @ shorter.frame.axes[0]) >= 0.95
    if not in_line and longer.length < 1.25 * shorter.length:
        raise ValueError(
            f"either end of the profile could be the plate ({longer.length:.0f} and "
            f"{shorter.length:.0f} mm are straight). Set `toe` to a point near the toe to assess, "
            "in the file's coordinates"
        )
    return longer.frame


def turned_axes(angle: float) -> Floats:
    """The rows (2, 2) of a plane's axes, turned anticlockwise."""
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _mean_profile(points: Floats) -> Floats:
    """The median profile as points (n, 2), evenly spaced along it."""
    centred = points - points.mean(axis=0)
    # Seen along the best of these directions, no part of the surface hides another.
    views = [turned_axes(angle) for angle in np.arange(0, 3.1, 0.13)]
    sample = centred[:: max(len(points) // 5000, 1)]
    bins = int(np.clip(len(points) // 6, 8, 160))

    def roughness(view: Floats) -> float:
        across, height = (sample @ view.T).T
        steps = np.abs(np.diff(height[np.argsort(across)]))
        return float(np.mean(steps**2))

    view = min(views, key=roughness)
    across, height = (centred @ view.T).T
    limits = np.quantile(across, [0.002, 0.998])
    line = binned_statistic(across, [across, height], "median", bins, [limits]).statistic.T
    line = line[np.isfinite(line[:, 0])]
    length = lengths_along(line)[-1]
    even = np.linspace(0, length, int(np.clip(length / 0.1, 50, 5000)))
    return points_along(line, even) @ view + points.mean(axis=0)


def _plate_run(profile: Floats) -> _PlateRun | None:
    """The straight run that starts the profile, if a weld rises from it."""
    step = float(np.linalg.norm(profile[1] - profile[0]))
    plate = _straight_start(profile, step)
    if plate is None:
        return None
    centre = plate.mean(axis=0)
    along = np.linalg.svd(plate - centre, full_matrices=False).Vh[0]
    along *= np.sign(along @ (plate[0] - plate[-1]))
    normal = np.array([-along[1], along[0]])
    height = (profile - centre) @ normal
    # An undercut or a dent also turns the profile, but only the weld takes it far off the plane.
    if height[np.abs(height).argmax()] < 0:
        normal, height = -normal, -height
    if height.max() < 0.2 or height.min() < -0.5 * height.max():
        return None
    is_low = height[: height.argmax()] < min(0.1, height.max() / 5)
    toe = np.flatnonzero(is_low)[-1]
    origin = profile[toe] - height[toe] * normal
    x, y = np.r_[along, 0], np.r_[normal, 0]
    return _PlateRun(toe * step, ScanPose(np.r_[origin, 0], np.array([x, y, np.cross(x, y)])))


def _straight_start(profile: Floats, step: float) -> Floats | None:
    """The profile's points up to its first turn, and 1.5 mm at least. None if it never turns."""
    tangent = gaussian_filter1d(np.diff(profile, axis=0), 0.4 / step, axis=0)
    heading = np.unwrap(np.arctan2(tangent[:, 1], tangent[:, 0]))
    fewest = max(int(1.5 / step), 3)
    for end in range(fewest, len(heading)):
        if abs(heading[end] - np.median(heading[:end])) >= LEAST_ANGLE:
            return profile[: max(end - fewest // 3, fewest)]
    return None


def levelled(points: Floats) -> ScanPose:
    """Corrects a toe frame by the plane through the plate, for points (n, 3) given in it."""
    plate = points[points[:, 0] > min(2.0, points[:, 0].max() / 2)]
    # A distorted plate is not one plane, and it is the part beside the toe that matters.
    plate = plate[plate[:, 0] < 15]
    for _ in range(2):
        design = np.column_stack([np.ones(len(plate)), plate[:, 0], plate[:, 2]])
        plane = np.linalg.lstsq(design, plate[:, 1])[0]
        misfit = np.abs(design @ plane - plate[:, 1])
        plate = plate[misfit <= 4 * np.median(misfit) + 1e-9]
    height, slope_x, slope_z = plane
    x, y = np.array([1, slope_x, 0]), np.array([-slope_x, 1, -slope_z])
    x, y = x / np.linalg.norm(x), y / np.linalg.norm(y)
    return ScanPose(np.array([0, height, 0]), np.array([x, y, np.cross(x, y)]))
