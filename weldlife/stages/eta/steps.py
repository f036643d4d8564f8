"""The step that gathers an entry's cases into its points and its table."""

from pathlib import Path

from fem.accuracy import Accuracy
from weldlife.engine.batches import Outcomes
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv
from weldlife.stages.eta import files
from weldlife.stages.eta.grid import all_cases, case_at, checking_accuracy, mesh_sample, midpoints
from weldlife.stages.eta.rows import coefficient_rows, curve_rows, point_rows
from weldlife.stages.eta.tabulate import ResultsByPlace, SolvedGrid, make_table
from weldlife.tables.eta_grid import EtaGrid, EtaPlace
from weldlife.tables.storage import write_table


class FitEta(Task):
    name: str
    grid: EtaGrid
    batches: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    def run(self, out: Path) -> None:
        grid, outcomes = self.grid, Outcomes.read(out, self.batches)

        def results(places: list[EtaPlace], accuracy: Accuracy | None = None) -> ResultsByPlace:
            found = {place: outcomes.result(case_at(grid, place, accuracy)) for place in places}
            return {place: result for place, result in found.items() if result}

        solved = SolvedGrid(
            grid,
            own=results(grid.places()),
            midpoints=results(midpoints(grid)),
            remeshed=results(mesh_sample(grid), checking_accuracy(grid)),
        )
        failures = outcomes.warnings(all_cases(grid))
        if not solved.own:
            raise RuntimeError("every case failed.\n  " + "\n  ".join(failures[:5]))
        table = make_table(solved, [*self.warnings, *failures])
        write_csv(files.POINTS.path(out, self.name), point_rows(table, solved.own))
        write_csv(files.CURVES.path(out, self.name), curve_rows(solved.own))
        write_csv(files.COEFFICIENTS.path(out, self.name), coefficient_rows(table))
        write_table(files.TABLE.path(out, self.name), table)
