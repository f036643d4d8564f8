"""A result against a sweep's first key, with a curve for the second and a panel for the third.

Curves differ in marker and dashes as well as in colour, so the plots can be printed in grey.
"""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import AutoLocator, FixedLocator, NullLocator
from matplotlib.transforms import offset_copy

from fitting.values import Floats
from weldlife.report.blocks import Picture
from weldlife.report.figures import legend_label, picture
from weldlife.report.numbers import number_text
from weldlife.report.words import capitalised
from weldlife.stages.sweeps.doubts import shown
from weldlife.stages.sweeps.entry import Setting
from weldlife.stages.sweeps.labels import Label

MOST_CURVES, MOST_PANELS, MOST_FIGURES, PANELS_IN_A_ROW = 8, 9, 4, 3
MOST_MARKERS, MOST_OWN_TICKS = 15, 8
MARKERS = "osD^vPX*"
DASHES: Sequence[Any] = ("-", (0, (5, 2)), (0, (5, 1.5, 1, 1.5)), (0, (1, 1.2)))
WIDE_SPAN = 20  # of greatest over least, from which an axis is logarithmic
DECADE_TICKS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)
# As shares of a panel's height: where a value that the axis cannot show is marked, its arrow's
# tip, and the room that is left for them.
ENDLESS_AT, ZERO_AT, ROOM_FOR_ARROWS = (0.89, 0.995), (0.11, 0.005), 0.3
# Inches. One panel fits the text of an A4 page at its own size.
ONE_PANEL, SMALL_PANEL, LEGEND_WIDTH = (4.6, 3.6), (2.6, 2.5), 1.4


class Dimension(NamedTuple):
    """Of a sweep's results: an axis, or a column that tells the rows of a table apart."""

    labels: tuple[Label, ...]
    values: Sequence[Sequence[Setting]]
    """At each step, one for each label."""
    is_log: bool = False

    def amounts(self, step: int) -> str:
        pairs = zip(self.labels, self.values[step], strict=True)
        return ", ".join(label.amount(value) for label, value in pairs)

    def named(self, step: int) -> str:
        pairs = zip(self.labels, self.values[step], strict=True)
        return ", ".join(label.stated(value) for label, value in pairs)

    def steps(self, most: int) -> list[int]:
        """All, or this many that are spread evenly."""
        count = len(self.values)
        return [round(step) for step in np.linspace(0, count - 1, min(count, most))]


_NONE = Dimension((), [()])


class Plot(NamedTuple):
    name: str
    result: Label
    dimensions: Sequence[Dimension]
    """The first is the horizontal axis."""
    values: Mapping[tuple[int, ...], float]
    """By the steps along each dimension. A point that has no result is missing."""
    note: str = ""
    """For the caption."""

    def pictures(self) -> Iterator[Picture]:
        """One, or with more than three dimensions one for each of a few values of the others."""
        others = self.dimensions[3:]
        choices = list(itertools.product(*(range(len(each.values)) for each in others)))
        for choice in choices[:MOST_FIGURES]:
            held = [each.named(step) for each, step in zip(others, choice, strict=True)]
            caption = self._caption(held, is_thinned=len(choices) > MOST_FIGURES)
            name = "-".join([self.name, *(str(step + 1) for step in choice)])
            yield picture(self._figure(choice), caption, name=name)

    @property
    def _is_log(self) -> bool:
        finite = [value for value in self.values.values() if math.isfinite(value)]
        if self.result.unit == "cycles":
            return any(value > 0 for value in finite)
        return _is_wide(finite)

    def _figure(self, choice: tuple[int, ...]) -> Figure:
        across, curves, by_panel = [*self.dimensions, _NONE, _NONE][:3]
        figure, panels = _small_multiples(len(by_panel.steps(MOST_PANELS)), curves is not _NONE)
        positions = _positions(across)
        handles: dict[int, Line2D] = {}
        for panel, panel_step in zip(panels, by_panel.steps(MOST_PANELS), strict=True):
            curve_steps = curves.steps(MOST_CURVES)
            for order, curve_step in enumerate(curve_steps):
                rest = (curve_step, panel_step, *choice)[: len(self.dimensions) - 1]
                heights = [self.values.get((step, *rest), np.nan) for step in range(len(positions))]
                style = _style(order, len(curve_steps), across)
                aside = style["markersize"] * (order - (len(curve_steps) - 1) / 2)
                line = self._curve(panel, positions, np.array(heights), style, aside)
                if not np.isnan(heights).all():
                    handles[curve_step] = line
            panel.set_title(capitalised(by_panel.named(panel_step)), fontsize="medium")
        _scale(panels[0], across, self._is_log)
        for panel in panels:
            panel.set_xlabel(str(across.labels[0]))
            if panel.get_subplotspec().is_first_col():
                panel.set_ylabel(str(self.result))
        if curves is not _NONE:
            handles = dict(sorted(handles.items()))
            texts = [legend_label(curves.amounts(step)) for step in handles]
            title = ",\n".join(label.words for label in curves.labels)
            keys: dict[str, Any] = {"loc": "outside right center", "frameon": False}
            figure.legend(list(handles.values()), texts, title=title, handlelength=3.2, **keys)
        return figure

    def _curve(
        self, panel: Any, x: Floats, y: Floats, style: dict[str, Any], aside: float
    ) -> Line2D:
        """A value that the axis cannot show ends the line, and is marked `aside` by some points."""
        order = np.argsort(x)
        x, y = x[order], y[order]
        for heights, where in ((ENDLESS_AT, np.isposinf(y)), (ZERO_AT, self._is_log & (y <= 0))):
            for position in x[where]:
                _mark_beyond(panel, position, heights, style, aside)
            y = np.where(where, np.nan, y)
        panel.update_datalim(np.c_[x, np.ones_like(x)], updatey=False)  # a lost point leaves a gap
        (line,) = panel.plot(x, y, **style)
        return line

    def _caption(self, held: list[str], is_thinned: bool) -> str:
        across, *others = self.dimensions[:3]
        first, *with_it = (label.in_a_sentence for label in across.labels)
        text = f"{self.result.words} against {first}"
        text += f", with which {' and '.join(with_it)} changes" if with_it else ""
        if others:
            text += ", for each " + " and ".join(each.labels[0].in_a_sentence for each in others)
        sentences = [text + (f", at {', '.join(held)}." if held else "."), self.note]
        if math.inf in self.values.values():
            sentences.append("An arrow at the top marks a value with no end.")
        if self._is_log and min(self.values.values()) <= 0:
            sentences.append("An arrow at the bottom marks zero.")
        limits = zip(others, (MOST_CURVES, MOST_PANELS), strict=False)
        if is_thinned or any(len(each.values) > most for each, most in limits):
            sentences.append("Not every value is drawn; points.csv has them all.")
        return " ".join(filter(None, sentences))


