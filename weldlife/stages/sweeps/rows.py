"""An entry's results as rows of a sweep's table, read from the entry's folder."""

import math
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any

from fitting.mk import POINTS
from fitting.values import Value
from weldlife.files.results import Row, read_csv, read_json
from weldlife.stages.growth_laws.rows import constants
from weldlife.tables.growth_laws import GrowthTable
from weldlife.tables.mk import MkTable
from weldlife.tables.root import RootTable
from weldlife.tables.storage import FILE_NAME as TABLE
from weldlife.tables.storage import read_table

SUMMARY, POINTS_FILE, SOLVED = "summary.json", "points.csv", "solved.json"
ENDLESS = "inf"  # which strict JSON can hold, and pandas reads as infinity

# A summary has null at these keys for a life that never ends, or a reserve that is never used up.
_ENDLESS_IF_NULL = {
    *("cycles", "design_cycles", "cycles_without_patches", "passes", "interval", "reserve"),
    "percentiles",
}
_OF_A_SOLVE = ("unknowns", "mesh", "size_at_toe", "note")
# Keys that repeat the entry's inputs, or serve its report.
_NO_RESULTS = {
    *("outside_range", "outside_range_in_scatter", "drawing", "limits", "residual_stress", "flaw"),
    *("thickness", "width", "is_pipe", "seed", "samples", "stop_reasons", "missed"),
    "largest_tried",
    *_OF_A_SOLVE,
}
_WORDS_KEPT = ("reason", "site", "outcome")  # as the ends of keys

# The cracks at which tables are compared if each has chosen its own to solve.
COMPARED_DEPTHS, COMPARED_SHAPES = (0.01, 0.05, 0.2, 0.5), (0.2, 0.5, 1.0)
# Columns that tell the rows of one table apart, in the order in which plots take them.
_PLACES = (
    *("a_over_t", "a_over_w", "gap_over_c", "a_over_c", "centre_over_t"),
    *("weld_mismatch", "haz_mismatch", "weld_width", "load"),
)


class EntryResult(Value):
    rows: tuple[Row, ...]
    """One, or for a table one at each of its cracks or specimens."""
    places: tuple[str, ...] = ()
    """The columns that tell its rows apart."""
    warnings: tuple[str, ...] = ()
    folder: str = ""
    """Where its files are, under the results folder."""


def result_of(section: str, folder: Path) -> EntryResult:
    return _READERS.get(section, _of_summary)(folder)


def files_read(section: str, is_fitted: bool) -> tuple[str, ...]:
    """By `result_of`, in the entry's folder. A small grid of cracks has no fit."""
    if section in ("mk", "interaction"):
        return (POINTS_FILE, SOLVED, TABLE) if is_fitted else (POINTS_FILE, SOLVED)
    others = {
        "notch": (SUMMARY, POINTS_FILE),
        "eta": (POINTS_FILE, TABLE),
        "root": (TABLE,),
        "growth_laws": (TABLE,),
    }
    return others.get(section, (SUMMARY,))


def _of_summary(folder: Path) -> EntryResult:
    summary = read_json(folder / SUMMARY)
    return EntryResult(rows=(dict(_cells(summary)),), warnings=summary.get("warnings", ()))


def _cells(summary: Mapping[str, Any], above: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    """Its numbers and verdicts, by their keys joined with dots. Lists stay in the entry's files."""
    for key, value in summary.items():
        keys = (*above, key)
        if key in _NO_RESULTS:
            continue
        if isinstance(value, Mapping):
            yield from _cells(value, keys)
        elif value is None and _ENDLESS_IF_NULL & set(keys[-2:]):
            yield ".".join(keys), ENDLESS
        elif isinstance(value, int | float) or (
            isinstance(value, str) and key.endswith(_WORDS_KEPT)
        ):
            yield ".".join(keys), value


def _of_notch(folder: Path) -> EntryResult:
    result = _of_summary(folder)
    factors = {
        f"kf.{point['load']}.{point['method']}_{point['distance']:g}": point["factor"]
        for point in read_csv(folder / POINTS_FILE)
        if point["distance"]
    }
    return result.model_copy(update={"rows": (result.rows[0] | factors,)})


def _of_root(folder: Path) -> EntryResult:
    table = read_table(folder / TABLE, RootTable)
    curves = table.coefficients
    row = {
        "k_as_welded": float(curves.greatest_k(0, table.inputs.settings.mix)),
        "path_length": curves.length,
        "reaches_surface": curves.reaches_surface,
        "throat": table.points.throat,
    }
    return EntryResult(rows=(row,), warnings=table.warnings)


def _of_law(folder: Path) -> EntryResult:
    table = read_table(folder / TABLE, GrowthTable)
    return EntryResult(rows=(constants(table.coefficients),), warnings=table.warnings)


def _of_points(folder: Path) -> EntryResult:
    rows = [
        {key: value for key, value in row.items() if key not in _OF_A_SOLVE}
        for row in read_csv(folder / POINTS_FILE)
    ]
    stored = [read_json(path) for name in (SOLVED, TABLE) if (path := folder / name).exists()]
    of_joints = stored[-1]["inputs"].get("varied", ())  # the dimensions that the table spans
    return _of_rows(rows, stored[-1]["warnings"], of_joints)


def _of_mk(folder: Path) -> EntryResult:
    if (folder / TABLE).exists() and read_json(folder / TABLE)["kind"] == "mk":
        table = read_table(folder / TABLE, MkTable)
        if table.inputs.aim and not table.inputs.varied:
            return _of_rows(list(_at_compared_cracks(table)), table.warnings)
    return _of_points(folder)


def _at_compared_cracks(table: MkTable) -> Iterator[Row]:
    """A cell is left empty where the table has no Mk, or doubts it."""
    inputs = table.inputs
    depths = _inside(COMPARED_DEPTHS, inputs.a_over_t)
    for load, depth, shape in product(
        inputs.loads, depths, _inside(COMPARED_SHAPES, inputs.a_over_c)
    ):
        row: Row = {"load": load, "a_over_t": depth, "a_over_c": shape}
        for point in POINTS:
            with warnings.catch_warnings(), suppress(ValueError, UserWarning):
                warnings.simplefilter("error", UserWarning)
                row[f"mk_{point}"] = round(float(table.evaluate(depth, shape, point, load)), 5)
        yield row


def _inside(values: Sequence[float], ends: Sequence[float]) -> list[float]:
    """Those in a range, or else its middle."""
    low, high = min(ends), max(ends)
    return [value for value in values if low <= value <= high] or [round(math.sqrt(low * high), 4)]


def _of_rows(
    rows: list[Row], of_table: Sequence[str], of_joints: Sequence[str] = ()
) -> EntryResult:
    if not rows:
        raise RuntimeError("none of its cases could be solved. " + " ".join(of_table))
    places = tuple(column for column in (*_PLACES, *of_joints) if column in rows[0])
    return EntryResult(rows=tuple(rows), places=places, warnings=tuple(of_table))


_READERS: dict[str, Callable[[Path], EntryResult]] = {
    "mk": _of_mk,
    "interaction": _of_points,
    "eta": _of_points,
    "notch": _of_notch,
    "root": _of_root,
    "growth_laws": _of_law,
}
