"""From users' crack growth files to rates against ΔK."""

from collections.abc import Iterator

import numpy as np

from fem.plastic.specimens import FatigueCompactTension
from fitting.records.growth import CrackReadings, reduce_growth_record
from fitting.values import Flags, Floats, Value
from weldlife.files.sheets import Quantity, Sheet
from weldlife.stages.growth_laws import doubts
from weldlife.stages.growth_laws.entry import (
    CRACK,
    CYCLES,
    FORCE_RANGE,
    K_RANGE,
    QUANTITIES,
    RATE,
    RATIO,
    SPECIMEN,
    STRESS_RANGE,
    TIP_TO_TIP,
    GrowthRecord,
    GrowthSpecimen,
    GrowthTests,
)
from weldlife.tables.growth_laws import BY_RATIO, GrowthPoint


class MeasuredRates(Value):
    points: tuple[GrowthPoint, ...]
    warnings: tuple[str, ...]


def read_rates(tests: GrowthTests) -> MeasuredRates:
    """Of all the files. If there are several, a specimen's name starts with its file's number."""
    points: list[GrowthPoint] = []
    warnings: list[str] = []
    for number, record in enumerate(tests.data, 1):
        measured = _read_file(record)
        prefix = f"{number}: " if len(tests.data) > 1 else ""
        points += [point._replace(specimen=prefix + point.specimen) for point in measured.points]
        warnings += measured.warnings
    if not points:
        raise ValueError("the data hold no growth rate above zero")
    return MeasuredRates(points=tuple(points), warnings=tuple(warnings))


def _read_file(record: GrowthRecord) -> MeasuredRates:
    sheet = record.read()
    try:
        ratio = _condition(sheet, RATIO, record.ratio)
        if ratio is None or (ratio >= 1).any():
            raise ValueError("needs a stress ratio below 1: add ratio to the study")
        if sheet.has(RATE):
            return _listed_rates(record, sheet, ratio)
        points = tuple(_reduced_rates(record, sheet, ratio))
    except ValueError as error:
        # The sheet's own errors already name it.
        is_named = str(error).startswith(sheet.name)
        raise ValueError(str(error) if is_named else f"{sheet.name} {error}") from None
    return MeasuredRates(points=points, warnings=sheet.warnings)


def _listed_rates(record: GrowthRecord, sheet: Sheet, ratio: Floats) -> MeasuredRates:
    """Of a file that gives rates against ΔK."""
    k_range = sheet.numbers(K_RANGE, allow_blank=True)
    rate = sheet.numbers(RATE, allow_blank=True)
    usable = (k_range > 0) & (rate > 0)
    points = [
        GrowthPoint(name, k_range[row], ratio[row], rate[row], cycles=0.0)
        for name, rows in _rows_by_specimen(record, sheet, ratio).items()
        for row in np.flatnonzero(rows & usable)
    ]
    left_out = doubts.of_unusable_rows(sheet.name, sheet.rows[~usable].tolist())
    return MeasuredRates(points=tuple(points), warnings=(*sheet.warnings, *left_out))


def _reduced_rates(record: GrowthRecord, sheet: Sheet, ratio: Floats) -> Iterator[GrowthPoint]:
    """Of a file that gives crack sizes against cycles."""
    if record.specimen is None:
        raise ValueError(
            "has no rate (da/dN) column. Name it under columns, or, for crack size against "
            "cycles, add specimen: {type, width, thickness} to the study"
        )
    stress_range = _stress_range(record, sheet, record.specimen)
    for name, readings in _readings_by_specimen(record, sheet, ratio).items():
        try:
            rates = reduce_growth_record(
                readings, stress_range, ratio, record.specimen, record.reduction
            )
        except ValueError as error:
            raise ValueError(f"(specimen {name!r}) {error}") from None
        for values in zip(rates.k_range, rates.ratio, rates.rate, rates.cycles, strict=True):
            yield GrowthPoint(name, *values)


def _condition(sheet: Sheet, quantity: Quantity, given: float | None) -> Floats | None:
    """A test condition for each row, from the study or from its column."""
    if not sheet.has(quantity):
        return None if given is None else np.full(len(sheet), given)
    column = sheet.numbers(quantity)
    if given is not None and not np.allclose(column, given, rtol=0.01):
        raise ValueError(f"has a {quantity.name} column that differs from the study's value")
    return column


def _stress_range(record: GrowthRecord, sheet: Sheet, specimen: GrowthSpecimen) -> Floats:
    force = _condition(sheet, FORCE_RANGE, record.force_range)
    stress = _condition(sheet, STRESS_RANGE, record.stress_range)
    if force is not None:
        stress = force / specimen.area
    elif isinstance(specimen, FatigueCompactTension):
        raise ValueError("is of compact tension specimens: add force_range to the study")
    if stress is None or (stress <= 0).any():
        raise ValueError("needs a load above zero: add stress_range or force_range to the study")
    return stress


def _readings_by_specimen(
    record: GrowthRecord, sheet: Sheet, ratio: Floats
) -> dict[str, CrackReadings]:
    """Specimens lie one under another, or side by side if just one of size and cycles is headed."""
    size = TIP_TO_TIP if sheet.has(TIP_TO_TIP) and not sheet.has(CRACK) else CRACK
    if size is TIP_TO_TIP and record.specimen and record.specimen.type != "centre_crack":
        raise ValueError("has a total length 2a, which only a centre crack has")
    if sheet.has(CYCLES) != sheet.has(size) and (columns := _specimen_columns(sheet)):
        chosen = _chosen(record, list(columns))
        return {name: _readings(sheet, size, columns[name]) for name in chosen}
    cycles, cracks = _readings(sheet, size)
    return {
        name: CrackReadings(np.where(rows, cycles, np.nan), cracks)
        for name, rows in _rows_by_specimen(record, sheet, ratio).items()
    }


def _readings(sheet: Sheet, size: Quantity, own_column: int | None = None) -> CrackReadings:
    """`own_column` holds whichever of size and cycles no header names."""

    def numbers(quantity: Quantity) -> Floats:
        column = None if sheet.has(quantity) else own_column
        return sheet.numbers(quantity, allow_blank=True, column=column)

    return CrackReadings(numbers(CYCLES), numbers(size) / (2 if size is TIP_TO_TIP else 1))


def _specimen_columns(sheet: Sheet) -> dict[str, int]:
    """The numbers of the columns that hold no known quantity, by a name for each."""
    columns: dict[str, int] = {}
    for number in sheet.remaining(*QUANTITIES, numeric=True):
        header = sheet.headers[number - 1]
        columns[header if header and header not in columns else f"column {number}"] = number
    return columns


def _rows_by_specimen(record: GrowthRecord, sheet: Sheet, ratio: Floats) -> dict[str, Flags]:
    """A blank name continues the one above."""
    if sheet.has(SPECIMEN):
        names = sheet.texts(SPECIMEN)
        for row in range(1, len(names)):
            names[row] = names[row] or names[row - 1]
    else:
        names = [f"{BY_RATIO}{value:.2f}" for value in ratio]
    labels = np.array(names)
    return {name: labels == name for name in _chosen(record, names)}


def _chosen(record: GrowthRecord, names: list[str]) -> list[str]:
    """Those of the file's specimens that the study asks for, each once."""
    known = list(dict.fromkeys(names))
    wanted = [str(name) for name in record.specimens or known]
    if missing := [name for name in wanted if name not in known]:
        raise ValueError(f"has no specimen {missing[0]!r}; it has {', '.join(known[:12])}")
    return list(dict.fromkeys(wanted))
