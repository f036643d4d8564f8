"""Covering a box with points, and searching it for a function's greatest value."""

import itertools
from collections.abc import Callable, Mapping

import numpy as np

from fitting.values import Flags, Floats

_OVERHANG = 0.08  # of the box that is sampled, beyond each face of the real one
_CLIMBERS, _FEWEST_CLIMBERS, _TRIES = 160, 12, 8
_RADII = (0.2, 0.05, 0.02, 0.1, 0.03, 0.01, *(0.5, 0.05, 0.02, 0.01, 0.003, 0.001) * 2)


def covering(dimensions: int, count: int, seed: int) -> Floats:
    """Seeded points (n, dimensions) from 0 to 1, with all corners and many on faces and edges.

    A polynomial misses most at the limits, so a third have all but their first two values at one.
    """
    spread = np.random.default_rng(seed).uniform(-_OVERHANG, 1 + _OVERHANG, (count, dimensions))
    spread[::3, 2:] = spread[::3, 2:].round()
    corners = list(itertools.product((0.0, 1.0), repeat=dimensions))
    return np.vstack([corners, spread]).clip(0, 1) + 0.0


def between_knots(shares: Floats, knots: Mapping[float, Floats]) -> Floats:
    """Linear interpolation, where each of the n points has its own values (n,) at the knots."""
    weights = [np.interp(shares, list(knots), only_one) for only_one in np.eye(len(knots))]
    return (np.array(weights) * list(knots.values())).sum(axis=0)


def climbed(
    height: Callable[[Floats], Floats], points: Floats, heights: Floats
) -> tuple[Floats, Floats]:
    """The highest of these points, each moved uphill within the box, and their heights.

    The steps are random, since the function may have kinks, and cliffs at which it is highest.
    """
    generator = np.random.default_rng(0)
    for stage, radius in enumerate(_RADII):
        kept = max(int(_CLIMBERS * 0.8**stage), _FEWEST_CLIMBERS)
        highest = np.argsort(-heights, kind="stable")[:kept]
        points, heights = points[highest], heights[highest]
        count, dimensions = points.shape
        steps = generator.normal(0, radius, (count, _TRIES, dimensions))
        steps *= generator.random(steps.shape) < 1.3 / dimensions  # to keep to a face or an edge
        tried = (points[:, None] + steps).clip(0, 1)
        found = height(tried.reshape(-1, dimensions)).reshape(count, _TRIES)
        best = np.arange(count), found.argmax(axis=1)
        is_higher = found[best] > heights
        points = np.where(is_higher[:, None], tried[best], points)
        heights = np.maximum(found[best], heights)
    return points, heights


def line_below(x: Floats, y: Floats, is_bad: Flags) -> tuple[float, float]:
    """A and B, to two decimals, for which y ≤ A − B x has no bad point and most of the others."""
    slopes = np.arange(0, 101) / 100
    levels = y + slopes[:, None] * x
    intercepts = np.floor(100 * levels[:, is_bad].min(axis=1) - 0.5) / 100
    best = (levels <= intercepts[:, None]).sum(axis=1).argmax()
    return float(intercepts[best]), float(slopes[best])
