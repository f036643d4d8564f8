"""Which rows of a file are preamble, header, units, data and footer.

A doubtful row counts as data: there it is refused by its number, whereas anywhere else it would
be lost without a word.
"""

from dataclasses import dataclass
from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray

from weldlife.files.sheets.grid import SPACES, Grid, Indices
from weldlife.files.sheets.header_search import HeaderSearch, is_units_row
from weldlife.files.sheets.headings import Heading, read_heading
from weldlife.files.sheets.margins import comment_rows, footer_length, uncommented
from weldlife.files.sheets.numerals import is_number

LONGEST_PREAMBLE = 1000
_SAMPLE_CELLS = 20_000


@dataclass(frozen=True)
class Layout:
    """Indices of a grid's rows by their role.

    `headings` is empty for a file without a header. `header_is_comment` marks one taken from a
    comment, which may be mere prose. The preamble includes its comments.
    """

    headings: tuple[Heading, ...]
    header_is_comment: bool
    preamble: list[int]
    body: Indices
    footer: list[int]


def find_layout(grid: Grid, header_row: int | None) -> Layout:
    comments = comment_rows(grid)
    kept = np.flatnonzero(~comments)
    if header_row is not None:
        if header_row not in grid.lines:
            raise ValueError(f"header_row is {header_row}, but that row is empty")
        named = int(np.searchsorted(grid.lines, header_row))
        kept = np.r_[named, kept[kept > named]]
    enough = np.searchsorted(np.cumsum(grid.widths[kept]), _SAMPLE_CELLS)
    rows = [grid.row(index) for index in kept[: min(max(enough, 50), LONGEST_PREAMBLE + 200)]]

    search = HeaderSearch(rows)
    if header_row is None:
        header, start = search.find()
    else:
        header, start = [0], 1
        if len(rows) > 1 and is_units_row(rows[1]):
            header, start = [0, 1], 2

    footer = footer_length(grid, kept[start:], search.numeric)
    body = kept[start : len(kept) - footer]
    if not len(body):
        raise ValueError("it holds no rows of numbers")
    top = [uncommented(rows[index]) for index in header]
    first = int(kept[header[0]] if header else body[0])
    width = int(grid.widths[body].max())
    if len(top) == 1 and comments[first + 1]:
        below = uncommented(grid.row(first + 1), grid.separator)
        top += [below] if len(below) == len(top[0]) and is_units_row(below) else []
    commented = [] if header else _commented_header(grid, comments, first, width)
    headings = _headings(top or commented, width if grid.separator == SPACES else None)
    if headings and commented and len(headings) != width:
        headings = ()
    _check_widths(grid, body, len(headings))
    return Layout(
        headings, bool(commented), list(range(first)), body, kept[len(kept) - footer :].tolist()
    )


def _commented_header(grid: Grid, comments: np.ndarray, first: int, width: int) -> list[list[str]]:
    """The comment lines just above the data, if they can be a header as NumPy writes it."""
    rows = [uncommented(grid.row(i), grid.separator) for i in range(max(first - 2, 0), first)]
    if not rows or not comments[first - 1] or any(map(is_number, rows[-1])):
        return []
    return rows if is_units_row(rows[-1]) and len(rows[0]) == width else rows[-1:]


def _headings(header: list[list[str]], aligned_width: int | None) -> tuple[Heading, ...]:
    if aligned_width and header and len(header[-1]) != len(header[0]):
        raise ValueError(
            f"its header has {len(header[0])} words and its row of units {len(header[-1])}; "
            "separate the columns with tabs or commas, or put names with spaces in quotes"
        )
    return tuple(read_heading(*cells) for cells in zip_longest(*header, fillvalue=""))


def _check_widths(grid: Grid, body: Indices, header_width: int) -> None:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    if grid.separator is None:
        return
    widths = grid.widths[body]
    expected = header_width or int(np.bincount(widths).argmax())
    if grid.separator == SPACES:
        is_odd = widths != expected
        advice = "fill every cell and quote text with spaces, or separate the columns with tabs"
    else:
        is_odd = _has_cells_beyond(grid, body, expected)
        if grid.separator == "," and header_width and (widths > expected).any():
            is_odd |= (widths > expected) & _may_end_in_thousands(grid.column(expected - 1, body))
        advice = f"name every column, and put quotes round a cell that holds {grid.separator!r}"
    if is_odd.any():
        first = body[is_odd.argmax()]
        raise ValueError(
            f"row {grid.lines[first]} has {grid.widths[first]} cells, but the "
            f"{'header' if header_width else 'usual row'} has {expected}; {advice}"
        )


def _has_cells_beyond(grid: Grid, body: Indices, width: int) -> NDArray[np.bool_]:
    """Which rows hold anything to the right of the first `width` columns."""
    found = np.zeros(len(body), dtype=bool)
    is_wider = grid.widths[body] > width
    for column in range(width, int(grid.widths[body].max())):
        found[is_wider] |= [bool(cell.strip()) for cell in grid.column(column, body[is_wider])]
    return found


def _may_end_in_thousands(last_column: list[str]) -> NDArray[np.bool_]:
    """Where the comma of 125,000 may have pushed digits into an optional last column."""
    cells = [cell.strip() for cell in last_column]
    holds_numbers = all(map(is_number, set(cells[:1000]))) and "000" not in cells
    if holds_numbers:
        return np.zeros(len(cells), dtype=bool)
    return np.array([cell.isdigit() for cell in cells])
