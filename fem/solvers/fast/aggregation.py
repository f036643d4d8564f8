"""The levels below the corner nodes, by smoothed aggregation.

Neighbouring nodes form clusters, and the next level's unknowns are each cluster's rigid motions.
"""

import numpy as np
from pyamg.aggregation.aggregate import standard_aggregation
from pyamg.aggregation.tentative import fit_candidates
from scipy import sparse

from fem.solvers.fast.blocks import Blocks, block_diagonal, block_pattern, rows_of
from fem.solvers.fast.exact import ExactLevel
from fem.solvers.fast.levels import Level, SmoothedLevel
from fem.solvers.fast.products import product
from fem.values import Floats

LARGEST_EXACT = {3: 900, 6: 4000}  # unknowns, by those of a node; the factors grow faster than they
# 4/3 over the spectral radius of the block-scaled stiffness, which is near 2.6 on these meshes.
# Estimating it would take random numbers, and runs must repeat.
SMOOTHING = 0.5
CYCLES = 2  # on each of these levels, which are cheap


def aggregated(stiffness: sparse.bsr_matrix, motions: Floats, per_node: int = 3) -> Level:
    """`motions` (unknowns, 6) are the rigid ones. A node of the level has `per_node` unknowns.

    Whatever that is, the matrix has 3 × 3 blocks.
    """
    if stiffness.shape[0] <= LARGEST_EXACT[per_node]:
        return ExactLevel(stiffness)
    by_nodes = stiffness.tobsr((per_node, per_node))
    clusters, _ = standard_aggregation(block_pattern(by_nodes))
    rigid, coarse_motions = fit_candidates(clusters, motions)
    rigid = sparse.bsr_matrix(rigid).tobsr((3, 3))
    inverse = np.linalg.inv(_diagonal_blocks(stiffness))
    prolongation = rigid - product(block_diagonal(SMOOTHING * inverse), product(stiffness, rigid))
    coarse = product(prolongation.T, product(stiffness, prolongation))
    # A cluster that is held, or lies on a line, lacks some of the six motions.
    lacking = (coarse.diagonal() == 0).reshape(-1, 3, 1) * np.eye(3)
    coarser = aggregated(coarse + block_diagonal(lacking), coarse_motions, per_node=6)
    lower = Blocks.of(stiffness).below_diagonal()
    return SmoothedLevel(lower, inverse, Blocks.of(prolongation), coarser, CYCLES)


def _diagonal_blocks(matrix: sparse.bsr_matrix) -> Floats:
    return np.asarray(matrix.data[matrix.indices == rows_of(matrix.indptr)])
