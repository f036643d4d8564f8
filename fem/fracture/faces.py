"""A crack's two faces, and what a pressure or a shear on them does."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from fem.flat_face import FlatFace
from fem.fracture.fronts import Front
from fem.loads import FacePressure, FaceShear
from fem.mesh import Mesh
from fem.values import Floats


class PlanePressure(FacePressure):
    """One that is given at points (n, 2) of the crack's plane, as (along, depth) in mm."""


class CrackFaces:
    """The face ahead, on the side that the frame's normal points to, and the one behind it."""

    def __init__(self, mesh: Mesh, front: Front) -> None:
        frame, self._shape = front.frame, mesh.points.shape
        at = frame.locate(mesh.points)
        is_face = front.on_faces(at)[mesh.boundary].all(axis=1)
        cells = mesh.cells[mesh.boundary_cells[is_face]]
        is_ahead = at.across[cells].sum(axis=1) > 0
        facets = mesh.boundary[is_face]

        straight = frame.flat.locate(mesh.points)  # a curved frame's coordinates distort areas
        in_plane = np.column_stack([straight.depth, straight.along])[:, : mesh.dim - 1]
        self._axes = np.array([frame.inward, frame.tangent])[: mesh.dim - 1, : mesh.dim]
        self._normal = np.array(frame.normal[: mesh.dim])
        self._face = FlatFace(in_plane, facets[is_ahead])
        self._ahead = self._face.nodes
        behind = np.unique(facets[~is_ahead])
        self._behind = behind[KDTree(in_plane[behind]).query(in_plane[self._ahead])[1]]
        self._relative_depths = front.relative_depths(at)[self._ahead]
        self._inward = np.array(frame.inward[: mesh.dim])
        self._places = np.column_stack([at.along, at.depth])[self._ahead]

    def forces(self, pressures: Sequence[FacePressure]) -> Floats:
        """The nodal forces (pressures, n, dim)."""
        pushes = self._face.forces(self._at_nodes(pressures)).T
        forces = np.zeros((len(pressures), *self._shape))
        directions = np.array([self._direction(each) for each in pressures])[:, None]
        forces[:, self._ahead] += pushes[..., None] * directions
        forces[:, self._behind] -= pushes[..., None] * directions
        return forces

    def configurational_forces(self, pressures: Sequence[FacePressure], opening: Floats) -> Floats:
        """What each pressure adds to its forces (pressures, n, dim) against the opening load.

        `opening` are that load's displacements (n, dim). G between two loads is the mean of each
        one's pressure working on the other's opening, and the opening load has no pressure.
        """
        jump = opening[self._ahead] - opening[self._behind]
        at_nodes, forces = self._at_nodes(pressures), np.zeros((len(pressures), *self._shape))
        is_shear = np.array([isinstance(each, FaceShear) for each in pressures])
        for are_these, pushing in ((~is_shear, self._normal), (is_shear, self._inward)):
            if not are_these.any():
                continue
            gap, loads = jump @ pushing, np.flatnonzero(are_these)
            for axis, direction in enumerate(self._axes):
                release = self._face.pressure_release(at_nodes[:, loads], gap, axis)
                on_face = release.T[..., None] / 2 * direction
                forces[loads[:, None], self._ahead] += on_face
        return forces

    def _direction(self, pressure: FacePressure) -> Floats:
        return self._inward if isinstance(pressure, FaceShear) else self._normal

    def _at_nodes(self, pressures: Sequence[FacePressure]) -> Floats:
        def where(pressure: FacePressure) -> Floats:
            return self._places if isinstance(pressure, PlanePressure) else self._relative_depths

        return np.column_stack([each.pressure(where(each)) for each in pressures])
