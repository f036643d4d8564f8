"""The pieces that a stage gives to the report. All text is plain, and escaped by the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from weldlife.tables.table import Table


@dataclass(frozen=True)
class Picture:
    source: str  # a data URI, from `weldlife.report.figures.picture`
    caption: str


@dataclass(frozen=True)
class Grid:
    """A table of values. A long one is folded away."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]


@dataclass(frozen=True)
class EntryReport:
    """One entry's part of the report."""

    headline: str  # its result in a line, for the overview and the terminal
    blocks: Sequence[Picture | Grid | str] = ()
    warnings: Sequence[str] = ()
    table: Table | None = None  # shown with its equation, range, errors, versions and warnings
