"""What every shape of flaw gives to the mesher and to the domain integral."""

from abc import abstractmethod
from typing import Any

import numpy as np
from pydantic import Field

from fem.body import Body
from fem.fracture.fronts import Front
from fem.fracture.sizes import Sizes
from fem.meshing.sizes import Formula
from fem.site import Site
from fem.values import Entities, Value

WIDEST = 0.95  # of the half-width, that a flaw may reach
DEEPEST = 0.95  # of the metal under the mouth


class Flaw(Value):
    """A plane crack's shape and size, in the frame of whichever site it is put at."""

    depth: float = Field(gt=0)

    @property
    def dim(self) -> int:
        """Of the body that holds it."""
        return 3

    @property
    def middle(self) -> float:
        """How far along the site its middle lies."""
        return 0.0

    @abstractmethod
    def label(self, site: Site) -> str:
        """Its proportions, for a message."""

    @abstractmethod
    def add(self, occ: Any, body: Body, site: Site) -> Entities:
        """Add its face, or its line in a section, to `gmsh.model.occ`."""

    @abstractmethod
    def front(self, body: Body, site: Site, end_window: float) -> Front:
        """`end_window` is the angle over which G is averaged where the front meets the surface."""

    @abstractmethod
    def element_sizes(self, site: Site, sizes: Sizes, to_front: Formula) -> list[Formula]:
        """Those that a solid's mesh needs around it, given the distance to its front."""

    @abstractmethod
    def relative_length(self, site: Site) -> float:
        """Roughly the finely meshed length of half its front, over its `scale`, for planning."""

    def scale(self, site: Site) -> float:
        """The least of its own sizes and the ligaments beside it."""
        return min(self.depth, site.ligament - self.depth)

    def misfit(self, site: Site) -> str | None:
        """Why it does not fit the site, if it does not."""
        if self.depth > DEEPEST * site.ligament:
            return f"it is {self.depth:.4g} mm deep, in {site.ligament:.4g} mm of metal"
        return None


def is_halved(body: Body, site: Site, along: float) -> bool:
    """Whether one of the body's mirror planes cuts across the site at this distance along it."""
    frame = site.frame
    point = frame.point([0.0], [along])
    return any(
        np.dot(plane.normal, frame.tangent) != 0 and plane.height(point)[0] == 0
        for plane in body.mirror_planes
    )
