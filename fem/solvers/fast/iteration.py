"""Displacements of a solid from nodal forces, by preconditioned conjugate gradients."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.fast import blocks
from fem.solvers.fast.aggregation import Operator
from fem.solvers.fast.blocks import BlockMatrix
from fem.solvers.fast.preconditioner import multigrid
from fem.solvers.fast.stiffness import assemble
from fem.values import Flags, Floats, Integers

TOLERANCE = 1e-4  # leaves K within 1e-4 of the exact solve
ENERGY_SLACK = 2  # the energy of the error is known one iteration late
MOST_ITERATIONS = 1000


def solve(
    mesh: Mesh, material: Material, fixed: Flags, forces: Floats, tolerance: float = TOLERANCE
) -> Floats:
    """Displacements (loads, n, 3) under forces of that shape, with `fixed` (n, 3) held at 0.

    A solve that does not converge is a RuntimeError.
    """
    forces = forces * ~fixed
    order = _neighbours_together(mesh)
    rank = np.argsort(order)
    cells = rank[mesh.cells]
    mesh = Mesh(mesh.points[order], cells[np.argsort(cells.min(axis=1), kind="stable")])
    matrix = assemble(mesh, material)
    precondition = multigrid(mesh, matrix, fixed[order])
    forces = np.ascontiguousarray(forces[:, order])
    return conjugate_gradients(matrix, precondition, forces, tolerance)[:, rank]


def conjugate_gradients(
    matrix: BlockMatrix, precondition: Operator, forces: Floats, tolerance: float
) -> Floats:
    """Solve for all loads in step, until each one's true residual is small.

    A node's stiffness grows with its elements' size, so force over stiffness squared is a stress.
    Residuals are measured that way, for the tiny elements at a crack to count as much as any.
    The error's energy must be small too, since a smooth error leaves little stress in a fine mesh.
    """
    per_area = np.einsum("nii->n", matrix.diagonal)[:, None] ** -2.0
    limit = tolerance * np.abs(forces * per_area).max(axis=(1, 2))

    def converged(residual: Floats, slack: float = 1.0) -> bool:
        stress = residual * per_area
        return bool((np.sqrt(_dot(stress, stress).ravel() / len(per_area)) <= slack * limit).all())

    u, residual = np.zeros_like(forces), forces.copy()
    direction = precondition(residual)
    fit = first_fit = _dot(residual, direction)
    tiny = np.finfo(float).tiny  # keeps a load of nothing from dividing by zero
    for _ in range(MOST_ITERATIONS):
        response = blocks.multiply(matrix, direction)
        step = fit / (_dot(direction, response) + tiny)
        u += step * direction
        residual -= step * response
        settled = (fit <= (ENERGY_SLACK * tolerance) ** 2 * first_fit).all()
        if (settled and converged(residual)) or not np.isfinite(step).all():
            break
        improved = precondition(residual)
        fit, last_fit = _dot(residual, improved), fit
        direction *= fit / (last_fit + tiny)
        direction += improved
    if not settled or not converged(forces - blocks.multiply(matrix, u), slack=10):
        raise RuntimeError("the elastic solve did not converge")
    return u


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("lni,lni->l", first, second)[:, None, None]


def _neighbours_together(mesh: Mesh) -> Integers:
    """An order of the nodes that keeps each sweep within the processor's cache."""
    first, second, middle = mesh.edges.T
    links = (np.concatenate([first, second]), np.concatenate([middle, middle]))
    graph = sparse.csr_matrix((np.ones(len(links[0]), np.int8), links), (len(mesh.points),) * 2)
    return reverse_cuthill_mckee(graph + graph.T, symmetric_mode=True).astype(np.int64)
