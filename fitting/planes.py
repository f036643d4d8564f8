"""Finding the planes whose least is a function, such as a length that is cut off by another."""

import itertools
from collections.abc import Callable

import numpy as np

from fitting.values import Floats

_STEP = 1e-3  # of each variable's range
_SAME = 1e-9  # relative


def least_of_planes(function: Callable[[Floats], float], bounds: Floats) -> Floats | None:
    """(planes, 1 + d): the constant and the slopes of each. None if it is no such function.

    Bounds are (d, 2). The function is NaN where it has no value. It is tried at every corner and
    at seeded points, and each that the planes so far miss adds the plane that touches it there.
    """
    low, high = bounds.T
    corners = list(itertools.product((0.0, 1.0), repeat=len(low)))
    shares = np.vstack([np.random.default_rng(0).random((24, len(low))), corners])
    points = low + shares * (high - low)
    values = np.array([function(point) for point in points])
    points, values = points[np.isfinite(values)], values[np.isfinite(values)]
    with_one, slack = np.column_stack([np.ones(len(points)), points]), _SAME * np.abs(values)

    planes, least = [], np.full(len(points), np.inf)
    for index, point in enumerate(points):
        if least[index] > values[index] + slack[index]:
            inwards = np.where(point < (low + high) / 2, _STEP, -_STEP) * (high - low)
            rises = [function(point + step) - values[index] for step in np.diag(inwards)]
            slopes = rises / inwards
            plane = np.append(values[index] - slopes @ point, slopes)
            if (with_one @ plane >= values - slack).all():  # or else a step crossed a kink
                planes.append(plane)
                least = np.minimum(least, with_one @ plane)
    return np.array(planes) if planes and (least <= values + slack).all() else None
