"""A table that has been read, and the questions that callers ask of it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from unicodedata import normalize

import numpy as np

from fitting.values import Floats
from weldlife.files.sheets.columns import Columns
from weldlife.files.sheets.conversion import ask_for_unit, conversion_factor, needs_unit
from weldlife.files.sheets.doubts import taken_as
from weldlife.files.sheets.grid import CellGrid, Indices, as_shown, filled
from weldlife.files.sheets.layout import Layout
from weldlife.files.sheets.mentions import Mention, mentions_in_heading, mentions_in_unit_columns
from weldlife.files.sheets.numerals import (
    BadCell,
    is_number,
    proven_marks,
    read_numbers,
    tidy,
    unit_in_cells,
)
from weldlife.files.sheets.outcomes import Flags, read_run_outs, without_run_out_marks
from weldlife.files.sheets.preamble import read_setting
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.units import Dimension, Unit

_CELLS_TO_PROVE_A_MARK = 50_000


@dataclass(frozen=True)
class Sheet:
    """The data rows of a user's table. Columns are numbered from 1, as in the study.

    `name` is the file's. `warnings` tell of what the reader judged and did not know, such as rows
    that it took for a footer; callers pass them on with their own.
    """

    name: str
    warnings: tuple[str, ...]
    _grid: CellGrid
    _layout: Layout
    _columns: Columns
    _mentions: list[Mention]
    _decimal: str | None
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
        return tuple(heading.text for heading in self._columns.headings.values())

    def in_order(self, *quantities: Quantity) -> "Sheet":
        """This sheet with its columns taken by position, if it has no header and just so many.

        A lone column is taken whatever its header. Chain calls to allow several forms:
        `sheet.in_order(STRESS).in_order(TIME, STRESS)`. The study's `columns` take precedence.
        """
        columns = self.remaining()
        has_header = bool(self._layout.headings) and not self._layout.header_is_comment
        goes_by_position = len(columns) == len(quantities) and (len(columns) == 1 or not has_header)
        if not goes_by_position or any(map(self.has, quantities)):
            return self
        warnings = self.warnings
        name, heading = quantities[0].name, self._columns.headings[columns[0]]
        if has_header and heading.text and not heading.units:
            warnings += (
                f"{self.name}: {heading.text!r} was taken as the header of {name}, not as a "
                f"value; columns: {{{name}: {columns[0]}}} in the study confirms it",
            )
        places = {quantity.name: n for quantity, n in zip(quantities, columns, strict=True)}
        return replace(self, warnings=warnings).with_columns(places)

    def with_columns(self, places: Mapping[str, int]) -> "Sheet":
        """This sheet as if the study's `columns` also gave these quantities' column numbers."""
        named = {**places, **self._columns.named}
        return replace(self, _columns=replace(self._columns, named=named))

    def matches(self, quantity: Quantity) -> list[int]:
        """The numbers of the columns that best match the quantity's names, whatever their unit."""
        with self._naming_faults():
            return self._columns.matches(quantity)

    def has(self, quantity: Quantity) -> bool:
        return bool(self.matches(quantity))

    def column(self, quantity: Quantity) -> int:
        """The number of the quantity's column."""
        with self._naming_faults():
            return self._columns.first_of(quantity)[1]

    def header(self, quantity: Quantity) -> str:
        """The text above the quantity's column."""
        return self.headers[self.column(quantity) - 1]

    def remaining(self, *used: Quantity, numeric: bool = False) -> tuple[int, ...]:
        """The numbers of the columns that hold anything and are none of the `used` quantities.

        `numeric` leaves out columns without a single number, such as remarks.
        """
        taken = {self.column(quantity) for quantity in used if self.has(quantity)}
        counts: Callable[[str], object] = is_number if numeric else str.strip
        others = [n for n in self._columns.headings if n not in taken]
        return tuple(n for n in others if any(map(counts, self._cells(n))))

    def passed_over(self, used: Quantity, *alternatives: Quantity) -> tuple[str, ...]:
        """The headers of other columns that might have served as `used` or an alternative to it.

        There are none if the study names the column, since the choice was then the user's.
        """
        if used.name in self._columns.named:
            return ()
        others = self.remaining(used, numeric=True)
        return tuple(
            heading.text
            for n, heading in self._columns.unclaimed().items()
            if n in others and any(each.resembles(heading) for each in (used, *alternatives))
        )

    def choice_warnings(self, used: Quantity, *alternatives: Quantity) -> Iterator[str]:
        """A warning that names what `passed_over` finds."""
        if others := self.passed_over(used, *alternatives):
            yield (
                f"{self.name}: {self.header(used)!r} is read as {used.name}, and not "
                f"{' or '.join(map(repr, others[:6]))}; columns: {{{used.name}: "
                f"{self.column(used)}}} in the study confirms it, or name another"
            )

    def columns_by(self, quantity: Quantity) -> dict[int, float]:
        """The columns that are headed by a value of a plain number, as in '0.1' or 'R = 0.1'."""
        values = {}
        for n, heading in self._columns.headings.items():
            if text := next(filter(None, map(heading.number_for, quantity.names)), None):
                values[n] = float(tidy(text).replace(",", "."))
        return values

    def headed_by_numbers(self) -> "Sheet":
        """For a caller that has a use for a header of numbers, and so no doubt that it is one."""
        rows = self._layout.doubtful["header"]
        if not rows or not all(map(is_number, filter(None, self.headers))):
            return self
        doubt = f"{self.name}: {taken_as('header', self._grid, rows)}"
        return replace(self, warnings=tuple(text for text in self.warnings if text != doubt))

    def require(
        self,
        *columns: Quantity | tuple[Quantity, ...],
        values: Iterable[Quantity] = (),
        faults: Iterable[str] = (),
    ) -> None:
        """Refuse once, with all that is missing.

        Each of `columns` needs its column and a unit; of a tuple, the first that is there will do.
        `values` must be in the preamble: give those that the study leaves out, under the name of
        their study key. `faults` are the caller's own, to be listed with the rest.
        """
        missing = []
        for wanted in columns:
            missing += self._column_faults(wanted if isinstance(wanted, tuple) else (wanted,))
        for quantity in values:
            try:
                if self._stated_value(quantity) is None:
                    missing.append(f"it states no {quantity.name}; add that key to the study")
            except ValueError as error:
                missing.append(str(error))
        missing += faults
        if len(missing) > 1:
            listed = " ".join(f"({n}) {fault}." for n, fault in enumerate(missing, 1))
            raise ValueError(f"{self.name} needs {len(missing)} things: {listed}")
        if missing:
            raise ValueError(f"{self.name}: {missing[0]}")

    def unit(self, quantity: Quantity) -> str | None:
        """The column's unit as the file writes it, or else as the study does."""
        units = self._units_in_file(quantity, self.column(quantity))
        known = [unit.text for unit in units if unit.dimension and not unit.is_one]
        by_preference = [*known, self._units.get(quantity.name), *(unit.text for unit in units)]
        return next(filter(None, by_preference), None)

    def dimension(self, quantity: Quantity) -> Dimension | None:
        """The dimension of `unit(quantity)`, which may differ from the quantity's own."""
        text = self.unit(quantity)
        if text is None:
            return None
        return quantity.dimension_of(Unit(text)) or Unit(text).dimension

    def numbers(self, quantity: Quantity, *, allow_blank: bool = False) -> Floats:
        """A column in project units, shape (rows,).

        With `allow_blank`, an empty cell (or a dash, NaN or n/a) gives NaN.
        """
        column = self.column(quantity)
        cells = self._cells(column)
        with self._naming_faults(column):
            return self._values(cells, allow_blank) * self._factor(quantity, column, cells)

    def lives(
        self,
        cycles: Quantity,
        *,
        run_out: Quantity | None = None,
        status: Quantity | None = None,
        failed: Quantity | None = None,
    ) -> tuple[Floats, Flags]:
        """Each test's cycles, and whether it is a run-out.

        A mark on the cycles tells (>2e6, 2e6+, an arrow), and so does the first of the three
        columns that is there. Each takes words such as 'run-out' and 'broken'. Yes and no suit
        `run_out` and `failed`, with opposite meanings.
        """
        column = self.column(cycles)
        counts, run_outs = without_run_out_marks(self._cells(column))
        with self._naming_faults(column):
            lives = self._values(counts, allow_blank=False) * self._factor(cycles, column, counts)
        for quantity, yes_means_run_out in ((run_out, True), (status, None), (failed, False)):
            if quantity is not None and self.has(quantity):
                column = self.column(quantity)
                with self._naming_faults(column):
                    return lives, read_run_outs(self._cells(column), yes_means_run_out, run_outs)
        return lives, run_outs

    def texts(self, quantity: Quantity) -> list[str]:
        """A column as it was typed or as a workbook shows it, with "" for an empty cell."""
        cells = self._cells(self.column(quantity))
        # The study has no non-breaking spaces, so it could not name a specimen that kept one.
        return [normalize("NFC", as_shown(cell).strip()).replace("\xa0", " ") for cell in cells]

    def preamble(self, quantity: Quantity) -> float | None:
        """A value stated above or below the table, in project units; None if there is none."""
        with self._naming_faults():
            return self._stated_value(quantity)

    def _stated_value(self, quantity: Quantity) -> float | None:
        settings = {i: found for i in self._layout.notes if (found := read_setting(self._grid, i))}
        labels = {index: setting.label for index, setting in settings.items()}
        places = {}
        for index in quantity.best_matches(labels, channels=False):
            setting, place = settings[index], f"row {self._grid.lines[index]}"
            units, stated = quantity.units_in(setting.label), self._units.get(quantity.name)
            try:
                value = setting.number(self._decimal, self._mark_of_file([setting.value]))
                places[value * conversion_factor(quantity, units, stated, self._mentions)] = place
            except ValueError as error:
                raise ValueError(f"{place}: {error}") from None
        if len(places) > 1:
            raise ValueError(
                f"{' and '.join(places.values())} give different values of {quantity.name}; "
                "state it in the study"
            )
        return next(iter(places), None)

    def _column_faults(self, alternatives: tuple[Quantity, ...]) -> list[str]:
        try:
            quantity, column = self._columns.first_of(*alternatives)
        except ValueError as error:
            if self._would_lack_unit(alternatives):
                return [f"{error}. It has no units either: {ask_for_unit(alternatives[0])}"]
            return [str(error)]
        try:
            self._factor(quantity, column)
        except ValueError as error:
            return [f"{self._columns.label(column)}: {error}"]
        return []

    def _would_lack_unit(self, alternatives: tuple[Quantity, ...]) -> bool:
        """Whether a missing column will need a unit too, whichever column it turns out to be."""
        file_has_units = any(heading.has_known_unit for heading in self._columns.headings.values())
        lack = [needs_unit(each) and each.name not in self._units for each in alternatives]
        return all(lack) and not file_has_units

    def _cells(self, column: int) -> list[str]:
        return self._grid.column(column - 1, self._layout.body)

    def _values(self, cells: list[str], allow_blank: bool) -> Floats:
        values = read_numbers(cells, self._decimal, self._mark_of_file)
        if not allow_blank and np.isnan(values).any():
            first = int(np.isnan(values).argmax())
            raise BadCell(first, "there is no value; fill the cell or delete the row")
        return values

    def _factor(self, quantity: Quantity, column: int, cells: list[str] | None = None) -> float:
        mentions = [*self._mentions, *self._units_in_a_column(quantity)]
        if not self._layout.header_is_comment:  # A comment is among the notes already.
            mentions += mentions_in_heading(self._columns.headings[column].text)
        units = self._units_in_file(quantity, column, cells)
        return conversion_factor(quantity, units, self._units.get(quantity.name), mentions)

    def _units_in_file(
        self, quantity: Quantity, column: int, cells: list[str] | None = None
    ) -> tuple[Unit, ...]:
        units = quantity.units_in(self._columns.headings[column])
        in_cells = unit_in_cells(cells or self._cells(column))
        return (*units, in_cells) if in_cells else units

    def _units_in_a_column(self, quantity: Quantity) -> Iterator[Mention]:
        """The quantity's unit, where a column headed 'unit' gives one in every row."""
        for in_column in mentions_in_unit_columns(self._grid, self._layout):
            suited = [mention for mention in in_column if mention.unit.factor(quantity.dimension)]
            if len({mention.unit.factor(quantity.dimension) for mention in suited}) > 1:
                mixed = " and ".join(mention.unit.text for mention in suited)
                raise ValueError(f"{suited[0].place} mixes {mixed}; use one unit a column")
            yield from suited

    def _mark_of_file(self, cells: list[str]) -> str | None:
        """The decimal mark of cells that prove none, if the other columns agree on one."""
        width = len(self._columns.headings)
        rows = self._layout.body[: _CELLS_TO_PROVE_A_MARK // width]
        marks = proven_marks(cell for n in range(width) for cell in self._grid.column(n, rows))
        if not marks and self._grid.separator == "," and "," not in "".join(cells):
            return "."
        return marks[0] if len(marks) == 1 else None

    @contextmanager
    def _naming_faults(self, column: int | None = None) -> Iterator[None]:
        """Begin any refusal with the file, and with the column and row if they are known."""
        place = f", {self._columns.label(column)}" if column else ""
        try:
            yield
        except BadCell as error:
            row, hint = self.rows[error.index], self._hint_at_header(error.index)
            raise ValueError(f"{self.name}, row {row}{place}: {error}{hint}") from None
        except ValueError as error:
            raise ValueError(f"{self.name}{place}: {error}") from None

    def _hint_at_header(self, index: int) -> str:
        """A further remedy, if a bad row looks like the names of another table."""
        cells = filled(self._grid.row(self._layout.body[index]))
        if len(set(cells)) == len(cells) > 1 and all(cell[0].isalpha() for cell in cells):
            return (
                f". If the table starts here and the rows above are not part of it, add "
                f"header_row: {self.rows[index]}"
            )
        return ""
