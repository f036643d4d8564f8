"""Joining the blocks of a table whose header is repeated, as in appended or paged files."""

import re
from dataclasses import dataclass, field

import numpy as np

from weldlife.files.sheets.grid import CellGrid, Cells, Indices, filled
from weldlife.files.sheets.header_search import HeaderSearch
from weldlife.files.sheets.margins import footer_length
from weldlife.files.sheets.numerals import has_number, is_number


@dataclass(frozen=True)
class Top:
    """The grid's rows at the top of a table: its first data, its names and its units.

    `below_names` are all the header's further rows, which may include the units.
    """

    data: int
    names: int | None = None
    units: int | None = None
    below_names: list[int] = field(default_factory=list)

    @property
    def has_units_above_names(self) -> bool:
        return self.units is not None and self.names is not None and self.units < self.names

    @property
    def header_rows(self) -> list[int]:
        return [index for index in (self.names, self.units) if index is not None]


def join_blocks(
    grid: CellGrid, top: Top, rows: Indices, search: HeaderSearch
) -> tuple[Indices, list[int], list[int]]:
    """Among the `rows` below the header: the data, the repeats of the names, and the footers."""
    places = _places_of_names(grid, top, rows)
    blocks = np.split(rows, places)
    preamble = {_label(grid.row(index)) for index in range(top.names or 0)}
    data, footers = [], []
    for number, block in enumerate(blocks):
        if number > 0:
            block = _without_header(grid, top, block)
        if number < len(places):
            block = _without_next_preamble(grid, top, block, preamble, search)
        end = len(block) - footer_length(grid, block, search.numeric)
        data.append(block[:end])
        footers += block[end:].tolist()
    body = np.concatenate(data)
    if not len(body):
        raise ValueError("it holds no rows of numbers")
    return body, rows[places].tolist(), footers


def _places_of_names(grid: CellGrid, top: Top, rows: Indices) -> list[int]:
    if top.names is None:
        return []
    names = grid.row(top.names)
    first = filled(names)[0]
    if is_number(first):
        return []
    # One column is enough to find the few candidates. Between spaces, a name may have been split.
    starts = {first, first.split()[0]}
    cells = grid.column(names.index(first), rows)
    if starts.isdisjoint(map(str.strip, cells)):
        return []  # The usual case, which this finds faster than the search below.
    candidates = [place for place, cell in enumerate(cells) if cell.strip() in starts]
    return [place for place in candidates if _words(grid.row(rows[place])) == _words(names)]


def _without_header(grid: CellGrid, top: Top, block: Indices) -> Indices:
    """A block without the names that start it, and as much of the first header as follows."""
    length = 1
    for original, index in zip(top.below_names, block[1:], strict=False):
        if has_number(grid.row(index)):
            break
        if original == top.units:
            _check_units(grid, original, index)
        length += 1
    return block[length:]


def _without_next_preamble(
    grid: CellGrid, top: Top, block: Indices, preamble: set[str], search: HeaderSearch
) -> Indices:
    """A block without the last rows that are labelled as those of the first preamble are."""
    end = len(block)
    while end > 0:
        index = block[end - 1]
        row = grid.row(index)
        if _label(row) not in preamble or search.is_data(row):
            break
        if top.units is not None and top.has_units_above_names and row[0] == grid.row(top.units)[0]:
            _check_units(grid, top.units, index)
        end -= 1
    return block[:end]


def _check_units(grid: CellGrid, original: int, repeat: int) -> None:
    if _words(grid.row(repeat)) != _words(grid.row(original)):
        raise ValueError(
            f"row {grid.lines[repeat]} does not repeat the units of row {grid.lines[original]}; "
            "use one unit a column, or split the file"
        )


def _label(row: Cells) -> str:
    """What stays the same from page to page: 'Page' of 'Page 2', 'Date' of 'Date: 3 May'."""
    first = filled(row)[0]
    return first if is_number(first) else re.split(r"[\d:=]", first)[0].strip()


def _words(row: Cells) -> list[str]:
    return " ".join(row).split()
