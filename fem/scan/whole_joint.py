"""From a watertight mesh of a whole joint to its toe, and its surface in the joints' frame."""

import numpy as np
import trimesh
from scipy.spatial import KDTree

from fem.scan.facets import with_facet_spacing
from fem.scan.frame import NO_TOE, ScanPose
from fem.scan.seam import Seam, check_size, placed
from fem.scan.sections import Section, slabs, with_toes
from fem.scan.survey import survey
from fem.scan.triangles import cropped, facing_outwards, sampled
from fem.scan.values import ClosedSurface, Packed, ToeSurvey
from fem.values import Floats

MOST_TRIANGLES = 500_000
_AROUND_TOE = 5  # mm about the study's `toe`, in which the toe is sought
_SAMPLE_PITCH = 0.1  # mm between the points that stand for the triangles
_NO_TOE_NEARBY = f"{NO_TOE} within {_AROUND_TOE} mm of `toe`"


def closed_surface_from_facets(
    mesh: trimesh.Trimesh, seam: Seam
) -> tuple[ToeSurvey, ClosedSurface]:
    """The plate must have flat ends."""
    check_size(mesh.vertices, seam.thickness)
    if len(mesh.faces) > MOST_TRIANGLES:
        raise ValueError(
            f"the surface has {len(mesh.faces):,} triangles, over the limit of "
            f"{MOST_TRIANGLES:,}; decimate it away from the toe"
        )
    if seam.toe is None:
        raise ValueError(
            "a whole joint has several toes: set `toe` to a point near the one to assess, in the "
            "file's coordinates"
        )
    mesh = facing_outwards(mesh)
    frame = _plate_frame(mesh, seam.toe)
    local = trimesh.Trimesh(frame.local(mesh.vertices), mesh.faces, process=False)
    sections = _toe_sections(local, seam)

    # The origin moves onto the mean toe, and to the middle of the plate's width.
    x, _, z = local.vertices.T
    across_end = z[x > x.max() - 0.5]
    toe_x = np.median([section.shape.x for section in sections])
    shift = np.array([toe_x, 0, (across_end.min() + across_end.max()) / 2])
    sections = [section.measured_from(shift) for section in sections]
    frame = frame.then(ScanPose(shift, np.eye(3)))
    vertices = _with_flat_ends(local, seam.thickness) - shift

    length, remarks = sections[-1].z - sections[0].z, []
    if length < np.ptp(across_end) - 3:
        remarks.append(
            f"Only the {length:.0f} mm of the toe that runs across the load at `toe` is assessed."
        )
    toe = with_facet_spacing(
        placed(survey(sections, _SAMPLE_PITCH), frame, remarks, seam), mesh, frame
    )
    surface = ClosedSurface(vertices=Packed.of(vertices, "<f8"), faces=Packed.of(mesh.faces, "<i4"))
    return toe, surface


def _part_in_box(mesh: trimesh.Trimesh, low: Floats, high: Floats) -> trimesh.Trimesh:
    part = cropped(mesh, low, high)
    if not len(part.faces):
        raise ValueError("`toe` is not on the surface; give it in the file's coordinates and units")
    return part


