"""Collinear surface cracks that grow in depth and length, interact and join (Han et al., 2004)."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from fitting.values import Floats
from life.assessment.surface import SurfaceFlaws
from life.cracks import CrackRow
from life.excursions import Excursion, Excursions
from life.growth.filling import filling_rates, flat_of, lobe_of
from life.growth.integrator import Growth, Indices
from life.growth.lives import Moment
from life.growth.part import CrackedPart, ShapeChange
from life.intensity.along_toe import AlongToe
from life.intensity.drive import Drive, Intensity
from life.intensity.interaction import SolvedInteraction
from life.intensity.row import RowIntensity, RowK, RowResidual
from life.intensity.surface import SurfaceIntensity
from life.limits import Limit, NetSection, PipeSection, Severity, margins_to, size_limits
from life.loads.depth import DepthStress
from life.loads.spectrum import Spectrum

FrontDrive = Literal["points", "means"]

# Ends count as touching within the integrator's tolerance over this, relative to their lengths.
GAP_WEIGHT = 0.02
_FULL = 1e-4  # an outline with less than this unfilled


@dataclass(frozen=True)
class Coalescence(ShapeChange[CrackRow]):
    """Two neighbours become one crack, with the greater depth and the sum of their areas."""

    first: int
    """The one on the left, counted from 0."""

    def after(self, state: CrackRow) -> CrackRow:
        first, second = self.first, self.first + 1
        depth = np.delete(state.depth, second)
        depth[first] = max(state.depth[first], state.depth[second])
        left, right = np.delete(state.left, second), np.delete(state.right, first)
        areas = np.delete(state.areas, second)
        areas[first] += state.areas[second]
        joined = CrackRow.of(depth, left, right, state.at_left_edge, state.at_right_edge)
        return joined.with_areas(areas)


@dataclass(frozen=True)
class ReachingEdge(ShapeChange[CrackRow]):
    """The row's outermost end on one side runs into the plate's edge."""

    side: Literal["left", "right"]
    width: float

    def after(self, state: CrackRow) -> CrackRow:
        if self.side == "left":
            left = np.append(-self.width / 2, state.left[1:])
            reached = CrackRow.of(state.depth, left, state.right, True, state.at_right_edge)
        else:
            right = np.append(state.right[:-1], self.width / 2)
            reached = CrackRow.of(state.depth, state.left, right, state.at_left_edge, True)
        return reached.with_areas(state.areas)


class RowMoment(NamedTuple):
    """One weld's cracks at one step, with each one's K under the load's greatest cycle."""

    cycles: float
    row: CrackRow
    k_range: dict[str, Floats]
    """By point of the front, that which drives it."""
    k_max: Floats
    residual: dict[str, Floats]
    """By point of the front, the residual stress that acts there, MPa."""


class RowEvent(NamedTuple):
    cycles: float
    event: Literal["joined", "edge", "ring"]
    position: float


class _Driven(NamedTuple):
    rates: CrackRow
    excursions: Excursions
    k: RowK
    drives: dict[str, Drive]


