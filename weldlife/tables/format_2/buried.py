"""The table of buried flaws in format 2."""

from typing import Literal

from weldlife.tables.format_1.record import Numbers, Record, Span
from weldlife.tables.format_1.tables import Accuracy, Series, Supports, Table
from weldlife.tables.format_2.joints import Joint
from weldlife.tables.format_2.settings import Aim, Load, Solver

Kind = Literal["buried", "from_above", "from_below"]
Tip = Literal["upper", "lower", "end"]


class Spans(Record):
    a_over_t: Span
    a_over_c: Span
    centre_over_t: Span
    greatest_c_over_t: float
    least_ligament_over_a: float


class Corrections(Record):
    modes: tuple[Series, Series, Series, Series]
    loads: dict[Load, Series]


class Fit(Record):
    spans: dict[Kind, Spans]
    stresses: dict[Load, Series]
    corrections: dict[Kind, dict[Tip, Corrections]]


class Inputs(Record):
    joint: Joint
    loads: tuple[Load, ...]
    a_over_t: Numbers
    a_over_c: Numbers
    centre_over_t: Numbers
    accuracy: Accuracy
    poisson_ratio: float
    supports: Supports
    solver: Solver
    aim: Aim | None


class Point(Record):
    kind: Kind
    a_over_t: float
    a_over_c: float
    centre_over_t: float
    y: dict[Tip, dict[Load, float]]
    modes: dict[Tip, Numbers]


class BuriedTable(Table):
    coefficients: Fit
    inputs: Inputs
    points: tuple[Point, ...]
