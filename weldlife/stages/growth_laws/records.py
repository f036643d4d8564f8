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

_NO_RATIO = "it gives no stress ratio: add ratio to the study"
_NO_SPECIMEN = (
    "it has no rate (da/dN) column. Name it under columns, or, for crack size against cycles, add "
    "specimen: {type, width, thickness} to the study"
)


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
    has_readings = record.specimen or any(map(sheet.has, (CRACK, TIP_TO_TIP, CYCLES)))
    lists_rates = sheet.has(RATE) or not has_readings
    measured = _listed_rates(record, sheet) if lists_rates else _reduced_rates(record, sheet)
    if _ratios_of_columns(sheet):
        sheet = sheet.headed_by_numbers()
    points, warnings = measured.points, [*sheet.warnings, *measured.warnings]
    above = _ratio_in_preamble(sheet)
    if record.ratio is not None and above is not None and not _agree(above, record.ratio):
        warnings.append(doubts.overruled_ratio(sheet.name, above, record.ratio))
    if record.negative_ratio_range == "tensile_part":
        points = tuple(map(_with_whole_range, points))
    elif record.negative_ratio_range is None and points:
        warnings += doubts.of_negative_ratio(sheet.name, min(point.ratio for point in points))
    return MeasuredRates(points=points, warnings=tuple(dict.fromkeys(warnings)))


def _with_whole_range(point: GrowthPoint) -> GrowthPoint:
    """From Kmax where R < 0: ΔK = (1 − R) Kmax."""
    return point._replace(k_range=point.k_range * (1 - min(point.ratio, 0)))


def _listed_rates(record: GrowthRecord, sheet: Sheet) -> MeasuredRates:
    """Of a file that gives rates against ΔK."""
    points: list[GrowthPoint] = []
    warnings: list[str] = []
    by_ratio = _curves_by_ratio(record, sheet)
    for curve in by_ratio or [sheet]:
        curve.require(K_RANGE, RATE, faults=_lacks_ratio(record, curve))
        ratio = _ratio_of_rows(record, curve, K_RANGE, RATE)
        k_range = curve.numbers(K_RANGE, allow_blank=True)
        rate = curve.numbers(RATE, allow_blank=True)
        usable = (k_range > 0) & (rate > 0)
        points += [
            GrowthPoint(name, k_range[row], ratio[row], rate[row], cycles=0.0)
            for name, rows in _rows_by_specimen(record, curve, ratio).items()
            for row in np.flatnonzero(rows & usable)
        ]
        warnings += doubts.of_unusable_rows(sheet.name, sheet.rows[~usable].tolist())
    if record.specimen and any(map(sheet.has, (CRACK, TIP_TO_TIP))):
        warnings.append(doubts.unused_readings(sheet.name))
    if not by_ratio:
        warnings += (*sheet.choice_warnings(K_RANGE), *sheet.choice_warnings(RATE))
    return MeasuredRates(points=tuple(points), warnings=tuple(warnings))


def _curves_by_ratio(record: GrowthRecord, sheet: Sheet) -> list[Sheet]:
    """The sheet once for each stress ratio, if one column of rates or of ΔK serves them all."""
    ratios = _ratios_of_columns(sheet)
    unsettled = [
        quantity
        for quantity in (K_RANGE, RATE)
        if quantity.name not in record.columns and set(sheet.matches(quantity)) <= set(ratios)
    ]
    if len(unsettled) != 1:
        return []
    (varied,) = unsettled
    if sheet.column(RATE if varied is K_RANGE else K_RANGE) in ratios:
        return []
    wanted = [n for n, ratio in ratios.items() if _agree(ratio, record.ratio)]
    if ratios and not wanted:
        listed = ", ".join(f"{ratio:g}" for ratio in ratios.values())
        raise ValueError(
            f"{sheet.name} has columns for R = {listed}, and none for the ratio {record.ratio:g}"
        )
    return [sheet.with_columns({varied.name: column}) for column in wanted]


def _reduced_rates(record: GrowthRecord, sheet: Sheet) -> MeasuredRates:
    """Of a file that gives crack sizes against cycles."""
    size = next(filter(sheet.has, sheet.named_first(CRACK, TIP_TO_TIP)), CRACK)
    shape = record.specimen
    side_by_side = _specimens_side_by_side(record, sheet, size)
    sheets = list(side_by_side.values()) or [sheet]
    sheets[0].require(size, CYCLES, faults=_lacking_keys(record, sheet))
    assert shape
    if size is TIP_TO_TIP and shape.type != "centre_crack":
        raise ValueError(f"{sheet.name} has a total length 2a, which only a centre crack has")
    stress_range = _stress_range(record, sheet, shape)

    points = []
    for name, readings, ratio in _specimens(record, sheet, side_by_side, size):
        try:
            rates = reduce_growth_record(readings, stress_range, ratio, shape, record.reduction)
        except ValueError as error:
            raise ValueError(f"{sheet.name} (specimen {name!r}) {error}") from None
        for values in zip(rates.k_range, rates.ratio, rates.rate, rates.cycles, strict=True):
            points.append(GrowthPoint(name, *values))
    warnings = () if side_by_side else tuple(sheet.choice_warnings(size))
    return MeasuredRates(points=tuple(points), warnings=warnings)


def _lacking_keys(record: GrowthRecord, sheet: Sheet) -> Iterator[str]:
    """What neither the study nor the file gives of a test's specimen and load."""
    if record.specimen is None:
        yield _NO_SPECIMEN
    has_force = record.force_range or sheet.has(FORCE_RANGE)
    has_stress = record.stress_range or sheet.has(STRESS_RANGE)
    if isinstance(record.specimen, FatigueCompactTension) and not has_force:
        yield "it is of compact tension specimens: add force_range to the study"
    elif not has_force and not has_stress:
        yield "it gives no load: add stress_range or force_range to the study"
    yield from _lacks_ratio(record, sheet)


