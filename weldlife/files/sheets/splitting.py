"""Splitting lines of text into cells, once the separator is known."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain

from weldlife.files.sheets.grid import ONE_COLUMN, SPACES
from weldlife.files.sheets.numerals import has_number

SAMPLE_LINES = 1200
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_WORD_AND_BRACKETS = re.compile(r'"([^"]*)"|([^ \t]+(?: (?:\([^()]*\)|\[[^\[\]]*\]))?)')
# The csv module needs a delimiter even for one column, so it gets one that no table holds.
_UNUSED_CHARACTER = "\x1f"


def split_text(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row's number in the file, and its cells."""
    if separator == SPACES:
        lines = text.split("\n")
        head, rest = _aligned_rows(lines[:SAMPLE_LINES]), map(words, lines[SAMPLE_LINES:])
        return enumerate(chain(head, rest), 1)
    if '"' in text:
        return _quoted_rows(text, separator)
    if separator == ONE_COLUMN:
        return enumerate(([line] for line in text.split("\n")), 1)
    return enumerate((line.split(separator) for line in text.split("\n")), 1)


def split_line(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        return words(line)
    return next(csv.reader([line], delimiter=separator or _UNUSED_CHARACTER, skipinitialspace=True))


def words(line: str) -> list[str]:
    """Split at white space, keeping 'Load (kN)' and quoted text whole."""
    if line.isascii() and '"' not in line and "(" not in line and "[" not in line:
        return line.split()
    is_row_of_units = line.lstrip().startswith(("(", "["))
    pattern = _WORD if is_row_of_units else _WORD_AND_BRACKETS
    return [quoted or bare for quoted, bare in pattern.findall(line)]


def _quoted_rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    delimiter = separator or _UNUSED_CHARACTER
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    advice = "opens a quotation mark that takes in the rows below it; close or remove it"
    try:
        for row in reader:
            if reader.line_num > line and any(_holds_rows(cell, separator) for cell in row):
                raise ValueError(f"row {line} {advice}")
            yield line, row
            line = reader.line_num + 1
    except csv.Error:
        raise ValueError(f"row {line} {advice}") from None


def _holds_rows(cell: str, separator: str) -> bool:
    """Whether a cell of several lines has swallowed data, and is not just wrapped text."""
    for line in cell.split("\n")[1:]:
        cells = line.strip('"').split(separator or _UNUSED_CHARACTER)
        if separator in line and has_number(cells):
            return True
    return False


def _aligned_rows(lines: list[str]) -> list[list[str]]:
    """Lines as words. A header like 'Stress range   Cycles' is split at its wide gaps only."""
    rows = [words(line) for line in lines]
    width_below = 0
    for index in reversed(range(len(rows))):
        line, row = lines[index].strip(), rows[index]
        if has_number(row):
            width_below = len(row)
        elif len(row) > width_below > 1 and not line.startswith("#"):
            phrases = re.split(r"\s{2,}|\t", line)
            if len(phrases) == width_below:
                rows[index] = phrases
    return rows
