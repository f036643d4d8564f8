"""From a table of format 1 to the same table in format 2, both as plain data."""

from typing import Any

Stored = dict[str, Any]


def from_format_1(table: Stored) -> Stored:
    """Changes the table in place, and returns it."""
    if migrate := _BY_KIND.get(table["kind"]):
        migrate(table)
    return table | {"format": 2}


def _mk(table: Stored) -> None:
    table["inputs"]["solver"] = "fast"
    for point in table["points"]:
        for factors in (point["y"], point["plate_y"]):
            for place, values in factors.items():
                factors[place] = dict(zip(("tension", "bending"), values, strict=False))


def _interaction(table: Stored) -> None:
    table["inputs"]["solver"] = "fast"


def _notch(table: Stored) -> None:
    table["inputs"]["settings"]["solver"] = "fast"


_BY_KIND = {"mk": _mk, "interaction": _interaction, "notch": _notch}
