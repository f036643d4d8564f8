"""K along a front, from the energy release rate."""

import math
from collections.abc import Mapping

import numpy as np

from fem.fracture.cracked import CrackedBody
from fem.fracture.domain_integral import DomainIntegral
from fem.fracture.factors import FrontFactors
from fem.fracture.fronts import END_WINDOW
from fem.loads import OPENING_LOAD, LoadName
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.choice import Solver
from fem.values import Floats

DOMAIN = 0.6  # the integration domain's radius, over the crack's scale


def front_factors(
    mesh: Mesh,
    cracked: CrackedBody,
    material: Material,
    displacements: Mapping[LoadName, Floats],
    end_window: float = END_WINDOW,
    solver: Solver = "fast",
    domain: float = DOMAIN,
) -> FrontFactors:
    """From displacements (n, dim) under 1 MPa of each load.

    Under the opening load K = √(E′G), with the plane-strain E′. Another load's K is
    E′ G(opening, load)/K(opening): its part along the opening load's mix of modes, which is
    negative where it closes the crack.
    """
    front, radius = cracked.front(end_window), domain * cracked.scale
    integral = DomainIntegral(mesh, cracked.body, front, radius, material, displacements, solver)
    release = integral.at_stations()
    if not (release[OPENING_LOAD] > 0).all():
        raise RuntimeError("the energy release rate is not positive all along the front")
    modulus = material.plane_strain_modulus
    opening_k = np.sqrt(modulus * release[OPENING_LOAD])
    root_pi_a = math.sqrt(math.pi * front.depth)
    return FrontFactors(
        stations=front.stations.tolist(),
        named_stations=front.named_stations,
        y={load: (modulus * g / opening_k / root_pi_a).tolist() for load, g in release.items()},
    )
