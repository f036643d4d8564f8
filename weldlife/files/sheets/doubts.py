"""The reader's warnings: what it judged, and would not show up as an error if misjudged."""

from collections.abc import Iterator, Mapping

from weldlife.files.sheets.grid import Grid
from weldlife.files.sheets.layout import Layout
from weldlife.files.sheets.mentions import Mention
from weldlife.files.sheets.units import Unit


def about_code_page(grid: Grid, layout: Layout, code_page: str | None) -> Iterator[str]:
    if code_page and not all("".join(grid.row(index)).isascii() for index in layout.body[:1000]):
        yield f"it was read as {code_page}; if its text looks wrong, add encoding to the study"


def about_rows(grid: Grid, layout: Layout) -> Iterator[str]:
    for role, indices in layout.doubtful.items():
        if indices:
            text = " ".join(grid.row(indices[0])).strip()[:40]
            more = f" and {len(indices) - 1} more were" if len(indices) > 1 else " was"
            yield f"row {grid.lines[indices[0]]} ({text!r}){more} taken as {role}, not as data"
    if layout.repeats:
        yield (
            f"the header is repeated at row {grid.lines[layout.repeats[0]]}, and the "
            f"{len(layout.repeats) + 1} blocks were joined as one table; if they are separate "
            "records, split the file"
        )


def about_units(stated: Mapping[str, str], mentions: list[Mention]) -> Iterator[str]:
    """The study's units that the file's notes do not bear out, as in 'converted from ksi'."""
    for name, text in stated.items():
        unit = Unit(text)
        if unit.dimension is None:
            continue
        factors = {m: factor for m in mentions if (factor := m.unit.factor(unit.dimension))}
        if factors and unit.factor(unit.dimension) not in factors.values():
            first = next(iter(factors))
            yield (
                f"{name} is read in {text}, as the study says, though {first.place} mentions "
                f"{first.unit.text}; if that is its unit, correct `units`"
            )
