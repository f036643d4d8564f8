"""Explains a solid, or points on it, that seem to be in another unit than mm."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fem.joints.step.picking import written
from fem.values import Floats

MILLIMETRES = {"inches": 25.4, "metres": 1000.0, "cm": 10.0, "feet": 304.8}
SHORTEST_SOLID, LONGEST_SOLID = 15.0, 20_000.0  # mm, along the longest side of its box
THICKEST_PLATE = 300.0


def extent(occ: Any, solid: int) -> Floats:
    """The corners (2, 3) of the box around the solid."""
    return np.reshape(occ.getBoundingBox(3, solid), (2, 3)).round(4) + 0.0


def size_doubt(box: Floats, thickness: float = 0.0) -> str | None:
    """For a solid that is too small or too large for a welded joint."""
    sides = box[1] - box[0]
    if SHORTEST_SOLID <= sides.max() <= LONGEST_SOLID and thickness <= THICKEST_PLATE:
        return None
    size = "small" if sides.max() < SHORTEST_SOLID else "large"
    return (
        f"The solid measures {' by '.join(f'{side:.3g}' for side in sides)} mm, which is {size} "
        "for a welded joint. If its STEP file states another unit than it was drawn in, export "
        "it again, since every stress at a distance and every life depends on its size"
    )


def advice(box: Floats, toe: Floats, loaded: Floats, fit: Callable[[Floats, Floats], bool]) -> str:
    """For points that miss the solid. `fit` tells whether a toe and loaded faces suit it."""
    spans = f"Points are in mm, and the solid spans {written(box[0])} to {written(box[1])} mm"
    if doubt := size_doubt(box):
        return f"{spans}. {doubt}"
    for unit, factor in MILLIMETRES.items():
        # Rounded as they are printed, so that what is tried is what a user would paste.
        scaled_toe, scaled_faces = (np.round(points * factor, 3) + 0.0 for points in (toe, loaded))
        if fit(scaled_toe, scaled_faces):
            return (
                f"{spans}. These seem to be in {unit}; multiply them by {factor:g}: "
                f"`toe: {_listed(scaled_toe)}` and `loaded_faces: {_listed(scaled_faces)}`"
            )
    return spans


def _listed(points: Floats) -> str:
    return f"[{', '.join(map(written, points))}]"
