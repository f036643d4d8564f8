"""From an xlsx workbook to cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time
from typing import Any

from weldlife.files.sheets.formulas import uncalculated_cell
from weldlife.files.sheets.grid import (
    MOST_COLUMNS,
    CellGrid,
    FormattedNumber,
    StoredNumber,
    TooLarge,
)
from weldlife.files.sheets.numerals import has_number
from weldlife.files.sheets.units import Unit

LARGEST_UNPACKED = 300 * 2**20
_LAST_ROW = 2**20
_SAVE_AGAIN = "save it again as xlsx or CSV"
# Formats that only pad a number or add text to it: 000, 0.00, "S"00, 0.0 "ksi".
_LITERAL = r'(?:"[^"]*"|\\.| )*'
_SIMPLE_FORMAT = re.compile(
    rf"(?P<before>{_LITERAL})(?:#,)?#*(?P<digits>0+)(?:\.(?P<decimals>0+))?(?P<after>{_LITERAL})"
)


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"it is an old (xls) or password-protected workbook; {_SAVE_AGAIN}")
    return content.startswith(b"PK\x03\x04")


def read_workbook(content: bytes, sheet: str | int | None) -> CellGrid:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
                raise _Refusal(
                    f"it unpacks to more than the limit of {LARGEST_UNPACKED >> 20} MB; "
                    "save the table as CSV"
                )
            # openpyxl warns of styles and extensions that it drops, which hold no values.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            chosen = _choose(archive, book.worksheets, sheet)
            if cell := uncalculated_cell(archive, chosen._worksheet_path):
                raise _Refusal(
                    f"the formula in cell {cell} has no stored result, as it was never calculated; "
                    "open the workbook in a spreadsheet program, recalculate it (Ctrl+Alt+F9 in "
                    "Excel, Ctrl+Shift+F9 in LibreOffice) and save it"
                )
            return CellGrid(_rows(chosen), None)
    except (_Refusal, TooLarge):
        raise
    except Exception as error:  # A damaged workbook raises errors of a dozen unrelated types.
        raise ValueError(f"it is not a readable xlsx workbook ({error}); {_SAVE_AGAIN}") from error


class _Refusal(ValueError):
    """A fault that has been put into words already."""


def _choose(archive: zipfile.ZipFile, sheets: list[Any], wanted: str | int | None) -> Any:
    titles = ", ".join(repr(sheet.title) for sheet in sheets)
    if wanted is None:
        visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
        with_numbers = [sheet for sheet in visible if _holds_numbers(archive, sheet)]
        candidates = with_numbers or [sheet for sheet in sheets if _holds_anything(sheet)]
        if len(candidates) > 1:
            raise _Refusal(f"it has the sheets {titles}; add sheet: NAME to the study")
        return (candidates or sheets)[0]
    for sheet in sheets:
        if sheet.title.strip().casefold() == str(wanted).strip().casefold():
            return sheet
    if isinstance(wanted, int) and wanted <= len(sheets):
        return sheets[wanted - 1]
    raise _Refusal(f"it has no sheet {wanted!r}, only {titles}")


def _holds_numbers(archive: zipfile.ZipFile, sheet: Any) -> bool:
    """Formulas without results count, or another sheet would be read in their place."""
    if any(has_number(row) for _, row in _rows(sheet)):
        return True
    return uncalculated_cell(archive, sheet._worksheet_path) is not None


def _holds_anything(sheet: Any) -> bool:
    return any(row for _, row in _rows(sheet))


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    # Some programs record a wrong size, at which openpyxl would stop reading.
    sheet.reset_dimensions()
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if line > _LAST_ROW:
            raise _Refusal(f"it has more rows than a worksheet can hold; {_SAVE_AGAIN}")
        row = [_text(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        if len(row) > MOST_COLUMNS:
            raise TooLarge(MOST_COLUMNS, "columns")
        yield line, row


def _text(cell: Any) -> str:
    value = cell.value
    if type(value) in (int, float):
        return _number(value, cell.number_format or "")
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value)


def _number(value: float, number_format: str) -> StoredNumber:
    """A number in full, with any unit that its format shows, and with its looks as a name."""
    if "%" in number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return StoredNumber(f"{100 * value:.15g}%")
    parts = _SIMPLE_FORMAT.fullmatch(number_format)
    if parts is None:
        return StoredNumber(value)
    before, after = (re.sub(r'["\\]', "", parts[side]) for side in ("before", "after"))
    if after and Unit(after).dimension is not None:
        return StoredNumber(f"{value} {after.strip()}")
    decimals = len(parts["decimals"] or "")
    width = len(parts["digits"]) + (decimals + 1 if decimals else 0)
    digits = f"{value:0{width}.{decimals}f}"
    if float(digits) != value:
        return StoredNumber(value)  # Rounded, two names might become one.
    number = FormattedNumber(value)
    number.shown = before + digits + after
    return number
