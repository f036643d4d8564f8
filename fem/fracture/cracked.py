"""A flaw at a site of a body."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from fem.body import Body
from fem.fracture.flaws import Flaw, is_halved
from fem.fracture.fronts import END_WINDOW, Front
from fem.fracture.sizes import FINE_TOE, Sizes
from fem.site import Site

if TYPE_CHECKING:
    from fem.joints.joint import Joint

SECTION_UNKNOWNS = 3000.0


@dataclass(frozen=True)
class CrackedBody:
    body: Body
    site: Site
    flaw: Flaw

    @classmethod
    def of(cls, joint: "Joint", flaw: Flaw) -> "CrackedBody":
        return cls(joint.body(flaw.dim), joint.site(), flaw)

    @property
    def scale(self) -> float:
        return self.flaw.scale(self.site)

    def front(self, end_window: float = END_WINDOW) -> Front:
        return self.flaw.front(self.body, self.site, end_window)

    def rough_unknowns(self, sizes: Sizes) -> float:
        """For planning; usually within a factor of 1.5."""
        if self.body.dim == 2:
            return SECTION_UNKNOWNS
        site = self.site
        along_front = self.flaw.relative_length(site) / sizes.front
        toe_length = min(site.half_length / site.thickness, FINE_TOE) if site.notch else 0
        along_toe = 0.4 * toe_length / sizes.toe
        halves = 1 if is_halved(self.body, site, self.flaw.middle) else 2
        return halves * (5000 + 110 * (along_front + along_toe) / sizes.growth**2)
