"""A `references` entry's part of the report."""

from pathlib import Path
from typing import Any

from weldlife.files.results import Row, read_csv, read_json
from weldlife.report.blocks import Block, EntryReport, Grid
from weldlife.report.numbers import number_text, with_unit
from weldlife.report.words import capitalised, in_words, words_for
from weldlife.stages.references import files

DIFFERENCE = (
    "The difference is ours over the printed value, less one. Outside a printed range, it is "
    "taken from the nearer end."
)


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    rows = read_csv(files.VALUES.inside(folder), text=("what", "where", "result"))
    headline = _headline(rows)
    origins = [[row["what"], row["result"]] for row in rows if row["what"] != row["result"]]
    compared: list[Block] = [_compared(rows), DIFFERENCE]
    detail = [Grid("Where our values come from", ["Quantity", "Result"], origins)]
    assumptions: list[Block] = [summary["assumed"]] if summary["assumed"] else []
    if parts := [_part(part) for part in summary["parts"]]:
        header = ["Part", "Dimensions", "Entries"]
        assumptions.append(Grid("The dimensions that this study uses", header, parts))
    return EntryReport(
        headline,
        detail if origins else [],
        warnings=summary["warnings"],
        answer=f"{summary['citation'].rstrip('. ')}. Compared with it, {headline}.",
        assumptions=assumptions,
        with_answer=[*compared, summary["note"]],
    )


def _compared(rows: list[Row]) -> Grid:
    columns = {
        "Quantity": [row["what"] for row in rows],
        "Printed in": [row["where"] for row in rows],
        "Printed": [_printed(row) for row in rows],
        "Ours": [row["ours"] for row in rows],
        "Difference": [_miss(row) for row in rows],
    }
    if not any(columns["Printed in"]):
        del columns["Printed in"]
    return Grid("Printed values and ours", list(columns), list(zip(*columns.values(), strict=True)))


def _headline(rows: list[Row]) -> str:
    found = [row for row in rows if row["ours"] is not None]
    numbers = [row for row in found if row["printed"] is not None]
    bands = [row for row in found if row["printed"] is None]
    parts = []
    if misses := [row["difference"] for row in numbers if row["difference"] is not None]:
        span = " to ".join(dict.fromkeys(map(_percent, (min(misses), max(misses)))))
        values = "1 value differs" if len(misses) == 1 else f"{len(misses)} values differ"
        parts.append(f"{values} by {span}")
    if bands:
        within = sum(row["difference"] == 0 for row in bands)
        verb = "is" if within == 1 else "are"
        parts.append(f"{within} of {len(bands)} {verb} within the printed range")
    if missing := len(rows) - len(misses) - len(bands):
        parts.append(f"{missing} could not be compared")
    return "; ".join(parts)


def _printed(row: Row) -> str:
    """Not rounded, as our own values are."""
    single, least, greatest = (
        None if row[key] is None else number_text(row[key], digits=10)
        for key in ("printed", "printed_min", "printed_max")
    )
    if least and greatest:
        return f"{least} to {greatest}"
    return single or (f"at least {least}" if least else f"at most {greatest}")


def _miss(row: Row) -> str | None:
    if row["difference"] is None:
        return None
    is_within = row["printed"] is None and row["difference"] == 0
    return "within" if is_within else _percent(row["difference"])


def _percent(share: float) -> str:
    return f"{100 * share:+z.1f} %".replace("-", "−")


def _part(part: dict[str, Any]) -> list[str]:
    sizes = []
    for key, size in part["sizes"].items():
        name, unit = words_for(key.split("."), "joints")
        sizes.append(f"{name.replace(':', '')} {with_unit(f'{size:g}', unit)}")
    return [capitalised(in_words(part["type"])), ", ".join(sizes), ", ".join(part["entries"])]
