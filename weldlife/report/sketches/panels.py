"""The sketch of a plate with a through crack, and of the patches that bridge it."""

from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.figure import Figure

from life.intensity.panels import Panel
from life.repair.patches import Patch
from weldlife.report.sketches.labels import Labelling, Labels
from weldlife.report.sketches.loads import Loads, load_end
from weldlife.report.sketches.paper import sheet
from weldlife.report.sketches.view import DOWN, LEFT, RIGHT, UP, View, scale_to_fit

THINNEST_LAYER = 5.0  # points


def panel_sketch(
    plate: Panel,
    crack: float,
    patches: Sequence[Patch] = (),
    *,
    labels: Labelling = "values",
    loads: Loads = ("tension",),
) -> Figure:
    """`crack` is a: half of a centre crack's length. The first patch is the one dimensioned."""
    sizes = {"plate.width": plate.width, "plate.thickness": plate.thickness, "crack": crack}
    sizes |= {"plate.length": plate.length or 0.0}
    for patch in patches[:1]:
        keys = ("width", "thickness", "length", "hole")
        sizes |= {f"patches.{key}": getattr(patch, key) for key in keys}
    texts = Labels(labels, sizes)
    length = max([plate.length or 1.5 * plate.width, *(patch.length for patch in patches)])
    plan = _plan(plate, crack, patches, length, texts)
    views = [plan, _side(plate, patches, length, plan.scale, texts, loads)]
    return sheet(views, texts.notes())


def _plan(
    plate: Panel, crack: float, patches: Sequence[Patch], length: float, labels: Labels
) -> View:
    """The load runs along x, and the crack along y."""
    end, edge = (plate.length or length) / 2, plate.width / 2
    window = shapely.box(-length / 2, -edge, length / 2, edge)
    view = View("Plan", scale_to_fit(window, 270, 150))
    if plate.length:
        view.part(shapely.box(-end, -edge, end, edge))
    else:
        view.part(
            shapely.box(-length, -edge, length, edge), shapely.box(-end, -2 * edge, end, 2 * edge)
        )
    start = 0.0 if plate.tips == 2 else -edge
    middle = start if plate.tips == 2 else start + max((p.width for p in patches), default=0) / 2
    for patch in patches:
        across = middle - patch.width / 2, middle + patch.width / 2
        strip = shapely.box(-patch.length / 2, across[0], patch.length / 2, across[1])
        view.draw(strip, "weld")
        view.draw(strip.boundary, "edge")
    view.line([(0, start - (plate.tips - 1) * crack), (0, start + crack)], "crack")

    x = 12 / view.scale
    for y in (start, start + crack):
        view.line([(2 / view.scale, y), (x + 3 / view.scale, y)], "thin")
    view.dimension_within((x, start), (x, start + crack), RIGHT, labels.of("crack", form="a = {}"))
    view.dimension((-end, -edge), (-end, edge), LEFT, labels.of("plate.width"))
    for patch in patches[:1]:
        x, (low, high) = -0.3 * patch.length, middle + patch.width * np.array([-0.5, 0.5])
        view.dimension_within((x, low), (x, high), LEFT, labels.of("patches.width"))
        corners = [(side * patch.length / 2, high) for side in (-1, 1)]
        view.dimension(corners[0], corners[1], UP, labels.of("patches.length"))
    if plate.length:
        view.dimension((-end, -edge), (end, -edge), DOWN, labels.of("plate.length"))
    return view


def _side(
    plate: Panel,
    patches: Sequence[Patch],
    length: float,
    scale: float,
    labels: Labels,
    loads: Loads,
) -> View:
    """Thin layers are drawn thicker, all by one factor."""
    thinnest = min([plate.thickness, *(patch.thickness for patch in patches)])
    stretch = max(1.0, THINNEST_LAYER / (scale * thinnest))
    view = View("From the side" + ", thicknesses enlarged" * (stretch > 1), scale)
    end, underside = (plate.length or length) / 2, -stretch * plate.thickness
    view.part(shapely.box(-end, underside, end, 0))
    view.line([(0, underside), (0, 0)], "crack")
    level = 0.0
    for patch in patches:
        layer = shapely.box(
            -patch.length / 2, level, patch.length / 2, level + stretch * patch.thickness
        )
        view.draw(layer, "weld")
        view.draw(layer.boundary, "edge")
        level += stretch * patch.thickness
    for way in (LEFT, RIGHT):
        load_end(view, np.array([way[0] * length / 2, underside / 2]), way, loads)
    x = 0.85 * end
    view.dimension_within((x, 0), (x, underside), DOWN + LEFT, labels.of("plate.thickness"))
    for patch in patches[:1]:
        x, top = -0.4 * patch.length, stretch * patch.thickness
        view.dimension_within((x, 0), (x, top), UP + LEFT, labels.of("patches.thickness"))
    return view
