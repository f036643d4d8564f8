"""The reader's warnings: what it judged, and would not show up as an error if misjudged."""

from collections.abc import Iterator, Mapping

from weldlife.files.sheets.grid import CellGrid
from weldlife.files.sheets.layout import Layout
from weldlife.files.sheets.mentions import Mention, mentions_in_heading, mentions_in_unit_columns
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.units import Unit


def about_code_page(grid: CellGrid, layout: Layout, code_page: str | None) -> Iterator[str]:
    if code_page and not all("".join(grid.row(index)).isascii() for index in layout.body[:1000]):
        yield f"it was read as {code_page}; if its text looks wrong, add encoding to the study"


def taken_as(role: str, grid: CellGrid, indices: list[int]) -> str:
    text = " ".join(grid.row(indices[0])).strip()[:40]
    more = f" and {len(indices) - 1} more were" if len(indices) > 1 else " was"
    return f"row {grid.lines[indices[0]]} ({text!r}){more} taken as {role}, not as data"


def about_rows(grid: CellGrid, layout: Layout) -> Iterator[str]:
    for role, indices in layout.doubtful.items():
        if indices:
            yield taken_as(role, grid, indices)
    if layout.repeats:
        yield (
            f"the header is repeated at row {grid.lines[layout.repeats[0]]}, and the "
            f"{len(layout.repeats) + 1} blocks were joined as one table; if they are separate "
            "records, split the file"
        )


def about_units(
    grid: CellGrid, layout: Layout, stated: Mapping[str, str], in_notes: list[Mention]
) -> Iterator[str]:
    """The study's units that the file does not bear out, as with 'Units: ksi' or 'stress_ksi_2'."""
    if not stated:
        return
    in_headings = [
        mentions_in_heading(heading.text, f"the header {heading.text!r}")
        for heading in layout.headings
        if not heading.has_known_unit and not layout.header_is_comment
    ]
    in_columns = mentions_in_unit_columns(grid, layout)
    for name, text in stated.items():
        unit = Unit(text)
        if unit.dimension is None:
            continue
        declared = [m for m in in_notes if m.is_declared_for(Quantity(name, unit.dimension))]
        for mentions in (declared, *in_columns, *in_headings, in_notes):
            own = unit.factor(unit.dimension)
            factors = {m: factor for m in mentions if (factor := m.unit.factor(unit.dimension))}
            if own and factors and own not in factors.values():
                mention, factor = next(iter(factors.items()))
                yield (
                    f"{name} is read in {text}, as the study says, though {mention.place} mentions "
                    f"{mention.unit.text}. If that is its unit, the true values are "
                    f"{factor / own:.4g} times those read; correct `units`"
                )
                break
