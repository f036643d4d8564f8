"""A table that has been read, and the questions that callers ask of it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from unicodedata import normalize

import numpy as np

from fitting.values import Flags, Floats
from weldlife.files.sheets.columns import Columns
from weldlife.files.sheets.conversion import (
    ask_for_unit,
    conversion_factor,
    mixed_units,
    needs_unit,
)
from weldlife.files.sheets.grid import Cells, Indices, as_shown, filled
from weldlife.files.sheets.layout import Layout
from weldlife.files.sheets.mentions import Mentions
from weldlife.files.sheets.numerals import (
    BadCell,
    has_number,
    is_number,
    read_numbers,
    tidy,
    unit_in_cells,
)
from weldlife.files.sheets.outcomes import read_run_outs, without_run_out_marks
from weldlife.files.sheets.preamble import read_setting
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.units import Dimension, Unit


@dataclass(frozen=True)
class Sheet:
    """The data rows of the user's file `name`. Columns are numbered from 1, as in the study."""

    name: str
    _doubts: tuple[str, ...]
    _layout: Layout
    _columns: Columns
    _mentions: Mentions
    _decimal: str | None
    _units: Mapping[str, str]
    _defaulted: dict[str, Quantity] = field(default_factory=dict)
    """The columns that have been read in their default unit so far."""

    def __len__(self) -> int:
        return len(self._layout.body)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the reader judged and did not know. Callers pass these on, after reading."""
        of_units = (mixed_units(each, self._units) for each in self._defaulted.values())
        return tuple(f"{self.name}: {doubt}" for doubt in (*self._doubts, *of_units) if doubt)

    @property
    def rows(self) -> Indices:
        """Each data row's number in the file, for messages."""
        return self._layout.grid.lines[self._layout.body]

    @property
    def headers(self) -> tuple[str, ...]:
        """The text above each column, "" where there is none: column n has headers[n - 1]."""
        return tuple(heading.text for heading in self._columns.headings.values())

    def in_order(self, *quantities: Quantity) -> "Sheet":
        """This sheet with its columns taken by position, if it has no header and just so many.

        A lone column is taken whatever its header. Chain calls to allow several forms:
        `sheet.in_order(STRESS).in_order(TIME, STRESS)`. A column that the study names for another
        quantity is not taken: an amplitude must not be read as the range too.
        """
        columns, has_header = self.remaining(), self._layout.has_header
        goes_by_position = len(columns) == len(quantities) and (len(columns) == 1 or not has_header)
        if not goes_by_position or any(map(self.has, quantities)):
            return self
        free = self._columns.unclaimed()
        places = {each.name: n for each, n in zip(quantities, columns, strict=True) if n in free}
        doubts = self._doubts
        for name, n in places.items():
            if has_header and free[n].text and not free[n].units:
                doubts += (
                    f"{free[n].text!r} was taken as the header of {name}, not as a value; "
                    f"columns: {{{name}: {n}}} in the study confirms it",
                )
        return replace(self, _doubts=doubts).with_columns(places)

    def named_first(self, *alternatives: Quantity) -> tuple[Quantity, ...]:
        """In order of choice: those whose column the study names come before the others."""
        return tuple(sorted(alternatives, key=lambda each: each.name not in self._columns.named))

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
        others = [n for n in self._columns.headings if n not in taken]
        if numeric:
            return tuple(n for n in others if has_number(self._layout.cells(n)))
        return tuple(n for n in others if any(map(str.strip, self._layout.cells(n))))

    def choice_warnings(self, used: Quantity, *alternatives: Quantity) -> Iterator[str]:
        """A warning of other columns that might have served as `used` or an alternative to it."""
        if used.name in self._columns.named:
            return  # The choice was the user's.
        others = self.remaining(used, numeric=True)
        passed_over = [
            repr(heading.text)
            for n, heading in self._columns.unclaimed().items()
            if n in others and any(each.resembles(heading) for each in (used, *alternatives))
        ]
        if passed_over:
            yield (
                f"{self.name}: {self.header(used)!r} is read as {used.name}, and not "
                f"{' or '.join(passed_over[:6])}; columns: {{{used.name}: "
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
        if not all(map(is_number, filter(None, self.headers))):
            return self
        settled = self._layout.doubts.get("header")
        return replace(self, _doubts=tuple(doubt for doubt in self._doubts if doubt != settled))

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
        column = self.column(quantity)
        units = self._units_in_file(quantity, column, self._layout.cells(column))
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
        return self._converted(quantity, column, self._layout.cells(column), allow_blank)

    def lives(self, cycles: Quantity) -> tuple[Floats, Flags]:
        """Each test's cycles, and whether they bear a run-out's mark: >2e6, 2e6+ or an arrow."""
        column = self.column(cycles)
        counts, marked = without_run_out_marks(self._layout.cells(column))
        return self._converted(cycles, column, counts, allow_blank=False), marked

    def run_outs(self, outcome: Quantity, yes_means_run_out: bool | None, marked: Flags) -> Flags:
        """Which tests are run-outs, by a column of outcomes and the marks that `lives` found."""
        column = self.column(outcome)
        with self._naming_faults(column):
            return read_run_outs(self._layout.cells(column), yes_means_run_out, marked)

    def texts(self, quantity: Quantity) -> list[str]:
        """A column as it was typed or as a workbook shows it, with "" for an empty cell."""
        cells = self._layout.cells(self.column(quantity))
        # The study has no non-breaking spaces, so it could not name a specimen that kept one.
        return [normalize("NFC", as_shown(cell).strip()).replace("\xa0", " ") for cell in cells]

    def preamble(self, quantity: Quantity) -> float | None:
        """A value stated above or below the table, in project units; None if there is none."""
        with self._naming_faults():
            return self._stated_value(quantity)

    def _stated_value(self, quantity: Quantity) -> float | None:
        grid, stated = self._layout.grid, self._units.get(quantity.name)
        settings = {row: found for row in self._layout.notes if (found := read_setting(grid, row))}
        labels = {row: setting.label for row, setting in settings.items()}
        places = {}
        for row in quantity.best_matches(labels, channels=False):
            place, units = f"row {grid.lines[row]}", quantity.units_in(labels[row])
            try:
                value = settings[row].number(self._decimal, self._layout)
                value *= conversion_factor(quantity, units, stated, self._mentions.in_notes)
            except ValueError as error:
                raise ValueError(f"{place}: {error}") from None
            places[value] = place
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
            self._factor(quantity, column, self._layout.cells(column))
        except ValueError as error:
            return [f"{self._columns.label(column)}: {error}"]
        return list(self._misplaced_units(quantity, alternatives))

    def _misplaced_units(self, used: Quantity, alternatives: Iterable[Quantity]) -> Iterator[str]:
        """Of units that the study gives to an alternative, while `used` would take its default."""
        if used.default_unit is None or self.unit(used):
            return
        default = used.factor_of(Unit(used.default_unit))
        for other in alternatives:
            unit = self._units.get(other.name)
            if unit and Unit(unit).factor(used.dimension) != default and not self.has(other):
                yield (
                    f"the study gives a unit for {other.name}, but the column is read as "
                    f"{used.name}; write units: {{{used.name}: {unit}}}"
                )

    def _would_lack_unit(self, alternatives: tuple[Quantity, ...]) -> bool:
        """Whether a missing column will need a unit too, whichever column it turns out to be."""
        file_has_units = any(heading.has_known_unit for heading in self._columns.headings.values())
        lack = [needs_unit(each) and each.name not in self._units for each in alternatives]
        return all(lack) and not file_has_units

    def _converted(
        self, quantity: Quantity, column: int, cells: Cells, allow_blank: bool
    ) -> Floats:
        with self._naming_faults(column):
            values = read_numbers(cells, self._decimal, self._layout.mark_elsewhere)
            if not allow_blank and np.isnan(values).any():
                first = int(np.isnan(values).argmax())
                raise BadCell(first, "there is no value; fill the cell or delete the row")
            if quantity.default_unit and not self.unit(quantity):
                self._defaulted[quantity.name] = quantity
            return values * self._factor(quantity, column, cells)

    def _factor(self, quantity: Quantity, column: int, cells: Cells) -> float:
        mentions = self._mentions.for_column(quantity, column)
        units = self._units_in_file(quantity, column, cells)
        return conversion_factor(quantity, units, self._units.get(quantity.name), mentions)

    def _units_in_file(self, quantity: Quantity, column: int, cells: Cells) -> tuple[Unit, ...]:
        units = quantity.units_in(self._columns.headings[column])
        in_cells = unit_in_cells(cells)
        return (*units, in_cells) if in_cells else units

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
        cells = filled(self._layout.grid.row(self._layout.body[index]))
        if len(set(cells)) == len(cells) > 1 and all(cell[0].isalpha() for cell in cells):
            return (
                f". If the table starts here and the rows above are not part of it, add "
                f"header_row: {self.rows[index]}"
            )
        return ""
