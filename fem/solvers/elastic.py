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
from fem.values import Floats


def solve_body(
    mesh: Mesh,
    body: Body,
    material: Material,
    loads: Sequence[LoadCase],
    held: Sequence[str] = (),
    solver: Solver = "fast",
) -> dict[LoadName, Floats]:
    """Displacements (n, dim) by load, with the named faces held. All loads share one matrix."""
    fixed = fixed_unknowns(mesh, body, held)
    forces = end_forces(mesh, body, loads)
    solve = iteration.solve if solver == "fast" and mesh.dim == 3 else plain.solve
    displacements = solve(mesh, material, fixed, forces)
    return {load.name: u for load, u in zip(loads, displacements, strict=True)}
