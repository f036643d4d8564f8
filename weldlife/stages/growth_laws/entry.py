"""An entry of `growth_laws`: a law's constants, or the tests to fit them to."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from fem.plastic.specimens import FatigueCompactTension
from fitting.growth import AnyGrowthLaw
from fitting.growth_forms import ParisFit, ThreeRegimeFit
from fitting.records.growth import Reduction
from fitting.values import Value
from life.intensity.panels import CentreCrack, EdgeCrack
from weldlife.files.sheets import Dimension, Quantity, SheetSource

# The keys of `columns` and `units`, with the headers that are recognised.
K_RANGE = Quantity("k_range", Dimension.STRESS_INTENSITY, ("delta K", "dK", "K range"))
RATE = Quantity(
    "rate", Dimension.GROWTH_RATE, ("da/dN", "dadN", "growth rate", "crack growth rate")
)
CRACK = Quantity(
    "crack",
    Dimension.LENGTH,
    (
        "a",
        "crack length",
        "crack size",
        "half length",
        "Risslänge",
        "longueur de fissure",
        "균열 길이",
    ),
)
TIP_TO_TIP = Quantity("total_length", Dimension.LENGTH, ("2a",))
CYCLES = Quantity(
    "cycles",
    Dimension.CYCLES,
    (
        "N",
        "cycle",
        "number of cycles",
        "cycle count",
        "Zyklen",
        "Lastwechsel",
        "nombre de cycles",
        "반복수",
    ),
)
RATIO = Quantity(
    "ratio",
    aliases=(
        "R",
        "stress ratio",
        "load ratio",
        "R ratio",
        "Spannungsverhältnis",
        "rapport de charge",
        "응력비",
    ),
)
STRESS_RANGE = Quantity("stress_range", Dimension.STRESS, ("delta sigma", "delta S"))
FORCE_RANGE = Quantity("force_range", Dimension.FORCE, ("delta P", "delta F", "load range"))
SPECIMEN = Quantity(
    "specimen",
    aliases=("specimen id", "panel", "sample", "test", "id", "Probe", "éprouvette", "시편"),
)
QUANTITIES = (K_RANGE, RATE, CRACK, TIP_TO_TIP, CYCLES, RATIO, STRESS_RANGE, FORCE_RANGE, SPECIMEN)


GrowthSpecimen = Annotated[
    CentreCrack | EdgeCrack | FatigueCompactTension, Field(discriminator="type")
]


class GrowthRecord(SheetSource):
    """One file of tests.

    It has `k_range` and `rate`, or `crack` and `cycles`, with an optional `specimen` column. Or it
    has one of `crack` and `cycles`, and a column of the other for each specimen. Or it has
    one of `k_range` and `rate`, and a column of the other for each stress ratio.
    """

    specimen: GrowthSpecimen | None = Field(
        None, description="Its shape, to turn crack sizes into ΔK"
    )
    stress_range: float | None = Field(None, gt=0, description="Gross, MPa; or a column")
    force_range: float | None = Field(None, gt=0, description="N; or a column")
    ratio: float | None = Field(None, lt=1, description="The stress ratio R; or a column")
    negative_ratio_range: Literal["whole", "tensile_part"] | None = Field(
        None,
        description="What ΔK or the load's range means where R < 0: whole, or tensile_part for "
        "the greatest value, as ASTM E647 reports it; whole, with a warning, if left out",
    )
    reduction: Reduction = Field(
        "secant", description="ASTM E647's secant method, or its seven-point polynomial"
    )
    specimens: tuple[str | int, ...] | None = Field(
        None, min_length=1, description="The names of the specimens to use; all if left out"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.check_names(*QUANTITIES)
        if self.stress_range and self.force_range:
            raise ValueError("give stress_range or force_range, not both")
        return self


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


class GrowthTests(Value):
    data: Annotated[
        tuple[GrowthRecord, ...],
        Field(min_length=1, max_length=1000, description="The records to fit: one file or a list"),
        BeforeValidator(_as_list, json_schema_input_type=GrowthRecord | list[GrowthRecord]),
    ]


class ParisFromTests(GrowthTests, ParisFit):
    """Paris's law, fitted."""


class ThreeRegimeFromTests(GrowthTests, ThreeRegimeFit):
    """The three-regime law, fitted."""


FromTests = Annotated[ParisFromTests | ThreeRegimeFromTests, Field(discriminator="type")]


def _origin(given: Any) -> str:
    has_data = "data" in given if isinstance(given, dict) else isinstance(given, GrowthTests)
    return "from tests" if has_data else "from constants"


LawEntry = Annotated[
    Annotated[AnyGrowthLaw, Tag("from constants")] | Annotated[FromTests, Tag("from tests")],
    Discriminator(_origin),
]
