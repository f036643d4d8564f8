"""Joints with a fillet-welded attachment on one face or both."""

import math
from dataclasses import dataclass, replace
from typing import Any

from pydantic import Field

from fem.joints.drawn import DrawnJoint
from fem.joints.outline import Corner, add_face, add_strip, mirrored, plate_outline
from fem.joints.weld import FilletWeld
from fem.meshing.sweeping import extruded
from fem.values import Entities


@dataclass(frozen=True)
class Block:
    """An attachment's size in the joint's frame."""

    length: float  # along the load
    height: float
    breadth: float  # along the toe; if less than the plate's, the weld runs all round
    sides: int = 1
    height_key: str = "height"  # what the study calls the height


class AttachedJoint(DrawnJoint):
    weld: FilletWeld = Field(description="The fillet weld")

    def block(self) -> Block:
        raise NotImplementedError

    @property
    def prismatic(self) -> bool:
        return self.block().breadth == self.breadth

    @property
    def toe_half_length(self) -> float:
        return min(self.breadth / 2, self.block().breadth / 2 + self.weld.leg)

    def site_height(self, z: float) -> float:
        y, side = self.crack_site[1], self.across()[0]
        if self.prismatic or not side.radius:
            return super().site_height(z)
        # The rounding of the weld along the attachment's side takes over at the mitre.
        short = min(max(side.x + self.weld.toe_reach - z, 0), side.radius)
        return min(y, side.radius - math.sqrt(side.radius**2 - short**2))

    def top(self) -> list[Corner]:
        block = self.block()
        return self.weld.around(0.0, block.length, block.height)

    def bottom(self) -> list[Corner]:
        return mirrored(self.top(), self.depth) if self.block().sides == 2 else []

    def across(self) -> list[Corner]:
        """The upper face as seen along the load, with z in place of x, towards −z."""
        block = self.block()
        corners = self.weld.around(self.toe_half_length, block.breadth, block.height)
        return [replace(corner, grinding=None) for corner in corners]

    def solid(self, occ: Any) -> Entities:
        """What the side view and the end view have in common, which mitres the weld's corners."""
        side_view = super().solid(occ)
        if self.prismatic:
            return side_view
        top = self.across()
        bottom = mirrored(top, self.depth) if self.bottom() else []
        corners = plate_outline(self.breadth, -self.breadth, self.depth, top, bottom)
        near, far = (end.point[0] for end in self.ends())
        face = add_face(occ, corners, lambda z, y: (2 * far, y, z))
        end_view = extruded(occ, face, (2 * (near - far), 0, 0))
        common: Entities = occ.intersect(side_view, end_view)[0]
        return common

    @property
    def has_root(self) -> bool:
        return self.weld.penetration is not None

    def unfused_faces(self, occ: Any, dim: int) -> Entities:
        fused, block = self.weld.penetration, self.block()
        if fused is None:
            return []
        near, far = -self.weld.leg - fused, -self.weld.leg - block.length + fused
        fused_at_sides = 0 if self.prismatic else fused
        z = 0 if dim == 2 else block.breadth / 2 - fused_at_sides
        levels = (0.0, -self.depth) if block.sides == 2 else (0.0,)
        return [face for y in levels for face in add_strip(occ, (near, y), (far, y), z)]

    def check(self) -> None:
        block, weld = self.block(), self.weld
        root = block.length if self.prismatic else min(block.length, block.breadth)
        weld.check_fit(block.height, block.height_key, root)
        if not self.prismatic:
            self.check_breadth()

    def check_breadth(self) -> None:
        needed = self.block().breadth + 2 * (self.weld.leg + self.weld.toe_reach)
        if needed > 0.99 * self.breadth:
            raise ValueError(
                f"the attachment and the weld around it are {needed:.4g} mm wide, "
                f"and do not fit inside the width of {self.breadth:g} mm"
            )
