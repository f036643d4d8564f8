"""The displacements and stresses of a meshed body, to look at."""

from collections.abc import Sequence

from fem.body import Body
from fem.loads import LoadCase
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.choice import Solver
from fem.solvers.elastic import solve_body
from fem.solvers.revolved import RevolvedSection
from fem.stress import fields_of_load, nodal_stresses
from fem.values import Floats


def solved_fields(
    mesh: Mesh,
    body: Body,
    material: Material,
    loads: Sequence[LoadCase],
    held: Sequence[str] = (),
    solver: Solver = "fast",
) -> dict[str, Floats]:
    """By the names that a VTU file gives. A standing stress itself displaces nothing."""
    fields: dict[str, Floats] = {}
    if body.is_ring:
        section = RevolvedSection(mesh, body, material)
        for load in loads:
            fields |= fields_of_load(load.name, *section.at_crown(load))
        return fields
    displacements = solve_body(mesh, body, material, loads, held, solver)
    for load in loads:
        stress = nodal_stresses(mesh, material, displacements[load.name])
        if load.standing:
            stress[:, 0, 0] += load.standing(mesh.points)
        fields |= fields_of_load(load.name, displacements[load.name], stress)
    return fields
