"""A file's cells, before anything is known of their meaning."""

from array import array
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

MOST_ROWS = 5_000_000
MOST_COLUMNS = 2_000
MOST_CELLS = 20_000_000

# Separators that are no single character: any white space, and none at all.
SPACES = " "
ONE_COLUMN = ""

Indices = NDArray[np.int64]
Cells = list[str]


def filled(row: Cells) -> Cells:
    return [cell for cell in row if cell]


class StoredNumber(str):
    """A workbook's numeric cell: its point is a decimal point, whatever the text cells use."""

    __slots__ = ()


class FormattedNumber(StoredNumber):
    """A numeric cell that its format shows with other digits, as 007 or 1.10."""

    shown: str


def as_shown(cell: str) -> str:
    return cell.shown if isinstance(cell, FormattedNumber) else cell


class CellGrid:
    """The rows that are not empty, kept in one flat array so that a million of them are cheap.

    `lines` holds each row's number in the file, and `widths` its count of cells. `separator` is
    None for a workbook.
    """

    def __init__(self, rows: Iterable[tuple[int, list[str]]], separator: str | None) -> None:
        cells: list[str] = []
        lines, ends = array("q"), array("q", [0])
        for line, row in rows:
            # The first cell nearly always decides, which saves joining the others.
            if row and (row[0].strip() or "".join(row).strip()):
                cells += row
                lines.append(line)
                ends.append(len(cells))
                if len(cells) > MOST_CELLS:
                    raise TooLarge(MOST_CELLS, "cells")
        self.separator = separator
        self.lines: Indices = np.array(lines, dtype=np.int64)
        self.widths: Indices = np.diff(ends)
        self._starts: Indices = np.array(ends, dtype=np.int64)
        cells.append("")  # What a row that is too short gives, at index -1.
        self._cells = np.fromiter(cells, dtype=object, count=len(cells))
        if self.widths.max(initial=0) > MOST_COLUMNS:
            raise TooLarge(MOST_COLUMNS, "columns")

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[str]:
        cells = self._cells[self._starts[index] : self._starts[index + 1]]
        return [cell.strip() for cell in cells]

    def joined(self, row: Cells) -> str:
        """A note's cells as one text. Tabs part them, unless the cells are mere words."""
        return (" " if self.separator == SPACES else "\t").join(filled(row))

    def follows_gap(self, index: int) -> bool:
        """Whether an empty row parts this row from the one before."""
        return bool(index > 0 and self.lines[index] > self.lines[index - 1] + 1)

    def column(self, index: int, rows: Indices) -> list[str]:
        """The cells as they were read, with "" where a row is too short."""
        places = np.where(self.widths[rows] > index, self._starts[rows] + index, -1)
        return self._cells[places].tolist()


class TooLarge(ValueError):
    def __init__(self, limit: int, what: str) -> None:
        super().__init__(f"it has more than the limit of {limit:,} {what}; split or thin the table")
