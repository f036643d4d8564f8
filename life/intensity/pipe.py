"""K of circumferential cracks in a pipe. Positions are arcs on the cracked surface, from the crown.

A pipe has no edges. A row's flags for both edges mark the one crack that runs all round it.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from fitting.mk import Point
from fitting.values import Floats
from life.cracks import CrackRow
from life.excursions import Excursion, Excursions
from life.intensity.drive import UnitK
from life.intensity.interaction import EndFactors, end_factors
from life.intensity.row import RowIntensity
from life.intensity.surface import Shapes, SurfaceIntensity
from life.intensity.table import held_shape
from life.intensity.weights import EquivalentCubics
from life.loads.spectrum import GLOBAL_BENDING, MEMBRANE

# K at a crack's end under a stress that rises linearly from its middle, over K under that end's
# stress all along. A penny has 2/3, and solved surface cracks 0.7 to 0.8.
END_SHARE = 0.75


@dataclass(frozen=True)
class PipeIntensity(SurfaceIntensity):
    """Of each crack alone at the crown. Its `width` is that of the plate that Mk is taken over."""

    def at(
        self,
        row: CrackRow,
        loads: Collection[str],
        on_faces: Mapping[str, EquivalentCubics] | None = None,
    ) -> tuple[dict[Point, UnitK], Excursions]:
        k, excursions = super().at(row, loads, on_faces)
        if GLOBAL_BENDING in loads:
            assert self.mk
            shapes = self._shapes(row)
            for point, unit in k.items():
                held = held_shape(self.mk, point, shapes.a_over_t, shapes.a_over_c)
                ratio = self.mk.global_bending_ratio(point, *held)
                k[point] = {**unit, GLOBAL_BENDING: unit[MEMBRANE] * ratio}
        return k, excursions

    def _shapes(self, row: CrackRow) -> Shapes:
        shapes = super()._shapes(row)
        return shapes._replace(to_edge=np.full(row.depth.shape, self.width / 2))

    def _excursions(self, shapes: Shapes) -> Excursions:
        excursions = super()._excursions(shapes)
        del excursions[Excursion("at_plate_edge")]
        if self.plate_solution == "table":
            excursions.pop(Excursion("outside_handbook"), None)
        return excursions


@dataclass(frozen=True, kw_only=True)
class PipeRowIntensity(RowIntensity):
    circumference: float
    radius_share: float
    """The cracked surface's radius over the outer one."""

    def _turn_round_pipe(self, row: CrackRow, unit: dict[str, dict[str, Floats]]) -> None:
        """Global bending as it acts at each crack's own angle θ from the crown.

        At φ from the crack's middle it goes as cos θ cos φ − sin θ sin φ. The first part is the
        table's. The second leaves the deepest point alone, and goes by an end's K in tension.
        """
        if GLOBAL_BENDING not in unit["deep"]:
            return
        per_mm = 2 * np.pi / self.circumference
        angle, half_angle = per_mm * row.position, per_mm * row.length / 2
        tilt = END_SHARE * self.radius_share * np.sin(angle) * np.sin(half_angle)
        for point, side in ("deep", 0), ("left", 1), ("right", -1):
            k = unit[point]
            k[GLOBAL_BENDING] = np.cos(angle) * k[GLOBAL_BENDING] + side * tilt * k[MEMBRANE]

    def _end_factors(self, row: CrackRow) -> EndFactors:
        """The first and the last crack are neighbours too. A table has a lone crack's own ends."""
        if row.count == 1:
            return super()._end_factors(row)

        def with_neighbours(values: Floats, turn: float) -> Floats:
            return np.hstack([values[:, -1:] - turn, values, values[:, :1] + turn])

        left, right = (with_neighbours(ends, self.circumference) for ends in (row.left, row.right))
        longer = CrackRow.of(with_neighbours(row.depth, 0.0), left, right)
        ends = end_factors(longer, self.r_m, self.alone.thickness, self.alone.has_means)
        return EndFactors(ends.left[:, 1:-1], ends.right[:, 1:-1], ends.outside_table)
