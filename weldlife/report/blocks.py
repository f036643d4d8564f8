"""The pieces that a stage gives to the report. All text is plain, and escaped by the page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from weldlife.tables.table import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Picture:
    """Made by `weldlife.report.figures.picture`."""

    figure: "Figure"
    caption: str
    name: str  # of its SVG file, without the suffix


@dataclass(frozen=True)
class Grid:
    """A table of values. A long one scrolls on the screen."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]


@dataclass(frozen=True)
class Equation:
    latex: str  # a narrow page may break the line at each \qquad
    legend: str = ""  # what its symbols mean; K_res has a subscript


Block = Picture | Grid | Equation | str


@dataclass(frozen=True)
class EntryReport:
    """One entry's part of the report. The page lists the entry's inputs by itself."""

    headline: str  # its result in a line, for the terminal
    blocks: Sequence[Block] = ()  # the detail
    warnings: Sequence[str] = ()
    table: Table | None = None  # shown with its range, errors and warnings
    answer: str = ""  # its result in whole sentences; the headline stands in for it
    drawing: Picture | None = None
    assumptions: Sequence[Block] = ()
    method: Sequence[Block] = ()  # in place of the plain text of the table's equation
    stated_keys: Sequence[str] = ()  # whose defaults it states itself, or which do not apply to it
    used: Mapping[str, str] = field(default_factory=dict)
    """By key, the value and unit that a default came to, where that depends on the case."""
    with_answer: Sequence[Block] = ()  # tables and text that are a part of the answer

    @property
    def all_warnings(self) -> list[str]:
        """Its own and its table's, each once."""
        return list(dict.fromkeys([*self.warnings, *(self.table.warnings if self.table else ())]))

    @property
    def figures(self) -> dict[str, "Figure"]:
        """By the names of their SVG files, in the page's order."""
        figures: dict[str, Figure] = {}
        for block in (self.drawing, *self.assumptions, *self.method, *self.blocks):
            if isinstance(block, Picture):
                name, number = block.name, 1
                while name in figures:
                    number += 1
                    name = f"{block.name}-{number}"
                figures[name] = block.figure
        return figures
