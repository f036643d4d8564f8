"""Numbers as people write them: either decimal mark, thousands marks, any minus sign."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache

import numpy as np

from fitting.values import Floats
from weldlife.files.sheets.grid import StoredNumber
from weldlife.files.sheets.units import Unit

_OTHER_MARK = {".": ",", ",": "."}
# Dashes and apostrophes become plain ones, and invisible marks go.
_TIDY = str.maketrans("−–‐‑‒’", "-----'", "\u200b\u200e\u200f")
# What stands in place of a number. Of these, only the blanks may be read as a gap.
_MISSING = re.compile(
    r"[-–—?]{0,3}|[+-]?(nan|inf|infinity|∞)|n[/.]?a\.?|null|none|err(or)?|#{2,}"
    r"|#(n/a|nv|div/0!|value!|wert!|valeur!|ref!|num!|name\?|null!|spill!)",
    re.IGNORECASE,
)
_BLANK = re.compile(r"[-–—]{0,3}|nan|#?n/?a", re.IGNORECASE)
_WITH_UNIT = re.compile(r"(.{0,40}?\d\.?) ?([^\d\s.,'+-].{0,20})")


class BadCell(ValueError):
    """A cell that cannot be read, with its index in the column."""

    def __init__(self, index: int, cause: str) -> None:
        super().__init__(cause)
        self.index = index


@cache
def _numeral(mark: str) -> re.Pattern[str]:
    """The pattern of a number with this decimal mark."""
    thousands_marks = " '" + _OTHER_MARK[mark]
    thousands = rf"[1-9][0-9]{{0,2}}([{thousands_marks}])[0-9]{{3}}(?:\1[0-9]{{3}})*"
    fraction = rf"(?:[{mark}][0-9]*)?"
    exponent = r"(?:[eEdD][+-]?[0-9]+)?"
    grouped = thousands + fraction
    plain = rf"(?:[0-9]+{fraction}|[{mark}][0-9]+){exponent}"
    # A comma at the end parts two numbers, as in '1.234, 5'.
    return re.compile(rf"[+-]?(?:{plain}|{grouped})(?<!,)")


def tidy(cell: str) -> str:
    """A cell in plain characters; 2×10⁶ becomes 2e6, and 10^7 becomes 1e7."""
    if not cell.isascii():
        cell = re.sub("(?<=[0-9])(?=[⁻⁰¹²³⁴-⁹])", "^", cell)
        cell = unicodedata.normalize("NFKC", cell).translate(_TIDY)
    if "^" in cell:
        cell = re.sub(r" ?[x×*·] ?10\^", "e", cell)
        cell = re.sub(r"^ *10\^", "1e", cell)
    return cell.strip()


def _marks(text: str) -> list[str]:
    """The decimal marks with which a tidy text is a number."""
    return [mark for mark in ".," if _numeral(mark).fullmatch(text)]


def _split_unit(text: str) -> tuple[str, str]:
    """'12 mm' as ('12', 'mm'); anything without a known unit comes back whole."""
    found = _WITH_UNIT.fullmatch(text)
    return (found[1], found[2]) if found and _is_unit(found[2]) else (text, "")


@lru_cache(maxsize=1000)
def _is_unit(text: str) -> bool:
    return Unit(text).dimension is not None


def is_number(cell: str) -> bool:
    text = tidy(cell)
    return bool(_marks(text) or _marks(_split_unit(text)[0]))


def has_number(cells: Iterable[str]) -> bool:
    return any(map(is_number, cells))


def is_missing(cell: str) -> bool:
    """Whether a cell is empty or holds what programs write in place of a number."""
    return bool(_MISSING.fullmatch(cell.strip()))


def unit_in_cells(cells: Iterable[str]) -> Unit | None:
    """The unit of a column whose cells read '12 mm' or '5%'."""
    first = next((cell for cell in cells if not is_missing(cell)), "")
    number, unit = _split_unit(tidy(first))
    return Unit(unit) if unit and _marks(number) else None


def proven_marks(cells: Iterable[str]) -> Iterator[str]:
    """The decimal mark of each cell that proves one: 0,5 and 1,234.5 do, and 1,234 does not."""
    for cell in cells:
        text = tidy(cell)
        if ("," in text or "." in text) and not isinstance(cell, StoredNumber):
            marks = _marks(_split_unit(text)[0])
            if len(marks) == 1:
                yield marks[0]


def read_numbers(
    cells: list[str], decimal: str | None, mark_elsewhere: Callable[[list[str]], str | None]
) -> Floats:
    """A column's values, with NaN for blank cells.

    The decimal mark is `decimal`, else the one that the column proves, else the one that the rest
    of the file does.
    """
    joined = "\n".join(cells).replace("−", "-")
    mark = decimal
    if all(isinstance(cell, StoredNumber) or not cell for cell in cells):
        mark = "."
    elif mark is None and ("," in joined or "." in joined or not joined.isascii()):
        mark = next(proven_marks(cells), None) or mark_elsewhere(cells)

    values = _read_plain(joined, mark)
    if values is not None and len(values) == len(cells):
        return values

    unit = unit_in_cells(cells)
    values = np.empty(len(cells))
    for index, cell in enumerate(cells):
        try:
            values[index] = _read_cell(cell, mark, unit)
        except ValueError as error:
            raise BadCell(index, f"{cell.strip()[:40]!r} {error}") from None
    return values


def _read_plain(lines: str, mark: str | None) -> Floats | None:
    """Plain numbers, one a line, all at once. None leaves them to be read cell by cell."""
    plain_characters = b"0123456789+-eE \t\n" + (mark or "").encode()
    other_characters = lines.encode().translate(None, delete=plain_characters)
    if other_characters:
        return None
    texts = lines.replace(",", ".").split("\n")
    try:
        values = np.array([text or "nan" for text in texts], dtype=float)
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _read_cell(cell: str, mark: str | None, unit: Unit | None) -> float:
    text = tidy(cell)
    if _BLANK.fullmatch(text):
        return np.nan
    if unit:
        text, own_unit = _split_unit(text)
        if own_unit != unit.text and _marks(text):
            raise ValueError(f"is not in {unit.text} like the first value; use one unit a column")
    if isinstance(cell, StoredNumber):
        mark = "."
    if not _numeral(mark or ".").fullmatch(text):
        if not _marks(text):
            raise ValueError("is not a number; correct the cell or delete the row")
        if mark:
            raise ValueError(
                f"does not have the decimal mark {mark!r} that the study or the other values "
                "have; use one mark throughout"
            )
    if mark is None and ("," in text or "." in text):
        sign = "," if "," in text else "."
        raise ValueError(
            f'may have a decimal mark or a thousands mark; add decimal: "{sign}" to the study if '
            f'it is {text.replace(sign, ".")}, or decimal: "{_OTHER_MARK[sign]}" if it is '
            f"{text.replace(sign, '')}"
        )
    ungrouped = text.replace(_OTHER_MARK[mark or "."], "").replace(" ", "").replace("'", "")
    value = float(ungrouped.replace(",", ".").lower().replace("d", "e"))
    if value in (np.inf, -np.inf):
        raise ValueError("is too large a number; correct the cell")
    return value
