"""From an xlsx workbook to cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from weldlife.files.sheets.grid import MOST_COLUMNS, Grid, StoredNumber, TooLarge
from weldlife.files.sheets.numerals import is_number

LARGEST_UNPACKED = 300 * 2**20
_LAST_ROW = 2**20
_SAVE_AGAIN = "save it again as xlsx or CSV"
# A formula with no stored result, as libraries write it. It would read as an empty cell.
_UNCALCULATED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"it is an old (xls) or password-protected workbook; {_SAVE_AGAIN}")
    return content.startswith(b"PK\x03\x04")


def read_workbook(content: bytes, sheet: str | int | None) -> Grid:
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
            chosen = _choose(book.worksheets, sheet)
            if formula := _UNCALCULATED.search(archive.read(chosen._worksheet_path)):
                raise _Refusal(
                    f"the formula in cell {formula[1].decode()} has no stored result; open the "
                    "workbook in a spreadsheet program and save it"
                )
            return Grid(_rows(chosen), None)
    except (_Refusal, TooLarge):
        raise
    except Exception as error:  # A damaged workbook raises errors of a dozen unrelated types.
        raise ValueError(f"it is not a readable xlsx workbook ({error}); {_SAVE_AGAIN}") from error


class _Refusal(ValueError):
    """A fault that has been put into words already."""


def _choose(sheets: list[Any], wanted: str | int | None) -> Any:
    titles = ", ".join(repr(sheet.title) for sheet in sheets)
    if wanted is None:
        filled = [
            sheet
            for sheet in sheets
            if sheet.sheet_state == "visible"
            and any(is_number(cell) for _, row in _rows(sheet) for cell in row)
        ] or [sheet for sheet in sheets if any(row for _, row in _rows(sheet))]
        if len(filled) > 1:
            raise _Refusal(
                f'it has the sheets {titles}; add sheet: "{filled[0].title}" (say) to the study'
            )
        return (filled or sheets)[0]
    for sheet in sheets:
        if sheet.title.strip().casefold() == str(wanted).strip().casefold():
            return sheet
    if isinstance(wanted, int) and wanted <= len(sheets):
        return sheets[wanted - 1]
    raise _Refusal(f"it has no sheet {wanted!r}, only {titles}")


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
    if type(value) not in (int, float):
        return "" if value is None else str(value)
    shown_as = cell.number_format or ""
    if "%" in shown_as and "%" in re.sub(r'"[^"]*"|\\.', "", shown_as):
        return StoredNumber(f"{100 * value:.15g}%")
    return StoredNumber(value)
