"""From a tensile test's file to its analysis."""

from dataclasses import dataclass, replace
from math import pi

import numpy as np

from fitting.records.tensile import TensileTest, analyse_tensile_test, engineering_from_true
from fitting.values import Floats
from weldlife.files.sheets import Dimension, Quantity, Sheet
from weldlife.stages.ramberg_osgood.entry import (
    AREA,
    EXTENSION,
    FORCE,
    GAUGE_LENGTH,
    STRAIN,
    STRESS,
    TRUE_STRAIN,
    TRUE_STRESS,
    TensileEntry,
)

POSSIBLE_STRENGTHS = (10.0, 5000.0)


@dataclass(frozen=True)
class TensileFile:
    test: TensileTest
    headers: dict[str, str]  # of the columns that gave stress and strain, by their quantities
    warnings: tuple[str, ...]  # of the reader


def read_test(entry: TensileEntry) -> TensileFile:
    sheet = entry.read()
    if entry.measure == "true":
        used = TRUE_STRAIN, TRUE_STRESS
        true_strain, true_stress = (sheet.numbers(each, allow_blank=True) for each in used)
        strain, stress = engineering_from_true(true_strain, true_stress)
    else:
        used = (
            _choose(entry, sheet, STRAIN, EXTENSION),
            _choose(entry, sheet, STRESS, FORCE),
        )
        strain, stress = _strain(entry, sheet, used[0]), _stress(entry, sheet, used[1])
    greatest = np.nanmax(stress, initial=0)
    if not POSSIBLE_STRENGTHS[0] < greatest < POSSIBLE_STRENGTHS[1]:
        raise ValueError(
            f"{sheet.name}: the greatest stress is {greatest:.3g} MPa, which no metal has; check "
            "area (mm²) and `units`"
        )
    try:
        test = analyse_tensile_test(strain, stress, entry.elastic_range, entry.youngs_modulus)
    except ValueError as error:
        raise ValueError(f"{sheet.name}: {error}") from error
    headers = {each.name: sheet.headers[sheet.column(each) - 1] for each in used}
    return TensileFile(test, headers, sheet.warnings)


def _choose(entry: TensileEntry, sheet: Sheet, derived: Quantity, raw: Quantity) -> Quantity:
    """The column that the study names, or else stress before force and strain before extension."""
    # A stated area is meant to be used, and so overrides the machine's own stress.
    has_area = raw is FORCE and (entry.area or entry.diameter) and sheet.has(raw)
    if (raw.name in entry.columns or has_area) and derived.name not in entry.columns:
        return raw
    if not sheet.has(derived) and not sheet.has(raw):
        raise ValueError(
            f"{sheet.name}: no column is headed {derived.name} or {raw.name}; the headers are "
            f"{', '.join(map(repr, sheet.headers[:12]))}. Add columns: {{{raw.name}: HEADER OR "
            f"NUMBER}} or the same for {derived.name}; for a true curve add measure: true"
        )
    return derived if sheet.has(derived) else raw


def _by_its_unit(sheet: Sheet, quantity: Quantity, *possible: Dimension) -> Quantity:
    """The unit decides: machines head a length 'strain', and a percentage 'elongation'."""
    dimension = sheet.dimension(quantity)
    return replace(quantity, dimension=dimension) if dimension in possible else quantity


def _strain(entry: TensileEntry, sheet: Sheet, quantity: Quantity) -> Floats:
    quantity = _by_its_unit(sheet, quantity, Dimension.STRAIN, Dimension.LENGTH)
    values = sheet.numbers(quantity, allow_blank=True)
    if quantity.dimension is Dimension.STRAIN:
        return values
    length = entry.gauge_length or sheet.preamble(GAUGE_LENGTH)
    if not length:
        raise ValueError(f"{sheet.name} gives an extension and no gauge length; add gauge_length")
    return values / length


def _stress(entry: TensileEntry, sheet: Sheet, quantity: Quantity) -> Floats:
    quantity = _by_its_unit(sheet, quantity, Dimension.STRESS, Dimension.FORCE)
    values = sheet.numbers(quantity, allow_blank=True)
    if quantity.dimension is Dimension.STRESS:
        return values
    area = pi * entry.diameter**2 / 4 if entry.diameter else entry.area
    area = area or sheet.preamble(AREA)
    if not area:
        raise ValueError(f"{sheet.name} gives a force and no cross-section; add area or diameter")
    return values / area
