"""K in a row of surface cracks: each one's own, raised by its neighbours, with residual stress."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from fitting.values import Floats
from life.cracks import CrackRow
from life.excursions import Excursion, Excursions
from life.intensity.along_toe import AlongToe
from life.intensity.drive import Drive, Intensity
from life.intensity.interaction import EndFactors, SolvedInteraction, end_factors
from life.intensity.surface import SurfaceIntensity
from life.intensity.weights import EquivalentCubics
from life.loads.depth import DepthStress, LoadProfiles
from life.loads.spectrum import MEMBRANE, Spectrum

ALIGNED = "aligned tension"
"""A load that `RowIntensity` also takes: tension without the bending of any misalignment."""

_RESIDUAL, _FIXED = "residual", "fixed"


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

    def drives(self, spectrum: Spectrum) -> dict[str, Drive]:
        return {point: intensity.drive(spectrum) for point, intensity in self.points.items()}


@dataclass(frozen=True)
class RowIntensity:
    alone: SurfaceIntensity
    r_m: float | SolvedInteraction
    residual: RowResidual | DepthStress | None
    profiles: LoadProfiles = field(default_factory=LoadProfiles)
    along_toe: AlongToe | None = None
    misalignment: Mapping[str, float] = field(default_factory=dict)
    """By load, the bending that is in the K of tension. A residual stress causes none of it."""

    def at(self, row: CrackRow, loads: Collection[str]) -> RowK:
        tabulated = [load for load in loads if load not in self.profiles.by_load]
        needs_aligned = ALIGNED in loads or isinstance(self.residual, RowResidual)
        if needs_aligned:
            tabulated += self.misalignment
        own, excursions = self.alone.at(row, tabulated, self._on_faces)
        ends = self._end_factors(row)
        excursions[Excursion("outside_interaction_table")] = ends.outside_table
        factors = {"deep": np.ones(row.depth.shape), "left": ends.left, "right": ends.right}
        alone = {"deep": own["deep"], "left": own["end"], "right": own["end"]}
        unit = {
            point: {load: k * factor for load, k in alone[point].items()}
            for point, factor in factors.items()
        }
        if self.along_toe:
            for point, load in product(unit, unit["deep"].keys() & self.along_toe.ratios):
                unit[point][load] *= self.along_toe.factors(row, point, load)
        if needs_aligned:
            for k in unit.values():
                bending = sum(share * k[load] for load, share in self.misalignment.items())
                k[ALIGNED] = k[MEMBRANE] - bending
        self._turn_round_pipe(row, unit)
        for load in unit["deep"]:  # an end that has reached the plate's edge is no longer there
            unit["left"][load][row.at_left_edge, 0] = 0.0
            unit["right"][load][row.at_right_edge, -1] = 0.0

        across = self.residual.stress_at(row) if isinstance(self.residual, RowResidual) else {}
        points = {point: self._intensity(k, loads, across.get(point)) for point, k in unit.items()}
        return RowK(points, factors, excursions)

    def _turn_round_pipe(self, row: CrackRow, unit: dict[str, dict[str, Floats]]) -> None:
        """Changes K by point and load in place, where the row is round a pipe."""

    def _end_factors(self, row: CrackRow) -> EndFactors:
        return end_factors(row, self.r_m, self.alone.thickness, self.alone.has_means)

    def residual_at(self, row: CrackRow) -> dict[str, Floats]:
        """By point, the residual stress that acts there."""
        if isinstance(self.residual, RowResidual):
            return self.residual.stress_at(row)
        at_surface = np.zeros(row.depth.shape)
        depths = {"deep": row.depth, "left": at_surface, "right": at_surface}
        if self.residual is None:
            return dict.fromkeys(depths, at_surface)
        return {point: self.residual.at(depth) for point, depth in depths.items()}

    def _intensity(
        self, k: dict[str, Floats], loads: Collection[str], across_width: Floats | None
    ) -> Intensity:
        static = [k[name] for name in (_RESIDUAL, _FIXED) if name in k]
        if across_width is not None:
            static.append(k[ALIGNED] * across_width)
        names = {load: _profile_of(load) for load in self.profiles.by_load}
        unit = {load: k[names.get(load, load)] for load in loads}
        return Intensity(unit, np.sum(static, axis=0) if static else None)

    @cached_property
    def _on_faces(self) -> dict[str, EquivalentCubics]:
        stresses = {_profile_of(load): each for load, each in self.profiles.by_load.items()}
        if self.profiles.fixed:
            stresses[_FIXED] = self.profiles.fixed
        if isinstance(self.residual, DepthStress):
            stresses[_RESIDUAL] = self.residual
        return {name: EquivalentCubics(stress) for name, stress in stresses.items()}


def _profile_of(load: str) -> str:
    return f"profile of {load}"
