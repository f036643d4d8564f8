"""Lines given as points (n, 2) in order."""

import numpy as np

from fem.values import Floats


def lengths_along(line: Floats) -> Floats:
    """The way from the first point to each."""
    return np.r_[0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()]


def points_along(line: Floats, lengths: Floats) -> Floats:
    """The points at these lengths from the line's start."""
    known = lengths_along(line)
    return np.column_stack([np.interp(lengths, known, coordinate) for coordinate in line.T])


def simplified(line: Floats, tolerance: float) -> Floats:
    """A few of a line's points that stay within a tolerance of it (Douglas and Peucker)."""
    chord, arms = line[-1] - line[0], line - line[0]
    offsets = np.abs(arms[:, 0] * chord[1] - arms[:, 1] * chord[0]) / np.linalg.norm(chord)
    worst = int(offsets.argmax())
    if offsets[worst] <= tolerance:
        return line[[0, -1]]
    before, after = simplified(line[: worst + 1], tolerance), simplified(line[worst:], tolerance)
    return np.vstack([before, after[1:]])
