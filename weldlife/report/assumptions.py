"""The choices behind a result, each beside a more cautious one."""

from collections.abc import Callable, Sequence

from weldlife.files.results import Row
from weldlife.report.blocks import Grid
from weldlife.report.numbers import with_unit
from weldlife.report.words import capitalised, in_words, without_keys, words_for


def assumptions_grid(rows: Sequence[Row], heading: str, outcome: Callable[[Row], str]) -> Grid:
    """`rows` are a summary's. `outcome` words the result under a row's alternative."""
    cells = [
        (
            capitalised(words_for(row["key"].split(".")).name),
            without_keys(row["assumed"]),
            _alternative(row),
            outcome(row),
        )
        for row in rows
    ]
    header = ("Of", "Assumed", "Cautious alternative", heading)
    return Grid("Assumptions, each changed on its own", header, cells)


def _alternative(row: Row) -> str:
    """One that sets the row's own key, as "relaxation: none" does, is told by its value."""
    key = row["key"].rpartition(".")[2]
    if not row["alternative"].startswith(f"{key}: "):
        return without_keys(row["alternative"])
    value, comma, remark = row["alternative"].removeprefix(f"{key}: ").partition(", ")
    if value[0].isdigit():
        value = with_unit(value, words_for(row["key"].split(".")).unit)
    value = {"true": "yes", "false": "no"}.get(value) or in_words(value, key)
    return value + comma + without_keys(remark)
