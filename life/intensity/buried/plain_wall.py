"""Handbook weight functions for a flaw in a plain wall: y = Σ weight × stress over the `nodes`.

Each is an array (flaws, nodes). An open flaw's nodes run from its own surface inwards.
"""

from functools import cache

import numpy as np

from fitting.buried import BURIED, END, FROM_ABOVE, LOWER, UPPER, Kind, Tip
from fitting.mk import Point
from fitting.values import Floats
from life.intensity import handbook
from life.intensity.buried import large_body, nodes
from life.intensity.buried.flaws import Flaws, Section

# The equations run away as a ligament vanishes, by when a flaw has next to no life left.
CLOSEST = 0.95
# Two allowances for a flaw off the middle of the wall, both read from solved flaws.
SHARE_OF_OTHER_SURFACE = 0.2  # that a tip of a long flaw feels
TOWARDS_SURFACE = 0.3  # of a from the centre: where the stress that a surface magnifies acts
_ANGLE_OF_MEAN = 0.3  # radians from an end, at which K is about that of the end's mean of G


def weights(kind: Kind, flaws: Flaws, section: Section) -> dict[Tip, Floats]:
    """With Newman and Raju's factor for the plate's width."""
    c_over_b = np.where(flaws.spans_width, 0.0, 2 * flaws.half_length / section.width)
    width = handbook.finite_width(np.minimum(flaws.height / section.height, CLOSEST), c_over_b)
    if kind == BURIED:
        return {tip: width[:, None] * wide for tip, wide in _buried(flaws, section).items()}
    return _open(kind, flaws, section, {"deep": width, "end": width})


def reference_weights(kind: Kind, flaws: Flaws, section: Section) -> dict[Tip, Floats]:
    """Those that a table corrects. They are chosen so that its corrections are smooth.

    The handbook's factor for the width rises far faster than a solved flaw's K. And a table drives
    an open flaw's end by a mean of G, which does not fall to zero as the flaw grows flat.
    """
    if kind == BURIED:
        return _buried(flaws, section)
    cut = np.where(flaws.spans_width, 0.0, flaws.share_of(section))
    width = 1 / (1 - cut * cut)
    of_mean = (1 + (_ANGLE_OF_MEAN / np.maximum(flaws.a_over_c, 1e-9)) ** 2) ** 0.25
    return _open(kind, flaws, section, {"deep": width, "end": width * of_mean})


def closeness(flaws: Flaws, section: Section) -> tuple[Floats, Floats]:
    """a over the distance from a buried flaw's centre to the upper surface, and to the lower."""
    a = flaws.a
    above, below = (a / np.maximum(a + p, a / CLOSEST) for p in flaws.ligaments(section))
    return above, below


def magnification(x: Floats, s: Floats) -> tuple[Floats, Floats]:
    """K over Irwin's, less 1, at a tip and at an end of a flaw in the middle of a wide plate.

    It is Newman and Raju's (1984), for x = a over half of the thickness and s = a/c.
    """
    m1 = np.minimum(1.0, 1 / np.sqrt(np.maximum(s, 1e-9)))
    m2, m3 = 0.05 / (0.11 + s**1.5), 0.29 / (0.23 + s**1.5)
    at_tip = 1 + (m2 * x**2 + m3 * x**4) / m1
    at_end = at_tip * (1 - x**4 * np.sqrt(2.6 - 2 * x) / (1 + 4 * s))
    return at_tip - 1, at_end - 1


def _buried(flaws: Flaws, section: Section) -> dict[Tip, Floats]:
    """The exact weights in a large body, and what each surface adds.

    A surface counts as if the flaw were in the middle of a plate with two such surfaces, for a
    share: most of it at the tip that faces it, and half at the ends.
    """
    s = flaws.a_over_c
    (tip_above, end_above), (tip_below, end_below) = (
        magnification(x, s) for x in closeness(flaws, section)
    )
    other = SHARE_OF_OTHER_SURFACE / (1 + s * s)
    by_surface = {
        UPPER: ((1 - other) * tip_above, other * tip_below),
        LOWER: (other * tip_above, (1 - other) * tip_below),
        END: (end_above / 2, end_below / 2),
    }
    mean, slope = nodes.projectors(BURIED, 2)
    at_surfaces = np.array([mean - TOWARDS_SURFACE * slope, mean + TOWARDS_SURFACE * slope])
    return {
        tip: own + own.sum(axis=1)[:, None] * np.column_stack(by_surface[tip]) @ at_surfaces
        for tip, own in large_body.weights(s).items()
    }


def _open(
    kind: Kind, flaws: Flaws, section: Section, factors: dict[Point, Floats]
) -> dict[Tip, Floats]:
    """The weights that give Newman and Raju's K in tension and in bending, times a factor."""
    x, s = np.minimum(flaws.a / section.height, CLOSEST), flaws.a_over_c
    tips: dict[Point, Tip] = {"deep": LOWER if kind == FROM_ABOVE else UPPER, "end": END}
    found = {}
    for point, tip in tips.items():
        uniform = handbook.tension(point, x, s) * factors[point]
        if point == "deep":  # no crack of this depth is worse than one across the whole width
            uniform = np.minimum(uniform, handbook.edge_tension(x))
        linear = uniform * (1 - handbook.bending_ratio(point, x, s)) / (2 * x)
        fixed, per_moment = _open_shapes(point)
        found[tip] = fixed + np.column_stack([uniform, linear]) @ per_moment
    return found


@cache
def _open_shapes(point: Point) -> tuple[Floats, Floats]:
    """The weights (nodes,) for no K under the stresses 1 and u, and those (2, nodes) for each K.

    Their form is Shen and Glinka's (1991): the exact singular term, and two free ones.
    """
    u, v = nodes.SHARES, 1 - nodes.SHARES
    if point == "deep":
        singular, free = np.sqrt(2) / np.pi * (v**-0.5 + 3 * v**0.5), np.array([v**0, v])
    else:
        singular, free = 2 / np.pi * (u**-0.5 - 1), np.array([u**0.5 - 1, u - 1])
    singular, free = singular * nodes.LENGTHS, free * nodes.LENGTHS
    stresses = np.column_stack([u**0, u])
    per_moment = np.linalg.solve(free @ stresses, free)
    return singular - singular @ stresses @ per_moment, per_moment
