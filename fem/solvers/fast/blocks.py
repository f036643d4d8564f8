"""A symmetric matrix of 3 × 3 blocks, one row of blocks a node, and its compiled sweeps.

Only the blocks below the diagonal are kept, and each sweep reads them once for both triangles
and all load cases: memory traffic is what these sweeps cost. Vectors are (loads, nodes, 3).
"""

from typing import NamedTuple

import numpy as np

from fem.compiled import compiled, inlined
from fem.values import Flags, Floats, Integers


class BlockMatrix(NamedTuple):
    starts: Integers  # (nodes + 1,), where each row begins in `columns` and `lower`
    columns: Integers  # (blocks,), rising within a row
    lower: Floats  # (blocks, 3, 3)
    diagonal: Floats  # (nodes, 3, 3)


def inverse_diagonal(matrix: BlockMatrix) -> Floats:
    return np.asarray(np.linalg.inv(matrix.diagonal), np.float64)


@inlined
def _times(block: Floats, k: int, x: float, y: float, z: float) -> tuple[float, float, float]:
    return (
        block[k, 0, 0] * x + block[k, 0, 1] * y + block[k, 0, 2] * z,
        block[k, 1, 0] * x + block[k, 1, 1] * y + block[k, 1, 2] * z,
        block[k, 2, 0] * x + block[k, 2, 1] * y + block[k, 2, 2] * z,
    )


@inlined
def _gather(matrix: BlockMatrix, row: int, u: Floats, load: int) -> tuple[float, float, float]:
    """This row of the lower triangle, times u."""
    x = y = z = 0.0
    for k in range(matrix.starts[row], matrix.starts[row + 1]):
        j = matrix.columns[k]
        dx, dy, dz = _times(matrix.lower, k, u[load, j, 0], u[load, j, 1], u[load, j, 2])
        x, y, z = x + dx, y + dy, z + dz
    return x, y, z


@inlined
def _scatter(
    matrix: BlockMatrix, row: int, x: float, y: float, z: float, out: Floats, load: int
) -> None:
    """Add this column of the upper triangle, times (x, y, z)."""
    lower = matrix.lower
    for k in range(matrix.starts[row], matrix.starts[row + 1]):
        j = matrix.columns[k]
        dx = lower[k, 0, 0] * x + lower[k, 1, 0] * y + lower[k, 2, 0] * z
        dy = lower[k, 0, 1] * x + lower[k, 1, 1] * y + lower[k, 2, 1] * z
        dz = lower[k, 0, 2] * x + lower[k, 1, 2] * y + lower[k, 2, 2] * z
        out[load, j, 0] += dx
        out[load, j, 1] += dy
        out[load, j, 2] += dz


@compiled
def multiply(matrix: BlockMatrix, u: Floats) -> Floats:
    out = np.empty_like(u)
    for i in range(u.shape[1]):
        for load in range(u.shape[0]):
            x, y, z = u[load, i, 0], u[load, i, 1], u[load, i, 2]
            ax, ay, az = _gather(matrix, i, u, load)
            bx, by, bz = _times(matrix.diagonal, i, x, y, z)
            out[load, i, 0], out[load, i, 1], out[load, i, 2] = ax + bx, ay + by, az + bz
            _scatter(matrix, i, x, y, z, out, load)
    return out


@compiled
def sweep_forward(matrix: BlockMatrix, inverse: Floats, force: Floats) -> tuple[Floats, Floats]:
    """One Gauss–Seidel sweep from zero, and the residual that it leaves."""
    u, residual = np.empty_like(force), np.zeros_like(force)
    for i in range(force.shape[1]):
        for load in range(force.shape[0]):
            x, y, z = _gather(matrix, i, u, load)
            x, y, z = force[load, i, 0] - x, force[load, i, 1] - y, force[load, i, 2] - z
            x, y, z = _times(inverse, i, x, y, z)
            u[load, i, 0], u[load, i, 1], u[load, i, 2] = x, y, z
            _scatter(matrix, i, -x, -y, -z, residual, load)
    return u, residual


@compiled
def sweep_backward(matrix: BlockMatrix, inverse: Floats, force: Floats, u: Floats) -> None:
    """One Gauss–Seidel sweep on u, from the last node to the first."""
    rest = force.copy()
    for i in range(force.shape[1] - 1, -1, -1):
        for load in range(force.shape[0]):
            x, y, z = _gather(matrix, i, u, load)
            x, y, z = rest[load, i, 0] - x, rest[load, i, 1] - y, rest[load, i, 2] - z
            x, y, z = _times(inverse, i, x, y, z)
            u[load, i, 0], u[load, i, 1], u[load, i, 2] = x, y, z
            _scatter(matrix, i, -x, -y, -z, rest, load)


@compiled
def blank_matrix(cells: Integers, count: int) -> BlockMatrix:
    """Zeros, with a block for each pair of nodes that share a cell."""
    first = np.zeros(count + 1, np.int64)
    for node in cells.ravel():
        first[node + 1] += 1
    first = np.cumsum(first)
    filled, around = first.copy(), np.empty(cells.size, np.int64)
    for cell in range(len(cells)):
        for node in cells[cell]:
            around[filled[node]] = cell
            filled[node] += 1

    # Visiting the columns in order leaves each row sorted. The first round only counts.
    starts, columns = np.zeros(count + 1, np.uint32), np.empty(0, np.uint32)
    for counting in (True, False):
        seen, filled = np.full(count, -1), starts.astype(np.int64)
        for column in range(count):
            for k in range(first[column], first[column + 1]):
                for row in cells[around[k]]:
                    if row > column and seen[row] != column:
                        seen[row] = column
                        if not counting:
                            columns[filled[row]] = column
                        filled[row] += 1
        if counting:
            starts[1:] = np.cumsum(filled[:-1])
            columns = np.empty(starts[-1], np.uint32)
    return BlockMatrix(starts, columns, np.zeros((len(columns), 3, 3)), np.zeros((count, 3, 3)))


@inlined
def find_block(matrix: BlockMatrix, row: int, column: int) -> int:
    low, size = np.int64(matrix.starts[row]), np.int64(matrix.starts[row + 1] - matrix.starts[row])
    while size > 1:
        half = size >> 1
        low += half * (matrix.columns[low + half] <= column)
        size -= half
    return low  # type: ignore[return-value]


@compiled
def hold(matrix: BlockMatrix, fixed: Flags) -> None:
    """Uncouple the fixed unknowns (nodes, 3), so that with no force on them they stay zero."""
    any_fixed = fixed[:, 0] | fixed[:, 1] | fixed[:, 2]
    for i in range(len(fixed)):
        for k in range(matrix.starts[i], matrix.starts[i + 1]):
            j = matrix.columns[k]
            if any_fixed[i] or any_fixed[j]:
                for a in range(3):
                    for b in range(3):
                        if fixed[i, a] or fixed[j, b]:
                            matrix.lower[k, a, b] = 0.0
        for a in range(3):
            for b in range(3):
                if a != b and (fixed[i, a] or fixed[i, b]):
                    matrix.diagonal[i, a, b] = 0.0
