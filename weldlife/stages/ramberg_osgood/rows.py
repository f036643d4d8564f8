"""The summary of each kind of entry, and the rows of its points.csv."""

from collections.abc import Iterator
from typing import Any

from fitting.ramberg_osgood.law import FlowCurve
from fitting.ramberg_osgood.trend import FittedTrend
from fitting.records.tensile import TensileTest
from weldlife.stages.ramberg_osgood.tabulate import TabulatedCurve, TabulatedTest, TabulatedTrend


def curve_summary(result: TabulatedCurve) -> dict[str, Any]:
    return {
        "youngs_modulus": result.law.youngs_modulus,
        "proof_strength": result.law.yield_strength,
        "tensile_strength": None,
        "alpha": result.law.alpha,
        "n": result.law.n,
        "fit_range": result.curve.strain_range,
    }


def tensile_summary(result: TabulatedTest) -> dict[str, Any]:
    test = result.file.test
    return curve_summary(result) | {
        "tensile_strength": test.tensile_strength,
        "stress_error": result.table.fit_error["stress"],
        "elastic_range": test.line.load_range,
        "plateau_end": test.plateau_end,
        "uniform_strain": test.uniform_strain,
        "columns": result.file.headers,
    }


def trend_summary(result: TabulatedTrend) -> dict[str, Any]:
    of_reference = curve_summary(result) | {"tensile_strength": result.tensile_strength}
    return of_reference | result.fit.trend.model_dump()


def curve_rows(curve: FlowCurve) -> Iterator[dict[str, float]]:
    for strain, stress in zip(curve.strain, curve.stress, strict=True):
        yield {"true_strain": strain, "true_stress": stress}


def tensile_rows(test: TensileTest) -> Iterator[dict[str, float]]:
    for strain, stress in zip(test.strain, test.stress, strict=True):
        yield {"strain": strain, "stress": stress}


def trend_rows(fit: FittedTrend) -> Iterator[dict[str, float]]:
    for first, refit, error in zip(fit.first_fits, fit.refits, fit.stress_errors, strict=True):
        yield {
            "yield_strength": first.yield_strength,
            "first_alpha": first.alpha,
            "first_n": first.n,
            "refitted_alpha": refit.alpha,
            "alpha": fit.trend.alpha(first.yield_strength),
            "n": refit.n,
            "stress_error": error,
        }
