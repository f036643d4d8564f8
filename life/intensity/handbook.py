"""Handbook values of Y = K/(σ√(πa)) for cracks in a plain plate.

x is a/t and s is a/c, for a crack of depth a and half-length c. `point` is the deepest point of
the front or its end. Newman and Raju's equations have one branch for a long crack, with s up to 1,
and another for a deep one; r is the lesser of s and 1/s. Arguments broadcast.
"""

import numpy as np

from fitting.mk import Point
from fitting.values import Floats

# F (1 − x)^1.5 in falling powers of x, fitted within 0.15 % to Kaya and Erdogan's (1987) values.
_EDGE_TENSION = (2.6692, -10.0332, 15.499, -12.8555, 6.2928, -1.572, 1.1215)
_EDGE_BENDING = (2.8273, -10.9328, 17.2757, -14.6297, 7.6061, -2.8942, 1.1215)


def edge_tension(x: Floats) -> Floats:
    """A straight edge crack in tension, with the plate's ends free to rotate."""
    return np.polyval(_EDGE_TENSION, x) / (1 - x) ** 1.5


def edge_bending(x: Floats) -> Floats:
    """A straight edge crack in pure bending."""
    return np.polyval(_EDGE_BENDING, x) / (1 - x) ** 1.5


def newman_raju(point: Point, x: Floats, s: Floats) -> Floats:
    """F/√Q of a semi-elliptical crack in a wide plate in tension (Newman and Raju)."""
    long, x2 = s <= 1, x * x
    r = np.minimum(s, 1 / np.maximum(s, 1))
    root = np.sqrt(r)
    m3 = 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
    m = np.where(
        long,
        1.13 - 0.09 * r + x2 * (0.89 / (0.2 + r) - 0.54 + m3 * x2),
        root * (1 + 0.04 * r) + r**4 * x2 * (0.2 - 0.11 * x2),
    )
    if point == "deep":
        angular = np.where(long, 1.0, root)
    else:
        angular = np.where(long, root * (1.1 + 0.35 * x2), 1.1 + 0.35 * r * x2)
    return m * angular / np.sqrt(1 + 1.464 * r**1.65)


def newman_raju_bending_ratio(point: Point, x: Floats, s: Floats) -> Floats:
    """H, the K in bending over the K in tension at equal surface stress."""
    long = s <= 1
    r = np.minimum(s, 1 / np.maximum(s, 1))
    q = r**0.75
    if point == "deep":
        linear = np.where(long, -1.22 - 0.12 * r, -2.11 + 0.77 * r)
        square = 0.55 + q * np.where(long, -1.05 + 0.47 * q, -0.72 + 0.14 * q)
    else:
        linear = np.where(long, -0.34 - 0.11 * r, -0.04 - 0.41 * r)
        square = np.where(long, 0.0, 0.55 + q * (-1.93 + 1.38 * q))
    return 1 + x * (linear + square * x)


def tension(point: Point, x: Floats, s: Floats) -> Floats:
    """Newman and Raju's equation, led to the edge crack as s falls to 0.

    The equation's own limit is up to 4 % low. The difference is added with the weight (1 − s)²⁴
    that it uses for flat cracks itself, which is under 0.5 % from s = 0.2.
    """
    y = newman_raju(point, x, s)
    if point == "end":
        return y
    own_limit = 1.13 + x * x * (3.91 + (14.5 - 1 / 0.65) * x * x)
    return y + (edge_tension(x) - own_limit) * _flatness(s)


def bending_ratio(point: Point, x: Floats, s: Floats) -> Floats:
    """H, led to the edge crack in the same way."""
    h = newman_raju_bending_ratio(point, x, s)
    if point == "end":
        return h
    own_limit = 1 + x * (0.55 * x - 1.22)
    return h + (edge_bending(x) / edge_tension(x) - own_limit) * _flatness(s)


def _flatness(s: Floats) -> Floats:
    return np.maximum(1 - s, 0.0) ** 24


def finite_width(x: Floats, c_over_b: Floats) -> Floats:
    """√sec(π c/(2b) √x), where b runs from the crack's centre to the plate's edge."""
    return 1 / np.sqrt(np.cos(np.pi / 2 * np.minimum(c_over_b, 1.0) * np.sqrt(x)))


def corner_finite_width(x: Floats, c_over_width: Floats) -> Floats:
    """Newman and Raju's factor for a corner crack, held beyond half of the width."""
    return np.polyval((27.1, -19.4, 9.4, -0.2, 1.0), np.minimum(c_over_width, 0.5) * np.sqrt(x))


def corner_bending_excess(x: Floats, s: Floats) -> Floats:
    """H at the deepest point of a corner crack less that of the semi-ellipse.

    Newman and Raju's G22 starts from 0.64 in place of 0.55. Both lead to the same edge crack.
    """
    return (0.64 - 0.55) * x * x * (1 - _flatness(s))


def corner_factor(point: Point, x: Floats, s: Floats) -> Floats:
    """K of a quarter-elliptical corner crack over K of the semi-ellipse that it is half of.

    Both are Newman and Raju's. The ratio is held outside their range, s from 0.2 to 2.
    """
    s = np.clip(s, 0.2, 2.0)
    long, x2 = s <= 1, x * x
    r = np.minimum(s, 1 / s)
    root = np.sqrt(r)
    m3 = -0.5 + 0.25 * r + 14.8 * (1 - r) ** 15
    m = np.where(
        long,
        1.08 - 0.03 * r + x2 * (1.06 / (0.3 + r) - 0.44 + m3 * x2),
        root * (1.08 - 0.03 * r) + r * r * x2 * (0.375 - 0.25 * x2),
    )
    free_surface = 1.08 + (0.15 if point == "deep" else 0.4) * np.where(long, x2, r * r * x2)
    angular = np.where(long == (point == "deep"), 1.0, root)
    corner = m * free_surface * angular / np.sqrt(1 + 1.464 * r**1.65)
    return corner / newman_raju(point, x, s)
