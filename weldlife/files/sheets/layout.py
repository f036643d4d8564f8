"""Which rows of a file are header and data, and which are notes around and among them.

A doubtful row counts as data, where it is refused by its number, or else is named in a warning.
"""

import re
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from fitting.values import Flags
from weldlife.files.sheets.blocks import Top, join_blocks
from weldlife.files.sheets.grid import SPACES, CellGrid, Cells, Indices, filled
from weldlife.files.sheets.header_search import Header, HeaderSearch, is_units_row
from weldlife.files.sheets.headings import Heading, read_heading
from weldlife.files.sheets.margins import comment_rows, uncommented
from weldlife.files.sheets.numerals import has_number, is_number, proven_marks

_MOST_SEARCHED_ROWS = 1200
_FEWEST_SEARCHED_ROWS = 50
_MOST_SEARCHED_CELLS = 20_000
_CELLS_TO_PROVE_A_MARK = 50_000
_LABEL_OF_UNITS = re.compile(r"(y.?)?(units?|einheit(en)?|unités?|단위)(.?label)?", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """A grid with its rows sorted by role. Columns are numbered from 1, as in the study."""

    grid: CellGrid
    headings: dict[int, Heading]
    """Of every column, with no text where the file gives none."""
    has_header: bool
    """False too if the headings come from a comment, which may be mere prose."""
    body: Indices
    notes: list[int]
    """All rows but the data, names and units: the preamble, comments and footer."""
    doubts: dict[str, str]
    """Warnings of rows that might have been data, by the role that they were given."""

    def cells(self, column: int) -> Cells:
        return self.grid.column(column - 1, self.body)

    def mark_elsewhere(self, cells: Cells) -> str | None:
        """The decimal mark for cells that prove none, if the other columns agree on one."""
        grid, width = self.grid, len(self.headings)
        rows = self.body[: _CELLS_TO_PROVE_A_MARK // width]
        marks = {mark for index in range(width) for mark in proven_marks(grid.column(index, rows))}
        if not marks and grid.separator == "," and "," not in "".join(cells):
            return "."
        return marks.pop() if len(marks) == 1 else None


def find_layout(grid: CellGrid, header_row: int | None) -> Layout:
    comments = comment_rows(grid)
    kept = _rows_from(grid, header_row, np.flatnonzero(~comments))
    search = HeaderSearch(grid, _searched_rows(grid, kept))
    header, other_tables = search.find() if header_row is None else (search.below_given_names(), [])
    if header.data >= len(kept):
        raise ValueError("it holds no rows of numbers")

    top = _top(grid, header, kept, comments)
    body, repeats, footers = join_blocks(grid, top, kept[header.data :], search)
    width = int(grid.widths[body].max())
    if top.names is None:
        headings = _commented_headings(grid, comments, top.data, width)
    else:
        headings = _headings(grid, top, width)
    _check_widths(grid, body, len(headings))

    is_note = np.ones(len(grid), dtype=bool)
    is_note[body] = False
    is_note[[*top.header_rows, *repeats]] = False
    doubtful = {
        "footer": footers,
        "preamble": [] if headings else _rows_with_digits(grid, kept[: header.data]),
        "another table": kept[other_tables].tolist(),
        "header": _header_rows_like_data(grid, top),
    }
    doubts = {role: _taken_as(role, grid, rows) for role, rows in doubtful.items() if rows}
    if repeats:
        doubts["repeated header"] = (
            f"the header is repeated at row {grid.lines[repeats[0]]}, and the {len(repeats) + 1} "
            "blocks were joined as one table; if they are separate records, split the file"
        )
    unnamed = (Heading("", ""),) * (width - len(headings))
    return Layout(
        grid=grid,
        headings=dict(enumerate(headings + unnamed, 1)),
        has_header=top.names is not None,
        body=body,
        notes=np.flatnonzero(is_note).tolist(),
        doubts=doubts,
    )


def _taken_as(role: str, grid: CellGrid, rows: list[int]) -> str:
    text = " ".join(grid.row(rows[0])).strip()[:40]
    more = f" and {len(rows) - 1} more were" if len(rows) > 1 else " was"
    return f"row {grid.lines[rows[0]]} ({text!r}){more} taken as {role}, not as data"


def _rows_from(grid: CellGrid, header_row: int | None, rows: Indices) -> Indices:
    """The rows from the study's `header_row` on, which may itself be a comment."""
    if header_row is None:
        return rows
    if header_row not in grid.lines:
        raise ValueError(f"header_row is {header_row}, but that row is empty")
    names = np.searchsorted(grid.lines, header_row)
    return np.r_[names, rows[rows > names]]


def _searched_rows(grid: CellGrid, rows: Indices) -> Indices:
    within_cells = np.searchsorted(np.cumsum(grid.widths[rows]), _MOST_SEARCHED_CELLS)
    return rows[: np.clip(within_cells, _FEWEST_SEARCHED_ROWS, _MOST_SEARCHED_ROWS)]


def _top(grid: CellGrid, header: Header, kept: Indices, comments: Flags) -> Top:
    """The header's rows in the grid. Units may also stand in a comment, or above the names."""
    data = int(kept[header.data])
    if header.names is None:
        return Top(data)
    names = int(kept[header.names])
    below_names = kept[header.names + 1 : header.data].tolist()
    if header.units is not None:
        return Top(data, names, int(kept[header.units]), below_names)

    width = int(grid.widths[names])
    if comments[names + 1]:
        comment = uncommented(grid.row(names + 1), grid.separator)
        if len(comment) == width and is_units_row(comment):
            return Top(data, names, names + 1)
    labelled = (i for i in reversed(range(names)) if _gives_units_by_column(grid.row(i), width))
    return Top(data, names, next(labelled, None))


def _gives_units_by_column(row: Cells, width: int) -> bool:
    """Whether a row is 'Unit, kN, mm' or LabVIEW's 'Y_Unit_Label, kN', and not just 'Unit, mm'."""
    if not _LABEL_OF_UNITS.fullmatch(row[0]) or any(row[width:]):
        return False
    return len(filled(row)) > 2 or row[0] == "Y_Unit_Label"


def _headings(grid: CellGrid, top: Top, width: int) -> tuple[Heading, ...]:
    names, *below = (uncommented(grid.row(index), grid.separator) for index in top.header_rows)
    units = below[0] if below else []
    if top.has_units_above_names:
        units = ["", *units[1:]]  # Above the names, a label stands in the first column.
    if grid.separator == SPACES and len(names) == width - 1 and all(map(is_number, names)):
        names = ["", *names]  # Spaces cannot show an empty corner.
    return _paired(grid, names, units)


def _commented_headings(
    grid: CellGrid, comments: Flags, data: int, width: int
) -> tuple[Heading, ...]:
    """The comment just above the data, or two with units, if it fits as NumPy's header does."""
    if data == 0 or not comments[data - 1]:
        return ()
    last = uncommented(grid.row(data - 1), grid.separator)
    before = uncommented(grid.row(data - 2), grid.separator) if data > 1 else []
    if len(before) == width and is_units_row(last):
        headings = _paired(grid, before, last)
    else:
        headings = _paired(grid, last, [])
    if len(headings) != width or has_number(last):
        return ()
    return tuple(Heading(h.text, h.text) if _is_prose(h) else h for h in headings)


def _is_prose(heading: Heading) -> bool:
    """Whether a unit merely ends a sentence, as in 'converted from ksi'."""
    if heading.suffix is None or heading.units:
        return False
    return " " in heading.name and heading.text == f"{heading.name} {heading.suffix.text}"


def _paired(grid: CellGrid, names: Cells, units: Cells) -> tuple[Heading, ...]:
    if grid.separator == SPACES and units and len(units) != len(names):
        raise ValueError(
            f"its header has {len(names)} words and its row of units {len(units)}; "
            "separate the columns with tabs or commas, or put names with spaces in quotes"
        )
    return tuple(read_heading(name, unit) for name, unit in zip_longest(names, units, fillvalue=""))


def _rows_with_digits(grid: CellGrid, rows: Indices) -> list[int]:
    return [int(index) for index in rows if any(map(str.isdigit, "".join(grid.row(index))))]


def _header_rows_like_data(grid: CellGrid, top: Top) -> list[int]:
    """Names that are all numbers, and descriptions of channels that nothing sets off from data."""
    if top.names is None:
        return []
    if all(map(is_number, filled(grid.row(top.names)))):
        return [top.names]
    descriptions = [index for index in top.below_names if index != top.units]
    if descriptions and grid.row(descriptions[-1])[0] and not grid.follows_gap(top.data):
        return descriptions
    return []


def _check_widths(grid: CellGrid, body: Indices, header_width: int) -> None:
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


def _has_cells_beyond(grid: CellGrid, body: Indices, width: int) -> Flags:
    """Which rows hold anything to the right of the first `width` columns."""
    found = np.zeros(len(body), dtype=bool)
    is_wider = grid.widths[body] > width
    for column in range(width, int(grid.widths[body].max())):
        found[is_wider] |= [bool(cell.strip()) for cell in grid.column(column, body[is_wider])]
    return found


def _may_end_in_thousands(last_column: list[str]) -> Flags:
    """Where the comma of 125,000 may have pushed digits into an optional last column."""
    cells = [cell.strip() for cell in last_column]
    holds_numbers = all(map(is_number, set(cells[:1000]))) and "000" not in cells
    if holds_numbers:
        return np.zeros(len(cells), dtype=bool)
    return np.array([cell.isdigit() for cell in cells])
