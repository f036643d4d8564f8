"""Blocks of equal cycles, from a file with a row for each."""

import numpy as np

from fitting.values import Flags, Floats
from life.loads.cycles import at_ratio, tabulated
from life.loads.spectrum import BENDING, GLOBAL_BENDING, MEMBRANE, Spectrum, Turns
from weldlife.files.sheets import Quantity, Sheet, SheetSource
from weldlife.stages.life.load.entry import (
    AMPLITUDE,
    BENDING_RANGE,
    BLOCK_COLUMNS,
    CYCLES,
    GLOBAL_BENDING_RANGE,
    GREATEST,
    HIGH_RATIO,
    LEAST,
    MEAN,
    MOST_BLOCKS,
    RANGE,
    RATIO,
)


def read_blocks(source: SheetSource) -> tuple[Spectrum, list[str]]:
    """The spectrum, and the reader's warnings.

    Such tables are sorted by range, and not by time, so their order is not kept.
    """
    source.check_names(*BLOCK_COLUMNS)
    sheet = source.read().in_order(RANGE, CYCLES)
    if len(sheet) > MOST_BLOCKS:
        raise ValueError(f"{sheet.name} has {len(sheet):,} rows, over the limit of {MOST_BLOCKS:,}")
    sheet.require((RANGE, AMPLITUDE, GREATEST, BENDING_RANGE, GLOBAL_BENDING_RANGE), CYCLES)
    counts = sheet.numbers(CYCLES)
    _refuse_rows(sheet, counts < 0, "cycles are below zero")
    stresses = _stresses(sheet)

    warnings = list(sheet.warnings)
    others = [sheet.headers[n - 1] for n in sheet.remaining(*BLOCK_COLUMNS, numeric=True)]
    if others:
        warnings.append(f"{sheet.name}: the blocks do not use {', '.join(map(repr, others[:5]))}")
    try:
        return tabulated(stresses, counts), warnings
    except ValueError as error:
        raise ValueError(f"{sheet.name}: {error}") from None


def blocks_at_high_ratio(source: SheetSource) -> Spectrum | None:
    """With HIGH_RATIO in place of 0. None if a column says at what level the cycles lie."""
    sheet = source.read().in_order(RANGE, CYCLES)
    if any(sheet.has(column) for column in (RATIO, GREATEST, MEAN, LEAST)):
        return None
    return tabulated(_stresses(sheet, HIGH_RATIO), sheet.numbers(CYCLES))


def _stresses(sheet: Sheet, unstated_ratio: float = 0.0) -> dict[str, Turns]:
    ranges = _membrane_ranges(sheet)
    _refuse_rows(sheet, ranges < 0, "the stress range is below zero")
    bending, of_pipe = _or_zero(sheet, BENDING_RANGE), _or_zero(sheet, GLOBAL_BENDING_RANGE)
    bends = (bending != 0) | (of_pipe != 0)
    greatest = None if sheet.has(RATIO) else _greatest(sheet, ranges)
    if greatest is None:
        ratio = sheet.numbers(RATIO) if sheet.has(RATIO) else np.full(len(sheet), unstated_ratio)
        is_static = (ratio == 1) & ((ranges != 0) | bends)
        _refuse_rows(sheet, is_static, "ratio 1 is a static load, which has no range")
        stresses = {MEMBRANE: at_ratio(ranges, ratio), BENDING: at_ratio(bending, ratio)}
        return stresses | ({GLOBAL_BENDING: at_ratio(of_pipe, ratio)} if of_pipe.any() else {})
    _refuse_rows(sheet, bends, "bending has no mean stress of its own; give a ratio column")
    return {MEMBRANE: Turns(greatest, greatest - ranges), BENDING: Turns(bending, bending)}


def _membrane_ranges(sheet: Sheet) -> Floats:
    if column := next(filter(sheet.has, sheet.named_first(RANGE, AMPLITUDE)), None):
        return sheet.numbers(column) * (2 if column is AMPLITUDE else 1)
    if not sheet.has(GREATEST):
        return np.zeros(len(sheet))
    sheet.require((LEAST, RATIO))
    greatest = sheet.numbers(GREATEST)
    return greatest - (
        sheet.numbers(LEAST) if sheet.has(LEAST) else sheet.numbers(RATIO) * greatest
    )


def _greatest(sheet: Sheet, ranges: Floats) -> Floats | None:
    """The membrane stress at each block's peak, if some column says where its cycles lie."""
    for column, below_peak in ((GREATEST, 0.0), (MEAN, 0.5), (LEAST, 1.0)):
        if sheet.has(column):
            return sheet.numbers(column) + below_peak * ranges
    return None


def _or_zero(sheet: Sheet, column: Quantity) -> Floats:
    return sheet.numbers(column) if sheet.has(column) else np.zeros(len(sheet))


def _refuse_rows(sheet: Sheet, is_bad: Flags, cause: str) -> None:
    if is_bad.any():
        raise ValueError(f"{sheet.name}, row {sheet.rows[is_bad.argmax()]}: {cause}")
