"""The dimensions of what stands on a joint's plate. Each kind of joint has one function here."""

import itertools
from functools import singledispatch

import numpy as np
import shapely

from fem.joints.attached import AttachedJoint
from fem.joints.bead import Bead
from fem.joints.butt import Butt
from fem.joints.girth_weld import GirthWeld
from fem.joints.joint import Joint
from fem.joints.profile import Profile
from fem.joints.scan import Scan
from fem.joints.weld import Weld
from fem.values import Floats
from weldlife.report.sketches.labels import Labels
from weldlife.report.sketches.paper import GREEN, ORANGE
from weldlife.report.sketches.shapes import Section
from weldlife.report.sketches.view import DOWN, LEFT, RIGHT, UP, Point, View

SMALLEST_WELD = 19.0  # points; a smaller one is drawn again, enlarged
MOST_NAMED_CORNERS = 12


@singledispatch
def dimension_weld(joint: Joint, view: View, section: Section, labels: Labels) -> list[View]:
    """Add them to the section's view, and return any further views that they need.

    This is for a joint of which only the shape is known, so it gives sizes that it measures.
    """
    far, near = section.reach()
    top = section.metal.bounds[3]
    if isinstance(weld := getattr(joint, "weld", None), Weld):
        _toe(view, weld, "weld", labels, (0, 0), RIGHT, UP, reach=(near - far) / 4)
    if top > 0.01 * joint.depth and not labels.are_keys:
        corners = shapely.get_coordinates(section.metal)
        crest = corners[corners[:, 1] > top - 1e-6 * joint.depth]
        view.dimension((far, 0), (crest[:, 0].min(), top), LEFT, f"{top:.4g}")
    return []


@dimension_weld.register
def _attachment(joint: AttachedJoint, view: View, section: Section, labels: Labels) -> list[View]:
    block, weld = joint.block(), joint.weld
    near, far = -weld.leg, -weld.leg - block.length
    _shade_fillets(view, joint, section.metal)
    along = "length" if "attachment.length" in labels.dimensions else "thickness"
    length = labels.of(f"attachment.{along}", block.length)
    view.dimension((far, block.height), (near, block.height), UP, length)
    details = []
    view.keep_clear((far, block.height), LEFT)
    if weld.leg * view.scale >= SMALLEST_WELD:
        _fillet(view, joint, section, labels, (far - weld.leg, 0), LEFT)
    else:
        details.append(_enlarged_fillet(joint, section, labels))
    height = labels.of(f"attachment.{block.height_key}", block.height)
    view.dimension((far - weld.leg, 0), (far, block.height), LEFT, height)
    return details


def _shade_fillets(view: View, joint: AttachedJoint, metal: shapely.Geometry) -> None:
    weld, block = joint.weld, joint.block()
    left, bottom, right, top = metal.bounds
    plate = shapely.box(left, -joint.depth, right, 0)
    attachment = shapely.box(-weld.leg - block.length, bottom, -weld.leg, top)
    welds = shapely.box(-2 * weld.leg - block.length, bottom, 0, top).intersection(metal)
    view.draw(welds.difference(plate).difference(attachment), "weld")


def _fillet(
    view: View, joint: AttachedJoint, section: Section, labels: Labels, toe: Point, plate: Floats
) -> None:
    """The leg and the root of the assessed weld, and the angle and the finish at this toe."""
    weld = joint.weld
    view.dimension((-weld.leg, weld.height), (0, 0), UP, labels.of("weld.leg", weld.leg))
    _toe(view, weld, "weld", labels, toe, plate, UP, reach=0.55 * weld.leg)
    if section.unfused:
        _root(view, section.unfused[0], (-weld.leg, 0), weld.penetration, labels)


def _enlarged_fillet(joint: AttachedJoint, section: Section, labels: Labels) -> View:
    weld = joint.weld
    size = max(weld.leg, weld.height)
    behind = weld.leg + (weld.penetration or 0) + 0.6 * size
    window = shapely.box(-behind, -0.7 * size, 0.8 * size + weld.toe_reach, 1.5 * size)
    view = View("The toe, enlarged", 44 / size)
    view.part(section.metal, window)
    _shade_fillets(view, joint, section.metal.intersection(window))
    for line in section.unfused:
        view.draw(shapely.LineString(line).intersection(window), "unfused")
    view.dot(joint.crack_site)
    _fillet(view, joint, section, labels, (0, 0), RIGHT)
    return view


def _root(view: View, face: Floats, start: Point, fused: float | None, labels: Labels) -> None:
    """An unfused face, whose first end lies `fused` from `start`."""
    along = (face[1] - face[0]) / np.linalg.norm(face[1] - face[0])
    aside = DOWN if along[0] else RIGHT
    if fused:
        view.dimension_within(start, face[0], aside, labels.of("weld.penetration", fused))
    a_little_way = min(float(np.linalg.norm(face[1] - face[0])) / 2, 12 / view.scale)
    view.label(face[0] + a_little_way * along, (1, -1.5), "unfused", ORANGE)


