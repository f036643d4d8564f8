"""The step that fits a series' S-N curves and predicts its lives."""

from pathlib import Path
from typing import Any

import numpy as np

from fitting.sn import EQUATION, SnFit, fit_sn_curve
from fitting.values import Floats, Value
from life.notch.critical_distance import DistanceMethod
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv, write_json
from weldlife.stages.notch.cases import NotchCase
from weldlife.stages.notch.source import read_solution
from weldlife.stages.notch.tabulate import make_table
from weldlife.stages.table_source import TableSource
from weldlife.stages.test_series import files
from weldlife.stages.test_series.entry import Assessment, Specimen
from weldlife.tables.notch import NotchTable

FEW_FAILURES = 6


class Assessed(Value):
    """A specimen, and where its Kf comes from if its row does not give it."""

    specimen: Specimen
    case: NotchCase | None = None
    source: TableSource | None = None

    def table(self, out: Path) -> NotchTable | None:
        if self.case:
            return make_table(self.case.problem, read_solution(self.case, out))
        return self.source.read(out, NotchTable) if self.source else None


class SeriesFit(Task):
    name: str
    tests: tuple[Assessed, ...]
    how: Assessment
    warnings: tuple[str, ...]

    def run(self, out: Path) -> None:
        warnings = list(self.warnings)
        rows = [self._row(test, out, warnings) for test in self.tests]
        stress, cycles, run_out = (
            np.array([row[key] for row in rows]) for key in ("stress_range", "cycles", "run_out")
        )
        nominal = fit_sn_curve(stress, cycles, run_out, self.how.slope)
        summary: dict[str, Any] = {
            "equation": EQUATION,
            "nominal": _described(nominal),
            "effective": None,
        }
        basis, predicted = "nominal_curve", nominal.life(stress)
        if rows[0]["kf"] is not None:
            effective = np.array([row["effective_range"] for row in rows])
            fitted = fit_sn_curve(effective, cycles, run_out, self.how.slope)
            summary["effective"] = _described(fitted)
            basis, predicted = "effective_curve", fitted.life(effective)
            if plain := self.how.plain_curve:
                basis, predicted = (
                    "plain_curve",
                    plain.cycles * (plain.stress_range / effective) ** plain.slope,
                )
                predicted[plain.endurance & (effective < plain.stress_range)] = np.nan
        if nominal.failures < FEW_FAILURES:
            warnings.append(f"{nominal.failures} failures are too few to know the scatter well")
        summary["prediction"] = {
            "basis": basis,
            **_agreement(predicted[run_out == 0] / cycles[run_out == 0]),
        }

        write_csv(
            files.SPECIMENS.path(out, self.name),
            (row | {"predicted_cycles": life} for row, life in zip(rows, predicted, strict=True)),
        )
        write_json(
            files.SUMMARY.path(out, self.name),
            summary | {"warnings": list(dict.fromkeys(warnings))},
        )

    def _row(self, test: Assessed, out: Path, warnings: list[str]) -> dict[str, Any]:
        specimen, how, table = test.specimen, self.how, test.table(out)
        kf, distance, shape = specimen.kf, None, {}
        if table is not None:
            warnings += (f"{specimen.name}: {text}" for text in table.warnings)
            distance = how.distance or self._critical_distance(table, specimen)
            try:
                kf = float(table.evaluate(distance, how.region, how.load))
            except ValueError as error:
                raise ValueError(f"specimen {specimen.name}: {error}") from error
            if survey := getattr(table.inputs.joint, "survey", None):
                shape = {f"toe_{key}": survey.percentiles(key)[1] for key in ("radius", "angle")}
        return {
            "specimen": specimen.name,
            "stress_range": specimen.stress_range,
            "cycles": specimen.cycles,
            "run_out": int(specimen.run_out),
            "kf": kf,
            "distance": distance,
            "effective_range": kf and kf * specimen.stress_range,
            **shape,
        }

    def _critical_distance(self, table: NotchTable, specimen: Specimen) -> float:
        """At the predicted life: the measured one must not enter the stress that explains it."""
        method = DistanceMethod(
            **{key: getattr(self.how, key) for key in DistanceMethod.model_fields}
        )
        load: str = self.how.load
        curves = {load: table.curve(load, method.region)}
        return float(method.lives(curves, {load: np.array(specimen.stress_range)}).distance)


def _described(curve: SnFit) -> dict[str, Any]:
    return curve.model_dump() | {
        "scatter_index": curve.scatter_index(0.975),
        "scatter_index_10_90": curve.scatter_index(0.9),
        "stress_range_97_5": curve.strength(0.975),
    }


def _agreement(ratios: Floats) -> dict[str, float | None]:
    """Of predicted over measured life, for the failures. NaN is a predicted endless life."""
    logs = np.log(ratios)
    finite = logs[np.isfinite(logs)]
    return {
        "mean_ratio": float(np.exp(finite.mean())) if len(finite) else None,
        "within_factor_2": float(np.mean(np.abs(logs) <= np.log(2))),
        "within_factor_3": float(np.mean(np.abs(logs) <= np.log(3))),
    }
