"""From delimited text to cells: finding the separator."""

import re
from itertools import groupby, islice

from weldlife.files.sheets.grid import MOST_CELLS, MOST_ROWS, ONE_COLUMN, SPACES, CellGrid, TooLarge
from weldlife.files.sheets.numerals import is_number
from weldlife.files.sheets.splitting import SAMPLE_LINES, split_line, split_text, words
from weldlife.files.sheets.units import Dimension, Unit

# Unlike spaces and commas, these never stand inside a number.
_SURE_SEPARATORS = ("\t", ";", "|")
_BY_PREFERENCE = (*_SURE_SEPARATORS, ONE_COLUMN, SPACES, ",")
_DECLARATION = re.compile(r'\s*"?sep=([,;:|\t ])"?[,;\t ]*\n', re.IGNORECASE)
_WITH_THOUSANDS_COMMAS = re.compile(r"[+-]?\d{1,3}(,\d{3})+(\.\d*)?")
_SAMPLE_CHARACTERS = 100_000
# A separator with this share of the best score is a rival to the best.
_CLOSE = 0.7


def read_delimited(text: str, decimal: str | None) -> CellGrid:
    if text.count("\n") > MOST_ROWS:
        raise TooLarge(MOST_ROWS, "rows")
    if declared := _DECLARATION.match(text):
        separator = declared[1]
        # Empty lines take the declaration's place, so that rows keep their numbers.
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        separator = _find_separator(_first_lines(text), decimal)
    if separator not in (ONE_COLUMN, SPACES) and text.count(separator) > MOST_CELLS:
        raise TooLarge(MOST_CELLS, "cells")
    return CellGrid(split_text(_without_trailing_commas(text, separator), separator), separator)


def _without_trailing_commas(text: str, separator: str) -> str:
    """ANSYS Workbench writes 300 as '300,' where the decimal mark is a comma.

    Such a cell proves no mark, since a comma and a tab together may also part two columns.
    """
    if separator not in _SURE_SEPARATORS:
        return text
    return re.sub(rf"(?m),(?<=\d,)(?= *(?:[{separator}]|$))", "", text)


def _first_lines(text: str) -> list[str]:
    """A sample of whole lines that are not empty."""
    lines = text[:_SAMPLE_CHARACTERS].split("\n")
    if len(text) > _SAMPLE_CHARACTERS and len(lines) > 1:
        lines.pop()
    return list(islice(filter(str.strip, lines), SAMPLE_LINES))


def _find_separator(lines: list[str], decimal: str | None) -> str:
    """The separator that leaves most numbers whole. The header decides between close rivals."""
    scores = {
        separator: round(sum(_numeric_share(line, separator) for line in lines), 6)
        for separator in _BY_PREFERENCE
        if any(separator in line for line in lines)
    }
    best = max(scores.values(), default=0)
    if best == 0:
        return ","
    rivals = [separator for separator, score in scores.items() if score > _CLOSE * best]
    rivals.sort(key=lambda separator: -scores[separator])

    # Spaces also occur inside cells, so they must explain the numbers as well as the header.
    splitting_rivals = [separator for separator in rivals if separator != ONE_COLUMN]
    for separator in (*_SURE_SEPARATORS, *splitting_rivals, ","):
        if scores.get(separator) and _header_fits(lines, separator):
            return separator
    if ONE_COLUMN in rivals and "," in rivals and scores[ONE_COLUMN] >= scores[","]:
        return _comma_or_single_column(lines, decimal)
    if rivals[0] == ONE_COLUMN and SPACES in rivals and not _has_header(lines):
        # '10 200' is two numbers, unless other rows show that there is only one column.
        all_have_spaces = all(len(words(line)) > 1 for line in lines if is_number(line))
        return SPACES if all_have_spaces else ONE_COLUMN
    return rivals[0]


def _numeric_share(line: str, separator: str) -> float:
    """The share of a line's letters and digits that lie in numbers."""
    if "." not in line:  # Beside a point, a trailing comma is more likely the separator.
        line = _without_trailing_commas(line, separator)
    cells = split_line(line, separator)
    numbers = "".join(filter(is_number, cells))
    splits_nothing = separator != ONE_COLUMN and len(cells) == 1
    if not numbers or splits_nothing or line.lstrip().startswith("# "):
        return 0.0
    return sum(map(str.isalnum, numbers)) / sum(map(str.isalnum, line))


def _header_fits(lines: list[str], separator: str) -> bool:
    """Whether the words above most numbers can head their columns, and are not one heading."""
    lines = [_without_trailing_commas(line, separator) for line in lines]
    rows = [split_line(line.lstrip("# ") or "#", separator) for line in lines]
    first = _start_of_most_numbers(rows)
    if first == 0:
        return False
    line, header = lines[first - 1], rows[first - 1]
    if len(header) == 1 or len(rows[first]) == 1:
        return False
    if separator in _SURE_SEPARATORS:
        # Loggers end rows with a separator, or leave out a last column of comments.
        return not any(rows[first][len(header) :])
    if len(header) != len(rows[first]):
        return False
    has_spaced_commas = separator == "," and ", " in line
    if has_spaced_commas and line.startswith("#"):
        return False  # A comment in prose: '# north side, lower'.
    may_be_one_heading = has_spaced_commas or separator == SPACES
    return not (may_be_one_heading and _is_name_and_unit(header))


def _start_of_most_numbers(rows: list[list[str]]) -> int:
    """The first row of the unbroken run that holds most numbers; 0 if there are none."""
    counts = [sum(map(is_number, row)) for row in rows]
    stretches = groupby(range(len(rows)), lambda index: counts[index] > 0)
    runs = [list(run) for has_numbers, run in stretches if has_numbers]
    if not runs:
        return 0
    fullest = max(runs, key=lambda run: sum(counts[index] for index in run))
    return fullest[0]


def _is_name_and_unit(cells: list[str]) -> bool:
    """Whether two cells read like 'Stress, MPa', and not like 'a, N' or 'Stress, cycles'."""
    if len(cells) != 2:
        return False
    name, unit = cells
    return len(name) > 1 and Unit(unit).dimension not in (None, Dimension.CYCLES)


def _is_one_number(line: str) -> bool:
    return is_number(line.strip('" '))


def _has_header(lines: list[str]) -> bool:
    """Whether a line that is no comment stands above the first value of a single column."""
    first = next((index for index, line in enumerate(lines) if _is_one_number(line)), 0)
    return first > 0 and not lines[first - 1].lstrip().startswith("#")


def _comma_or_single_column(lines: list[str], decimal: str | None) -> str:
    """Decide what the comma of '12,5' is, when no header of two columns tells."""
    numbers = [line.strip() for line in lines if _is_one_number(line)]
    all_have_unquoted_commas = all(re.match(r'[^"]*,', line) for line in numbers)
    if decimal == "," or not numbers or not all_have_unquoted_commas:
        return ONE_COLUMN
    if decimal == ".":
        are_thousands = all(map(_WITH_THOUSANDS_COMMAS.fullmatch, numbers))
        return ONE_COLUMN if are_thousands and _has_header(lines) else ","
    if any(re.search(r",0\d", line) for line in numbers):
        return ONE_COLUMN  # A number of its own would not begin as the 05 of '1,05' does.
    texts = [line for line in lines if not _is_one_number(line)]
    if _has_header(lines) and not any("," in line for line in texts):
        return ONE_COLUMN
    raise ValueError(
        f'{numbers[0]!r} may be one number or two; add decimal: "," to the study if the comma is '
        'a decimal mark, or decimal: "." if it is not'
    )
