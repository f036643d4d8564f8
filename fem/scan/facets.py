"""Scans that are triangle meshes: open patches of a seam, and watertight joints."""

from dataclasses import replace

import numpy as np
import trimesh
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from fem.scan.frame import NO_TOE, Frame
from fem.scan.seam import Seam, bead_from_points, check_size, placed
from fem.scan.sections import Section, slabs, survey, with_toes
from fem.scan.values import Bead, ClosedSurface, Packed, ToeSurvey
from fem.values import Floats

MOST_BODY_FACES = 500_000
_SAMPLES_PER_AREA = 100
_MOST_SAMPLES = 600_000


def bead_from_facets(mesh: trimesh.Trimesh, seam: Seam) -> tuple[ToeSurvey, Bead]:
    """From an open mesh of a straight seam."""
    check_size(mesh.vertices, seam.thickness)
    toe, bead = bead_from_points(_sampled(mesh)[0], seam)
    return _with_facet_spacing(toe, mesh, Frame(np.array(toe.origin), np.array(toe.axes))), bead


def body_from_facets(mesh: trimesh.Trimesh, seam: Seam) -> tuple[ToeSurvey, ClosedSurface]:
    """From a watertight mesh of a whole joint, whose plate has flat ends."""
    check_size(mesh.vertices, seam.thickness)
    if len(mesh.faces) > MOST_BODY_FACES:
        raise ValueError(
            f"the surface has {len(mesh.faces):,} triangles, over the limit of "
            f"{MOST_BODY_FACES:,}; decimate it away from the toe"
        )
    if seam.toe is None:
        raise ValueError(
            "a whole joint has several toes: set `toe` to a point near the one to assess, in the "
            "file's coordinates"
        )
    mesh = _facing_outwards(mesh)
    frame = _body_frame(mesh, seam.toe)
    local = trimesh.Trimesh(frame.local(mesh.vertices), mesh.faces, process=False)
    sections = _toe_sections(local, seam)
    plate = local.vertices[local.vertices[:, 0] > local.bounds[1, 0] - 0.5]
    middle = (plate[:, 2].min() + plate[:, 2].max()) / 2
    shift = np.array([np.median([section.shape.x for section in sections]), 0, middle])
    sections = [
        Section(
            s.z - middle, s.points, replace(s.fit, shape=replace(s.shape, x=s.shape.x - shift[0]))
        )
        for s in sections
        if s.fit
    ]
    frame = frame.then(Frame(shift, np.eye(3)))
    vertices = _with_flat_ends(local, seam.thickness) - shift
    length, remarks = sections[-1].z - sections[0].z, []
    if length < np.ptp(plate[:, 2]) - 3:
        remarks.append(
            f"Only the {length:.0f} mm of the toe that runs across the load at `toe` is assessed."
        )
    toe = _with_facet_spacing(placed(survey(sections, 1e-3), frame, remarks, seam), mesh, frame)
    return toe, ClosedSurface(
        vertices=Packed.of(vertices, "<f8"), faces=Packed.of(mesh.faces, "<i4")
    )


def _facing_outwards(mesh: trimesh.Trimesh) -> trimesh.Trimesh:
    """Neighbouring triangles agree when they run along their common edge in opposite directions."""
    count, (first, second) = len(mesh.faces), mesh.face_adjacency.T
    start, end = mesh.face_adjacency_edges.T[:, :, None]
    forwards = [
        ((mesh.faces[side] == start) & (np.roll(mesh.faces[side], -1, axis=1) == end)).any(axis=1)
        for side in (first, second)
    ]
    # Triangle i stands in the graph as it is, and at i + count turned over.
    partner = second + count * (forwards[0] == forwards[1])
    links = np.r_[first, first + count], np.r_[partner, (partner + count) % (2 * count)]
    sides, side_of = connected_components(
        coo_array((np.ones(len(links[0])), links), shape=(2 * count, 2 * count)), directed=False
    )
    if sides != 2:
        raise ValueError("the surface must enclose one body; unite its parts, and fill any voids")
    faces = np.where((side_of[:count] == 0)[:, None], mesh.faces, mesh.faces[:, ::-1])
    outwards = trimesh.Trimesh(mesh.vertices, faces, process=False).volume > 0
    return trimesh.Trimesh(mesh.vertices, faces if outwards else faces[:, ::-1], process=False)


def _sampled(mesh: trimesh.Trimesh, most: int = _MOST_SAMPLES) -> tuple[Floats, Floats]:
    """Evenly random points of the surface, and its normals there."""
    count = int(np.clip(_SAMPLES_PER_AREA * mesh.area, 5000, most))
    points, faces = trimesh.sample.sample_surface(mesh, count, seed=0)[:2]
    return np.asarray(points), mesh.face_normals[faces]


def _cropped(mesh: trimesh.Trimesh, low: Floats, high: Floats) -> trimesh.Trimesh:
    vertices, faces = mesh.vertices, mesh.faces
    for normal, origin in zip([*np.eye(3), *-np.eye(3)], [low] * 3 + [high] * 3, strict=True):
        vertices, faces, _ = trimesh.intersections.slice_faces_plane(
            vertices, faces, normal, origin
        )
    if not len(faces):
        raise ValueError("`toe` is not on the surface; give it in the file's coordinates and units")
    return trimesh.Trimesh(vertices, faces, process=False)


