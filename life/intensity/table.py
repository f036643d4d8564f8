"""A crack in a welded joint, from its Mk table. Beyond the table, the nearest value is held.

x is a/t and s is a/c, as in the handbook.
"""

import numpy as np

from fitting.mk import MkModel, Point
from fitting.values import Flags, Floats
from life.excursions import Excursion, Excursions
from life.intensity import handbook

SLACK = 1.001
"""A crack that stops on a range's bound is not outside it."""


def held_shape(mk: MkModel, point: Point, x: Floats, s: Floats) -> tuple[Floats, Floats]:
    """The a/t and a/c at which the table is read. The model itself holds a flatter crack."""
    shallowest, deepest = mk.range.a_over_t
    _, roundest = mk.range.a_over_c[point]
    held_x = np.minimum(np.maximum(x, shallowest), deepest)
    if point == "end" and mk.step_c_over_t:
        # An end keeps its own c/t, which says whether it has run out from under the weld.
        s = s * held_x / x
    return held_x, np.minimum(s, roundest)


def plate_over_handbook(mk: MkModel, point: Point, held_x: Floats, held_s: Floats) -> Floats:
    """The Y of the table's own plain plate, at its own width, over the wide plate's equation.

    Beyond the table this ratio is held, so the equation carries the nearest solved value on.
    """
    flattest, _ = mk.range.a_over_c[point]
    reaches_edge_crack = point == "deep" and flattest == 0
    if not reaches_edge_crack:
        held_s = np.maximum(held_s, mk.range.flattest(held_x))
    return mk.plate(point, held_x, held_s) / handbook.tension(point, held_x, held_s)


def excursions(mk: MkModel, x: Floats, s: Floats, has_ends: Flags) -> Excursions:
    """For each crack."""
    shallowest, deepest = mk.range.a_over_t
    flattest, roundest = mk.range.a_over_c["deep"]
    odd_shape = (s * SLACK < flattest) | (s > SLACK * roundest)
    return {
        Excursion("shallower_than_table", low=shallowest): x * SLACK < shallowest,
        Excursion("deeper_than_table", high=deepest): x > SLACK * deepest,
        Excursion("shape_outside_table", flattest, roundest): odd_shape,
        Excursion("end_flatter_than_table"): (s * SLACK < mk.range.flattest(x)) & has_ends,
    }
