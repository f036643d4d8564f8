"""Writing result files, each whole or not at all, and reading our own CSV back."""

import csv
import json
import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from weldlife.files.scratch import replacing

Row = dict[str, Any]  # of a CSV file, by column

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8")


def write_json(path: Path, content: Any) -> None:
    """Write strict JSON. Users' files are recorded by name and digest, not by place."""
    text = json.dumps(plain(content), indent=1, ensure_ascii=False, allow_nan=False)
    write_text(path, text + "\n")


def read_json(path: Path) -> Any:
    """One of our own files."""
    try:
        return json.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise ValueError(f"{path} is damaged ({error}). Delete it, and run again") from error


def write_csv(path: Path, rows: Iterable[Mapping[str, Any]], header: Iterable[str] = ()) -> None:
    """Write one header row and the rows. None and NaN give empty cells."""
    rows = list(rows)
    columns = list(dict.fromkeys([*header, *(key for row in rows for key in row)]))
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(map(_cell, columns))
        writer.writerows([_cell(row.get(column)) for column in columns] for row in rows)


def read_csv(path: Path, text: Iterable[str] = ()) -> list[Row]:
    """Read what `write_csv` wrote: numbers as floats, empty cells as None.

    The columns named in `text` stay as written, as the specimens 1.10 and 007 must.
    """
    text_columns = set(text)
    with path.open(encoding="utf-8", newline="") as stream:
        return [
            {column: _value(cell, column in text_columns) for column, cell in row.items()}
            for row in csv.DictReader(stream)
        ]


def plain(content: Any) -> Any:
    """Values and arrays as the data that JSON holds."""
    if isinstance(content, BaseModel):
        content = content.model_dump(mode="json")
    if hasattr(content, "tolist"):
        content = content.tolist()
    if isinstance(content, Mapping):
        local = {"path"} if "sha256" in content else set()
        return {key: plain(value) for key, value in content.items() if key not in local}
    if isinstance(content, list | tuple):
        return [plain(value) for value in content]
    return content


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.10g}"
    # A spreadsheet would run such text as a formula.
    if isinstance(value, str) and value.startswith(FORMULA_STARTS):
        return "'" + value
    return value


def _value(cell: str, is_text: bool) -> float | str | None:
    if cell.startswith("'") and cell[1:].startswith(FORMULA_STARTS):
        return cell[1:]
    if is_text:
        return cell or None
    try:
        return float(cell)
    except ValueError:
        return cell or None
