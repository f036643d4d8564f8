"""A `references` entry's part of the report."""

from pathlib import Path
from typing import Any

from weldlife.files.results import Row, read_csv, read_json
from weldlife.report.blocks import Block, EntryReport, Grid
from weldlife.stages.references import files

HEADER = ["Quantity", "Printed in", "Printed", "Ours", "Difference"]
DIFFERENCE = (
    "The difference is ours over the printed value, less one. Outside a printed range, it is "
    "taken from the nearer end."
)


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    rows = read_csv(files.VALUES.inside(folder), text=("what", "where", "result"))
    headline = _headline(rows)
    cells = [[row["what"], row["where"], _printed(row), row["ours"], _miss(row)] for row in rows]
    origins = [[row["what"], row["result"]] for row in rows if row["what"] != row["result"]]
    blocks: list[Block] = [Grid("Printed values and ours", HEADER, cells), DIFFERENCE]
    blocks += [summary["note"]] * bool(summary["note"])
    if origins:
        blocks.append(Grid("Where our values come from", ["Quantity", "Result"], origins))
    assumptions: list[Block] = [summary["assumed"]] * bool(summary["assumed"])
    if parts := [_part(part) for part in summary["parts"]]:
        header = ["Part", "Dimensions, in mm and degrees", "Entries"]
        assumptions.append(Grid("The dimensions that this study uses", header, parts))
    return EntryReport(
        headline,
        blocks,
        warnings=summary["warnings"],
        answer=f"{summary['citation'].rstrip('. ')}. Compared with it, {headline}.",
        assumptions=assumptions,
    )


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
    """With all of its printed digits."""
    single, least, greatest = (
        None if row[key] is None else f"{row[key]:,.10g}"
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
    kind, sizes = part["type"].replace("_", " "), part["sizes"]
    words = [f"{key.replace('.', ' ').replace('_', ' ')} {size:g}" for key, size in sizes.items()]
    return [kind, ", ".join(words), ", ".join(part["entries"])]
