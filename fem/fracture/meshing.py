"""The mesh of a cracked body, with nodes spaced to follow the displacement near its front."""

from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from fem.body import Body
from fem.fracture.cracked import CrackedBody
from fem.fracture.root_tips import nodes_on_rims, with_quarter_points
from fem.fracture.sizes import Sizes
from fem.mesh import Mesh, renumbered
from fem.meshing.generation import DELAUNAY, HXT, generate
from fem.meshing.geometry import Seams, build_geometry, has_edge_near, near_roots, points_on_curve
from fem.meshing.rolling import match_seam, rolled
from fem.meshing.session import contained, leaving_others_alone, session
from fem.meshing.sizes import Formula, X, Y, Z, distance_to, largest_size, length, near, set_sizes
from fem.meshing.untangle import folded_cells, has_flat_cells
from fem.site import Site
from fem.values import Flags, Floats

# gmsh now and then fails, crashes or folds an element, at one exact set of sizes. So each later
# attempt has a factor on them, and the last ones another algorithm.
ATTEMPTS = ((1.0, HXT), (0.96, HXT), (0.96, DELAUNAY), (0.9, DELAUNAY), (0.8, DELAUNAY))
TOE_STRETCH = 10  # elements grow this many times more slowly along a toe than away from it
REACH = 2.0  # over the crack's scale: how far from the front nodes are spaced by √r


@leaving_others_alone
def mesh_crack(cracked: CrackedBody, sizes: Sizes) -> Mesh:
    *earlier, (last_factor, last_algorithm) = ATTEMPTS
    for factor, algorithm in earlier:
        with suppress(RuntimeError):
            return contained(partial(_mesh_once, cracked, sizes.times(factor), algorithm))
    return _mesh_once(cracked, sizes.times(last_factor), last_algorithm)


def _mesh_once(cracked: CrackedBody, sizes: Sizes, algorithm: int) -> Mesh:
    body = cracked.body
    mesh, on_rims = _flat_mesh(cracked.flat, sizes, algorithm)
    if has_flat_cells(mesh):
        raise RuntimeError("the mesh has an element with no volume")
    if body.roll and body.dim == 3:
        mesh, on_rims = rolled(mesh, body), body.roll.rolled(on_rims)
    on_front = cracked.front().holds(mesh.points)
    mesh = with_square_root_spacing(mesh, on_front, REACH * cracked.scale)
    mesh = with_quarter_points(mesh, on_rims)
    if len(folded_cells(mesh, least=1e-6)):
        raise RuntimeError("the mesh has folded elements at the crack's front or at a root")
    return mesh


def _flat_mesh(cracked: CrackedBody, sizes: Sizes, algorithm: int) -> tuple[Mesh, Floats]:
    """The mesh, and the places (n, 3) of the nodes round a solid's unfused faces.

    A section's mesh is fine enough at its roots as it is, so it gets no such places.
    """
    body = cracked.body
    with session() as gmsh:
        seams = build_geometry(gmsh, body, cracked.flaw.add(gmsh.model.occ, body, cracked.site))
        if not seams.cracks:
            raise ValueError("the crack lies outside the metal")
        if body.dim == 2:
            near_crack, at_roots = _sizes_in_section(cracked, sizes), sizes.end
        else:
            near_crack, at_roots = _sizes_in_solid(gmsh, cracked, sizes, seams), sizes.root
        # Roots decide how much of the load takes the way past the toe.
        wall = min(body.thickness, body.width)
        roots = near_roots(gmsh, body, seams, at_roots * wall, sizes.growth)
        match_seam(gmsh, body)
        set_sizes(gmsh, [*near_crack, *roots, largest_size(body)])
        # Smoothing the surfaces would double their cost, and make K no better.
        gmsh.option.setNumber("Mesh.Smoothing", 0)
        # A bead's narrow faces make slivers far round a pipe, which HXT spends minutes on.
        if body.roll and _has_beads(gmsh, body):
            algorithm = DELAUNAY
        mesh = generate(gmsh, body.dim, seams.all, algorithm)
        return mesh, nodes_on_rims(gmsh, seams.unfused if body.dim == 3 else [])


def _has_beads(gmsh: Any, body: Body) -> bool:
    _, lowest, _, _, highest, _ = gmsh.model.getBoundingBox(-1, -1)
    return bool(highest - lowest > 1.001 * body.thickness)


def with_square_root_spacing(mesh: Mesh, on_front: Flags, reach: float) -> Mesh:
    """Slide mid-side nodes towards the front, until they lie halfway in √r, r being the distance.

    A displacement that goes as √r is then linear in each element's own coordinates. On an edge that
    leaves the front, this is the quarter point. Edges beyond `reach` are left as they are.
    """
    corners, _ = renumbered(mesh.edges[:, :2])
    distance = np.zeros(len(mesh.points))
    tree = KDTree(mesh.points[on_front])
    distance[corners], _ = tree.query(mesh.points[corners], distance_upper_bound=3 * reach)
    ends = distance[mesh.edges[:, :2].T]
    nearer, farther = np.minimum(*ends), np.maximum(*ends)
    is_slid = (nearer < reach) & (farther > 0) & np.isfinite(farther)
    first, second, middle = mesh.edge_points().compress(is_slid, axis=1)
    root_first, root_second = np.sqrt(ends[:, is_slid])
    share = ((3 * root_first + root_second) / (4 * (root_first + root_second)))[:, None]

    # An edge on a curved surface keeps its bow, unless it leaves the front: that must be straight.
    bow = (middle - (first + second) / 2) * (nearer[is_slid] > 0)[:, None]
    points = mesh.points.copy()
    points[mesh.edges[is_slid, 2]] = (
        first + share * (second - first) + 4 * share * (1 - share) * bow
    )
    return mesh.moved_to(points)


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
    of_flaw = cracked.flaw.element_sizes(cracked.site, sizes, to_front)
    edges = [curve for _, curve in gmsh.model.getEntities(1) if curve not in rim]
    return of_flaw + _sizes_between_toes(gmsh, edges, cracked.site, sizes)


def _sizes_between_toes(gmsh: Any, edges: list[int], site: Site, sizes: Sizes) -> list[Formula]:
    """Where a second toe lies behind the site, coarse elements at the two lower K in bending."""
    behind, reach = site.frame.point(site.thickness, 0), site.thickness / 2
    if not site.notch or not has_edge_near(gmsh, edges, behind, site.frame.tangent, reach):
        return []
    across, depth, along = site.frame.local(X, Y, Z)
    size, along = sizes.toe * site.thickness, along / TOE_STRETCH
    return [
        near(length(across, depth, along), 0.2 * size, sizes.growth),
        near(length(across, depth - site.thickness, along), 0.7 * size, sizes.growth),
    ]
