"""The step that gathers an entry's cases into its points and its table."""

from pathlib import Path
from typing import Any

import numpy as np

from fem.accuracy import Accuracy
from fitting.eta import VARIABLES, fit_eta
from weldlife.engine.batches import Outcomes
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv
from weldlife.stages.eta import files
from weldlife.stages.eta.cases import EtaCase
from weldlife.tables.eta import COLUMNS, EtaTable
from weldlife.tables.eta_grid import EtaGrid, Point
from weldlife.tables.storage import write_table

LARGE_ERROR = 0.02
Results = dict[Point, Any]


def cases_of(grid: EtaGrid) -> list[EtaCase]:
    """The grid, the points that check its fit, and those that check its mesh."""
    cases = [grid.case(point) for point in (*grid.points(), *grid.check_points())]
    cases += [grid.case(point, grid.other_accuracy) for point in grid.mesh_points()]
    return [EtaCase(welded=case) for case in cases]


class EtaFitTask(Task):
    name: str
    grid: EtaGrid
    batches: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    def run(self, out: Path) -> None:
        grid = self.grid
        outcomes = Outcomes.read(out, self.batches)

        def results(points: list[Point], accuracy: Accuracy | None = None) -> Results:
            found = {p: outcomes.result(EtaCase(welded=grid.case(p, accuracy))) for p in points}
            return {point: result for point, result in found.items() if result}

        solved, failures = results(grid.points()), outcomes.warnings(cases_of(grid))
        if not solved:
            raise RuntimeError("every case failed.\n  " + "\n  ".join(failures[:5]))
        table = _table(
            grid,
            solved,
            between=results(grid.check_points()),
            remeshed=results(grid.mesh_points(), grid.other_accuracy),
            warnings=[*self.warnings, *failures, *_doubts(solved)],
        )
        write_csv(
            files.POINTS.path(out, self.name), [_row(table, *item) for item in solved.items()]
        )
        write_csv(files.CURVES.path(out, self.name), _steps(solved))
        write_csv(files.COEFFICIENTS.path(out, self.name), _coefficients(table))
        write_table(files.TABLE.path(out, self.name), table)


def _table(
    grid: EtaGrid, solved: Results, between: Results, remeshed: Results, warnings: list[str]
) -> EtaTable:
    def etas(results: Results, column: str) -> np.ndarray:
        return np.array([result["values"][column] for result in results.values()])

    fits, fit_error, mesh_error = {}, {}, {}
    for gauge, column in COLUMNS.items():
        fit = fits[gauge] = fit_eta(grid.variables(list(solved)), etas(solved, column))
        for label, results in (("fitted points", solved), ("points left out", between)):
            error = fit.greatest_error(grid.variables(list(results)), etas(results, column))
            if error is not None:
                fit_error[f"{column}, {label}"] = error
        if changes := [
            abs(result["values"][column] / solved[point]["values"][column] - 1)
            for point, result in remeshed.items()
            if point in solved
        ]:
            mesh_error[column] = max(changes)
    if (error := max(fit_error.values())) > LARGE_ERROR:
        warnings.append(
            f"The fit is out by up to {error:.1%}. Add values to the lists, or narrow them."
        )
    if (error := max(mesh_error.values(), default=0)) > LARGE_ERROR:
        warnings.append(f"η changes by {error:.1%} on the {grid.other_accuracy} mesh.")
    return EtaTable(
        valid_range=fits["load_line"].valid_range,
        fit_error=fit_error,
        mesh_error=mesh_error or None,
        mesh_check=grid.other_accuracy,
        warnings=tuple(warnings),
        coefficients=fits,
        inputs=grid,
        points=[
            point._asdict() | {column: result["values"][column] for column in COLUMNS.values()}
            for point, result in solved.items()
        ],
        failed=tuple(point for point in grid.points() if point not in solved),
    )


def _doubts(solved: Results) -> list[str]:
    """A line for the worst case of each check that some case misses."""
    checks = {
        "domain_spread": (0.01, "J differs by {:.1%} between domains at {}. Raise the accuracy."),
        "j_error": (0.05, "One load-line η misses J by {:.1%} within displacement_over_w at {}."),
        "j_error_mouth": (0.05, "One mouth η misses J by {:.1%} within displacement_over_w at {}."),
    }
    doubts = []
    for name, (limit, text) in checks.items():
        value, point = max((result["values"][name], point) for point, result in solved.items())
        if value > limit:
            doubts.append(text.format(value, point))
    share, point = min((result["values"]["plastic_share"], p) for p, result in solved.items())
    if share < 0.3:
        doubts.append(
            f"Only {share:.0%} of J is plastic at {point}, so its η is not that of a yielded "
            "ligament. Raise displacement_over_w."
        )
    return doubts


def _row(table: EtaTable, point: Point, result: Any) -> dict[str, Any]:
    grid, row = table.inputs, point._asdict() | result["values"]
    for gauge, column in COLUMNS.items():
        row[f"{column}_fit"] = float(table.coefficients[gauge](grid.variables([point]))[0])
        row[f"{column}_standard"] = grid.specimen.standard_eta(point.a_over_w, gauge)
    return row


def _steps(solved: Results) -> list[dict[str, float]]:
    return [
        point._asdict() | dict(zip(result["steps"], step, strict=True))
        for point, result in solved.items()
        for step in zip(*result["steps"].values(), strict=True)
    ]


def _coefficients(table: EtaTable) -> list[dict[str, Any]]:
    names = [f"degree_{name}" for name in VARIABLES]
    return [
        {"gauge": gauge, **dict(zip(names, degrees, strict=True)), "coefficient": coefficient}
        for gauge, fit in table.coefficients.items()
        for degrees, coefficient in zip(fit.degrees, fit.coefficients, strict=True)
    ]
