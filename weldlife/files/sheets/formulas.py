"""Finding a workbook's formulas that no spreadsheet program has calculated."""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

_FORMULA_TAG = re.compile(rb"<(?:\w+:)?f[ >/]")
# How a workbook says that its stored results are not to be trusted.
_AWAITS_CALCULATION = re.compile(
    rb"""fullCalcOnLoad=["'](?:1|true)|calc(?:OnSave|Completed)=["'](?:0|false)"""
)


def uncalculated_cell(archive: zipfile.ZipFile, sheet_path: str) -> str | None:
    """The first cell whose formula has no true result.

    Libraries that write workbooks cannot calculate. Some store no result. Others store 0 for every
    formula, and ask for a calculation when the file is opened.
    """
    content = archive.read(sheet_path)
    if not _FORMULA_TAG.search(content):
        return None
    first, are_all_zero = None, True
    for cell, result in _results(content):
        if result is None:
            return cell
        first = first or cell
        are_all_zero = are_all_zero and result == "0"
    books = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    awaits_calculation = any(_AWAITS_CALCULATION.search(archive.read(name)) for name in books)
    return first if are_all_zero and awaits_calculation else None


def _results(sheet: bytes) -> Iterator[tuple[str, str | None]]:
    """Each formula's cell and stored result. Only a text result can be empty."""
    for _, element in ElementTree.iterparse(io.BytesIO(sheet)):
        tag = element.tag.rpartition("}")[2]
        if tag == "c" and element.find("{*}f") is not None:
            result = element.findtext("{*}v", element.findtext("{*}is"))
            is_text = element.get("t") in ("str", "inlineStr")
            yield element.get("r", "?"), result if is_text else result or None
        elif tag == "row":
            element.clear()
