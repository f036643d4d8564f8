"""The assumptions of a patched through crack."""

from collections.abc import Iterator, Sequence

from life.forecast import Forecast
from life.growth.through import ThroughCrack
from life.repair.patches import FittedPatch, patched
from weldlife.stages.life.assumptions import Assumption
from weldlife.stages.life.crack_growth.assumptions import price_of


def of_stack(
    part: ThroughCrack, patches: Sequence[FittedPatch], found: Forecast
) -> Iterator[Assumption]:
    if len(patches) > 1:
        stiffest = max(patches, key=lambda patch: patch.stiffness)
        yield Assumption(
            "patches",
            "every layer of the stack takes its full share of the load",
            "the stiffest layer alone",
            price_of(patched(part, [stiffest]), found),
        )
