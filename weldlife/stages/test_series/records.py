"""The specimens in a series' file."""

import numpy as np

from fitting.values import Flags, Floats, Value
from weldlife.files.sheets import Quantity, Sheet, SheetSource
from weldlife.files.sheets.headings import name_key
from weldlife.stages.test_series import doubts
from weldlife.stages.test_series.entry import (
    AMPLITUDE,
    COLUMNS,
    CYCLES,
    FAILED,
    KF,
    NAME,
    NOTCH,
    RANGE,
    RUN_OUT,
    SCAN,
    STATUS,
    STRESS,
)

MOST_SPECIMENS = 10_000
# Words that mean the same under any heading, unlike yes and no.
_FAILURES = ("failed", "failure", "fail", "broken", "bruch", "파단")
_SURVIVALS = ("runout", "ro", "unbroken", "survived", "durchläufer", "미파단")
_OUTCOMES = {name_key(word) for word in (*_FAILURES, *_SURVIVALS)}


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


def read_tests(source: SheetSource) -> tuple[list[FatigueTest], list[str]]:
    """The file's rows, and any doubts about them."""
    sheet = source.read().in_order(RANGE, CYCLES)
    if len(sheet) > MOST_SPECIMENS:
        raise ValueError(
            f"{sheet.name} has {len(sheet):,} rows, over the limit of {MOST_SPECIMENS:,}"
        )
    unused = [sheet.headers[number - 1] for number in sheet.remaining(*COLUMNS)]
    warnings = [*sheet.warnings, *doubts.of_unused_columns(sheet.name, unused)]
    stress_ranges, of_heading = _stress_ranges(sheet)
    cycles = sheet.numbers(CYCLES)
    kf = sheet.numbers(KF, allow_blank=True) if sheet.has(KF) else np.full(len(sheet), np.nan)
    for name, values in (("stress", stress_ranges), ("cycles", cycles), ("Kf", kf)):
        if np.any(values <= 0):
            row = sheet.rows[np.argmax(values <= 0)]
            raise ValueError(f"{sheet.name}, row {row}: {name} must be above zero")
    names, scans, notches = (_texts(sheet, column) for column in (NAME, SCAN, NOTCH))
    run_outs = _run_outs(sheet)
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
    return tests, [*warnings, *of_heading, *doubts.of_results(stress_ranges, cycles, run_outs)]


def _texts(sheet: Sheet, column: Quantity) -> list[str]:
    return list(sheet.texts(column)) if sheet.has(column) else [""] * len(sheet)


def _stress_ranges(sheet: Sheet) -> tuple[Floats, list[str]]:
    """With a warning if the heading leaves open whether they are ranges."""
    if not sheet.has(RANGE) and sheet.has(AMPLITUDE):
        return 2 * sheet.numbers(AMPLITUDE), []
    if not sheet.has(RANGE) and sheet.has(STRESS):
        return sheet.numbers(STRESS), [doubts.stress_as_range(sheet.name)]
    return sheet.numbers(RANGE), []


def _run_outs(sheet: Sheet) -> Flags:
    if sheet.has(RUN_OUT):
        return sheet.flags(RUN_OUT)
    for quantity in (STATUS, FAILED):
        if sheet.has(quantity):
            # Only words tell which way a status goes, and only yes and no suit `failed`.
            worded = [name_key(text) in _OUTCOMES for text in sheet.texts(quantity)]
            if all(worded):
                return sheet.flags(quantity)
            if quantity is FAILED and not any(worded):
                return ~sheet.flags(quantity)
            raise ValueError(
                f"{sheet.name}: write `failed` or `run-out` in every row of {quantity.name}, or "
                "head a column of yes and no run_out"
            )
    return np.zeros(len(sheet), bool)
