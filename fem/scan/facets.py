"""Scans that are triangle meshes, whose resolution is the size of their facets."""

import numpy as np
import trimesh

from fem.scan.frame import ScanPose
from fem.scan.seam import Seam, bead_from_points, check_size
from fem.scan.triangles import sampled
from fem.scan.values import Bead, ToeSurvey


def bead_from_facets(mesh: trimesh.Trimesh, seam: Seam) -> tuple[ToeSurvey, Bead]:
    """From an open mesh of a straight seam."""
    check_size(mesh.vertices, seam.thickness)
    points, _ = sampled(mesh)
    toe, bead = bead_from_points(points, seam, called="sampled points")
    return with_facet_spacing(toe, mesh, ScanPose(np.array(toe.origin), np.array(toe.axes))), bead


def with_facet_spacing(toe: ToeSurvey, mesh: trimesh.Trimesh, frame: ScanPose) -> ToeSurvey:
    """The survey, whose resolution is that of the facets that lie on the toe."""
    local = trimesh.Trimesh(frame.local(mesh.vertices), mesh.faces, process=False)
    sizes = []
    for i in range(0, len(toe.z), max(len(toe.z) // 10, 1)):
        segments, facets = trimesh.intersections.mesh_plane(
            local, plane_normal=(0, 0, 1), plane_origin=(0, 0, toe.z[i]), return_faces=True
        )
        from_toe = np.linalg.norm(segments.mean(axis=1)[:, :2] - (toe.x[i], toe.y[i]), axis=1)
        on_toe = facets[np.argsort(from_toe)[:4]]
        extents_in_section = np.ptp(local.triangles[on_toe][..., :2], axis=1)
        sizes.append(np.linalg.norm(extents_in_section, axis=1).mean())
    # Coarse facets look like ripples, so their size is to be judged in any case.
    return toe.model_copy(update={"spacing": float(np.median(sizes)), "is_obscured": False})
