"""A life at a notch: each class of cycles on its own, then Miner's sum."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

import numpy as np

from fitting.values import Flags, Floats
from life.loads.spectrum import Spectrum
from life.miner import spectrum_life

Ranges = Mapping[str, Floats]
"""By load, each class's range in MPa. Ranges of opposite sign are out of phase."""

_NOTABLE_SHARE = 0.01  # of the damage
_MANY_CLASSES = 2000


@dataclass(frozen=True)
class ClassLives:
    """What a method finds for each class of cycles, as if that class acted alone."""

    cycles: Floats
    effective_range: Floats
    distance: Floats
    """The size of the region that the stress is averaged over, mm."""
    outside_curve: Flags
    """Whether Kf was needed beyond the distances of its curve, and so is only a bound."""
    parent_governs: bool = False
    """Whether in some class the plate beside the notch is weaker than the notch."""


def combined(ranges: Ranges) -> Floats:
    """A bound on the range under all the loads together.

    Their greatest stresses lie at different places, so one out of phase relieves no other.
    """
    stacked = np.array(np.broadcast_arrays(*ranges.values()))
    rising, falling = stacked.clip(0).sum(axis=0), (-stacked).clip(0).sum(axis=0)
    return np.maximum(rising, falling)


@dataclass(frozen=True)
class NotchLife:
    spectrum: Spectrum
    ranges: Ranges
    classes: ClassLives
    cycles: float
    """Infinite if no class does any damage."""

    @property
    def damage(self) -> Floats:
        """What each class adds to the damage of a mean cycle."""
        return self.spectrum.shares / self.classes.cycles

    @property
    def damage_shares(self) -> Floats:
        return self.damage / (self.damage.sum() or 1)

    @property
    def worst_class(self) -> int:
        return int(self.damage.argmax())

    @property
    def factor(self) -> float | None:
        """Effective over nominal range in the worst class, if that has a range."""
        nominal = combined(self.ranges)[self.worst_class]
        return self.classes.effective_range[self.worst_class] / nominal if nominal else None

    @property
    def missing_distance(self) -> float | None:
        """The distance beyond the Kf curve that matters most, if the life is only a bound."""
        outside, damage = self.classes.outside_curve, self.damage
        is_minor = damage.any() and damage @ outside <= _NOTABLE_SHARE * damage.sum()
        if is_minor or not outside.any():
            return None
        return float(self.classes.distance[np.argmax(np.where(outside, damage, -1))])

    @property
    def fails_within_curve(self) -> bool:
        """Whether next to none of the damage at failure comes from beyond the Kf curve."""
        if np.isinf(self.cycles):
            return True
        return bool(self.damage @ self.classes.outside_curve * self.cycles < _NOTABLE_SHARE)


@dataclass(frozen=True)
class LoadedNotch:
    lives_at: Callable[[Ranges], ClassLives]
    """The method, on this notch."""
    loads: Collection[str]
    """Those that the notch was solved for. The spectrum may have a range in no other."""
    spectrum: Spectrum
    damage_sum: float = 1.0
    """Miner's sum at failure."""

    def life(self, scale: float = 1.0) -> NotchLife:
        """Under a multiple of the load."""
        stresses = self.spectrum.stresses.items()
        ranges = {load: scale * turns.swing for load, turns in stresses if load in self.loads}
        classes = self.lives_at(ranges)
        cycles = spectrum_life(self.spectrum, self.damage_sum * classes.cycles)
        return NotchLife(self.spectrum, ranges, classes, cycles)

    def sn_curve(self) -> list[tuple[float, NotchLife]]:
        """From half the load to twice it: the multiple, and the life."""
        points = 21 if len(self.spectrum.counts) < _MANY_CLASSES else 5
        return [(scale, self.life(scale)) for scale in np.geomspace(0.5, 2, points)]
