"""The stiffness of tetrahedra, assembled straight into the blocks below its diagonal.

It is the form `elasticity` of fem/forms.py. Between the nodes a and b, with shape functions N:

    K_ab = ∫ λ ∇N_a ∇N_bᵀ + μ ∇N_b ∇N_aᵀ + μ (∇N_a · ∇N_b) I dV
"""

import numpy as np
from numpy.typing import NDArray

from fem.compiled import compiled, inlined
from fem.elements import CELL_ORDERS, rule
from fem.gradients import cell_gradients
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.fast.blocks import Blocks, blank_lower, find_block
from fem.values import Floats, Integers

# The gradients of a 4-node tetrahedron's shape functions, at its one quadrature point.
LINEAR_GRADIENTS = np.array([[[-1.0, -1, -1], [1, 0, 0], [0, 1, 0], [0, 0, 1]]])
LINEAR_WEIGHTS = np.array([1 / 6])


def assemble(mesh: Mesh, material: Material) -> Blocks:
    """Of a mesh of 10-node cells."""
    lower = blank_lower(mesh.cells, len(mesh.points))
    table = rule(3, CELL_ORDERS[3])
    geometry = mesh.points, mesh.cells, table.weights, table.gradients
    if tangled := _add_quadratic_cells(lower, *geometry, *material.lame_constants):
        raise RuntimeError(f"the mesh has {tangled} tangled elements")
    return lower


def assemble_linear(points: Floats, cells: Integers, material: Material) -> Blocks:
    """Of 4-node cells."""
    lower = blank_lower(cells, len(points))
    _add_linear_cells(lower, points, cells, *material.lame_constants)
    return lower


@inlined
def _add_cells(
    lower: Blocks,
    points: Floats,
    cells: Integers,
    nodes: int,
    samples: int,
    weights: Floats,
    reference: Floats,
    lame: float,
    shear: float,
) -> int:
    """Returns the number of tangled cells. A cell's `nodes` and `samples` are constants."""
    gradients, volumes = np.empty((samples, nodes, 3)), np.empty(samples)
    tangled = 0
    for cell in cells:
        least = np.inf
        for q in range(samples):
            determinant = cell_gradients(points, cell, nodes, reference[q], gradients[q])
            volumes[q] = abs(determinant) * weights[q]
            least = min(least, determinant)
        tangled += least <= 0
        for first in range(nodes):
            for second in range(first):
                a, b = (first, second) if cell[first] > cell[second] else (second, first)
                block = find_block(lower, cell[a], cell[b])
                _add_block(lower.values, block, gradients, volumes, samples, a, b, lame, shear)
    return tangled


@inlined
def _add_block(
    values: NDArray[np.float32],
    block: int,
    gradients: Floats,
    volumes: Floats,
    samples: int,
    a: int,
    b: int,
    lame: float,
    shear: float,
) -> None:
    """xy is ∫ ∂N_a/∂x ∂N_b/∂y dV, and so on."""
    xx = xy = xz = yx = yy = yz = zx = zy = zz = 0.0
    for q in range(samples):
        ax, ay, az = gradients[q, a, 0], gradients[q, a, 1], gradients[q, a, 2]
        ax, ay, az = ax * volumes[q], ay * volumes[q], az * volumes[q]
        bx, by, bz = gradients[q, b, 0], gradients[q, b, 1], gradients[q, b, 2]
        xx, xy, xz = xx + ax * bx, xy + ax * by, xz + ax * bz
        yx, yy, yz = yx + ay * bx, yy + ay * by, yz + ay * bz
        zx, zy, zz = zx + az * bx, zy + az * by, zz + az * bz
    on_diagonal = shear * (xx + yy + zz)
    values[block, 0, 0] += (lame + shear) * xx + on_diagonal
    values[block, 0, 1] += lame * xy + shear * yx
    values[block, 0, 2] += lame * xz + shear * zx
    values[block, 1, 0] += lame * yx + shear * xy
    values[block, 1, 1] += (lame + shear) * yy + on_diagonal
    values[block, 1, 2] += lame * yz + shear * zy
    values[block, 2, 0] += lame * zx + shear * xz
    values[block, 2, 1] += lame * zy + shear * yz
    values[block, 2, 2] += (lame + shear) * zz + on_diagonal


@compiled
def _add_quadratic_cells(
    lower: Blocks,
    points: Floats,
    cells: Integers,
    weights: Floats,
    reference: Floats,
    lame: float,
    shear: float,
) -> int:
    return _add_cells(lower, points, cells, 10, 4, weights, reference, lame, shear)


@compiled
def _add_linear_cells(
    lower: Blocks, points: Floats, cells: Integers, lame: float, shear: float
) -> None:
    _add_cells(lower, points, cells, 4, 1, LINEAR_WEIGHTS, LINEAR_GRADIENTS, lame, shear)
