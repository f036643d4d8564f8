"""The results that a reference value may name, and the check of the point that each is read at.

Each section lists its results by name, with the usual one first. A result is a function from
the value's `at` to a `Reading`, which raises a ValueError for a point that the entry will not have.
"""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, get_args

from fem.loads import LoadName
from fem.notch.result import HotSpotMethod
from fem.plastic.specimens import Gauge
from fitting.mk import POINTS
from fitting.notch import Method
from weldlife.engine.jobs import ResultFile
from weldlife.stages.assessments import files as assessments
from weldlife.stages.eta import files as eta
from weldlife.stages.growth_laws import files as growth_laws
from weldlife.stages.interaction import files as interaction
from weldlife.stages.life import files as life
from weldlife.stages.mk import files as mk
from weldlife.stages.mk.embedded import grid as buried_grid
from weldlife.stages.mk.embedded.plan import buried_inputs
from weldlife.stages.mk.entry import EMBEDDED, Range
from weldlife.stages.mk.grid import CrackGrid, can_fit
from weldlife.stages.mk.plan import inputs_of
from weldlife.stages.notch import files as notch
from weldlife.stages.ramberg_osgood import files as ramberg_osgood
from weldlife.stages.references.entry import Point
from weldlife.stages.references.source import (
    InHistory,
    InRow,
    InSummary,
    InTable,
    Reading,
    stored_table,
)
from weldlife.stages.root import files as root
from weldlife.stages.table_source import TableSource
from weldlife.stages.test_series import files as test_series
from weldlife.stages.toughness import files as toughness
from weldlife.study.hints import suggest
from weldlife.study.study import Study
from weldlife.tables.buried import NamedTip
from weldlife.tables.interaction import FEWEST_PAIRS

Results = dict[str, Callable[[Point], Reading]]
# The keys of a point that may be left out: the words that each takes, or None for a number.
OptionalKeys = Mapping[str, Collection[str] | None]

LOADS = {"load": get_args(LoadName)}
LIFE_KEYS = {
    "critical_distance": ("factor", "effective_range", "distance"),
    "effective_notch_stress": ("factor", "effective_range"),
    "hot_spot": ("factor", "effective_range"),
    "whole_joint": ("design_cycles", "fat"),
}
HISTORY_COLUMNS = ("k_range", "k_max", "k_residual", "effective_ratio", "rate", "plate_share")
CONSTANTS = {
    "paris": ("c", "m"),
    "three_regime": ("alpha", "beta", "gamma", "delta", "threshold", "critical"),
}
CURVE_KEYS = ("stress_range", "slope", "deviation", "scatter_index", "scatter_index_10_90")
NO_FIT = (
    "its grid is too small to fit, and a reference value is read from the fit. Give the grid more "
    "values, or compare with its points.csv"
)


def results_of(study: Study, entry_key: str) -> Results:
    """Of an entry that is named as SECTION.NAME."""
    section, _, name = entry_key.partition(".")
    if section not in SECTIONS:
        raise ValueError(
            f"write SECTION.NAME, such as life.bracket. {section!r} is no section with results. "
            f"{suggest(section, SECTIONS)}"
        )
    return SECTIONS[section](study, name)


def _life(study: Study, name: str) -> Results:
    entry = study.entry("life", name)
    results: Results = {"cycles": partial(_cycles, entry, name)}
    results |= _summary(life.SUMMARY, name, LIFE_KEYS.get(entry.method, ()))
    if entry.method != "whole_joint" and getattr(entry, "scatter", None):
        for percent in entry.scatter.percentiles:
            keys = ("scatter", "percentiles", f"{percent:g}")
            results[f"cycles_{percent:g}"] = partial(_in_summary, life.SUMMARY.of(name), keys)
    if entry.method == "through_crack":
        results |= _summary(life.SUMMARY, name, ["final_crack"])
        results |= {key: partial(_in_history, entry, name, key) for key in HISTORY_COLUMNS}
    return results


