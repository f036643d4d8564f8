"""G along a front, from nodal configurational forces and virtual advances of the crack."""

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from fem.body import Body
from fem.elements import rule
from fem.fracture.fronts import Front, plateau
from fem.mesh import Mesh, renumbered
from fem.values import Flags, Floats, Integers

LEAST_TILT = 0.05  # of a surface's normal towards the site's tangent, for it to bar an advance


class DomainIntegral:
    """G ΔA = Σ F·q, with F the configurational forces and q a virtual advance of the nodes.

    The domain is the cells within `radius` of the front. q is given at their corners, and is linear
    along each edge, since corner and mid-side forces are right only together.
    """

    def __init__(self, mesh: Mesh, body: Body, front: Front, radius: float) -> None:
        on_front = front.holds(mesh.points)
        distance = _distance_within(radius, mesh, front, on_front)
        inside = (distance < radius)[mesh.cells[:, : mesh.dim + 1]].any(axis=1)
        self.nodes, cells = renumbered(mesh.cells[inside])
        self.mesh = Mesh(mesh.points[self.nodes], cells)
        """The domain alone. `nodes` are the whole mesh's numbers for its points."""
        own_corners, self._from_corners = linear_along_edges(self.mesh)
        corners = self.nodes[own_corners]

        at, distance = front.frame.locate(mesh.points[corners]), distance[corners]
        deeper, longer = front.normals(at)
        may_deepen, may_lengthen = _may_advance(mesh, body, front)
        deeper, longer = deeper * may_deepen[corners], longer * may_lengthen[corners]
        advance = front.frame.vectors(deeper, longer, at.along)
        means = list(front.mean_weights(at))
        self.mean_names = [name for name, _ in means]
        """Of the means of G, which follow the stations among the readings."""
        weights = np.array([*front.weights(at, distance), *(each for _, each in means)])
        weights = weights * plateau(distance, radius)
        self._advances = weights[..., None] * advance[:, : mesh.dim]  # (readings, corners, dim)
        bias = np.append(front.window_bias(), np.ones(len(means)))
        self._scales = self._new_areas(on_front[self.nodes]) * bias

    def release_rates(self, forces: Floats) -> Floats:
        """G (loads, readings), from configurational forces (loads, n, dim) on the domain's mesh."""
        at_corners = np.array([self._from_corners.T @ force for force in forces])
        return np.tensordot(at_corners, self._advances, ((1, 2), (1, 2))) / self._scales

    def advance(self, reading: int) -> Floats:
        """q (n, dim) on the domain's mesh."""
        return np.asarray(self._from_corners @ self._advances[reading])

    def _new_areas(self, on_front: Flags) -> Floats:
        """That each reading's advance sweeps."""
        if self.mesh.dim == 2:
            at_tip = self._from_corners[on_front]
            return np.array([np.linalg.norm(at_tip @ advance) for advance in self._advances])
        line, edges = rule(1, 4), self.mesh.edges[on_front[self.mesh.edges].all(axis=1)]
        tangents = np.einsum("eni,qn->eqi", self.mesh.points[edges], line.gradients[..., 0])
        to_edges = self._from_corners[edges.ravel()]
        at_nodes = np.array([to_edges @ advance for advance in self._advances])
        advances = line.values @ at_nodes.reshape(len(at_nodes), *edges.shape, 3)
        swept = np.linalg.norm(np.cross(advances, tangents), axis=-1)
        return (swept @ line.weights).sum(axis=1)


def _distance_within(radius: float, mesh: Mesh, front: Front, on_front: Flags) -> Floats:
    """Of each corner node from the front, or the radius if that is less."""
    is_near = np.abs(front.frame.locate(mesh.points).across) < radius
    is_near[mesh.edges[:, 2]] = False
    distance = np.full(len(mesh.points), radius)
    tree = KDTree(mesh.points[on_front])
    distance[is_near], _ = tree.query(mesh.points[is_near], distance_upper_bound=radius)
    return np.minimum(distance, radius)


def linear_along_edges(mesh: Mesh) -> tuple[Integers, sparse.csr_matrix]:
    """The corner nodes, and the matrix that takes values at them to all nodes."""
    corners, parents, shares = mesh.linear_interpolation
    starts = np.arange(0, parents.size + 1, 2)
    return corners, sparse.csr_matrix((shares.ravel(), parents.ravel(), starts))


def _may_advance(mesh: Mesh, body: Body, front: Front) -> tuple[Flags, Flags]:
    """Whether each node may move in depth, and along the site, and leave the surface in place."""
    frame = front.frame
    at, tiny = frame.locate(mesh.points), 1e-7 * body.thickness
    in_crack = (np.abs(at.across) < tiny) & ((at.depth > -tiny) | front.encloses(at))
    surface = mesh.boundary[~in_crack[mesh.boundary[:, : mesh.dim]].all(axis=1)]
    may_deepen, may_lengthen = np.ones((2, len(mesh.points)), bool)
    if mesh.dim == 3:
        tangents = frame.vectors(0.0, 1.0, at=at.along[surface[:, :3]].mean(axis=1))
        tilt = np.abs((_unit_normals(mesh, surface) * tangents).sum(axis=1))
        may_lengthen[surface[tilt > LEAST_TILT]] = False
        surface = surface[tilt < 1 - 1e-9]  # a corner crack deepens along the plate's edge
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