def _plate_frame(mesh: trimesh.Trimesh, toe: Floats) -> ScanPose:
    """The frame of the plate that `toe` lies on, which is loaded along one of its sides."""
    near, normals = sampled(_part_in_box(mesh, toe - _AROUND_TOE, toe + _AROUND_TOE), 5000)
    centre, in_plane, y = _plate_plane(mesh, near, normals)

    # The toe's own surroundings fix the plate's level, as a distorted plate is not one plane.
    heights = (near - centre) @ y
    on_plate = (normals @ y > 0.95) & (np.abs(heights) < 1)
    if not on_plate.any():
        raise ValueError(_NO_TOE_NEARBY)
    level = np.median(heights[on_plate])
    on_face = (normals @ y > 0.1) & (heights > level + 0.2)
    if on_face.sum() < 30:
        raise ValueError(_NO_TOE_NEARBY)

    # The load runs along that side of the joint's bounding rectangle which the weld faces.
    to_rectangle, _ = trimesh.bounds.oriented_bounds_2D((mesh.vertices - centre) @ in_plane.T)
    turn = to_rectangle[:2, :2]
    sides = np.vstack([turn, -turn]) @ in_plane
    x = sides[np.argmax(sides @ normals[on_face].mean(axis=0))]

    face_from_below = near[on_face][np.argsort(heights[on_face])]
    foot = face_from_below[: max(len(face_from_below) // 20, 1)]
    origin = toe + y * (level - (toe - centre) @ y)
    origin += x * np.quantile((foot - toe) @ x, 0.8)
    return ScanPose(origin, np.array([x, y, np.cross(x, y)]))


def _plate_plane(
    mesh: trimesh.Trimesh, near: Floats, normals: Floats
) -> tuple[Floats, Floats, Floats]:
    """The largest plane that the weld rises from, among those through the points `near` the toe.

    Returns its centre, two axes (2, 3) in it, and its outward normal.
    """
    everywhere, all_normals = sampled(mesh, 20_000)
    seeds = near[:300]
    _, neighbours = KDTree(near).query(seeds, k=40)
    plate, outward = near[:0], np.zeros(3)
    for seed, normal in zip(seeds, normals[neighbours].mean(axis=1), strict=True):
        is_flat = np.linalg.norm(normal) > 0.98
        # Nothing rises from the plate's side, however large that is.
        bears_weld = np.mean((near - seed) @ normal > 0.3) > 0.03
        if is_flat and bears_weld:
            offsets = everywhere - seed
            in_plane = np.abs(offsets @ normal) < 0.1 + 0.02 * np.linalg.norm(offsets, axis=1)
            plane = everywhere[in_plane & (all_normals @ normal > 0.8)]
            if len(plane) > len(plate):
                plate, outward = plane, normal
    if len(plate) < 20:
        raise ValueError(_NO_TOE_NEARBY)
    for _ in range(3):
        centre = plate.mean(axis=0)
        axes = np.linalg.svd(plate - centre, full_matrices=False).Vh
        misfit = np.abs((plate - centre) @ axes[2])
        plate = plate[misfit <= 4 * np.median(misfit) + 1e-9]
    return centre, axes[:2], axes[2] * np.sign(axes[2] @ outward)


def _toe_sections(mesh: trimesh.Trimesh, seam: Seam) -> list[Section]:
    """The sections either side of z = 0, as far as the toe runs across the load."""
    half = (seam.width or 2e4) / 2
    low, high = np.array([-10, -min(2.0, seam.thickness / 2), -half]), np.array([8, 5, half])
    points, normals = sampled(_part_in_box(mesh, low, high))
    on_plate_or_face = (normals[:, 0] + normals[:, 1] > 0.5) & (np.abs(normals[:, 2]) < 0.7)
    sections = with_toes(slabs(points[on_plate_or_face], _SAMPLE_PITCH), _SAMPLE_PITCH)
    found = [s for s in sections if s.fit and abs(s.shape.x) < 3 and abs(s.shape.drift) < 0.6]
    z = np.array([section.z for section in found])
    if len(z) < 2 or np.abs(z).min() > 3:
        raise ValueError(f"{NO_TOE} that runs across the plate's load at `toe`")
    # A few sections without a fit do not end the toe.
    breaks = np.diff(z) > 4.5 * (sections[1].z - sections[0].z)
    stretch = np.r_[0, np.cumsum(breaks)]
    return [found[i] for i in np.flatnonzero(stretch == stretch[np.abs(z).argmin()])]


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
        depth = np.ptp(vertices[corners, 1])
        if not 0.9 < depth / thickness < 1.1:
            raise ValueError(
                f"the plate's end is {depth:.3g} mm deep below the toe, "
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
