"""The levels from the coarse mesh down, by smoothed aggregation.

Neighbouring nodes form clusters, and the next level's unknowns are each cluster's rigid motions.
"""

import numpy as np
from pyamg.aggregation.tentative import fit_candidates
from scipy import sparse

from fem.solvers.fast.blocks import Blocks, block_diagonal, block_pattern, rows_of
from fem.solvers.fast.clusters import clustered
from fem.solvers.fast.exact import ExactLevel
from fem.solvers.fast.levels import Level, SmoothedLevel
from fem.solvers.fast.products import product
from fem.values import Floats

NODE, CLUSTER = 3, 6  # the unknowns of a point of a level
# The most unknowns of a level that is factorised, whose cost grows faster than their number.
LARGEST_EXACT = {NODE: 900, CLUSTER: 1500}
# How many neighbours a point may join, however far off they are. A node needs some, since a cluster
# of one or two nodes saves no unknowns. A cluster loses nothing by staying alone.
NEAREST = {NODE: 5, CLUSTER: 0}
MOST_LEFT = 0.7  # a coarser level is made only if it has at most this share of the clusters
# 4/3 over the spectral radius of the block-scaled stiffness, which is near 2.6 on these meshes.
# Estimating it would take random numbers, and runs must repeat.
SMOOTHING = 0.5
CYCLES = 2  # on each of these levels, which are cheap


def aggregated(stiffness: sparse.bsr_matrix, motions: Floats, points: Floats, wall: float) -> Level:
    """`motions` (unknowns, 6) are the rigid ones. `points` are nodes, or the centres of clusters.

    Either way the matrix has 3 × 3 blocks.
    """
    kind = len(motions) // len(points)
    if len(motions) <= LARGEST_EXACT[kind]:
        return ExactLevel(stiffness)
    links = block_pattern(stiffness.tobsr((kind, kind)))
    clusters = clustered(links, points, wall, NEAREST[kind])
    if kind == CLUSTER and clusters.shape[1] > MOST_LEFT * len(points):
        return ExactLevel(stiffness)

    rigid, coarse_motions = fit_candidates(clusters, motions)
    rigid = sparse.bsr_matrix(rigid).tobsr((3, 3))
    inverse = np.linalg.inv(_diagonal_blocks(stiffness))
    prolongation = rigid - product(block_diagonal(SMOOTHING * inverse), product(stiffness, rigid))
    coarse = product(prolongation.T, product(stiffness, prolongation))
    # A cluster that is held, or lies on a line, lacks some of the six motions.
    lacking = (coarse.diagonal() == 0).reshape(-1, 3, 1) * np.eye(3)
    centres = clusters.T @ points / np.bincount(clusters.indices)[:, None]
    coarser = aggregated(coarse + block_diagonal(lacking), coarse_motions, centres, wall)
    lower = Blocks.of(stiffness).below_diagonal()
    return SmoothedLevel(lower, inverse, Blocks.of(prolongation), coarser, CYCLES)


def _diagonal_blocks(matrix: sparse.bsr_matrix) -> Floats:
    return np.asarray(matrix.data[matrix.indices == rows_of(matrix.indptr)])
