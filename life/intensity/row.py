"""K in a row of surface cracks: each one's own, raised by its neighbours, with residual stress."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np

from fitting.values import Floats
from life.cracks import CrackRow
from life.excursions import Excursion, Excursions
from life.intensity.drive import Intensity
from life.intensity.interaction import SolvedInteraction, end_factors
from life.intensity.surface import SurfaceIntensity
from life.loads.spectrum import MEMBRANE


class RowResidual:
    """Residual stress across the width, as the points of a row's fronts feel it."""

    def __init__(self, width: float, stress: Callable[[Floats], Floats], released: bool) -> None:
        """`released` stress is zero on the cracks' faces and between them."""
        self._positions = np.linspace(-0.5, 0.5, 8001) * width
        self._stresses = stress(self._positions)
        self._released = released

    def stress_at(self, row: CrackRow) -> dict[str, Floats]:
        """By point, the nominal membrane stress that would give the same K."""
        deep, left, right = (
            np.interp(positions, self._positions, self._stresses)
            for positions in (row.position, row.left, row.right)
        )
        if self._released:  # only the row's two outermost ends keep it
            deep[:] = left[:, 1:] = right[:, :-1] = 0.0
        return {"deep": deep, "left": left, "right": right}


@dataclass(frozen=True)
class RowK:
    """By point of the front: `deep`, `left` and `right`. Arrays are (welds, cracks)."""

    points: dict[str, Intensity]
    interaction: dict[str, Floats]
    """The factor that each point's K includes."""
    excursions: Excursions


@dataclass(frozen=True)
class RowIntensity:
    alone: SurfaceIntensity
    r_m: float | SolvedInteraction
    residual: RowResidual | None

    def at(self, row: CrackRow, loads: Collection[str]) -> RowK:
        own, excursions = self.alone.at(row, loads)
        ends = end_factors(row, self.r_m, self.alone.thickness)
        excursions[Excursion("outside_interaction_table")] = ends.outside_table
        factors = {"deep": np.ones(row.depth.shape), "left": ends.left, "right": ends.right}
        alone = {"deep": own["deep"], "left": own["end"], "right": own["end"]}
        unit = {
            point: {load: k * factor for load, k in alone[point].items()}
            for point, factor in factors.items()
        }
        for load in loads:  # an end that has reached the plate's edge is no longer there
            unit["left"][load][row.at_left_edge, 0] = 0.0
            unit["right"][load][row.at_right_edge, -1] = 0.0

        stress = self.residual.stress_at(row) if self.residual else None
        points = {
            point: Intensity(k, k[MEMBRANE] * stress[point] if stress else None)
            for point, k in unit.items()
        }
        return RowK(points, factors, excursions)
