"""Finding where a table begins among the first rows of a file."""

import re
from collections import Counter
from itertools import groupby

from weldlife.files.sheets.headings import read_heading
from weldlife.files.sheets.margins import is_word
from weldlife.files.sheets.numerals import is_missing, is_number
from weldlife.files.sheets.units import Dimension, Unit

Row = list[str]


class HeaderSearch:
    """The run of rows with most numbers shows the table's shape, and so what else is data.

    `numeric` holds the indices of that run's columns of numbers.
    """

    def __init__(self, rows: list[Row]) -> None:
        stretches = groupby(range(len(rows)), lambda index: _holds_data(rows[index]))
        self._rows = rows
        self._runs = [list(run) for holds_data, run in stretches if holds_data]
        if not self._runs:
            raise ValueError("it holds no rows of numbers")
        self._main = max(self._runs, key=lambda run: sum(_weight(rows[index]) for index in run))
        self._fewest_cells = min(sum(map(bool, rows[index])) for index in self._main)
        self.numeric = _numeric_columns([rows[index] for index in self._main])

    def find(self) -> tuple[list[int], int]:
        """The rows of the header (none, names, or names and units), and the first row of data."""
        rows = self._rows
        # Data above the main run belongs to the table too: a bad row has split it.
        run = next(
            run
            for run in self._runs
            if run is self._main or any(self._is_data(rows[index]) for index in run)
        )
        start = next((index for index in run if not self._is_labelled(rows[index])), run[-1])

        above = run[0] - 1
        while above >= 0 and not _holds_data(rows[above]) and not self._is_header(rows[above]):
            above -= 1
        has_words = above >= 0 and not _holds_data(rows[above])
        if has_words and (start == run[0] or sum(map(bool, rows[above])) >= self._fewest_cells):
            if above > 0 and is_units_row(rows[above]) and self._is_header(rows[above - 1]):
                return [above - 1, above], above + 1
            if above > 0 and self._is_spoilt_value(rows[above], rows[above - 1]):
                above -= 1
            return [above], above + 1
        # Specimens may be numbered in the header: 'a, 1, 2, 3'.
        if start > run[0] and len(self.numeric) > 1:
            last = rows[start - 1]
            if all(self._numeric_cells(last)) and self._is_header(last):
                return [start - 1], start
        return [], start

    def _numeric_cells(self, row: Row) -> Row:
        return [row[index] if index < len(row) else "" for index in self.numeric]

    def _is_data(self, row: Row) -> bool:
        cells = self._numeric_cells(row)
        if _is_setting(row):
            is_full = sum(map(bool, row)) >= self._fewest_cells and all(map(is_number, cells))
            return is_full and not self._has_units_above_main()
        return 2 * sum(map(is_number, cells)) >= len(cells) and not is_word(cells[0])

    def _has_units_above_main(self) -> bool:
        """Units mark a header beyond doubt, even if the rows above it are shaped like data."""
        cells = self._numeric_cells(self._rows[self._main[0] - 1])
        headings = [read_heading(cell) for cell in cells if not is_missing(cell)]
        units = [u for h in headings for u in (*h.units, h.suffix or Unit(h.text))]
        return any(unit.dimension for unit in units)

    def _is_labelled(self, row: Row) -> bool:
        """Whether a word stands for the first number, and not 'about 20' or '(20)'."""
        label = self._numeric_cells(row)[0]
        return is_word(label) and not any(map(is_number, re.split(r"[ ()]", label)))

    def _is_spoilt_value(self, row: Row, previous: Row) -> bool:
        """Whether the last row of words is a bad first row of data, under the real header."""
        if not self._is_header(previous) or _holds_data(previous):
            return False
        if self._fewest_cells > 1:
            return len(self.numeric) > len(set(self._numeric_cells(row))) == 1
        own, other = (read_heading(self._numeric_cells(cells)[0]) for cells in (row, previous))
        if own.units or own.suffix or not self._is_labelled(previous):
            return False
        return any(unit.dimension for unit in other.units) or not self._is_labelled(row)

    def _is_header(self, row: Row) -> bool:
        """Whether a row names columns, unlike a title or 'Operator:, Kim'."""
        filled = [cell for cell in row if cell]
        over_numbers = self._numeric_cells(row)
        if len(filled) > 1:
            return any(over_numbers) and not filled[0].endswith((":", "="))
        if len(self.numeric) == self._fewest_cells == 1:
            return any(over_numbers)
        return any(over_numbers[1:])


def is_units_row(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    known = [cell for cell in cells if re.fullmatch(r"[(\[].*[)\]]", cell) or Unit(cell).dimension]
    # 'a, N' and 'a, cycles' are headers, though half their cells are units.
    is_clear = any(len(cell) > 1 and not Unit(cell).factor(Dimension.CYCLES) for cell in known)
    return 2 * len(known) + is_clear > len(cells) and not any(map(is_number, cells))


def _holds_data(row: Row) -> bool:
    if any(map(is_number, row)):
        return True
    return all(map(is_missing, row)) and any(map(str.isalpha, "".join(row)))


def _is_setting(row: Row) -> bool:
    """Whether a row reads like 'Area, 7.3, mm²'."""
    filled = [cell for cell in row if cell]
    return is_word(filled[0]) and sum(map(is_number, filled)) == 1


def _weight(row: Row) -> float:
    return 0.01 if _is_setting(row) else sum(map(is_number, row))


def _numeric_columns(rows: list[Row]) -> list[int]:
    votes: Counter[int] = Counter()
    for row in [row for row in rows if not _is_setting(row)] or rows:
        for index, cell in enumerate(row):
            if not is_missing(cell):
                votes[index] += 1 if is_number(cell) else -1
    return sorted(index for index, vote in votes.items() if vote >= 0) or [0]