def _mark_beyond(
    panel: Any, x: float, heights: tuple[float, float], style: dict[str, Any], aside: float
) -> None:
    """The curve's marker near the panel's edge, with an arrow that points out."""
    panel.set_ymargin(ROOM_FOR_ARROWS)
    moved = offset_copy(panel.get_xaxis_transform(), panel.figure, x=aside, units="points")
    mark, tip = heights
    arrow = {"arrowstyle": "->", "color": style["color"], "shrinkA": 3, "shrinkB": 0}
    panel.annotate("", (x, tip), (x, mark), xycoords=moved, textcoords=moved, arrowprops=arrow)
    panel.add_artist(Line2D([x], [mark], transform=moved, **style))


def _small_multiples(count: int, has_legend: bool) -> tuple[Figure, list[Any]]:
    """On the same scales, so that they can be compared."""
    columns = 2 if count == 4 else min(count, PANELS_IN_A_ROW)
    rows = math.ceil(count / columns)
    width, height = ONE_PANEL if count == 1 else SMALL_PANEL
    size = (columns * width + LEGEND_WIDTH * has_legend, rows * height)
    figure = Figure(figsize=size, layout="constrained")
    panels = list(figure.subplots(rows, columns, squeeze=False, sharex=True, sharey=True).flat)
    for unused in panels[count:]:
        unused.remove()
    for panel in panels[:count]:
        panel.grid(which="both", alpha=0.25)
        panel.tick_params(which="both", labelbottom=True)
    return figure, panels[:count]


def _is_numeric(across: Dimension) -> bool:
    return not any(isinstance(values[0], str | bool) for values in across.values)


def _positions(across: Dimension) -> Floats:
    """Words stand at equal steps."""
    if _is_numeric(across):
        return np.array([values[0] for values in across.values], dtype=float)
    return np.arange(len(across.values), dtype=float)


def _is_wide(values: Sequence[float]) -> bool:
    return bool(values) and 0 < WIDE_SPAN * min(values) <= max(values)


def _scale(panel: Any, across: Dimension, is_log: bool) -> None:
    """Life against stress range is an S-N curve, which has two logarithmic axes."""
    positions = _positions(across)
    if is_log:
        panel.set_yscale("log")
        _tick_a_short_span(panel.yaxis)
    is_stress_range = is_log and across.labels[0].unit == "MPa" and positions.min() > 0
    if not _is_numeric(across):
        panel.set_xticks(positions, [shown(values[0]) for values in across.values])
        panel.set_xlim(-0.5, len(positions) - 0.5)
    elif across.is_log or is_stress_range or _is_wide(positions.tolist()):
        panel.set_xscale("log")
        if len(positions) <= MOST_OWN_TICKS:
            panel.xaxis.set_major_locator(FixedLocator(positions.tolist()))
            panel.xaxis.set_major_formatter(lambda value, _: f"{float(f'{value:.3g}'):g}")
            panel.xaxis.set_minor_locator(NullLocator())


def _tick_a_short_span(axis: Any) -> None:
    """Less than a decade has too few powers of ten to read a value by."""
    low, high = axis.get_view_interval()
    if high < 10 * low:
        decade = 10.0 ** math.floor(math.log10(low))
        ticks = [scale * tick for scale in (decade, 10 * decade) for tick in DECADE_TICKS]
        is_short = high < 2 * low
        axis.set_major_locator(
            FixedLocator(AutoLocator().tick_values(low, high) if is_short else ticks)
        )
        axis.set_major_formatter(lambda value, _: number_text(value))
        axis.set_minor_locator(NullLocator())


def _style(order: int, count: int, across: Dimension) -> dict[str, Any]:
    """From dark to light, as the values go."""
    return {
        "color": colormaps["viridis"](0.72 * order / max(count - 1, 1)),
        "linestyle": DASHES[order % len(DASHES)] if _is_numeric(across) else "",
        "linewidth": 1.3,
        "marker": MARKERS[order],
        "markersize": 5 if len(across.values) <= MOST_MARKERS else 2.5,
        "markerfacecolor": "white" if order % 2 else None,
    }
