"""What the rows of every method's files are made of."""

from math import isfinite

from weldlife.files.results import Row

Rows = list[Row]


def finite(value: float | None) -> float | None:
    """A value as JSON can hold it."""
    return float(value) if value is not None and isfinite(value) else None