def _body_frame(mesh: trimesh.Trimesh, toe: Floats) -> Frame:
    """The plate is the largest plane that the weld rises from, and is loaded along a side."""
    near, normals = _sampled(_cropped(mesh, toe - 5, toe + 5), 5000)
    everywhere, all_normals = _sampled(mesh, 20_000)
    smoothed = normals[KDTree(near).query(near[:300], k=40)[1]].mean(axis=1)

    def coplanar(point: Floats, normal: Floats) -> Floats:
        offset = everywhere - point
        flat = np.abs(offset @ normal) < 0.1 + 0.02 * np.linalg.norm(offset, axis=1)
        return everywhere[flat & (all_normals @ normal > 0.8)]

    # Nothing rises from the plate's side, however large that is.
    planes = [
        (coplanar(point, normal), normal)
        for point, normal in zip(near, smoothed, strict=False)
        if np.linalg.norm(normal) > 0.98 and np.mean((near - point) @ normal > 0.3) > 0.03
    ]
    plate, y = max(planes, key=lambda plane: len(plane[0]), default=(near[:0], toe))
    if len(plate) < 20:
        raise ValueError(f"{NO_TOE} within 5 mm of `toe`")
    for _ in range(3):
        centre = plate.mean(axis=0)
        axes = np.linalg.svd(plate - centre, full_matrices=False)[2]
        misfit = np.abs((plate - centre) @ axes[2])
        plate = plate[misfit <= 4 * np.median(misfit) + 1e-9]
    y = axes[2] * np.sign(axes[2] @ y)
    # The toe's own surroundings fix the plate's level, as a distorted plate is not one plane.
    level = (near - centre) @ y
    on_plate = (normals @ y > 0.95) & (np.abs(level) < 1)
    on_face = (normals @ y > 0.1) & (level > np.median(level[on_plate]) + 0.2)
    if not on_plate.any() or on_face.sum() < 30:
        raise ValueError(f"{NO_TOE} within 5 mm of `toe`")
    turn = trimesh.bounds.oriented_bounds_2D((mesh.vertices - centre) @ axes[:2].T)[0][:2, :2]
    sides = np.vstack([turn, -turn]) @ axes[:2]
    x = sides[np.argmax(sides @ normals[on_face].mean(axis=0))]
    height = level[on_face] - np.median(level[on_plate])
    foot = np.argsort(height)[: max(len(height) // 20, 1)]
    origin = toe + y * (np.median(level[on_plate]) - (toe - centre) @ y)
    origin += x * np.quantile((near[on_face][foot] - toe) @ x, 0.8)
    return Frame(origin, np.array([x, y, np.cross(x, y)]))


def _toe_sections(mesh: trimesh.Trimesh, seam: Seam) -> list[Section]:
    """The sections either side of z = 0, as far as the toe runs across the load."""
    half = (seam.width or 2e4) / 2
    corner = np.array([10, min(2.0, seam.thickness / 2), half])
    points, normals = _sampled(_cropped(mesh, -corner, np.array([8, 5, half])))
    points = points[(normals[:, 0] + normals[:, 1] > 0.5) & (np.abs(normals[:, 2]) < 0.7)]
    sections = with_toes(slabs(points, 0.1), 0.1)
    found = [s for s in sections if s.fit and abs(s.shape.x) < 3 and abs(s.shape.drift) < 0.6]
    z = np.array([section.z for section in found])
    if len(z) < 2 or np.abs(z).min() > 3:
        raise ValueError(f"{NO_TOE} that runs across the plate's load at `toe`")
    # A few sections without a fit do not end the toe.
    run = np.r_[0, np.cumsum(np.diff(z) > 4.5 * (sections[1].z - sections[0].z))]
    return [s for s, kept in zip(found, run == run[np.abs(z).argmin()], strict=True) if kept]


def _with_flat_ends(mesh: trimesh.Trimesh, thickness: float) -> Floats:
    """The vertices, with those of the two end faces put exactly in their planes."""
    vertices = np.array(mesh.vertices)
    areas = []
    for sign, end in zip((-1, 1), mesh.bounds[:, 0], strict=True):
        close = np.abs(vertices[mesh.faces, 0] - end).max(axis=1) < 0.05 * thickness
        faces = close & (sign * mesh.face_normals[:, 0] > 0.7)
        corners = np.unique(mesh.faces[faces])
        if not faces.any():
            raise ValueError("the plate's ends must be flat and square to it; trim and cap them")
        if not 0.9 < np.ptp(vertices[corners, 1]) / thickness < 1.1:
            raise ValueError(
                f"the plate's end is {np.ptp(vertices[corners, 1]):.3g} mm deep below the toe, "
                f"and `thickness` is {thickness:g}: check it, and the scan's `units`"
            )
        vertices[corners, 0] = end
        areas.append(mesh.area_faces[faces] @ np.abs(mesh.face_normals[faces, 0]))
    if abs(areas[0] / areas[1] - 1) > 0.03:
        raise ValueError(
            f"the plate's ends differ in area ({areas[0]:.0f} and {areas[1]:.0f} mm²); trim both "
            "flat, where the plate has its nominal section"
        )
    return vertices


def _with_facet_spacing(toe: ToeSurvey, mesh: trimesh.Trimesh, frame: Frame) -> ToeSurvey:
    """The survey, whose resolution is that of the facets that lie on the toe."""
    local = trimesh.Trimesh(frame.local(mesh.vertices), mesh.faces, process=False)
    steps = []
    for i in range(0, len(toe.z), max(len(toe.z) // 10, 1)):
        cuts = trimesh.intersections.mesh_plane(local, (0, 0, 1), (0, 0, toe.z[i]), True)
        middles = cuts[0].mean(axis=1)[:, :2]
        nearest = np.argsort(np.linalg.norm(middles - (toe.x[i], toe.y[i]), axis=1))[:4]
        corners = local.triangles[cuts[1][nearest]][..., :2]
        steps.append(np.linalg.norm(np.ptp(corners, axis=1), axis=1).mean())
    return toe.model_copy(update={"spacing": float(np.median(steps))})
