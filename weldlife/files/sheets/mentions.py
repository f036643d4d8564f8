"""Units that a file names outside the usual places: in its notes, or amid a heading's words."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from weldlife.files.sheets.grid import CellGrid
from weldlife.files.sheets.headings import name_key
from weldlife.files.sheets.layout import Layout
from weldlife.files.sheets.numerals import is_number
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.units import Dimension, Unit

_WORD = re.compile(r"[^\s_,;:=()\[\]]+")
_ROOT = re.compile(r" ?(?:sqrt|√) ?\(?(mm|m|in)\b\)?")
_LONGEST_NOTE = 400
# 'STRESS_UNITS= ksi', 'Einheit: MPa'; and 'All values in ksi'.
_DECLARATIONS = (
    r"(?P<subject>.*?)(?:(?<![a-z])unit[eé]?s?|einheit(?:en)?|단위)(?![a-z]| ?\d)(?P<units>.*)",
    r"(?P<subject>.*?)(?: are| is)?\b(?:in|en) (?P<units>\S+)",
)
_WHOLE_TABLE = ("", "all", "values", "allvalues", "data", "alldata", "y", "werte", "valeurs")
_NO_UNIT = ("si", "metric", "none")


@dataclass(frozen=True)
class Mention:
    """A unit and its place. `subject` is what it is declared for, and None in passing."""

    unit: Unit
    place: str
    subject: str | None

    def is_declared_for(self, quantity: Quantity) -> bool:
        names = map(name_key, (*quantity.names, *quantity.dimensions))
        return self.subject in (*_WHOLE_TABLE, *names)


class Mentions:
    """All of a file's mentions. Refuses a file whose unit changes among the data."""

    def __init__(self, layout: Layout) -> None:
        _check_no_change_of_unit(layout)
        self.in_notes = _in_rows(layout.grid, layout.notes)
        # A header that is a comment is among the notes already.
        self._headings = layout.headings if layout.has_header else {}
        self._in_unit_columns = [
            [
                Mention(Unit(text.strip()), f"column {n}", "")
                for text in sorted(set(layout.cells(n)))
            ]
            for n, heading in layout.headings.items()
            if name_key(heading.text).endswith(("unit", "units"))
        ]

    def for_column(self, quantity: Quantity, column: int) -> list[Mention]:
        """Those of the notes, of any column that is headed 'unit', and of its own header."""
        mentions = list(self.in_notes)
        for in_column in self._in_unit_columns:
            suited = [mention for mention in in_column if mention.unit.factor(quantity.dimension)]
            if len({mention.unit.factor(quantity.dimension) for mention in suited}) > 1:
                mixed = " and ".join(mention.unit.text for mention in suited)
                raise ValueError(f"{suited[0].place} mixes {mixed}; use one unit a column")
            mentions += suited
        if column in self._headings:
            mentions += _in_heading(self._headings[column].text, "its header")
        return mentions

    def doubts(self, stated: Mapping[str, str]) -> Iterator[str]:
        """Of the study's `units` that the file does not bear out, as by 'Units: ksi'."""
        in_headings = [
            _in_heading(heading.text, f"the header {heading.text!r}")
            for heading in self._headings.values()
            if not heading.has_known_unit
        ]
        for name, text in stated.items():
            dimension = Unit(text).dimension
            if dimension is None:
                continue
            own = Unit(text).factor(dimension)
            declared = [m for m in self.in_notes if m.is_declared_for(Quantity(name, dimension))]
            for mentions in (declared, *self._in_unit_columns, *in_headings, self.in_notes):
                factors = {m: factor for m in mentions if (factor := m.unit.factor(dimension))}
                if own and factors and own not in factors.values():
                    mention, factor = next(iter(factors.items()))
                    yield (
                        f"{name} is read in {text}, as the study says, though {mention.place} "
                        f"mentions {mention.unit.text}. If that is its unit, the true values are "
                        f"{factor / own:.4g} times those read; correct `units`"
                    )
                    break


