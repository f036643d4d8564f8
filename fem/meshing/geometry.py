"""A body in a gmsh session, with its unfused faces and any cracks set into it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fem.body import Body
from fem.meshing.session import leaving_others_alone, session
from fem.meshing.sizes import Formula, distance_to, near
from fem.values import Entities, Floats, Vector

POINTS_ON_A_CURVE = 24


@dataclass(frozen=True)
class Seams:
    """The tags of the faces, or of a section's curves, along which the mesh is to be cut open."""

    unfused: list[int]
    cracks: list[int]

    @property
    def all(self) -> list[int]:
        return [*self.unfused, *self.cracks]


def build_geometry(gmsh: Any, body: Body, cracks: Sequence[tuple[int, int]] = ()) -> Seams:
    """Add the body to the session, and synchronise it.

    `cracks` are faces already in the session. What of them lies outside the metal is dropped.
    """
    if body.add_facets and not cracks:
        body.add_facets(gmsh)
        return Seams(unfused=[], cracks=[])
    occ = gmsh.model.occ
    metal = body.add_metal(occ)
    unfused = body.add_unfused(occ)
    cutters: Entities = [*unfused, *cracks]
    pieces_of_cutters: list[Entities] = []
    if cutters:
        _, pieces_of_each = occ.fragment(metal, cutters)
        pieces_of_cutters = pieces_of_each[len(metal) :]
    occ.synchronize()

    parts = gmsh.model.getEntities(body.dim)
    in_metal = set(gmsh.model.getBoundary(parts, combined=False, oriented=False))
    in_metal.update(inner for part in parts for inner in gmsh.model.mesh.getEmbedded(*part))
    if loose := [face for face in gmsh.model.getEntities(body.dim - 1) if face not in in_metal]:
        gmsh.model.removeEntities(loose, recursive=True)

    def tags(groups: list[Entities]) -> list[int]:
        return sorted({tag for group in groups for dim, tag in group if (dim, tag) in in_metal})

    count = len(unfused)
    return Seams(unfused=tags(pieces_of_cutters[:count]), cracks=tags(pieces_of_cutters[count:]))


def near_roots(gmsh: Any, body: Body, seams: Seams, size: float, growth: float) -> list[Formula]:
    """The size near the rims of the unfused faces; nothing if there are none."""
    faces = [(body.dim - 1, tag) for tag in seams.unfused]
    rims = [tag for _, tag in gmsh.model.getBoundary(faces, combined=False, oriented=False)]
    return [near(distance_to(gmsh, body.dim - 2, rims, size), size, growth)] if rims else []


def has_edge_near(
    gmsh: Any, among: Iterable[int], point: Floats, direction: Vector, distance: float
) -> bool:
    """Whether one of these curves passes within a distance of the point, roughly in a direction."""
    shares = np.linspace(0, 1, 9)
    points = np.array([points_on_curve(gmsh, curve, shares) for curve in among])
    starts, steps = points[:, :-1].reshape(-1, 3), np.diff(points, axis=1).reshape(-1, 3)
    lengths = np.maximum(np.linalg.norm(steps, axis=1), 1e-12)
    nearest = np.clip(((point - starts) * steps).sum(axis=1) / lengths**2, 0, 1)
    is_near = np.linalg.norm(starts + nearest[:, None] * steps - point, axis=1) < distance
    return bool((is_near & (np.abs(steps @ direction) > 0.9 * lengths)).any())


def points_on_curve(gmsh: Any, curve: int, shares: Sequence[float] | Floats) -> Floats:
    """(n, 3), at these shares of the way from the curve's start to its end."""
    (start,), (end,) = gmsh.model.getParametrizationBounds(1, curve)
    return np.reshape(
        gmsh.model.getValue(1, curve, start + np.multiply(shares, end - start)), (-1, 3)
    )


@leaving_others_alone
def wire_frame(body: Body) -> tuple[list[Floats], list[Floats]]:
    """The whole solid's edges, and those of its unfused faces, each as points (n, 3)."""
    edges: list[Floats] = []
    rims: list[Floats] = []
    with session() as gmsh:
        faces = [(2, tag) for tag in build_geometry(gmsh, body).unfused]
        unfused = set(gmsh.model.getBoundary(faces, combined=False, oriented=False))
        for curve in gmsh.model.getEntities(1):
            points = points_on_curve(gmsh, curve[1], np.linspace(0, 1, POINTS_ON_A_CURVE))
            if body.roll:
                points = body.roll.rolled(points)
            (rims if curve in unfused else edges).extend(_with_images(points, body))
    return edges, rims


def _with_images(line: Floats, body: Body) -> list[Floats]:
    """A line and its mirror images. One that lies in a mirror plane is no edge of the whole.

    A pipe keeps those lines, as it has no others along its length.
    """
    lines = [line]
    for plane in body.mirror_planes:
        if np.abs(plane.height(line)).max() < 1e-6:
            return lines if body.roll else []
        lines += [each - 2 * np.outer(plane.height(each), plane.normal) for each in lines]
    return lines
