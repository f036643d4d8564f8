"""From delimited text to cells: finding the separator, and splitting at it."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, groupby, islice

from weldlife.files.sheets.grid import MOST_CELLS, MOST_ROWS, Grid, TooLarge
from weldlife.files.sheets.numerals import is_number
from weldlife.files.sheets.units import Dimension, Unit

# In order of preference. "" leaves a single column, and " " stands for any white space.
_SEPARATORS = ("\t", ";", "|", "", " ", ",")
_DECLARATION = re.compile(r'\s*"?sep=([,;:|\t ])"?[,;\t ]*\n', re.IGNORECASE)
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_HEADING = re.compile(r'"([^"]*)"|([^ \t]+(?: (?:\([^()]*\)|\[[^\[\]]*\]))?)')
_SAMPLE_LINES = 1200
_SAMPLE_CHARACTERS = 100_000


def read_delimited(text: str, decimal: str | None) -> Grid:
    if text.count("\n") > MOST_ROWS:
        raise TooLarge(MOST_ROWS, "rows")
    if declared := _DECLARATION.match(text):
        separator = declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        separator = _find_separator(text, decimal)
    if separator.strip(" ") and text.count(separator) > MOST_CELLS:
        raise TooLarge(MOST_CELLS, "cells")
    return Grid(_rows(text, separator), separator)


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        lines = text.split("\n")
        head = _aligned_rows(lines[:_SAMPLE_LINES])
        return enumerate(chain(head, map(_words, lines[_SAMPLE_LINES:])), 1)
    if '"' in text:
        return _quoted_rows(text, separator)
    return enumerate((line.split(separator or "\n") for line in text.split("\n")), 1)


def _quoted_rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator or "\x1f", skipinitialspace=True)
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
    return any(
        separator in line and any(map(is_number, line.strip('"').split(separator or "\n")))
        for line in cell.split("\n")[1:]
    )


def _aligned_rows(lines: list[str]) -> list[list[str]]:
    """Lines as words. A header like 'Stress range   Cycles' is split at its wide gaps only."""
    rows = [_words(line) for line in lines]
    width = 0
    for index in reversed(range(len(rows))):
        if any(map(is_number, rows[index])):
            width = len(rows[index])
        elif len(rows[index]) > width > 1 and not lines[index].lstrip().startswith("#"):
            phrases = re.split(r"\s{2,}|\t", lines[index].strip())
            rows[index] = phrases if len(phrases) == width else rows[index]
    return rows


def _words(line: str) -> list[str]:
    """Split at white space, keeping 'Load (kN)' and quoted text whole."""
    if line.isascii() and '"' not in line and "(" not in line and "[" not in line:
        return line.split()
    pattern = _WORD if line.lstrip().startswith(("(", "[")) else _HEADING
    return [quoted or bare for quoted, bare in pattern.findall(line)]


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return _words(line)
    return next(csv.reader([line], delimiter=separator or "\x1f", skipinitialspace=True))


def _find_separator(text: str, decimal: str | None) -> str:
    """The separator that leaves most numbers whole. The header decides between close rivals."""
    sample = text[:_SAMPLE_CHARACTERS].split("\n")
    if len(text) > _SAMPLE_CHARACTERS and len(sample) > 1:
        sample.pop()
    lines = list(islice(filter(str.strip, sample), _SAMPLE_LINES))
    scores = {
        separator: sum(_numeric_share(line, separator) for line in lines)
        for separator in _SEPARATORS
        if any(separator in line for line in lines)
    }
    best = max(scores.values(), default=0)
    if best == 0:
        return ","
    rivals = [separator for separator, score in scores.items() if score > 0.7 * best]
    rivals.sort(key=lambda separator: -round(scores[separator], 6))
    # Spaces also occur inside cells, so they must explain the numbers as well as the header.
    for separator in ("\t", ";", "|", *filter(None, rivals), ","):
        if scores.get(separator) and _header_fits(lines, separator):
            return separator
    if "" in rivals and "," in rivals and scores[""] >= scores[","] - 1e-6:
        return _comma_or_single_column(lines, decimal)
    if rivals[0] == "" and " " in rivals and not _has_header(lines):
        # '10 200' is two numbers, unless other rows show that there is only one column.
        return " " if all(len(_words(line)) > 1 for line in lines if is_number(line)) else ""
    return rivals[0]


def _numeric_share(line: str, separator: str) -> float:
    """The share of a line's letters and digits that lie in numbers."""
    cells = _split(line, separator)
    numbers = "".join(filter(is_number, cells))
    if not numbers or line.lstrip().startswith("# ") or (separator and len(cells) == 1):
        return 0.0
    return sum(map(str.isalnum, numbers)) / sum(map(str.isalnum, line))


def _header_fits(lines: list[str], separator: str) -> bool:
    """Whether the words above most numbers are as wide as they, and not one heading."""
    rows = [_split(line.lstrip("# ") or "#", separator) for line in lines]
    stretches = groupby(range(len(rows)), lambda index: any(map(is_number, rows[index])))
    runs = [list(run) for has_numbers, run in stretches if has_numbers]
    first = max(runs, key=lambda run: sum(is_number(c) for i in run for c in rows[i]), default=[0])[
        0
    ]
    line, cells = lines[first - 1], rows[first - 1]
    is_spaced = separator == " " or (separator == "," and ", " in line)
    is_prose = is_spaced and separator == "," and line.startswith("#")
    is_name_and_unit = (
        is_spaced
        and len(cells) == 2
        and len(cells[0]) > 1
        and Unit(cells[1]).dimension not in (None, Dimension.CYCLES)
    )
    return first > 0 and len(cells) == len(rows[first]) > 1 and not (is_prose or is_name_and_unit)


def _has_header(lines: list[str]) -> bool:
    first = next((index for index, line in enumerate(lines) if is_number(line.strip('" '))), 0)
    return first > 0 and not lines[first - 1].lstrip().startswith("#")


def _comma_or_single_column(lines: list[str], decimal: str | None) -> str:
    """Decide what the comma of '12,5' is, when no header of two columns tells."""
    numbers = [line.strip() for line in lines if is_number(line.strip('" '))]
    if decimal == "," or not numbers or any(not re.search(r'^[^"]*,', line) for line in numbers):
        return ""
    if decimal == ".":
        grouped = all(re.fullmatch(r"[+-]?\d{1,3}(,\d{3})+(\.\d*)?", line) for line in numbers)
        return "" if grouped and _has_header(lines) else ","
    if any(re.search(r",0\d", line) for line in numbers):
        return ""
    if _has_header(lines) and not any("," in line for line in lines if line.strip() not in numbers):
        return ""
    raise ValueError(
        f'{numbers[0]!r} may be one number or two; add decimal: "," to the study if the comma is '
        'a decimal mark, or decimal: "." if it is not'
    )
