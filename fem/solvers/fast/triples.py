"""Arithmetic on the lanes of one node's x, y and z, for use inside compiled kernels."""

import numpy as np
from numpy.typing import NDArray

from fem.compiled import inlined
from fem.lanes import WIDTH, LaneArray, Lanes, entry, load, prefetch, store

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
def prefetch_at(vector: LaneArray, node: int) -> None:
    """In single precision, a node's lanes lie in two lines of the cache."""
    first = 3 * WIDTH * np.int64(node)
    prefetch(vector, first)
    prefetch(vector, first + 2 * WIDTH)


@inlined
def plus(a: Triple, b: Triple) -> Triple:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@inlined
def minus(a: Triple, b: Triple) -> Triple:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@inlined
def subtract_at(vector: LaneArray, node: int, value: Triple) -> None:
    put(vector, node, minus(at(vector, node), value))


@inlined
def times(blocks: NDArray, k: int, v: Triple) -> Triple:
    (x, y, z), b = v, 9 * np.int64(k)
    return (
        entry(blocks, b) * x + entry(blocks, b + 1) * y + entry(blocks, b + 2) * z,
        entry(blocks, b + 3) * x + entry(blocks, b + 4) * y + entry(blocks, b + 5) * z,
        entry(blocks, b + 6) * x + entry(blocks, b + 7) * y + entry(blocks, b + 8) * z,
    )


@inlined
def transposed_times(blocks: NDArray, k: int, v: Triple) -> Triple:
    (x, y, z), b = v, 9 * np.int64(k)
    return (
        entry(blocks, b) * x + entry(blocks, b + 3) * y + entry(blocks, b + 6) * z,
        entry(blocks, b + 1) * x + entry(blocks, b + 4) * y + entry(blocks, b + 7) * z,
        entry(blocks, b + 2) * x + entry(blocks, b + 5) * y + entry(blocks, b + 8) * z,
    )
