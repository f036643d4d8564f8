"""The values that a testing machine states above its table."""

import re
from typing import NamedTuple

import numpy as np

from weldlife.files.sheets.grid import SPACES, CellGrid
from weldlife.files.sheets.headings import Heading, read_heading
from weldlife.files.sheets.layout import Layout
from weldlife.files.sheets.margins import uncommented
from weldlife.files.sheets.numerals import read_numbers

_LONGEST_SETTING = 400
_VALUE = r"(?P<value>[-+−]?[.,]?\d(?:[\d.,']|[ \xa0](?=\d)|[eE][-+]?\d)*)\s*(?P<unit>[^\t]*)"
# A value in its own cell comes first, so that the 0 of 'L 0, 25, mm' stays in the label.
_IN_CELLS = re.compile(rf"(?P<label>[^\t:=]+)\t{_VALUE}")
_IN_TEXT = re.compile(rf"(?P<label>.+?)(?:\s*[:=]\s*|\s+){_VALUE}")


class Setting(NamedTuple):
    """A row like 'Area, 7.3, mm²', 'Area (mm²): 7.3' or '# Area = 7.3 mm²'."""

    label: Heading
    value: str
    unit: str

    def number(self, decimal: str | None, layout: Layout) -> float:
        """The value. Preambles are often typed, so the table's mark cannot make 7.335 mean 7335."""
        if re.match(r"[x×*/±+-]? ?\d", self.unit):
            raise ValueError(f"'{self.value} {self.unit}' is not one number; state it in the study")
        mark_of_table = layout.mark_elsewhere([self.value])
        mark = mark_of_table if mark_of_table and mark_of_table in self.value else None
        return float(read_numbers([self.value], decimal, lambda _: mark)[0])


def read_setting(grid: CellGrid, index: int) -> Setting | None:
    text = grid.joined(uncommented(grid.row(index), SPACES))[:_LONGEST_SETTING].replace("\n", " ")
    found = _IN_CELLS.match(text) or _IN_TEXT.match(text)
    if found is None:
        return None
    # Instron writes a group before the label: 'Specimen properties : Area'.
    label = found["label"].rstrip(":=\t ").rpartition(" : ")[2]
    # Taken from the grid where possible, so that a workbook's number stays marked as one.
    originals = (grid.column(n, np.array([index]))[0] for n in range(grid.widths[index]))
    value = next((cell for cell in originals if cell == found["value"]), found["value"])
    return Setting(read_heading(label, found["unit"]), value, found["unit"])