@dataclass(frozen=True, kw_only=True)
class SurfaceCracks(CrackedPart[CrackRow]):
    intensity: SurfaceIntensity
    final_depth: float
    ligament: float
    """The depth of breakthrough: the thickness, less any that was ground away."""
    interaction: float | SolvedInteraction = 0.2
    """r_m."""
    front: FrontDrive = "points"
    """What drives each ellipse: K at its deepest point and ends, or means of G along its front."""
    along_toe: AlongToe | None = None
    """Without it, every crack has the Mk of one at the middle of the toe."""
    misalignment: Mapping[str, float] = field(default_factory=dict)
    """By load, the bending that the `intensity` has in 1 MPa of tension."""

    @property
    def width(self) -> float:
        return self.intensity.width

    @property
    def releases_residual(self) -> bool:
        return self.residual is not None and self.residual.is_released

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        return size_limits(self.final_depth, self.ligament) + self.resistance.limits

    @cached_property
    def row_intensity(self) -> RowIntensity:
        """At the points of the fronts, where they break."""
        return self._flat_row_intensity()

    def _flat_row_intensity(self) -> RowIntensity:
        residual: RowResidual | DepthStress | None = self.residual_on_faces(self.ligament)
        if self.residual and not residual:
            residual = RowResidual(self.width, self.residual_stress, self.releases_residual)
        return RowIntensity(
            self.intensity,
            self.interaction,
            residual,
            self.load.profiles,
            self.along_toe,
            self.misalignment,
        )

    @cached_property
    def driving_intensity(self) -> RowIntensity:
        if self.front == "points":
            return self.row_intensity
        return replace(self.row_intensity, alone=self.intensity.of_means())

    def growth(self, state: CrackRow, parts: Indices, spectrum: Spectrum) -> Growth[CrackRow]:
        if self.front == "points":
            rates, excursions, k, drives = self._driven(state, spectrum)
        else:
            rates, excursions, k, drives = self._driven_by_means(state, spectrum)
        if self.residual:
            unknown = self.residual.is_unknown_on(state.left[:, 0], state.right[:, -1])
            excursions[Excursion("beyond_measured_residual")] = unknown
        return Growth(rates, self._margins(state, k, drives, spectrum), excursions)

    def _driven(self, row: CrackRow, spectrum: Spectrum) -> _Driven:
        """With each crack taken to fill its outline."""
        k = self.driving_intensity.at(row, spectrum.loads)
        drives = k.drives(spectrum)
        ends = {point: drives[point] for point in ("left", "right")}
        inward, of_depth = self.resistance.rates({"deep": drives["deep"]}, spectrum)
        outward, of_ends = self.resistance.rates(ends, spectrum, along_surface=True)
        rates = CrackRow.of(depth=inward["deep"], left=-outward["left"], right=outward["right"])
        of_law = {each: of_depth[each] | of_ends[each] for each in of_depth}
        return _Driven(rates, k.excursions | of_law, k, drives)

    def _driven_by_means(self, row: CrackRow, spectrum: Spectrum) -> _Driven:
        """Fracture is still judged at the points of the whole outline."""
        rates, excursions, k, drives = self._driven(flat_of(row), spectrum)
        if (is_filling := (row.unfilled > _FULL).any(axis=1)).any():
            filling = row[is_filling]
            lobe = self._driven(lobe_of(filling), spectrum)
            rates.packed[is_filling] = filling_rates(filling, rates[is_filling], lobe.rates).packed
            for excursion, is_on in lobe.excursions.items():
                excursions[excursion][is_filling] |= is_on
        if self.resistance.k_at_fracture < np.inf:
            k = self.row_intensity.at(row, spectrum.loads)
            drives = k.drives(spectrum)
        return _Driven(rates, excursions, k, drives)

    def _means_k(self, rows: CrackRow) -> dict[str, Intensity]:
        """The flat ellipse's at the ends, and the lobe's at the deepest point of a curved crack."""
        of_flat = self.driving_intensity.at(flat_of(rows), self.load.loads).points
        if rows.is_straight.all():
            return of_flat
        of_lobe = self.driving_intensity.at(lobe_of(rows), self.load.loads).points
        return of_flat | {"deep": of_lobe["deep"]}

    def flawed(self, **shared: Any) -> SurfaceFlaws:
        return SurfaceFlaws(intensity=self.row_intensity, ligament=self.ligament, **shared)

    def history(self, trace: Sequence[Moment[CrackRow]]) -> Iterator[RowMoment]:
        for _, alike in groupby(trace, lambda moment: moment.state.edges_reached.tolist()):
            moments = list(alike)
            rows = CrackRow.batch([moment.state for moment in moments])
            points = self.row_intensity.at(rows, self.load.loads).points
            means = self._means_k(rows) if self.front == "means" else None
            stresses = self.row_intensity.residual_at(rows)
            for step, (cycles, row) in enumerate(moments):
                drives = {point: k[step].drive(self.load) for point, k in points.items()}
                k_max = np.max([drive.k_max.max(axis=-1) for drive in drives.values()], axis=0)
                if means:
                    drives = {point: k[step].drive(self.load) for point, k in means.items()}
                k_range = {point: drive.k_range.max(axis=-1) for point, drive in drives.items()}
                residual = {point: stress[step] for point, stress in stresses.items()}
                yield RowMoment(cycles, row, k_range, k_max, residual)

    def events(self, trace: Sequence[Moment[CrackRow]]) -> Iterator[RowEvent]:
        return row_events(trace)

    def _margins(
        self, row: CrackRow, k: RowK, drives: dict[str, Drive], spectrum: Spectrum
    ) -> dict[Hashable, Floats]:
        k_max = {point: drive.k_max.max(axis=-1) for point, drive in drives.items()}
        # Interaction is unbounded as a gap closes. What it breaks is the gap, and not the part.
        without_interaction = np.max(
            [k_max[point] / k.interaction[point] for point in k_max], axis=0
        )
        deepest, greatest = row.depth.max(axis=1), without_interaction.max(axis=1)
        severity = Severity(spectrum, deepest, greatest, self._net_section(row), self.demands(row))
        margins: dict[Hashable, Floats] = {}
        margins.update(margins_to(self.limits, severity).items())
        return margins | self._to_edges(row, k_max) | self._to_coalescence(row, k_max)

    def _net_section(self, row: CrackRow) -> NetSection | PipeSection:
        thickness, width = self.intensity.thickness, self.intensity.width
        ground_away = max(1 - self.ligament / thickness, 0.0)
        cracked = row.outline_areas.sum(axis=1) / (thickness * width)
        net = 1 / np.maximum(1 - ground_away - cracked, 1e-3)
        # K of a crack across the width is for ends that rotate, so its ligament takes the moment.
        offset = row.is_straight * row.depth.max(axis=1) / (2 * thickness)
        return NetSection(membrane=net, bending=net * net, offset=offset)

    def _to_edges(self, row: CrackRow, k_max: dict[str, Floats]) -> dict[Hashable, Floats]:
        width, length = self.intensity.width, row.length
        to_left = GAP_WEIGHT * (width / 2 + row.left[:, 0]) / length[:, 0]
        to_right = GAP_WEIGHT * (width / 2 - row.right[:, -1]) / length[:, -1]
        return {
            ReachingEdge("left", width): np.where(row.at_left_edge, 1.0, to_left),
            ReachingEdge("right", width): np.where(row.at_right_edge, 1.0, to_right),
        }

    def _to_coalescence(self, row: CrackRow, k_max: dict[str, Floats]) -> dict[Hashable, Floats]:
        """Neighbours join when their ends touch, or when the metal between them breaks."""
        length = row.length
        to_touch = GAP_WEIGHT * row.gaps / np.minimum(length[:, :-1], length[:, 1:])
        k_in_gap = np.maximum(k_max["right"][:, :-1], k_max["left"][:, 1:])
        margins = np.minimum(to_touch, 1 - k_in_gap / self.resistance.k_at_fracture)
        return {Coalescence(first): margin for first, margin in enumerate(margins.T)}


def row_events(trace: Sequence[Moment[CrackRow]]) -> Iterator[RowEvent]:
    """When and where cracks joined or reached an edge."""
    for (_, before), (cycles, after) in pairwise(trace):
        if after.count < before.count:
            for lost_end in np.setdiff1d(before.right, after.right):
                yield RowEvent(cycles, "joined", float(lost_end))
        if after.at_left_edge and not before.at_left_edge:
            yield RowEvent(cycles, "edge", float(after.left[0]))
        if after.at_right_edge and not before.at_right_edge:
            yield RowEvent(cycles, "edge", float(after.right[-1]))
