"""A picture of the mesh around a crack."""

from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection

from fem.fracture.cracked import CrackedBody
from fem.mesh import Mesh
from fem.values import Floats

# Rows: the page's right, the page's up, and towards the eye, which is at +x, +y and −z.
_EYE = np.array([0.62, 0.42, -0.66]) / np.linalg.norm([0.62, 0.42, -0.66])
_RIGHT = np.cross([0, 1, 0], _EYE) / np.linalg.norm(np.cross([0, 1, 0], _EYE))
VIEW = np.array([_RIGHT, np.cross(_EYE, _RIGHT), _EYE])


def draw_surface(panel: Any, mesh: Mesh, values: Floats, reach: float, top: float) -> Any:
    """The joint's surface within `reach` of the toe's middle, coloured from 0 to `top`."""
    if mesh.dim == 2:
        facets, flat = mesh.cells, mesh.points
    else:
        seen = mesh.points @ VIEW.T
        facets = mesh.boundary[np.argsort(seen[mesh.boundary[:, :3], 2].mean(axis=1))]
        flat = seen[:, :2]
    corners = flat[facets[:, :3]]
    in_view = ((corners.min(axis=1) < reach) & (corners.max(axis=1) > -reach)).all(axis=1)
    facets = facets[in_view]
    faces = PolyCollection(
        corners[in_view],
        array=values[facets].mean(axis=1),
        cmap="YlOrRd",
        edgecolors="#333",
    )
    faces.set(linewidth=0.2, clim=(0, top))
    panel.add_collection(faces)
    panel.set(xlim=(-reach, reach), ylim=(-0.8 * reach, 0.7 * reach), aspect="equal")
    panel.set_axis_off()
    return faces


def draw_crack_plane(panel: Any, mesh: Mesh, cracked: CrackedBody, reach: float) -> None:
    """The elements of the crack's face."""
    at = cracked.site.frame.locate(mesh.points)
    facets = mesh.facets_with(np.abs(at.across) < 1e-9 * mesh.size)
    corners = np.column_stack([at.along, at.depth])[facets[:, :3]]
    panel.add_collection(
        PolyCollection(list(corners), facecolors="#dbe7f6", edgecolors="#333", lw=0.25)
    )
    first, last = corners[..., 0].min(), corners[..., 0].max()
    panel.set(xlim=(first, min(1.05 * last, reach)), ylim=(1.1 * cracked.flaw.depth, 0))
    panel.set(xlabel="Along the toe (mm)", ylabel="Depth (mm)")
    panel.set(title="The crack's face", aspect="equal")
    panel.grid(False)
