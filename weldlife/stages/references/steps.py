"""The step that sets a source's values beside ours."""

import warnings
from pathlib import Path

from fitting.values import Value
from weldlife.engine.tasks import Task
from weldlife.files.results import Row, write_csv, write_json
from weldlife.stages.references import files
from weldlife.stages.references.entry import Band, Point
from weldlife.stages.references.rows import compared
from weldlife.stages.references.source import Reading


class Named(Value):
    """One of the study's results."""

    of: str
    result: str
    at: Point
    reading: Reading

    def __str__(self) -> str:
        point = [f"{k} {v}" if isinstance(v, str) else f"{k} {v:g}" for k, v in self.at.items()]
        return f"{self.result} of {self.of}" + (f" at {', '.join(point)}" if point else "")


class Comparison(Value):
    what: str | None
    printed: float | Band
    where: str
    ours: Named
    divisor: Named | None

    @property
    def results(self) -> list[Named]:
        return [self.ours, self.divisor] if self.divisor else [self.ours]

    @property
    def origin(self) -> str:
        return ", over ".join(map(str, self.results))

    def read(self, out: Path) -> float:
        ours = self.ours.reading.read(out)
        if not self.divisor:
            return ours
        if not (divisor := self.divisor.reading.read(out)):
            raise ValueError("the result to divide by is zero")
        return ours / divisor


class Part(Value):
    """A joint, plate or specimen, and the entries that were compared on it."""

    type: str
    sizes: dict[str, float]
    entries: tuple[str, ...]


class CompareValues(Task):
    name: str
    citation: str
    assumed: str
    note: str
    comparisons: tuple[Comparison, ...]
    parts: tuple[Part, ...]

    def run(self, out: Path) -> None:
        doubts: list[str] = []
        rows = [self._row(comparison, out, doubts) for comparison in self.comparisons]
        summary = self.model_dump(include={"citation", "assumed", "note", "parts"})
        write_csv(files.VALUES.path(out, self.name), rows)
        write_json(files.SUMMARY.path(out, self.name), summary | {"warnings": doubts})

    def _row(self, comparison: Comparison, out: Path, doubts: list[str]) -> Row:
        """A result that turns out not to exist is warned of, and does not lose the others."""
        ours = None
        with warnings.catch_warnings(record=True) as of_table:
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", UserWarning)
            try:
                ours = comparison.read(out)
            except ValueError as error:
                doubts.append(f"There is no {comparison.origin} to compare: {error}.")
        doubts += [f"For {comparison.origin}: {doubt.message}" for doubt in of_table]
        return {
            "what": comparison.what or comparison.origin,
            "where": comparison.where,
            **compared(comparison.printed, ours),
            "result": comparison.origin,
        }
