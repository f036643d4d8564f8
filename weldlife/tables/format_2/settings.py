"""What several kinds of table record of their solves, in format 2."""

from typing import Literal

from weldlife.tables.format_1.record import Record

Load = Literal["tension", "bending", "global_bending"]
Solver = Literal["fast", "scikit_fem"]


class Aim(Record):
    tolerance: float
    budget: int
