"""The levels below the corner nodes, by smoothed aggregation.

Neighbouring nodes form clusters, and the next level's unknowns are each cluster's rigid motions.
"""

import numpy as np
from pyamg.aggregation.aggregate import standard_aggregation
from pyamg.aggregation.tentative import fit_candidates
from scipy import sparse

from fem.solvers.fast.blocks import Blocks, block_diagonal
from fem.solvers.fast.levels import ExactLevel, Level, SmoothedLevel
from fem.values import Floats

LARGEST_EXACT = {3: 900, 6: 4000}  # unknowns, by those of a node; the factors grow faster than they
# 4/3 over the spectral radius of the block-scaled stiffness, which is near 2.6 on these meshes.
# Estimating it would take random numbers, and runs must repeat.
SMOOTHING = 0.5
CYCLES = 2  # on each of these levels, which are cheap


def aggregated(stiffness: sparse.bsr_matrix, motions: Floats) -> Level:
    """`motions` (unknowns, 6) are the rigid ones. A block of the matrix is a node or a cluster."""
    if stiffness.shape[0] <= LARGEST_EXACT[stiffness.blocksize[0]]:
        return ExactLevel(stiffness)
    pattern = np.ones(len(stiffness.indices)), stiffness.indices, stiffness.indptr
    clusters, _ = standard_aggregation(sparse.csr_matrix(pattern))
    rigid, coarse_motions = fit_candidates(clusters, motions)
    rigid = sparse.bsr_matrix(rigid)
    jacobi = block_diagonal(SMOOTHING * np.linalg.inv(_diagonal_blocks(stiffness)))
    prolongation = rigid - jacobi @ (stiffness @ rigid)
    coarse = prolongation.T @ (stiffness @ prolongation)
    # A cluster that is held, or lies on a line, lacks some of the six motions.
    lacking = (coarse.diagonal() == 0).reshape(-1, 6, 1) * np.eye(6)
    coarser = aggregated(coarse + block_diagonal(lacking), coarse_motions)

    by_nodes = stiffness.tobsr((3, 3))
    lower, inverse = Blocks.of(by_nodes).below_diagonal(), np.linalg.inv(_diagonal_blocks(by_nodes))
    return SmoothedLevel(lower, inverse, Blocks.of(prolongation), coarser, CYCLES)


def _diagonal_blocks(matrix: sparse.bsr_matrix) -> Floats:
    rows = np.repeat(np.arange(len(matrix.indptr) - 1), np.diff(matrix.indptr))
    return np.asarray(matrix.data[matrix.indices == rows])
