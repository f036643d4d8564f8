"""The displacements of a meshed body under its load cases."""

from collections.abc import Sequence

from fem.body import Body
from fem.loads import LoadCase, LoadName
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers import plain
from fem.solvers.choice import Solver
from fem.solvers.end_loads import end_forces
from fem.solvers.fast import iteration
from fem.solvers.supports import fixed_unknowns
from fem.values import Flags, Floats

# Of the fast solver. Stresses converge with the displacements, and K far sooner.
STRESS_TOLERANCE, K_TOLERANCE = 1e-4, 1e-3


def solve_body(
    mesh: Mesh,
    body: Body,
    material: Material,
    loads: Sequence[LoadCase],
    held: Sequence[str] = (),
    solver: Solver = "fast",
) -> dict[LoadName, Floats]:
    """Displacements (n, dim) by load, with the named faces held."""
    fixed, forces = fixed_unknowns(mesh, body, held), end_forces(mesh, body, loads)
    displacements = solve_forces(mesh, material, fixed, forces, solver, STRESS_TOLERANCE)
    return {load.name: u for load, u in zip(loads, displacements, strict=True)}


def solve_forces(
    mesh: Mesh, material: Material, fixed: Flags, forces: Floats, solver: Solver, tolerance: float
) -> Floats:
    """Displacements (loads, n, dim) under forces of that shape. All loads share one matrix."""
    if solver == "fast" and mesh.dim == 3:
        return iteration.solve(mesh, material, fixed, forces, tolerance)
    return plain.solve(mesh, material, fixed, forces)
