"""From a tensile test's file to its analysis."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fitting.records.tensile import TensileTest, analyse_tensile_test, engineering_from_true
from fitting.values import Floats
from weldlife.files.sheets import Dimension, Quantity, Sheet
from weldlife.stages.ramberg_osgood import doubts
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


class _Record(NamedTuple):
    """Engineering strain and stress, and the quantities that each was read as."""

    strain: Floats
    stress: Floats
    used: tuple[Quantity, Quantity]


def read_test(entry: TensileEntry) -> TensileFile:
    sheet = entry.read()
    read = _true_record if entry.measure == "true" else _engineering_record
    strain, stress, used = read(entry, sheet)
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
    of_strain, of_stress = used
    warnings = (
        *sheet.warnings,
        *sheet.choice_warnings(of_strain, STRAIN, EXTENSION),
        *sheet.choice_warnings(of_stress),
    )
    if entry.gauge_length and not _measures(sheet, (of_strain,), Dimension.LENGTH):
        warnings += (doubts.unused_size(sheet.name, "gauge_length", sheet.header(of_strain)),)
    if entry.stated_area and not _measures(sheet, (of_stress,), Dimension.FORCE):
        key = "diameter" if entry.diameter else "area"
        warnings += (doubts.unused_size(sheet.name, key, sheet.header(of_stress)),)
    return TensileFile(test, {each.name: sheet.header(each) for each in used}, warnings)


def _true_record(entry: TensileEntry, sheet: Sheet) -> _Record:
    used = TRUE_STRAIN, TRUE_STRESS
    sheet.require(*used)
    true_strain, true_stress = (sheet.numbers(each, allow_blank=True) for each in used)
    return _Record(*engineering_from_true(true_strain, true_stress), used)


def _engineering_record(entry: TensileEntry, sheet: Sheet) -> _Record:
    strains, stresses = sheet.named_first(STRAIN, EXTENSION), sheet.named_first(STRESS, FORCE)
    # A stated area is meant to be used, and so overrides the machine's own stress.
    if entry.stated_area and STRESS.name not in entry.columns:
        stresses = (FORCE, STRESS)
    is_extension = _measures(sheet, strains, Dimension.LENGTH)
    is_force = _measures(sheet, stresses, Dimension.FORCE)

    wanted, faults = [], []
    if is_extension and not entry.gauge_length:
        wanted.append(GAUGE_LENGTH)
    if is_force and not entry.stated_area:
        wanted.append(AREA)
    if sheet.has(TRUE_STRESS) and not any(map(sheet.has, stresses)):
        faults.append("for a true curve, add measure: true to the study instead")
    sheet.require(strains, stresses, values=wanted, faults=faults)

    used = next(filter(sheet.has, strains)), next(filter(sheet.has, stresses))
    strain, stress = (sheet.numbers(each, allow_blank=True) for each in used)
    if is_extension:
        strain = strain / _size(sheet, GAUGE_LENGTH, entry.gauge_length)
    if is_force:
        stress = stress / _size(sheet, AREA, entry.stated_area)
    return _Record(strain, stress, used)


def _measures(sheet: Sheet, choices: tuple[Quantity, ...], dimension: Dimension) -> bool:
    """Whether the first of the choices that has a column is of this dimension, by its unit."""
    for quantity in filter(sheet.has, choices):
        by_unit = sheet.dimension(quantity) if len(sheet.matches(quantity)) == 1 else None
        return dimension is (by_unit if by_unit in quantity.dimensions else quantity.dimension)
    return False


def _size(sheet: Sheet, quantity: Quantity, stated: float | None) -> float:
    """The study's value, or else the preamble's."""
    size = stated or sheet.preamble(quantity)
    if not size or size < 0:
        raise ValueError(f"{sheet.name} gives {quantity.name} as {size}; add that key to the study")
    return size
