"""From a cracked body's mesh to the stress intensity factors along its front."""

from collections.abc import Sequence

from fem.fracture.cracked import CrackedBody
from fem.fracture.factors import FrontFactors
from fem.fracture.fronts import END_WINDOW
from fem.fracture.intensity import front_factors
from fem.loads import LoadCase
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.choice import Solver
from fem.solvers.elastic import solve_body


def analyse(
    mesh: Mesh,
    cracked: CrackedBody,
    material: Material,
    loads: Sequence[LoadCase],
    held: Sequence[str] = (),
    end_window: float = END_WINDOW,
    solver: Solver = "fast",
) -> FrontFactors:
    """With the named faces held. The loads must include the opening load."""
    displacements = solve_body(mesh, cracked.body, material, loads, held, solver)
    return front_factors(mesh, cracked, material, displacements, end_window, solver)
