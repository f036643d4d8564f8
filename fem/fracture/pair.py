"""One crack of a mirrored pair, on its own."""

from dataclasses import replace

import numpy as np

from fem.fracture.cracked import CrackedBody
from fem.mesh import Mesh

MIRRORED_NODES = [0, 2, 1, 3, 6, 5, 4, 7, 9, 8]  # a mirror turns a cell inside out; this undoes it


def without_neighbour(half: Mesh, pair: CrackedBody) -> tuple[Mesh, CrackedBody]:
    """The whole body from its half, with the crack's mirror image closed.

    The crack keeps its place and its very elements. So, set against the pair that the half stands
    for, neither the mesh nor the change of stress along the toe enters the comparison.
    """
    (mirror,) = pair.body.mirror_planes
    count, tiny = len(half.points), 1e-9 * half.size
    image = np.arange(count) + count

    # The two nodes at each place on the crack's faces get one image, which closes the neighbour.
    in_plane = np.flatnonzero(np.abs(pair.site.frame.locate(half.points).across) < tiny)
    _, first, place = np.unique(
        half.points[in_plane], axis=0, return_index=True, return_inverse=True
    )
    image[in_plane] = in_plane[first[place]] + count

    height = mirror.height(half.points)
    on_mirror = np.flatnonzero(np.abs(height) < tiny)
    image[on_mirror] = on_mirror
    points = np.concatenate([half.points, half.points - 2 * np.outer(height, mirror.normal)])
    cells = np.concatenate([half.cells, image[half.cells][:, MIRRORED_NODES]])
    whole = replace(pair, body=replace(pair.body, mirror_planes=()))
    return Mesh(points, cells).compacted(), whole
