"""The ways of reading one number from another entry's results.

Each `read` raises a ValueError that says why, if the results do not hold that number.
"""

import math
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from fitting.values import Value
from weldlife.files.results import read_csv, read_json
from weldlife.files.user_file import UserFile
from weldlife.stages.references.entry import Point
from weldlife.stages.table_source import TableSource
from weldlife.tables.kinds import read_any_table
from weldlife.tables.table import Table

NO_VALUE = "the entry has no finite value of it"


@lru_cache(maxsize=8)  # many values name one table
def stored_table(file: UserFile) -> Table:
    return read_any_table(file)


class _InFile(Value):
    file: str  # under the results folder

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.file,)


class InSummary(_InFile):
    kind: Literal["summary"] = "summary"
    keys: tuple[str, ...]

    def read(self, out: Path) -> float:
        value = read_json(out / self.file)
        for key in self.keys:
            if (value := value.get(key)) is None:
                raise ValueError(NO_VALUE)
        return float(value)


class InRow(_InFile):
    """A column of a CSV file, in the row that has this value in the column `key`."""

    kind: Literal["row"] = "row"
    column: str
    key: str
    value: float | str

    def read(self, out: Path) -> float:
        for row in read_csv(out / self.file):
            if self._is_at(row[self.key]) and row.get(self.column) is not None:
                return float(row[self.column])
        raise ValueError(NO_VALUE)

    def _is_at(self, cell: float | str) -> bool:
        if isinstance(cell, str) or isinstance(self.value, str):
            return cell == self.value
        return math.isclose(cell, self.value)


class InHistory(_InFile):
    """A column of a crack's history, between the rows on either side of a crack size."""

    kind: Literal["history"] = "history"
    column: str
    crack: float

    def read(self, out: Path) -> float:
        rows = [row for row in read_csv(out / self.file) if row[self.column] is not None]
        sizes, values = ([row[key] for row in rows] for key in ("crack", self.column))
        # A life stops a rounding short of its final size.
        if not rows or not sizes[0] <= self.crack <= sizes[-1] * (1 + 1e-5):
            raise ValueError(f"the crack does not pass through {self.crack:g} mm")
        return float(np.interp(self.crack, sizes, values))


class InTable(Value):
    """A table's `evaluate`."""

    kind: Literal["table"] = "table"
    table: TableSource
    point: Point

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.table.inputs

    def read(self, out: Path) -> float:
        file = self.table.file
        table = stored_table(file) if file else read_any_table(out / str(self.table.result))
        return float(table.evaluate(**self.point))


Reading = Annotated[InSummary | InRow | InHistory | InTable, Field(discriminator="kind")]
