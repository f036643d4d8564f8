"""The quadratic mesh of a session's geometry."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fem.mesh import Mesh
from fem.meshing.seams import cut_open
from fem.meshing.untangle import untangled
from fem.values import Integers

MOST_CELLS = 2_000_000
# gmsh's numbers for 3-node lines, 6-node triangles and 10-node tetrahedra, by dimension.
QUADRATIC_TYPES = {1: 8, 2: 9, 3: 11}


def generate(gmsh: Any, dim: int, seams: Sequence[int] = ()) -> Mesh:
    """The mesh, cut open along the seams: entities of dimension dim − 1."""
    gmsh.model.mesh.generate(dim)
    count = sum(len(tags) for tags in gmsh.model.mesh.getElements(dim)[1])
    if count == 0:
        raise RuntimeError("gmsh made no elements")
    if count > MOST_CELLS:
        raise RuntimeError(f"the mesh has {count:,} elements, and the limit is {MOST_CELLS:,}")
    gmsh.model.mesh.setOrder(2)
    mesh = _whole_mesh(gmsh, dim)
    if seams:
        mesh = cut_open(mesh, np.concatenate([_elements(gmsh, dim - 1, tag) for tag in seams]))
    return untangled(mesh.compacted())


def _whole_mesh(gmsh: Any, dim: int) -> Mesh:
    """With gmsh's own numbers for the points."""
    tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
    points = np.zeros((int(tags.max()) + 1, dim))
    points[tags] = coordinates.reshape(-1, 3)[:, :dim]
    cells = _elements(gmsh, dim, -1)
    if dim == 3:
        cells = cells[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]]  # gmsh swaps the last two
    return Mesh(points, cells)


def _elements(gmsh: Any, dim: int, entity: int) -> Integers:
    nodes = gmsh.model.mesh.getElementsByType(QUADRATIC_TYPES[dim], entity)[1]
    return nodes.astype(np.int64).reshape(-1, (dim + 1) * (dim + 2) // 2)
