"""The unknowns that are held at zero."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import null_space, qr

from fem.body import FAR_END, LOADED_END, Body
from fem.mesh import Mesh, rigid_motions
from fem.values import Flags, Floats


def fixed_unknowns(mesh: Mesh, body: Body, held: Sequence[str] = ()) -> Flags:
    """(n, dim): those normal to a mirror plane or a held face, and pins against rigid motion."""
    body.check_mirror_planes(mesh)
    fixed = np.zeros(mesh.points.shape, bool)
    for plane in body.mirror_planes:
        fixed[plane.facets(mesh), plane.axis] = True
    for face in held:
        fixed[body.facets(mesh, face), body.faces[face].axis] = True
    _pin(mesh, body, fixed)
    return fixed


def _pin(mesh: Mesh, body: Body, fixed: Flags) -> None:
    """Fix one more unknown on the ends for each motion left. Balanced loads do not feel these."""
    motions = _motions_left(mesh, fixed)
    if not len(motions):
        return
    ends = np.concatenate([body.facets(mesh, face) for face in (LOADED_END, FAR_END)])
    corner_nodes = np.unique(ends[:, : mesh.dim])
    candidates = (corner_nodes[:, None] * mesh.dim + np.arange(mesh.dim)).ravel()
    # Pivoting puts first the unknowns that tell the motions apart best: those farthest apart.
    _, best_first = qr(motions[:, candidates], pivoting=True, mode="r")
    fixed.flat[candidates[best_first[: len(motions)]]] = True


def _motions_left(mesh: Mesh, fixed: Flags) -> Floats:
    """(k, unknowns): the rigid motions that move no fixed unknown."""
    motions = rigid_motions(mesh.points - mesh.points.mean(axis=0)).reshape(-1, fixed.size)
    motions /= np.abs(motions).max(axis=1, keepdims=True)
    at_fixed = motions[:, fixed.ravel()]
    return null_space(at_fixed @ at_fixed.T, rcond=1e-10).T @ motions
