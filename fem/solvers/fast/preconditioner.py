"""Gauss–Seidel sweeps on the quadratic mesh, around an approximate solve on its corner nodes."""

import numpy as np

from fem.compiled import compiled
from fem.mesh import Mesh
from fem.solvers.fast import blocks
from fem.solvers.fast.aggregation import Operator, aggregated
from fem.solvers.fast.blocks import BlockMatrix, find_block
from fem.values import Flags, Floats, Integers


def multigrid(mesh: Mesh, matrix: BlockMatrix, fixed: Flags) -> Operator:
    """An approximate inverse of `matrix`, which must not yet be held, and is held on return."""
    corners, corner_cells = np.unique(mesh.cells[:, :4], return_inverse=True)
    parents, shares = _interpolation(mesh, corners)
    coarse = blocks.blank_matrix(corner_cells.reshape(-1, 4), len(corners))
    blocks.hold(matrix, fixed)
    _project(matrix, parents, shares, fixed, coarse)
    coarse_fixed = fixed[corners]
    blocks.hold(coarse, coarse_fixed)
    node, axis = np.nonzero(coarse_fixed)
    coarse.diagonal[node, axis, axis] = matrix.diagonal[corners[node], axis, axis]
    solve_coarse = aggregated(coarse, mesh.points[corners], coarse_fixed)
    inverse = blocks.inverse_diagonal(matrix)
    free, coarse_free = ~fixed, ~coarse_fixed

    def apply(force: Floats) -> Floats:
        u, residual = blocks.sweep_forward(matrix, inverse, force)
        correction = solve_coarse(_restrict(residual, parents, shares, len(corners)) * coarse_free)
        _prolong(correction, parents, shares, free, u)
        blocks.sweep_backward(matrix, inverse, force, u)
        return u

    return apply


def _interpolation(mesh: Mesh, corners: Integers) -> tuple[Integers, Floats]:
    """Each node's two corners (n, 2) and their shares, which follow the node's real position."""
    parents = np.zeros((len(mesh.points), 2), np.int64)
    shares = np.zeros((len(mesh.points), 2))
    parents[corners], shares[corners, 0] = np.arange(len(corners))[:, None], 1.0
    first, second, middle = mesh.edges.T
    parents[middle] = np.column_stack([parents[first, 0], parents[second, 0]])
    shares[middle] = np.column_stack([1 - mesh.edge_positions, mesh.edge_positions])
    return parents, shares


@compiled
def _project(
    fine: BlockMatrix, parents: Integers, shares: Floats, fixed: Flags, coarse: BlockMatrix
) -> None:
    """Add Pᵀ A P to `coarse`, where P interpolates to the unknowns that are not fixed."""
    for i in range(len(parents)):
        for k in range(np.int64(fine.starts[i]), np.int64(fine.starts[i + 1]) + 1):
            # Half of the diagonal block stands in each triangle.
            on_diagonal = k == fine.starts[i + 1]
            j = i if on_diagonal else np.int64(fine.columns[k])
            source, index = (fine.diagonal, i) if on_diagonal else (fine.lower, k)
            for m in range(2):
                for n in range(2):
                    share = shares[i, m] * shares[j, n] * (0.5 if on_diagonal else 1.0)
                    if share == 0:
                        continue
                    row, column = parents[i, m], parents[j, n]
                    target = coarse.diagonal if row == column else coarse.lower
                    slot = row
                    if row != column:
                        slot = find_block(coarse, max(row, column), min(row, column))
                    for a in range(3):
                        for b in range(3):
                            value = 0.0 if fixed[i, a] else share * source[index, a, b]
                            if row >= column:
                                target[slot, a, b] += value
                            if row <= column:
                                target[slot, b, a] += value


@compiled
def _restrict(fine: Floats, parents: Integers, shares: Floats, count: int) -> Floats:
    coarse = np.zeros((len(fine), count, 3))
    for load in range(len(fine)):
        for i in range(len(parents)):
            for m in range(2):
                for a in range(3):
                    coarse[load, parents[i, m], a] += shares[i, m] * fine[load, i, a]
    return coarse


@compiled
def _prolong(coarse: Floats, parents: Integers, shares: Floats, free: Flags, u: Floats) -> None:
    for load in range(len(u)):
        for i in range(len(parents)):
            for m in range(2):
                for a in range(3):
                    u[load, i, a] += free[i, a] * shares[i, m] * coarse[load, parents[i, m], a]
