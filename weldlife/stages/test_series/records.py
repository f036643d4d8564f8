"""The specimens in a series' file."""

import numpy as np

from fitting.values import Value
from weldlife.files.sheets import Quantity, Sheet, SheetSource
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
    stresses = (RANGE, AMPLITUDE, STRESS)
    sheet.require(stresses, CYCLES)
    stress = next(filter(sheet.has, stresses))
    if stress is STRESS:
        warnings.append(doubts.stress_as_range(sheet.name))
    stress_ranges = sheet.numbers(stress) * (2 if stress is AMPLITUDE else 1)
    cycles, run_outs = sheet.lives(CYCLES, run_out=RUN_OUT, status=STATUS, failed=FAILED)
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


def _texts(sheet: Sheet, column: Quantity) -> list[str]:
    return list(sheet.texts(column)) if sheet.has(column) else [""] * len(sheet)
