"""Cracks and buried flaws in a joint's sketch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import numpy as np
import shapely

from fem.joints.joint import Joint
from fem.joints.pipe import PipeJoint
from weldlife.report.sketches.labels import Labels
from weldlife.report.sketches.view import DOWN, LEFT, RIGHT, UP, View, scale_to_fit

Outline = Literal["ellipse", "left_corner", "right_corner", "straight"]
_REACHES = 1 - 1e-4  # of the way to an edge; a length may have been rounded


@dataclass(frozen=True)
class SketchedFlaw:
    """Half of an ellipse at the joint's site, or with a `centre_depth` a buried one; mm."""

    depth: float
    """Of a buried flaw, its full height."""
    length: float
    """From end to end."""
    position: float = 0.0
    """Of its middle, along the toe."""
    centre_depth: float | None = None
    """Of a buried flaw, below the plate's surface and not below a cap."""
    is_at_site: bool = False
    """Whether a buried flaw lies under the toe, and not in the middle of a butt weld."""
    outline: Outline = "ellipse"

    @property
    def is_buried(self) -> bool:
        return self.centre_depth is not None

    def meeting_edges(self, joint: Joint) -> Self:
        """As a table's K takes it: a quarter ellipse at one edge, and straight between both."""
        half = _REACHES * joint.breadth / 2
        at_left = self.position - self.length / 2 <= -half
        at_right = self.position + self.length / 2 >= half
        if isinstance(joint, PipeJoint):  # which has no edges, but may be cracked all round
            at_left = at_right = self.length >= _REACHES * joint.circumference
        if at_left and at_right:
            return replace(self, outline="straight")
        if at_left or at_right:
            return replace(self, outline="left_corner" if at_left else "right_corner")
        return self

    def datum(self, joint: Joint) -> float:
        """The y that its depths are measured from."""
        return joint.crack_site[1] if self.is_at_site or not self.is_buried else 0.0

    def plane(self, joint: Joint) -> tuple[float, float, float]:
        """The x of its plane, and the y of the upper and the lower surface there."""
        if self.is_at_site or not self.is_buried:
            x, y = joint.crack_site
            return x, y, y - joint.ligament
        wall = joint.buried_wall()
        return wall.x, wall.top, wall.bottom

    def levels(self, joint: Joint) -> tuple[float, float]:
        """The y of its top and of its bottom."""
        cover = 0.0 if self.centre_depth is None else self.centre_depth - self.depth / 2
        top = self.datum(joint) - cover
        return top, top - self.depth

    def axis(self) -> tuple[float, float]:
        """The z of its deepest point, and the half-length of its whole ellipse."""
        half = self.length / 2
        if self.outline in ("left_corner", "right_corner"):
            return self.position + (half if self.outline == "right_corner" else -half), self.length
        return self.position, half

    def face(self, joint: Joint) -> Any:
        """Its area, in z and y."""
        top, bottom = self.levels(joint)
        left, right = self.position - self.length / 2, self.position + self.length / 2
        extent = shapely.box(left, bottom, right, top)
        if self.outline == "straight":
            return extent
        middle = (top + bottom) / 2 if self.is_buried else top
        angles = np.linspace(0, np.pi * (2 if self.is_buried else 1), 41)
        centre, half_length = self.axis()
        z, y = centre + half_length * np.cos(angles), middle - (middle - bottom) * np.sin(angles)
        return shapely.Polygon(np.column_stack([z, y])).intersection(extent)


def deepest(flaws: Sequence[SketchedFlaw]) -> SketchedFlaw:
    return max(flaws, key=lambda flaw: flaw.depth)


def draw_edge_on(view: View, joint: Joint, flaws: Sequence[SketchedFlaw]) -> None:
    """The deepest flaw, in a section along the load."""
    if flaws:
        flaw = deepest(flaws)
        view.line([(flaw.plane(joint)[0], y) for y in flaw.levels(joint)], "crack")


def crack_plane(joint: Joint, flaws: Sequence[SketchedFlaw], labels: Labels) -> View:
    """The wall as far as it has flaws, with the sizes of the deepest."""
    flaw, is_pipe = deepest(flaws), isinstance(joint, PipeJoint)
    _, surface, underside = flaw.plane(joint)
    low, high = joint.side_positions
    if is_pipe:  # whose wall goes on past the seam of its unrolling
        high = max(joint.toe_half_length, *(abs(f.position) + f.length / 2 for f in flaws))
        low = -high
    wall = shapely.box(low, underside, high, surface)
    faces = [each.face(joint).intersection(wall) for each in flaws]
    first, lowest, last, _ = shapely.total_bounds(faces)
    room = max(0.25 * (last - first), min(joint.depth, 4 * flaw.length))
    floor = underside - 1 if surface - lowest > 0.08 * joint.depth else lowest - 4 * flaw.depth
    window = shapely.box(first - room, floor, last + room, surface + 1)
    title = "The cracks' plane" if len(flaws) > 1 else "The flaw's plane"
    scale = scale_to_fit(wall.intersection(window), 170 if len(flaws) == 1 else 400, 70)
    view = View(title + ", unrolled" * is_pipe, scale)
    view.part(wall, window)
    for face in faces:
        view.draw(face, "flaw")

    top, bottom = flaw.levels(joint)
    left, _, right, _ = flaw.face(joint).bounds
    level = (top + bottom) / 2 if flaw.is_buried else top
    length = labels.either("length", f"{flaw.length:.4g}")
    view.dimension((left, level), (right, level), DOWN if flaw.is_buried else UP, length)
    depth = labels.either("height" if flaw.is_buried else "depth", f"{flaw.depth:.4g}")
    middle, _ = flaw.axis()
    side = LEFT if flaw.outline == "left_corner" else RIGHT
    view.dimension((middle, top), (middle, bottom), side, depth)
    if flaw.is_buried:
        if surface > (datum := flaw.datum(joint)):  # the plate's surface, under the cap
            view.draw(shapely.LineString([(low, 0), (high, 0)]).intersection(window), "hidden")
        centre = labels.either("centre_depth", f"{flaw.centre_depth:.4g}")
        view.dimension((left, datum), (left, level), LEFT, centre)
    return view
