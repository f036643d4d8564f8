"""Plane geometry on a closed polygon, given as points (n, 2)."""

import numpy as np

from fem.values import Floats

STRAIGHT = 1e-5  # a point this near a chord, over the polygon's height, is no corner


def corners_only(points: Floats) -> Floats:
    """Without repeated points, and without those that lie on the way between their neighbours."""
    tolerance = STRAIGHT * np.ptp(points[:, 1])
    points = points[np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1) > tolerance]
    kept: list[Floats] = []
    for index, point in enumerate(points):
        back = point - (kept[-1] if kept else points[-1])
        ahead = points[(index + 1) % len(points)] - point
        leaves_chord = abs(_cross(back, ahead)) > tolerance * np.linalg.norm(back + ahead)
        turns_back = back @ ahead < 0
        if leaves_chord or turns_back:
            kept.append(point)
    return np.array(kept)


def signed_area(points: Floats) -> float:
    """Positive if the points run anticlockwise."""
    return float(_cross(points, np.roll(points, -1, axis=0)).sum() / 2)


def anticlockwise(points: Floats) -> Floats:
    return points[::-1] if signed_area(points) < 0 else points


def first_crossing(points: Floats) -> tuple[int, int] | None:
    """Two sides that cross, touch or overlap, each by the index of its first point."""
    count, ends = len(points), np.roll(points, -1, axis=0)
    sides = ends - points
    # In each (n, n) array, the row's side is compared with the column's.
    to_start, to_end = points[None] - points[:, None], ends[None] - points[:, None]
    straddles = _cross(sides[:, None], to_start) * _cross(sides[:, None], to_end) <= 0
    low, high = np.minimum(points, ends), np.maximum(points, ends)
    reaches = (low[:, None] <= high[None]).all(axis=2)  # which tells sides on one line apart
    meets = straddles & straddles.T & reaches & reaches.T
    # Each pair once, and without neighbours, which share a corner.
    meets = np.triu(meets, 2)
    meets[0, count - 1] = False
    pairs = np.argwhere(meets)
    return (int(pairs[0, 0]), int(pairs[0, 1])) if len(pairs) else None


def nearest_on_outline(points: Floats, target: Floats) -> tuple[int, Floats]:
    """The side nearest to `target`, and the nearest point on it."""
    sides = np.roll(points, -1, axis=0) - points
    along = np.clip(((target - points) * sides).sum(axis=1) / (sides * sides).sum(axis=1), 0, 1)
    feet = points + along[:, None] * sides
    side = int(np.linalg.norm(feet - target, axis=1).argmin())
    return side, feet[side]


def heights_at(points: Floats, x: float) -> Floats:
    """The y of each side that reaches this x, but for vertical ones."""
    (start_x, start_y), (end_x, end_y) = points.T, np.roll(points, -1, axis=0).T
    spans = (np.minimum(start_x, end_x) <= x) & (x <= np.maximum(start_x, end_x))
    spans &= start_x != end_x
    rise, run = (end_y - start_y)[spans], (end_x - start_x)[spans]
    return start_y[spans] + (x - start_x[spans]) * rise / run


def _cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
