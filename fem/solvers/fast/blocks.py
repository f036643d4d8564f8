"""Sparse matrices of 3 × 3 blocks, one row of blocks a node."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from fem.compiled import compiled
from fem.lanes import entry
from fem.values import Floats, Integers


class Blocks(NamedTuple):
    """A stiffness is symmetric, so only its blocks below the diagonal are kept this way."""

    starts: Integers
    """(rows + 1,): where each row begins in `columns` and `values`."""
    columns: Integers
    """(blocks,)."""
    values: NDArray[np.float32]
    """(blocks, 3, 3)."""

    @classmethod
    def of(cls, matrix: sparse.bsr_matrix) -> "Blocks":
        """Of a matrix with 3 × 3 blocks."""
        starts, columns = matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32)
        return cls(starts, columns, matrix.data.astype(np.float32))

    def below_diagonal(self) -> "Blocks":
        kept = self.columns < rows_of(self.starts)
        starts = np.r_[0, np.cumsum(kept)][self.starts].astype(np.uint32)
        return Blocks(starts, self.columns[kept], self.values[kept])


def rows_of(starts: Integers) -> Integers:
    """The row of each block."""
    return np.repeat(np.arange(len(starts) - 1), np.diff(starts))


def block_pattern(matrix: sparse.bsr_matrix) -> sparse.csr_matrix:
    """A 1 for each block."""
    return sparse.csr_matrix((np.ones(len(matrix.indices)), matrix.indices, matrix.indptr))


def block_diagonal(values: Floats) -> sparse.bsr_matrix:
    return sparse.bsr_matrix((values, np.arange(len(values)), np.arange(len(values) + 1)))


def whole_matrix(lower: Blocks) -> sparse.bsr_matrix:
    """Of a stiffness, in double precision."""
    middle = block_diagonal(balancing_diagonal(lower))
    below = sparse.bsr_matrix(
        (lower.values.astype(float), lower.columns, lower.starts), middle.shape
    )
    return below + below.T + middle


def blank_lower(cells: Integers, count: int) -> Blocks:
    """Zeros, with a block below the diagonal for each pair of nodes that share a cell."""
    first_entry = np.arange(0, cells.size + 1, cells.shape[1])
    entries = np.ones(cells.size, np.int8), cells.ravel(), first_entry
    by_node = sparse.csr_matrix(entries, (len(cells), count)).tocsc()

    most_pairs = cells.size * (cells.shape[1] - 1) // 2
    first_pair, rows = np.zeros(count + 1, np.int32), np.empty(most_pairs + 1, np.int32)
    _list_pairs(cells, by_node.indptr, by_node.indices, np.full(count, -1), first_pair, rows)
    pairs = np.ones(first_pair[-1], np.int8), rows[: first_pair[-1]], first_pair
    pattern = sparse.csc_matrix(pairs, (count, count)).tocsr()
    starts, columns = pattern.indptr.astype(np.uint32), pattern.indices.astype(np.uint32)
    return Blocks(starts, columns, np.zeros((len(columns), 3, 3), np.float32))


@compiled
def _list_pairs(
    cells: Integers,
    first_cell: Integers,
    cells_around: Integers,
    last_column: Integers,
    first_pair: Integers,
    rows: Integers,
) -> None:
    """Fill `rows` with each node's neighbours of a higher number, from its `first_pair` on.

    Every node met is written down, and the next overwrites it if it does not count. That spares
    the processor a branch which it would often guess wrongly.
    """
    count = 0
    for column in range(len(last_column)):
        for k in range(first_cell[column], first_cell[column + 1]):
            for corner in range(cells.shape[1]):
                row = entry(cells, entry(cells_around, k) * cells.shape[1] + corner)
                rows[np.uint64(count)] = row
                count += (row > column) & (entry(last_column, row) != column)
                last_column[np.uint64(row)] = column
        first_pair[column + 1] = count


@compiled
def balancing_diagonal(lower: Blocks) -> Floats:
    """(nodes, 3, 3): the diagonal with which a translation takes no force, as in any stiffness."""
    diagonal = np.zeros((len(lower.starts) - 1, 3, 3))
    for row in range(len(diagonal)):
        for k in range(lower.starts[row], lower.starts[row + 1]):
            column = lower.columns[k]
            for i in range(3):
                for j in range(3):
                    symmetric = (np.float64(lower.values[k, i, j]) + lower.values[k, j, i]) / 2
                    diagonal[row, i, j] -= symmetric
                    diagonal[column, i, j] -= symmetric
    return diagonal
