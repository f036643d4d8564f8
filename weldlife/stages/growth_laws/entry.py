"""An entry of `growth_laws`: a law's constants, or the tests to fit them to."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, Field, Tag

from fitting.growth import AnyGrowthLaw
from fitting.growth_forms import ParisFit, ThreeRegimeFit
from fitting.values import Value
from weldlife.stages.growth_laws.records import GrowthRecord


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


class Tests(Value):
    data: Annotated[
        tuple[GrowthRecord, ...],
        Field(min_length=1, max_length=1000, description="The records to fit: one file or a list"),
        BeforeValidator(_as_list, json_schema_input_type=GrowthRecord | list[GrowthRecord]),
    ]


class ParisFromTests(Tests, ParisFit):
    """Paris's law, fitted."""


class ThreeRegimeFromTests(Tests, ThreeRegimeFit):
    """The three-regime law, fitted."""


FromTests = Annotated[ParisFromTests | ThreeRegimeFromTests, Field(discriminator="type")]


def _origin(given: Any) -> str:
    has_data = "data" in given if isinstance(given, dict) else isinstance(given, Tests)
    return "from tests" if has_data else "from constants"


LawEntry = Annotated[
    Annotated[AnyGrowthLaw, Tag("from constants")] | Annotated[FromTests, Tag("from tests")],
    Discriminator(_origin),
]
