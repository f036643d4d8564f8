"""Interpolation at arbitrary points of a mesh of curved quadratic triangles or tetrahedra."""

import numpy as np
from scipy.spatial import KDTree

from fem.compiled import compiled_exactly
from fem.mesh import EDGES
from fem.values import Floats, Integers

_EDGES = EDGES[3]  # a triangle has the first three
_TOLERANCE = 1e-7


class Interpolator:
    """Finds points through a binary tree of the cells' boxes, and inverts each cell's mapping."""

    def __init__(self, points: Floats, cells: Integers) -> None:
        """`points` is (nodes, dim), and `cells` (cells, 6 or 10) in meshio's order."""
        corners = points.shape[1] + 1
        order = KDTree(points[cells[:, :corners]].mean(axis=1), leafsize=1).indices
        self._points = np.ascontiguousarray(points, dtype=float)
        self._cells = np.ascontiguousarray(cells[order], dtype=np.int64)

        # A curved cell lies within its Bézier control points, not within its nodes.
        hull = self._points[self._cells]
        ends = hull[:, _EDGES[: cells.shape[1] - corners]].mean(axis=2)
        hull[:, corners:] = 2 * hull[:, corners:] - ends
        margin = _TOLERANCE * np.ptp(hull, axis=1).max(axis=1, keepdims=True)

        leaves = 1 << (len(cells) - 1).bit_length()
        self._low = np.full((2 * leaves, corners - 1), np.inf)
        self._high = np.full_like(self._low, -np.inf)
        self._low[leaves : leaves + len(cells)] = hull.min(axis=1) - margin
        self._high[leaves : leaves + len(cells)] = hull.max(axis=1) + margin
        while leaves > 1:
            parents, children = slice(leaves // 2, leaves), slice(leaves, 2 * leaves)
            self._low[parents] = self._low[children].reshape(leaves // 2, 2, -1).min(axis=1)
            self._high[parents] = self._high[children].reshape(leaves // 2, 2, -1).max(axis=1)
            leaves //= 2

    def __call__(self, nodal: Floats, at: Floats) -> Floats:
        """`nodal` (nodes, k) at the points `at` (n, dim), as (n, k); NaN outside the mesh."""
        nodal, at = (np.ascontiguousarray(array, dtype=float) for array in (nodal, at))
        return _interpolate(self._points, self._cells, self._low, self._high, nodal, at)


@compiled_exactly
def _interpolate(
    points: Floats, cells: Integers, low: Floats, high: Floats, nodal: Floats, at: Floats
) -> Floats:
    values = np.empty((len(at), nodal.shape[1]))
    leaves = len(low) // 2
    stack = np.empty(128, np.int64)
    weights, system = np.empty(4), np.empty((3, 4))
    corners = at.shape[1] + 1
    last = 0
    for i in range(len(at)):
        # Successive points are neighbours, so the last cell is tried before the root.
        stack[0], stack[1], depth, found = 1, leaves + last, 2, False
        while depth > 0 and not found:
            depth -= 1
            box = stack[depth]
            within = True
            for axis in range(corners - 1):
                within = within and low[box, axis] <= at[i, axis] <= high[box, axis]
            if within and box < leaves:
                stack[depth], stack[depth + 1] = 2 * box, 2 * box + 1
                depth += 2
            elif within and _contains(points, cells[box - leaves], at[i], weights, system):
                last, found = box - leaves, True
        for k in range(nodal.shape[1]):
            values[i, k] = _shape_sum(nodal[:, k], cells[last], weights) if found else np.nan
    return values


@compiled_exactly
def _shape_sum(nodal: Floats, cell: Integers, weights: Floats) -> float:
    """Σ Nᵢ vᵢ at the barycentric coordinates `weights`."""
    corners = 3 if len(cell) == 6 else 4
    total = 0.0
    for corner in range(corners):
        total += weights[corner] * (2 * weights[corner] - 1) * nodal[cell[corner]]
    for edge in range(len(cell) - corners):
        pair = weights[_EDGES[edge, 0]] * weights[_EDGES[edge, 1]]
        total += 4 * pair * nodal[cell[corners + edge]]
    return total


@compiled_exactly
def _contains(
    points: Floats, cell: Integers, point: Floats, weights: Floats, system: Floats
) -> bool:
    """Newton's method for the point's barycentric coordinates, which are left in `weights`."""
    dim = len(point)
    for corner in range(dim + 1):
        weights[corner] = 1 / (dim + 1)
    for _ in range(30):
        for axis in range(dim):
            coordinate = points[:, axis]
            here = _shape_sum(coordinate, cell, weights)
            system[axis, dim] = point[axis] - here
            for k in range(dim):
                # A central difference of any step is exact for a quadratic.
                weights[0], weights[k + 1] = weights[0] - 1, weights[k + 1] + 1
                ahead = _shape_sum(coordinate, cell, weights)
                weights[0], weights[k + 1] = weights[0] + 2, weights[k + 1] - 2
                system[axis, k] = (ahead - _shape_sum(coordinate, cell, weights)) / 2
                weights[0], weights[k + 1] = weights[0] - 1, weights[k + 1] + 1
        if not _eliminate(system, dim):
            return False
        step = 0.0
        for k in range(dim):
            weights[k + 1] += system[k, dim]
            weights[0] -= system[k, dim]
            step = max(step, abs(system[k, dim]))
        least = 1.0
        for corner in range(dim + 1):
            least = min(least, weights[corner])
        if step < 1e-8 or least < -1:
            return least >= -_TOLERANCE
    return False


@compiled_exactly
def _eliminate(system: Floats, dim: int) -> bool:
    """Gauss–Jordan on an augmented matrix, in place; False when it is singular."""
    for k in range(dim):
        for row in range(k + 1, dim):
            if abs(system[row, k]) > abs(system[k, k]):
                for column in range(dim + 1):
                    system[k, column], system[row, column] = system[row, column], system[k, column]
        pivot = system[k, k]
        if pivot == 0:
            return False
        for column in range(dim + 1):
            system[k, column] /= pivot
        for row in range(dim):
            factor = system[row, k] if row != k else 0.0
            for column in range(dim + 1):
                system[row, column] -= factor * system[k, column]
    return True
