"""A watertight surface as gmsh geometry that can be meshed afresh."""

from typing import Any

import numpy as np
import trimesh
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fem.scan.values import ClosedSurface
from fem.values import Integers

# Facets that meet at more than this angle may meet at an edge that the mesh must keep.
_FEATURE_ANGLE = np.radians(25)
# A patch of less than this share of the surface is noise.
_SMALLEST_PATCH = 5e-4


def add_closed_surface(gmsh: Any, body: ClosedSurface) -> None:
    surface = trimesh.Trimesh(body.vertices.array(), body.faces.array(), process=False)
    patch = _patches(surface)[surface.face_adjacency]
    edges = surface.face_adjacency_edges[patch[:, 0] != patch[:, 1]]
    mesh, tags = gmsh.model.mesh, np.arange(len(surface.vertices)) + 1
    skin, creases = gmsh.model.addDiscreteEntity(2), gmsh.model.addDiscreteEntity(1)
    mesh.addNodes(2, skin, tags, surface.vertices.ravel())
    mesh.addElementsByType(skin, 2, [], tags[surface.faces].ravel())
    mesh.addElementsByType(creases, 1, [], tags[edges].ravel())
    # gmsh's own search for edges leaves loose ends on a noisy surface, which it cannot then map.
    mesh.classifySurfaces(np.pi, True, True, np.radians(40))
    mesh.createGeometry()
    shell = gmsh.model.geo.addSurfaceLoop([tag for _, tag in gmsh.model.getEntities(2)])
    gmsh.model.geo.addVolume([shell])
    gmsh.model.geo.synchronize()


def _patches(surface: trimesh.Trimesh) -> Integers:
    """A number for each triangle, shared within each smooth part and each of the plate's ends."""
    x = surface.vertices[surface.faces, 0]
    on_end = (x == x.min()).all(axis=1) | (x == x.max()).all(axis=1)
    pairs = surface.face_adjacency
    may_join = on_end[pairs[:, 0]] == on_end[pairs[:, 1]]
    joined = may_join & (surface.face_adjacency_angles < _FEATURE_ANGLE)
    while True:
        links = coo_array((np.ones(joined.sum()), pairs[joined].T), shape=(len(x), len(x)))
        patch = connected_components(links, directed=False)[1]
        small = np.bincount(patch, surface.area_faces) < _SMALLEST_PATCH * surface.area
        # Each small patch joins the neighbour that it meets most smoothly.
        border = np.flatnonzero(may_join & (patch[pairs[:, 0]] != patch[pairs[:, 1]]))
        border = border[np.argsort(surface.face_adjacency_angles[border], kind="stable")]
        sides, first = np.unique(patch[pairs[border]], return_index=True)
        chosen = border[first[small[sides]] // 2]
        if not len(chosen):
            return np.asarray(patch)
        joined[chosen] = True
