"""What the lives of random parts say. The life of a part that never fails is infinite."""

import numpy as np

from fitting.values import Floats

_CURVE_POINTS = 500


def percentile(lives: Floats, percent: float) -> float:
    """The least life by which that share has failed."""
    return float(np.percentile(lives, percent, method="inverted_cdf"))


def median_part(lives: Floats) -> int:
    """The number of the part whose life is the 50 % one."""
    return int(np.argsort(lives, kind="stable")[(len(lives) - 1) // 2])


def percent_failed(lives: Floats, cycles: float) -> float:
    return float(100 * (lives <= cycles).mean())


def failure_curve(lives: Floats) -> tuple[Floats, Floats]:
    """Numbers of cycles, and the probability of failure by each.

    It has every one of the earliest failures, which matter most, and a selection of the rest.
    """
    failures = np.sort(lives[np.isfinite(lives)])
    if not failures.size:
        return failures, failures
    ranks = np.rint(np.geomspace(1, len(failures), _CURVE_POINTS)).astype(int)
    cycles = np.unique(failures[ranks - 1])
    return cycles, failures.searchsorted(cycles, "right") / len(lives)
