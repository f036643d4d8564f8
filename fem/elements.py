"""scikit-fem's quadratic elements and quadrature rules, tabulated for all cells at once."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import skfem
from skfem.quadrature import get_quadrature

from fem.mesh import Mesh, renumbered
from fem.values import Floats, Integers

ELEMENTS = {1: skfem.ElementLineP2, 2: skfem.ElementTriP2, 3: skfem.ElementTetP2}

MESHES = {
    2: (skfem.MeshTri1, skfem.MeshTri2),
    3: (skfem.MeshTet1, skfem.MeshTet2),
}
# By dimension. A tetrahedron's rule of four points is exact if its sides are straight, and is the
# usual one for curved cells too. It leaves those at a crack's front a little less stiff.
CELL_ORDERS = {2: 4, 3: 2}
# To find folded cells. The rules between have negative weights, or points on the boundary, where
# the Jacobian of a quarter-point cell vanishes.
SEARCH_ORDER = 7
FACE_ORDER = 4
CELLS_IN_CACHE = 256  # whose Jacobians the processor's cache has room for


@dataclass(frozen=True)
class Rule:
    """Weights (q,), shape functions (q, nodes) and their reference gradients (q, nodes, dim)."""

    weights: Floats
    values: Floats
    gradients: Floats


@cache
def rule(dim: int, order: int) -> Rule:
    element = ELEMENTS[dim]()
    points, weights = get_quadrature(element.refdom, order)
    by_node = [element.lbasis(points, node) for node in range(len(element.doflocs))]
    values = np.array([value for value, _ in by_node])
    gradients = np.array([gradient for _, gradient in by_node])
    return Rule(weights, values.T, np.ascontiguousarray(np.moveaxis(gradients, 2, 0)))


def jacobians(mesh: Mesh, cells: Integers, order: int) -> Floats:
    """det J (m, q) of cells (m, nodes), at the points of a rule."""
    groups = np.array_split(cells, 1 + len(cells) // CELLS_IN_CACHE)
    return np.concatenate([determinants(_jacobian_rows(mesh, each, order)).T for each in groups])


def determinants(rows: Floats) -> Floats:
    """Of matrices (dim, dim, ...). numpy's own are slow for so many small ones."""
    return np.asarray(np.einsum("i...,i...->...", rows[0], _cofactors(rows, 0)))


def _jacobian_rows(mesh: Mesh, cells: Integers, order: int) -> Floats:
    """(dim, dim, q, m). Row r is the derivative of position along reference axis r."""
    by_axis = np.ascontiguousarray(rule(mesh.dim, order).gradients.transpose(2, 0, 1))
    return by_axis[:, None] @ mesh.points.take(cells.T, axis=0).transpose(2, 0, 1).copy()


def _cofactors(rows: Floats, r: int) -> Floats:
    """(dim, q, m): of one row."""
    if len(rows) == 1:
        return np.ones_like(rows[0])
    if len(rows) == 2:
        x, y = rows[1 - r]
        return np.array([-y, x] if r else [y, -x])
    a, b = rows[r - 2], rows[r - 1]
    return np.array([a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)])


def physical_gradients(mesh: Mesh, cells: Integers, order: int) -> tuple[Floats, Floats]:
    """Shape gradients (m, q, nodes, dim) and integration weights (m, q) of cells (m, nodes)."""
    table = rule(mesh.dim, order)
    rows = _jacobian_rows(mesh, cells, order)
    cofactors = np.array([_cofactors(rows, r) for r in range(mesh.dim)])
    determinant = (rows[0] * cofactors[0]).sum(axis=0)
    inverse = np.ascontiguousarray((cofactors / determinant).transpose(3, 2, 0, 1))
    return table.gradients @ inverse, np.abs(determinant.T) * table.weights


def vector_basis(mesh: Mesh, components: int | None = None) -> tuple[skfem.Basis, Integers]:
    """scikit-fem's basis on this mesh, and its number for each of our unknowns, (n, components).

    A vector has as many components as the mesh has dimensions, unless told.
    """
    components = components or mesh.dim
    element = skfem.ElementVector(ELEMENTS[mesh.dim](), components)
    basis = skfem.Basis(_scikit_mesh(mesh), element, intorder=CELL_ORDERS[mesh.dim])
    numbers = np.zeros((len(mesh.points), components), np.int64)
    numbers[mesh.cells] = basis.element_dofs.T.reshape(*mesh.cells.shape, components)
    return basis, numbers


def _scikit_mesh(mesh: Mesh) -> skfem.Mesh:
    corners, numbered = renumbered(mesh.cells[:, : mesh.dim + 1])
    points, cells = mesh.points[corners].T.copy(), numbered.T.copy()
    straight, curved = MESHES[mesh.dim]
    quadratic = curved.from_mesh(straight(points, cells, sort_t=False))
    quadratic.doflocs[:, quadratic.dofs.element_dofs.T] = mesh.points.T[:, mesh.cells]
    return quadratic


def to_scikit(values: Floats, numbers: Integers) -> Floats:
    """Values (n, components) at our nodes, as one of scikit-fem's vectors."""
    vector = np.empty(numbers.size)
    vector[numbers] = values
    return vector
