"""Grouping neighbouring points into the clusters that a coarser level moves as rigid bodies.

A cluster that is much wider than the wall is thick would keep the wall from bending. So points are
grouped only over short links.
"""

import numpy as np
from pyamg.aggregation.aggregate import standard_aggregation
from scipy import sparse

from fem.solvers.fast.blocks import rows_of
from fem.values import Floats

REACH = 1.2  # the greatest length of a short link, in wall thicknesses


def clustered(
    links: sparse.csr_matrix, points: Floats, wall: float, nearest: int
) -> sparse.csr_matrix:
    """(points, clusters), with one 1 in each row.

    The links to a point's `nearest` few neighbours count as short too. A point with no short link
    is a cluster by itself.
    """
    linked, _ = standard_aggregation(_short_links(links, points, REACH * wall, nearest))
    is_alone = np.diff(linked.indptr) == 0
    numbers = np.empty(len(points), np.int32)
    numbers[~is_alone] = linked.indices
    numbers[is_alone] = linked.indices.max(initial=-1) + 1 + np.arange(is_alone.sum())
    return sparse.csr_matrix((np.ones(len(points)), numbers, np.arange(len(points) + 1)))


def _short_links(
    links: sparse.csr_matrix, points: Floats, reach: float, nearest: int
) -> sparse.csr_matrix:
    """Each point is linked to itself too. All lengths here are squared."""
    rows, columns = rows_of(links.indptr), links.indices
    steps = points.take(rows, axis=0) - points.take(columns, axis=0)
    lengths = np.einsum("ni,ni->n", steps, steps)
    limits = np.full(len(points), reach**2)
    has_too_few = np.bincount(rows, lengths <= reach**2) <= nearest
    for row in np.flatnonzero(has_too_few):
        own = np.sort(lengths[links.indptr[row] : links.indptr[row + 1]])
        limits[row] = own[: nearest + 1][-1]
    is_short = lengths <= np.maximum(limits[rows], limits[columns])
    return sparse.csr_matrix((np.ones(is_short.sum()), (rows[is_short], columns[is_short])))
