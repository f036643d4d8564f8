"""The mesh of a cracked section."""

from contextlib import suppress

import numpy as np

from fem.fracture.meshing import with_square_root_spacing
from fem.mesh import Mesh
from fem.meshing.generation import generate
from fem.meshing.geometry import build_geometry
from fem.meshing.session import leaving_others_alone, session
from fem.meshing.sizes import Formula, X, Y, largest_size, length, near, set_sizes
from fem.meshing.untangle import folded_cells
from fem.roots.section import CrackedSection, Tip
from fem.roots.settings import Fineness
from fem.values import Floats

# gmsh now and then folds an element at one exact set of sizes, so later attempts have a factor.
ATTEMPTS = (1.0, 0.9, 0.7, 0.5)
OF_LAST_PIECE, OF_ROOM = 0.8, 0.4
NEAR_A_ROOT = 4.0  # over a tip's distance from the surface: corners within this are meshed finely


def domain_radius(section: CrackedSection, tip: Tip) -> float:
    """Within it the crack is straight, and there is no other surface."""
    straight = float(np.linalg.norm(section.last_piece(tip)))
    return min(OF_LAST_PIECE * straight, OF_ROOM * section.room(tip), OF_ROOM * _span(section, tip))


@leaving_others_alone
def mesh_section(section: CrackedSection, fineness: Fineness) -> Mesh:
    for factor in ATTEMPTS[:-1]:
        with suppress(RuntimeError):
            return _mesh_once(section, fineness, factor)
    return _mesh_once(section, fineness, ATTEMPTS[-1])


def _mesh_once(section: CrackedSection, fineness: Fineness, factor: float) -> Mesh:
    radii = [domain_radius(section, tip) for tip in section.tips]
    tips = np.array([section.position(tip) for tip in section.tips])
    spots = [*zip(tips, radii, strict=True), *_corners(section)]
    with session() as gmsh:
        seams = build_geometry(gmsh, section.cracked_body())
        sizes = [
            near(_distance(point), factor * fineness.tip * scale, factor * fineness.growth)
            for point, scale in spots
        ]
        set_sizes(gmsh, [*sizes, largest_size(section.body)])
        mesh = generate(gmsh, 2, seams.all)
    to_tips = np.linalg.norm(mesh.points[:, None] - tips, axis=2).min(axis=1)
    mesh = with_square_root_spacing(mesh, to_tips < 1e-5 * min(radii), max(radii))
    if len(folded_cells(mesh, least=1e-6)):
        raise RuntimeError("the mesh has folded elements at a crack's tip")
    return mesh


def _corners(section: CrackedSection) -> list[tuple[Floats, float]]:
    """The toes near the roots, each with its distance from them. They steer load past a tip."""
    corners = np.unique([edge[end].round(9) for edge in section.edges for end in (0, -1)], axis=0)
    tips = np.array([section.position(tip) for tip in section.tips])
    distances = np.linalg.norm(corners[:, None] - tips, axis=2).min(axis=1)
    is_near = distances < NEAR_A_ROOT * max(distances.min(), section.body.thickness / 2)
    return list(zip(corners[is_near], distances[is_near] / 2, strict=True))


def _span(section: CrackedSection, tip: Tip) -> float:
    crack = section.cracks[tip.crack]
    return float(np.linalg.norm(crack[-1] - crack[0]))


def _distance(point: Floats) -> Formula:
    return length(X - float(point[0]), Y - float(point[1]))
