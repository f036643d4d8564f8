"""A flaw of one depth all along: the limit of a surface flaw as a/c goes to 0."""

from typing import Any, Literal

from fem.body import Body
from fem.fracture.flaws import WIDEST, Flaw, is_halved
from fem.fracture.fronts import StraightFront
from fem.fracture.sizes import Sizes
from fem.meshing.sizes import Formula, X, Y, Z, least, near
from fem.meshing.sweeping import extruded
from fem.site import Site
from fem.values import Entities

# A straight front this many depths long is as good as endless at its middle.
ENDLESS = 30


class StraightFlaw(Flaw):
    shape: Literal["straight"] = "straight"
    in_section: bool
    """In plane strain, or else in the solid. A joint and its plain plate must be modelled alike."""

    @property
    def dim(self) -> int:
        return 2 if self.in_section else 3

    def label(self, site: Site) -> str:
        return f"a/t {self.depth / site.thickness:.4g}, a/c 0"

    def relative_length(self, site: Site) -> float:
        return 5.0

    def front(self, body: Body, site: Site, end_window: float) -> StraightFront:
        window = min(self.depth, site.width / 4)
        return StraightFront(site.frame, self.depth, self._half_length(site), window)

    def add(self, occ: Any, body: Body, site: Site) -> Entities:
        def line() -> Entities:
            mouth, tip = (occ.addPoint(*site.frame.point(depth, 0)) for depth in (0, self.depth))
            return [(1, occ.addLine(mouth, tip))]

        if self.in_section:
            return line()
        half = self._half_length(site)
        ends = [half] if is_halved(body, site, 0.0) else [half, -half]
        sweeps = [tuple(site.frame.vectors(0, along)) for along in ends]
        return [face for sweep in sweeps for face in extruded(occ, line(), sweep)]

    def element_sizes(self, site: Site, sizes: Sizes, to_front: Formula) -> list[Formula]:
        """Only the middle of the front is read, so elements grow along it."""
        scale, along = self.scale(site), site.frame.local(X, Y, Z).along
        at_front = sizes.front * scale + least(0.03 * abs(along), 0.3 * scale)
        return [near(to_front, at_front, sizes.growth)]

    def _half_length(self, site: Site) -> float:
        endless = ENDLESS * self.depth
        return endless if endless < WIDEST * site.width / 2 else site.width / 2
