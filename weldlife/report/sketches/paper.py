"""Lines, areas and words on paper, and the figure that they make. Lengths here are in points."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from fem.values import Floats

POINTS_PER_INCH = 72
FONT_SIZE, LINE_HEIGHT = 8.5, 11.0
SHEET_WIDTH, GUTTER, MARGIN = 545.0, 20.0, 6.0
INK, GREY, RED, BLUE, GREEN, ORANGE = "#223", "#667", "#c22", "#1668b0", "#17803a", "#c96a00"

Pen = str  # a key of PENS
# In the order in which they are drawn. A pen with a face colour fills an area.
PENS: dict[Pen, dict[str, Any]] = {
    "metal": {"facecolor": "#e6e9ee", "lw": 0},
    "zone": {"facecolor": "#f3e2c0", "lw": 0},
    "weld": {"facecolor": "#c3cad6", "lw": 0},
    "hole": {"facecolor": "white", "edgecolor": INK, "lw": 0.9},
    "flaw": {"facecolor": "#f2b3b0", "edgecolor": RED, "lw": 0.9},
    "edge": {"edgecolor": INK, "lw": 1.1},
    "thin": {"edgecolor": GREY, "lw": 0.5},
    "centre": {"edgecolor": GREY, "lw": 0.5, "ls": (0, (14, 3, 2, 3))},
    "hidden": {"edgecolor": GREY, "lw": 0.6, "ls": (0, (5, 3))},
    "tip": {"facecolor": GREY, "lw": 0},
    "unfused": {"edgecolor": ORANGE, "lw": 1.8},
    "site": {"edgecolor": GREEN, "lw": 2.0},
    "crack": {"edgecolor": RED, "lw": 1.8},
    "load": {"edgecolor": BLUE, "lw": 1.4},
    "load_tip": {"facecolor": BLUE, "lw": 0},
    "site_dot": {"facecolor": GREEN, "lw": 0},
}


class Words(NamedTuple):
    text: str
    centre: Floats
    colour: str = INK

    @property
    def box(self) -> Any:
        half = size_of(self.text) / 2
        return shapely.box(*(self.centre - half), *(self.centre + half))


class Paper:
    """What has been drawn, as shapely's shapes by their pens, and what has been written."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.shapes: dict[Pen, list[Any]] = defaultdict(list)
        self.words: list[Words] = []

    def bounds(self) -> tuple[Floats, Floats]:
        """The lower left and the upper right corner."""
        shapes = [shape for own in self.shapes.values() for shape in own]
        bounds = shapely.total_bounds(shapes + [words.box for words in self.words])
        return bounds[:2], bounds[2:]

    def size(self) -> Floats:
        """With its title underneath."""
        low, high = self.bounds()
        width, height = high - low
        return np.array([max(width, size_of(self.title)[0]), height + 1.6 * LINE_HEIGHT])


@lru_cache(maxsize=1024)
def size_of(text: str) -> Floats:
    """Width and height, with a little room all round."""
    font = FontProperties(size=FONT_SIZE)
    width, _, _ = text_to_path.get_text_width_height_descent(text, font, ismath=False)
    return np.array([width + 4, LINE_HEIGHT])


def sheet(views: Sequence[Paper], notes: Sequence[str] = ()) -> Figure:
    """The views in rows, each above its title, with the notes at the foot."""
    rows = _in_rows(views)
    sizes = [np.array([view.size() for view in row]) for row in rows]
    widths = [size[:, 0].sum() + GUTTER * (len(size) - 1) for size in sizes]
    heights = [size[:, 1].max() for size in sizes]
    width = max(*widths, *(size_of(note)[0] for note in notes), 0) + 2 * MARGIN
    height = sum(heights) + GUTTER / 2 * len(rows) + LINE_HEIGHT * len(notes) + 2 * MARGIN
    figure = Figure(figsize=(width / POINTS_PER_INCH, height / POINTS_PER_INCH))
    top = height - MARGIN
    for row, size, row_width, row_height in zip(rows, sizes, widths, heights, strict=True):
        left = (width - row_width) / 2
        for view, (view_width, _) in zip(row, size, strict=True):
            _draw(figure, view, middle=left + view_width / 2, top=top, foot=top - row_height)
            left += view_width + GUTTER
        top -= row_height + GUTTER / 2
    for line, note in enumerate(notes):
        _write(figure, Words(note, np.array([width / 2, top - (line + 0.5) * LINE_HEIGHT]), GREY))
    return figure


def _in_rows(views: Sequence[Paper]) -> list[list[Paper]]:
    """Each view goes into the first row that has room for it."""
    rows: list[list[Paper]] = []
    for view in views:
        for row in rows:
            if sum(other.size()[0] + GUTTER for other in row) + view.size()[0] <= SHEET_WIDTH:
                row.append(view)
                break
        else:
            rows.append([view])
    return rows


def _draw(figure: Figure, view: Paper, middle: float, top: float, foot: float) -> None:
    low, high = view.bounds()
    shift = np.array([middle, (top + foot + 1.6 * LINE_HEIGHT) / 2]) - (low + high) / 2
    placed = Affine2D().translate(*shift).scale(1 / POINTS_PER_INCH) + figure.dpi_scale_trans
    for pen, style in PENS.items():
        fills = "facecolor" in style
        if paths := [path for shape in view.shapes.get(pen, ()) for path in _paths(shape)]:
            path = Path.make_compound_path(*paths)
            figure.add_artist(
                PathPatch(path, transform=placed, fill=fills, joinstyle="round", **style)
            )
    for words in view.words:
        _write(figure, words._replace(centre=words.centre + shift))
    _write(figure, Words(view.title, np.array([middle, foot + LINE_HEIGHT / 2]), GREY), "italic")


def _write(figure: Figure, words: Words, style: str = "normal") -> None:
    x, y = words.centre / POINTS_PER_INCH
    figure.text(
        x,
        y - 0.33 * FONT_SIZE / POINTS_PER_INCH,
        words.text,
        transform=figure.dpi_scale_trans,
        ha="center",
        size=FONT_SIZE,
        color=words.colour,
        style=style,
        parse_math=False,
    )


def _paths(shape: Any) -> Iterator[Path]:
    for part in shapely.get_parts(shape):
        if part.is_empty or part.geom_type == "Point":
            continue
        if part.geom_type == "Polygon":
            # A hole stays empty only if it runs the other way round.
            for ring in shapely.get_rings(shapely.orient_polygons(part)):
                yield Path(shapely.get_coordinates(ring), closed=True)
        else:
            yield Path(shapely.get_coordinates(part))
