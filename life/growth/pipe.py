"""Circumferential cracks in a pipe: a row of surface cracks whose two outermost ends can meet."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, pi
from typing import Any

import numpy as np

from fitting.values import Floats
from life.assessment.surface import PipeFlaws
from life.cracks import CrackRow, row_of
from life.growth.lives import Moment
from life.growth.part import ShapeChange
from life.growth.surface import GAP_WEIGHT, RowEvent, SurfaceCracks, row_events
from life.intensity.pipe import PipeRowIntensity
from life.limits import PipeSection
from life.loads.spectrum import GLOBAL_BENDING


def round_pipe(row: CrackRow, circumference: float) -> CrackRow:
    """One weld's row from an endless toe, with the cracks joined that overlap round the back."""
    while row.right[-1] - row.left[0] >= circumference:
        if row.count == 1:
            return _ring(row, circumference)
        positions = np.append(row.position[:-1], row.position[-1] - circumference)
        joined = row_of(positions, row.depth, row.length, inf)
        if joined.count == row.count:  # they only touch, and rounding has parted them
            joined = ClosingRound(circumference).after(row)
        row = joined
    return row


def _ring(row: CrackRow, circumference: float) -> CrackRow:
    half = np.array([circumference / 2])
    return CrackRow.of(row.depth, -half, half, at_left_edge=True, at_right_edge=True)


@dataclass(frozen=True)
class ClosingRound(ShapeChange[CrackRow]):
    """The last crack joins the first round the back. A lone crack becomes a ring."""

    circumference: float

    def after(self, state: CrackRow) -> CrackRow:
        if state.count == 1:
            return _ring(state, self.circumference).with_areas(state.areas)
        depth = np.append(state.depth[[0, -1]].max(), state.depth[1:-1])
        left = np.append(state.left[-1] - self.circumference, state.left[1:-1])
        areas = np.append(state.areas[[0, -1]].sum(), state.areas[1:-1])
        return CrackRow.of(depth, left, state.right[:-1]).with_areas(areas)


@dataclass(frozen=True, kw_only=True)
class PipeCracks(SurfaceCracks):
    outer_diameter: float
    circumference: float
    """Of the cracked surface."""

    @property
    def width(self) -> float:
        return self.circumference

    @cached_property
    def row_intensity(self) -> PipeRowIntensity:
        flat = self._flat_row_intensity()
        return PipeRowIntensity(
            flat.alone,
            flat.r_m,
            flat.residual,
            flat.profiles,
            misalignment=flat.misalignment,
            circumference=self.circumference,
            radius_share=self.circumference / (pi * self.outer_diameter),
        )

    def residual_stress(self, positions: Floats) -> Floats:
        """The greater of what the load leaves at the crown and opposite it."""
        at_crown, stresses = super().residual_stress(positions), self.load.stresses
        if GLOBAL_BENDING not in stresses:
            return at_crown
        turned = {**stresses, GLOBAL_BENDING: stresses[GLOBAL_BENDING].scaled(-1)}
        opposite = self.under(replace(self.load, stresses=turned))
        return np.maximum(at_crown, SurfaceCracks.residual_stress(opposite, positions))

    def flawed(self, **shared: Any) -> PipeFlaws:
        return PipeFlaws(
            intensity=self.row_intensity,
            ligament=self.ligament,
            outer_diameter=self.outer_diameter,
            **shared,
        )

    def events(self, trace: Sequence[Moment[CrackRow]]) -> Iterator[RowEvent]:
        for event in row_events(trace):
            if event.event == "joined":
                yield event
            elif event.position > 0:  # a ring reaches both of a row's edges at once
                yield event._replace(event="ring")

    def _net_section(self, row: CrackRow) -> PipeSection:
        sizes = self.circumference, self.outer_diameter, self.intensity.thickness, self.ligament
        return PipeSection.around(row, *sizes)

    def _to_edges(self, row: CrackRow, k_max: dict[str, Floats]) -> dict[Hashable, Floats]:
        """As between any neighbours."""
        gap = self.circumference - (row.right[:, -1] - row.left[:, 0])
        to_touch = GAP_WEIGHT * gap / row.length[:, [0, -1]].min(axis=1)
        k_in_gap = np.maximum(k_max["right"][:, -1], k_max["left"][:, 0])
        # What breaks between a lone crack's ends is the pipe, which its toughness limit sees.
        to_break = 1 - k_in_gap / self.resistance.k_at_fracture if row.count > 1 else 1.0
        margin = np.where(row.at_left_edge, 1.0, np.minimum(to_touch, to_break))
        return {ClosingRound(self.circumference): margin}
