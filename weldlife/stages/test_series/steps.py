"""The step that fits a series' S-N curves and predicts its lives."""

from pathlib import Path

import numpy as np

from fitting.values import Value
from life.notch.critical_distance import DistanceMethod
from life.notch.series import series_curves
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv, write_json
from weldlife.stages.notch.cases import NotchCase
from weldlife.stages.notch.source import read_solution
from weldlife.stages.notch.tabulate import make_table
from weldlife.stages.table_source import TableSource
from weldlife.stages.test_series import doubts, files
from weldlife.stages.test_series.entry import SeriesMethod
from weldlife.stages.test_series.records import FatigueTest
from weldlife.stages.test_series.rows import NotchedTest, specimen_row, summary_keys
from weldlife.tables.notch import NotchTable


class LocatedTest(Value):
    """A specimen, and where its Kf comes from if its row does not give it."""

    test: FatigueTest
    case: NotchCase | None = None
    source: TableSource | None = None

    def table(self, out: Path) -> NotchTable | None:
        if self.case:
            return make_table(self.case.problem, read_solution(self.case, out))
        return self.source.read(out, NotchTable) if self.source else None


class FitSnCurves(Task):
    name: str
    tests: tuple[LocatedTest, ...]
    how: SeriesMethod
    warnings: tuple[str, ...]
    """Found while planning."""

    def run(self, out: Path) -> None:
        warnings, notched = list(self.warnings), []
        for located in self.tests:
            test, table = located.test, located.table(out)
            notched.append(self._notched(test, table))
            if table:
                warnings += (f"{test.name}: {text}" for text in table.warnings)
        effective = [each.effective_range for each in notched]
        nominal = np.array([each.test.stress_range for each in notched])
        cycles = np.array([each.test.cycles for each in notched])
        run_outs = np.array([each.test.run_out for each in notched])
        curves = series_curves(
            nominal_ranges=nominal,
            effective_ranges=None if None in effective else np.array(effective),
            cycles=cycles,
            run_outs=run_outs,
            slope=self.how.slope,
            plain=self.how.plain_curve,
        )
        warnings += doubts.of_failures(curves.nominal.failures)
        warnings += doubts.of_knee(nominal, cycles, run_outs, self.how.slope)
        summary = summary_keys(curves) | {"warnings": list(dict.fromkeys(warnings))}
        write_csv(
            files.SPECIMENS.path(out, self.name), map(specimen_row, notched, curves.predicted)
        )
        write_json(files.SUMMARY.path(out, self.name), summary)

    def _notched(self, test: FatigueTest, table: NotchTable | None) -> NotchedTest:
        if table is None:
            return NotchedTest(test, test.kf, distance=None, toe={})
        distance = self.how.distance or self._critical_distance(test, table)
        try:
            kf = float(table.evaluate(distance, self.how.region, self.how.load))
        except ValueError as error:
            raise ValueError(f"specimen {test.name}: {error}") from error
        toe = {}
        if survey := getattr(table.inputs.joint, "survey", None):
            for key in ("radius", "angle"):
                _, toe[key], _ = survey.percentiles(key)
        return NotchedTest(test, kf, distance, toe)

    def _critical_distance(self, test: FatigueTest, table: NotchTable) -> float:
        """At the predicted life: the measured one must not enter the stress that explains it."""
        keys = {key: getattr(self.how, key) for key in DistanceMethod.model_fields}
        load: str = self.how.load
        curves = {load: table.curve(load, self.how.region)}
        ranges = {load: np.array(test.stress_range)}
        return float(DistanceMethod(**keys).lives(curves, ranges).distance)
