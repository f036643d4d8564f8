"""A section under its load: from K along some fronts to their rates, and to the limits."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fitting.values import Flags, Floats
from life.diagram.placing import Demand
from life.excursions import Excursion
from life.growth.free.cracks import Cracks
from life.growth.free.flaws import FreeFlaws, Fronts
from life.growth.free.stresses import (
    FIXED,
    RESIDUAL,
    UNIFORM,
    FaceStress,
    of_residual,
    through_depth,
)
from life.growth.resistance import Resistance
from life.intensity.drive import Drive, Intensity, UnitK
from life.limits import NetSection, PipeSection, Severity, margins_to, size_limits
from life.loads.residual import ResidualStress
from life.loads.spectrum import Spectrum

Solve = Callable[[Cracks], UnitK]
"""K at every station, by load and by stress on the faces. It raises a RuntimeError if it fails."""

BREAKTHROUGH = 0.95  # of the wall. The rest is hard to mesh, and leaving it out is safe
FASTEST = 10.0  # mm/cycle, in place of a law's infinite rate
STEEPEST = 12.0  # slope of a law that is damped in full; a threshold's is infinite
NOTABLE = 0.1  # of the growth, that must lie outside a law's range for that to count
PROBE = 1.05  # the factor on K by which a law's slope is measured


@dataclass(frozen=True, eq=False)
class Solved:
    """Cracks, and what their K does to them. Arrays have a value for each station."""

    cracks: Cracks
    k: UnitK
    k_range: Floats
    k_max: Floats
    """Both of the load's greatest cycle, MPa√m."""
    rates: Floats
    """mm/cycle, as a mean over the spectrum."""
    slopes: Floats
    """d ln(rate)/d ln K."""
    margins: dict[str, float]
    """By the limit's name; positive until it is met."""
    excursions: tuple[Excursion, ...]

    @property
    def area_rate(self) -> float:
        """mm²/cycle."""
        return float(self.rates @ self.cracks.lengths)


@dataclass(frozen=True, kw_only=True)
class FreePart:
    """All that decides a life, apart from the initial cracks and their K."""

    load: Spectrum
    resistance: Resistance
    residual: ResidualStress | None = None
    """It acts on all of the cracks' faces, and is never released."""
    width: float = 0.0
    """Of the plate, mm. Only residual stress needs it."""
    final_depth: float = np.inf
    """The height of a crack through the wall at which the life ends."""
    thinning: float = 1.0
    """The thickness over the wall that grinding has left."""

    @cached_property
    def at_peaks(self) -> tuple[FreeFlaws, ...]:
        """As for a `CrackedPart`."""
        limit = self.resistance.diagram
        return tuple(
            FreeFlaws(name=f"peak_{n}", plate_width=self.width, thinning=self.thinning, **peak)
            for n, peak in enumerate(limit.peaks(self.load, self.residual) if limit else [])
        )

    @cached_property
    def face_stresses(self) -> dict[str, FaceStress]:
        """Those whose K a solve must give, by name."""
        profiles, residual = self.load.profiles, self.residual_left
        stresses = {_profile_name(load): through_depth(of) for load, of in profiles.by_load.items()}
        if profiles.fixed:
            stresses[FIXED] = through_depth(profiles.fixed)
        if residual and not residual.is_uniform:
            stresses[RESIDUAL] = residual
        for flawed in self.at_peaks:
            stresses |= flawed.face_stresses
        return stresses

    @cached_property
    def residual_left(self) -> FaceStress | None:
        """As the extremes of the whole load leave it."""
        if not self.residual:
            return None
        positions = self.residual.positions(self.width)
        stresses = self.residual.relaxed(positions, self.load, self.resistance.strengths)
        return of_residual(self.residual, positions, stresses)

    def greatest_height(self, cracks: Cracks) -> float:
        return min(self.final_depth, BREAKTHROUGH * cracks.section.wall)

    def solved(self, cracks: Cracks, k: UnitK, block: Spectrum | None = None) -> Solved:
        """Under the whole load, or under one block of it."""
        spectrum = block or self.load
        drive = self._intensity(k).drive(spectrum)
        rates, excursions = self._rates(cracks, drive, spectrum)
        faster, _ = self._rates(cracks, Drive(PROBE * drive.k_range, PROBE * drive.k_max), spectrum)
        gain = np.divide(faster, rates, out=np.ones_like(rates), where=rates > 0)
        slopes = np.clip(np.log(np.maximum(gain, 1)) / np.log(PROBE), 1, STEEPEST)
        k_range, k_max = drive.k_range.max(axis=1), drive.k_max.max(axis=1)
        margins = self._margins(cracks, k, k_max, spectrum)
        return Solved(cracks, k, k_range, k_max, rates, slopes, margins, excursions)

    def demands(self, cracks: Cracks, k: UnitK) -> list[Demand]:
        """At each peak, as a batch of one."""
        if not self.at_peaks:
            return []
        counts = ~are_joining(cracks)
        pipe = _pipe_section(cracks, self.thinning) if cracks.section.curvature else None
        fronts = Fronts(cracks, k, counts if counts.any() else ~counts, pipe)
        return [flawed.demand(fronts) for flawed in self.at_peaks]

    def _intensity(self, k: UnitK) -> Intensity:
        unit = {load: k.get(_profile_name(load), k[load]) for load in self.load.loads}
        standing = [k[FIXED]] if self.load.profiles.fixed else []
        if left := self.residual_left:
            standing.append(left.stresses[0] * k[UNIFORM] if left.is_uniform else k[RESIDUAL])
        return Intensity(unit, np.sum(standing, axis=0) if standing else None)

    def _rates(
        self, cracks: Cracks, drive: Drive, spectrum: Spectrum
    ) -> tuple[Floats, tuple[Excursion, ...]]:
        """A law's own constants for the surface count as far as an open front runs along it."""
        inward, outside = self.resistance.rates({"front": drive}, spectrum)
        sideways, _ = self.resistance.rates({"front": drive}, spectrum, along_surface=True)
        is_open = cracks.at_stations([not front.is_closed for front in cracks.fronts])
        share = cracks.normals[:, 0] ** 2 * is_open
        deep, long = (np.fmin(rates["front"], FASTEST) for rates in (inward, sideways))
        rates = deep + share * (long - deep)

        weights = cracks.lengths * (rates if rates.any() else 1.0)
        made = [each for each, on in outside.items() if np.average(on, weights=weights) > NOTABLE]
        along = cracks.stations[:, :1]
        if self.residual and self.residual.is_unknown_on(along, along).any():
            made.append(Excursion("beyond_measured_residual"))
        return rates, tuple(made)

    def _margins(
        self, cracks: Cracks, k: UnitK, k_max: Floats, spectrum: Spectrum
    ) -> dict[str, float]:
        # K is unbounded where two cracks meet. What it breaks is the gap, and not the part.
        counts = ~are_joining(cracks)
        greatest = k_max[counts].max() if counts.any() else k_max.min()
        size = np.array([cracks.height])
        section, demands = _net_section(cracks, self.thinning), self.demands(cracks, k)
        severity = Severity(spectrum, size, np.array([greatest]), section, demands)
        limits = size_limits(self.final_depth, BREAKTHROUGH * cracks.section.wall)
        margins = margins_to(limits + self.resistance.limits, severity)
        return {name: float(margin[0]) for name, margin in margins.items()}


