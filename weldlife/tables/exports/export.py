"""From a table to its equation, and from that to a file."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from weldlife.files.scratch import replacing
from weldlife.tables.exports import small_kinds
from weldlife.tables.exports.as_latex import as_latex
from weldlife.tables.exports.as_python import as_python
from weldlife.tables.exports.as_spreadsheet import as_spreadsheet
from weldlife.tables.exports.buried import describe_buried
from weldlife.tables.exports.equation import Equation, Ranges
from weldlife.tables.exports.growth_laws import describe_growth_law
from weldlife.tables.exports.mk import describe_mk
from weldlife.tables.exports.mk_short import MOST_TERMS, describe_short_mk
from weldlife.tables.exports.names import SUFFIXES
from weldlife.tables.exports.sources import sources_of
from weldlife.tables.mk import MkTable
from weldlife.tables.table import Table

Writer = Callable[[Equation], bytes]

DESCRIPTIONS: dict[str, Callable[[Equation, Any], None]] = {
    "mk": describe_mk,
    "buried": describe_buried,
    "interaction": small_kinds.describe_interaction,
    "ramberg_osgood": small_kinds.describe_ramberg_osgood,
    "eta": small_kinds.describe_eta,
    "notch": small_kinds.describe_notch,
    "root": small_kinds.describe_root,
    "growth_laws": describe_growth_law,
}
WRITERS: dict[str, Writer] = {"xlsx": as_spreadsheet, "python": as_python, "latex": as_latex}


def equation_of(
    table: Table,
    name: str,
    short: bool = False,
    terms: int | None = None,
    ranges: Ranges | None = None,
) -> Equation:
    """`name` is what the export calls the table."""
    equation = Equation(narrowed=ranges or {})
    if not short:
        if terms is not None:
            raise ValueError("terms is for the short equation: ask for that too")
        DESCRIPTIONS[table.kind](equation, table)
    elif not isinstance(table, MkTable):
        raise ValueError(
            f"only an Mk table has a short equation, and {name} is of kind {table.kind}"
        )
    elif terms is None or terms in range(1, MOST_TERMS + 1):
        describe_short_mk(equation, table, int(terms or MOST_TERMS))
    else:
        raise ValueError(f"terms must be a whole number from 1 to {MOST_TERMS}, not {terms!r}")
    equation.check_narrowed()
    equation.drop_unused()
    equation.title += f": {name}"
    equation.holds_for += [
        f"It holds only for {key} = {equation.constants[key]:.7g} ({meaning})."
        for key, meaning in equation.fixed.items()
    ]
    equation.warnings = table.warnings
    equation.sources = sources_of(table, name)
    return equation


def export(
    table: Table,
    name: str,
    path: Path,
    format: str | None = None,
    short: bool = False,
    terms: int | None = None,
    ranges: Ranges | None = None,
    overwrite: bool = False,
) -> dict[str, str]:
    """Write the file, and give the stated error of each of its results."""
    writer = _writer_for(path, format)
    equation = equation_of(table, name, short, terms, ranges)
    content = writer(equation)
    try:
        if not overwrite and path.exists() and path.read_bytes() != content:
            raise ValueError(
                f"{path} exists, with other content: name another file, or replace it with "
                "--overwrite (overwrite=True in Python)"
            )
        with replacing(path) as scratch:
            scratch.write_bytes(content)
    except OSError as error:
        raise ValueError(f"{path} cannot be written: {error.strerror}") from error
    return {key: result.error for key, result in equation.results.items()}


def _writer_for(path: Path, format: str | None) -> Writer:
    """By the format, or else by the file's suffix."""
    of_suffix = next((own for own in SUFFIXES if SUFFIXES[own] == path.suffix.lower()), None)
    if path.is_dir():
        raise ValueError(f"{path} is a folder; name the file to write")
    if path.suffix.lower() == ".json":
        raise ValueError(f"{path} is named like a table, and an export is not written over one")
    if format is None and of_suffix is None:
        suffixes = ", ".join(SUFFIXES.values())
        raise ValueError(f"the name {path.name} must end in one of {suffixes}, or give the format")
    if format is not None and format not in WRITERS:
        raise ValueError(f"the format must be one of {', '.join(WRITERS)}, not {format!r}")
    if format and of_suffix and format != of_suffix:
        raise ValueError(f"the name {path.name} is for the format {of_suffix}, not {format}")
    return WRITERS[format or str(of_suffix)]
