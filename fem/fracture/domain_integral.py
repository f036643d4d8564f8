"""G along a front, from nodal configurational forces and virtual advances of the crack."""

from collections.abc import Mapping

import numpy as np
from scipy.spatial import KDTree

from fem.body import Body
from fem.elements import rule
from fem.fracture.forces import fast_forces, plain_forces
from fem.fracture.fronts import Front
from fem.loads import OPENING_LOAD, LoadName
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.choice import Solver
from fem.values import Flags, Floats, Integers

FORCES = {"fast": fast_forces, "scikit_fem": plain_forces}
LEAST_TILT = 0.05  # of a surface's normal towards the site's tangent, for it to bar an advance


class DomainIntegral:
    """G ΔA = Σ F·q, with F the configurational forces and q a virtual advance of the nodes.

    Each load is taken against the opening load: its G is the bilinear form G(opening, load).
    The domain is all that lies within `radius` of the front.
    """

    def __init__(
        self,
        mesh: Mesh,
        body: Body,
        front: Front,
        radius: float,
        material: Material,
        displacements: Mapping[LoadName, Floats],
        solver: Solver = "fast",
    ) -> None:
        self._mesh, self._front, self._loads = mesh, front, list(displacements)
        self._at = front.frame.locate(mesh.points)
        self._on_front = front.holds(mesh.points)
        self._front_edges = mesh.edges[self._on_front[mesh.edges].all(axis=1)]

        tree = KDTree(mesh.points[self._on_front])
        distance, _ = tree.query(mesh.points, distance_upper_bound=radius)
        self._distance = np.minimum(distance, radius)
        # Level near the front, so that the least accurate elements move rigidly and add nothing.
        plateau = np.clip(1.5 * (1 - distance / radius), 0, 1)
        deeper, longer = front.normals(self._at)
        may_deepen, may_lengthen = _may_advance(mesh, body, front)
        advance = front.frame.vectors(deeper * may_deepen, longer * may_lengthen)
        self._advance = advance[:, : mesh.dim] * plateau[:, None]

        inside = (distance < radius)[mesh.cells].any(axis=1)
        opening, each = displacements[OPENING_LOAD], np.array(list(displacements.values()))
        self._forces = FORCES[solver](mesh, inside, material, opening, each)

    def at_stations(self) -> dict[LoadName, Floats]:
        """G at each of the front's stations."""
        weights = self._front.weights(self._at, self._distance)
        release = np.array([self._mean(weight) for weight in weights]).T
        return dict(zip(self._loads, release / self._front.window_bias(), strict=True))

    def _mean(self, weight: Floats) -> Floats:
        """G for each load, averaged along the front with a weight (n,) at the nodes."""
        q = self._advance * weight[:, None]
        # Linear along each edge: corner and mid-side forces are right only together.
        first, second, middle = self._mesh.edges.T
        q[middle] = q[first] + self._mesh.edge_positions[:, None] * (q[second] - q[first])
        return np.einsum("lnk,nk->l", self._forces, q) / self._new_area(q)

    def _new_area(self, q: Floats) -> float:
        if self._mesh.dim == 2:
            return float(np.linalg.norm(q[self._on_front]))
        line, edges = rule(1, 4), self._front_edges
        tangents = np.einsum("eni,qn->eqi", self._mesh.points[edges], line.gradients[..., 0])
        advances = np.einsum("eni,qn->eqi", q[edges], line.values)
        swept = np.linalg.norm(np.cross(advances, tangents), axis=2)
        return float((swept @ line.weights).sum())


def _may_advance(mesh: Mesh, body: Body, front: Front) -> tuple[Flags, Flags]:
    """Whether each node may move in depth, and along the site, and leave the surface in place."""
    frame = front.frame
    at, tiny = frame.locate(mesh.points), 1e-7 * body.thickness
    in_crack = (np.abs(at.across) < tiny) & (at.depth > -tiny)
    surface = mesh.boundary[~in_crack[mesh.boundary].all(axis=1)]
    may_deepen, may_lengthen = np.ones((2, len(mesh.points)), bool)
    if mesh.dim == 3:
        tilt = np.abs(_unit_normals(mesh, surface) @ frame.tangent)
        may_lengthen[surface[tilt > LEAST_TILT]] = False
    # A front goes on through a mirror plane that cuts across it, so it may deepen there.
    for plane in body.mirror_planes:
        if np.dot(plane.normal, frame.inward) == 0:
            on_plane = np.abs(plane.height(mesh.points)) < tiny
            surface = surface[~on_plane[surface].all(axis=1)]
    may_deepen[surface] = False
    return may_deepen, may_lengthen


def _unit_normals(mesh: Mesh, facets: Integers) -> Floats:
    """(f, 3), at the middle of each facet."""
    tangents = mesh.points[facets].mT @ rule(2, 2).gradients.mean(axis=0)
    normals = np.cross(tangents[..., 0], tangents[..., 1])
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)
