"""A life entry with `method: effective_notch_stress`."""

from typing import Literal

from pydantic import Field

from life.notch.notch_stress import NotchStressCurve
from weldlife.stages.life.notch.entry import NotchLifeEntry


class EffectiveNotchStressEntry(NotchLifeEntry):
    """The IIW effective notch stress life: the peak stress at a 1 mm radius, on FAT 225."""

    method: Literal["effective_notch_stress"]
    curve: NotchStressCurve = Field(
        default_factory=NotchStressCurve, description="The S-N curve, if not IIW's for steel"
    )
    damage_sum: float | None = Field(
        None,
        gt=0,
        le=1,
        description="Miner's sum at failure; if left out 1, with a warning at variable amplitude",
    )
    parent_fat: float = Field(
        160.0,
        gt=0,
        description="The parent metal's nominal range at 2e6 cycles, MPa, on a slope of 5; "
        "no cycle's life is longer than on this curve",
    )
