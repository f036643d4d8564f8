"""The one loading model: a spectrum of nominal stress cycles that repeats until failure."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from fitting.values import Flags, Floats
from life.loads.depth import LoadProfiles

# Loads have the names of the load cases that tables are solved under.
MEMBRANE = "tension"
BENDING = "bending"  # the stress on the cracked face, tension positive
GLOBAL_BENDING = "global_bending"  # of a pipe, at its outer crown; only a load that has it lists it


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

    def __add__(self, other: "Turns") -> "Turns":
        return Turns(self.peak + other.peak, self.valley + other.valley)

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
    profiles: LoadProfiles = field(default_factory=LoadProfiles)

    @property
    def membrane(self) -> Turns:
        return self.stresses[MEMBRANE]

    @property
    def bending(self) -> Turns:
        return self.stresses[BENDING]

    @property
    def global_bending(self) -> Turns:
        return self.stresses.get(GLOBAL_BENDING) or self.membrane.scaled(0.0)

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

    @cached_property
    def linearised(self) -> "Spectrum":
        """As the section feels it: each profile is replaced by its membrane and bending parts."""
        if not self.profiles:
            return self
        none = self.membrane.scaled(0.0)
        stresses = {
            load: none if load in self.profiles.by_load else turns
            for load, turns in self.stresses.items()
        }
        acting = [(each, self.stresses[load]) for load, each in self.profiles.by_load.items()]
        if self.profiles.fixed:
            always = np.ones(len(self.counts))
            acting.append((self.profiles.fixed, Turns(always, always)))
        for profile, turns in acting:
            membrane, bending = profile.linearised
            stresses[MEMBRANE] += turns.scaled(membrane)
            stresses[BENDING] += turns.scaled(bending)
        return Spectrum(stresses, self.counts, self.ordered)

    def levels_at(self, depths: Floats, thickness: float) -> Floats:
        """(depths, levels): the stress at each of the `Turns.levels`, but for a toe's own peak."""
        fixed = self.profiles.fixed
        stress = fixed.at(depths)[:, None] if fixed else np.zeros((len(depths), 1))
        for load in self.loads:
            profile = self.profiles.by_load.get(load)
            shape = profile.at(depths) if profile else nominal_stress(load, depths / thickness)
            stress = stress + np.outer(shape, self.stresses[load].levels)
        return stress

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
        linear = self.linearised
        membrane, bending = np.abs(linear.membrane.levels), np.abs(linear.bending.levels)
        return float(
            (membrane_share * membrane + bending + np.abs(self.global_bending.levels)).max()
        )

    def with_secondary_bending(self, share: float) -> "Spectrum":
        """With the bending that a misalignment adds to each unit of tension. A profile has it."""
        if MEMBRANE in self.profiles.by_load:
            return self
        linear = self.linearised
        bending = linear.bending + self.membrane.scaled(share)
        return replace(linear, stresses={**linear.stresses, BENDING: bending})

    def with_greatest_range(self, stress_range: float) -> "Spectrum":
        """Every stress scaled alike, but for a fixed profile."""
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
        return Spectrum(stresses, self.counts[classes], profiles=self.profiles)


def section_stress(membrane: Floats, bending: Floats) -> Floats:
    """(Pb + √(Pb² + 9 Pm²))/3. A rectangular section collapses when this reaches yield."""
    return (np.abs(bending) + np.sqrt(bending * bending + 9 * membrane * membrane)) / 3


def nominal_stress(load: str, depth_over_t: Floats) -> Floats:
    """For 1 MPa of a load, in a plain plate."""
    return 1 - 2 * depth_over_t if load == BENDING else np.ones(depth_over_t.shape)
