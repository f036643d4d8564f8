"""K at the crown of a crack that runs all round a pipe, from the section of revolution."""

from collections.abc import Sequence

import numpy as np

from fem.body import Body
from fem.fracture.domain_integral import DomainIntegral
from fem.fracture.fronts import Front
from fem.loads import OPENING_LOAD, FacePressure, FaceShear, LoadCase
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.revolved import HARMONICS, RevolvedSection
from fem.values import Floats


def ring_release_rates(
    mesh: Mesh,
    body: Body,
    front: Front,
    material: Material,
    loads: Sequence[LoadCase],
    pressures: Sequence[FacePressure],
    integral: DomainIntegral,
) -> Floats:
    """G (loads and pressures, readings) between each and the opening load."""
    if any(isinstance(pressure, FaceShear) for pressure in pressures):
        raise ValueError("a crack all round a pipe takes no shear on its faces")
    section, at = RevolvedSection(mesh, body, material), front.frame.flat.locate(mesh.points)
    is_face = front.on_faces(at)[section.sides].all(axis=1, keepdims=True)
    relative_depths = front.relative_depths(at)[section.sides]
    # (loads and pressures, harmonics, sides, 3)
    stresses = np.array(
        [section.harmonics(load)[:, section.sides] for load in loads]
        + [np.multiply.outer((1, 0), is_face * p.pressure(relative_depths)) for p in pressures]
    )
    solved = [section.solve(n, list(stresses[:, n])) for n in HARMONICS]

    advance = np.zeros(len(mesh.points))
    advance[integral.nodes] = integral.advance(0)[:, 1]
    (tip,) = np.flatnonzero(np.hypot(at.across, at.depth - front.depth) < 1e-6 * front.depth)
    new_area = abs(advance[tip] * section.radii[tip])

    # All are set against the part of the opening load that is the same all round.
    opening = [load.name for load in loads].index(OPENING_LOAD)
    uniform_stress, uniform = stresses[opening, 0], solved[0][opening]
    energies = np.zeros((len(stresses), len(HARMONICS)))
    for index, n in np.argwhere(np.abs(stresses).max(axis=(2, 3)) > 1e-9):
        own = solved[n][index]
        on_faces = section.work(stresses[index, n], uniform, advance)
        on_faces += section.work(uniform_stress, own, advance)
        energies[index, n] = section.release(n, uniform, own, advance) + on_faces / 2
    at_crown = energies.sum(axis=1)
    release = at_crown * at_crown[opening] / energies[opening, 0] / new_area
    return np.outer(release, np.ones(len(front.stations) + len(integral.mean_names)))
