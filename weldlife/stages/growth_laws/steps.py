"""The steps that read growth rates, fit a law to them, and write a law's table."""

from pathlib import Path

from fitting.growth import AnyGrowthLaw
from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, write_csv, write_json
from weldlife.stages.growth_laws import files
from weldlife.stages.growth_laws.entry import FromTests
from weldlife.stages.growth_laws.records import MeasuredRates, read_rates
from weldlife.stages.growth_laws.rows import coefficient_rows
from weldlife.stages.growth_laws.tabulate import fitted_table, given_table
from weldlife.tables.growth_laws import GrowthTable
from weldlife.tables.storage import write_table


class TabulateLaw(Task):
    """The table of a law that is given by its constants."""

    name: str
    law: AnyGrowthLaw

    def run(self, out: Path) -> None:
        files.POINTS.path(out, self.name).unlink(missing_ok=True)  # if it was fitted before
        _write_law(out, self.name, given_table(self.law))


class ReadRates(Task):
    """Growth rates against ΔK, from an entry's test records."""

    name: str
    entry: FromTests

    def run(self, out: Path) -> None:
        measured = read_rates(self.entry)
        write_csv(files.POINTS.path(out, self.name), (point._asdict() for point in measured.points))
        write_json(files.RATES.path(out, self.name), measured)


class FitLaw(Task):
    name: str
    entry: FromTests

    def run(self, out: Path) -> None:
        measured = MeasuredRates.model_validate(read_json(files.RATES.path(out, self.name)))
        _write_law(out, self.name, fitted_table(self.entry, measured))


def _write_law(out: Path, name: str, table: GrowthTable) -> None:
    write_csv(files.COEFFICIENTS.path(out, name), coefficient_rows(table))
    write_table(files.TABLE.path(out, name), table)
