"""Each kind of table in format 2."""

from typing import TYPE_CHECKING, Literal

from pydantic import Field

from weldlife.tables.format_1 import tables as format_1
from weldlife.tables.format_1.record import Record, Span, one_of
from weldlife.tables.format_1.tables import FrontPoint
from weldlife.tables.format_2.buried import BuriedTable
from weldlife.tables.format_2.joints import Joint
from weldlife.tables.format_2.root import RootTable
from weldlife.tables.format_2.settings import Aim, Load, Solver


class MkInputs(format_1.MkInputs):
    joints: tuple[Joint, ...]
    loads: tuple[Load, ...]  # type: ignore[assignment]
    solver: Solver
    modes: bool = False
    aim: Aim | None
    also_for: dict[str, tuple[float | None, ...]] = Field(default_factory=dict)


class Factors(Record):
    y: dict[FrontPoint, dict[Load, float]]
    plate_y: dict[FrontPoint, dict[Load, float]]
    influence: dict[FrontPoint, tuple[float, ...]]
    shear_influence: dict[FrontPoint, tuple[float, ...]]


class MkPoint(Factors):
    joint: int
    a_over_t: float
    a_over_c: float
    means: Factors | None


MkQuantity = Literal[
    "log_mk",
    "bending",
    "global_bending",
    "log_plate",
    "plate_bending",
    "log_uniform",
    "legendre_1",
    "legendre_2",
    "legendre_3",
    "shear_0",
    "shear_1",
]
MkParts = dict[Literal["deep", "edge", "end", "end_beyond"], dict[MkQuantity, format_1.Series]]


class MkSeries(Record):
    parts: MkParts
    means: MkParts
    end_scale: Literal["logarithmic", "linear"]


class WidePlate(Record):
    coefficients: MkSeries
    a_over_t: Span
    a_over_c: Span
    largest_c_over_t: float
    half_width_over_t: float


class Allowance(Record):
    key: str
    value: float | None
    change: dict[Load, float]


class MkTable(format_1.Table):
    coefficients: MkSeries
    further_error: dict[str, float]
    paper_form: dict[Load, dict[FrontPoint, format_1.HanForm]]
    inputs: MkInputs
    points: tuple[MkPoint, ...]
    wide_plate: WidePlate | None = None
    allowances: tuple[Allowance, ...] = ()


class PairInputs(format_1.PairInputs):
    joint: Joint
    solver: Solver


class InteractionTable(format_1.InteractionTable):
    inputs: PairInputs


class NotchSettings(format_1.NotchSettings):
    solver: Solver


class NotchInputs(format_1.NotchInputs):
    joint: Joint
    settings: NotchSettings


class StressProfile(Record):
    depth: tuple[float, ...]
    stress: tuple[float, ...]
    membrane: float
    bending: float
    shear: tuple[float, ...]


class HotSpot(Record):
    factor: float
    position: float
    mesh_error: float | None


class NotchTable(format_1.NotchTable):
    inputs: NotchInputs
    through_thickness: dict[Load, StressProfile]
    hot_spots: dict[Load, dict[Literal["extrapolation", "linearisation"], HotSpot]]


class Bs7910(format_1.GrowthLaw):
    type: Literal["bs7910"]
    environment: Literal["air", "free_corrosion", "cathodic_protection"]
    curve: Literal["design", "mean", "simple"]
    welded: bool
    threshold: float | None
    factor: float


if TYPE_CHECKING:
    AnyLaw = Record
else:
    AnyLaw = one_of(
        {"paris": format_1.Paris, "three_regime": format_1.ThreeRegime, "bs7910": Bs7910}
    )


class GrowthTable(format_1.GrowthTable):
    coefficients: AnyLaw
    named_constants: dict[str, float]


TABLES: dict[str, type[format_1.Table]] = {
    **format_1.TABLES,
    "mk": MkTable,
    "buried": BuriedTable,
    "interaction": InteractionTable,
    "notch": NotchTable,
    "root": RootTable,
    "growth_laws": GrowthTable,
}
