"""From each kind of entry to its law or trend, and to its table."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from fitting.ramberg_osgood.law import FlowCurve, RambergOsgood
from fitting.ramberg_osgood.trend import FittedTrend, HardeningTrend, fit_trend
from weldlife.files.results import plain
from weldlife.stages.ramberg_osgood import doubts
from weldlife.stages.ramberg_osgood.entry import HazEntry, ReferenceEntry, TensileEntry
from weldlife.stages.ramberg_osgood.records import TensileFile, read_test
from weldlife.tables.ramberg_osgood import LAW, TREND, RambergOsgoodTable, StoredCurve

HAZ_STRAIN = 0.15  # up to which a HAZ's curve is listed


@dataclass(frozen=True)
class TabulatedCurve:
    """An entry's table, the curve behind it, and that curve's own law."""

    table: RambergOsgoodTable
    curve: FlowCurve
    law: RambergOsgood


@dataclass(frozen=True)
class TabulatedTest(TabulatedCurve):
    file: TensileFile


@dataclass(frozen=True)
class TabulatedTrend(TabulatedCurve):
    fit: FittedTrend
    tensile_strength: float | None  # of a reference that is a test


def tabulate_test(entry: TensileEntry) -> TabulatedTest:
    file = read_test(entry)
    curve = file.test.flow.between(*entry.fit_range)
    law = curve.fit()
    error = curve.stress_error(law)
    warnings = (*file.warnings, *doubts.of_test(file.test), *doubts.of_stress_error(error))
    inputs = entry.model_dump(mode="json")
    table = _law_table("tensile_test", law, curve, {"stress": error}, inputs, warnings)
    return TabulatedTest(table, curve, law, file)


def tabulate_trend(entry: ReferenceEntry, test: TensileEntry | None) -> TabulatedTrend:
    """`test` is the entry that the reference names, if it names one."""
    if isinstance(entry.reference, str):
        assert test
        file = read_test(test)
        whole = file.test.flow.between(*test.fit_range)
        warnings = (*file.warnings, *doubts.of_test(file.test))
        tensile_strength = file.test.tensile_strength
    else:
        whole = entry.reference.law(entry.youngs_modulus).curve(entry.fit_range[1])
        warnings, tensile_strength = (), None
    curve = whole.between(*entry.fit_range)
    fit = fit_trend(curve, sorted(set(entry.yields)))
    table = RambergOsgoodTable(
        form="reference_curve",
        equation=TREND,
        valid_range={"yield_strength": fit.trend.yield_range, "strain": curve.strain_range},
        fit_error={"stress": max(fit.stress_errors)},
        coefficients=fit.trend,
        inputs=entry.model_dump(mode="json"),
        points=StoredCurve.of(curve),
        warnings=warnings,
    )
    return TabulatedTrend(table, curve, curve.fit(), fit, tensile_strength)


def tabulate_haz(entry: HazEntry, base: RambergOsgood, trend: HardeningTrend) -> TabulatedCurve:
    law = trend.scaled(base, entry.hardness.ratio)
    curve = law.curve(HAZ_STRAIN).between(0, HAZ_STRAIN)
    warnings = (
        *doubts.of_extrapolation(trend, [law.yield_strength]),
        *doubts.of_hardness_ratio(entry.hardness.ratio),
    )
    inputs = plain({"entry": entry, "base": base, "trend": trend})
    return TabulatedCurve(_law_table("hardness", law, curve, {}, inputs, warnings), curve, law)


def _law_table(
    form: str,
    law: RambergOsgood,
    curve: FlowCurve,
    fit_error: dict[str, float],
    inputs: dict[str, Any],
    warnings: Iterable[str],
) -> RambergOsgoodTable:
    return RambergOsgoodTable(
        form=form,
        equation=LAW,
        valid_range={"strain": curve.strain_range, "stress": (0.0, float(curve.stress.max()))},
        fit_error=fit_error,
        coefficients=law,
        inputs=inputs,
        points=StoredCurve.of(curve),
        warnings=tuple(warnings),
    )
