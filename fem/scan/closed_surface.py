"""A watertight surface as gmsh geometry that can be meshed afresh."""

from typing import Any

import numpy as np
import trimesh

from fem.scan.triangles import linked_groups
from fem.scan.values import ClosedSurface
from fem.values import Integers

# Facets that meet at more than this angle may meet at an edge that the mesh must keep.
_FEATURE_ANGLE = np.radians(25)
# A patch of less than this share of the surface is noise.
_SMALLEST_PATCH = 5e-4


def add_closed_surface(gmsh: Any, surface: ClosedSurface) -> None:
    facets = trimesh.Trimesh(surface.vertices.array(), surface.faces.array(), process=False)
    one_side, other_side = _patches(facets)[facets.face_adjacency].T
    edges = facets.face_adjacency_edges[one_side != other_side]
    mesh, tags = gmsh.model.mesh, np.arange(len(facets.vertices)) + 1
    skin, creases = gmsh.model.addDiscreteEntity(2), gmsh.model.addDiscreteEntity(1)
    mesh.addNodes(2, skin, tags, facets.vertices.ravel())
    mesh.addElementsByType(skin, 2, [], tags[facets.faces].ravel())
    mesh.addElementsByType(creases, 1, [], tags[edges].ravel())
    # gmsh's own search for edges leaves loose ends on a noisy surface, which it cannot then map.
    mesh.classifySurfaces(np.pi, True, True, np.radians(40))
    mesh.createGeometry()
    shell = gmsh.model.geo.addSurfaceLoop([tag for _, tag in gmsh.model.getEntities(2)])
    gmsh.model.geo.addVolume([shell])
    gmsh.model.geo.synchronize()


def _patches(facets: trimesh.Trimesh) -> Integers:
    """A number for each triangle, shared within each smooth part and each of the plate's ends."""
    x = facets.vertices[facets.faces, 0]
    on_end = (x == x.min()).all(axis=1) | (x == x.max()).all(axis=1)
    pairs, angles = facets.face_adjacency, facets.face_adjacency_angles
    may_join = on_end[pairs[:, 0]] == on_end[pairs[:, 1]]
    joined = may_join & (angles < _FEATURE_ANGLE)
    while True:
        patch = linked_groups(pairs[joined], len(facets.faces))
        is_small = np.bincount(patch, facets.area_faces) < _SMALLEST_PATCH * facets.area
        # Each small patch joins the neighbour that it meets most smoothly.
        borders = np.flatnonzero(may_join & (patch[pairs[:, 0]] != patch[pairs[:, 1]]))
        smoothest_first = borders[np.argsort(angles[borders], kind="stable")]
        bordering, first_mention = np.unique(patch[pairs[smoothest_first]], return_index=True)
        smoothest_border = smoothest_first[first_mention // 2]  # a border mentions two patches
        to_join = smoothest_border[is_small[bordering]]
        if not len(to_join):
            return patch
        joined[to_join] = True
