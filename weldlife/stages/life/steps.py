"""The steps that every method of life shares."""

from abc import abstractmethod
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar

from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, write_csv, write_json
from weldlife.stages.life import files
from weldlife.stages.life.rows import Rows
from weldlife.tables.table import warning_count


@dataclass(frozen=True)
class Prediction:
    """What a life entry gives: the content of its summary.json and of its CSV files."""

    method: str
    cycles: float | None
    """None if it never fails."""
    stop_reason: str
    warnings: list[str]
    history: Rows
    details: dict[str, Any] = field(default_factory=dict)
    """The further keys of summary.json."""
    tables: dict[str, Rows] = field(default_factory=dict)
    """The further CSV files, by their names without the suffix."""

    def __repr__(self) -> str:
        life = "it never fails" if self.cycles is None else f"{self.cycles:,.0f} cycles"
        ending = f"stop_reason {self.stop_reason!r}{warning_count(self.warnings)}"
        return f"<Prediction by {self.method}: {life}, {ending}>"

    def summary(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "cycles": self.cycles,
            "stop_reason": self.stop_reason,
            "warnings": list(dict.fromkeys(self.warnings)),
            **self.details,
        }

    def write(self, folder: str | Path) -> None:
        """Write the files that a run would write into the entry's folder."""
        folder = Path(folder)
        for name in files.FURTHER_TABLE_NAMES:
            path = files.further_table(name).inside(folder)
            if name in self.tables:
                write_csv(path, self.tables[name])
            else:
                path.unlink(missing_ok=True)
        write_csv(files.HISTORY.inside(folder), self.history)
        write_json(files.SUMMARY.inside(folder), self.summary())


class LifeTask(Task):
    method: ClassVar[str]

    name: str

    @property
    @abstractmethod
    def inputs(self) -> tuple[str, ...]:
        """The results of other entries that it reads."""

    def seconds(self) -> float:
        """Its rough cost."""
        return 3.0

    def megabytes(self) -> int:
        return 600

    @abstractmethod
    def predict(self, out: Path) -> Prediction:
        """The life, from the tables in the results folder `out`."""

    @abstractmethod
    def further_tables(self) -> tuple[str, ...]:
        """The names of the tables that the prediction will have beside its history."""

    def run(self, out: Path) -> None:
        prediction = self.predict(out)
        for table in files.FURTHER_TABLE_NAMES:  # the entry may no longer have all that it had
            files.further_table(table).path(out, self.name).unlink(missing_ok=True)
        write_csv(files.HISTORY.path(out, self.name), prediction.history)
        write_json(files.SUMMARY.path(out, self.name), prediction.summary())
        write_json(files.FURTHER_TABLES.path(out, self.name), prediction.tables)


class WriteFurtherTable(Task):
    """A rule has fixed outputs, so each table that only some lives have is a job of its own."""

    name: str
    table: str

    def run(self, out: Path) -> None:
        tables = read_json(files.FURTHER_TABLES.path(out, self.name))
        rows = tables.get(self.table, [])  # a design may find that no patch is needed
        write_csv(files.further_table(self.table).path(out, self.name), rows)
