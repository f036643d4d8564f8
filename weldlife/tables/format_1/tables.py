"""Each kind of table in format 1. The manual's page on each stage says what the keys mean."""

from typing import TYPE_CHECKING, Any, Literal

from weldlife.tables.format_1.joints import Joint
from weldlife.tables.format_1.record import Numbers, Record, Span, one_of

Accuracy = Literal["draft", "standard", "fine"]
Load = Literal["tension", "bending"]
Supports = Literal["free", "held"]
FrontPoint = Literal["deep", "end"]
Region = Literal["point", "line", "area", "volume"]


class Table(Record):
    format: int
    kind: str
    form: str
    equation: str
    valid_range: dict[str, Span]
    fit_error: dict[str, float]
    mesh_error: dict[str, float] | None
    warnings: tuple[str, ...]
    versions: dict[str, str]


class Series(Record):
    bounds: tuple[Span, ...]
    degrees: tuple[str, ...]
    coefficients: Numbers


class MkSeries(Record):
    parts: dict[
        Literal["deep", "edge", "end", "end_beyond"],
        dict[Literal["log_mk", "bending", "log_plate", "plate_bending"], Series],
    ]


class HanForm(Record):
    coefficients: Numbers
    error: float | None


class MkInputs(Record):
    joints: tuple[Joint, ...]
    varied: tuple[str, ...]
    loads: tuple[Load, ...]
    a_over_t: Numbers
    a_over_c: Numbers
    accuracy: Accuracy
    poisson_ratio: float
    supports: Supports
    end_window: float


class MkPoint(Record):
    """Each y lists tension, and then bending if it was solved."""

    joint: int
    a_over_t: float
    a_over_c: float
    y: dict[FrontPoint, tuple[float] | tuple[float, float]]
    plate_y: dict[FrontPoint, tuple[float] | tuple[float, float]]


class MkTable(Table):
    coefficients: MkSeries
    paper_form: dict[Load, dict[FrontPoint, HanForm]]
    inputs: MkInputs
    points: tuple[MkPoint, ...]


class InteractionFit(Record):
    series: Series


class PairInputs(Record):
    joint: Joint
    a_over_t: Numbers
    a_over_c: Numbers
    gap_over_c: Numbers
    accuracy: Accuracy
    poisson_ratio: float
    end_window: float


class PairPoint(Record):
    a_over_t: float
    a_over_c: float
    gap_over_c: float
    inner: float
    deep: float
    outer: float


class InteractionTable(Table):
    coefficients: InteractionFit
    inputs: PairInputs
    points: tuple[PairPoint, ...]


class RambergOsgood(Record):
    youngs_modulus: float
    yield_strength: float
    alpha: float
    n: float


class HardeningTrend(Record):
    n_slope: float
    n_intercept: float
    alpha_factor: float
    alpha_exponent: float
    youngs_modulus: float
    yield_range: Span


class FlowCurve(Record):
    youngs_modulus: float
    yield_strength: float
    strain: Numbers
    stress: Numbers


class RambergOsgoodTable(Table):
    coefficients: RambergOsgood | HardeningTrend
    inputs: dict[str, Any]
    points: FlowCurve


class EtaFit(Record):
    valid_range: dict[str, Span]
    degrees: tuple[tuple[int, int, int, int], ...]
    coefficients: Numbers


class Specimen(Record):
    type: Literal["compact_tension", "single_edge_bend"]
    width: float
    thickness: float
    side_grooves: float


class EtaInputs(Record):
    specimen: Specimen
    model: Literal["plane_strain", "plane_stress", "3d"]
    accuracy: Accuracy
    displacement_over_w: Span
    youngs_modulus: float
    poisson_ratio: float
    a_over_w: Numbers
    weld_mismatch: Numbers
    haz_mismatch: Numbers
    weld_width: Numbers
    haz_width: float
    hardening: HardeningTrend
    base: RambergOsgood
    weld: RambergOsgood | None
    haz: RambergOsgood | None
    second_base: RambergOsgood | None
    second_haz: RambergOsgood | None


class EtaTable(Table):
    """Each of `failed` is a/W, the weld's mismatch, the HAZ's mismatch and the weld's width."""

    coefficients: dict[Literal["load_line", "mouth"], EtaFit]
    inputs: EtaInputs
    mesh_check: str
    points: tuple[dict[str, float], ...]
    failed: tuple[tuple[float, float, float, float], ...]


class NotchCurve(Record):
    coefficients: Numbers
    shortest: float
    longest: float
    fit_error: float
    peak: float | None


class Material(Record):
    youngs_modulus: float
    poisson_ratio: float
    yield_strength: float | None
    tensile_strength: float | None


class NotchSettings(Record):
    model: Literal["3d", "plane_strain"]
    loads: tuple[Load, ...]
    distances: Numbers
    supports: Supports
    sides: Supports
    accuracy: Accuracy


class NotchInputs(Record):
    joint: Joint
    material: Material
    settings: NotchSettings


class NotchPoint(Record):
    load: str
    method: Region | Literal["peak"]
    distance: float
    factor: float
    position: float
    mesh_error: float | None


class NotchTable(Table):
    coefficients: dict[str, dict[Region, NotchCurve]]
    peaks: dict[str, float | None]
    inputs: NotchInputs
    points: tuple[NotchPoint, ...]


class GrowthLaw(Record):
    units: Literal["m", "mm"]
    k_units: Literal["MPa_m", "N_mm"]


class PowerLaw(Record):
    c: float
    m: float


class Paris(GrowthLaw):
    type: Literal["paris"]
    c: float
    m: float
    threshold: float
    lower_stage: PowerLaw | None
    surface: PowerLaw | None
    closure: Literal["none", "katoh", "tensile_part"]


class ThreeRegime(GrowthLaw):
    type: Literal["three_regime"]
    alpha: float
    beta: float
    gamma: float
    delta: float
    threshold: float
    critical: float


if TYPE_CHECKING:
    AnyLaw = Record
else:
    AnyLaw = one_of({"paris": Paris, "three_regime": ThreeRegime})


class GrowthTable(Table):
    """Each point is its specimen, ΔK in MPa√m, R, da/dN in mm/cycle, and its cycles."""

    coefficients: AnyLaw
    standard_errors: dict[str, float | None]
    undetermined: dict[str, str]
    specimen_sd: float | None
    rate_factor: float
    inputs: dict[str, Any]
    points: tuple[tuple[str, float, float, float, float], ...]


TABLES: dict[str, type[Table]] = {
    "mk": MkTable,
    "interaction": InteractionTable,
    "ramberg_osgood": RambergOsgoodTable,
    "eta": EtaTable,
    "notch": NotchTable,
    "growth_laws": GrowthTable,
}
