"""The tips of unfused faces in a solid, which are crack fronts too.

Plain elements there are too stiff, by an error that falls only as their size. In a load-carrying
weld that draws load away from the toe, and lowers its K by several per cent.
"""

from typing import Any

import numpy as np
from scipy.spatial import KDTree

from fem.fracture.fronts import Front
from fem.mesh import Mesh, renumbered
from fem.values import Floats

_SAME_PLACE = 1e-9  # of the mesh's size


def nodes_on_rims(gmsh: Any, unfused: list[int]) -> Floats:
    """(n, 3): the places of the nodes round these faces of a meshed solid."""
    rims = gmsh.model.getBoundary([(2, tag) for tag in unfused], combined=False, oriented=False)
    places = [gmsh.model.mesh.getNodes(*rim, includeBoundary=True)[1] for rim in rims]
    return np.concatenate([np.empty(0), *places]).reshape(-1, 3)


def with_quarter_points(mesh: Mesh, on_rims: Floats) -> Mesh:
    """Move the mid-side node of each edge that leaves a tip to a quarter of the way along it.

    A place on a rim is a tip if it has one node. Where a rim lies on a surface, it has two.
    """
    if not len(on_rims):
        return mesh
    nodes_there = KDTree(mesh.points).query_ball_point(on_rims, _SAME_PLACE * mesh.size)
    is_tip = np.zeros(len(mesh.points), bool)
    is_tip[[nodes[0] for nodes in nodes_there if len(nodes) == 1]] = True

    points = mesh.points.copy()
    first, second, middle = mesh.edges.T
    for tip, other in ((first, second), (second, first)):
        leaves = is_tip[tip] & ~is_tip[other]
        points[middle[leaves]] = 0.75 * points[tip[leaves]] + 0.25 * points[other[leaves]]
    return mesh.moved_to(points)


def distance_to_roots(mesh: Mesh, front: Front) -> float:
    """From the front to the nearest unfused face, whose nodes come in pairs. Infinite if none."""
    surface = mesh.points[renumbered(mesh.boundary)[0]]
    off_crack = surface[np.abs(front.frame.locate(surface).across) > 1e-6 * front.depth]
    tree = KDTree(off_crack, balanced_tree=False, compact_nodes=False)  # quicker to build
    pairs = tree.query_pairs(_SAME_PLACE * mesh.size, output_type="ndarray")
    if not len(pairs):
        return np.inf
    distances, _ = KDTree(mesh.points[front.holds(mesh.points)]).query(off_crack[pairs[:, 0]])
    return float(distances.min())
