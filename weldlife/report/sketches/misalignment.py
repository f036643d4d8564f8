"""A diagram of a joint's misalignment, which its solid does not have."""

import math

import numpy as np
import shapely

from fem.joints.misalignment import Misalignment
from weldlife.report.sketches.labels import Labels
from weldlife.report.sketches.view import DOWN, LEFT, RIGHT, UP, View

# It is not to scale, so these are points and degrees on paper.
HALF_SPAN, THICKNESS, OFFSET, ANGLE = 75.0, 9.0, 5.0, 14.0


def misalignment_view(given: Misalignment, labels: Labels) -> View:
    view = View("Misalignment, exaggerated", scale=1.0)
    slope = ANGLE / 2 if given.angle else 0.0
    drop = HALF_SPAN * math.tan(math.radians(slope))
    middles = {-1: np.array([0.0, OFFSET if given.offset else 0.0]), 1: np.zeros(2)}
    ends = {
        side: middle + side * HALF_SPAN * RIGHT + drop * DOWN for side, middle in middles.items()
    }
    half = THICKNESS / 2 * UP
    for side, end in ends.items():
        middle = middles[side]
        view.part(shapely.Polygon([middle + half, end + half, end - half, middle - half]))
        view.line([middle, end], "centre")
        if given.span and given.ends == "fixed":
            view.line([end + 2.2 * half, end - 2.2 * half], "edge")
        elif given.span:
            view.support(end - half)
    if given.span:
        feet = [end - 2.6 * half for end in ends.values()]
        view.dimension(feet[0], feet[1], DOWN, labels.of("misalignment.span"))
        view.caption(ends[1] + 4 * RIGHT, RIGHT, labels.either("misalignment.ends", given.ends))
    if given.offset:
        offset = labels.of("misalignment.offset")
        view.dimension_within(middles[-1] + half, middles[1] + half, UP + LEFT, offset)
    if given.angle:
        apex = middles[1] + half
        view.line([apex, apex + 0.9 * np.array([HALF_SPAN, drop])], "thin")
        angle = labels.of("misalignment.angle", form="{}°")
        view.angle(apex, -slope, slope, HALF_SPAN, angle)
    return view
