"""The nodal forces of a load case: its stress on one end of a body, and the other's balance."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import null_space

from fem.body import FAR_END, LOADED_END, Body
from fem.flat_face import FlatFace
from fem.loads import LoadCase
from fem.mesh import Mesh, rigid_motions
from fem.solvers.standing_stress import released_forces
from fem.values import Floats


def end_forces(mesh: Mesh, body: Body, loads: Sequence[LoadCase]) -> Floats:
    """(loads, n, dim).

    The balancing traction is the smallest that cancels every resultant, which makes it a sum of
    rigid motions. On an end like the first it is the same stress; on a thicker or offset end it is
    linear.
    """
    near_end, far_end = _end(mesh, body, LOADED_END), _end(mesh, body, FAR_END)
    near, far = near_end.nodes, far_end.nodes
    outward = body.faces[LOADED_END].normal[: mesh.dim]
    tractions = [np.outer(load.stress(mesh.points[near]), outward) for load in loads]
    applied = np.array([near_end.forces(traction) for traction in tractions])

    middle = mesh.points[far].mean(axis=0)
    motions = _motions_left_by_symmetry(body, mesh.points[np.r_[near, far]] - middle)
    near_motions, far_motions = np.split(motions, [len(near)], axis=1)
    balancing = np.array([far_end.forces(motion) for motion in far_motions])
    resultants_of_applied = np.einsum("mni,lni->ml", near_motions, applied)
    resultants_of_balancing = np.einsum("mni,kni->mk", far_motions, balancing)
    amounts = np.linalg.solve(resultants_of_balancing, resultants_of_applied)

    forces = np.zeros((len(loads), *mesh.points.shape))
    forces[:, near] = applied
    forces[:, far] -= np.einsum("ml,mni->lni", amounts, balancing)
    for index, load in enumerate(loads):
        if load.standing:
            forces[index] += released_forces(mesh, body, load.standing(mesh.points))
    return forces


def _end(mesh: Mesh, body: Body, face: str) -> FlatFace:
    in_plane = mesh.points @ null_space([body.faces[face].normal[: mesh.dim]])
    return FlatFace(in_plane, body.facets(mesh, face))


def _motions_left_by_symmetry(body: Body, arms: Floats) -> Floats:
    """(k, n, dim): the rigid motions of points at these arms that cross no mirror plane."""
    motions = rigid_motions(arms)
    for plane in body.mirror_planes:
        motions = motions[~motions[..., plane.axis].any(axis=1)]
    return motions
