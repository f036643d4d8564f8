"""Steps on triangle meshes that know nothing of welds."""

import numpy as np
import trimesh
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fem.values import Floats, Integers

_SAMPLES_PER_AREA = 100
_FEWEST_SAMPLES, _MOST_SAMPLES = 5000, 600_000


def linked_groups(pairs: Integers, count: int) -> Integers:
    """A number for each of `count` things, shared by those that the pairs (n, 2) connect."""
    links = coo_array((np.ones(len(pairs)), pairs.T), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1])


def facing_outwards(mesh: trimesh.Trimesh) -> trimesh.Trimesh:
    """Neighbouring triangles agree when they run along their common edge in opposite directions."""
    count = len(mesh.faces)
    first, second = mesh.face_adjacency.T
    start, end = mesh.face_adjacency_edges.T[:, :, None]

    def runs_forwards(triangles: Integers) -> Integers:
        corners = mesh.faces[triangles]
        next_corners = np.roll(corners, -1, axis=1)
        return np.asarray(((corners == start) & (next_corners == end)).any(axis=1))

    # Triangle i stands in the graph as it is, and at i + count turned over.
    disagree = runs_forwards(first) == runs_forwards(second)
    agreeing = np.column_stack([first, second + count * disagree])
    both_turned = (agreeing + count) % (2 * count)
    side = linked_groups(np.vstack([agreeing, both_turned]), 2 * count)
    if side.max() != 1:
        raise ValueError("the surface must enclose one body; unite its parts, and fill any voids")
    faces = np.where((side[:count] == 0)[:, None], mesh.faces, mesh.faces[:, ::-1])
    outwards = trimesh.Trimesh(mesh.vertices, faces, process=False).volume > 0
    return trimesh.Trimesh(mesh.vertices, faces if outwards else faces[:, ::-1], process=False)


def sampled(mesh: trimesh.Trimesh, most: int = _MOST_SAMPLES) -> tuple[Floats, Floats]:
    """Evenly random points of the surface, and its normals there."""
    count = int(np.clip(_SAMPLES_PER_AREA * mesh.area, _FEWEST_SAMPLES, most))
    points, faces = trimesh.sample.sample_surface(mesh, count, seed=0)[:2]
    return np.asarray(points), mesh.face_normals[faces]


def cropped(mesh: trimesh.Trimesh, low: Floats, high: Floats) -> trimesh.Trimesh:
    """What lies in the box between two corners."""
    vertices, faces = mesh.vertices, mesh.faces
    for axis in np.eye(3):
        vertices, faces, _ = trimesh.intersections.slice_faces_plane(vertices, faces, axis, low)
    for axis in np.eye(3):
        vertices, faces, _ = trimesh.intersections.slice_faces_plane(vertices, faces, -axis, high)
    return trimesh.Trimesh(vertices, faces, process=False)
