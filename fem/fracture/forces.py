"""Configurational forces: the energy that each node would set free by moving through the metal.

F_k = ∫ (σ_ij u_j,k − W δ_ik) N,i dV, which is the form `energy_release` of fem/forms.py. Both
functions take it between the `opening` displacements (n, dim) and each of `displacements`
(loads, n, dim), over the flagged cells, and return (loads, n, dim).
"""

import numpy as np

from fem import forms
from fem.elements import (
    CURVED_ORDER,
    STRAIGHT_ORDER,
    is_curved,
    physical_gradients,
    to_scikit,
    vector_basis,
)
from fem.material import Material
from fem.mesh import Mesh
from fem.stress import hooke
from fem.values import Flags, Floats, Integers

CHUNK = 4000  # cells at a time, which bounds the memory


def plain_forces(
    mesh: Mesh, inside: Flags, material: Material, opening: Floats, displacements: Floats
) -> Floats:
    """Assembled by scikit-fem."""
    nodes = np.unique(mesh.cells[inside])
    basis, numbers = vector_basis(Mesh(mesh.points, mesh.cells[inside]).compacted())
    lame, shear = material.lame_constants
    first = basis.interpolate(to_scikit(opening[nodes], numbers))
    forces = np.zeros_like(displacements)
    for force, displacement in zip(forces, displacements, strict=True):
        second = basis.interpolate(to_scikit(displacement[nodes], numbers))
        fields = {"first": first, "second": second, "lame": lame, "shear": shear}
        force[nodes] = forms.energy_release.assemble(basis, **fields)[numbers]
    return forces


def fast_forces(
    mesh: Mesh, inside: Flags, material: Material, opening: Floats, displacements: Floats
) -> Floats:
    """For all loads at once, and with few quadrature points in straight cells."""
    curved = is_curved(mesh)
    forces = np.zeros_like(displacements)
    for chosen, order in ((inside & ~curved, STRAIGHT_ORDER), (inside & curved, CURVED_ORDER)):
        for cells in np.array_split(mesh.cells[chosen], 1 + chosen.sum() // CHUNK):
            of_cells = _forces_of_cells(mesh, cells, order, material, opening, displacements)
            np.add.at(forces.swapaxes(0, 1), cells, np.moveaxis(of_cells, 0, 2))
    return forces


def _forces_of_cells(
    mesh: Mesh,
    cells: Integers,
    order: int,
    material: Material,
    opening: Floats,
    displacements: Floats,
) -> Floats:
    """(loads, cells, nodes, dim)."""
    dim = mesh.dim
    shape_gradients, weights = physical_gradients(mesh, cells, order)
    first = opening[cells].mT[:, None] @ shape_gradients
    second = displacements[:, cells].mT[:, :, None] @ shape_gradients
    first_stress, second_stress = (hooke(g, material)[..., :dim, :dim] for g in (first, second))
    energy = np.einsum("mqij,lmqij->lmq", first_stress, second) / 2
    eshelby = (first_stress @ second + second_stress @ first) / 2
    eshelby -= energy[..., None, None] * np.eye(dim)

    # The sums over the quadrature points and over i are one matrix product.
    terms = weights.shape[1] * dim
    weighted = (shape_gradients * weights[..., None, None]).transpose(0, 2, 1, 3)
    return weighted.reshape(*cells.shape, terms) @ eshelby.reshape(*eshelby.shape[:2], terms, dim)
