"""Which rows of a file are preamble, header, units, data and footer.

A doubtful row counts as data: there it is refused by its number, whereas anywhere else it would
be lost without a word.
"""

from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from weldlife.files.sheets.grid import Grid, Indices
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
    headings = _headings(top or commented, width if grid.separator == " " else None)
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


def _check_widths(grid: Grid, body: Indices, headed: int) -> None:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    if grid.separator is None:
        return
    widths = grid.widths[body]
    expected = headed or int(np.bincount(widths).argmax())
    if grid.separator == " ":
        odd = body[widths != expected]
        advice = "fill every cell and quote text with spaces, or separate the columns with tabs"
    else:
        odd = body[widths > expected]
        extra = np.zeros(len(odd), dtype=bool)
        for index in range(expected, int(widths.max())):
            extra |= np.array([bool(cell.strip()) for cell in grid.column(index, odd)])
        if grid.separator == "," and headed and len(odd):
            # The comma of 125,000 pushes digits into an optional last column, and its gap beyond.
            last = [cell.strip() for cell in grid.column(expected - 1, body)]
            if not all(map(is_number, set(last[:1000]))) or "000" in last:
                extra |= np.array([cell.isdigit() for cell in last])[widths > expected]
        odd = odd[extra]
        advice = f"name every column, and put quotes round a cell that holds {grid.separator!r}"
    if len(odd):
        raise ValueError(
            f"row {grid.lines[odd[0]]} has {grid.widths[odd[0]]} cells, but the "
            f"{'header' if headed else 'usual row'} has {expected}; {advice}"
        )
