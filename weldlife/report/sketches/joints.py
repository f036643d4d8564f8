"""The sketch of a joint: its section, its plan or its ring, and what else it has to show."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from matplotlib.figure import Figure

from fem.joints.attached import AttachedJoint
from fem.joints.joint import Joint
from fem.joints.misalignment import MisalignedJoint
from fem.joints.pipe import PipeJoint
from fem.joints.profile import Profile
from weldlife.report.sketches.flaws import SketchedFlaw, crack_plane, draw_edge_on
from weldlife.report.sketches.labels import Labelling, Labels
from weldlife.report.sketches.loads import Loads, load_end
from weldlife.report.sketches.misalignment import misalignment_view
from weldlife.report.sketches.paper import BLUE, GREEN, GREY, Paper, sheet
from weldlife.report.sketches.shapes import Section, plan_lines, section_of
from weldlife.report.sketches.view import DOWN, LEFT, RIGHT, UP, View, scale_to_fit
from weldlife.report.sketches.welds import dimension_weld, placed_corners

# The most that the metal takes up in each view, in points.
SECTION_SIZE, PLAN_SIZE, RING_SIZE = (240, 195), (240, 100), 100


def joint_sketch(
    joint: Joint,
    *,
    labels: Labelling = "values",
    loads: Loads = ("tension",),
    held: bool = False,
    flaws: Sequence[SketchedFlaw] = (),
    varied: Mapping[str, tuple[float, float]] | None = None,
    marks_site: bool = True,
) -> Figure:
    """`varied` has the least and greatest value of each dimension that a table ranges over.

    Turn `marks_site` off where the cracks are not those of the joint's own toe or surface.
    """
    # Numbered keys are the coordinates of points, which the outline itself shows.
    named = {key: value for key, value in joint.dimensions().items() if not key[-1].isdigit()}
    texts = Labels(labels, named, varied or {})
    return sheet(joint_views(joint, texts, loads, held, flaws, marks_site), texts.notes())


def joint_views(
    joint: Joint,
    labels: Labels,
    loads: Loads,
    held: bool,
    flaws: Sequence[SketchedFlaw],
    marks_site: bool = True,
) -> list[Paper]:
    section = section_of(joint)
    left, right = _shown_length(joint, section)
    _, bottom, _, top = section.metal.bounds
    window = shapely.box(left, bottom - 1, right, top + 1)
    width, height = SECTION_SIZE
    scale = scale_to_fit(window, width, height if joint.has_toe else height / 3)
    view = View(_section_title(joint), scale)
    view.part(section.metal, window)
    for line in section.unfused:
        view.line(line, "unfused")
    draw_edge_on(view, joint, flaws)
    for x, way in ((left, LEFT), (right, RIGHT)):
        load_end(view, np.array([x, np.mean(section.span_at(x))]), way, loads)
    if held:
        _hold(view, joint, section, left, right)
    _dimension_plate(view, joint, section, labels, right)
    marks_site = marks_site and not any(flaw.is_buried and not flaw.is_at_site for flaw in flaws)
    if marks_site:
        view.dot(joint.crack_site)
        view.label(joint.crack_site, (1, 0.9), _site_name(joint, labels), GREEN)
    details = dimension_weld(joint, view, section, labels)

    views: list[Paper] = [view, *details]
    if isinstance(joint, PipeJoint):
        _name_surfaces(view, joint, left, right)
        views.append(_ring(joint, labels, loads))
    else:
        views.append(_plan(joint, labels, left, right, marks_site))
    if flaws:
        views.append(crack_plane(joint, flaws, labels))
    given = joint.misalignment if isinstance(joint, MisalignedJoint) else None
    if given and (given.offset or given.angle):
        views.append(misalignment_view(given, labels))
    return views


def _shown_length(joint: Joint, section: Section) -> tuple[float, float]:
    """The x at which the long plain ends are broken off."""
    far, near = section.reach()
    _, bottom, _, top = section.metal.bounds
    of_plate = (0.4 if joint.toe_is_on_edge else 1.3) * joint.depth
    plain = max(of_plate, 0.2 * (near - far), 0.3 * (top - bottom))
    left, right = far - plain, near + plain
    if isinstance(joint, Profile):
        x = placed_corners(joint)[:, 0]
        left, right = x.min() - 0.3 * joint.depth, x.max() + 0.3 * joint.depth
    first, _, last, _ = section.metal.bounds
    inset = 1e-3 * (last - first)
    return max(left, first + inset), min(right, last - inset)


def _section_title(joint: Joint) -> str:
    if isinstance(joint, PipeJoint):
        return "Section of the wall"
    return "In the plate's plane" if joint.toe_is_on_edge else "Section along the load"


def _site_name(joint: Joint, labels: Labels) -> str:
    if len(joint.site_names) > 1 and labels.are_keys:
        return f"site: {joint.site_name}"
    return "assessed toe" if joint.has_toe else "cracks start here"


def _hold(view: View, joint: Joint, section: Section, left: float, right: float) -> None:
    """Supports under the plate, wherever its underside is bare."""
    places = np.linspace(left, right, 11)[1:-1]
    bare = [x for x in places if abs(section.span_at(x)[0] + joint.depth) < 1e-6 * joint.depth]
    for x in bare:
        view.support((x, -joint.depth))
    if bare:
        view.caption((bare[0], -joint.depth - 7 / view.scale), DOWN, "held")


def _dimension_plate(
    view: View, joint: Joint, section: Section, labels: Labels, right: float
) -> None:
    x = max(right - 12 / view.scale, (right + section.reach()[1]) / 2)
    bottom, top = section.span_at(x)
    text = labels.of("width" if joint.toe_is_on_edge else "thickness", top - bottom)
    view.dimension_within((x, top), (x, bottom), LEFT, text)


def _plan(joint: Joint, labels: Labels, left: float, right: float, marks_site: bool) -> View:
    low, high = joint.side_positions
    first, last = sorted(end.point[0] for end in joint.ends())
    # A wide plate is shown for more of its length, so that it is no mere strip.
    more = max(0.0, 0.7 * (high - low) - (right - left)) / 2
    left, right = max(left - more, first + 1e-3), min(right + more, last - 1e-3)
    plate, window = shapely.box(first, low, last, high), shapely.box(left, low - 1, right, high + 1)
    view = View("On the edge" if joint.toe_is_on_edge else "Plan", scale_to_fit(window, *PLAN_SIZE))
    view.part(plate, window)
    for line in plan_lines(joint):
        view.draw(shapely.clip_by_rect(shapely.LineString(line), left, -1e9, right, 1e9), "edge")
    if marks_site:
        toe = joint.toe_line()[:, [0, 2]]
        view.line(np.vstack([toe[::-1] * (1, -1), toe]) if joint.symmetric else toe, "site")
    if isinstance(joint, AttachedJoint) and not joint.prismatic:
        _dimension_breadth(view, joint, labels)
    text = labels.of("thickness" if joint.toe_is_on_edge else "width", high - low)
    view.dimension((right, low), (right, high), RIGHT, text)
    return view


def _dimension_breadth(view: View, joint: AttachedJoint, labels: Labels) -> None:
    block = joint.block()
    key = "attachment.width" if "attachment.width" in labels.dimensions else "attachment.thickness"
    x, half = -joint.weld.leg - 0.12 * block.length, block.breadth / 2
    view.dimension_within((x, half), (x, -half), LEFT, labels.of(key, block.breadth))


def _name_surfaces(view: View, joint: PipeJoint, left: float, right: float) -> None:
    upper, lower = ("bore", "outside") if joint.is_inside else ("outside", "bore")
    x = left + 18 / view.scale
    view.caption((x, 0), UP, upper, GREY)
    view.caption((x, -joint.depth), DOWN, lower, GREY)


def _ring(joint: PipeJoint, labels: Labels, loads: Loads) -> View:
    outer, inner = joint.outer_radius, joint.outer_radius - joint.thickness
    view = View("Along the pipe", RING_SIZE / joint.outer_diameter)
    discs = [shapely.Point(0, 0).buffer(radius, quad_segs=18) for radius in (outer, inner)]
    view.part(discs[0].difference(discs[1]))
    crown = (0, inner if joint.is_inside else outer)
    view.dot(crown)
    if "global_bending" in loads:
        view.line([(-1.1 * outer, 0), (1.1 * outer, 0)], "centre")
        view.caption((0, 0), UP, labels.either("global_bending", "global bending"), BLUE)
        view.caption((0, 0), DOWN, "about this axis", BLUE)
    diameter = labels.of("outer_diameter", form="Ø {}")
    view.dimension((-outer, 0), (outer, 0), DOWN, diameter)
    view.label(crown, (1, 1), "crown", GREEN)
    return view
