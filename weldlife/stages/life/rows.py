"""What the rows of every method's files are made of."""

from collections.abc import Mapping
from math import isfinite

from fitting.values import Floats
from weldlife.files.results import Row

Rows = list[Row]


def finite(value: float | None) -> float | None:
    """A value as JSON can hold it."""
    return float(value) if value is not None and isfinite(value) else None


def rows_of(columns: Mapping[str, Floats]) -> Rows:
    by_row = zip(*columns.values(), strict=True)
    return [dict(zip(columns, map(finite, values), strict=True)) for values in by_row]