def _cycles(entry: Any, name: str, at: Point) -> Reading:
    """Under the entry's load, or at another of the ranges that it finds a life for."""
    _check_keys(at, (), {"stress_range": None})
    if not at:
        return InSummary(file=life.SUMMARY.of(name), keys=("cycles",))
    tested = [test.stress_range for test in getattr(entry, "measured", ())]
    ranges = [*getattr(entry, "stress_ranges", ()), *tested]
    _check_listed(at, "stress_range", ranges, "stress_ranges or measured")
    file = life.further_table("sn_curve").of(name)
    return InRow(file=file, column="cycles", key="stress_range", value=at["stress_range"])


def _in_history(entry: Any, name: str, column: str, at: Point) -> Reading:
    _check_keys(at, ["crack"])
    _check_within(at, "crack", entry.crack, entry.final_crack or entry.plate.longest_crack)
    return InHistory(file=life.HISTORY.of(name), column=column, crack=float(at["crack"]))


def _mk(study: Study, name: str) -> Results:
    source, needed = TableSource.locate(study, mk.TABLE, name), ["a_over_t", "a_over_c"]
    entry = study.entries("mk").get(name)
    if entry and not _has_fit(study, name):
        raise ValueError(NO_FIT)
    is_buried = stored_table(source.file).kind == "buried" if source.file else False
    if is_buried or (entry and entry.site == EMBEDDED):
        optional = {"centre_over_t": None, "point": get_args(NamedTip), **LOADS}
        return {"y": _table(study, mk.TABLE, name, needed, optional)}
    if entry and study.family(entry.joint).varied:
        raise ValueError("this table covers many joints; a reference value needs a table of one")
    return {"mk": _table(study, mk.TABLE, name, needed, {"point": POINTS, **LOADS})}


def _has_fit(study: Study, name: str) -> bool:
    """Of an entry of mk."""
    entry = study.entry("mk", name)
    if isinstance(entry.a_over_t, Range):
        return True
    if entry.site == EMBEDDED:
        fitting, _ = buried_grid.grid_places(buried_inputs(study, name))
        return buried_grid.can_fit(fitting)
    return can_fit(CrackGrid(inputs_of(study, name)).asked)


def _interaction(study: Study, name: str) -> Results:
    needed = ["a_over_t", "a_over_c", "gap_over_c"]
    entry = study.entries("interaction").get(name)
    if entry and math.prod(len(getattr(entry, key)) for key in needed) < FEWEST_PAIRS:
        raise ValueError(NO_FIT)
    return {"r_m": _table(study, interaction.TABLE, name, needed)}


def _eta(study: Study, name: str) -> Results:
    levels = dict.fromkeys(["weld_mismatch", "haz_mismatch", "weld_width_over_w"])
    return {
        "eta": _table(study, eta.TABLE, name, ["a_over_w"], levels | {"gauge": get_args(Gauge)})
    }


def _root(study: Study, name: str) -> Results:
    return {"k": _table(study, root.TABLE, name, ["grown"], LOADS)}


def _notch(study: Study, name: str) -> Results:
    optional = {"method": get_args(Method), **LOADS}
    results = {"kf": _table(study, notch.TABLE, name, ["distance"], optional)}
    if entry := study.entries("notch").get(name):
        hot_spots = [f"hot_spot.{{}}.{method}" for method in get_args(HotSpotMethod)]
        keys = [form.format(load) for load in entry.loads for form in ("peak.{}", *hot_spots)]
        results |= _summary(notch.SUMMARY, name, keys)
    return results


def _growth_law(study: Study, name: str) -> Results:
    def constant(key: str, at: Point) -> Reading:
        _check_keys(at, ())
        return InRow(file=growth_laws.COEFFICIENTS.of(name), column="value", key="name", value=key)

    keys = CONSTANTS.get(study.entry("growth_laws", name).type, ())
    rate = _table(study, growth_laws.TABLE, name, ["k_range", "ratio"])
    return {"rate": rate} | {key: partial(constant, key) for key in keys}


