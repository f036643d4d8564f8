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


def rippled(profile: Floats, height: float, wavelength: float) -> Floats:
    """A `fillet_profile` whose face has ripples from the end of the toe's arc upwards.

    They leave the arc tangentially, and stand out of the face, or into it if `height` is negative.
    """
    foot, top = profile[-3], profile[-2]
    length = float(np.linalg.norm(top - foot))
    up = (top - foot) / length
    outward = np.array([up[1], -up[0]])
    along = np.linspace(0, length, round(length / 0.01))[1:-1]
    fading = np.clip((length - along) / wavelength, 0, 1)
    heights = height * fading * np.sin(np.pi * along / wavelength) ** 2
    face = foot + np.outer(along, up) + np.outer(heights, outward)
    return np.vstack([profile[:-2], face, profile[-2:]])


def section_points(profile: Floats, spacing: float, noise: float, seed: int = 0) -> Floats:
    """Evenly spaced points (n, 2) of a profile, with normal noise."""
    random = np.random.default_rng(seed)
    along = np.arange(random.uniform(0, spacing), lengths_along(profile)[-1], spacing)
    return points_along(profile, along) + random.normal(0, noise, (len(along), 2))


def with_reflections(points: Floats, share: float, distance: float, seed: int = 0) -> Floats:
    """The points, and a cloud of `share` as many that lies `distance` in front of the toe.

    It runs along the whole seam, and lies behind the surface if `distance` is negative.
    """
    random = np.random.default_rng(seed)
    ghosts = random.choice(points, round(share * len(points)))
    centre = distance * np.array([0.38, 0.92])  # on the bisector of a toe of 45°
    ghosts[:, :2] = random.normal(centre, min(abs(distance) / 4, 1.5), (len(ghosts), 2))
    return np.vstack([points, ghosts])


def with_spikes(points: Floats, share: float, height: float, seed: int = 0) -> Floats:
    """The points, of which a share is thrown up to `height` up or down."""
    random = np.random.default_rng(seed)
    spiked = points.copy()
    chosen = random.random(len(points)) < share
    spiked[chosen, 1] += random.uniform(-height, height, chosen.sum())
    return spiked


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
