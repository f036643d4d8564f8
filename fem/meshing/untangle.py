"""Straightening the few curved elements that have folded over, and finding flat ones."""

import numpy as np

from fem.elements import SEARCH_ORDER, determinants, jacobians
from fem.mesh import Mesh
from fem.values import Integers

ROUNDS = 10
LEAST_JACOBIAN = 0.02  # over the element's mean
FLATTEST = 1e-9  # a cell's volume over that of a box with three of its edges


def untangled(mesh: Mesh) -> Mesh:
    """Move the mid-side nodes of folded elements to the middle of their straight edges."""
    for _ in range(ROUNDS):
        folded = folded_cells(mesh)
        if not len(folded):
            break
        edges = mesh.edges[np.isin(mesh.edges[:, 2], folded)]
        points = mesh.points.copy()
        points[edges[:, 2]] = points[edges[:, :2]].mean(axis=1)
        mesh = mesh.moved_to(points)
    return mesh


def folded_cells(mesh: Mesh, least: float = LEAST_JACOBIAN) -> Integers:
    cells = mesh.cells[mesh.is_curved]
    at_points = jacobians(mesh, cells, SEARCH_ORDER)
    means = at_points.mean(axis=1, keepdims=True)
    # Triangles may run either way round, but a tetrahedron that does is inside out.
    upright = means if mesh.dim == 2 else np.abs(means)
    return cells[(at_points / upright).min(axis=1) < least]


def has_flat_cells(mesh: Mesh) -> bool:
    """Whether a cell's corners lie in one plane. Its stiffness is then unbounded."""
    first, *others = mesh.points.take(mesh.cells[:, : mesh.dim + 1].T, axis=0)
    edges = (np.array(others) - first).mT
    boxes = np.linalg.norm(edges, axis=1).prod(axis=0)
    return bool((np.abs(determinants(edges)) < FLATTEST * boxes).any())
