"""Loads that are written as numbers: one cycle that repeats, or blocks of equal cycles."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from fitting.values import Floats, Value
from life.loads.spectrum import BENDING, MEMBRANE, Spectrum, Turns


def check_cycle(stress_range: float, bending_range: float, ratio: float) -> None:
    if ratio == 1:
        raise ValueError("ratio 1 is a static load; a cycle needs a ratio other than 1")
    if stress_range == 0 and bending_range <= 0:
        raise ValueError("needs a stress_range or a bending_range above zero")


class Cycle(Value):
    """Membrane and bending stress that rise and fall together."""

    stress_range: float = Field(0.0, ge=0, description="Nominal membrane stress range, MPa")
    bending_range: float = Field(
        0.0,
        description="Nominal bending stress range on the cracked face, MPa; "
        "negative if it falls as the membrane stress rises",
    )
    ratio: float = Field(
        0.0, description="R, least over greatest stress; above 1 for a cycle wholly in compression"
    )

    @model_validator(mode="after")
    def _has_a_range(self) -> Self:
        check_cycle(self.stress_range, self.bending_range, self.ratio)
        return self

    def spectrum(self) -> Spectrum:
        return _spectrum([self], np.ones(1))


class CycleBlock(Cycle):
    """A number of equal cycles."""

    cycles: float = Field(gt=0, description="Cycles in the block")


def block_spectrum(blocks: Sequence[CycleBlock]) -> Spectrum:
    """The blocks in their given order."""
    counts = np.array([block.cycles for block in blocks])
    return replace(_spectrum(blocks, counts), ordered=True)


def _spectrum(cycles: Sequence[Cycle], counts: Floats) -> Spectrum:
    ratio = np.array([cycle.ratio for cycle in cycles])
    of_unit_range = Turns(peak=1 / (1 - ratio), valley=ratio / (1 - ratio))
    stresses = {
        MEMBRANE: of_unit_range.scaled(np.array([cycle.stress_range for cycle in cycles])),
        BENDING: of_unit_range.scaled(np.array([cycle.bending_range for cycle in cycles])),
    }
    return Spectrum(stresses, counts)
