"""The names of exports and their formats, which the command line needs before any table."""

from pathlib import Path

SUFFIXES = {"xlsx": ".xlsx", "python": ".py", "latex": ".tex"}  # by format


def name_of(table: str | Path) -> str:
    """Of a shipped table, a file or a result folder. A table.json is named by its folder."""
    path = Path(table).resolve()
    return path.parent.name if path.name == "table.json" else path.name.removesuffix(".json")
