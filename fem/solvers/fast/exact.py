"""The coarsest level of the multigrid cycle, which is solved by Cholesky's factors.

Its matrix is so full that a band holds hardly more than a sparse factor would, and LAPACK
factorises a band several times as fast.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg.lapack import dpbtrf
from scipy.sparse.csgraph import reverse_cuthill_mckee

from fem.compiled import compiled
from fem.lanes import LaneArray, lane_zeros
from fem.solvers.fast.blocks import Blocks, block_pattern, rows_of
from fem.solvers.fast.triples import at, minus, put, subtract_at, times, transposed_times
from fem.values import Floats, Integers


class ExactLevel:
    """K = L Lᵀ. The factor is kept in single precision, and all sums are in double."""

    def __init__(self, stiffness: sparse.bsr_matrix) -> None:
        """Its blocks are 3 × 3."""
        self._order = reverse_cuthill_mckee(block_pattern(stiffness), symmetric_mode=True)
        self.nodes = len(self._order)
        place = np.argsort(self._order)
        rows, columns = place[rows_of(stiffness.indptr)], place[stiffness.indices]
        is_lower = columns <= rows
        rows, columns = rows[is_lower], columns[is_lower]

        band = _Band(self.nodes, reach=(rows - columns).max())
        self._scale = stiffness.data.max()  # so that the roots round alike at any modulus
        band.put(rows, columns, stiffness.data[is_lower] / self._scale)
        band.factorise()

        every = np.arange(self.nodes)
        self._inverse = np.linalg.inv(np.tril(band.take(every, every))).astype(np.float32)
        # A row of the factor starts where the matrix's does.
        first = every.copy()
        np.minimum.at(first, rows, columns)
        self._below = _blocks_from(first, band)
        self._u, self._work = lane_zeros(self.nodes), lane_zeros(self.nodes, np.float64)

    def solve(self, force: LaneArray) -> LaneArray:
        self._work[:] = force.take(self._order, axis=0) / self._scale
        _substitute(self._below, self._inverse, self._work)
        self._u[self._order] = self._work
        return self._u


class _Band:
    """A lower triangle of 3 × 3 blocks, at most `reach` from the diagonal, as LAPACK stores it."""

    def __init__(self, nodes: int, reach: int) -> None:
        self._width = 3 * reach + 2
        self._by_column = np.zeros((3 * nodes, self._width + 1))

    def put(self, rows: Integers, columns: Integers, blocks: Floats) -> None:
        """What a diagonal block has above the diagonal is left out."""
        is_stored = (rows > columns)[:, None, None] | np.tri(3, dtype=bool)
        self._by_column.ravel()[self._places(rows, columns)[is_stored]] = blocks[is_stored]

    def take(self, rows: Integers, columns: Integers) -> Floats:
        """What a diagonal block has above the diagonal has no meaning."""
        return self._by_column.ravel()[self._places(rows, columns)]

    def factorise(self) -> None:
        factor, failed_at = dpbtrf(self._by_column.T, lower=True, overwrite_ab=True)
        if failed_at:
            raise RuntimeError("the elastic solve did not converge: a part of the body is loose")
        self._by_column = factor.T

    def _places(self, rows: Integers, columns: Integers) -> Integers:
        within = np.arange(3)[:, None] + self._width * np.arange(3)
        return 3 * (rows + self._width * columns)[:, None, None] + within


def _blocks_from(first: Integers, band: _Band) -> Blocks:
    """Those of each row from its `first` column up to the diagonal."""
    starts = np.r_[0, np.cumsum(np.arange(len(first)) - first)]
    rows = rows_of(starts)
    columns = np.arange(len(rows)) - (starts[:-1] - first)[rows]
    values = band.take(rows, columns).astype(np.float32)
    return Blocks(starts.astype(np.uint32), columns.astype(np.uint32), values)


@compiled
def _substitute(below: Blocks, inverse_diagonal: NDArray, u: LaneArray) -> None:
    """u comes in as the force."""
    starts, columns, blocks = below
    for row in range(len(u)):
        left = at(u, row)
        for k in range(starts[row], starts[row + 1]):
            left = minus(left, times(blocks, k, at(u, columns[k])))
        put(u, row, times(inverse_diagonal, row, left))
    for row in range(len(u) - 1, -1, -1):
        own = transposed_times(inverse_diagonal, row, at(u, row))
        put(u, row, own)
        for k in range(starts[row], starts[row + 1]):
            subtract_at(u, columns[k], transposed_times(blocks, k, own))
