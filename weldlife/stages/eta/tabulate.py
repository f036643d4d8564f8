"""From an entry's solved specimens to its table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fem.plastic.specimens import Gauge
from fitting.eta import EtaFit, fit_eta
from fitting.values import Floats
from weldlife.stages.eta import doubts
from weldlife.stages.eta.cases import EtaResult
from weldlife.stages.eta.grid import checking_accuracy
from weldlife.tables.eta import COLUMNS, EtaPoint, EtaTable
from weldlife.tables.eta_grid import EtaGrid, EtaPlace

ResultsByPlace = Mapping[EtaPlace, EtaResult]


@dataclass(frozen=True)
class SolvedGrid:
    """The results of a grid's cases, without those that failed."""

    grid: EtaGrid
    own: ResultsByPlace
    midpoints: ResultsByPlace
    remeshed: ResultsByPlace

    def samples(self, results: ResultsByPlace, gauge: Gauge) -> tuple[Floats, Floats]:
        """The fit's variables (n, 4), and η at each."""
        eta = np.array([result.eta[gauge] for result in results.values()])
        return self.grid.variables(list(results)), eta


def make_table(solved: SolvedGrid, warnings: Sequence[str]) -> EtaTable:
    grid, mesh_check = solved.grid, checking_accuracy(solved.grid)
    fits = {gauge: fit_eta(*solved.samples(solved.own, gauge)) for gauge in COLUMNS}
    fit_error, mesh_error = _fit_error(solved, fits), _mesh_error(solved)
    return EtaTable(
        valid_range=fits["load_line"].valid_range,
        fit_error=fit_error,
        mesh_error=mesh_error or None,
        mesh_check=mesh_check,
        warnings=(
            *warnings,
            *doubts.of_solves(solved.own),
            *doubts.of_errors(fit_error, mesh_error, mesh_check),
        ),
        coefficients=fits,
        inputs=grid,
        points=tuple(_point(place, result) for place, result in solved.own.items()),
        failed=tuple(place for place in grid.places() if place not in solved.own),
    )


def _point(place: EtaPlace, result: EtaResult) -> EtaPoint:
    return EtaPoint(**place._asdict(), eta=result.eta["load_line"], eta_mouth=result.eta["mouth"])


def _fit_error(solved: SolvedGrid, fits: Mapping[Gauge, EtaFit]) -> dict[str, float]:
    by_label = {"fitted points": solved.own, "points left out": solved.midpoints}
    errors = {}
    for gauge, fit in fits.items():
        for label, results in by_label.items():
            error = fit.greatest_error(*solved.samples(results, gauge))
            if error is not None:
                errors[f"{COLUMNS[gauge]}, {label}"] = error
    return errors


def _mesh_error(solved: SolvedGrid) -> dict[str, float]:
    """The largest change on the other mesh, by gauge."""
    on_both_meshes = [
        (solved.own[place], other)
        for place, other in solved.remeshed.items()
        if place in solved.own
    ]
    if not on_both_meshes:
        return {}
    return {
        column: max(abs(other.eta[gauge] / own.eta[gauge] - 1) for own, other in on_both_meshes)
        for gauge, column in COLUMNS.items()
    }
