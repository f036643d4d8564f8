"""The unit that a scan's file states in its comments, or in the lines above its table."""

import re

from fem.joints.scan_keys import MILLIMETRES

_NAMES = {
    "mm": r"mm|millimet(?:er|re)s?",
    "cm": r"cm|centimet(?:er|re)s?",
    "um": r"[uµμ]m|microns?|micromet(?:er|re)s?",
    "m": r"m|met(?:er|re)s?",
    "in": r"inch(?:es)?|in(?![ \t]+\w)",  # not the preposition
    "ft": r"ft|feet|foot",
}
# 'Units: m', 'UNITS=inch', 'length_unit;mm', 'coordinates are in metres'
_LEAD = r"(?<![a-z])(?:units?|einheit|(?:coordinates|dimensions|lengths|values)(?= (?:are )?in ))"
_JOIN = r"""(?:[ \t:=;,"'(\[]|\b(?:are|is|in)[ \t])+"""
_UNIT = "|".join(f"(?P<_{unit}>{names})" for unit, names in _NAMES.items())
_STATEMENT = re.compile(rf"{_LEAD}{_JOIN}(?:{_UNIT})(?![\w/])", re.IGNORECASE)


def stated_unit(text: str) -> str | None:
    """A key of `MILLIMETRES`, or None if the text states no unit."""
    units = sorted({str(found.lastgroup)[1:] for found in _STATEMENT.finditer(text)})
    if len(units) > 1:
        raise ValueError(f"it states more than one unit ({', '.join(units)}); leave the right one")
    if units and units[0] not in MILLIMETRES:
        raise ValueError(f"it is in {units[0]}; export it in one of {', '.join(MILLIMETRES)}")
    return units[0] if units else None
