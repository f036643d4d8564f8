"""The unknowns that are held at zero."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import null_space, qr

from fem.body import FAR_END, LOADED_END, Body
from fem.mesh import Mesh, rigid_motions
from fem.values import Flags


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
    ends = np.concatenate([body.facets(mesh, face) for face in (LOADED_END, FAR_END)])
    candidates, held = np.unique(ends[:, : mesh.dim]), np.flatnonzero(fixed.any(axis=1))
    arms = mesh.points[np.r_[candidates, held]] - mesh.points.mean(axis=0)
    motions = rigid_motions(arms)
    motions /= np.abs(motions).max(axis=(1, 2), keepdims=True)
    at_candidates, at_held = np.split(motions, [len(candidates)], axis=1)

    at_fixed = at_held[:, fixed[held]]
    mixes_left = null_space(at_fixed @ at_fixed.T, rcond=1e-10).T
    if len(mixes_left):
        left = mixes_left @ at_candidates.reshape(len(motions), -1)
        # Pivoting puts first the unknowns that tell the motions apart best: those farthest apart.
        _, best_first = qr(left, pivoting=True, mode="r")
        candidate, axis = np.divmod(best_first[: len(left)], mesh.dim)
        fixed[candidates[candidate], axis] = True