@dimension_weld.register
def _butt(joint: Butt, view: View, section: Section, labels: Labels) -> list[View]:
    _shade_beads(view, joint, section)
    _bead(view, joint.weld, "weld", labels, (0, 0), UP)
    if section.unfused:
        start = (-joint.weld.width / 2, 0)
        view.line([(start[0] - 4 / view.scale, 0), (start[0] + 4 / view.scale, 0)], "thin")
        _root(view, section.unfused[0], start, joint.weld.penetration, labels)
    return []


@dimension_weld.register
def _girth_weld(joint: GirthWeld, view: View, section: Section, labels: Labels) -> list[View]:
    _shade_beads(view, joint, section)
    beads = {"weld": joint.weld, "root": joint.root}
    upper, lower = ("root", "weld") if joint.is_inside else ("weld", "root")
    if bead := beads[upper]:
        _bead(view, bead, upper, labels, (0, 0), UP)
    if bead := beads[lower]:
        toe = (joint.bottom()[-1].x, -joint.depth)
        _bead(view, bead, lower, labels, toe, DOWN)
        if labels.are_keys:
            view.dot(toe)
            view.label(toe, (1, -1), f"site: {'toe' if joint.is_inside else 'inside'}", GREEN)
    return []


def _shade_beads(view: View, joint: Joint, section: Section) -> None:
    left, _, right, _ = section.metal.bounds
    wall = shapely.box(left, -joint.depth, right, 0).buffer(1e-3 * joint.depth)
    view.draw(section.metal.difference(wall), "weld")


def _bead(view: View, bead: Bead, key: str, labels: Labels, toe: Point, up: Floats) -> None:
    """From its toe towards −x, on the surface that faces `up`."""
    far = np.subtract(toe, (bead.width, 0))
    room = bead.rise * view.scale + 8
    view.dimension(far, toe, up, labels.of(f"{key}.width", bead.width), room)
    _toe(view, bead, key, labels, far, LEFT, up, 0.3 * bead.width)
    if bead.height:
        crest = far + bead.height * (up + RIGHT / bead.slope)
        view.dimension(far, crest, LEFT, labels.of(f"{key}.height", bead.height))


def _toe(
    view: View,
    weld: Weld,
    key: str,
    labels: Labels,
    toe: Point,
    plate: Floats,
    up: Floats,
    reach: float,
) -> None:
    """The angle and the finish of a toe, from which the bare plate runs towards `plate`."""
    away = plate + 0.6 * up
    if weld.toe_radius:
        view.label(toe, away, labels.of(f"{key}.toe_radius", form="R {}"))
    if weld.grinding:
        view.label(toe - weld.grinding.depth * up, away, _groove(f"{key}.grinding", labels))
    under_weld = 180 if plate[0] > 0 else 0
    flank = under_weld - plate[0] * up[1] * weld.angle
    view.angle(toe, under_weld, flank, reach, labels.of(f"{key}.angle", weld.angle, "{}°"))


def _groove(key: str, labels: Labels) -> str:
    radius, depth = labels.of(f"{key}.radius"), labels.of(f"{key}.depth")
    return labels.either(key, f"ground R {radius}, {depth} deep")


@dimension_weld.register
def _profile(joint: Profile, view: View, section: Section, labels: Labels) -> list[View]:
    if joint.toe_radius:
        view.label(joint.crack_site, (0.3, 1), labels.of("toe_radius", form="R {}"))
    if joint.grinding:
        view.label(joint.crack_site, (0.3, 1), _groove("grinding", labels))
    if len(joint.points) > MOST_NAMED_CORNERS:
        return dimension_weld.dispatch(Joint)(joint, view, section, labels)
    corners = placed_corners(joint)
    for corner in corners:
        view.dot(corner, "tip", radius=1.6)
    for corner, (x, y) in zip(corners, joint.points, strict=True):
        view.caption(corner, UP if corner[1] > -joint.depth / 2 else DOWN, f"[{x:g}, {y:g}]")
    return []


def placed_corners(joint: Profile) -> Floats:
    """Its `points` in the joints' frame, into which they are moved and may be turned over."""
    outline = shapely.LinearRing([(corner.x, corner.y) for corner in joint.outline()])
    level = min((c.y for c in joint.outline() if c.x == 0), key=lambda y: abs(y - joint.mouth))
    from_toe = np.subtract(joint.points, joint.toe)
    ways = [from_toe * signs + (0, level) for signs in itertools.product((1, -1), repeat=2)]
    return min(ways, key=lambda way: shapely.distance(outline, shapely.points(way)).sum().round(6))


@dimension_weld.register
def _scan(joint: Scan, view: View, section: Section, labels: Labels) -> list[View]:
    _, angle, _ = joint.survey.percentiles("angle")
    _, radius, _ = joint.survey.percentiles("radius")
    view.angle((0, joint.mouth), 180, 180 - angle, joint.depth / 3, f"{angle:.0f}° (median)")
    if not joint.survey.is_sharp:
        view.label((0, joint.mouth), (1, 0.4), f"R {radius:.2g} (median)")
    return []
