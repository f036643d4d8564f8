"""The stiffness of 10-node tetrahedra, assembled straight into block storage."""

import numpy as np

from fem.compiled import compiled, inlined
from fem.elements import CURVED_ORDER, STRAIGHT_ORDER, is_curved, rule
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.fast.blocks import BlockMatrix, blank_matrix, find_block
from fem.values import Floats, Integers


def assemble(mesh: Mesh, material: Material) -> BlockMatrix:
    matrix = blank_matrix(mesh.cells, len(mesh.points))
    curved = is_curved(mesh)
    for cells, order in ((mesh.cells[~curved], STRAIGHT_ORDER), (mesh.cells[curved], CURVED_ORDER)):
        table = rule(3, order)
        tangled = _add_cells(
            matrix, mesh.points, cells, table.weights, table.gradients, *material.lame_constants
        )
        if tangled:
            raise RuntimeError(f"the mesh has {tangled} tangled elements")
    return matrix


@inlined
def cell_gradients(points: Floats, cell: Integers, reference: Floats, out: Floats) -> float:
    """Fill `out` (10, 3) with the shape gradients at one point, and return det J there."""
    a = b = c = d = e = f = g = h = i = 0.0
    for node in range(10):
        x, y, z = points[cell[node], 0], points[cell[node], 1], points[cell[node], 2]
        r, s, t = reference[node, 0], reference[node, 1], reference[node, 2]
        a, b, c = a + x * r, b + x * s, c + x * t
        d, e, f = d + y * r, e + y * s, f + y * t
        g, h, i = g + z * r, h + z * s, i + z * t
    determinant = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g)
    scale = 1 / determinant
    for node in range(10):
        r, s, t = reference[node, 0] * scale, reference[node, 1] * scale, reference[node, 2] * scale
        out[node, 0] = r * (e * i - f * h) + s * (f * g - d * i) + t * (d * h - e * g)
        out[node, 1] = r * (c * h - b * i) + s * (a * i - c * g) + t * (b * g - a * h)
        out[node, 2] = r * (b * f - c * e) + s * (c * d - a * f) + t * (a * e - b * d)
    return determinant


@compiled
def _add_cells(
    matrix: BlockMatrix,
    points: Floats,
    cells: Integers,
    weights: Floats,
    reference: Floats,
    lame: float,
    shear: float,
) -> int:
    """K_ab = ∫ λ ∇a ∇bᵀ + μ ∇b ∇aᵀ + μ (∇a·∇b) I. Returns the number of tangled cells."""
    gradients, products = np.empty((10, 3)), np.empty((30, 32))
    flat, padded = gradients.reshape(30), np.zeros(32)
    tangled = 0
    for cell in cells:
        products[:] = 0.0
        least = np.inf
        for q in range(len(weights)):
            determinant = cell_gradients(points, cell, reference[q], gradients)
            least = min(least, determinant)
            for m in range(30):
                padded[m] = flat[m] * determinant * weights[q]
            for m in range(30):
                factor = flat[m]
                for n in range(32):
                    products[m, n] += factor * padded[n]
        tangled += least <= 0
        for a in range(10):
            for b in range(10):
                if cell[a] >= cell[b]:
                    target = matrix.diagonal if a == b else matrix.lower
                    k = cell[a] if a == b else find_block(matrix, cell[a], cell[b])
                    m, n = 3 * a, 3 * b
                    trace = products[m, n] + products[m + 1, n + 1] + products[m + 2, n + 2]
                    for i in range(3):
                        target[k, i, i] += shear * trace
                        for j in range(3):
                            target[k, i, j] += (
                                lame * products[m + i, n + j] + shear * products[m + j, n + i]
                            )
    return tangled