def _check_no_change_of_unit(layout: Layout) -> None:
    """Refuse a note among the data that names another unit than the top of the file does."""
    first, last = layout.body[0], layout.body[-1]
    among_data = _in_rows(layout.grid, [index for index in layout.notes if first < index < last])
    if not among_data:
        return
    above = [mention.unit for mention in _in_rows(layout.grid, range(first))]
    for heading in layout.headings.values():
        above += filter(None, (*heading.units, heading.suffix))
    for mention in among_data:
        if dimension := mention.unit.dimension:
            factors = {unit.factor(dimension) for unit in above} - {None}
            if factors and mention.unit.factor(dimension) not in factors:
                raise ValueError(
                    f"{mention.place} mentions {mention.unit.text}, but the rows above it have "
                    f"another unit of {dimension}; use one unit a column, or split the file"
                )


def _in_rows(grid: CellGrid, rows: Iterable[int]) -> list[Mention]:
    first_rows: dict[str, int] = {}
    for index in rows:
        first_rows.setdefault(grid.joined(grid.row(index)), index)
    return [
        Mention(unit, f"row {grid.lines[index]}", subject)
        for text, index in first_rows.items()
        for unit, subject in _units_in_note(text)
    ]


def _in_heading(text: str, place: str) -> list[Mention]:
    """The ksi of 'stress_ksi_2'. A multiple, as in '(1000 psi)', is an unknown unit instead."""
    words = _WORD.findall(re.sub(r"[(\[][^)\]]*\d[^)\]]*[)\]]", " ", text))
    units = [Unit(word) for word in words if not _may_be_no_unit(word)]
    return [Mention(unit, place, "") for unit in units if _matters(unit)]


def _units_in_note(text: str) -> Iterator[tuple[Unit, str | None]]:
    text = _ROOT.sub(r"√\1", text[:_LONGEST_NOTE]).lstrip("#/ \t").rstrip(".")
    declared: list[Unit] = []
    for pattern in _DECLARATIONS:
        if not declared and (found := re.fullmatch(pattern, text, re.IGNORECASE)):
            declared = _declared_units(found["units"])
            subject = name_key(re.split(r"[,;]", found["subject"])[-1])
            yield from ((unit, subject) for unit in declared)
    yield from ((unit, None) for unit in _units_in_passing(text) if unit not in declared)


def _declared_units(text: str) -> list[Unit]:
    """The units of ': in, lbf', or the unknown one of ': tsi'."""
    phrases = [_WORD.findall(phrase) for phrase in re.split(r"[,;\t]", text)]
    units = [
        Unit(word)
        for words in phrases
        for word in words
        if word == words[-1] or not _may_be_no_unit(word)
    ]
    lone_word = re.fullmatch(r"\s*[:=\t]\s*([^\W\d]\S+)", text)
    if lone_word and Unit(lone_word[1]).dimension is None and lone_word[1].lower() not in _NO_UNIT:
        return list(filter(_matters, units)) or [Unit(lone_word[1])]
    return list(filter(_matters, units))


def _units_in_passing(text: str) -> Iterator[Unit]:
    """All units but those of stated values, as in 'Modulus, 206, GPa' and 'E (GPa), 206'."""
    words = _WORD.findall(text)
    for place, word in enumerate(words):
        before, after = words[:place], words[place + 1 :]
        follows_value = bool(before) and is_number(before[-1])
        precedes_value = bool(after) and all(map(is_number, after))
        ends_sentence = bool(before) and not after
        is_clear = ends_sentence or not _may_be_no_unit(word)
        if is_clear and not follows_value and not precedes_value and _matters(Unit(word)):
            yield Unit(word)


def _may_be_no_unit(word: str) -> bool:
    """'in' is mostly a preposition, and a lone letter a symbol."""
    return len(word) == 1 or word.lower() == "in"


def _matters(unit: Unit) -> bool:
    """Whether a unit could change how a column is read. Seconds and plain cycles cannot."""
    if unit.dimension is Dimension.CYCLES:
        return unit.factor(Dimension.CYCLES) != 1
    return unit.dimension not in (None, Dimension.NUMBER)