def _ramberg_osgood(study: Study, name: str) -> Results:
    def first_fit(column: str, at: Point) -> Reading:
        _check_keys(at, ["yield_strength"])
        _check_listed(at, "yield_strength", entry.yields, "yields")
        file = ramberg_osgood.POINTS.of(name)
        return InRow(file=file, column=column, key="yield_strength", value=at["yield_strength"])

    entry = study.entry("ramberg_osgood", name)
    keys = ["n", "alpha", "youngs_modulus", "proof_strength", "tensile_strength"]
    if not hasattr(entry, "yields"):
        return _summary(ramberg_osgood.SUMMARY, name, keys)
    trend = ["n_slope", "n_intercept", "alpha_factor", "alpha_exponent"]
    fits = {key: partial(first_fit, key) for key in ("first_alpha", "first_n", "refitted_alpha")}
    return _summary(ramberg_osgood.SUMMARY, name, keys + trend) | fits


def _only_summary(file: ResultFile, keys: Iterable[str], study: Study, name: str) -> Results:
    study.entry(file.section, name)
    return _summary(file, name, keys)


SECTIONS: dict[str, Callable[[Study, str], Results]] = {
    "mk": _mk,
    "interaction": _interaction,
    "ramberg_osgood": _ramberg_osgood,
    "eta": _eta,
    "toughness": partial(_only_summary, toughness.SUMMARY, ("k_j", "j", "eta")),
    "notch": _notch,
    "test_series": partial(
        _only_summary,
        test_series.SUMMARY,
        [f"{curve}.{key}" for curve in ("nominal", "effective") for key in CURVE_KEYS],
    ),
    "root": _root,
    "growth_laws": _growth_law,
    "life": _life,
    "assessments": partial(
        _only_summary, assessments.SUMMARY, ("reserve", "k_r", "l_r", "critical_depth")
    ),
}


def _summary(file: ResultFile, name: str, keys: Iterable[str]) -> Results:
    return {key: partial(_in_summary, file.of(name), tuple(key.split("."))) for key in keys}


def _in_summary(file: str, keys: tuple[str, ...], at: Point) -> Reading:
    _check_keys(at, ())
    return InSummary(file=file, keys=keys)


def _table(
    study: Study,
    file: ResultFile,
    name: str,
    needed: list[str],
    optional: OptionalKeys | None = None,
) -> Callable[[Point], Reading]:
    """An entry's table, or a shipped one, or a file."""
    source = TableSource.locate(study, file, name)
    if source.file and (kind := stored_table(source.file).kind) not in (file.section, "buried"):
        raise ValueError(f"{name!r} is a table of {kind}, not of {file.section}")

    def reading(at: Point) -> Reading:
        _check_keys(at, needed, optional)
        in_table = InTable(table=source, point=at)
        if source.file:
            in_table.read(Path())
        else:
            _check_solved(study.entry(file.section, name), at)
        return in_table

    return reading


def _check_solved(entry: Any, at: Point) -> None:
    """Against the entry's own lists and ranges of the same names."""
    for key in at:
        solved = getattr(entry, key, None)
        if isinstance(solved, Range):
            _check_within(at, key, solved.min, solved.max)
        elif isinstance(solved, tuple) and solved:
            _check_within(at, key, min(solved), max(solved))


def _check_keys(at: Point, needed: Collection[str], optional: OptionalKeys | None = None) -> None:
    known = dict.fromkeys(needed) | dict(optional or {})
    for key, value in at.items():
        if not known:
            raise ValueError("this result is one number, and is not read at a point")
        if key not in known:
            raise ValueError(f"unknown key {key!r}. {suggest(key, known)}")
        words = known[key]
        if words is None and isinstance(value, str):
            raise ValueError(f"{key} should be a number, not {value!r}")
        if words is not None and value not in words:
            raise ValueError(f"{key} cannot be {value!r}. {suggest(str(value), words)}")
    if missing := [key for key in needed if key not in at]:
        raise ValueError(f"give {' and '.join(missing)} under `at`")


def _check_within(at: Point, key: str, least: float, greatest: float) -> None:
    if not least <= float(at[key]) <= greatest:
        raise ValueError(f"{key} = {at[key]:g} is outside the entry's {least:g} to {greatest:g}")


def _check_listed(at: Point, key: str, listed: Iterable[float], holder: str) -> None:
    if not any(math.isclose(float(at[key]), value) for value in listed):
        raise ValueError(f"{key} = {at[key]:g} is not among the entry's {holder}")
