"""Cracks and buried flaws in a joint's sketch."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from fem.joints.joint import Joint
from fem.joints.pipe import PipeJoint
from weldlife.report.sketches.labels import Labels
from weldlife.report.sketches.view import DOWN, LEFT, RIGHT, UP, View, scale_to_fit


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

    @property
    def is_buried(self) -> bool:
        return self.centre_depth is not None

    def plane(self, joint: Joint) -> tuple[float, float, float]:
        """The x of its plane, and the y of the upper and the lower surface there."""
        if not self.is_buried:
            x, y = joint.crack_site
            return x, y, y - joint.ligament
        wall = joint.buried_wall()
        return wall.x, wall.top, wall.bottom

    def levels(self, joint: Joint) -> tuple[float, float]:
        """The y of its top and of its bottom."""
        centre = self.centre_depth
        top = joint.crack_site[1] if centre is None else self.depth / 2 - centre
        return top, top - self.depth

    def face(self, joint: Joint) -> Any:
        """Its area, in z and y."""
        top, bottom = self.levels(joint)
        middle = (top + bottom) / 2 if self.is_buried else top
        angles = np.linspace(0, np.pi * (2 if self.is_buried else 1), 41)
        z = self.position + self.length / 2 * np.cos(angles)
        return shapely.Polygon(np.column_stack([z, middle - (middle - bottom) * np.sin(angles)]))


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
    half = joint.toe_half_length if is_pipe else joint.breadth / 2
    wall = shapely.box(-half, underside, half, surface)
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
    left, _, right, _ = faces[flaws.index(flaw)].bounds
    level = (top + bottom) / 2 if flaw.is_buried else top
    length = labels.either("length", f"{flaw.length:.4g}")
    view.dimension((left, level), (right, level), DOWN if flaw.is_buried else UP, length)
    depth = labels.either("height" if flaw.is_buried else "depth", f"{flaw.depth:.4g}")
    view.dimension((flaw.position, top), (flaw.position, bottom), RIGHT, depth)
    if flaw.is_buried:
        if surface > 0:  # the plate's surface, under the cap
            view.draw(shapely.LineString([(-half, 0), (half, 0)]).intersection(window), "hidden")
        centre = labels.either("centre_depth", f"{flaw.centre_depth:.4g}")
        view.dimension((left, 0), (left, level), LEFT, centre)
    return view
