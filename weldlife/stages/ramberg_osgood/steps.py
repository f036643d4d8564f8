"""The step of each kind of entry, which writes its table and summary."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from fitting.ramberg_osgood.law import RambergOsgood
from fitting.ramberg_osgood.trend import HardeningTrend
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv, write_json
from weldlife.stages.ramberg_osgood import files, rows
from weldlife.stages.ramberg_osgood.entry import HazEntry, ReferenceEntry, TensileEntry
from weldlife.stages.ramberg_osgood.tabulate import (
    TabulatedCurve,
    TabulatedTest,
    TabulatedTrend,
    tabulate_haz,
    tabulate_test,
    tabulate_trend,
)
from weldlife.tables.ramberg_osgood import RambergOsgoodTable
from weldlife.tables.storage import write_table


class FitTensileTest(Task):
    name: str
    entry: TensileEntry

    def result(self) -> TabulatedTest:
        return tabulate_test(self.entry)

    def run(self, out: Path) -> None:
        result = self.result()
        points = rows.tensile_rows(result.file.test)
        _write(out, self.name, result.table, rows.tensile_summary(result), points)


class FitTrend(Task):
    name: str
    entry: ReferenceEntry
    test: TensileEntry | None

    def result(self) -> TabulatedTrend:
        return tabulate_trend(self.entry, self.test)

    def run(self, out: Path) -> None:
        result = self.result()
        points = rows.trend_rows(result.fit)
        _write(out, self.name, result.table, rows.trend_summary(result), points)


class ScaleByHardness(Task):
    name: str
    entry: HazEntry
    base: RambergOsgood
    trend: HardeningTrend

    def result(self) -> TabulatedCurve:
        return tabulate_haz(self.entry, self.base, self.trend)

    def run(self, out: Path) -> None:
        result = self.result()
        summary = rows.curve_summary(result) | {"haz_mismatch": self.entry.hardness.ratio}
        _write(out, self.name, result.table, summary, rows.curve_rows(result.curve))


def _write(
    out: Path,
    name: str,
    table: RambergOsgoodTable,
    summary: dict[str, Any],
    points: Iterable[dict[str, float]],
) -> None:
    coefficients = table.coefficients.model_dump(exclude={"yield_range"})
    write_csv(files.COEFFICIENTS.path(out, name), [coefficients])
    write_csv(files.POINTS.path(out, name), points)
    write_table(files.TABLE.path(out, name), table)
    write_json(files.SUMMARY.path(out, name), summary | {"warnings": table.warnings})
