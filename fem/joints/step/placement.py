"""Finds the joints' frame in a STEP solid, and moves the solid into it."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from fem.joints.joint import End
from fem.joints.offset import Offset
from fem.joints.step import units
from fem.joints.step.importing import import_parts
from fem.joints.step.joining import join
from fem.joints.step.picking import FlatFace, nearest, pick_loaded_faces, pick_toe, rim
from fem.meshing.session import leaving_others_alone, session
from fem.meshing.sweeping import extruded
from fem.values import Entities, Floats, Vector

MOST_TILT = 15  # degrees; a far end that is turned further does not continue the plate


@dataclass(frozen=True)
class Placement:
    """A point p of the file lies at `axes @ (p - origin)` in the joints' frame, as do the ends."""

    axes: Floats
    origin: Floats
    ends: tuple[End, End]
    depth: float
    side_positions: tuple[float, float]  # the z of the plate's edges
    toe_half_length: float
    mouth: float
    root_radius: float
    offset: Offset | None
    tolerance: float = 0.0
    """Within which the file's parts are fused."""
    notes: tuple[str, ...] = ()

    @property
    def width(self) -> float:
        return self.side_positions[1] - self.side_positions[0]

    @property
    def breadth(self) -> float:
        """Twice the way from the middle of the toe to the nearer edge."""
        return round(2 * min(-self.side_positions[0], self.side_positions[1]), 6)


@leaving_others_alone
def place(
    step: str, toe: tuple[Vector, Vector], loaded: tuple[Vector, Vector], fuse_within: float | None
) -> Placement:
    toe_points, face_points = np.array(toe), np.array(loaded)
    joining = join(step, toe, fuse_within)
    with session() as gmsh:
        (solid,) = import_parts(gmsh.model.occ, step, joining.tolerance)
        box = units.extent(gmsh.model.occ, solid)
        try:
            placement = _find_frame(gmsh, solid, toe_points, face_points)
        except ValueError as error:
            advice = units.advice(box, toe_points, face_points, partial(_fit, gmsh, solid))
            raise ValueError(f"{error}. {advice}") from error
    doubt = units.size_doubt(box, placement.depth)
    notes = (*joining.notes, f"{doubt}.") if doubt else joining.notes
    return replace(placement, tolerance=joining.tolerance, notes=notes)


def _find_frame(gmsh: Any, solid: int, toe: Floats, loaded: Floats) -> Placement:
    line = pick_toe(gmsh.model.occ, toe)
    faces = pick_loaded_faces(gmsh, solid, loaded)
    fitting = []
    for near, far in (faces, faces[::-1]):
        placement = _seen_from(gmsh, line, near, far)
        if placement and not _faces_the_weld(gmsh, solid, placement):
            fitting.append(placement)
    if not fitting:
        raise ValueError(
            "loaded_faces: one must be the rectangular end of the plate that the toe lies on, "
            "on the side away from the weld, with its width parallel to the toe"
        )
    return min(fitting, key=lambda placement: abs(placement.mouth))


def _fit(gmsh: Any, solid: int, toe: Floats, loaded: Floats) -> bool:
    try:
        _find_frame(gmsh, solid, toe, loaded)
    except ValueError:
        return False
    return True


def add_placed(occ: Any, step: str, placement: Placement, run_out: float) -> Entities:
    """Add the solid in the joints' frame, with both loaded faces drawn out by `run_out`."""
    from scipy.spatial.transform import Rotation

    solid = [(3, tag) for tag in import_parts(occ, step, placement.tolerance)]
    occ.translate(solid, *-placement.origin)
    turn = Rotation.from_matrix(placement.axes).as_rotvec()
    angle = np.linalg.norm(turn)
    if angle > 1e-12:
        occ.rotate(solid, 0, 0, 0, *turn / angle, angle)
    stubs = []
    for end in placement.ends:
        face = nearest(occ, np.array(end.point), 2).tag
        stubs += extruded(occ, occ.copy([(2, face)]), tuple(run_out * np.array(end.normal)))
    fused: Entities = occ.fuse(solid, stubs)[0]
    return fused


