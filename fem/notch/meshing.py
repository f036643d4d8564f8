"""The mesh of an uncracked body, fine along its site."""

from dataclasses import replace
from typing import Any

import numpy as np

from fem.mesh import Mesh
from fem.meshing.generation import generate
from fem.meshing.geometry import build_geometry, near_roots
from fem.meshing.session import leaving_others_alone, session
from fem.meshing.sizes import (
    Formula,
    X,
    Y,
    Z,
    distance_to,
    greatest,
    largest_size,
    length,
    near,
    set_sizes,
)
from fem.meshing.untangle import untangled
from fem.notch.notched import NotchedBody
from fem.notch.sizes import Sizing
from fem.values import Floats

AT_ROOTS = {2: 0.01, 3: 0.15}  # by dimension: the size at an unfused root, over wall × growth
IN_WALL = 0.15  # the size under the site where that is refined, over wall × growth


@leaving_others_alone
def mesh_notch(notched: NotchedBody, sizing: Sizing) -> Mesh:
    body, dim, curve = notched.body, notched.body.dim, notched.curve
    if sizing.is_stretched:
        assert notched.shortened
        body = notched.shortened(float(np.ptp(sizing.meshed)))
    curve[:, 2] = np.interp(curve[:, 2], sizing.real, sizing.meshed)
    with session() as gmsh:
        seams = build_geometry(gmsh, body)
        beyond_core = greatest(_distance(gmsh, notched, curve, sizing.at_toe) - sizing.core, 0)
        at_roots = min(body.thickness, body.width) * sizing.growth * AT_ROOTS[dim]
        sizes = [
            near(beyond_core, sizing.at_toe, sizing.growth),
            *near_roots(gmsh, body, seams, at_roots, sizing.growth),
        ]
        if notched.is_fine_through_wall:
            sizes += _through_wall(notched, sizing)
        set_sizes(gmsh, [*sizes, largest_size(body) * sizing.growth / 0.8])
        mesh = generate(gmsh, dim, seams.all)
    if sizing.is_stretched:
        mesh = _stretched(mesh, sizing, notched.is_prismatic)
    return untangled(mesh)


def _through_wall(notched: NotchedBody, sizing: Sizing) -> list[Formula]:
    """The sizes along the line under the site's middle, and at its end on the other face."""
    site = notched.site
    across, depth, along = site.frame.local(X, Y, Z)
    aside = length(across, along) if notched.body.dim == 3 else abs(across)
    beyond = greatest(depth - site.ligament, 0 - depth, 0)
    on_line = IN_WALL * site.thickness * sizing.growth
    return [
        near(length(aside, beyond), on_line, sizing.growth),
        near(length(aside, depth - site.ligament), sizing.at_toe, sizing.growth),
    ]


def _stretched(mesh: Mesh, sizing: Sizing, is_prismatic: bool) -> Mesh:
    """Only a body whose site runs along its own z is ever squeezed."""
    first, second, middle = mesh.edges.T
    squeezed = mesh.points[:, 2]
    z = np.interp(squeezed, sizing.meshed, sizing.real)
    z[middle] = (z[first] + z[second]) / 2
    # A prismatic surface allows a mid-side node any z. A scan's keeps its bow, stretched evenly.
    if not is_prismatic:
        bow = squeezed[middle] - (squeezed[first] + squeezed[second]) / 2
        z[middle] += bow * (np.ptp(sizing.real) / np.ptp(sizing.meshed))
    return Mesh(np.column_stack([mesh.points[:, :2], z]), mesh.cells)


def _distance(gmsh: Any, notched: NotchedBody, curve: Floats, spacing: float) -> Formula:
    """To a curve that is given in the site's axes."""
    (x, y, first), last = curve[0], curve[-1, 2]
    across, depth, along = replace(notched.site.frame, origin=(0, 0, 0)).local(X, Y, Z)
    if notched.body.dim == 2:
        return length(across - x, depth + y)
    if len(curve) == 2:
        return length(across - x, depth + y, greatest(along - last, first - along, 0))
    z = np.linspace(first, last, int(2 * (last - first) / spacing) + 2)
    on_curve = np.column_stack([np.interp(z, curve[:, 2], column) for column in curve.T])
    samples = on_curve @ notched.axes
    unused = max(tag for _, tag in gmsh.model.getEntities(0)) + 1
    tags = [gmsh.model.geo.addPoint(*point, tag=unused + i) for i, point in enumerate(samples)]
    gmsh.model.geo.synchronize()
    return distance_to(gmsh, 0, tags, spacing)
