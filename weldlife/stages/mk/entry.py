"""An entry of `mk`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fem.loads import LoadName, Supports, loads_under
from weldlife.stages.cracks.entry import Axis, CrackSweep, Listed

FLATTEST, SLIMMEST = 0.02, 2.5


class MkEntry(CrackSweep):
    """Mk of a joint over a grid of cracks, and its fit."""

    a_over_c: Axis[Annotated[float, Field(ge=0, le=SLIMMEST)]] = Field(
        description=f"Depths over half-length, {FLATTEST} to {SLIMMEST}; 0 is the edge crack"
    )
    loads: Listed[LoadName] = Field(("tension",), description="The loads to list in the results")
    supports: Supports = Field(
        "free", description="held keeps the joint's underside flat, against bending"
    )

    @model_validator(mode="after")
    def _goes_together(self) -> Self:
        if any(0 < shape < FLATTEST for shape in self.a_over_c):
            raise ValueError(f"a_over_c must be at least {FLATTEST}, or 0 for the edge crack")
        if not set(self.loads) <= set(loads_under(self.supports)):
            raise ValueError("loads cannot include bending when supports is held against bending")
        return self
