"""The stress through the wall under a site, and the structural hot-spot stress along it.

The stress is the one normal to a crack's plane. Places are in the site's axes, as `NotchedBody`
turns them.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fem.material import Material
from fem.mesh import Mesh
from fem.notch.field import StressField
from fem.notch.notched import NotchedBody
from fem.notch.peaks import Cut
from fem.notch.result import HotSpotMethod, StressProfile, WallStresses
from fem.notch.section_loads import section_loads
from fem.values import Flags, Floats

# Over the wall: steps of 12 % near the surface, where a sharp toe's stress falls as a power.
# The other face may have a toe too.
DEPTHS = np.r_[
    0,
    np.geomspace(1e-4, 0.2, 68),
    np.linspace(0.2, 0.92, 37)[1:-1],
    1 - np.geomspace(0.08, 2e-4, 15),
    1,
]
# The distances from the toe at which the surface is read, and their weights (Niemi's, as in IIW).
ON_A_FACE = {0.4: 5 / 3, 1.0: -2 / 3}  # in thicknesses
ON_AN_EDGE = {4.0: 3.0, 8.0: -3.0, 12.0: 1.0}  # in mm
GREATEST_TURN = np.radians(10)  # of a surface that is still flat enough to extrapolate along
BACK_FACE_POWER = 16  # depth to this power is about as wide as the cells at the back face
COARSE_BACK_FACE = 0.005  # of the nominal force, lost at a toe there
INSET = 1e-3  # of the wall: how far under the surface its stress is read


@dataclass(frozen=True)
class SharpToe:
    """Within `core` of a sharp toe, the stress is r^(exponent − 1)."""

    exponent: float
    core: float


@dataclass(frozen=True)
class Line:
    """Straight down through the wall, from the surface at `top` (3,)."""

    top: Floats
    length: float

    @property
    def depths(self) -> Floats:
        return self.length * DEPTHS

    @property
    def centre(self) -> Floats:
        return self.top - (0, self.length / 2, 0)


@dataclass(frozen=True)
class WallSections:
    """Some cross-sections of a meshed site, at increasing z."""

    notched: NotchedBody
    mesh: Mesh
    """In the site's axes."""
    cuts: list[Cut]
    on_toe: Floats
    """(sections, 3)"""
    middle: int
    """The section at the site's middle."""
    sharp_toe: SharpToe | None

    def stresses(
        self, field: StressField, material: Material, displacement: Floats
    ) -> WallStresses:
        """Of one load, whose displacements are in the body's own axes."""
        sampled = [self._sampled(field, line) for line in self.lines]
        missing = self._missing_loads(sampled, material, displacement)
        if self.notched.is_prismatic or abs(missing[0]) > COARSE_BACK_FACE:
            sampled = self._evened_at_back_face(sampled)
            missing = self._missing_loads(sampled, material, displacement)
        profiles = [_with_loads(profile, *missing) for profile in sampled]
        hot_spots: dict[HotSpotMethod, list[float]] = {}
        on_surface = [self._extrapolated(field, *each) for each in self._sections()]
        if np.isfinite(on_surface).all():
            hot_spots["extrapolation"] = on_surface
        if not self.notched.is_on_edge:
            hot_spots["linearisation"] = [each.membrane + each.bending for each in profiles]
        return WallStresses(
            z=tuple(self.on_toe[:, 2].round(4)),
            profile=profiles[self.middle].model_copy(update={"shear": self._shear(field)}),
            hot_spots={method: tuple(np.round(each, 5)) for method, each in hot_spots.items()},
        )

    @cached_property
    def lines(self) -> list[Line]:
        """In the plane of a crack, which starts some way up a rounded toe."""
        origin = self.notched.turned(np.array(self.notched.site.frame.origin, float))
        curve = self.notched.curve
        is_straight = not np.ptp(curve[:, 0])
        lines = []
        for cut, (x, y, z) in self._sections():
            x = origin[0] if is_straight else x
            top = cut.surface_at(x, near=y)[0][1]
            below, _ = self._split(cut.levels(x), top)
            if not len(below):
                raise RuntimeError(f"the mesh has no wall under the toe, at z = {z:.3g} mm")
            lines.append(Line(np.array([x, top, z]), top - below.max()))
        return lines

    def _sections(self) -> list[tuple[Cut, Floats]]:
        return list(zip(self.cuts, self.on_toe, strict=True))

    def _split(self, levels: Floats, at: float) -> tuple[Floats, Floats]:
        """The levels of surfaces below this one, and of those above it."""
        apart = INSET * self.notched.site.thickness
        return levels[levels < at - apart], levels[levels > at + apart]

    def _sampled(self, field: StressField, line: Line) -> StressProfile:
        normal = self.notched.axes[0]
        return StressProfile.of(line.depths, self._down(line, lambda at: field.normal(at, normal)))

    def _shear(self, field: StressField) -> tuple[float, ...]:
        normal, upward, _ = self.notched.axes
        shear = self._down(self.lines[self.middle], lambda at: field.shear(at, normal, -upward))
        return tuple(shear.round(5).tolist())

    def _down(self, line: Line, stress_at: Callable[[Floats], Floats]) -> Floats:
        """One component of the stress at the line's depths."""
        depths, sharp = line.depths, self.sharp_toe
        read_at = np.maximum(depths, sharp.core) if sharp else depths
        points = line.top - np.outer(read_at, (0, 1, 0))
        stress = stress_at(points)
        # The surface is known by flat facets, so the line's ends may lie just outside curved cells.
        inside = np.isfinite(stress)
        stress = np.interp(depths, depths[inside], stress[inside])
        if sharp:
            stress[1:] *= (depths[1:] / read_at[1:]) ** (sharp.exponent - 1)
            # The stress has no bound at the corner. This value gives the first step its force.
            stress[0] = stress[1] * (2 / sharp.exponent - 1)
        return stress

    def _evened_at_back_face(self, sampled: list[StressProfile]) -> list[StressProfile]:
        """Coarse cells at a toe there scatter from section to section, so they are averaged."""
        z, stress = self.on_toe[:, 2], np.array([profile.stress for profile in sampled])
        reach = np.full_like(z, 0.4 * self.notched.site.thickness)
        if self.notched.is_prismatic:  # its cells grow long, away from the plate's edge
            reach = np.clip((z[-1] - z) / 2, reach / 2, 5 * reach)
        weights = np.exp(-(((z[:, None] - z) / reach[:, None]) ** 2) / 2)
        means = weights @ stress / weights.sum(axis=1, keepdims=True)
        stress += (means - stress) * np.clip((DEPTHS - 0.6) / 0.2, 0, 1)
        pairs = zip(self.lines, stress, strict=True)
        return [StressProfile.of(line.depths, own) for line, own in pairs]

    def _missing_loads(
        self, sampled: list[StressProfile], material: Material, displacement: Floats
    ) -> tuple[float, float]:
        """The membrane and bending stress that the sampled profiles lack, on average."""
        line, z = self.lines[self.middle], self.on_toe[:, 2]
        window = Window.on(self.notched, self.mesh)
        if window is None:
            return 0.0, 0.0
        # Each section stands for the toe up to halfway to its neighbours.
        bounds = np.r_[window.first, (z[1:] + z[:-1]) / 2, window.last]
        shares = window.integrals(bounds) if self.mesh.dim == 3 else np.ones(1)

        found = np.zeros(2)
        for share, own, profile in zip(shares, self.lines, sampled, strict=True):
            force, arm = profile.membrane * own.length, own.centre[1] - line.centre[1]
            found += share * np.array([force, force * arm + profile.bending * own.length**2 / 6])
        turned = self.notched.turned(displacement)
        carried = section_loads(self.mesh, material, turned, self._sides, window, line.centre)
        force, moment = (carried - found) / shares.sum()
        return force / line.length, 6 * moment / line.length**2

    @cached_property
    def _sides(self) -> tuple[Flags, Flags]:
        """The cells ahead of the section and behind it, without other metal above or below."""
        line, mesh = self.lines[self.middle], self.mesh
        levels = self.cuts[self.middle].levels(line.top[0])
        top, bottom = line.top[1], line.top[1] - line.length
        floor = (bottom + self._split(levels, bottom)[0].max(initial=-np.inf)) / 2
        ceiling = (top + self._split(levels, top)[1].min(initial=np.inf)) / 2

        centres = mesh.points[mesh.cells[:, : mesh.dim + 1]].mean(axis=1)
        x, _, z = np.transpose([line.top for line in self.lines])
        is_ahead = centres[:, 0] > (np.interp(centres[:, 2], z, x) if mesh.dim == 3 else x[0])
        in_wall = (floor < centres[:, 1]) & (centres[:, 1] < ceiling)
        return is_ahead & in_wall, ~is_ahead & in_wall

    def _extrapolated(self, field: StressField, cut: Cut, toe: Floats) -> float:
        """The stress along the surface, taken on to the toe. NaN if that surface is not flat."""
        site, is_on_edge = self.notched.site, self.notched.is_on_edge
        rule, unit = (ON_AN_EDGE, 1.0) if is_on_edge else (ON_A_FACE, site.thickness)
        places = [cut.surface_at(toe[0] + unit * distance, near=toe[1]) for distance in rule]
        points, inward = (np.array(part) for part in zip(*places, strict=True))
        along = (points[-1] - points[0]) * (1, 1, 0)
        along /= np.linalg.norm(along)
        if not (np.abs(inward @ along) < np.sin(GREATEST_TURN)).all():
            return np.nan
        points[:, 2] = toe[2]
        points += INSET * min(site.thickness, site.width) * inward * (1, 1, 0)
        return float(field.normal(points, along @ self.notched.axes) @ list(rule.values()))


