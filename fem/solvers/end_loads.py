"""The nodal forces of a load case: its stress on one end of a body, and the other's balance."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import null_space

from fem import forms
from fem.body import FAR_END, LOADED_END, Body
from fem.elements import to_scikit, vector_basis
from fem.loads import LoadCase
from fem.mesh import Mesh, rigid_motions
from fem.values import Floats

QUADRATURE_ORDER = 4


def end_forces(mesh: Mesh, body: Body, loads: Sequence[LoadCase]) -> Floats:
    """(loads, n, dim).

    The balancing traction is the smallest that cancels every resultant, which makes it a sum of
    rigid motions. On an end like the first it is the same stress; on a thicker or offset end it is
    linear.
    """
    outward = body.faces[LOADED_END].normal[: mesh.dim]
    tractions = np.array([np.outer(load.stress(mesh.points), outward) for load in loads])
    applied = face_forces(mesh, body, LOADED_END, tractions)

    motions = _motions_left_by_symmetry(mesh, body)
    balancing = face_forces(mesh, body, FAR_END, motions)
    resultants_of_applied = np.einsum("mni,lni->ml", motions, applied)
    resultants_of_balancing = np.einsum("mni,kni->mk", motions, balancing)
    amounts = np.linalg.solve(resultants_of_balancing, resultants_of_applied)
    return applied - np.einsum("ml,mni->lni", amounts, balancing)


def face_forces(mesh: Mesh, body: Body, face: str, tractions: Floats) -> Floats:
    """The forces (k, n, dim) of tractions of that shape, which act on one flat face.

    The face is made a mesh in its own plane. scikit-fem's FacetBasis would invert each cell's
    mapping, which fails on small quadratic cells far from the origin.
    """
    facets, plane = body.facets(mesh, face), body.faces[face]
    nodes, cells = np.unique(facets, return_inverse=True)
    in_plane_axes = null_space([plane.normal[: mesh.dim]])
    flat = Mesh(mesh.points[nodes] @ in_plane_axes, cells.reshape(facets.shape))
    basis, numbers = vector_basis(flat, QUADRATURE_ORDER, components=mesh.dim)
    forces = np.zeros_like(tractions)
    for force, traction in zip(forces, tractions, strict=True):
        field = basis.interpolate(to_scikit(traction[nodes], numbers))
        force[nodes] = forms.traction.assemble(basis, traction=field)[numbers]
    return forces


def _motions_left_by_symmetry(mesh: Mesh, body: Body) -> Floats:
    """(k, n, dim): the rigid motions, about the far end's middle, that cross no mirror plane."""
    middle = mesh.points[body.facets(mesh, FAR_END)[:, 0]].mean(axis=0)
    motions = rigid_motions(mesh.points - middle)
    for plane in body.mirror_planes:
        motions = motions[~motions[..., plane.axis].any(axis=1)]
    return motions
