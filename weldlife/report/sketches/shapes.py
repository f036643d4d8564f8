"""A joint's section and plan, taken from the same outline or solid that is meshed."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from fem.joints.attached import AttachedJoint
from fem.joints.drawn import PrismaticJoint
from fem.joints.joint import Joint
from fem.joints.outline import Corner, along_arc, arcs
from fem.joints.scan import Scan
from fem.meshing.geometry import points_on_curve, wire_frame
from fem.meshing.session import leaving_others_alone, session
from fem.scan.values import Bead, Packed
from fem.values import Floats

POINTS_ON_AN_ARC, POINTS_ON_A_CURVE = 17, 200
GRID = 1e-5  # mm; curves whose ends are this near are joined


@dataclass(frozen=True)
class Section:
    """In the plane z = 0, through the middle of the toe."""

    metal: Any
    unfused: list[Floats]

    def reach(self) -> tuple[float, float]:
        """The least and the greatest x of all that is not plain plate, and of the site."""
        x = shapely.get_coordinates(self.metal.simplify(GRID))[:, 0]
        near_an_end = np.minimum(x - x.min(), x.max() - x) < 1e-3 * np.ptp(x)
        inner = [0.0, *x[~near_an_end]]
        return float(min(inner)), float(max(inner))

    def span_at(self, x: float) -> tuple[float, float]:
        """The lowest and the highest y of the metal there."""
        _, bottom, _, top = self.metal.bounds
        cut = self.metal.intersection(shapely.LineString([(x, bottom - 1), (x, top + 1)]))
        return cut.bounds[1], cut.bounds[3]


def section_of(joint: Joint) -> Section:
    if isinstance(joint, Scan):
        return Section(_scanned_metal(joint), [])
    if isinstance(joint, PrismaticJoint) and _is_its_outline(joint):
        tracer = _Tracer()
        try:
            joint.unfused_faces(tracer, 2)
        except AttributeError:  # they are more than straight lines
            return _cut_by_gmsh(joint)
        return Section(_inside(joint.outline()), tracer.lines)
    return _cut_by_gmsh(joint)


def plan_lines(joint: Joint) -> list[Floats]:
    """The edges on the assessed face, seen from above, each as points (n, 2) of x and z."""
    low, high = joint.side_positions
    if isinstance(joint, Scan):
        return []
    if isinstance(joint, AttachedJoint) and not joint.prismatic:
        return _round_attachment(joint)
    if isinstance(joint, PrismaticJoint) and _is_its_outline(joint):
        outline = joint.outline()
        upper = [corner for corner in outline if corner.y > -joint.depth / 2]
        # The ridge of a cap is rounded away, and leaves no edge.
        edges = {corner.x for corner in upper if not (corner.radius and corner.y > 0)}
        return [np.array([(x, low), (x, high)]) for x in sorted(edges)]
    edges_in_space, _ = wire_frame(joint.body())
    return [edge[:, [0, 2]] for edge in edges_in_space if edge[:, 1].max() > -joint.depth / 2]


def _is_its_outline(joint: PrismaticJoint) -> bool:
    """A user's type may build a solid that is more than its outline."""
    own = type(joint)
    is_swept = own.solid in (PrismaticJoint.solid, AttachedJoint.solid) or joint.prismatic
    return is_swept and own.section is PrismaticJoint.section


def _inside(outline: list[Corner]) -> Any:
    shares = np.linspace(0, 1, POINTS_ON_AN_ARC)
    pieces = [
        shape if len(shape) == 1 else np.array([along_arc(shape, share) for share in shares])
        for shape in arcs(outline)
    ]
    metal = shapely.make_valid(shapely.Polygon(np.concatenate(pieces)), method="structure")
    middle = (outline[0].y + outline[-1].y) / 2
    for corner in outline:
        if groove := corner.grinding:
            y = corner.y + np.sign(corner.y - middle) * (groove.radius - groove.depth)
            metal = metal.difference(shapely.Point(corner.x, y).buffer(groove.radius, quad_segs=24))
    return metal


