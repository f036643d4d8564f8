"""The one loading model: a spectrum of nominal stress cycles that repeats until failure."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from fitting.values import Flags, Floats

# Loads have the names of the load cases that tables are solved under.
MEMBRANE = "tension"
BENDING = "bending"  # the stress on the cracked face, tension positive


@dataclass(frozen=True)
class Turns:
    """A stress in MPa at the two turning points of each class of cycles.

    The points are two moments that all loads share, so a load out of phase is lower at the peak.
    """

    peak: Floats
    valley: Floats

    @property
    def swing(self) -> Floats:
        """The range, negative for a load out of phase."""
        return self.peak - self.valley

    @property
    def ranges(self) -> Floats:
        return np.abs(self.swing)

    @property
    def mean(self) -> Floats:
        return (self.peak + self.valley) / 2

    @cached_property
    def levels(self) -> Floats:
        """Every stress that is turned at: the peaks and the valleys together."""
        return np.concatenate([self.peak, self.valley])

    def scaled(self, factor: Floats | float) -> "Turns":
        return Turns(factor * self.peak, factor * self.valley)

    def __getitem__(self, classes: Any) -> "Turns":
        return Turns(self.peak[classes], self.valley[classes])


@dataclass(frozen=True)
class Spectrum:
    """Classes of cycles. A record without cycles has one class, which holds its static stress."""

    stresses: Mapping[str, Turns]
    """By load."""
    counts: Floats
    """Each class's cycles in one pass."""
    ordered: bool = False
    """Whether the classes are applied one after the other, as blocks are."""

    @property
    def membrane(self) -> Turns:
        return self.stresses[MEMBRANE]

    @property
    def bending(self) -> Turns:
        return self.stresses[BENDING]

    @cached_property
    def loads(self) -> tuple[str, ...]:
        """Those that K is needed for. Membrane stress always is: residual stress goes by its K."""
        stresses = self.stresses.items()
        return tuple(load for load, turns in stresses if load == MEMBRANE or turns.levels.any())

    @property
    def has_bending(self) -> bool:
        return BENDING in self.loads

    @cached_property
    def cycles(self) -> float:
        """Cycles in one pass."""
        return float(self.counts.sum())

    @cached_property
    def shares(self) -> Floats:
        """Each class's part of all cycles."""
        return self.counts / (self.cycles or 1.0)

    @cached_property
    def surface(self) -> Turns:
        """The stress on the cracked face under all the loads."""
        return Turns(
            peak=np.sum([turns.peak for turns in self.stresses.values()], axis=0),
            valley=np.sum([turns.valley for turns in self.stresses.values()], axis=0),
        )

    @property
    def ranges(self) -> Floats:
        """The range of the surface stress in each class."""
        return self.surface.ranges

    @property
    def is_constant_amplitude(self) -> bool:
        cycling = self[self._is_cycling]
        return all(np.unique(turns.ranges).size <= 1 for turns in cycling.stresses.values())

    @property
    def _is_cycling(self) -> Flags:
        """For each class, whether any stress changes in it."""
        return np.any([turns.ranges > 0 for turns in self.stresses.values()], axis=0)

    @property
    def has_compressive_cycles(self) -> bool:
        """Whether the surface stays in compression throughout some cycle."""
        greatest = np.maximum(self.surface.peak, self.surface.valley)
        return bool((greatest[self._is_cycling] <= 0).any())

    @property
    def bending_opposes_membrane(self) -> bool:
        """Whether in some cycle one falls as the other rises."""
        return bool((self.membrane.swing * self.bending.swing < 0).any())

    def greatest_stress(self, membrane_share: float = 1.0) -> float:
        """The greatest magnitude on either face of a plate with this share of the membrane load."""
        membrane, bending = np.abs(self.membrane.levels), np.abs(self.bending.levels)
        return float((membrane_share * membrane + bending).max())

    def with_greatest_range(self, stress_range: float) -> "Spectrum":
        """Every stress scaled alike."""
        if not self.ranges.any():
            raise ValueError("a load with no range on the surface cannot be scaled to a range")
        factor = stress_range / self.ranges.max()
        scaled = {load: turns.scaled(factor) for load, turns in self.stresses.items()}
        return replace(self, stresses=scaled)

    def on_back_face(self) -> "Spectrum":
        """The same cycles as the plate's other face feels them."""
        return replace(self, stresses={**self.stresses, BENDING: self.bending.scaled(-1)})

    def __getitem__(self, classes: Any) -> "Spectrum":
        stresses = {load: turns[classes] for load, turns in self.stresses.items()}
        return Spectrum(stresses, self.counts[classes])
