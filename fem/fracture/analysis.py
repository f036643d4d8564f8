"""From a cracked body's mesh to the stress intensity factors along its front."""

import math
from collections.abc import Sequence

import numpy as np

from fem.body import Body
from fem.fracture.cracked import CrackedBody
from fem.fracture.domain_integral import DomainIntegral
from fem.fracture.faces import CrackFaces
from fem.fracture.factors import FrontFactors
from fem.fracture.forces import fast_forces, plain_forces
from fem.fracture.fronts import END_WINDOW, Front
from fem.fracture.modes import front_modes
from fem.fracture.ring import ring_release_rates
from fem.fracture.root_tips import distance_to_roots
from fem.loads import OPENING_LOAD, FacePressure, LoadCase, power_name
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.choice import Solver
from fem.solvers.elastic import K_TOLERANCE, solve_forces
from fem.solvers.end_loads import end_forces
from fem.solvers.standing_stress import standing_forces
from fem.solvers.supports import fixed_unknowns
from fem.values import Floats

DOMAIN = 0.6  # the integration domain's radius, over the crack's scale
# A root's tip inside the domain would add some of its own G, however fine the mesh. So the domain
# goes at most this share of the way to a root, but keeps a few elements round the front.
OF_WAY_TO_ROOT, SMALLEST_DOMAIN = 0.8, 0.2
UNIFORM = power_name(0)


def analyse(
    mesh: Mesh,
    cracked: CrackedBody,
    material: Material,
    loads: Sequence[LoadCase],
    pressures: Sequence[FacePressure] = (),
    held: Sequence[str] = (),
    end_window: float = END_WINDOW,
    solver: Solver = "fast",
    domain: float = DOMAIN,
    opened_by: str = OPENING_LOAD,
    with_modes: bool = False,
) -> FrontFactors:
    """With the named faces held. The loads must include the opening load.

    Under the opening load K = √(E′G), with the plane-strain E′. Any other K is
    E′ G(opening, other)/K(opening), where G is taken as a bilinear form between the two. That is
    its part along the opening load's mix of modes, which is negative where it closes the crack.
    In a solid, `opened_by` may name a pressure to take the opening load's place.
    `with_modes` adds each load's three modes, but for a crack all round a pipe.
    """
    body, front = cracked.body, cracked.front(end_window)
    room = max(OF_WAY_TO_ROOT * distance_to_roots(mesh, front), SMALLEST_DOMAIN * cracked.scale)
    radius = min(domain * cracked.scale, room)
    names = [load.name for load in loads] + [pressure.name for pressure in pressures]
    integral = DomainIntegral(mesh, body, front, radius)
    modes: dict[str, Floats] = {}
    if body.is_ring:
        rates = ring_release_rates(mesh, body, front, material, loads, pressures, integral)
    else:
        rates, displacements = _release_rates(
            mesh, body, front, material, loads, pressures, integral, held, solver, opened_by
        )
        if with_modes:
            of_loads = displacements[: len(loads)]
            found = front_modes(mesh, body, front, material, loads, of_loads, radius)
            modes = {load.name: k for load, k in zip(loads, found, strict=True)}
    release = dict(zip(names, rates, strict=True))
    if not (release[opened_by] > 0).all():
        raise RuntimeError("the energy release rate is not positive all along the front")
    # A load's own G is positive even where it closes the crack. A uniform pressure always opens it,
    # so G between the two is negative there.
    if UNIFORM in release and not (release[UNIFORM] > 0).all():
        raise ValueError(
            f"{OPENING_LOAD} closes part of this crack's front, as the joint bends under it. "
            "Leave out the deepest cracks"
        )

    modulus = material.plane_strain_modulus
    opening_k = np.sqrt(modulus * release[opened_by])
    root_pi_a = math.sqrt(math.pi * front.depth)
    y = {name: (modulus * g / opening_k / root_pi_a).tolist() for name, g in release.items()}
    count = len(front.stations)
    means = [
        (point, {name: values[reading] for name, values in y.items()})
        for reading, point in enumerate(integral.mean_names, count)
    ]
    return FrontFactors(
        stations=front.stations.tolist(),
        named_stations=front.named_stations,
        y={name: values[:count] for name, values in y.items()},
        # Of two ends, the one that is opened more comes last, and so counts.
        means=dict(sorted(means, key=lambda mean: mean[1][OPENING_LOAD])),
        modes={name: (k / root_pi_a).tolist() for name, k in modes.items()},
    )


def _release_rates(
    mesh: Mesh,
    body: Body,
    front: Front,
    material: Material,
    loads: Sequence[LoadCase],
    pressures: Sequence[FacePressure],
    integral: DomainIntegral,
    held: Sequence[str],
    solver: Solver,
    opened_by: str,
) -> tuple[Floats, Floats]:
    """G (loads and pressures, readings) between each and the opening load; and displacements."""
    faces = CrackFaces(mesh, front) if pressures else None
    forces = end_forces(mesh, body, loads)
    if faces:
        forces = np.concatenate([forces, faces.forces(pressures)])
    fixed = fixed_unknowns(mesh, body, held)
    displacements = solve_forces(mesh, material, fixed, forces, solver, K_TOLERANCE)
    opener = [*(load.name for load in loads), *(each.name for each in pressures)].index(opened_by)
    opening, nodes = displacements[opener], integral.nodes

    forces_of = fast_forces if solver == "fast" and mesh.dim == 3 else plain_forces
    driving = forces_of(integral.mesh, material, opening[nodes], displacements[:, nodes])
    if faces:
        driving[len(loads) :] += faces.configurational_forces(pressures, opening)[:, nodes]
    if faces and opener >= len(loads):  # the opening pressure works on each of the others too
        pressure = pressures[opener - len(loads)]
        for index, other in enumerate(displacements):
            driving[index] += faces.configurational_forces([pressure], other)[0, nodes]
    if any(load.standing for load in loads):
        driving += standing_forces(mesh, loads, displacements, opener, nodes)
    return integral.release_rates(driving), displacements
