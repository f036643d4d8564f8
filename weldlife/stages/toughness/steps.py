"""The step that gives J and K_J along a record."""

from pathlib import Path

from fem.material import Material
from fem.plastic.toughness import CrackedSpecimen
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv, write_json
from weldlife.stages.table_source import TableSource
from weldlife.stages.toughness import doubts, files
from weldlife.stages.toughness.entry import ToughnessEntry
from weldlife.stages.toughness.records import read_fracture_test
from weldlife.stages.toughness.rows import history_rows, summary
from weldlife.stages.toughness.tabulate import AssessedTest, place_in
from weldlife.tables.eta import EtaTable


class AssessToughness(Task):
    name: str
    entry: ToughnessEntry
    table: TableSource
    material: Material
    base_yield: float

    def run(self, out: Path) -> None:
        entry, table = self.entry, self.table.read(out, EtaTable)
        tested = CrackedSpecimen(entry.specimen, entry.crack, self.material)
        file = read_fracture_test(entry, tested)
        place = place_in(table.inputs, entry)
        test = AssessedTest(tested, file.record, entry.gauge, table, place, self.base_yield)
        warnings = [
            *file.warnings,
            *doubts.of_compliance(file.compliance_ratio),
            *doubts.of_record(test),
            *doubts.of_table(test),
            *doubts.of_ranges(test),
        ]
        write_csv(files.HISTORY.path(out, self.name), history_rows(test))
        write_json(
            files.SUMMARY.path(out, self.name), summary(test, file.compliance_ratio, warnings)
        )
