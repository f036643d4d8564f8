"""A result's CSV file, with each column in its own type."""

import csv
import html
import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from weldlife.files.results import Row, read_csv
from weldlife.result_objects.named import UnknownName, hint, listed

# CSV has no types: 100 may be a stress or a count, 1 a flag, and 007 a specimen's name.
TEXT_COLUMNS = ("specimen", "name", "site", "material", "note", "cause", "warnings", "folder")
FLAG_COLUMNS = ("in_table", "above_yield", "run_out")
COUNT_COLUMNS = re.compile(r"step|cracks?|sample|point|patch|power|unknowns|degree_\w+")
TRUTHS = {"True": True, "False": False}
SHOWN_AT_EACH_END = 4


class ResultTable(list[Row]):
    """A list of rows, each a dictionary. A column's name in place of an index gives its array."""

    def __init__(self, columns: Sequence[str], rows: Sequence[Row]) -> None:
        super().__init__(rows)
        self.columns = list(columns)

    @classmethod
    def read(cls, path: Path) -> "ResultTable":
        with path.open(encoding="utf-8", newline="") as stream:
            columns = next(csv.reader(stream), [])
        rows = read_csv(path, text=TEXT_COLUMNS)
        for column in columns:
            for row, cell in zip(rows, _typed(column, [row[column] for row in rows]), strict=True):
                row[column] = cell
        return cls(columns, rows)

    def __getitem__(self, index: Any) -> Any:
        return self._column(index) if isinstance(index, str) else super().__getitem__(index)

    def _column(self, name: str) -> NDArray[Any]:
        if name not in self.columns:
            raise UnknownName(f"The table has no column {name!r}. {hint(name, self.columns)}")
        cells = [row[name] for row in self]
        has_text = any(isinstance(cell, str) for cell in cells)
        return np.array(cells, dtype=object if has_text else None)

    def __repr__(self) -> str:
        return f"<ResultTable, {self._size()}: {listed(self.columns)}>"

    def _repr_html_(self) -> str:
        rows = [[_shown(row[column]) for column in self.columns] for row in self]
        if len(rows) > 2 * SHOWN_AT_EACH_END + 1:
            rows[SHOWN_AT_EACH_END:-SHOWN_AT_EACH_END] = [["…"] * len(self.columns)]
        return f"{html_table(self.columns, rows)}<p>{self._size()}</p>"

    def _size(self) -> str:
        return "1 row" if len(self) == 1 else f"{len(self):,} rows"

    def _ipython_key_completions_(self) -> list[str]:
        return self.columns


def _typed(column: str, cells: list[Any]) -> list[Any]:
    """An empty cell is NaN among numbers, and None among anything else."""
    given = [cell for cell in cells if cell is not None]
    if column in TEXT_COLUMNS:
        return cells
    if given and all(cell in TRUTHS for cell in given):
        return [TRUTHS.get(cell) for cell in cells]
    if not all(isinstance(cell, float) for cell in given):
        return cells
    if len(given) < len(cells):
        return [math.nan if cell is None else cell for cell in cells]
    if column in FLAG_COLUMNS:
        return [bool(cell) for cell in cells]
    if COUNT_COLUMNS.fullmatch(column) and all(cell.is_integer() for cell in cells):
        return [int(cell) for cell in cells]
    return cells


def _shown(cell: Any) -> str:
    if cell is None:
        return ""
    return f"{cell:.6g}" if isinstance(cell, float) else str(cell)


def html_table(header: Sequence[str], rows: Sequence[Sequence[str]], align: str = "right") -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        opening = f'<{tag} style="text-align: {align}">'
        return f"<tr>{''.join(f'{opening}{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

    return f"<table>{line('th', header)}{''.join(line('td', row) for row in rows)}</table>"
