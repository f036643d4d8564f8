"""From what each point gave to a sweep's table and its summary."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, Self

import numpy as np

from weldlife.engine.batches import Outcomes
from weldlife.files.results import Row
from weldlife.stages.sweeps.records import Axis, PlannedPoint
from weldlife.stages.sweeps.rows import ENDLESS, EntryResult

Status = Literal["done", "refused", "failed"]
LAST_COLUMNS = ("point", "status", "cause", "warnings", "folder")

# Those that are plotted unless the entry says otherwise, as far as its results have them.
MAIN_RESULTS = {
    "life": ("cycles", "design_cycles", "fat", "inspection.interval"),
    "assessments": ("reserve", "critical_depth", "critical_length"),
    "mk": ("mk_deep", "mk_end", "y_near"),
    "interaction": ("inner",),
    "notch": ("peak.tension", "peak.bending"),
    "root": ("k_as_welded",),
    "eta": ("eta",),
    "toughness": ("k_j",),
    "ramberg_osgood": ("alpha", "n"),
    "test_series": ("nominal.stress_range", "effective.stress_range"),
    "growth_laws": ("c", "m"),
}


@dataclass(frozen=True)
class FoundPoint:
    planned: PlannedPoint
    status: Status
    cause: str | None = None
    result: EntryResult | None = None
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, planned: PlannedPoint, outcomes: Outcomes) -> Self:
        """A failure is laid at the first entry that failed, which may be a table of the point's."""
        if planned.refusal:
            return cls(planned, "refused", planned.refusal)
        for part in planned.parts:
            if failure := outcomes.failures.get(part.identity):
                return cls(planned, "failed", " ".join(failure.split()))
        *tables, own = (EntryResult(**outcomes.results[part.identity]) for part in planned.parts)
        warnings = list(planned.warnings)
        warnings += (text for text in own.warnings if not _is_among(text, planned.warnings))
        for part, table in zip(planned.parts, tables, strict=False):
            unsaid = [text for text in table.warnings if not _is_among(text, warnings)]
            warnings += [f"{part.label}: {text}" for text in unsaid if part.is_named]
        return cls(planned, "done", None, own, list(dict.fromkeys(warnings)))

    @property
    def results(self) -> tuple[Row, ...]:
        return self.result.rows if self.result else ()

    def rows(self, number: int) -> Iterator[Row]:
        """One for each row of its results, and one if it has none."""
        folder = self.result.folder if self.result else None
        last = (number, self.status, self.cause, " | ".join(self.warnings), folder)
        for results in self.results or ({},):
            yield self.planned.settings | results | dict(zip(LAST_COLUMNS, last, strict=True))


def _is_among(text: str, said: Sequence[str]) -> bool:
    return any(text in other for other in said)


def result_columns(points: Sequence[FoundPoint]) -> list[str]:
    return list(dict.fromkeys(key for point in points for row in point.results for key in row))


def numeric_columns(points: Sequence[FoundPoint]) -> list[str]:
    rows = (row for point in points for row in point.results)
    cells = (cell for row in rows for cell in row.items())
    numeric = (key for key, value in cells if isinstance(value, int | float) or value == ENDLESS)
    return list(dict.fromkeys(numeric))


def idle_axes(
    axes: Sequence[Axis], points: Sequence[FoundPoint], columns: Sequence[str]
) -> Iterator[Axis]:
    """Those along which none of these results changes anywhere."""
    shape = [len(axis.values) for axis in axes]
    numbers = np.arange(len(points)).reshape(shape)
    results = [
        [_rounded(row.get(key)) for row in each.results for key in columns] for each in points
    ]
    for index, axis in enumerate(axes):
        lines = np.moveaxis(numbers, index, -1).reshape(-1, shape[index])
        found = [[results[number] for number in line if results[number]] for line in lines]
        steps = [(line[0], other) for line in found for other in line[1:]]
        if steps and all(first == other for first, other in steps):
            yield axis


def _rounded(cell: object) -> object:
    """Without the noise of arithmetic that was done in another order."""
    return f"{cell:.8g}" if isinstance(cell, float) else cell
