"""A buried flaw that grows at its tips and ends, and goes on as a surface crack once it opens."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from fitting.buried import BURIED, END, FROM_ABOVE, FROM_BELOW, LOWER, UPPER, Kind, Tip
from fitting.values import Floats
from life.assessment.buried import BuriedFlaws
from life.excursions import Excursion
from life.growth.integrator import Growth, Indices, Stepping
from life.growth.lives import Moment
from life.growth.part import CrackedPart, ShapeChange
from life.intensity.buried.flaws import Flaws, Section
from life.intensity.buried.intensity import StressAtDepths, WallIntensity
from life.intensity.buried.single import through_wall
from life.intensity.drive import Drive, Intensity
from life.limits import Limit, NetSection, PipeSection, Severity, margins_to, size_limits
from life.loads.spectrum import Spectrum

BREAK_LIGAMENT = 0.25
"""Over the flaw's half-height. Its tip is then 0.8 of the way from its centre to the surface."""

_UNIFORM, _RESIDUAL, _FIXED = "uniform", "residual", "fixed"


@dataclass(frozen=True)
class BreakingSurface(ShapeChange[Flaws]):
    """The ligament breaks. The surface crack reaches the far tip, and is as long as the flaw was.

    It is made no shorter than a half circle, since the broken ligament spreads along the surface.
    """

    kind: Kind
    section: Section

    def after(self, state: Flaws) -> Flaws:
        section = self.section
        above, below = state.ligaments(section)
        depth = state.height + (above if self.kind == FROM_ABOVE else below)
        half_length = np.minimum(np.maximum(state.half_length, depth), section.width / 2)
        opened = Flaws.opened(section, self.kind, depth, half_length)
        return Flaws.of(opened.upper, opened.lower, half_length, self.kind, bool(state.spans_width))


@dataclass(frozen=True)
class SpanningWidth(ShapeChange[Flaws]):
    """Both ends run into the plate's edges."""

    width: float

    def after(self, state: Flaws) -> Flaws:
        return Flaws.of(state.upper, state.lower, self.width / 2, state.kind, spans_width=True)


class FlawEvent(NamedTuple):
    cycles: float
    before: Flaws
    after: Flaws


