"""The kernels that pass over a matrix, for all lanes of loads at once.

Each reads every block once, for both triangles of a symmetric matrix. Vectors are arrays of lanes.
"""

import numpy as np
from numpy.typing import NDArray

from fem.compiled import compiled
from fem.lanes import LaneArray, entry, prefetch, single
from fem.solvers.fast.blocks import Blocks
from fem.solvers.fast.triples import (
    at,
    minus,
    plus,
    prefetch_at,
    put,
    subtract_at,
    times,
    transposed_times,
)

# The processor fetches ahead badly when it reads downwards. So it is told to fetch the matrix, and
# the nodes of the vectors, this many blocks before they are needed.
MATRIX_AHEAD, NODES_AHEAD = 256, 64


@compiled
def multiply(lower: Blocks, u: LaneArray, force: LaneArray) -> None:
    """force = K u, for a stiffness in which a translation takes no force; u may be double.

    Each block acts on the difference of its two nodes' displacements. A node may move a million
    times as far as its tiny element stretches, which single precision could not otherwise resolve.
    """
    starts, columns, blocks = lower
    for row in range(len(u)):
        own, total = at(u, row), (single(0), single(0), single(0))
        for k in range(starts[row], starts[row + 1]):
            column = entry(columns, k)
            x, y, z = minus(at(u, column), own)
            stretch = single(x), single(y), single(z)
            total = plus(total, times(blocks, k, stretch))
            subtract_at(force, column, transposed_times(blocks, k, stretch))
        put(force, row, total)


@compiled
def sweep_forward(
    lower: Blocks,
    inverse_diagonal: NDArray,
    force: LaneArray,
    start: LaneArray,
    rest: LaneArray,
    u: LaneArray,
) -> None:
    """One Gauss–Seidel sweep from the first node to the last, which sets u.

    `start` is the force less the upper triangle's part of K times the u before; from u = 0 that is
    the force itself. `rest`, which may be the same array, is set to the residual.
    """
    starts, columns, blocks = lower
    for row in range(len(u)):
        left = at(start, row)
        put(rest, row, minus(at(force, row), left))
        for k in range(starts[row], starts[row + 1]):
            left = minus(left, times(blocks, k, at(u, entry(columns, k))))
        own = times(inverse_diagonal, row, left)
        put(u, row, own)
        for k in range(starts[row], starts[row + 1]):
            subtract_at(rest, entry(columns, k), transposed_times(blocks, k, own))


@compiled
def sweep_backward(lower: Blocks, inverse_diagonal: NDArray, rest: LaneArray, u: LaneArray) -> None:
    """One Gauss–Seidel sweep on u from the last node to the first.

    `rest` comes in as the force, and goes out as the next forward sweep's `start`.
    """
    starts, columns, blocks = lower
    for row in range(len(u) - 1, -1, -1):
        left = at(rest, row)
        for k in range(starts[row], starts[row + 1]):
            prefetch(blocks, 9 * (np.int64(k) - MATRIX_AHEAD))
            coming = entry(columns, max(np.int64(k) - NODES_AHEAD, 0))
            prefetch_at(u, coming)
            prefetch_at(rest, coming)
            left = minus(left, times(blocks, k, at(u, entry(columns, k))))
        own = times(inverse_diagonal, row, left)
        put(u, row, own)
        for k in range(starts[row], starts[row + 1]):
            subtract_at(rest, entry(columns, k), transposed_times(blocks, k, own))


@compiled
def restrict(prolongation: Blocks, fine: LaneArray, coarse: LaneArray) -> None:
    """coarse = Pᵀ fine."""
    starts, columns, blocks = prolongation
    coarse[:] = 0
    for row in range(len(fine)):
        own = at(fine, row)
        for k in range(starts[row], starts[row + 1]):
            column = entry(columns, k)
            put(coarse, column, plus(at(coarse, column), transposed_times(blocks, k, own)))


@compiled
def add_prolonged(prolongation: Blocks, coarse: LaneArray, fine: LaneArray) -> None:
    """fine += P coarse."""
    starts, columns, blocks = prolongation
    for row in range(len(fine)):
        total = at(fine, row)
        for k in range(starts[row], starts[row + 1]):
            total = plus(total, times(blocks, k, at(coarse, entry(columns, k))))
        put(fine, row, total)
