"""Making up for the single precision of the stiffness, in a slender body.

Rounded blocks no longer let a cell turn freely. That matters where long, flat cells turn far more
than they strain: in a plate 300 times as wide as it is thick, K in bending would be a tenth off.
"""

from collections.abc import Callable

import numpy as np

from fem.elements import CELL_ORDERS, CELLS_IN_CACHE, physical_gradients
from fem.lanes import LaneArray
from fem.material import Material
from fem.mesh import Mesh
from fem.stress import hooke
from fem.values import Floats

# The error of an edge's energy, over its middle node's stiffness times its ends' relative movement
# squared. It is fitted to plates in bending, and is a tenth of the spacing of single numbers.
ROUNDING = 1.2e-8
HARMLESS = 1e-3  # of a load's work, as an error from rounding
STRIDE = 8  # one edge in so many is enough to estimate that error
SETTLED = 5e-3  # of u, in the energy norm, as the last correction; the next would be far smaller
MOST_CORRECTIONS = 8


def rounding_matters(mesh: Mesh, diagonal: Floats, load: LaneArray, u: LaneArray) -> bool:
    """In any lane. The edges' errors are independent, so their squares add up."""
    first, second, middle = mesh.edges[::STRIDE].T
    moves = u.take(first, axis=0) - u.take(second, axis=0)
    stiffnesses = np.einsum("nii->n", diagonal[middle])
    errors = ROUNDING * stiffnesses[:, None] * np.einsum("nil,nil->nl", moves, moves)
    total = np.sqrt(STRIDE * (errors**2).sum(axis=0))
    return bool((total > HARMLESS * _work(load, u)).any())


def corrected(
    mesh: Mesh,
    material: Material,
    load: LaneArray,
    u: LaneArray,
    solve: Callable[[LaneArray], LaneArray],
) -> LaneArray:
    """By iterative refinement: solve again for what the exact stiffness leaves of the load."""
    for _ in range(MOST_CORRECTIONS):
        rest = load - _internal_forces(mesh, material, u)
        change = solve(rest.astype(np.float32))
        u = u + change
        if (np.abs(_work(rest, change)) <= SETTLED**2 * _work(load, u)).all():
            return u
    raise RuntimeError("the elastic solve did not converge: the body is too slender")


def _work(force: LaneArray, u: LaneArray) -> Floats:
    return np.asarray(np.einsum("nil,nil->l", force, u))


def _internal_forces(mesh: Mesh, material: Material, u: LaneArray) -> LaneArray:
    """K u in double precision, from the cells' stresses."""
    forces = np.zeros_like(u)
    for cells in np.array_split(mesh.cells, 1 + len(mesh.cells) // CELLS_IN_CACHE):
        gradients, volumes = physical_gradients(mesh, cells, CELL_ORDERS[3])
        of_u = np.einsum("mnil,mqnj->mqlij", u[cells], gradients, optimize=True)
        stresses, weighted = hooke(of_u, material), gradients * volumes[..., None, None]
        np.add.at(forces, cells, np.einsum("mqlij,mqnj->mnil", stresses, weighted, optimize=True))
    return forces
