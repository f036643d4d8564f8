"""Surface flaws on the diagram, in a plate or round a pipe."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fitting.values import Floats
from life.assessment.flawed import Flawed, FrontK, around_surface_flaw, cracked_share
from life.cracks import CrackRow
from life.diagram.primary import Primary
from life.intensity.pipe import PipeRowIntensity
from life.intensity.row import ALIGNED, RowIntensity
from life.limits import PipeSection
from life.loads.depth import LoadProfiles
from life.loads.spectrum import MEMBRANE

ANGLES = (15, 30, 45, 60, 75)
"""Parametric, in degrees from an end: where K is found between it and the deepest point."""

POINTS = ("deepest point", "left end", "right end", *(f"{angle}° from an end" for angle in ANGLES))

_PROFILE = "primary profile"
NEAR_CROWN = np.radians(15)


@dataclass(frozen=True, kw_only=True)
class SurfaceFlaws(Flawed[CrackRow]):
    """Each crack has the K that it would have alone: what interaction breaks is only a gap."""

    intensity: RowIntensity
    ligament: float
    """The wall below the flaws' mouths: the thickness, less any that was ground away."""

    @property
    def width(self) -> float:
        return self.intensity.alone.width

    def front_k(self, flaws: CrackRow) -> FrontK:
        nominal, on_faces = self.primary.by_load, self._alone.profiles.by_load
        found = self._alone.at(flaws, [*nominal, *on_faces, ALIGNED])
        factors = {**nominal, _PROFILE: 1.0} if self.primary.profile else nominal

        def combined(factors: Mapping[str, Floats | float]) -> Floats:
            """(3, rows, cracks): at the deepest points and at the two ends."""
            units = [found.points[point].unit for point in ("deep", "left", "right")]
            return np.array([sum(k[name] * by for name, by in factors.items()) for k in units])

        membrane = combined({MEMBRANE: 1.0})
        secondary = [combined({name: 1.0}) for name in on_faces if name != _PROFILE]
        if self.residual and not self.residual.acts_on_faces:
            # A long flaw is nearly as deep wherever it crosses the greatest tension.
            at_ends = self.residual.stress(np.array([flaws.left, flaws.right]))
            across = np.array([self.greatest_residual(flaws.left, flaws.right), *at_ends])
            secondary = [combined({ALIGNED: 1.0}) * np.minimum(across, cap) for cap in self.caps]
        of_deep, of_end = _between(flaws, self.intensity.alone.thickness, membrane)

        def along_fronts(k: Floats) -> Floats:
            between = of_deep * k[0] + of_end * (k[1] + k[2]) / 2
            return np.concatenate([k, between]).transpose(1, 2, 0).reshape(len(k[0]), -1)

        return FrontK(
            POINTS * flaws.count,
            along_fronts(combined(factors)),
            along_fronts(membrane),
            [along_fronts(k) for k in secondary],
            found.excursions | self.beyond_residual(flaws.left[:, 0], flaws.right[:, -1]),
        )

    def reference_stress(self, flaws: CrackRow, stress: Primary) -> Floats:
        """Around the crack that has cut the most of its own wall."""
        edge = self.width / 2
        to_edges = edge + flaws.left[:, :1], edge - flaws.right[:, -1:]
        return self._of_ligament(flaws, to_edges, stress.membrane, stress.bending)

    def _of_ligament(
        self, flaws: CrackRow, to_edges: tuple[Floats, Floats], membrane: float, bending: float
    ) -> Floats:
        """Neighbours share the metal between them."""
        room = np.hstack([to_edges[0], flaws.gaps / 2, to_edges[1]]).clip(0, self.ligament)
        shares = cracked_share(
            flaws.depth / self.ligament, flaws.length, room[:, :-1] + room[:, 1:]
        )
        thinning = self.intensity.alone.thickness / self.ligament
        stresses = thinning * membrane, thinning**2 * bending
        return around_surface_flaw(shares.max(axis=1), *stresses, self.collapse.restraint)

    @cached_property
    def _alone(self) -> RowIntensity:
        """With each stress on the faces as a load of its own."""
        residuals = self.residual_profiles(self.ligament)
        on_faces = {f"residual {number}": each for number, each in enumerate(residuals)}
        if self.primary.profile:
            on_faces[_PROFILE] = self.primary.profile
        profiles = LoadProfiles(by_load=on_faces)
        return replace(self.intensity, r_m=0.0, residual=None, profiles=profiles)


@dataclass(frozen=True, kw_only=True)
class PipeFlaws(SurfaceFlaws):
    intensity: PipeRowIntensity
    outer_diameter: float

    @property
    def width(self) -> float:
        return self.intensity.circumference

    def reference_stress(self, flaws: CrackRow, stress: Primary) -> Floats:
        sizes = self.width, self.outer_diameter, self.intensity.alone.thickness, self.ligament
        of_section = PipeSection.around(flaws, *sizes).under(stress)
        if self.collapse.of_pipe == "section":
            return of_section
        round_back = (self.width - flaws.right[:, -1:] + flaws.left[:, :1]) / 2
        direct = abs(stress.membrane) + abs(stress.global_bending)
        of_ligament = self._of_ligament(flaws, (round_back, round_back), direct, stress.bending)
        return np.maximum(of_section, of_ligament)

    def opening_stress(self, flaws: CrackRow) -> Floats:
        """Global bending relaxes only near the crown. Elsewhere it is taken to push."""
        at_crown = super().opening_stress(flaws)
        is_near = (2 * np.pi * np.abs(flaws.position) <= NEAR_CROWN * self.width).all(axis=1)
        if is_near.all() or not self.primary.global_bending:
            return at_crown
        pushing = replace(self.primary, global_bending=-abs(self.primary.global_bending))
        return np.where(is_near, at_crown, self.reference_stress(flaws, pushing.opening()))


def _between(flaws: CrackRow, thickness: float, membrane: Floats) -> tuple[Floats, Floats]:
    """(angles, rows, cracks): K between as multiples of K at the deepest point and at an end.

    They give Newman and Raju's K in a plain plate, under tension and bending alike. What a toe adds
    at the end alone dies away within the first angle, so it is not carried inwards.
    """
    x, s = np.minimum(flaws.depth / thickness, 1), 2 * flaws.depth / flaws.length
    lesser = np.minimum(s, 1 / s)

    def shape(sine: Floats | float) -> Floats:
        free_surface = 1 + (0.1 + 0.35 * np.minimum(1 / s, 1) * x * x) * (1 - sine) ** 2
        return np.asarray(free_surface * (s * s * (1 - sine**2) + sine**2) ** 0.25)

    sines = np.sin(np.radians(ANGLES))[:, None, None]
    inward = sines ** (0.2 + lesser + 0.6 * x)
    over_deep = shape(sines) * (flaws.edges_reached == 0)
    at_ends = np.maximum((membrane[1] + membrane[2]) / 2, 1e-300)
    deep_over_end = np.minimum(membrane[0] / at_ends, 1 / shape(0.0))
    return over_deep * inward, over_deep * (1 - inward) * deep_over_end
