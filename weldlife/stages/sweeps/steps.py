"""The steps that work out a batch of points or of their tables, and that gather a sweep."""

from pathlib import Path
from typing import ClassVar

from weldlife.engine.batches import Batch, Outcomes
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv, write_json
from weldlife.stages.sweeps import doubts, files
from weldlife.stages.sweeps.records import Axis, PlannedPoint
from weldlife.stages.sweeps.tabulate import (
    LAST_COLUMNS,
    MAIN_RESULTS,
    FoundPoint,
    idle_axes,
    numeric_columns,
    result_columns,
)

REFUSED = "cannot be worked out, and are left out"
FAILED = "failed, and the next run will try them again"


class RunEntries(Batch):
    """Its cases are whole entries."""

    timeout: ClassVar[float] = 14 * 24 * 3600.0  # as good as none: each of their solves has its own


class GatherSweep(Task):
    name: str
    of: str
    varied: tuple[str, ...]
    axes: tuple[Axis, ...]
    in_proportion: dict[str, tuple[str, ...]]
    inner_keys: dict[str, str]
    """For each path, its keys inside its entry, by which the report finds words for it."""
    plot: tuple[str, ...]
    points: tuple[PlannedPoint, ...]
    batches: tuple[str, ...]

    @property
    def names(self) -> doubts.PointNames:
        return doubts.PointNames([point.settings for point in self.points], self.varied)

    def extent(self) -> str:
        """For `weldlife check`."""
        shape = " × ".join(str(len(axis.values)) for axis in self.axes)
        text = f"{len(self.points)} points" + (f" ({shape})" if len(self.axes) > 1 else "")
        refused = sum(bool(point.refusal) for point in self.points)
        tables = {part.identity for point in self.points for part in point.parts[:-1]}
        return f"{text} of {self.of}; refused: {refused}; further tables to make: {len(tables)}"

    def of_refused(self) -> list[str]:
        causes = {index: each.refusal for index, each in enumerate(self.points) if each.refusal}
        return list(doubts.of_lost(causes, self.names, REFUSED))

    def run(self, out: Path) -> None:
        outcomes = Outcomes.read(out, self.batches)
        found = [FoundPoint.of(point, outcomes) for point in self.points]
        section = self.of.partition(".")[0]
        numeric = numeric_columns(found)
        plotted = [key for key in self.plot if key in numeric]
        plotted = plotted or [key for key in MAIN_RESULTS[section] if key in numeric] or numeric[:1]

        rows = [row for number, point in enumerate(found, 1) for row in point.rows(number)]
        results = result_columns(found) or MAIN_RESULTS[section][:1]
        header = [*self.points[0].settings, *results, *LAST_COLUMNS]
        write_csv(files.POINTS.path(out, self.name), rows, header)
        statuses = [point.status for point in found]
        summary = {
            "of": self.of,
            "count": len(found),
            **{status: statuses.count(status) for status in ("done", "refused", "failed")},
            "axes": self.axes,
            "in_proportion": self.in_proportion,
            "inner_keys": self.inner_keys,
            "places": next((point.result.places for point in found if point.result), ()),
            "plotted": plotted,
            "warnings": self._warnings(found, numeric, plotted),
        }
        write_json(files.SUMMARY.path(out, self.name), summary)

    def _warnings(
        self, found: list[FoundPoint], numeric: list[str], plotted: list[str]
    ) -> list[str]:
        failed = {i: str(each.cause) for i, each in enumerate(found) if each.status == "failed"}
        of_done = {i: each.warnings for i, each in enumerate(found) if each.result}
        idle = idle_axes(self.axes, found, plotted)
        unknown = [key for key in self.plot if numeric and key not in numeric]
        return [
            *self.of_refused(),
            *doubts.of_lost(failed, self.names, FAILED),
            *doubts.of_points(of_done, self.names),
            *(doubts.of_no_effect(axis.keys, plotted) for axis in idle),
            *(doubts.of_unknown_column(key, numeric) for key in unknown),
        ]
