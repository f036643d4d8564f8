"""A table that has been read, and the questions that callers ask of it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from fitting.values import Floats
from weldlife.files.sheets.conversion import conversion_factor
from weldlife.files.sheets.flags import read_flags
from weldlife.files.sheets.grid import Grid, Indices
from weldlife.files.sheets.headings import Heading, name_key
from weldlife.files.sheets.layout import Layout
from weldlife.files.sheets.numerals import (
    BadCell,
    is_number,
    proven_marks,
    read_numbers,
    unit_in_cells,
)
from weldlife.files.sheets.preamble import read_setting
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.units import Dimension, Unit


@dataclass(frozen=True)
class Sheet:
    """The data rows of a user's table. Columns are numbered from 1, as in the study.

    `name` is the file's. `warnings` tell of rows that were judged not to be data and of an
    inferred code page; callers pass them on with their own.
    """

    name: str
    warnings: tuple[str, ...]
    _grid: Grid
    _layout: Layout
    _decimal: str | None
    _columns: Mapping[str, str | int]
    _units: Mapping[str, str]

    def __len__(self) -> int:
        return len(self._layout.body)

    @property
    def rows(self) -> Indices:
        """Each data row's number in the file, for messages."""
        return self._grid.lines[self._layout.body]

    @property
    def headers(self) -> tuple[str, ...]:
        """The text above each column, "" where there is none: column n has headers[n - 1]."""
        return tuple(heading.text for heading in self._headings.values())

    def in_order(self, *quantities: Quantity) -> "Sheet":
        """This sheet with its columns taken by position, if it has no header and just so many.

        A lone column is taken whatever its header. Chain calls to allow several forms:
        `sheet.in_order(STRESS).in_order(TIME, STRESS)`. The study's `columns` take precedence.
        """
        filled = self.remaining()
        is_open = not self._layout.headings or self._layout.header_is_comment or len(filled) == 1
        if not is_open or len(filled) != len(quantities) or any(map(self.has, quantities)):
            return self
        places = {quantity.name: n for quantity, n in zip(quantities, filled, strict=True)}
        warnings = self.warnings
        header = self.headers[filled[0] - 1]
        if header and not self._layout.header_is_comment and not self._headings[filled[0]].units:
            warnings += (
                f"{self.name}: {header!r} was taken as the header of {quantities[0].name}, not as "
                f"a value; columns: {{{quantities[0].name}: {filled[0]}}} in the study confirms it",
            )
        return replace(self, warnings=warnings, _columns={**places, **self._columns})

    def has(self, quantity: Quantity) -> bool:
        """Whether a column has one of the quantity's names, whatever its unit."""
        return bool(self._matches(quantity))

    def column(self, quantity: Quantity) -> int:
        """The number of the quantity's column."""
        found = self._matches(quantity)
        if len(found) == 1:
            return found[0]
        if found:
            raise ValueError(
                f"{self.name}: {quantity.name} may be {' or '.join(map(self._label, found))}; add "
                f"columns: {{{quantity.name}: {found[0]}}} to the study, with the right number"
            )
        raise ValueError(
            f"{self.name}: no column is headed {' or '.join(map(repr, quantity.names[:4]))}; "
            f"{self._contents()}. Add columns: {{{quantity.name}: HEADER OR NUMBER}} to the study"
            ", or header_row if the header was missed"
        )

    def remaining(self, *used: Quantity, numeric: bool = False) -> tuple[int, ...]:
        """The numbers of the columns that hold anything and are none of the `used` quantities.

        `numeric` leaves out columns without a single number, such as remarks.
        """
        taken = {self.column(quantity) for quantity in used if self.has(quantity)}
        counts: Callable[[str], object] = is_number if numeric else str.strip
        return tuple(
            n for n in self._headings if n not in taken and any(map(counts, self._cells(n)))
        )

    def unit(self, quantity: Quantity) -> str | None:
        """The unit that the file, or else the study, gives the quantity's column."""
        units = self._units_in_file(quantity, self.column(quantity))
        known = (unit.text for unit in units if unit.dimension and not unit.is_one)
        return next(known, self._units.get(quantity.name) or (units[0].text if units else None))

    def dimension(self, quantity: Quantity) -> Dimension | None:
        """The dimension of `unit(quantity)`, which may differ from the quantity's own.

        To read such a column, use `dataclasses.replace(quantity, dimension=...)`.
        """
        text = self.unit(quantity)
        if text is None:
            return None
        unit = Unit(text)
        return quantity.dimension if unit.factor(quantity.dimension) else unit.dimension

    def numbers(
        self, quantity: Quantity, *, allow_blank: bool = False, column: int | None = None
    ) -> Floats:
        """A column in project units, shape (rows,).

        With `allow_blank`, an empty cell (or a dash, NaN or n/a) gives NaN. `column`, a number
        from `remaining`, reads that column as the quantity.
        """
        column = column or self.column(quantity)
        try:
            values = read_numbers(self._cells(column), self._decimal, self._mark_of_file)
            if not allow_blank and np.isnan(values).any():
                index = int(np.isnan(values).argmax())
                raise BadCell(index, "there is no value; fill the cell or delete the row")
        except BadCell as error:
            raise self._located(error, column) from None
        units = self._units_in_file(quantity, column)
        stated = self._units.get(quantity.name)
        try:
            return values * conversion_factor(quantity, units, stated, self._remarks(column))
        except ValueError as error:
            raise ValueError(f"{self.name}, {self._label(column)}: {error}") from None

    def texts(self, quantity: Quantity) -> list[str]:
        """A column as it was typed, trimmed, with "" for an empty cell."""
        return [normalize("NFC", cell.strip()) for cell in self._cells(self.column(quantity))]

    def flags(self, quantity: Quantity) -> NDArray[np.bool_]:
        """A yes/no column. 'Run-out' is yes, and 'failed' and an empty cell are no."""
        try:
            return read_flags(self.texts(quantity))
        except BadCell as error:
            raise self._located(error, self.column(quantity)) from None

    def preamble(self, quantity: Quantity) -> float | None:
        """A value stated above or below the table, in project units; None if there is none."""
        margins = (*self._layout.preamble, *self._layout.footer)
        settings = {i: setting for i in margins if (setting := read_setting(self._grid, i))}
        values = {}
        for index in quantity.best_matches({i: setting.label for i, setting in settings.items()}):
            setting, place = settings[index], f"row {self._grid.lines[index]}"
            units, stated = quantity.units_in(setting.label), self._units.get(quantity.name)
            try:
                value = setting.number(self._decimal, self._mark_of_file([setting.value]))
                values[value * conversion_factor(quantity, units, stated)] = place
            except ValueError as error:
                raise ValueError(f"{self.name}, {place}: {error}") from None
        if len(values) > 1:
            raise ValueError(
                f"{self.name}: {' and '.join(values.values())} give different values of "
                f"{quantity.name}; state it in the study"
            )
        return next(iter(values), None)

    @cached_property
    def _headings(self) -> dict[int, Heading]:
        headings = self._layout.headings
        unnamed = int(self._grid.widths[self._layout.body].max()) - len(headings)
        return dict(enumerate((*headings, *[Heading("", "")] * unnamed), 1))

    def _cells(self, column: int) -> list[str]:
        return self._grid.column(column - 1, self._layout.body)

    def _matches(self, quantity: Quantity) -> list[int]:
        if quantity.name in self._columns:
            wanted = self._columns[quantity.name]
            if found := self._named(wanted):
                return found
            raise ValueError(
                f"{self.name}: there is no column {wanted!r}, which the study names for "
                f"{quantity.name}; {self._contents()}"
            )
        taken = {n for wanted in self._columns.values() for n in self._named(wanted)}
        return quantity.best_matches({n: h for n, h in self._headings.items() if n not in taken})

    def _named(self, wanted: str | int) -> list[int]:
        """The columns that an entry of the study's `columns` may mean."""
        if isinstance(wanted, int):
            return [wanted] if wanted in self._headings else []
        exact = [n for n, heading in self._headings.items() if heading.text == wanted]
        return exact or [n for n, heading in self._headings.items() if heading.is_called(wanted)]

    def _units_in_file(self, quantity: Quantity, column: int) -> tuple[Unit, ...]:
        units = quantity.units_in(self._headings[column])
        in_cells = unit_in_cells(self._cells(column))
        return (*units, in_cells) if in_cells else units

    def _remarks(self, column: int) -> Iterator[str]:
        """Texts that may tell a column's unit: 'stress_ksi_2', 'Units: ksi', a column of units."""
        yield self._headings[column].text
        for index in (*self._layout.preamble, *self._layout.footer):
            setting = read_setting(self._grid, index)
            if setting is None or not setting.has_unit:
                yield " ".join(self._grid.row(index))
        for n, heading in self._headings.items():
            if name_key(heading.text).endswith(("unit", "units")):
                yield from (f"unit {cell}" for cell in sorted(set(self._cells(n))))

    def _mark_of_file(self, cells: list[str]) -> str | None:
        """The decimal mark of cells that prove none, if the other columns agree on one."""
        rows = self._layout.body[: 50_000 // len(self._headings)]
        marks = proven_marks(
            cell for n in self._headings for cell in self._grid.column(n - 1, rows)
        )
        if not marks and self._grid.separator == "," and "," not in "".join(cells):
            return "."
        return marks[0] if len(marks) == 1 else None

    def _label(self, column: int) -> str:
        header = self._headings[column].text
        return f"column {column} ({header!r})" if header else f"column {column}"

    def _contents(self) -> str:
        if not any(self.headers):
            return f"the file has {len(self.headers)} column(s) and no header"
        more = ", ..." if len(self.headers) > 12 else ""
        return f"the file has {', '.join(map(repr, self.headers[:12]))}{more}"

    def _located(self, error: BadCell, column: int) -> ValueError:
        place = f"row {self.rows[error.index]}, {self._label(column)}"
        row = self._grid.row(self._layout.body[error.index])
        hint = ""
        if all(cell[:1].isalpha() for cell in row if cell) and (len(row) > 1 or error.index == 0):
            hint = f". If the table starts here, add header_row: {self.rows[error.index]}"
        return ValueError(f"{self.name}, {place}: {error}{hint}")
