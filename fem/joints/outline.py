"""A closed outline of straight sides, with rounded or ground corners."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from pydantic import Field

from fem.meshing.sweeping import extruded
from fem.values import Entities, Floats, Value, Vector


class Grinding(Value):
    """A round groove centred on the toe."""

    radius: float = Field(gt=0, description="Radius of the groove, mm")
    depth: float = Field(gt=0, description="Depth below the plate's surface, mm")


@dataclass(frozen=True)
class Corner:
    x: float
    y: float
    radius: float = 0.0
    grinding: Grinding | None = None


def mirrored(corners: Sequence[Corner], depth: float) -> list[Corner]:
    """The same corners on the plate's other face, in the order that continues the outline."""
    return [replace(corner, y=-depth - corner.y) for corner in reversed(corners)]


def plate_outline(
    start: float, end: float, depth: float, top: Sequence[Corner], bottom: Sequence[Corner]
) -> list[Corner]:
    """A plate from `start` to `end` along its upper face and back, with each face's corners."""
    upper = [Corner(start, 0), *top, Corner(end, 0)]
    lower = [Corner(end, -depth), *bottom, Corner(start, -depth)]
    return upper + lower


def arcs(corners: Sequence[Corner]) -> list[Floats]:
    """For each corner its arc's start, middle and end (3, 2), or just the point (1, 2) if sharp."""
    points = np.array([(corner.x, corner.y) for corner in corners])
    sides = np.roll(points, -1, axis=0) - points  # from each corner to the next
    lengths = np.linalg.norm(sides, axis=1)
    ahead = sides / lengths[:, None]
    back = -np.roll(ahead, 1, axis=0)
    half_angles = np.arccos(np.clip((back * ahead).sum(axis=1), -1, 1)) / 2
    is_straight = half_angles >= math.pi / 2 - 1e-6
    radii = np.where(is_straight, 0.0, [corner.radius for corner in corners])
    reach = radii / np.tan(half_angles)  # of each arc, along its two sides
    _check_arcs_fit(radii, reach, lengths)
    shapes = []
    for i, point in enumerate(points):
        if radii[i] == 0:
            shapes.append(point[None])
            continue
        bisector = (back[i] + ahead[i]) / np.linalg.norm(back[i] + ahead[i])
        middle = point + bisector * radii[i] * (1 / math.sin(half_angles[i]) - 1)
        shapes.append(np.array([point + reach[i] * back[i], middle, point + reach[i] * ahead[i]]))
    return shapes


def _check_arcs_fit(radii: Floats, reach: Floats, lengths: Floats) -> None:
    for side, length in enumerate(lengths):
        ends = [side, (side + 1) % len(lengths)]
        if reach[ends].sum() > length * (1 + 1e-9):
            raise ValueError(
                f"a radius of {radii[ends].max():g} mm does not fit the {length:.3g} mm side "
                "that it joins"
            )


def along_arc(arc: Floats, share: float) -> Floats:
    """The point this share of the way along an arc that `arcs` gave."""
    start, middle, end = arc @ (1, 1j)  # as complex numbers, which turn by multiplication
    turn = np.angle((end - middle) / (middle - start))  # from the start to the middle
    point = start + (middle - start) * np.expm1(2j * turn * share) / np.expm1(1j * turn)
    return np.array([point.real, point.imag])


def surface_height(corners: Sequence[Corner], toe: int) -> float:
    """The y of the finished surface on the vertical through this corner."""
    corner = corners[toe]
    if corner.grinding:
        return corner.y - corner.grinding.depth
    arc = arcs(corners)[toe]
    if len(arc) == 1:
        return corner.y
    inward = arc[1] - (corner.x, corner.y)
    centre = arc[1] + corner.radius * inward / np.linalg.norm(inward)
    rise = math.sqrt(max(corner.radius**2 - (centre[0] - corner.x) ** 2, 0))
    return float(centre[1] - math.copysign(rise, inward[1]))


def add_face(
    occ: Any,
    corners: Sequence[Corner],
    place: Callable[[float, float], Vector] = lambda x, y: (x, y, 0.0),
) -> Entities:
    """Add the plane face inside the outline. Grooves are cut only in the plane z = 0."""
    boundary = _add_boundary(occ, arcs(corners), place)
    face: Entities = [(2, occ.addPlaneSurface([boundary]))]
    middle_y = (corners[0].y + corners[-1].y) / 2
    for corner in corners:
        if groove := corner.grinding:
            up = math.copysign(1, corner.y - middle_y)
            y = corner.y + up * (groove.radius - groove.depth)
            # The circle starts at its top, in the air, so that the groove is one curve.
            axes = {"zAxis": [0, 0, 1], "xAxis": [0, up, 0]}
            disc = occ.addDisk(corner.x, y, 0, groove.radius, groove.radius, **axes)
            face = occ.cut(face, [(2, disc)])[0]
    return face


def _add_boundary(occ: Any, shapes: list[Floats], place: Callable[[float, float], Vector]) -> Any:
    """The curve loop through the shapes that `arcs` gave. Arcs that meet need no line between."""
    tolerance = 1e-9 * np.ptp(np.concatenate(shapes))
    first = last = occ.addPoint(*place(*shapes[0][0]))
    curves = []
    for shape, following in zip(shapes, [*shapes[1:], shapes[0]], strict=True):
        if len(shape) == 3:
            middle, end = (occ.addPoint(*place(*point)) for point in shape[1:])
            curves.append(occ.addCircleArc(last, middle, end, center=False))
            occ.remove([(0, middle)])
            last = end
        if np.linalg.norm(following[0] - shape[-1]) > tolerance:
            end = first if following is shapes[0] else occ.addPoint(*place(*following[0]))
            curves.append(occ.addLine(last, end))
            last = end
    return occ.addCurveLoop(curves)


def add_strip(occ: Any, start: tuple[float, float], end: tuple[float, float], z: float) -> Entities:
    """A line in the plane z = 0, or with `z` above 0 the rectangle that it sweeps up to there."""
    line = [(1, occ.addLine(occ.addPoint(*start, 0), occ.addPoint(*end, 0)))]
    return extruded(occ, line, (0, 0, z)) if z else line
