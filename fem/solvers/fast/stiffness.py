"""The stiffness of tetrahedra, assembled straight into the blocks below its diagonal.

It is the form `elasticity` of fem/forms.py. Between the nodes a and b, with shape functions N:

    K_ab = ∫ λ ∇N_a ∇N_bᵀ + μ ∇N_b ∇N_aᵀ + μ (∇N_a · ∇N_b) I dV
"""

import numpy as np

from fem.compiled import compiled, inlined
from fem.elements import CELL_ORDERS, rule
from fem.gradients import cell_gradients
from fem.lanes import WIDTH, LaneArray, double, entry
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.fast.blocks import Blocks, blank_lower
from fem.solvers.fast.triples import at, put
from fem.values import Floats, Integers

# The gradients of a 4-node tetrahedron's shape functions, at its one quadrature point.
LINEAR_GRADIENTS = np.array([[[-1.0, -1, -1], [1, 0, 0], [0, 1, 0], [0, 0, 1]]])
LINEAR_WEIGHTS = np.array([1 / 6])


def assemble(mesh: Mesh, material: Material) -> Blocks:
    """Of a mesh of 10-node cells."""
    lower, tangled = _assembled(mesh.points, mesh.cells, material)
    if tangled:
        raise RuntimeError(f"the mesh has {tangled} tangled elements")
    return lower


def assemble_roughly(points: Floats, cells: Integers, material: Material) -> Blocks:
    """Of cells of 4 or 10 nodes, for a preconditioner, where a tangled one does no harm."""
    return _assembled(points, cells, material)[0]


def _assembled(points: Floats, cells: Integers, material: Material) -> tuple[Blocks, int]:
    """With the number of tangled cells."""
    table = rule(3, CELL_ORDERS[3])
    weights, gradients = table.weights, table.gradients
    if cells.shape[1] == 4:
        weights, gradients = LINEAR_WEIGHTS, LINEAR_GRADIENTS
    lower = blank_lower(cells, len(points))
    return lower, _add_cells(lower, points, cells, weights, gradients, *material.lame_constants)


@compiled
def _add_cells(
    lower: Blocks,
    points: Floats,
    cells: Integers,
    weights: Floats,
    reference: Floats,
    lame: float,
    shear: float,
) -> int:
    """Returns the number of tangled cells. They are taken in groups, with a cell in each lane.

    Each cell's nodes are put in rising order, so that its blocks fill one row after another. The
    last group's spare lanes are worked on too, but are never added to the matrix.
    """
    samples, nodes = len(weights), cells.shape[1]
    of_cell, ranks = np.empty((nodes, 3)), np.empty(nodes, np.int64)
    rising = np.empty((WIDTH, nodes), np.int64)
    gradients = np.zeros((nodes * samples, 3, WIDTH))
    blocks = np.empty((nodes * nodes, 3, 3, WIDTH), np.float32)
    places = np.empty(len(points), np.int64)
    tangled = 0
    for start in range(0, len(cells), WIDTH):
        group = cells[start : start + WIDTH]
        for lane in range(len(group)):
            _sort(group[lane], ranks, rising[lane])
            is_tangled = False
            for q in range(samples):
                determinant = cell_gradients(points, group[lane], nodes, reference[q], of_cell)
                is_tangled |= determinant <= 0
                _fill_lane(gradients, lane, q, of_cell, ranks, abs(determinant) * weights[q])
            tangled += is_tangled
        _fill_blocks(blocks, gradients, nodes, lame, shear)
        for lane in range(len(group)):
            _add_lane(lower, rising[lane], blocks, lane, places)
    return tangled


@inlined
def _sort(cell: Integers, ranks: Integers, rising: Integers) -> None:
    """Fill in the place of each of a cell's nodes in rising order, and the nodes in that order."""
    for node in range(len(cell)):
        rank = 0
        for other in range(len(cell)):
            rank += cell[other] < cell[node]
        ranks[node], rising[rank] = rank, cell[node]


@inlined
def _fill_lane(
    gradients: LaneArray, lane: int, q: int, of_cell: Floats, ranks: Integers, volume: float
) -> None:
    """With a cell's gradients at the point q, times √dV. Each node's points lie together."""
    samples, scale = len(gradients) // len(ranks), np.sqrt(volume)
    for node in range(len(ranks)):
        for axis in range(3):
            gradients[ranks[node] * samples + q, axis, lane] = of_cell[node, axis] * scale


@inlined
def _fill_blocks(
    blocks: Floats, gradients: LaneArray, nodes: int, lame: float, shear: float
) -> None:
    """Those below the diagonal, in all lanes at once."""
    samples = len(gradients) // nodes
    for a in range(nodes):
        for b in range(a):
            block = blocks[a * nodes + b]
            _fill_block(block, gradients, a * samples, b * samples, samples, lame, shear)


@inlined
def _fill_block(
    block: LaneArray, gradients: LaneArray, a: int, b: int, samples: int, lame: float, shear: float
) -> None:
    """K_ab, from gradients times √dV that start at a and b. xy is ∫ ∂N_a/∂x ∂N_b/∂y dV."""
    xx = xy = xz = yx = yy = yz = zx = zy = zz = double(0)
    for q in range(samples):
        (ax, ay, az), (bx, by, bz) = at(gradients, a + q), at(gradients, b + q)
        xx, xy, xz = xx + ax * bx, xy + ax * by, xz + ax * bz
        yx, yy, yz = yx + ay * bx, yy + ay * by, yz + ay * bz
        zx, zy, zz = zx + az * bx, zy + az * by, zz + az * bz
    both, on_diagonal = lame + shear, shear * (xx + yy + zz)
    put(block, 0, (both * xx + on_diagonal, lame * xy + shear * yx, lame * xz + shear * zx))
    put(block, 1, (lame * yx + shear * xy, both * yy + on_diagonal, lame * yz + shear * zy))
    put(block, 2, (lame * zx + shear * xz, lame * zy + shear * yz, both * zz + on_diagonal))


@inlined
def _add_lane(lower: Blocks, rising: Integers, blocks: Floats, lane: int, places: Integers) -> None:
    """Add the blocks of the cell in this lane, whose nodes are `rising`.

    `places` is filled with where each column lies in one row after another. That is far quicker
    than a search for each block.
    """
    starts, columns, values = lower
    for a in range(1, len(rising)):
        for k in range(entry(starts, rising[a]), entry(starts, rising[a] + 1)):
            places[entry(columns, k)] = k
        for b in range(a):
            place = np.uint64(entry(places, entry(rising, b)))
            first = (a * len(rising) + b) * 9 * WIDTH + lane
            for i in range(3):
                for j in range(3):
                    values[place, i, j] += entry(blocks, first + (3 * i + j) * WIDTH)
