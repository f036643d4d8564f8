"""The step that turns a `ramberg_osgood` entry into its table and summary."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fitting.ramberg_osgood import FlowCurve, RambergOsgood
from fitting.ramberg_osgood_trend import HUH_2008, HardeningTrend, fit_trend
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv, write_json
from weldlife.stages.ramberg_osgood import files
from weldlife.stages.ramberg_osgood.entry import HazEntry, ReferenceEntry, TensileEntry
from weldlife.stages.ramberg_osgood.reading import read_test
from weldlife.tables.ramberg_osgood import LAW, TREND, Points, RambergOsgoodTable
from weldlife.tables.storage import write_table

LARGE_ERROR = 0.05
REFERENCE_STRAIN = 0.15


@dataclass(frozen=True)
class Outcome:
    table: RambergOsgoodTable
    summary: dict[str, Any]
    rows: list[dict[str, float]]


class Fit(Task):
    name: str

    def outcome(self) -> Outcome:
        raise NotImplementedError

    def run(self, out: Path) -> None:
        outcome = self.outcome()
        table = outcome.table
        coefficients = table.coefficients.model_dump(exclude={"yield_range"})
        write_csv(files.COEFFICIENTS.path(out, self.name), [coefficients])
        write_csv(files.POINTS.path(out, self.name), outcome.rows)
        write_table(files.TABLE.path(out, self.name), table)
        write_json(
            files.SUMMARY.path(out, self.name), {**outcome.summary, "warnings": table.warnings}
        )


class TensileFit(Fit):
    entry: TensileEntry

    def outcome(self) -> Outcome:
        test, headers = read_test(self.entry)
        curve = test.flow.between(*self.entry.fit_range)
        law, warnings = curve.fit(), list(test.warnings)
        if (error := curve.stress_error(law)) > LARGE_ERROR:
            warnings.append(
                f"The law misses the test's stress by up to {error:.1%}. Narrow fit_range to the "
                "strains that matter."
            )
        summary = _summary(law, curve) | {
            "tensile_strength": test.tensile_strength,
            "stress_error": error,
            "elastic_range": test.line.load_range,
            "plateau_end": test.plateau_end,
            "uniform_strain": test.uniform_strain,
            "columns": headers,
        }
        rows = [{"strain": e, "stress": s} for e, s in zip(test.strain, test.stress, strict=True)]
        inputs = self.entry.model_dump(mode="json")
        table = _law_table("tensile_test", law, curve, {"stress": error}, inputs, warnings)
        return Outcome(table, summary, rows)


class TrendFit(Fit):
    entry: ReferenceEntry
    test: TensileEntry | None = None

    def outcome(self) -> Outcome:
        entry, warnings, strength = self.entry, [], None
        if isinstance(entry.reference, str):
            assert self.test
            test, _ = read_test(self.test)
            whole = test.flow.between(*self.test.fit_range)
            warnings, strength = test.warnings, test.tensile_strength
        else:
            whole = entry.reference.law(entry.youngs_modulus).curve(entry.fit_range[1])
        curve, yields = whole.between(*entry.fit_range), sorted(set(entry.yields))
        fit = fit_trend(curve, yields)
        rows = [
            {
                "yield_strength": first.yield_strength,
                "first_alpha": first.alpha,
                "first_n": first.n,
                "refitted_alpha": refit.alpha,
                "alpha": fit.trend.alpha(first.yield_strength),
                "n": refit.n,
                "stress_error": error,
            }
            for first, refit, error in zip(
                fit.first_fits, fit.refits, fit.stress_errors, strict=True
            )
        ]
        table = RambergOsgoodTable(
            form="reference_curve",
            equation=TREND,
            valid_range={"yield_strength": fit.trend.yield_range, "strain": _strains(curve)},
            fit_error={"stress": max(fit.stress_errors)},
            coefficients=fit.trend,
            inputs=entry.model_dump(mode="json"),
            points=Points.of(curve),
            warnings=tuple(warnings),
        )
        summary = _summary(curve.fit(), curve) | {"tensile_strength": strength}
        return Outcome(table, summary | fit.trend.model_dump(), rows)


class HazFit(Fit):
    entry: HazEntry
    base: RambergOsgood
    trend: HardeningTrend = HUH_2008

    def outcome(self) -> Outcome:
        ratio = self.entry.hardness.haz / self.entry.hardness.base
        law = self.trend.scaled(self.base, ratio)
        curve = law.curve(REFERENCE_STRAIN).between(0, REFERENCE_STRAIN)
        warnings = self.trend.doubts([law.yield_strength])
        if not 0.6 <= ratio <= 1.6:
            warnings.append(
                f"The hardness ratio is {ratio:.2f}. Yield strength is taken as proportional to "
                "hardness, which is rough when the structure changes this much."
            )
        inputs = self.model_dump(mode="json", exclude={"name"})
        rows = [
            {"true_strain": e, "true_stress": s}
            for e, s in zip(curve.strain, curve.stress, strict=True)
        ]
        summary = _summary(law, curve) | {"haz_mismatch": ratio}
        return Outcome(_law_table("hardness", law, curve, {}, inputs, warnings), summary, rows)


def _strains(curve: FlowCurve) -> tuple[float, float]:
    return float(curve.strain[0]), float(curve.strain[-1])


def _summary(law: RambergOsgood, curve: FlowCurve) -> dict[str, Any]:
    return {
        "youngs_modulus": law.youngs_modulus,
        "proof_strength": law.yield_strength,
        "tensile_strength": None,
        "alpha": law.alpha,
        "n": law.n,
        "fit_range": _strains(curve),
    }


def _law_table(
    form: str,
    law: RambergOsgood,
    curve: FlowCurve,
    fit_error: dict[str, float],
    inputs: dict[str, Any],
    warnings: list[str],
) -> RambergOsgoodTable:
    return RambergOsgoodTable(
        form=form,
        equation=LAW,
        valid_range={"strain": _strains(curve), "stress": (0.0, float(curve.stress.max()))},
        fit_error=fit_error,
        coefficients=law,
        inputs=inputs,
        points=Points.of(curve),
        warnings=tuple(warnings),
    )