def _round_attachment(joint: AttachedJoint) -> list[Floats]:
    """The weld's toe and the attachment's face, and the mitres between them."""
    along, across = joint.top(), joint.across()

    def rectangle(corner: int) -> Floats:
        near, far, z = along[corner].x, along[-1 - corner].x, across[corner].x
        return np.array([(near, z), (far, z), (far, -z), (near, -z), (near, z)])

    toe, face = rectangle(0), rectangle(1)
    return [toe, face, *np.stack([toe, face], axis=1)[:4]]


class _Tracer:
    """Stands in for `gmsh.model.occ`, and keeps the straight lines that are added to it."""

    def __init__(self) -> None:
        self.lines: list[Floats] = []

    def addPoint(self, x: float, y: float, z: float) -> tuple[float, float]:
        return x, y

    def addLine(self, start: tuple[float, float], end: tuple[float, float]) -> int:
        self.lines.append(np.array([start, end]))
        return len(self.lines)


def _scanned_metal(joint: Scan) -> Any:
    surface = joint.surface
    if isinstance(surface, Bead):
        profiles = surface.profiles.array()
        middle = surface.model_copy(update={"profiles": Packed.of(profiles[[len(profiles) // 2]])})
        return _cut_by_gmsh(joint.model_copy(update={"surface": middle})).metal
    import trimesh

    mesh = trimesh.Trimesh(surface.vertices.array(), surface.faces.array(), process=False)
    off_the_vertices = (0, 0, 1e-3 * joint.depth)
    segments = trimesh.intersections.mesh_plane(mesh, (0, 0, 1), off_the_vertices)
    return _enclosed(list(segments[..., :2]))


@leaving_others_alone
def _cut_by_gmsh(joint: Joint) -> Section:
    with session() as gmsh:
        occ = gmsh.model.occ
        if joint.prismatic:
            faces, unfused = joint.section(occ), joint.unfused_faces(occ, 2)
        else:
            faces = _sliced(occ, joint.solid(occ), joint.depth)
            unfused = _sliced(occ, joint.unfused_faces(occ, 3), joint.depth)
        occ.synchronize()
        boundary = [_traced(gmsh, tag) for _, tag in gmsh.model.getBoundary(faces, oriented=False)]
        lines = [_traced(gmsh, tag)[[0, -1]] for dim, tag in unfused if dim == 1]
        return Section(_enclosed(boundary), lines)


def _traced(gmsh: Any, curve: int) -> Floats:
    """(n, 2). It ends at its vertices, which a curve misses where a gap was closed."""
    points = points_on_curve(gmsh, curve, np.linspace(0, 1, POINTS_ON_A_CURVE))
    for vertex in gmsh.model.getBoundary([(1, curve)], oriented=False):
        place = gmsh.model.getValue(*vertex, [])
        points[min((0, -1), key=lambda end: np.linalg.norm(points[end] - place))] = place
    return points[:, :2]


def _sliced(occ: Any, entities: list[tuple[int, int]], depth: float) -> list[tuple[int, int]]:
    """Just beside z = 0, as a symmetric solid ends there."""
    if not entities:
        return []
    boxes = np.array([occ.getBoundingBox(*entity) for entity in entities])
    low, high = boxes[:, :2].min(axis=0) - depth, boxes[:, 3:5].max(axis=0) + depth
    plane = occ.addRectangle(*low, 1e-3 * depth, *(high - low))
    cut: list[tuple[int, int]] = occ.intersect(entities, [(2, plane)])[0]
    return cut


def _enclosed(lines: list[Floats]) -> Any:
    joined = shapely.union_all([shapely.LineString(line) for line in lines], grid_size=GRID)
    return shapely.build_area(joined).simplify(10 * GRID)
