"""How the metal resists a crack: its mean growth rate under a spectrum, and its limits.

Each cycle grows the crack as it would at constant amplitude: load interaction is not modelled.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from fitting.growth import GrowthLaw
from fitting.values import Flags, Floats
from life.excursions import Excursion, Excursions
from life.intensity.drive import Drive
from life.limits import DiagramLimit, Limit, NetSectionYield, Toughness
from life.loads.residual import Strengths
from life.loads.spectrum import Spectrum

_ANY_RATIO = (-inf, 1.0)
_RATIO_SLACK, _K_RANGE_SLACK = 0.02, 0.03
_NOTABLE_SHARE = 0.1  # of a point's growth


@dataclass(frozen=True)
class Resistance:
    """An infinite toughness or yield strength is not checked."""

    law: GrowthLaw
    toughness: float = inf
    """MPa√m."""
    yield_strength: float = inf
    """MPa."""
    tested_ratios: tuple[float, float] | None = None
    tested_k_ranges: tuple[float, float] | None = None
    """What a fitted law's data cover."""
    tensile_strength: float | None = None
    diagram: DiagramLimit | None = None
    """It takes the place of the separate limits of toughness and yield."""

    @property
    def strengths(self) -> Strengths:
        return Strengths(self.yield_strength, self.tensile_strength)

    @property
    def k_at_fracture(self) -> float:
        return min(self.toughness, self.law.fracture_limit)

    @property
    def limits(self) -> tuple[Limit, ...]:
        """Those that the metal sets for a crack of any kind."""
        limits: list[Limit] = []
        if self.diagram:
            pole = self.law.fracture_limit
            return (self.diagram, Toughness(pole)) if pole < inf else (self.diagram,)
        if self.k_at_fracture < inf:
            limits.append(Toughness(self.k_at_fracture))
        if self.yield_strength < inf:
            limits.append(NetSectionYield(self.yield_strength))
        return tuple(limits)

    def rates(
        self, drives: Mapping[str, Drive], spectrum: Spectrum, along_surface: bool = False
    ) -> tuple[dict[str, Floats], Excursions]:
        """The mean rate in mm/cycle at each of these points, and the parts' excursions."""
        k_range = np.stack([drive.k_range for drive in drives.values()], axis=1)
        k_max = np.stack([drive.k_max for drive in drives.values()], axis=1)
        opens = (k_max > 1e-9 * k_range) & (k_range > 1e-9 * k_max)
        ratio = np.where(opens, 1 - k_range / np.where(opens, k_max, 1.0), 0.0)
        law = self._surface_law if along_surface else self.law
        rates = law.rate(k_range, ratio)
        if not law.grows_in_compression:
            rates = rates * opens
        mean = rates @ spectrum.shares

        excursions = {}
        for excursion, outside in self._outside_law(k_range, ratio).items():
            # Growth is in doubt if much of it comes from outside the law's range. Standstill is
            # in doubt if any cycle that opens the crack does.
            rests_on_it = (rates * outside) @ spectrum.shares > _NOTABLE_SHARE * mean
            doubted, still = _anywhere_in_part(rests_on_it), ~_anywhere_in_part(mean > 0)
            if still.any():
                doubted[still] = _anywhere_in_part(outside & opens)[still]
            excursions[excursion] = doubted
        return {point: mean[:, index] for index, point in enumerate(drives)}, excursions

    @cached_property
    def _surface_law(self) -> GrowthLaw:
        return self.law.along_surface()

    def _outside_law(self, k_range: Floats, ratio: Floats) -> Excursions:
        """For each cycle at each point."""
        found = {}
        low, high = self.tested_ratios or self.law.ratio_range
        if (low, high) != _ANY_RATIO:
            outside = (ratio < low - _RATIO_SLACK) | (ratio > high + _RATIO_SLACK)
            found[Excursion("ratio_outside_law", low, high)] = outside
        if self.tested_k_ranges:
            low, high = self.tested_k_ranges
            least, most = (1 - _K_RANGE_SLACK) * low, (1 + _K_RANGE_SLACK) * high
            outside = (k_range < least) | (k_range > most)
            found[Excursion("k_range_outside_tests", low, high)] = outside
        return found


def _anywhere_in_part(flags: Flags) -> Flags:
    """From (parts, ...) to (parts,)."""
    return np.any(flags.reshape(len(flags), -1), axis=1)
