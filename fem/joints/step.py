"""Reading a STEP solid, and finding the joints' frame in it."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from fem.joints.joint import End
from fem.values import Entities, Floats, Vector

PICK_TOLERANCE = 0.05  # mm, for points that a user reads off a drawing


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

    @property
    def width(self) -> float:
        return self.side_positions[1] - self.side_positions[0]

    @property
    def breadth(self) -> float:
        """Twice the way from the middle of the toe to the nearer edge."""
        return round(2 * min(-self.side_positions[0], self.side_positions[1]), 6)


def place(step: str, toe: tuple[Vector, Vector], loaded: tuple[Vector, Vector]) -> Placement:
    from fem.meshing.session import session

    with session() as gmsh:
        solid = _import(gmsh.model.occ, step)
        line = np.array([_on_toe(gmsh, np.array(point)) for point in toe])
        if np.linalg.norm(line[1] - line[0]) < 10 * PICK_TOLERANCE:
            raise ValueError("toe: its two points must be apart, at the two ends of the toe")
        for share in (0.25, 0.5, 0.75):
            _on_toe(gmsh, line[0] + share * (line[1] - line[0]))
        faces = [_loaded_face(gmsh, solid, np.array(point)) for point in loaded]
        if faces[0][0] == faces[1][0]:
            raise ValueError("loaded_faces: both points lie on the same face")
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


def add_placed(occ: Any, step: str, placement: Placement, run_out: float) -> Entities:
    """Add the solid in the joints' frame, with both loaded faces drawn out by `run_out`."""
    from scipy.spatial.transform import Rotation

    body = [(3, _import(occ, step))]
    occ.translate(body, *-placement.origin)
    turn = Rotation.from_matrix(placement.axes).as_rotvec()
    if (angle := np.linalg.norm(turn)) > 1e-12:
        occ.rotate(body, 0, 0, 0, *turn / angle, angle)
    stubs = []
    for end in placement.ends:
        face = occ.copy([_nearest(occ, np.array(end.point), 2)[0]])
        stubs += [e for e in occ.extrude(face, *run_out * np.array(end.normal)) if e[0] == 3]
    fused: Entities = occ.fuse(body, stubs)[0]
    return fused


def _import(occ: Any, step: str) -> int:
    with tempfile.TemporaryDirectory() as folder, silenced():
        path = Path(folder, "joint.step")
        path.write_text(step, encoding="latin-1")
        try:
            solids = [shape for shape in occ.importShapes(str(path)) if shape[0] == 3]
        except Exception as error:
            raise ValueError(
                "the file cannot be read as STEP: it is damaged or cut short"
            ) from error
    if len(solids) > 1:
        solids = occ.fuse(solids[:1], solids[1:])[0]
    if len(solids) != 1:
        raise ValueError(f"the STEP file must hold one connected solid, and holds {len(solids)}")
    occ.synchronize()
    return int(solids[0][1])


@contextmanager
def silenced() -> Iterator[None]:
    """OpenCASCADE writes its parser's complaints straight to the terminal."""
    kept = os.dup(1)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def _nearest(occ: Any, point: Floats, dim: int) -> tuple[tuple[int, int], float, Floats]:
    """The nearest entity of this dimension, its distance and its nearest point."""
    entities, distances, feet = occ.getClosestEntities(*point, occ.getEntities(dim), 1)
    return tuple(entities[0]), distances[0], np.array(feet[:3])


def _on_toe(gmsh: Any, point: Floats) -> Floats:
    for dim in (0, 1, 2):
        _, distance, foot = _nearest(gmsh.model.occ, point, dim)
        if distance <= PICK_TOLERANCE:
            return foot
    raise ValueError(f"toe: {_written(point)} is {distance:.3g} mm off the solid's surface")


def _loaded_face(gmsh: Any, solid: int, point: Floats) -> tuple[int, Floats, Floats]:
    """Its tag, the point on it, and its outward normal."""
    (_, face), distance, foot = _nearest(gmsh.model.occ, point, 2)
    where = f"loaded_faces: {_written(point)}"
    if distance > PICK_TOLERANCE:
        raise ValueError(f"{where} is {distance:.3g} mm off the solid's surface")
    if _nearest(gmsh.model.occ, point, 1)[1] <= PICK_TOLERANCE:
        raise ValueError(f"{where} is on an edge; pick a point inside the face")
    normal = np.array(gmsh.model.getNormal(face, gmsh.model.getParametrization(2, face, foot)))
    if np.abs((_rim(gmsh, face) - foot) @ normal).max() > 1e-5:
        raise ValueError(f"{where} is on a face that is not flat")
    inward = gmsh.model.isInside(3, solid, foot + PICK_TOLERANCE * normal)
    return face, foot, -normal if inward else normal


def _rim(gmsh: Any, face: int) -> Floats:
    points = []
    for _, curve in gmsh.model.getBoundary([(2, face)], oriented=False):
        (start,), (end,) = gmsh.model.getParametrizationBounds(1, curve)
        points.append(gmsh.model.getValue(1, curve, np.linspace(start, end, 5)))
    return np.reshape(points, (-1, 3))


def _seen_from(
    gmsh: Any, line: Floats, near: tuple[int, Floats, Floats], far: tuple[int, Floats, Floats]
) -> Placement | None:
    """The frame in which `near` is the plate's end, if it can be that."""
    face, _, x = near
    middle, length = line.mean(axis=0), float(np.linalg.norm(line[1] - line[0]))
    z = (line[1] - line[0]) / length
    rim = _rim(gmsh, face) - middle
    # The face's own edges are exact, and a toe picked on a rounded face is not.
    edges = rim[4::5] - rim[::5]
    edges /= np.linalg.norm(edges, axis=1, keepdims=True) + 1e-300
    along = edges[np.abs(edges @ z).argmax()]
    if abs(along @ z) < 1 - 1e-5 or rim[0] @ x <= 0:
        return None
    y = np.cross(along, x)
    axes = np.array([x, y, along]) * (1 if rim.mean(axis=0) @ y < 0 else [[1], [-1], [-1]])
    low, high = (rim @ axes.T).min(axis=0), (rim @ axes.T).max(axis=0)
    depth, width = (high - low)[1:]
    if (
        abs(gmsh.model.occ.getMass(2, face) / (depth * width) - 1) > 1e-4
        or abs(high[1]) > depth / 2
    ):
        return None
    mouth = 0.0 if abs(high[1]) < 1e-5 else -float(high[1])
    origin = middle - mouth * axes[1]
    first, second = (
        End(tuple(axes @ (point - origin)), tuple(axes @ normal))
        for _, point, normal in (near, far)
    )
    sides = float(low[2]), float(high[2])
    radius = _root_radius(gmsh, middle)
    return Placement(
        axes, origin, (first, second), round(depth, 6), sides, length / 2, mouth, radius
    )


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

    def inside(x: float, level: float) -> bool:
        offset = (x * placement.depth, level + 1e-3 * placement.depth, 0)
        return bool(gmsh.model.isInside(3, solid, placement.origin + offset @ placement.axes))

    levels = (max(placement.mouth, 0), placement.mouth)
    probes = ((inside(x, y), inside(-x, y)) for y in levels for x in (0.02, 0.1, 0.3, 0.6))
    return next((front for front, behind in probes if front != behind), False)


def _written(point: Floats) -> str:
    return f"[{', '.join(f'{value:.6g}' for value in point)}]"
