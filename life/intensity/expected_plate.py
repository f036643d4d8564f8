"""The plain plate of a table whose few cracks were chosen for Mk, and not for the plate.

Mk changes little with a crack's shape, and the plate's own K changes much, most of all near its
edges. A series through that K can swing by several per cent between the shapes that were solved.
Its ratio to a wide plate's, with the handbook's factor of width, is nearly level and does not.
"""

from dataclasses import dataclass

from fitting.mk import MkModel, Point
from fitting.values import Floats
from life.intensity import handbook, table


@dataclass(frozen=True)
class ExpectedPlate:
    """Y of a plain plate in tension, as far as it is known without solving it."""

    wide: MkModel

    def __call__(self, point: Point, x: Floats, s: Floats, half_width_over_t: Floats) -> Floats:
        held = table.held_shape(self.wide, point, x, s)
        y = handbook.tension(point, x, s) * table.plate_over_handbook(self.wide, point, *held)
        return y * handbook.finite_width(x, x / s / half_width_over_t)
