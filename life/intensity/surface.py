"""K of each surface crack taken alone: the plain plate's solution times Mk."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self

import numpy as np

from fitting.mk import POINTS, MkModel, Point
from fitting.values import Flags, Floats
from life.cracks import CrackRow
from life.excursions import Excursion, Excursions
from life.intensity import handbook, means, table
from life.intensity.drive import UnitK, root_pi_a
from life.intensity.weights import EquivalentCubics
from life.loads.spectrum import BENDING, MEMBRANE

PlateSolution = Literal["newman_raju", "table"]

# The plate solutions run away as the ligament vanishes, by when a crack has next to no life left.
_DEEPEST = 0.95
_HANDBOOK_DEEPEST, _HANDBOOK_ROUNDEST = 0.8, 2.0


class Shapes(NamedTuple):
    """Each crack as a semi-ellipse. Arrays are (welds, cracks).

    A corner crack is half of one, with its deepest point on the plate's edge. A crack across the
    whole width is straight, with an a/c of 0.
    """

    a_over_t: Floats
    a_over_c: Floats
    half_length: Floats
    to_edge: Floats
    """From its centre to the nearer edge of the plate."""
    corner: Flags
    straight: Flags


@dataclass(frozen=True)
class SurfaceIntensity:
    thickness: float
    width: float
    mk: MkModel | None = None
    """None for a plain plate."""
    plate_solution: PlateSolution = "newman_raju"
    secondary_bending: float = 0.0
    """The bending that comes with a unit of membrane stress, beyond what `mk` has."""
    has_means: bool = False
    """Whether `mk` gives the means of G in place of K at points."""
    wide_plate: MkModel | None = None
    """For the cracks that the table's own plate is too narrow for."""

    def of_means(self) -> Self:
        """With K from the means of G along each front. No handbook has those of the plain plate."""
        assert self.mk and self.mk.means
        wide = self.wide_plate.means if self.wide_plate else None
        return replace(
            self, mk=self.mk.means, wide_plate=wide, plate_solution="table", has_means=True
        )

    def at(
        self,
        row: CrackRow,
        loads: Collection[str],
        on_faces: Mapping[str, EquivalentCubics] | None = None,
    ) -> tuple[dict[Point, UnitK], Excursions]:
        """K at each crack's deepest point and end, (welds, cracks), and the welds' excursions.

        K of each stress `on_faces` stands beside those of the loads, under its own name.
        """
        shapes, root = self._shapes(row), root_pi_a(row.depth)
        width_factor, wide_share = self._width_factor(shapes), self._wide_share(shapes)
        k: dict[Point, UnitK] = {}
        for point in POINTS:
            y = self._plate_y(point, shapes, width_factor)
            if wide_share.any():
                wide = replace(self, mk=self.wide_plate)
                in_wide_plate = wide._plate_y(point, shapes, wide._width_factor(shapes))
                y = y ** (1 - wide_share) * in_wide_plate**wide_share
            plate = root * y
            membrane = plate * self._mk(point, shapes)
            k[point] = unit = {MEMBRANE: membrane}
            if BENDING in loads or self.secondary_bending:
                bending = membrane * self._bending_ratio(point, shapes)
                unit[MEMBRANE] = membrane + self.secondary_bending * bending
                if BENDING in loads:
                    unit[BENDING] = bending
            if on_faces:
                unit |= self._on_faces(point, row.depth, shapes, plate, on_faces)
        return k, self._excursions(shapes)

    def _on_faces(
        self,
        point: Point,
        depths: Floats,
        shapes: Shapes,
        plate: Floats,
        stresses: Mapping[str, EquivalentCubics],
    ) -> dict[str, Floats]:
        """`plate` is the plain plate's K for 1 MPa of tension."""
        mk, varying = self.mk, [name for name, each in stresses.items() if not each.is_uniform]
        if not (mk and mk.has_influence):
            if varying:
                raise ValueError("a stress against depth needs a table with influence functions")
            # As a nominal stress, which a toe raises. That is exact for a plain plate.
            nominal = plate * self._mk(point, shapes)
            return {name: nominal * stress.at_surface for name, stress in stresses.items()}

        held = table.held_shape(mk, point, shapes.a_over_t, shapes.a_over_c)
        uniform = plate * mk.uniform_pressure(point, *held)
        k = {name: uniform * stress.at_surface for name, stress in stresses.items()}
        if varying:
            ratios = mk.influence_ratios(point, *held)
            for name in varying:
                k[name] = uniform * (stresses[name].at(point, depths) * ratios).sum(axis=-1)
        return k

    def _shapes(self, row: CrackRow) -> Shapes:
        edges, half_length = row.edges_reached, row.length / 2
        corner, straight = edges == 1, edges == 2
        to_edge = np.maximum(self.width / 2 - np.abs(row.position), half_length)
        half_length[corner] *= 2
        a_over_t = np.minimum(row.depth / self.thickness, _DEEPEST)
        a_over_c = np.where(straight, 0.0, row.depth / half_length)
        return Shapes(a_over_t, a_over_c, half_length, to_edge, corner, straight)

    def _width_factor(self, shapes: Shapes) -> Floats:
        x, c, corner = shapes.a_over_t, shapes.half_length, shapes.corner
        if self.has_means:
            at_corner = means.corner_finite_width(x, shapes.a_over_c, c / self.width)
            inside = means.between_edges(x, c, shapes.to_edge, self.width)
            factor = np.where(corner, at_corner, inside)
        else:
            factor = handbook.finite_width(x, c / shapes.to_edge)
            if corner.any():
                factor[corner] = handbook.corner_finite_width(x[corner], c[corner] / self.width)
        if self.mk and self.plate_solution == "table":
            # The table's plate already has the factor of a crack in the middle of its own width.
            factor /= handbook.finite_width(x, c / (self.mk.half_width_over_t * self.thickness))
        return factor

    def _wide_share(self, shapes: Shapes) -> Floats:
        """How much of each crack's ln Y comes from the wide plate, and not from the table's own.

        A corner crack has all of it, as its semi-ellipse may be too long for the table's plate.
        For the others, the handbook overstates the effect of the edges. So between the two plates'
        widths Y is too low from the narrow plate and too high from the wide one, each in proportion
        to the part of that effect that is changed. With this share, the two errors cancel.
        """
        x, c = shapes.a_over_t, shapes.half_length
        if not (self.mk and self.wide_plate and self.plate_solution == "table"):
            return np.zeros_like(x)
        solved_width = 2 * self.mk.half_width_over_t * self.thickness
        if self.width <= table.SLACK * solved_width:
            return shapes.corner.astype(float)
        here, in_table = (
            np.log(handbook.finite_width(x, 2 * c / width)) for width in (self.width, solved_width)
        )
        return np.where(shapes.corner, 1.0, 1 - here / np.maximum(in_table, np.finfo(float).tiny))

    def _plate_y(self, point: Point, shapes: Shapes, width_factor: Floats) -> Floats:
        """Y of the plain plate in tension."""
        x, s, corner = shapes.a_over_t, shapes.a_over_c, shapes.corner
        y = handbook.tension(point, x, s) * width_factor
        if self.mk and self.plate_solution == "table":
            held_x, held_s = table.held_shape(self.mk, point, x, s)
            y *= table.plate_over_handbook(self.mk, point, held_x, held_s)
            if self.has_means and point == "end":
                solved = np.maximum(s, self.mk.range.flattest(held_x))
                y *= means.end_over_point(s) / means.end_over_point(solved)
        if corner.any():
            corner_factor = means.corner_factor if self.has_means else handbook.corner_factor
            y[corner] *= corner_factor(point, x[corner], s[corner])
        if point == "end":
            return y
        # No crack of this depth is worse than one across the whole width.
        across_width = handbook.edge_tension(x)
        return np.where(shapes.straight, across_width, np.minimum(y, across_width))

    def _mk(self, point: Point, shapes: Shapes) -> Floats | float:
        if not self.mk:
            return 1.0
        held = table.held_shape(self.mk, point, shapes.a_over_t, shapes.a_over_c)
        return self.mk.tension(point, *held)

    def _bending_ratio(self, point: Point, shapes: Shapes) -> Floats:
        """K in bending over K in tension."""
        x, s = shapes.a_over_t, shapes.a_over_c
        if self.mk:
            ratio = self.mk.bending_ratio(point, *table.held_shape(self.mk, point, x, s))
        else:
            ratio = handbook.bending_ratio(point, x, s)
        if point == "deep" and shapes.corner.any():
            return ratio + shapes.corner * handbook.corner_bending_excess(x, s)
        return ratio

    def _excursions(self, shapes: Shapes) -> Excursions:
        x, s, curved = shapes.a_over_t, shapes.a_over_c, ~shapes.straight
        at_edge = shapes.corner | shapes.straight
        near_edge = (shapes.half_length > shapes.to_edge / 2) & ~at_edge
        too_deep, too_round = x > _HANDBOOK_DEEPEST * table.SLACK, s > _HANDBOOK_ROUNDEST
        of_cracks = table.excursions(self.mk, x, s, has_ends=curved) if self.mk else {}
        if not self.has_means:
            of_cracks[Excursion("outside_handbook")] = (too_deep | too_round | near_edge) & curved
        of_cracks[Excursion("at_plate_edge")] = at_edge
        return {excursion: np.any(cracks, axis=1) for excursion, cracks in of_cracks.items()}
