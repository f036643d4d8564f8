"""From a fracture test's file to its reduced record."""

from collections.abc import Iterator
from dataclasses import dataclass

from fem.plastic.toughness import CrackedSpecimen
from fitting.records.fracture import FractureRecord, reduce_fracture_record
from weldlife.files.sheets import Dimension, Quantity, Sheet
from weldlife.stages.ramberg_osgood.entry import EXTENSION
from weldlife.stages.toughness.entry import FORCE, GAUGE_HEADERS, ToughnessEntry

POSSIBLE_COMPLIANCE = (0.25, 8.0)


@dataclass(frozen=True)
class FractureFile:
    record: FractureRecord
    compliance_ratio: float
    """Over the specimen's in plane stress. It exposes a wrong unit, gauge or crack length."""
    warnings: tuple[str, ...]  # of the reader


def read_fracture_test(entry: ToughnessEntry, tested: CrackedSpecimen) -> FractureFile:
    sheet = entry.read()
    sheet.require(FORCE, entry.displacement_column)
    displacement = sheet.numbers(entry.displacement_column, allow_blank=True)
    force = sheet.numbers(FORCE, allow_blank=True)
    try:
        record = reduce_fracture_record(
            displacement, force, entry.elastic_range, entry.at_displacement
        )
    except ValueError as error:
        raise ValueError(f"{sheet.name}: {error}") from error
    ratio = record.line.compliance / tested.compliance(entry.gauge)
    if not POSSIBLE_COMPLIANCE[0] < ratio < POSSIBLE_COMPLIANCE[1]:
        raise ValueError(
            f"the elastic compliance in {entry.file.name} is {ratio:.3g} times this specimen's; "
            "check `units`, `columns`, the specimen's size and E"
        )
    return FractureFile(record, ratio, (*sheet.warnings, *_choice_warnings(entry, sheet)))


def _choice_warnings(entry: ToughnessEntry, sheet: Sheet) -> Iterator[str]:
    """A header that does not say its gauge may be the crosshead's, beside a clip gauge's column."""
    gauges = {
        gauge: Quantity(gauge, Dimension.LENGTH, headers)
        for gauge, headers in GAUGE_HEADERS.items()
    }
    if not sheet.has(gauges[entry.gauge]):
        yield from sheet.choice_warnings(entry.displacement_column, *gauges.values(), EXTENSION)
    yield from sheet.choice_warnings(FORCE)
