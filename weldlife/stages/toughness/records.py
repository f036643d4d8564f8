"""From a fracture test's file to its reduced record."""

from dataclasses import dataclass

from fem.plastic.toughness import CrackedSpecimen
from fitting.records.fracture import FractureRecord, reduce_fracture_record
from weldlife.stages.ramberg_osgood.entry import FORCE
from weldlife.stages.toughness.entry import ToughnessEntry

POSSIBLE_COMPLIANCE = (0.25, 8.0)


@dataclass(frozen=True)
class FractureFile:
    record: FractureRecord
    compliance_ratio: float
    """Over the specimen's in plane stress. It exposes a wrong unit, gauge or crack length."""
    warnings: tuple[str, ...]  # of the reader


def read_fracture_test(entry: ToughnessEntry, tested: CrackedSpecimen) -> FractureFile:
    sheet = entry.read()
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
    return FractureFile(record, ratio, sheet.warnings)
