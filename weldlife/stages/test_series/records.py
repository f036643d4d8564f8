"""The specimens in a series' file."""

from typing import NamedTuple

import numpy as np

from fitting.values import Flags, Floats, Value
from weldlife.files.sheets import Quantity, Sheet, SheetSource
from weldlife.stages.test_series import doubts
from weldlife.stages.test_series.entry import (
    AMPLITUDE,
    COLUMNS,
    CYCLES,
    KF,
    NAME,
    NOTCH,
    OUTCOMES,
    POSSIBLE_OUTCOMES,
    RANGE,
    SCAN,
    STRESS,
)

MOST_SPECIMENS = 10_000
# By the kind of column. Under a status, only words such as 'run-out' and 'broken' have a meaning.
YES_MEANS_RUN_OUT = {"run_out": True, "status": None, "failed": False}


class FatigueTest(Value):
    """One specimen's row. It gives at most one of kf, scan and notch."""

    name: str
    row: int
    stress_range: float
    cycles: float
    run_out: bool
    kf: float | None
    scan: str
    notch: str


class _Lives(NamedTuple):
    cycles: Floats
    run_outs: Flags
    warnings: list[str]


def read_tests(source: SheetSource) -> tuple[list[FatigueTest], list[str]]:
    """The file's rows, and any doubts about them."""
    sheet = source.read().in_order(RANGE, CYCLES)
    if len(sheet) > MOST_SPECIMENS:
        raise ValueError(
            f"{sheet.name} has {len(sheet):,} rows, over the limit of {MOST_SPECIMENS:,}"
        )
    outcomes = _outcome_columns(sheet)
    unused = [sheet.headers[number - 1] for number in sheet.remaining(*COLUMNS, *outcomes)]
    warnings = [*sheet.warnings, *doubts.of_unused_columns(sheet.name, unused)]
    stresses = sheet.named_first(RANGE, AMPLITUDE, STRESS)
    sheet.require(stresses, CYCLES)
    stress = next(filter(sheet.has, stresses))
    if stress is STRESS:
        warnings.append(doubts.stress_as_range(sheet.name))
    stress_ranges = sheet.numbers(stress) * (2 if stress is AMPLITUDE else 1)
    cycles, run_outs, of_outcomes = _lives(sheet, outcomes)
    warnings += of_outcomes
    kf = sheet.numbers(KF, allow_blank=True) if sheet.has(KF) else np.full(len(sheet), np.nan)
    for name, values in (("stress", stress_ranges), ("cycles", cycles), ("Kf", kf)):
        if np.any(values <= 0):
            row = sheet.rows[np.argmax(values <= 0)]
            raise ValueError(f"{sheet.name}, row {row}: {name} must be above zero")
    names, scans, notches = (_texts(sheet, column) for column in (NAME, SCAN, NOTCH))
    tests = [
        FatigueTest(
            name=names[index] or f"row {row}",
            row=int(row),
            stress_range=stress_ranges[index],
            cycles=cycles[index],
            run_out=bool(run_outs[index]),
            kf=None if np.isnan(kf[index]) else kf[index],
            scan=scans[index],
            notch=notches[index],
        )
        for index, row in enumerate(sheet.rows)
    ]
    return tests, [*warnings, *doubts.of_results(stress_ranges, cycles, run_outs)]


def _outcome_columns(sheet: Sheet) -> list[Quantity]:
    """Those that surely hold outcomes, or else those that may."""
    sure = list(filter(sheet.has, sheet.named_first(*OUTCOMES)))
    return sure or list(filter(sheet.has, POSSIBLE_OUTCOMES))


def _lives(sheet: Sheet, outcomes: list[Quantity]) -> _Lives:
    """By the marks on the cycles, and by the first of these columns that holds outcomes."""
    cycles, marked = sheet.lives(CYCLES)
    warnings = []
    for column in outcomes:
        try:
            run_outs = sheet.run_outs(column, YES_MEANS_RUN_OUT[column.name], marked)
        except ValueError as error:
            if column in OUTCOMES:
                raise
            warnings.append(doubts.no_outcomes(sheet.header(column), str(error)))
            continue
        is_empty = np.array(sheet.texts(column)) == ""
        by_silence = run_outs & is_empty & ~marked
        # Where only failures are ticked, an empty cell is no oversight.
        if by_silence.any() and (run_outs & ~is_empty).any():
            rows = sheet.rows[by_silence].tolist()
            warnings.append(doubts.empty_as_run_out(sheet.name, sheet.header(column), rows))
        return _Lives(cycles, run_outs, warnings)
    return _Lives(cycles, marked, warnings)


def _texts(sheet: Sheet, column: Quantity) -> list[str]:
    return sheet.texts(column) if sheet.has(column) else [""] * len(sheet)
