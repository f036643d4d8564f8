"""The kernels that pass over a matrix, for all lanes of loads at once.

Each reads every block once, for both triangles of a symmetric matrix. Vectors are arrays of lanes.
A `Triple` is the lanes of one node's x, y and z.
"""

import numpy as np
from numpy.typing import NDArray

from fem.compiled import compiled, inlined
from fem.lanes import LaneArray, Lanes, entry, load, single, store
from fem.solvers.fast.blocks import Blocks

Triple = tuple[Lanes, Lanes, Lanes]


@inlined
def at(vector: LaneArray, node: int) -> Triple:
    return load(vector, node, 0), load(vector, node, 1), load(vector, node, 2)


@inlined
def put(vector: LaneArray, node: int, value: Triple) -> None:
    store(vector, node, 0, value[0])
    store(vector, node, 1, value[1])
    store(vector, node, 2, value[2])


@inlined
def _plus(a: Triple, b: Triple) -> Triple:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@inlined
def _minus(a: Triple, b: Triple) -> Triple:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@inlined
def _subtract_at(vector: LaneArray, node: int, value: Triple) -> None:
    put(vector, node, _minus(at(vector, node), value))


@inlined
def _times(blocks: NDArray, k: int, v: Triple) -> Triple:
    (x, y, z), b = v, 9 * np.int64(k)
    return (
        entry(blocks, b) * x + entry(blocks, b + 1) * y + entry(blocks, b + 2) * z,
        entry(blocks, b + 3) * x + entry(blocks, b + 4) * y + entry(blocks, b + 5) * z,
        entry(blocks, b + 6) * x + entry(blocks, b + 7) * y + entry(blocks, b + 8) * z,
    )


@inlined
def _transposed_times(blocks: NDArray, k: int, v: Triple) -> Triple:
    (x, y, z), b = v, 9 * np.int64(k)
    return (
        entry(blocks, b) * x + entry(blocks, b + 3) * y + entry(blocks, b + 6) * z,
        entry(blocks, b + 1) * x + entry(blocks, b + 4) * y + entry(blocks, b + 7) * z,
        entry(blocks, b + 2) * x + entry(blocks, b + 5) * y + entry(blocks, b + 8) * z,
    )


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
            x, y, z = _minus(at(u, column), own)
            stretch = single(x), single(y), single(z)
            total = _plus(total, _times(blocks, k, stretch))
            _subtract_at(force, column, _transposed_times(blocks, k, stretch))
        put(force, row, total)


@compiled
def sweep_forward(
    lower: Blocks, inverse_diagonal: NDArray, force: LaneArray, rest: LaneArray, u: LaneArray
) -> None:
    """One Gauss–Seidel sweep from the first node to the last, which sets u.

    `rest` comes in as the force less the upper triangle's part of K times the u before; from u = 0
    that is the force itself. It goes out as the residual.
    """
    starts, columns, blocks = lower
    for row in range(len(u)):
        left = at(rest, row)
        put(rest, row, _minus(at(force, row), left))
        for k in range(starts[row], starts[row + 1]):
            left = _minus(left, _times(blocks, k, at(u, entry(columns, k))))
        own = _times(inverse_diagonal, row, left)
        put(u, row, own)
        for k in range(starts[row], starts[row + 1]):
            _subtract_at(rest, entry(columns, k), _transposed_times(blocks, k, own))


@compiled
def sweep_backward(lower: Blocks, inverse_diagonal: NDArray, rest: LaneArray, u: LaneArray) -> None:
    """One Gauss–Seidel sweep on u from the last node to the first.

    `rest` comes in as the force, and goes out as `sweep_forward` takes it.
    """
    starts, columns, blocks = lower
    for row in range(len(u) - 1, -1, -1):
        left = at(rest, row)
        # Downwards here too, so that the processor sees one stream of blocks to fetch ahead.
        for k in range(np.int64(starts[row + 1]) - 1, np.int64(starts[row]) - 1, -1):
            left = _minus(left, _times(blocks, k, at(u, entry(columns, k))))
        own = _times(inverse_diagonal, row, left)
        put(u, row, own)
        for k in range(starts[row], starts[row + 1]):
            _subtract_at(rest, entry(columns, k), _transposed_times(blocks, k, own))


@compiled
def restrict(prolongation: Blocks, fine: LaneArray, coarse: LaneArray) -> None:
    """coarse = Pᵀ fine."""
    starts, columns, blocks = prolongation
    coarse[:] = 0
    for row in range(len(fine)):
        own = at(fine, row)
        for k in range(starts[row], starts[row + 1]):
            column = entry(columns, k)
            put(coarse, column, _plus(at(coarse, column), _transposed_times(blocks, k, own)))


@compiled
def add_prolonged(prolongation: Blocks, coarse: LaneArray, fine: LaneArray) -> None:
    """fine += P coarse."""
    starts, columns, blocks = prolongation
    for row in range(len(fine)):
        total = at(fine, row)
        for k in range(starts[row], starts[row + 1]):
            total = _plus(total, _times(blocks, k, at(coarse, entry(columns, k))))
        put(fine, row, total)
