"""Displacements of a solid from nodal forces, by preconditioned conjugate gradients.

The matrix, its products and the search directions are in single precision. The displacements and
the dot products are in double precision. The last residual is computed afresh from the differences
of those displacements, so that rounding cannot build up unseen.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from fem.compiled import compiled
from fem.lanes import (
    WIDTH,
    LaneArray,
    double,
    from_lanes,
    in_groups,
    lane_zeros,
    load,
    store,
    to_lanes,
)
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.fast.blocks import Blocks, balancing_diagonal
from fem.solvers.fast.levels import Level
from fem.solvers.fast.preconditioner import multigrid
from fem.solvers.fast.rounding import corrected, rounding_matters
from fem.solvers.fast.stiffness import assemble
from fem.solvers.fast.sweeps import multiply
from fem.values import Flags, Floats, Integers

ENERGY_SLACK = 2  # the energy of the error is known one iteration late
ROUNDING_SLACK = 10  # by which the true residual may exceed the one that the iteration carries
MOST_ITERATIONS = 1000
TINY = np.finfo(float).tiny  # keeps an empty lane from dividing by zero


def solve(mesh: Mesh, material: Material, fixed: Flags, forces: Floats, tolerance: float) -> Floats:
    """Displacements (loads, n, 3) under forces of that shape, with `fixed` (n, 3) held at 0.

    The tolerance is on the residual's stress over the load's, and can be as low as 1e-6. A solve
    that does not converge is a RuntimeError.
    """
    wall = mesh.wall
    mesh, order = in_cache_order(mesh)
    fixed = fixed[order]

    lower = assemble(mesh, material)
    diagonal = balancing_diagonal(lower)
    preconditioner = multigrid(mesh, material, lower, diagonal, fixed, wall)
    # A node's stiffness grows with its elements' size, so force over stiffness squared is a
    # stress. Residuals are measured that way, for the tiny elements at a crack to count as much.
    to_stress = ~fixed / np.einsum("nii->n", diagonal)[:, None] ** 2

    solved = []
    for group in in_groups(forces):
        force = to_lanes(group.take(order, axis=1))
        iteration = ConjugateGradients(lower, preconditioner, force, to_stress, tolerance)
        u = iteration.solve(force)
        if rounding_matters(mesh, diagonal, force, u):
            u = corrected(mesh, material, force, u, iteration.solve)
        solved.append(from_lanes(u[_inverse(order)], len(group)))
    return np.concatenate(solved)


class ConjugateGradients:
    """For all lanes in step, until each one's residual is small beside its load.

    The error's energy must be small too, since a smooth error leaves little stress in a fine mesh.
    """

    def __init__(
        self,
        lower: Blocks,
        preconditioner: Level,
        loads: LaneArray,
        to_stress: Floats,
        tolerance: float,
    ) -> None:
        self._lower, self._preconditioner, self._to_stress = lower, preconditioner, to_stress
        self._tolerance = tolerance
        self._limit = len(loads) * (tolerance * _largest_stress(loads, to_stress)) ** 2
        self._energy_limit: Floats | None = None

    def solve(self, force: LaneArray) -> LaneArray:
        """The first force must be the loads, which set the limit on the error's energy."""
        lower, to_stress, limit, count = self._lower, self._to_stress, self._limit, len(force)
        u = lane_zeros(count, np.float64)
        residual, direction, response = lane_zeros(count), lane_zeros(count), lane_zeros(count)
        residual[:] = force
        direction[:] = self._preconditioner.solve(residual)
        energy = _dot(residual, direction)
        if self._energy_limit is None:
            self._energy_limit = (ENERGY_SLACK * self._tolerance) ** 2 * energy
        for _ in range(MOST_ITERATIONS):
            multiply(lower, direction, response)
            step = energy / (_dot(direction, response) + TINY)
            if not np.isfinite(step).all():
                break
            _advance(step, direction, response, u, residual)
            is_settled = (energy <= self._energy_limit).all()
            if is_settled and (_squared_stress(residual, to_stress) <= limit).all():
                multiply(lower, u, response)
                true_residual = _squared_stress(force - response, to_stress)
                if (true_residual <= ROUNDING_SLACK**2 * limit).all():
                    return u
                break
            improved = self._preconditioner.solve(residual)
            energy, last_energy = _dot(residual, improved), energy
            _turn(energy / (last_energy + TINY), improved, direction)
        raise RuntimeError("the elastic solve did not converge")


def _largest_stress(force: LaneArray, to_stress: Floats) -> Floats:
    """In each lane. Few unknowns have any force, so only those are searched."""
    loaded = np.flatnonzero(force != 0) // WIDTH
    stresses = force.reshape(-1, WIDTH)[loaded] * to_stress.reshape(-1, 1)[loaded]
    return np.asarray(np.abs(stresses).max(axis=0, initial=0))


# In these kernels `load(v, 0, k)` is v's kth unknown, and a number for each lane is (1, 1, WIDTH).


@compiled
def _dot(first: LaneArray, second: LaneArray) -> Floats:
    total, sums = double(0), np.empty((1, 1, WIDTH))
    for k in range(3 * len(first)):
        total = total + double(load(first, 0, k)) * load(second, 0, k)
    store(sums, 0, 0, total)
    return sums


@compiled
def _squared_stress(residual: LaneArray, to_stress: Floats) -> Floats:
    total, sums = double(0), np.empty((1, 1, WIDTH))
    for node in range(len(residual)):
        for axis in range(3):
            stress = double(load(residual, node, axis)) * to_stress[node, axis]
            total = total + stress * stress
    store(sums, 0, 0, total)
    return sums


@compiled
def _advance(
    steps: Floats, direction: LaneArray, response: LaneArray, u: LaneArray, residual: LaneArray
) -> None:
    step = load(steps, 0, 0)
    for k in range(3 * len(u)):
        store(u, 0, k, load(u, 0, k) + step * load(direction, 0, k))
        store(residual, 0, k, load(residual, 0, k) - step * load(response, 0, k))


@compiled
def _turn(shares: Floats, improved: LaneArray, direction: LaneArray) -> None:
    share = load(shares, 0, 0)
    for k in range(3 * len(direction)):
        store(direction, 0, k, load(improved, 0, k) + share * load(direction, 0, k))


def in_cache_order(mesh: Mesh) -> tuple[Mesh, Integers]:
    """The mesh with neighbours numbered together, and each new node's old number.

    That keeps each sweep within the processor's cache.
    """
    first, second, middle = mesh.edges.T
    links = (np.concatenate([first, second]), np.concatenate([middle, middle]))
    graph = sparse.csr_matrix((np.ones(len(links[0]), np.int8), links), (len(mesh.points),) * 2)
    order = reverse_cuthill_mckee(graph + graph.T, symmetric_mode=True).astype(np.int64)
    cells = _inverse(order)[mesh.cells]
    return Mesh(mesh.points[order], cells[np.argsort(cells[:, 0], kind="stable")]), order


def _inverse(order: Integers) -> Integers:
    rank = np.empty_like(order)
    rank[order] = np.arange(len(order))
    return rank
