"""The keys that the stages which sweep over cracks have in common."""

from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field

from fem.accuracy import Accuracy
from fem.fracture.fronts import END_WINDOW
from fem.solvers import choice
from fitting.values import Value

T = TypeVar("T")


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _in_order(values: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(sorted(set(values)))


Listed = Annotated[tuple[T, ...], BeforeValidator(_as_list), Field(min_length=1)]
Axis = Annotated[Listed[T], AfterValidator(_in_order)]
Depth = Annotated[float, Field(ge=0.001, le=0.9)]


class CrackSweep(Value):
    joint: str = Field(description="An entry of joints")
    accuracy: Accuracy = Field("standard", description="How fine the meshes are")
    material: str | None = Field(None, description="An entry of materials; only ν matters")
    end_window: float = Field(
        END_WINDOW,
        ge=2,
        le=20,
        description="Parametric angle over which G is averaged at an end, °",
    )
    solver: choice.Solver = Field("fast", description=choice.DESCRIPTION)
    skip_oversize: bool = Field(
        False, description="Leave out a grid's cracks that do not fit the plate, and not refuse"
    )
    skip_failed: bool = Field(
        False, description="Fit without the cases that fail, naming them, and not stop"
    )
