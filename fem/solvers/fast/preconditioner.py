"""Gauss–Seidel sweeps on the quadratic mesh, around an approximate solve on its corner nodes."""

import numpy as np
from scipy import sparse

from fem.compiled import compiled
from fem.material import Material
from fem.mesh import Mesh, renumbered, rigid_motions
from fem.solvers.fast.aggregation import aggregated
from fem.solvers.fast.blocks import Blocks, balancing_diagonal, rows_of, symmetric_matrix
from fem.solvers.fast.levels import Level, SmoothedLevel
from fem.solvers.fast.stiffness import assemble_linear
from fem.values import Flags, Floats


def multigrid(
    mesh: Mesh, material: Material, lower: Blocks, diagonal: Floats, fixed: Flags
) -> Level:
    """An approximate inverse of the mesh's stiffness, which leaves the fixed unknowns at zero."""
    corners, corner_cells = renumbered(mesh.cells[:, :4])
    points, free = mesh.points[corners], ~fixed[corners]
    stiffness = _held(assemble_linear(points, corner_cells, material), free)
    motions = rigid_motions(points - points.mean(axis=0)) * free
    coarser = aggregated(stiffness, np.ascontiguousarray(motions.reshape(6, -1).T))
    interpolation = _interpolation(mesh, fixed)
    return SmoothedLevel(lower, _free_inverses(diagonal, fixed), interpolation, coarser, cycles=1)


def _held(lower: Blocks, free: Flags) -> sparse.bsr_matrix:
    """The whole stiffness, with each fixed unknown uncoupled from all others."""
    diagonal = balancing_diagonal(lower)
    diagonal *= (free[:, :, None] & free[:, None, :]) | np.eye(3, dtype=bool)
    both_free = free[rows_of(lower.starts), :, None] & free[lower.columns, None, :]
    return symmetric_matrix(lower._replace(values=lower.values * both_free), diagonal)


def _interpolation(mesh: Mesh, fixed: Flags) -> Blocks:
    """From the corners to every free unknown."""
    corners, parents, shares = mesh.linear_interpolation
    nodes, slots = np.nonzero(shares)
    columns = parents[nodes, slots]
    is_held = fixed.take(nodes, axis=0) | fixed.take(corners[columns], axis=0)
    values = np.zeros((len(nodes), 3, 3), np.float32)
    np.einsum("nii->ni", values)[:] = shares[nodes, slots, None] * ~is_held
    starts = np.r_[0, np.cumsum(np.bincount(nodes))]
    return Blocks(starts.astype(np.uint32), columns.astype(np.uint32), values)


@compiled
def _free_inverses(diagonal: Floats, fixed: Flags) -> Floats:
    """Each block's inverse among its free unknowns, with zeros for the fixed ones."""
    inverses = np.zeros_like(diagonal)
    block = np.empty((3, 3))
    for node in range(len(diagonal)):
        for i in range(3):
            for j in range(3):
                is_cut = i != j and (fixed[node, i] or fixed[node, j])
                block[i, j] = 0.0 if is_cut else diagonal[node, i, j]
        determinant = 0.0
        for i in range(3):
            for j in range(3):
                # Counting backwards from each index runs round the other two.
                cofactor = block[i - 2, j - 2] * block[i - 1, j - 1]
                cofactor -= block[i - 2, j - 1] * block[i - 1, j - 2]
                inverses[node, j, i] = 0.0 if fixed[node, i] or fixed[node, j] else cofactor
                determinant += block[i, j] * cofactor / 3
        for i in range(3):
            for j in range(3):
                inverses[node, i, j] /= determinant
    return inverses
