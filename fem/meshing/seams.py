"""Opening a mesh along a crack or an unfused face."""

import numpy as np

from fem.mesh import FACETS, Mesh
from fem.values import Integers


def cut_open(mesh: Mesh, seam: Integers) -> Mesh:
    """Give each side of these facets its own nodes.

    Cells keep a node in common only if they can be reached from each other around it without
    crossing the seam. So a crack's front stays whole and its mouth opens, whatever its shape.
    """
    on_seam = np.zeros(len(mesh.points), bool)
    on_seam[seam] = True
    touching = np.flatnonzero(on_seam[mesh.cells].any(axis=1))
    nodes = mesh.cells[touching].ravel()

    # A slot is one node of one cell. Two cells' slots are linked through each facet they share.
    local = FACETS[mesh.dim]
    slots = np.arange(len(nodes)).reshape(len(touching), -1)[:, local].reshape(-1, local.shape[1])
    keys = mesh.facet_keys(nodes[slots])
    order = np.argsort(keys, kind="stable")
    slots, keys = slots[order], keys[order]
    slots = np.take_along_axis(slots, np.argsort(nodes[slots], axis=1), axis=1)
    shared = np.flatnonzero((keys[:-1] == keys[1:]) & ~np.isin(keys[1:], mesh.facet_keys(seam)))
    groups = _lowest_linked(slots[shared].ravel(), slots[shared + 1].ravel(), len(nodes))

    cut = on_seam[nodes]
    leaders, copy = np.unique(groups[cut], return_inverse=True)
    points = np.concatenate([mesh.points, mesh.points[nodes[leaders]]])
    nodes[cut] = len(mesh.points) + copy
    cells = mesh.cells.copy()
    cells[touching] = nodes.reshape(len(touching), -1)
    return Mesh(points, cells)


def _lowest_linked(first: Integers, second: Integers, count: int) -> Integers:
    """For each of `count` items, the lowest that it is linked to. Groups here are a few cells."""
    lowest = np.arange(count)
    while (lowest[first] != lowest[second]).any():
        np.minimum.at(lowest, first, lowest[second])
        np.minimum.at(lowest, second, lowest[first])
    return lowest
