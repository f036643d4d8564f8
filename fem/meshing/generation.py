"""The quadratic mesh of a session's geometry."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from fem.mesh import EDGES, Mesh
from fem.meshing.seams import cut_open
from fem.meshing.untangle import untangled
from fem.values import Floats, Integers

MOST_CELLS = 2_000_000
# gmsh's numbers for lines, triangles and tetrahedra, by dimension.
LINEAR_TYPES, QUADRATIC_TYPES = {1: 1, 2: 2, 3: 4}, {1: 8, 2: 9}
# gmsh's ways to fill a volume. HXT is six times as fast, and Delaunay is there if it fails.
HXT, DELAUNAY = 10, 1


def generate(gmsh: Any, dim: int, seams: Sequence[int] = (), algorithm: int = DELAUNAY) -> Mesh:
    """The mesh, cut open along the seams: entities of dimension dim − 1."""
    gmsh.option.setNumber("Mesh.Algorithm3D", algorithm)
    gmsh.model.mesh.generate(dim)
    corner_cells = _elements(gmsh, LINEAR_TYPES[dim], dim + 1)
    if not len(corner_cells):
        raise RuntimeError("gmsh made no elements")
    if (count := len(corner_cells)) > MOST_CELLS:
        raise ValueError(f"the mesh has {count:,} elements, and the limit is {MOST_CELLS:,}")
    corner_seams = [_elements(gmsh, LINEAR_TYPES[dim - 1], dim, tag) for tag in seams]

    corners = _points(gmsh, dim)
    edges = _Edges(corner_cells, len(corners))
    points = np.concatenate([corners, corners[edges.ends].mean(axis=1)])
    for corner_elements, middles in _middles_on_curved_entities(gmsh, dim, corners):
        points[edges.middles(corner_elements)] = middles
    mesh = Mesh(points, np.column_stack([corner_cells, edges.of_cells]))
    if seams:
        mesh = cut_open(mesh, edges.with_middles(np.concatenate(corner_seams)))
    return untangled(mesh.compacted())


class _Edges:
    """The edges of linear cells, with a number for the mid-side node of each."""

    def __init__(self, cells: Integers, corners: int) -> None:
        self._corners = corners
        self._keys, places = np.unique(self._keys_of(cells), return_inverse=True)
        self.of_cells = corners + places.reshape(len(cells), -1)
        self.ends = np.column_stack(np.divmod(self._keys, corners))

    def middles(self, elements: Integers) -> Integers:
        """(elements, edges): the mid-side nodes of lines, triangles or tetrahedra."""
        return self._corners + np.searchsorted(self._keys, self._keys_of(elements))

    def with_middles(self, elements: Integers) -> Integers:
        return np.column_stack([elements, self.middles(elements)])

    def _keys_of(self, elements: Integers) -> Integers:
        first, second = (elements[:, ends] for ends in EDGES[elements.shape[1] - 1].T)
        return np.minimum(first, second) * self._corners + np.maximum(first, second)


def _middles_on_curved_entities(
    gmsh: Any, dim: int, corners: Floats
) -> Iterator[tuple[Integers, Floats]]:
    """The lines and triangles that may be curved, and the places (n, edges, dim) of their middles.

    gmsh is slow to add nodes, so all that is flat for certain is first cleared from its mesh.
    """
    flat = [face for face in gmsh.model.getEntities(2) if gmsh.model.getType(*face) == "Plane"]
    gmsh.model.mesh.clear([*gmsh.model.getEntities(3), *flat])
    gmsh.model.mesh.setOrder(2)
    points = _points(gmsh, dim)
    # gmsh has now numbered its nodes afresh, so the corners are found again by their places.
    numbered = np.flatnonzero(np.isfinite(corners[:, 0]))
    tree = KDTree(corners[numbered])
    for own_dim in range(1, dim):
        count = own_dim + 1
        elements = _elements(gmsh, QUADRATIC_TYPES[own_dim], count + len(EDGES[own_dim]))
        _, found = tree.query(points[elements[:, :count]])
        yield numbered[found], points[elements[:, count:]]


def _points(gmsh: Any, dim: int) -> Floats:
    """By gmsh's own numbers, with NaN for a number that it does not use."""
    tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
    points = np.full((int(tags.max()) + 1, dim), np.nan)
    points[tags] = coordinates.reshape(-1, 3)[:, :dim]
    return points


def _elements(gmsh: Any, kind: int, nodes: int, entity: int = -1) -> Integers:
    """(elements, nodes) of one entity, or of all."""
    return gmsh.model.mesh.getElementsByType(kind, entity)[1].astype(np.int64).reshape(-1, nodes)