@dataclass(frozen=True, kw_only=True)
class GrowingFlaw(CrackedPart[Flaws]):
    """Profiles of stress run through the whole section, from the top of any cap."""

    stepping = Stepping(largest=0.1)  # a ligament may be only a tenth of the flaw's height

    intensity: WallIntensity
    final_depth: float
    """The flaw's height at which the life ends, whether it is buried or open."""
    break_ligament: float = BREAK_LIGAMENT
    outer_diameter: float | None = None
    """If the wall is a pipe's."""

    @property
    def section(self) -> Section:
        return self.intensity.section

    @property
    def width(self) -> float:
        return self.section.width

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        return size_limits(self.final_depth, self.section.height) + self.resistance.limits

    def residual_stress(self, positions: Floats) -> Floats:
        """The flaw may lie near either surface, so tension relaxes only as far as at both."""
        assert self.residual
        from_below = self.load.linearised.on_back_face()
        relaxed = self.residual.relaxed(positions, from_below, self.resistance.strengths)
        return np.maximum(super().residual_stress(positions), relaxed)

    def growth(self, state: Flaws, parts: Indices, spectrum: Spectrum) -> Growth[Flaws]:
        drives = self.drives(state, spectrum)
        is_buried = state.are(BURIED)
        at_tips, of_tips = self.resistance.rates(
            {UPPER: drives[UPPER], LOWER: drives[LOWER]}, spectrum
        )
        inside, of_ends = self.resistance.rates({END: drives[END]}, spectrum)
        on_surface, _ = self.resistance.rates({END: drives[END]}, spectrum, along_surface=True)
        lengthening = np.where(is_buried, inside[END], on_surface[END])
        rates = Flaws.of(-at_tips[UPPER], at_tips[LOWER], lengthening)

        excursions = self.intensity.excursions(state)
        if self.residual and not self.residual.acts_on_faces:
            unknown = self.residual.is_unknown_on(-state.half_length, state.half_length)
            excursions[Excursion("beyond_measured_residual")] = unknown
        excursions |= {each: of_tips[each] | of_ends[each] for each in of_tips}
        return Growth(rates, self._margins(state, drives, spectrum), excursions)

    def flawed(self, **shared: Any) -> BuriedFlaws:
        return BuriedFlaws(intensity=self.intensity, **shared)

    def drives(self, flaws: Flaws, spectrum: Spectrum) -> dict[Tip, Drive]:
        """At each tip of a batch."""
        profiled = self.load.profiles.by_load
        nominal = [load for load in spectrum.loads if load not in profiled]
        drives = {}
        for tip, k in self.intensity.k(flaws, nominal, self._on_faces).items():
            static = [k[name] for name in (_RESIDUAL, _FIXED) if name in k]
            if _UNIFORM in k:
                static.append(k[_UNIFORM] * self._across_width(flaws, tip))
            unit = {load: k[load] for load in spectrum.loads}
            standing = np.sum(static, axis=0) if static else None
            drives[tip] = Intensity(unit, standing).drive(spectrum)
        return drives

    @cached_property
    def _on_faces(self) -> dict[str, StressAtDepths]:
        section, profiles = self.section, self.load.profiles
        given = profiles.by_load | {
            _FIXED: profiles.fixed,
            _RESIDUAL: self.residual_on_faces(section.height),
        }
        stresses = {name: through_wall(each, section) for name, each in given.items() if each}
        if self.residual and not self.residual.acts_on_faces:
            stresses[_UNIFORM] = np.ones_like
        return stresses

    def _across_width(self, flaws: Flaws, tip: Tip) -> Floats:
        """The residual stress at a tip. Both ends grow as the one in more tension does."""
        reach = flaws.half_length if tip == END else np.zeros(len(flaws.packed))
        return np.maximum(self.residual_stress(-reach), self.residual_stress(reach))

    def _margins(
        self, flaws: Flaws, drives: dict[Tip, Drive], spectrum: Spectrum
    ) -> dict[Hashable, Floats]:
        k_max = np.max([drive.k_max.max(axis=-1) for drive in drives.values()], axis=0)
        section = self._net_section(flaws)
        severity = Severity(spectrum, flaws.height, k_max, section, self.demands(flaws))
        margins: dict[Hashable, Floats] = {}
        margins.update(margins_to(self.limits, severity).items())

        kinds = FROM_ABOVE, FROM_BELOW
        above, below = ligaments = flaws.ligaments(self.section)
        is_thinner = above <= below, below < above
        for kind, ligament, is_nearer in zip(kinds, ligaments, is_thinner, strict=True):
            to_break = (ligament - self.break_ligament * flaws.a) / flaws.height
            # A flaw that starts within the rule at both surfaces breaks the nearer one.
            to_break = np.where(is_nearer, to_break, np.abs(to_break) + 0.01)
            margins[BreakingSurface(kind, self.section)] = np.where(
                flaws.are(BURIED), to_break, 1.0
            )
        to_edges = 1 - 2 * flaws.half_length / self.width
        margins[SpanningWidth(self.width)] = np.where(flaws.spans_width, 1.0, to_edges)
        return margins

    def _net_section(self, flaws: Flaws) -> NetSection | PipeSection:
        """Caps add no strength: the flaw takes the same share of the plate as of the section."""
        section = self.section
        # A profile's force and moment are spread over the caps too, and the plate must carry them.
        thinning = section.height / section.thickness if self.load.profiles else 1.0
        if self.outer_diameter:
            share = np.minimum(flaws.height / section.height, 1)
            half_angle = np.pi * np.minimum(2 * flaws.half_length / section.width, 1)
            slenderness = self.outer_diameter / section.thickness
            return PipeSection(share, half_angle, slenderness, thinning=thinning)
        cut = flaws.share_of(section)
        net = 1 / (1 - cut)
        # K of a flaw across the width is for ends that rotate, so what is left takes the moment.
        above_middle = ((section.top + section.bottom) / 2 - flaws.centre_depth) / section.height
        offset = flaws.spans_width * cut * net * above_middle
        return NetSection(membrane=thinning * net, bending=(thinning * net) ** 2, offset=offset)


def flaw_events(trace: Sequence[Moment[Flaws]]) -> Iterator[FlawEvent]:
    """When the flaw broke a surface, or reached the plate's edges."""
    for (_, before), (cycles, after) in pairwise(trace):
        if (before.kind, before.spans_width) != (after.kind, after.spans_width):
            yield FlawEvent(cycles, before, after)
