"""An approximate solve on the corner nodes, by smoothed aggregation."""

from collections.abc import Callable

import numpy as np
from pyamg import smoothed_aggregation_solver
from pyamg.aggregation.aggregate import standard_aggregation
from pyamg.aggregation.tentative import fit_candidates
from scipy import sparse

from fem.mesh import rigid_motions
from fem.solvers.direct import factorise
from fem.solvers.fast import blocks
from fem.solvers.fast.blocks import BlockMatrix
from fem.values import Flags, Floats

Operator = Callable[[Floats], Floats]  # on vectors (loads, nodes, 3)
LARGEST_DIRECT = 800  # nodes
LARGEST_CLUSTERED_DIRECT = 7000  # unknowns
# 4/3 over the spectral radius of the block-scaled stiffness, which is near 2.6 on these meshes.
# Estimating it would take random numbers, and runs must repeat.
SMOOTHING = 0.5


def aggregated(matrix: BlockMatrix, points: Floats, fixed: Flags) -> Operator:
    """Two cycles of Gauss–Seidel around a solve for the motions of clusters of nodes."""
    stiffness, count = to_scipy(matrix), len(points)
    if count <= LARGEST_DIRECT:
        return _on_node_vectors(factorise(stiffness))
    links = sparse.csr_matrix(
        (np.ones(len(stiffness.indices)), stiffness.indices, stiffness.indptr)
    )
    motions = (rigid_motions(points) * ~fixed).reshape(6, -1).T.copy()
    rigid, coarse_motions = fit_candidates(standard_aggregation(links)[0], motions)
    inverse = blocks.inverse_diagonal(matrix)
    rigid = sparse.bsr_matrix(rigid)
    prolong = rigid - _block_diagonal(SMOOTHING * inverse) @ (stiffness @ rigid)
    coarse = prolong.T @ (stiffness @ prolong)
    # A cluster that is held, or lies on a line, lacks some of the six motions.
    solve = _on_clusters(coarse + sparse.diags((coarse.diagonal() == 0) * 1.0), coarse_motions)
    prolong = prolong.tocsr()
    restrict = prolong.T
    correct = _on_node_vectors(lambda force: prolong @ solve(restrict @ force))

    def cycle(force: Floats) -> Floats:
        u, residual = blocks.sweep_forward(matrix, inverse, force)
        u += correct(residual)
        blocks.sweep_backward(matrix, inverse, force, u)
        return u

    def apply(force: Floats) -> Floats:
        u = cycle(force)
        return u + cycle(force - blocks.multiply(matrix, u))

    return apply


def _on_clusters(stiffness: sparse.spmatrix, motions: Floats) -> Callable[[Floats], Floats]:
    """Exact while that is cheap; but its cost grows as the square, so then a cycle of pyamg."""
    if len(motions) <= LARGEST_CLUSTERED_DIRECT:
        return factorise(stiffness)
    cycle = smoothed_aggregation_solver(
        stiffness.tobsr((6, 6)),
        motions,
        smooth=("jacobi", {"weighting": "local"}),  # the others draw random numbers
        improve_candidates=None,
        max_coarse=LARGEST_CLUSTERED_DIRECT // 6,
        coarse_solver="splu",
    ).aspreconditioner()
    return lambda force: np.column_stack([cycle @ column for column in force.T])


def to_scipy(matrix: BlockMatrix) -> sparse.bsr_matrix:
    diagonal = _block_diagonal(matrix.diagonal)
    lower = sparse.bsr_matrix((matrix.lower, matrix.columns, matrix.starts), diagonal.shape)
    return lower + lower.T + diagonal


def _block_diagonal(values: Floats) -> sparse.bsr_matrix:
    return sparse.bsr_matrix((values, np.arange(len(values)), np.arange(len(values) + 1)))


def _on_node_vectors(solve: Callable[[Floats], Floats]) -> Operator:
    """From a solve on columns (unknowns, loads) to one on vectors (loads, nodes, 3)."""

    def apply(force: Floats) -> Floats:
        columns = force.reshape(len(force), -1).T
        return np.ascontiguousarray(solve(columns).T).reshape(force.shape)

    return apply
