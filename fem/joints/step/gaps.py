"""Finds where a solid's faces lie close without being joined: gaps, slivers and line contacts."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from fem.meshing.geometry import points_on_curve
from fem.values import Floats

HAIRLINE = 0.02  # mm; coarser than any CAD program's tolerance, and finer than any weld's fit-up
WIDEST_GAP = 3.0  # mm; faces further apart are plain to see in a drawing
_PARALLEL = np.cos(np.radians(10))
_PROBE_SHARES = (0.03, 0.2, 0.4, 0.6, 0.8, 0.97)  # of each of a face's two parameters
_TOUCHING = 1e-6  # mm


@dataclass(frozen=True)
class Gap:
    """Two faces with nothing but a little air between them."""

    faces: tuple[int, int]
    width: float
    """The greatest that was found."""
    place: Floats


@dataclass(frozen=True)
class _Probes:
    """Points (n, 3) spread over a face, its normals there, and the corners (2, 3) of its box."""

    face: int
    points: Floats
    normals: Floats
    box: Floats


def find_gaps(gmsh: Any) -> list[Gap]:
    """Between the faces of all the session's solids, the narrowest first."""
    faces = [_probes(gmsh.model, face) for _, face in gmsh.model.getEntities(2)]
    low, high = np.transpose([face.box for face in faces], (1, 0, 2))
    boxes_apart = (low[:, None] - high[None]).max(axis=2)
    are_near = np.maximum(boxes_apart, boxes_apart.T) <= WIDEST_GAP
    gaps = []
    for first, second in np.argwhere(np.triu(are_near, 1)):
        one, other = faces[first], faces[second]
        crossings = [*_crossings(gmsh.model, one, other), *_crossings(gmsh.model, other, one)]
        if crossings:
            widths, places = map(np.array, zip(*crossings, strict=True))
            central = np.linalg.norm(places - places.mean(axis=0), axis=1).argmin()
            gaps.append(Gap((one.face, other.face), float(widths.max()), places[central]))
    return sorted(gaps, key=lambda gap: gap.width)


def find_slivers(gmsh: Any) -> list[tuple[float, Floats]]:
    """The width and the middle of each face that is narrower than a hairline."""
    occ, slivers = gmsh.model.occ, []
    for face in gmsh.model.getEntities(2):
        edges = gmsh.model.getBoundary([face], oriented=False)
        perimeter = sum(occ.getMass(*edge) for edge in edges)
        if 2 * occ.getMass(*face) < HAIRLINE * perimeter:
            slivers.append(
                (2 * occ.getMass(*face) / perimeter, np.array(occ.getCenterOfMass(*face)))
            )
    return slivers


def find_line_contacts(gmsh: Any) -> list[Floats]:
    """The middle of each edge along which metal touches metal, with air on both sides."""
    model = gmsh.model
    within_faces = {edge for face in model.getEntities(2) for edge in model.mesh.getEmbedded(*face)}
    contacts = []
    for edge in model.getEntities(1):
        faces, _ = model.getAdjacencies(*edge)
        if len(faces) > 2 or edge in within_faces:
            contacts.append(points_on_curve(gmsh, edge[1], [0.5])[0])
    return contacts


def _probes(model: Any, face: int) -> _Probes:
    low, high = map(np.array, model.getParametrizationBounds(2, face))
    grid = [low + np.array(shares) * (high - low) for shares in product(_PROBE_SHARES, repeat=2)]
    inside = np.ravel([place for place in grid if model.isInside(2, face, place, parametric=True)])
    return _Probes(
        face=face,
        points=np.reshape(model.getValue(2, face, inside), (-1, 3)),
        normals=np.reshape(model.getNormal(face, inside), (-1, 3)),
        box=np.reshape(model.getBoundingBox(2, face), (2, 3)),
    )


def _crossings(model: Any, start: _Probes, target: _Probes) -> list[tuple[float, Floats]]:
    """The length and the middle of each short way through air, square from one face to another."""
    outside_box = np.maximum(target.box[0] - start.points, start.points - target.box[1]).max(axis=1)
    is_parallel = (np.abs(start.normals @ target.normals.T) > _PARALLEL).any(axis=1)
    worth_trying = is_parallel & (outside_box <= WIDEST_GAP)
    solids = [tag for _, tag in model.getEntities(3)]
    crossings = []
    for point, normal in zip(start.points[worth_trying], start.normals[worth_trying], strict=True):
        _, (length,), foot = model.occ.getClosestEntities(*point, [(2, target.face)], 1)
        if length > WIDEST_GAP or abs((foot - point) @ normal) < _PARALLEL * length - _TOUCHING:
            continue
        middle = (point + foot) / 2
        if length < _TOUCHING:
            crossings.append((0.0, middle))
        elif not any(model.isInside(3, solid, middle) for solid in solids):
            crossings.append((float(length), middle))
    return crossings
