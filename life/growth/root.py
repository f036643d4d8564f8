"""Cracks from a weld's root, on a path that was solved beforehand."""

from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Any, NamedTuple

import numpy as np

from fitting.root import AlongPath, RootCurves
from fitting.values import Floats
from life.assessment.root import RootFlaws
from life.cracks import RootGrowth
from life.excursions import Excursions
from life.growth.integrator import Growth, Indices, Stepping
from life.growth.lives import Lives, grow
from life.growth.part import CrackedPart
from life.intensity.drive import Drive, Intensity, root_pi_a
from life.limits import Limit, Severity, SizeLimit, Throats, margins_to, size_limits
from life.loads.spectrum import MEMBRANE, Spectrum


class RootHistory(NamedTuple):
    """At each length. ΔK and Reff are those of the greatest cycle at the fastest tip."""

    k_range: Floats
    k_max: Floats
    k_residual: Floats
    effective_ratio: Floats
    rate: Floats
    ligament_stress: Floats


@dataclass(frozen=True, kw_only=True)
class RootCrack(CrackedPart[RootGrowth]):
    """The path sets how the tips grow together, and the fastest of them sets the pace."""

    stepping = Stepping(tolerance=2e-5, largest=0.05)

    curves: RootCurves
    final_growth: float = inf
    faces_touch: bool = False

    @property
    def width(self) -> float:
        return self.curves.width

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        end = self.curves.length
        if self.curves.reaches_surface:
            return size_limits(self.final_growth, end) + self.resistance.limits
        return (SizeLimit(min(self.final_growth, end)), *self.resistance.limits)

    @property
    def throat_range(self) -> float:
        """The load's greatest range of the mean stress on a throat as welded, normal and shear."""
        along = self.curves.at(np.array([self.curves.start]))
        swings = {load: self.load.stresses[load].swing for load in self.load.loads}
        normal, shear = Throats(along.normal, along.shear).stresses(swings)
        return float(np.hypot(normal, shear).max())

    def life(self) -> Lives[RootGrowth]:
        """From the path's start, as a batch of one."""
        return grow(self, [RootGrowth.of(self.curves.start)])

    def growth(self, state: RootGrowth, parts: Indices, spectrum: Spectrum) -> Growth[RootGrowth]:
        along = self.curves.at(state.grown)
        drives = self._intensity(state.grown, along, self._worst_residual).drive(spectrum)
        _, rate, excursions = self._fastest(drives, spectrum)
        throats = Throats(along.normal, along.shear)
        k_max = drives.k_max.max(axis=(1, 2))
        severity = Severity(spectrum, state.grown, k_max, throats, self.demands(state))
        return Growth(RootGrowth.of(rate), margins_to(self.limits, severity), excursions)

    def flawed(self, **shared: Any) -> RootFlaws:
        def intensity(grown: Floats) -> Intensity:
            return self._intensity(grown, self.curves.at(grown), residual_stress=1.0)

        return RootFlaws(curves=self.curves, intensity=intensity, **shared)

    def history(self, grown: Floats) -> RootHistory:
        along, steps = self.curves.at(grown), np.arange(len(grown))
        intensity = self._intensity(grown, along, self._worst_residual)
        drives = intensity.drive(self.load)
        tip, rate, _ = self._fastest(drives, self.load)
        greatest = drives[steps, tip].greatest_cycle()
        assert intensity.residual is not None
        return RootHistory(
            k_range=greatest.k_range,
            k_max=drives.k_max.max(axis=(1, 2)),
            k_residual=intensity.residual[steps, tip],
            effective_ratio=greatest.ratio,
            rate=rate,
            ligament_stress=Throats(along.normal, along.shear).reference_stress(self.load),
        )

    def _intensity(self, grown: Floats, along: AlongPath, residual_stress: float) -> Intensity:
        """With arrays (parts, tips).

        Residual stress balances within the weld, so it acts on the cracked metal near the tip
        alone. In a joint that carries load it is taken, as codes do, as a membrane stress.
        """
        # The path is that of faces kept apart, so no relief is taken from their contact.
        factor = np.maximum(along.touching, 1) if self.faces_touch else 1.0
        local = root_pi_a(self.curves.stressed_length + np.maximum(grown, 0))[:, None]
        residual = residual_stress * np.maximum(local, along.k[MEMBRANE])
        return Intensity({load: factor * k for load, k in along.k.items()}, residual)

    @cached_property
    def _worst_residual(self) -> float:
        """A section stands for the whole weld, so it has the greatest tension along it."""
        if not self.residual:
            return 0.0
        return float(self.residual_stress(self.residual.positions(self.width)).max())

    def _fastest(self, drives: Drive, spectrum: Spectrum) -> tuple[Indices, Floats, Excursions]:
        """Each part's fastest tip, with its rate and excursions. At rest, that of greatest ΔK."""
        parts, tips, classes = drives.k_range.shape
        each = Drive(drives.k_range.reshape(-1, classes), drives.k_max.reshape(-1, classes))
        rates, excursions = self.resistance.rates({"tip": each}, spectrum)
        rate = rates["tip"].reshape(parts, tips)
        by_range = drives.k_range.max(axis=2).argmax(axis=1)
        tip = np.where(rate.any(axis=1), rate.argmax(axis=1), by_range)
        rows = np.arange(parts) * tips + tip
        return tip, rates["tip"][rows], {name: on[rows] for name, on in excursions.items()}


def bending_shares(spectrum: Spectrum) -> tuple[Floats, Floats]:
    """Each class's bending range over its two ranges' sum, and its part in the growth.

    The share is negative where bending falls as membrane stress rises. Bending alone has the sign
    of its mean.
    """
    membrane, bending = spectrum.membrane, spectrum.bending
    total = membrane.ranges + bending.ranges
    alone = np.where(bending.mean < 0, -1.0, 1.0)
    signs = np.where(membrane.ranges > 0, np.sign(membrane.swing * bending.swing), alone)
    weights = spectrum.counts * total**3
    return signs * bending.ranges / np.where(total > 0, total, 1), weights / (weights.sum() or 1)
