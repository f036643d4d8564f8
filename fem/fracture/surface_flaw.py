"""A half-elliptical flaw that is open to the surface."""

import math
from typing import Any, Literal

from pydantic import Field

from fem.body import Body
from fem.fracture.flaws import WIDEST, Flaw, is_halved
from fem.fracture.fronts import EllipticalFront
from fem.fracture.sizes import FINE_TOE, Sizes
from fem.meshing.sizes import Formula, X, Y, Z, greatest, least, length, near
from fem.site import Frame, Site
from fem.values import Entities

# Between the ends and the middle of a long front, elements may be this many times larger.
RELAXED = 1.8


class SurfaceFlaw(Flaw):
    """With a centre above 0, a body that is mirrored at the site's middle holds two of them."""

    shape: Literal["surface"] = "surface"
    half_length: float = Field(gt=0)
    centre: float = Field(0.0, ge=0)

    @property
    def middle(self) -> float:
        return self.centre

    def label(self, site: Site) -> str:
        label = f"a/t {self.depth / site.thickness:.4g}, a/c {self.depth / self.half_length:.4g}"
        if self.centre:
            label += f", gap/c {2 * (self.centre / self.half_length - 1):.4g}"
        return label

    def scale(self, site: Site) -> float:
        return min(super().scale(site), self.half_length)

    def relative_length(self, site: Site) -> float:
        return 1 + 0.6 * max(self.depth, self.half_length) / self.scale(site)

    def misfit(self, site: Site) -> str | None:
        span = 2 * (self.centre + self.half_length)
        if span > WIDEST * site.width * (1 + 1e-9):
            return (
                f"it spans {span:.4g} mm, and at most {WIDEST:.0%} of the "
                f"{site.width:g} mm along the toe may be cracked"
            )
        return super().misfit(site)

    def front(self, body: Body, site: Site, end_window: float) -> EllipticalFront:
        is_whole = not is_halved(body, site, self.centre)
        sizes = self.depth, self.half_length, self.centre
        return EllipticalFront(self._frame(site), *sizes, is_whole, end_window)

    def add(self, occ: Any, body: Body, site: Site) -> Entities:
        """Where the ellipse's axis lies below the site, a strip above opens it to the surface."""
        frame, halved = self._frame(site), is_halved(body, site, self.centre)
        has_strip = frame != site.frame
        centre = occ.addPoint(*frame.point(0, self.centre))
        deepest = occ.addPoint(*frame.point(self.depth, self.centre))
        top = occ.addPoint(*site.frame.point(0, self.centre)) if has_strip else centre

        curves = [occ.addLine(deepest, top)] if halved else []
        ends = [self.centre + self.half_length]
        if not halved:
            ends.append(self.centre - self.half_length)
        for along in ends:
            end = corner = occ.addPoint(*frame.point(0, along))
            on_major_axis = end if self.half_length >= self.depth else deepest
            curves.append(occ.addEllipseArc(end, centre, on_major_axis, deepest))
            if has_strip:
                corner = occ.addPoint(*site.frame.point(0, along))
                curves.append(occ.addLine(end, corner))
            curves.append(occ.addLine(top, corner))
        if has_strip:
            occ.remove([(0, centre)])
        return [(2, occ.addPlaneSurface([occ.addCurveLoop(curves)]))]

    def element_sizes(self, site: Site, sizes: Sizes, to_front: Formula) -> list[Formula]:
        across, depth, along = self._frame(site).local(X, Y, Z)
        from_middle = abs(along - self.centre)
        past_end = from_middle - self.half_length
        smaller = min(self.depth, self.half_length)

        # Between the ends and the middle, K changes slowly and is not tabulated.
        from_a_reading = least(from_middle, abs(past_end)) / smaller
        relaxed = least(greatest(from_a_reading / 1.5, 1), RELAXED)
        ligament = greatest(site.ligament - depth, self.scale(site))
        at_front = sizes.front * relaxed * least(smaller, ligament)

        end_radius = self.depth**2 / self.half_length
        at_end = sizes.end * min(smaller, 10 * end_radius, 4 * self._room_at_end(site))
        formulas = [
            near(to_front, at_front, sizes.growth),
            near(length(across, depth, past_end), at_end, sizes.growth),
        ]
        if site.notch:
            # A coarse toe is too stiff, and would draw load away from the finely meshed crack.
            past_toe = greatest(abs(along) - min(site.half_length, FINE_TOE * site.thickness), 0)
            formulas += [
                near(length(across, depth, past_end / 2), sizes.front * smaller, sizes.growth),
                near(length(across, depth, past_toe), sizes.toe * site.thickness, sizes.growth),
            ]
        return formulas

    def _frame(self, site: Site) -> Frame:
        """Level with the surface at its end, which past a rounded toe lies below the site."""
        return site.frame_level_with(self.centre + self.half_length)

    def _room_at_end(self, site: Site) -> float:
        """The ligament along the site: to the wall's edge, or to the mirror plane of a pair."""
        to_edge = site.width / 2 - self.centre - self.half_length
        to_mirror = self.centre - self.half_length if self.centre else math.inf
        return min(to_edge, to_mirror)
