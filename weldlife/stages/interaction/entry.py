"""An entry of `interaction`."""

from typing import Annotated

from pydantic import Field

from weldlife.stages.cracks.entry import Axis, CrackSweep, Depth


class InteractionEntry(CrackSweep):
    """How two equal cracks side by side raise each other's K, and its fit."""

    a_over_t: Axis[Depth] = Field(description="Crack depths over the thickness, 0.001 to 0.9")
    a_over_c: Axis[Annotated[float, Field(ge=0.05, le=2.5)]] = Field(
        description="Depths over half-length, 0.05 to 2.5"
    )
    gap_over_c: Axis[Annotated[float, Field(ge=0.02, le=4)]] = Field(
        (0.1, 0.3, 1.0), description="Gaps between the facing ends over half-length, 0.02 to 4"
    )
