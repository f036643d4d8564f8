"""The mesh of a cracked body, with quarter-point elements along the front."""

from contextlib import suppress
from typing import Any

import numpy as np

from fem.fracture.cracked import CrackedBody
from fem.fracture.sizes import Sizes
from fem.mesh import Mesh
from fem.meshing.generation import generate
from fem.meshing.geometry import Seams, build_geometry, near_roots, points_on_curve
from fem.meshing.session import leaving_others_alone, session
from fem.meshing.sizes import Formula, X, Y, Z, distance_to, largest_size, length, near, set_sizes
from fem.meshing.untangle import folded_cells
from fem.values import Flags

# gmsh now and then fails, or folds an element, at one exact set of sizes.
RETRY_FACTORS = (1.0, 0.96, 0.9, 0.8)


@leaving_others_alone
def mesh_crack(cracked: CrackedBody, sizes: Sizes) -> Mesh:
    for factor in RETRY_FACTORS[:-1]:
        with suppress(RuntimeError):
            return _mesh_once(cracked, sizes.times(factor))
    return _mesh_once(cracked, sizes.times(RETRY_FACTORS[-1]))


def _mesh_once(cracked: CrackedBody, sizes: Sizes) -> Mesh:
    body = cracked.body
    with session() as gmsh:
        seams = build_geometry(gmsh, body, cracked.flaw.add(gmsh.model.occ, body, cracked.site))
        if not seams.cracks:
            raise ValueError("the crack lies outside the metal")
        if body.dim == 2:
            near_crack, at_roots = _sizes_in_section(cracked, sizes), sizes.end
        else:
            near_crack, at_roots = _sizes_in_solid(gmsh, cracked, sizes, seams), sizes.toe
        # Roots decide how much of the load takes the way past the toe.
        wall = min(body.thickness, body.width)
        roots = near_roots(gmsh, body, seams, at_roots * wall, sizes.growth)
        set_sizes(gmsh, [*near_crack, *roots, largest_size(body)])
        mesh = generate(gmsh, body.dim, seams.all)
    mesh = with_quarter_points(mesh, cracked.front().holds(mesh.points))
    if len(folded_cells(mesh, least=1e-6)):
        raise RuntimeError("the mesh has folded elements at the crack's front")
    return mesh


def with_quarter_points(mesh: Mesh, on_front: Flags) -> Mesh:
    """Slide mid-side nodes halfway to the front, which gives the strain its 1/√r."""
    leaves_front = on_front[mesh.edges[:, :2]].sum(axis=1) == 1
    first, second, middle = mesh.edges[leaves_front].T
    tip, other = np.where(on_front[first], [first, second], [second, first])
    points = mesh.points.copy()
    points[middle] = 0.75 * points[tip] + 0.25 * points[other]
    return Mesh(points, mesh.cells)


def _sizes_in_section(cracked: CrackedBody, sizes: Sizes) -> list[Formula]:
    """A section is cheap, so it is fine at the tip, through the whole wall, and at the mouth."""
    across, depth, _ = cracked.site.frame.local(X, Y, Z)
    to_tip, to_mouth = length(across, depth - cracked.flaw.depth), length(across, depth)
    return [
        near(to_tip, sizes.end * cracked.scale, sizes.growth / 2),
        near(abs(across), sizes.front * cracked.site.thickness, sizes.growth / 2),
        near(to_mouth, sizes.front * cracked.scale, sizes.growth),
    ]


def _sizes_in_solid(gmsh: Any, cracked: CrackedBody, sizes: Sizes, seams: Seams) -> list[Formula]:
    faces, front = [(2, face) for face in seams.cracks], cracked.front()
    rim = [tag for _, tag in gmsh.model.getBoundary(faces, combined=False, oriented=False)]
    on_front = [curve for curve in rim if front.holds(points_on_curve(gmsh, curve, [0.5]))[0]]
    to_front = distance_to(gmsh, 1, on_front, spacing=sizes.front * cracked.scale)
    return cracked.flaw.element_sizes(cracked.site, sizes, to_front)