@dataclass(frozen=True)
class Window:
    """A weight along a toe: 1, but falling smoothly to 0 at an end that lies within the plate."""

    first: float
    last: float
    tapers: tuple[float, float] = (0.0, 0.0)

    @classmethod
    def on(cls, notched: NotchedBody, mesh: Mesh) -> "Window | None":
        """None if the toe is too short for the cells at the back face to follow a weight."""
        first, last = notched.curve[[0, -1], 2]
        window, thickness = cls(first, last), notched.site.thickness
        if mesh.dim == 2:
            return window
        margin = 0.05 * (last - first)
        is_within = np.array([first - mesh.points[:, 2].min(), mesh.points[:, 2].max() - last])
        is_within = is_within > margin
        if not is_within.any():
            return window
        taper = min(2 * thickness, (last - first) / is_within.sum())
        return replace(window, tapers=tuple(taper * is_within)) if taper > thickness / 2 else None

    def __call__(self, z: Floats) -> Floats:
        weight = np.ones_like(z)
        for inside, taper in zip((z - self.first, self.last - z), self.tapers, strict=True):
            if taper:
                weight *= np.sin(np.pi / 2 * np.clip(inside / taper, 0, 1)) ** 2
        return weight

    def integrals(self, bounds: Floats) -> Floats:
        """Between each bound and the next."""
        z = np.linspace(bounds[:-1], bounds[1:], 9)
        return np.asarray(np.trapezoid(self(z), z, axis=0))


def _with_loads(profile: StressProfile, membrane: float, bending: float) -> StressProfile:
    """With these parts added.

    The force goes to the back face, where the mesh is coarsest. The little moment that is then
    left is spread linearly.
    """
    depths, stress = np.array(profile.depth), np.array(profile.stress)
    at_back = StressProfile.of(depths, DEPTHS**BACK_FACE_POWER)
    amount = membrane / at_back.membrane
    stress += amount * np.array(at_back.stress)
    stress += (bending - amount * at_back.bending) * (1 - 2 * DEPTHS)
    return StressProfile.of(depths, stress)
