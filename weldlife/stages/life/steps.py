"""The steps that every method of life shares."""

from abc import abstractmethod
from pathlib import Path

from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, write_csv, write_json
from weldlife.stages.life import files
from weldlife.stages.life.prediction import Prediction


class LifeTask(Task):
    name: str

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
