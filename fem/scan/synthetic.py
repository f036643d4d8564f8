"""Synthetic scans of known shape, for trying the method and a scanner's resolution."""

from collections.abc import Callable

import numpy as np
from scipy.spatial.transform import Rotation

from fem.scan.polylines import lengths_along, points_along
from fem.scan.toe_shape import ToeShape
from fem.values import Floats


def fillet_profile(
    radius: float, angle: float, leg: float, plate: float = 15, attachment: float = 4
) -> Floats:
    """Corners (n, 2) from `plate` mm of plate, over the weld, to `attachment` mm upright."""
    arc = ToeShape(0, 0, radius, np.radians(angle)).outline(0)[::-1]
    top = leg * np.tan(np.radians(angle))
    return np.vstack([(plate, 0), arc, (-leg, top), (-leg, top + attachment)])


def scan_points(
    profile: Floats | Callable[[float], Floats],
    width: float,
    count: int,
    noise: float,
    seed: int = 0,
) -> Floats:
    """Random points (count, 3) of a profile, or of one that varies with z, with normal noise."""
    random = np.random.default_rng(seed)
    z = np.sort(random.uniform(-width / 2, width / 2, count))
    parts = []
    for strip in np.array_split(z, round(width / 0.1)):
        corners = profile(float(strip.mean())) if callable(profile) else profile
        along = random.uniform(0, lengths_along(corners)[-1], len(strip))
        parts.append(np.column_stack([points_along(corners, along), strip]))
    return np.vstack(parts) + random.normal(0, noise, (count, 3))


def posed(points: Floats, seed: int = 0) -> Floats:
    """The points turned and moved at random; a seed always gives the same pose."""
    random = np.random.default_rng(seed)
    return Rotation.random(rng=random).apply(points) + random.uniform(-200, 200, 3)