def _lacks_ratio(record: GrowthRecord, sheet: Sheet) -> Iterator[str]:
    """A fault, if nothing gives the ratio."""
    in_file = sheet.has(RATIO) or _ratios_of_columns(sheet) or _ratio_in_preamble(sheet) is not None
    if record.ratio is None and not in_file:
        yield _NO_RATIO


def _ratios_of_columns(sheet: Sheet) -> dict[int, float]:
    """The ratios that head columns. Headers that count to 1 or beyond number specimens instead."""
    ratios = sheet.columns_by(RATIO)
    return ratios if all(ratio < 1 for ratio in ratios.values()) else {}


def _ratio_in_preamble(sheet: Sheet) -> float | None:
    try:
        ratio = sheet.preamble(RATIO)
    except ValueError:
        return None  # Such as a radius, 'R = 0.2 mm'.
    return ratio if ratio is not None and ratio < 1 else None


def _ratio_of_rows(record: GrowthRecord, sheet: Sheet, *read: Quantity) -> Floats:
    """R of each row. Only the headers of what is `read` count, and the preamble comes last."""
    headed = _ratios_of_columns(sheet)
    stated: dict[str, float | Floats] = {
        f"the header {sheet.header(quantity)!r}": headed[sheet.column(quantity)]
        for quantity in read
        if sheet.column(quantity) in headed
    }
    if sheet.has(RATIO):
        stated["its ratio column"] = sheet.numbers(RATIO)
    if record.ratio is not None:
        stated[f"the study's ratio of {record.ratio:g}"] = record.ratio
    if not stated and (above := _ratio_in_preamble(sheet)) is not None:
        stated["its preamble"] = above
    if not stated:
        raise ValueError(f"{sheet.name}: {_NO_RATIO}")
    (place, ratio), *others = stated.items()
    for other_place, other in others:
        if not _agree(ratio, other):
            raise ValueError(
                f"{sheet.name} has a stress ratio in {place} that differs from {other_place}"
            )
    if np.any(ratio >= 1):
        raise ValueError(f"{sheet.name} has a stress ratio in {place} that is not below 1")
    return np.full(len(sheet), ratio)


def _agree(in_file: float | Floats, other: float | Floats | None) -> bool:
    """Whether two statements of a value are the same but for rounding, if there are two."""
    return other is None or bool(np.allclose(in_file, other, rtol=0.01))


def _stress_range(record: GrowthRecord, sheet: Sheet, specimen: GrowthSpecimen) -> Floats:
    force = _load(sheet, FORCE_RANGE, record.force_range)
    stress = _load(sheet, STRESS_RANGE, record.stress_range)
    if force is not None:
        stress = force / specimen.area
        if not _agree(stress, record.stress_range):
            raise ValueError(
                f"{sheet.name} has a force_range column that gives another gross stress than the "
                "study's stress_range; correct the specimen's size, or leave stress_range out"
            )
    if stress is None or (stress <= 0).any():
        raise ValueError(f"{sheet.name} needs a load above zero in every row")
    return stress


def _load(sheet: Sheet, quantity: Quantity, given: float | None) -> Floats | None:
    """For each row, from the study or from its column."""
    if not sheet.has(quantity):
        return None if given is None else np.full(len(sheet), given)
    column = sheet.numbers(quantity)
    if not _agree(column, given):
        raise ValueError(f"{sheet.name} has a {quantity.name} column that differs from the study's")
    return column


def _specimens_side_by_side(record: GrowthRecord, sheet: Sheet, size: Quantity) -> dict[str, Sheet]:
    """If just one of size and cycles is headed, each other column holds a specimen's other one."""
    if sheet.has(CYCLES) == sheet.has(size):
        return {}
    unheaded = size if sheet.has(CYCLES) else CYCLES
    sheets: dict[str, Sheet] = {}
    for number in sheet.remaining(*QUANTITIES, numeric=True):
        header = sheet.headers[number - 1]
        name = header if header and header not in sheets else f"column {number}"
        sheets[name] = sheet.with_columns({unheaded.name: number})
    return {name: sheets[name] for name in _chosen(record, list(sheets))} if sheets else {}


def _specimens(
    record: GrowthRecord, sheet: Sheet, side_by_side: dict[str, Sheet], size: Quantity
) -> Iterator[tuple[str, CrackReadings, Floats]]:
    """Each one's name, readings and ratio. They lie side by side, or else one under another."""
    for name, own in side_by_side.items():
        yield name, _readings(own, size), _ratio_of_rows(record, own, size, CYCLES)
    if not side_by_side:
        cycles, cracks = _readings(sheet, size)
        ratio = _ratio_of_rows(record, sheet, size, CYCLES)
        for name, rows in _rows_by_specimen(record, sheet, ratio).items():
            yield name, CrackReadings(np.where(rows, cycles, np.nan), cracks), ratio


def _readings(sheet: Sheet, size: Quantity) -> CrackReadings:
    cycles, sizes = (sheet.numbers(each, allow_blank=True) for each in (CYCLES, size))
    return CrackReadings(cycles, sizes / 2 if size is TIP_TO_TIP else sizes)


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
        listed = ", ".join(known[:12])
        raise ValueError(f"{record.file.name} has no specimen {missing[0]!r}; it has {listed}")
    return list(dict.fromkeys(wanted))