def _seen_from(gmsh: Any, toe: Floats, near: FlatFace, far: FlatFace) -> Placement | None:
    """The frame in which `near` is the plate's end, if it can be that."""
    middle, length = toe.mean(axis=0), float(np.linalg.norm(toe[1] - toe[0]))
    outline = rim(gmsh, near.tag) - middle
    axes = _axes(outline, near.normal, (toe[1] - toe[0]) / length)
    if axes is None:
        return None
    _, heights, along_toe = axes @ outline.reshape(-1, 3).T
    depth, width, top = np.ptp(heights), np.ptp(along_toe), float(heights.max())
    is_rectangle = abs(gmsh.model.occ.getMass(2, near.tag) / (depth * width) - 1) <= 1e-4
    if not is_rectangle or abs(top) > depth / 2:
        return None
    mouth = 0.0 if abs(top) < 1e-5 else -top
    origin = middle - mouth * axes[1]

    def end(face: FlatFace) -> End:
        return End(tuple(axes @ (face.point - origin)), tuple(axes @ face.normal))

    return Placement(
        axes=axes,
        origin=origin,
        ends=(end(near), end(far)),
        depth=round(depth, 6),
        side_positions=(float(along_toe.min()), float(along_toe.max())),
        toe_half_length=length / 2,
        mouth=mouth,
        root_radius=_root_radius(gmsh, middle),
        offset=_offset(gmsh, axes, near, far),
    )


def _offset(gmsh: Any, axes: Floats, near: FlatFace, far: FlatFace) -> Offset | None:
    if -near.normal @ far.normal < np.cos(np.radians(MOST_TILT)):
        return None
    faces = near.tag, far.tag
    near_centroid, far_centroid = (gmsh.model.occ.getCenterOfMass(2, face) for face in faces)
    _, rise, sideways = (axes @ np.subtract(far_centroid, near_centroid)).round(6).tolist()
    thickness, far_thickness = (round(float(np.ptp(rim(gmsh, f) @ axes[1])), 6) for f in faces)
    return Offset(rise, thickness, far_thickness, sideways)


def _axes(outline: Floats, outward: Floats, along_toe: Floats) -> Floats | None:
    """The rows x, y and z, from an end's outline (edges, points, 3) about the toe's middle.

    None if the end has no edge along the toe, or faces the toe.
    """
    # The face's own edges are exact, and a toe picked on a rounded face is not.
    edges = outline[:, -1] - outline[:, 0]
    edges /= np.linalg.norm(edges, axis=1, keepdims=True) + 1e-300
    z = edges[np.abs(edges @ along_toe).argmax()]
    if abs(z @ along_toe) < 1 - 1e-5 or outline[0, 0] @ outward <= 0:
        return None
    y = np.cross(z, outward)
    metal_is_below = outline.mean(axis=(0, 1)) @ y < 0
    return np.array([outward, y, z] if metal_is_below else [outward, -y, -z])


def _root_radius(gmsh: Any, point: Floats) -> float:
    """Of the rounded face at the toe; 0 where faces meet at an angle."""
    model = gmsh.model
    faces, distances, _ = model.occ.getClosestEntities(*point, model.getEntities(2), 2)
    touching = [face for (_, face), gap in zip(faces, distances, strict=True) if gap < 1e-4]
    places = [(face, model.getParametrization(2, face, point)) for face in touching]
    normals = [np.array(model.getNormal(*place)) for place in places]
    curvature = max(model.getCurvature(2, *place)[0] for place in places)
    smooth = abs(normals[0] @ normals[-1]) > 1 - 1e-4
    return float(1 / curvature) if smooth and curvature > 1e-6 else 0.0


def _faces_the_weld(gmsh: Any, solid: int, placement: Placement) -> bool:
    """Whether metal stands above the plate, or else the toe, sooner in front of it than behind."""

    def is_metal(x: float, level: float) -> bool:
        offset = (x, level + 1e-3 * placement.depth, 0)
        return bool(gmsh.model.isInside(3, solid, placement.origin + offset @ placement.axes))

    for level in (max(placement.mouth, 0), placement.mouth):
        for x in placement.depth * np.array([0.02, 0.1, 0.3, 0.6]):
            in_front, behind = is_metal(x, level), is_metal(-x, level)
            if in_front != behind:
                return in_front
    return False
