"""Finding where a table begins among the first rows of a file."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, takewhile

from weldlife.files.sheets.grid import SPACES, CellGrid, Cells, Indices, filled
from weldlife.files.sheets.headings import name_key, read_heading
from weldlife.files.sheets.margins import is_word
from weldlife.files.sheets.numerals import has_number, is_missing, is_number
from weldlife.files.sheets.units import Dimension, Unit

# A stated value counts for so little that no preamble outweighs a short table.
_WEIGHT_OF_SETTING = 0.01
_TIME = ("time", "zeit", "temps", "시간")
_CAMPBELL_TIME_AND_RECORD = ["TS", "RN"]


@dataclass(frozen=True)
class Header:
    """Places among the searched rows: of the first row of data, the names and the units.

    Any rows between the units and the data describe the channels, as loggers write them.
    """

    data: int
    names: int | None = None
    units: int | None = None


class HeaderSearch:
    """The run of rows with most numbers shows the table's shape, and so what else is data.

    `numeric` holds the indices of that run's columns of numbers.
    """

    def __init__(self, grid: CellGrid, searched: Indices) -> None:
        rows = [grid.row(index) for index in searched]
        stretches = groupby(range(len(rows)), lambda index: _holds_data(rows[index]))
        self._rows = rows
        self._is_spaced = grid.separator == SPACES
        self._follows_gap = [grid.follows_gap(index) for index in searched]
        self._runs = [list(run) for holds_data, run in stretches if holds_data]
        if not self._runs:
            raise ValueError("it holds no rows of numbers")
        self._main = max(self._runs, key=lambda run: sum(_weight(rows[index]) for index in run))
        main_rows = [rows[index] for index in self._main]
        self._fewest_cells = min(len(filled(row)) for row in main_rows)
        self._first_column_is_empty = main_rows[0][0] == ""
        self.numeric = _numeric_columns(main_rows)

    def find(self) -> tuple[Header, list[int]]:
        """The header, and the rows of any other tables above it, such as one of results."""
        other_tables: list[int] = []
        for run in self._runs[: self._runs.index(self._main)]:
            if any(self.is_data(self._rows[index]) for index in run):
                if not self._is_other_table(run):
                    # A bad row or a repeated header has parted these data from the main run.
                    return self._header_of(run), other_tables
                other_tables += run
        return self._header_of(self._main), other_tables

    def below_given_names(self) -> Header:
        """The header, if the first row is known to hold the names."""
        names, *below = self._rows
        without_data = list(takewhile(lambda row: not _holds_data(row), below))
        for index, row in enumerate(without_data, 1):
            if is_units_row(row, names):
                return self._with_descriptions(0, index, len(without_data) + 1)
        return Header(data=1, names=0)

    def is_data(self, row: Cells) -> bool:
        cells = self._numeric_cells(row)
        if self._first_column_is_empty and is_word(row[0]):
            return False  # The column holds the labels of the preamble: 'Samples, 10, 10'.
        if _is_setting(row):
            is_full = len(filled(row)) >= self._fewest_cells and all(map(is_number, cells))
            return is_full and not self._holds_units(self._rows[self._main[0] - 1])
        return 2 * sum(map(is_number, cells)) >= len(cells) and not is_word(cells[0])

    def _header_of(self, run: list[int]) -> Header:
        start = next((index for index in run if not self._is_labelled(self._rows[index])), run[-1])
        return (
            self._header_marked_by_units(run[0])
            or self._header_of_words(run[0], start)
            or self._header_of_numbers(run, start)
            or Header(start)
        )

    def _header_marked_by_units(self, data: int) -> Header | None:
        """The nearest row that plainly holds units, and the names just above it."""
        for index in reversed(range(1, data)):
            names, row = self._rows[index - 1], self._rows[index]
            if has_number(row):
                break
            if _is_plainly_units(row, names) and self._is_header(names):
                return self._with_descriptions(index - 1, index, data)
        return None

    def _with_descriptions(self, names: int, units: int, data: int) -> Header:
        """A header that reaches down to `data`, but for rows of mistyped numbers such as '~12'."""
        while data - 1 > units and data < len(self._rows) and not self._follows_gap[data]:
            cells = self._numeric_cells(self._rows[data - 1])
            if all(is_word(cell) or is_missing(cell) for cell in cells):
                break
            data -= 1
        return Header(data, names, units)

    def _header_of_words(self, first: int, start: int) -> Header | None:
        """The last words above a run, which has labelled rows from `first` up to `start`."""
        rows = self._rows
        last = first - 1
        while last >= 0 and not _holds_data(rows[last]) and not self._is_header(rows[last]):
            last -= 1
        if last < 0 or _holds_data(rows[last]):
            return None
        if start > first and len(filled(rows[last])) < self._fewest_cells:
            return None  # A title above a preamble.
        if last > 0 and self._is_header(rows[last - 1]):
            if is_units_row(rows[last]):
                return Header(last + 1, names=last - 1, units=last)
            if self._is_spoilt_value(rows[last], rows[last - 1]):
                return Header(last, names=last - 1)
        return Header(last + 1, names=last)

    def _header_of_numbers(self, run: list[int], start: int) -> Header | None:
        """Specimens or stress ratios head the columns: 'a, 1, 2, 3', or ', 0.1, 0.5'."""
        if len(self.numeric) == 1:
            return None
        if start > run[0]:
            row = self._rows[start - 1]
            is_header = all(self._numeric_cells(row)) and self._is_header(row)
            return Header(start, names=start - 1) if is_header else None
        row, *below = (self._rows[index] for index in run)
        labels = filled(row)
        has_empty_corner = row[0] == "" or self._is_spaced
        is_full_below = all(is_number(cells[0]) and len(cells) > len(labels) for cells in below)
        are_distinct_numbers = len(set(filter(is_number, labels))) == len(labels) > 1
        if has_empty_corner and len(below) > 1 and is_full_below and are_distinct_numbers:
            return Header(start + 1, names=start)
        return None

    def _is_other_table(self, run: list[int]) -> bool:
        """Whether a run has its own names, and an empty row parts it from a header with units."""
        own, main = self._header_of(run), self._header_of(self._main)
        if own.names is None or main.names is None or len(self.numeric) == 1:
            return False
        has_units = main.units is not None or self._holds_units(self._rows[main.names])
        is_apart = any(self._follows_gap[run[-1] + 1 : main.names + 1])
        return has_units and is_apart and self._names(own.names).isdisjoint(self._names(main.names))

    def _names(self, index: int) -> set[str]:
        return {name_key(read_heading(cell).name) for cell in filled(self._rows[index])}

    def _numeric_cells(self, row: Cells) -> Cells:
        return [row[index] if index < len(row) else "" for index in self.numeric]

    def _holds_units(self, row: Cells) -> bool:
        """Units mark a header beyond doubt, even if the rows above it are shaped like data."""
        cells = [cell for cell in self._numeric_cells(row) if not is_missing(cell)]
        return any(Unit(cell).dimension or read_heading(cell).has_known_unit for cell in cells)

    def _is_labelled(self, row: Cells) -> bool:
        """Whether a word stands for the first number, and not 'about 20' or '(20)'."""
        label = self._numeric_cells(row)[0]
        return is_word(label) and not has_number(re.split(r"[ ()]", label))

    def _is_spoilt_value(self, row: Cells, header: Cells) -> bool:
        """Whether the last row of words is a bad first row of data, under the real header."""
        if _holds_data(header):
            return False
        cells = self._numeric_cells(row)
        if self._fewest_cells > 1:
            return len(cells) > 1 and len(set(cells)) == 1  # 'lost, lost'
        own, above = read_heading(cells[0]), read_heading(self._numeric_cells(header)[0])
        if own.units or own.suffix or not self._is_labelled(header):
            return False
        return any(unit.dimension for unit in above.units) or not self._is_labelled(row)

    def _is_header(self, row: Cells) -> bool:
        """Whether a row names columns, unlike a title or 'Operator:, Kim'."""
        cells, over_numbers = filled(row), self._numeric_cells(row)
        if len(cells) > 1:
            return any(over_numbers) and not cells[0].endswith((":", "="))
        if len(self.numeric) == self._fewest_cells == 1:
            return any(over_numbers)
        return any(over_numbers[1:])


def is_units_row(row: Cells, names: Cells | None = None) -> bool:
    """Whether half of a row is units, or it stands below `names` as only units do."""
    if has_number(row):
        return False
    known = _unit_cells(row)
    # 'a, N' and 'a, cycles' are headers, though half their cells are units.
    is_clear = any(len(cell) > 1 and not Unit(cell).factor(Dimension.CYCLES) for cell in known)
    is_half = 2 * len(known) == len(filled(row))
    return _is_mostly_units(row) or (is_half and is_clear) or _has_unit_of_time(row, names or [])


def _is_plainly_units(row: Cells, names: Cells) -> bool:
    """Unlike a row of dashes or 'Force, kN', such a row cannot be part of a preamble."""
    has_real_unit = any(not Unit(cell).is_one for cell in _unit_cells(row))
    return (has_real_unit and _is_mostly_units(row)) or _has_unit_of_time(row, names)


def _unit_cells(row: Cells) -> Cells:
    return [cell for cell in row if re.fullmatch(r"[(\[].*[)\]]", cell) or Unit(cell).dimension]


def _is_mostly_units(row: Cells) -> bool:
    return 2 * len(_unit_cells(row)) > len(filled(row))


def _has_unit_of_time(row: Cells, names: Cells) -> bool:
    """The time's unit shows a row of units even if those of all the channels are unknown."""
    is_below_time = bool(names) and name_key(names[0]) in _TIME and len(row) == len(names)
    return row[:2] == _CAMPBELL_TIME_AND_RECORD or (is_below_time and bool(_unit_cells(row[:1])))


def _holds_data(row: Cells) -> bool:
    """Whether a row has a number, or only marks such as NaN that stand for one."""
    if has_number(row):
        return True
    return all(map(is_missing, row)) and any(map(str.isalpha, "".join(row)))


def _is_setting(row: Cells) -> bool:
    """Whether a row reads like 'Area, 7.3, mm²'."""
    return is_word(filled(row)[0]) and sum(map(is_number, row)) == 1


def _weight(row: Cells) -> float:
    return _WEIGHT_OF_SETTING if _is_setting(row) else sum(map(is_number, row))


def _numeric_columns(rows: list[Cells]) -> list[int]:
    """The columns with at least as many numbers as words."""
    votes: Counter[int] = Counter()
    for row in [row for row in rows if not _is_setting(row)] or rows:
        for index, cell in enumerate(row):
            if not is_missing(cell):
                votes[index] += 1 if is_number(cell) else -1
    return sorted(index for index, vote in votes.items() if vote >= 0) or [0]
