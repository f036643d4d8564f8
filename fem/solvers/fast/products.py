"""The product of two sparse matrices of 3 × 3 blocks.

scipy's own serves blocks of any size, and is several times slower.
"""

import numpy as np
from scipy import sparse

from fem.compiled import compiled, inlined
from fem.lanes import entry
from fem.values import Floats, Integers

Rows = tuple[Integers, Integers, Floats]  # starts, columns and values, as in `Blocks`
Row = tuple[float, float, float]  # of a block


def product(left: sparse.bsr_matrix, right: sparse.bsr_matrix) -> sparse.bsr_matrix:
    shape = left.shape[0], right.shape[1]
    pairs = np.diff(right.indptr)[left.indices].sum()
    most = min(pairs, shape[0] * shape[1] // 9)
    starts, columns = np.zeros_like(left.indptr), np.empty(most, np.int32)
    values = np.empty((most, 3, 3))
    first, second = ((each.indptr, each.indices, each.data) for each in (left, right))
    _multiply(first, second, (starts, columns, values), np.full(shape[1] // 3, -1))
    return sparse.bsr_matrix((values[: starts[-1]], columns[: starts[-1]], starts), shape)


@compiled
def _multiply(left: Rows, right: Rows, out: Rows, place_of_column: Integers) -> None:
    """A row at a time. `place_of_column` keeps where in `out` each column was last put."""
    left_starts, middles, left_blocks = left
    right_starts, right_columns, right_blocks = right
    starts, columns, blocks = out
    count = 0
    for row in range(len(starts) - 1):
        first = count
        for k in range(left_starts[row], left_starts[row + 1]):
            middle, of_left = entry(middles, k), _block(left_blocks, k)
            for m in range(entry(right_starts, middle), entry(right_starts, middle + 1)):
                column = entry(right_columns, m)
                if entry(place_of_column, column) < first:
                    place_of_column[column], columns[count] = count, column
                    _clear(blocks, count)
                    count += 1
                place = entry(place_of_column, column)
                _add_product(blocks, place, of_left, _block(right_blocks, m))
        starts[row + 1] = count


@inlined
def _block(blocks: Floats, k: int) -> tuple[Row, Row, Row]:
    b = 9 * np.int64(k)
    return (
        (entry(blocks, b), entry(blocks, b + 1), entry(blocks, b + 2)),
        (entry(blocks, b + 3), entry(blocks, b + 4), entry(blocks, b + 5)),
        (entry(blocks, b + 6), entry(blocks, b + 7), entry(blocks, b + 8)),
    )


@inlined
def _clear(blocks: Floats, k: int) -> None:
    for i in range(3):
        for j in range(3):
            blocks[np.uint64(k), i, j] = 0.0


@inlined
def _add_product(
    blocks: Floats, k: int, left: tuple[Row, Row, Row], right: tuple[Row, Row, Row]
) -> None:
    for i in range(3):
        x, y, z = left[i]
        for j in range(3):
            blocks[np.uint64(k), i, j] += x * right[0][j] + y * right[1][j] + z * right[2][j]
