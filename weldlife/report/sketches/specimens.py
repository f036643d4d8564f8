"""The sketch of a fracture specimen, with the weld that its crack runs along."""

from collections.abc import Sequence

import shapely
from matplotlib.figure import Figure

from fem.plastic.specimens import CompactTension, SingleEdgeBend
from weldlife.report.sketches.labels import Labelling, Labels
from weldlife.report.sketches.paper import sheet
from weldlife.report.sketches.view import DOWN, LEFT, RIGHT, UP, View, scale_to_fit

Specimen = CompactTension | SingleEdgeBend


def specimen_sketch(
    specimen: Specimen,
    a_over_w: Sequence[float],
    *,
    weld_widths: Sequence[float] = (),
    haz_width: float = 0.0,
    labels: Labelling = "values",
) -> Figure:
    """Of several crack depths and weld widths, the least is drawn and their range is written."""
    lists = {"a_over_w": a_over_w, "weld_width": weld_widths}
    sizes = {f"specimen.{key}": getattr(specimen, key) for key in ("width", "thickness")}
    sizes |= {key: min(values) for key, values in lists.items() if values}
    sizes |= {"haz_width": haz_width if weld_widths else 0.0}
    sizes |= {"specimen.side_grooves": specimen.side_grooves}
    varied = {key: (min(own), max(own)) for key, own in lists.items() if len(set(own)) > 1}
    texts = Labels(labels, sizes, varied)
    face = _compact if isinstance(specimen, CompactTension) else _bend
    return sheet([face(specimen, texts), _ligament(specimen, texts)], texts.notes())


def _compact(specimen: Specimen, labels: Labels) -> View:
    """The crack runs along x from the front face, and the load line is x = 0."""
    (front, *_, back), (*_, top) = specimen.lines()
    metal = shapely.box(front, -top, back, top)
    view = View(f"{specimen.label}, as modelled", scale_to_fit(metal, 170, 170))
    view.part(metal)
    weld, zone = _half_widths(labels)
    view.draw(shapely.box(front, -zone, back, zone).intersection(metal), "zone")
    view.draw(shapely.box(front, -weld, back, weld).intersection(metal), "weld")
    crack = labels.dimensions["a_over_w"] * specimen.width
    view.line([(front, 0), (crack, 0)], "crack")
    view.line([(0, -top), (0, top)], "centre")
    view.force((0, top), UP, "load")
    view.force((0, -top), DOWN)
    level = -(min(zone, 0.5 * top) + top) / 2
    view.line([(crack, 0), (crack, level - 3 / view.scale)], "thin")
    view.dimension_within((0, level), (crack, level), DOWN, _depth(labels))
    view.dimension((0, -top), (back, -top), DOWN, labels.of("specimen.width", form="W = {}"))
    if 0 < weld < top:
        view.dimension((back, -weld), (back, weld), RIGHT, labels.of("weld_width", form="weld {}"))
    if weld < zone < top:
        view.dimension((front, weld), (front, zone), LEFT, labels.of("haz_width", form="HAZ {}"))
    return view


def _bend(specimen: Specimen, labels: Labels) -> View:
    """Turned so that the crack rises from the lower face, as it lies in a test."""
    (_, top), (*_, support) = specimen.lines()
    metal = shapely.box(-support, 0, support, top)
    view = View(f"{specimen.label}, as modelled", scale_to_fit(metal, 260, 170))
    view.part(metal)
    weld, zone = _half_widths(labels)
    view.draw(shapely.box(-zone, 0, zone, top).intersection(metal), "zone")
    view.draw(shapely.box(-weld, 0, weld, top).intersection(metal), "weld")
    crack = labels.dimensions["a_over_w"] * specimen.width
    view.line([(0, 0), (0, crack)], "crack")
    view.force((0, top), UP, "load", pushes=True)
    for x in (-support, support):
        view.support((x, 0))
    x = -(min(zone, 0.5 * support) + 0.2 * top)
    view.line([(0, crack), (x - 3 / view.scale, crack)], "thin")
    view.dimension_within((x, 0), (x, crack), LEFT, _depth(labels))
    view.dimension((support, 0), (support, top), RIGHT, labels.of("specimen.width", form="W = {}"))
    if 0 < weld < support:
        view.dimension((-weld, 0), (weld, 0), DOWN, labels.of("weld_width", form="weld {}"))
    if weld < zone < support:
        view.dimension((weld, top), (zone, top), UP, labels.of("haz_width", form="HAZ {}"))
    feet = -8 / view.scale
    view.dimension((-support, feet), (support, feet), DOWN, f"{2 * support / top:g} W")
    return view


def _ligament(specimen: Specimen, labels: Labels) -> View:
    """The crack's plane, which side grooves narrow."""
    half, net, width = specimen.thickness / 2, specimen.net_thickness / 2, specimen.width
    whole = shapely.box(-half, 0, half, width)
    view = View("The crack's plane", scale_to_fit(whole, 80, 80))
    view.draw(whole.boundary, "thin")
    view.part(shapely.box(-net, 0, net, width))
    view.draw(shapely.box(-net, 0, net, labels.dimensions["a_over_w"] * width), "flaw")
    view.dimension(
        (-half, width), (half, width), UP, labels.of("specimen.thickness", form="B = {}")
    )
    if specimen.side_grooves:
        text = labels.of("specimen.side_grooves", form="grooves {} B")
        view.label(((half + net) / 2, 0.7 * width), (1, 0.5), text)
    return view


def _half_widths(labels: Labels) -> tuple[float, float]:
    """From the crack to the weld's edge, and to the HAZ's."""
    weld = labels.dimensions.get("weld_width", 0.0) / 2
    return weld, weld + labels.dimensions["haz_width"]


def _depth(labels: Labels) -> str:
    return labels.of("a_over_w", form="{} W")
