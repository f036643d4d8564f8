"""A life at a notch: each class of cycles on its own, then Miner's sum."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fitting.values import Flags, Floats

Ranges = Mapping[str, Floats]
"""By load, each class's range in MPa. Ranges of opposite sign are out of phase."""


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
