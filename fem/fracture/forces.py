"""Configurational forces: the energy that each node would set free by moving through the metal.

F_k = ∫ (σ_ij u_j,k − W δ_ik) N,i dV, which is the form `energy_release` of fem/forms.py. Both
functions take it between the `opening` displacements (n, dim) and each of `displacements`
(loads, n, dim), and return (loads, n, dim).
"""

import numpy as np

from fem import forms
from fem.compiled import compiled
from fem.elements import CELL_ORDERS, rule, to_scikit, vector_basis
from fem.gradients import cell_gradients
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
from fem.values import Floats, Integers


def plain_forces(mesh: Mesh, material: Material, opening: Floats, displacements: Floats) -> Floats:
    """Assembled by scikit-fem."""
    basis, numbers = vector_basis(mesh)
    lame, shear = material.lame_constants
    first = basis.interpolate(to_scikit(opening, numbers))
    forces = []
    for displacement in displacements:
        second = basis.interpolate(to_scikit(displacement, numbers))
        fields = {"first": first, "second": second, "lame": lame, "shear": shear}
        forces.append(forms.energy_release.assemble(basis, **fields)[numbers])
    return np.array(forces)


def fast_forces(mesh: Mesh, material: Material, opening: Floats, displacements: Floats) -> Floats:
    """Of a solid: for all loads at once."""
    table, groups = rule(3, CELL_ORDERS[3]), []
    geometry = mesh.points, mesh.cells, table.weights, table.gradients
    for group in in_groups(displacements):
        each, forces = to_lanes(group, np.float64), lane_zeros(len(mesh.points), np.float64)
        _add_forces(*geometry, *material.lame_constants, opening, each, forces)
        groups.append(from_lanes(forces, len(group)))
    return np.concatenate(groups)


@compiled
def _add_forces(
    points: Floats,
    cells: Integers,
    weights: Floats,
    reference: Floats,
    lame: float,
    shear: float,
    opening: Floats,
    each: LaneArray,
    forces: LaneArray,
) -> None:
    """A tensor of lanes is an array of lanes with three nodes: its entry [i, j] is at (i, j)."""
    shape = np.empty((10, 3))
    first, first_stress = np.empty((3, 3)), np.empty((3, 3))
    second, second_stress = np.empty((3, 3, WIDTH)), np.empty((3, 3, WIDTH))
    eshelby = np.empty((3, 3, WIDTH))
    for cell in cells:
        for q in range(len(weights)):
            volume = abs(cell_gradients(points, cell, 10, reference[q], shape)) * weights[q]
            for i in range(3):
                for j in range(3):
                    slope, slopes = 0.0, double(0)
                    for node in range(10):
                        slope += opening[cell[node], i] * shape[node, j]
                        slopes = slopes + load(each, cell[node], i) * shape[node, j]
                    first[i, j] = slope
                    store(second, i, j, slopes)

            pressure = lame * (first[0, 0] + first[1, 1] + first[2, 2])
            pressures = lame * (load(second, 0, 0) + load(second, 1, 1) + load(second, 2, 2))
            twice_energy = double(0)
            for i in range(3):
                for j in range(3):
                    first_stress[i, j] = shear * (first[i, j] + first[j, i]) + (i == j) * pressure
                    sheared = shear * (load(second, i, j) + load(second, j, i))
                    store(second_stress, i, j, sheared + (i == j) * pressures)
                    twice_energy = twice_energy + first_stress[i, j] * load(second, i, j)

            for i in range(3):
                for k in range(3):
                    twice_entry = -1.0 * (i == k) * twice_energy
                    for j in range(3):
                        twice_entry = twice_entry + first_stress[i, j] * load(second, j, k)
                        twice_entry = twice_entry + first[j, k] * load(second_stress, i, j)
                    store(eshelby, i, k, twice_entry * (volume / 2))

            for node in range(10):
                for k in range(3):
                    total = load(forces, cell[node], k)
                    for i in range(3):
                        total = total + shape[node, i] * load(eshelby, i, k)
                    store(forces, cell[node], k, total)
