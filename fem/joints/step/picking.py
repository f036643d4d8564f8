"""Finds on a solid the toe and the loaded faces that a study's points stand for."""

from typing import Any, NamedTuple

import numpy as np

from fem.meshing.geometry import points_on_curve
from fem.values import Floats

PICK_TOLERANCE = 0.05  # mm, for points that a user reads off a drawing


class Nearest(NamedTuple):
    tag: int
    distance: float
    point: Floats


class FlatFace(NamedTuple):
    tag: int
    point: Floats
    normal: Floats
    """Outward"""


def nearest(occ: Any, point: Floats, dim: int) -> Nearest:
    """The corner, edge or face that is nearest to the point."""
    entities, distances, feet = occ.getClosestEntities(*point, occ.getEntities(dim), 1)
    return Nearest(tag=entities[0][1], distance=distances[0], point=np.array(feet[:3]))


def pick_toe(occ: Any, ends: Floats) -> Floats:
    """The toe's two ends (2, 3), moved onto the solid."""
    first, last = (_on_toe(occ, end) for end in ends)
    if np.linalg.norm(last - first) < 10 * PICK_TOLERANCE:
        raise ValueError("toe: its two points must be apart, at the two ends of the toe")
    for share in (0.25, 0.5, 0.75):
        _on_toe(occ, first + share * (last - first))
    return np.array([first, last])


def pick_loaded_faces(gmsh: Any, solid: int, points: Floats) -> list[FlatFace]:
    first, second = (_loaded_face(gmsh, solid, point) for point in points)
    if first.tag == second.tag:
        raise ValueError("loaded_faces: both points lie on the same face")
    return [first, second]


def rim(gmsh: Any, face: int) -> Floats:
    """Points (edges, 5, 3) along each of a face's edges, from its start to its end."""
    edges = gmsh.model.getBoundary([(2, face)], oriented=False)
    return np.array([points_on_curve(gmsh, edge, np.linspace(0, 1, 5)) for _, edge in edges])


def written(point: Floats) -> str:
    """As a study would give it."""
    return f"[{', '.join(f'{value:.8g}' for value in point)}]"


def _on_toe(occ: Any, point: Floats) -> Floats:
    """A corner within reach is preferred to an edge, and an edge to a face."""
    for dim in (0, 1, 2):
        found = nearest(occ, point, dim)
        if found.distance <= PICK_TOLERANCE:
            return found.point
    raise ValueError(f"toe: {written(point)} is {found.distance:.3g} mm off the solid's surface")


def _loaded_face(gmsh: Any, solid: int, point: Floats) -> FlatFace:
    model = gmsh.model
    face = nearest(model.occ, point, 2)
    where = f"loaded_faces: {written(point)}"
    if face.distance > PICK_TOLERANCE:
        raise ValueError(f"{where} is {face.distance:.3g} mm off the solid's surface")
    if nearest(model.occ, point, 1).distance <= PICK_TOLERANCE:
        raise ValueError(f"{where} is on an edge; pick a point inside the face")
    normal = np.array(model.getNormal(face.tag, model.getParametrization(2, face.tag, face.point)))
    heights_of_rim = (rim(gmsh, face.tag) - face.point) @ normal
    if np.abs(heights_of_rim).max() > 1e-5:
        raise ValueError(f"{where} is on a face that is not flat")
    points_inwards = model.isInside(3, solid, face.point + PICK_TOLERANCE * normal)
    return FlatFace(face.tag, face.point, -normal if points_inwards else normal)