def _profile_name(load: str) -> str:
    return f"{load}_profile"


def are_joining(cracks: Cracks) -> Flags:
    """For each station, whether it is close to another crack, or to a notch that is filling out."""
    from scipy.spatial.distance import cdist

    apart = cdist(cracks.stations, cracks.stations) / cracks.scales[:, None]
    is_other = cracks.owners[:, None] != cracks.owners
    curvatures = np.concatenate([front.curvatures for front in cracks.fronts])
    in_hook = (apart[:, cracks.is_end] < 0.75).any(axis=1)
    in_notch = (curvatures * cracks.scales < -1) & ~in_hook
    return np.asarray(((apart < 0.5) & (is_other | in_notch)).any(axis=1))


def _net_section(cracks: Cracks, thinning: float) -> NetSection | PipeSection:
    """As for a table's cracks: by the area, and off the load's line once a crack spans a plate."""
    section = cracks.section
    if section.curvature:
        return _pipe_section(cracks, thinning)
    cracked = section.true_area(cracks.region) / section.true_area(section.metal)
    uncracked = max(1 - cracked, 1e-3)
    left, _, right, _ = section.metal.bounds
    spans = any(np.allclose(c.span, (left, right)) for c in cracks.each)
    # What is left lies away from the cracks: nearer the front face, if they are at the back.
    shift = cracked / uncracked * (section.metal.centroid.y - cracks.region.centroid.y)
    offset = shift / (thinning * section.wall) if spans else 0.0
    net = np.array([thinning / uncracked])
    return NetSection(membrane=net, bending=net * net, offset=offset)


def _pipe_section(cracks: Cracks, thinning: float) -> PipeSection:
    """All cracks as one of the greatest height, with the area of the rectangles round them."""
    section = cracks.section
    length = sum(crack.height * np.ptp(crack.span) for crack in cracks.each) / cracks.height
    half_angle = min(length * abs(section.curvature) / 2, np.pi)
    _, top, _, bottom = section.metal.bounds
    outer_radius = max(abs(1 / section.curvature - depth) for depth in (top, bottom))
    a_over_t = np.array([cracks.height / section.wall])
    return PipeSection(a_over_t, np.array([half_angle]), 2 * outer_radius / section.wall, thinning)
