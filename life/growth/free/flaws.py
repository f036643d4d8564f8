"""Free cracks on the failure assessment diagram, with the solved K at every station."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fitting.values import Flags, Floats
from life.assessment.flawed import Flawed, FrontK, around_surface_flaw, cracked_share
from life.assessment.surface import NEAR_CROWN
from life.diagram.primary import Primary
from life.growth.free.cracks import Crack, Cracks
from life.growth.free.stresses import UNIFORM, FaceStress, of_residual, through_depth
from life.intensity.buried.flaws import Flaws, Section
from life.intensity.buried.single import reference_stresses
from life.intensity.drive import UnitK
from life.limits import PipeSection
from life.loads.spectrum import MEMBRANE


class Fronts(NamedTuple):
    """One part's solved cracks."""

    cracks: Cracks
    k: UnitK
    counts: Flags
    """The stations whose K can break the part, and not only a gap."""
    pipe: PipeSection | None


@dataclass(frozen=True, kw_only=True)
class FreeFlaws(Flawed[Fronts]):
    """The section collapses as it would around the rectangles that enclose the cracks."""

    name: str
    """Which tells its primary profile from those of other peaks."""
    plate_width: float
    thinning: float = 1.0
    """The thickness over the wall that grinding has left."""

    @property
    def width(self) -> float:
        return self.plate_width

    @cached_property
    def face_stresses(self) -> dict[str, FaceStress]:
        """Those whose K a solve must give, by name."""
        profile = self.primary.profile
        return self._capped | ({self.name: through_depth(profile)} if profile else {})

    def front_k(self, flaws: Fronts) -> FrontK:
        k = {name: values[None, flaws.counts] for name, values in flaws.k.items()}
        primary = sum(k[load] * by for load, by in self.primary.by_load.items())
        if self.primary.profile:
            primary = primary + k[self.name]
        secondary = [k[name] for name in self._capped]
        secondary = secondary or [k[UNIFORM] * tension for tension in self.greatest_tensions]
        stations = flaws.cracks.stations[flaws.counts]
        points = tuple(f"station at {along:.1f}, {depth:.1f} mm deep" for along, depth in stations)
        beyond = self.beyond_residual(*np.sort(stations[:, 0])[[0, -1], None])
        return FrontK(points, np.asarray(primary), k[MEMBRANE], secondary, beyond)

    def reference_stress(self, flaws: Fronts, stress: Primary) -> Floats:
        cracks, pipe = flaws.cracks, flaws.pipe
        found = [
            self._around(crack, cracks, stress)
            for crack in cracks.each
            if crack.is_buried or not pipe or self.collapse.of_pipe == "ligament"
        ]
        if pipe and not all(crack.is_buried for crack in cracks.each):
            found.append(float(pipe.under(stress)[0]))
        return np.array([max(found)])

    def opening_stress(self, flaws: Fronts) -> Floats:
        """Bending relaxes only where it pulls on every crack."""
        cracks, stress = flaws.cracks, self.on_section(self.primary)
        section = cracks.section
        along, depth = np.array([crack.face.centroid.coords[0] for crack in cracks.each]).T
        below_middle = (depth - section.metal.bounds[3]) / section.wall + 0.5
        is_pulled = (np.sign(stress.bending) * below_middle < 1e-3).all()
        stress = replace(stress, bending=abs(stress.bending) * (1 if is_pulled else -1))
        if (np.cos(along * section.curvature) < np.cos(NEAR_CROWN)).any():
            stress = replace(stress, global_bending=-abs(stress.global_bending))
        return self.reference_stress(flaws, stress.opening())

    def _around(self, crack: Crack, cracks: Cracks, stress: Primary) -> float:
        """Neighbours share the metal between them."""
        section, (left, right) = cracks.section, crack.span
        first, _, last, bottom = section.metal.bounds
        _, upper, _, lower = crack.face.bounds
        others = [other.span for other in cracks.each if other is not crack]
        on_left = [left - first, *((left - end) / 2 for start, end in others if start < left)]
        on_right = [last - right, *((start - right) / 2 for start, end in others if end > right)]
        beside = np.clip([min(on_left), min(on_right)], 0, section.wall).sum()
        direct = self.thinning * (abs(stress.membrane) + abs(stress.global_bending))
        bent = self.thinning**2 * stress.bending
        if crack.is_buried:
            top = bottom - section.wall
            flaw = Flaws.of(upper - top, lower - top, (right - left) / 2)
            own_wall = Section(section.wall, right - left + beside)
            return float(reference_stresses(own_wall, flaw, direct, bent))
        share = cracked_share(np.array(crack.height / section.wall), right - left, beside)
        return float(around_surface_flaw(share, direct, abs(bent), self.collapse.restraint))

    @cached_property
    def _capped(self) -> dict[str, FaceStress]:
        """The residual stress under each cap. A uniform one needs no solve of its own."""
        if not self.residual:
            return {}
        positions = self.residual.positions(self.width)
        if not np.ptp(stresses := self.residual.stress(positions)):
            return {}
        return {
            f"residual_{number}": of_residual(self.residual, positions, np.minimum(stresses, cap))
            for number, cap in enumerate(self.caps)
        }
