"""scikit-fem's quadratic elements and quadrature rules, tabulated for all cells at once."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import skfem
from skfem.quadrature import get_quadrature

from fem.mesh import Mesh
from fem.values import Flags, Floats, Integers

ELEMENTS = {1: skfem.ElementLineP2, 2: skfem.ElementTriP2, 3: skfem.ElementTetP2}
MESHES = {2: (skfem.MeshTri1, skfem.MeshTri2), 3: (skfem.MeshTet1, skfem.MeshTet2)}
# Order 2 is exact for a straight-sided cell. The other orders below 7 have negative weights, or
# points on the boundary, where the Jacobian of a quarter-point cell vanishes.
STRAIGHT_ORDER, CURVED_ORDER = 2, 7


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


def is_curved(mesh: Mesh) -> Flags:
    """(m,) whether each cell has a mid-side node off the middle of its edge."""
    first, second, middle = np.moveaxis(mesh.points[mesh.edges], 1, 0)
    offset = np.abs(first + second - 2 * middle).max(axis=1)
    moved = np.zeros(len(mesh.points), bool)
    moved[mesh.edges[:, 2]] = offset > 1e-8 * np.abs(first - second).max(axis=1)
    return np.asarray(moved[mesh.cells[:, mesh.dim + 1 :]].any(axis=1))


def physical_gradients(mesh: Mesh, cells: Integers, order: int) -> tuple[Floats, Floats]:
    """Shape gradients (m, q, nodes, dim) and integration weights (m, q) of cells (m, nodes)."""
    table = rule(mesh.dim, order)
    # rows[r] is the derivative of position along reference axis r, as (dim, m, q).
    rows = np.tensordot(mesh.points[cells], table.gradients, (1, 1)).transpose(3, 1, 0, 2)
    if mesh.dim == 3:
        cofactors = np.array([np.cross(rows[r - 2], rows[r - 1], axis=0) for r in range(3)])
    else:
        cofactors = np.array([[rows[1, 1], -rows[1, 0]], [-rows[0, 1], rows[0, 0]]])
    determinant = (rows[0] * cofactors[0]).sum(axis=0)
    inverse = np.ascontiguousarray((cofactors / determinant).transpose(2, 3, 0, 1))
    return table.gradients @ inverse, np.abs(determinant) * table.weights


def vector_basis(
    mesh: Mesh, order: int = CURVED_ORDER, components: int | None = None
) -> tuple[skfem.Basis, Integers]:
    """scikit-fem's basis on this mesh, and its number for each of our unknowns, (n, components).

    A face, as a mesh in its own plane, has fewer dimensions than its vectors have components.
    """
    components = components or mesh.dim
    element = skfem.ElementVector(ELEMENTS[mesh.dim](), components)
    basis = skfem.Basis(_scikit_mesh(mesh), element, intorder=order)
    numbers = np.zeros((len(mesh.points), components), np.int64)
    numbers[mesh.cells] = basis.element_dofs.T.reshape(*mesh.cells.shape, components)
    return basis, numbers


def _scikit_mesh(mesh: Mesh) -> skfem.Mesh:
    corners, numbered = np.unique(mesh.cells[:, : mesh.dim + 1], return_inverse=True)
    points = np.ascontiguousarray(mesh.points[corners].T)
    cells = np.ascontiguousarray(numbered.reshape(len(mesh.cells), -1).T)
    if mesh.dim == 1:
        return skfem.MeshLine1(points, cells, sort_t=False)
    straight, curved = MESHES[mesh.dim]
    quadratic = curved.from_mesh(straight(points, cells, sort_t=False))
    quadratic.doflocs[:, quadratic.dofs.element_dofs.T] = mesh.points.T[:, mesh.cells]
    return quadratic


def to_scikit(values: Floats, numbers: Integers) -> Floats:
    """Values (n, components) at our nodes, as one of scikit-fem's vectors."""
    vector = np.empty(numbers.size)
    vector[numbers] = values
    return vector
