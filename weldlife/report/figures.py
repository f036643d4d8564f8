"""Matplotlib figures in the report's style, and their SVG."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import FixedLocator, LogLocator
from matplotlib.transforms import ScaledTranslation

from weldlife.report.blocks import Picture
from weldlife.report.numbers import power_of_ten

# Matplotlib's own font has no Korean, Chinese or Japanese. These are the usual systems' fonts.
EAST_ASIAN_FONTS = (
    *("Noto Sans CJK JP", "Noto Sans CJK KR", "Noto Sans CJK SC"),
    *("Malgun Gothic", "Microsoft YaHei", "Apple SD Gothic Neo", "Arial Unicode MS"),
)
_INSTALLED = {font.name for font in fontManager.ttflist}
STYLE: Any = {
    "text.parse_math": False,  # users' names appear in legends, and are not mathematics
    "font.size": 9,
    "font.family": ["sans-serif", *[name for name in EAST_ASIAN_FONTS if name in _INSTALLED][:2]],
}
matplotlib.rcParams.update(STYLE)
SVG_STYLE: Any = {
    "svg.fonttype": "none",  # the viewer draws the text, so that names in any script are legible
    "svg.hashsalt": "weldlife",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
}
RASTER_DPI = 130
LONGEST_NAME_WORDS = 6

# Inches. A wider figure's text would be too small on A4.
PANEL_WIDTH, WIDEST = 4.4, 9.0
LEFT, RIGHT, BOTTOM, TOP = 0.75, 0.2, 0.52, 0.3


@contextmanager
def styled() -> Iterator[None]:
    """For drawing in our style whatever a caller has set since.

    A letter that no font here has is no fault, as the viewer of an SVG file draws its text.
    """
    with matplotlib.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        warnings.filterwarnings("ignore", "Matplotlib currently does not support .* natively")
        yield


def panels(columns: int = 1, rows: int = 1, height: float = 3.4) -> tuple[Figure, list[Any]]:
    """A figure and its axes, in reading order. Its margins adapt to what is drawn."""
    figure = Figure(figsize=(_width(columns), height * rows), layout="constrained")
    return figure, _gridded(figure.subplots(rows, columns, squeeze=False))


def fixed_panels(
    columns: int = 1, rows: int = 1, height: float = 3.4, wide: bool = False, right: float = RIGHT
) -> tuple[Figure, list[Any]]:
    """As `panels`, with set margins, which draws in a third of the time.

    They hold axis labels and a title. `right` is the margin in inches for anything more.
    """
    width, whole_height = WIDEST if wide else _width(columns), height * rows
    gap = LEFT + 0.1
    panel_width = (width - LEFT - right - gap * (columns - 1)) / columns
    margins = {
        "left": LEFT / width,
        "right": 1 - right / width,
        "bottom": BOTTOM / whole_height,
        "top": 1 - TOP / whole_height,
        "wspace": gap / panel_width,
        "hspace": (BOTTOM + TOP) / (height - BOTTOM - TOP),
    }
    figure = Figure(figsize=(width, whole_height))
    axes = _gridded(figure.subplots(rows, columns, squeeze=False, gridspec_kw=margins))
    for panel in axes:
        # Left to itself, matplotlib measures every tick label to place these.
        panel.set_title("", y=1)
        below = panel.transAxes + ScaledTranslation(0, -0.28, figure.dpi_scale_trans)
        beside = panel.transAxes + ScaledTranslation(-0.54, 0, figure.dpi_scale_trans)
        panel.xaxis.set_label_coords(0.5, 0, below)
        panel.yaxis.set_label_coords(0, 0.5, beside)
    return figure, axes


def _width(columns: int) -> float:
    return min(WIDEST, 1.2 + PANEL_WIDTH * columns)


def _gridded(axes: Any) -> list[Any]:
    for panel in axes.flat:
        panel.grid(alpha=0.25)
    return list(axes.flat)


def legend_label(text: str) -> str:
    """A user's text as a label. Matplotlib leaves out any that starts with an underscore."""
    return f"\N{ZERO WIDTH SPACE}{text}" if text.startswith("_") else text


def picture(figure: Figure, caption: str, raster: bool = False, name: str = "") -> Picture:
    """The figure, ready for the page. With `raster`, its meshes and fields become pixels.

    `name` is that of its file, and should not change with the results. The caption's first words
    stand in for it.
    """
    for panel in figure.axes:
        _plain_log_ticks(panel)
        for collection in panel.collections if raster else ():
            collection.set_rasterized(True)
    words = re.findall(r"[^\W_]+", (name or caption).lower())
    return Picture(figure, caption, "-".join(words if name else words[:LONGEST_NAME_WORDS]))


def svg_of(figure: Figure) -> str:
    """The same figure always gives the same text."""
    stream = io.StringIO()
    with styled(), matplotlib.rc_context(SVG_STYLE):
        undated = {"Date": None, "Creator": None}
        figure.savefig(stream, format="svg", dpi=RASTER_DPI, metadata=undated)
    return stream.getvalue()


def _plain_log_ticks(panel: Any) -> None:
    """Label logarithmic axes without the mathematical text that STYLE turns off."""
    for axis in (panel.xaxis, panel.yaxis):
        if axis.get_scale() == "log" and not isinstance(axis.get_major_locator(), FixedLocator):
            low, high = sorted(axis.get_view_interval())
            digits = range(2, 10) if high < 5 * low else (2, 5) if high < 300 * low else ()
            axis.set_minor_locator(LogLocator(subs=digits) if digits else FixedLocator([]))
            axis.set_major_formatter(_log_tick)
            axis.set_minor_formatter(_log_tick)


def _log_tick(value: float, _: object = None) -> str:
    """1000, but 10⁵ and 2·10⁻⁶."""
    if 1e-3 <= value < 1e4:
        return f"{value:g}"
    digits, _, exponent = f"{value:.2e}".partition("e")
    factor = "" if float(digits) == 1 else f"{float(digits):g}·"
    return factor + power_of_ten(int(exponent))
