"""From an entry's solved cracks to its table."""

from collections.abc import Sequence
from pathlib import Path
from typing import Self

import numpy as np

from fem.loads import LoadName
from fitting import mk_han, mk_series
from fitting.mk import POINTS, Point
from fitting.mk_series import MkFit
from fitting.values import Value
from weldlife.files.results import read_json
from weldlife.stages.mk import doubts
from weldlife.stages.mk.grid import Errors, Place
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_plate import WidePlate
from weldlife.tables.mk_points import FEWEST_POINTS, MkInputs, MkPoint
from weldlife.tables.mk_samples import samples_of


class SolvedCracks(Value):
    """What the fit and the report are made from."""

    inputs: MkInputs
    points: tuple[MkPoint, ...]
    warnings: tuple[str, ...]
    errors: Errors | None = None
    """Those of a tolerance. A grid's are found by its fit."""

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls.model_validate(read_json(path))


def grid_table(solved: SolvedCracks, finer: Sequence[MkPoint], failures: Sequence[str]) -> MkTable:
    """`finer` are some of its cracks on a finer mesh, and `failures` tell of others that failed."""
    fit = _fit(solved)
    mesh_error = _mesh_error(solved, finer)
    warnings = (
        *failures,
        *doubts.of_errors(fit.errors, mesh_error),
        *doubts.of_sparse_values(solved.inputs),
    )
    return _table(solved, fit, Errors(fit=fit.errors, mesh=mesh_error, warnings=warnings))


def sampled_table(solved: SolvedCracks, errors: Errors, wide_plate: WidePlate) -> MkTable:
    """Only the plain plate's error is that on points left out, as the tolerance is on Mk."""
    fit = _fit(solved, wide_plate)
    table = _table(solved, fit, errors.model_copy(update={"fit": fit.errors | errors.fit}))
    warnings = (*table.warnings, *doubts.of_unlisted_bending(table))
    return table.model_copy(update={"warnings": warnings, "wide_plate": wide_plate})


def _fit(solved: SolvedCracks, wide_plate: WidePlate | None = None) -> MkFit:
    inputs, points = solved.inputs, solved.points
    return mk_series.fit_mk(
        samples_of(inputs, points, wide_plate=wide_plate),
        samples_of(inputs, points, of_means=True, wide_plate=wide_plate),
    )


def _table(solved: SolvedCracks, fit: MkFit, errors: Errors) -> MkTable:
    valid_range = _valid_range(solved)
    return MkTable(
        form="chebyshev",
        equation=mk_series.EQUATION,
        valid_range=valid_range,
        fit_error=errors.fit,
        mesh_error=errors.mesh,
        warnings=(*solved.warnings, *errors.warnings, *doubts.of_range(valid_range)),
        coefficients=fit.series,
        further_error=fit.further_errors,
        paper_form={} if solved.inputs.varied else _paper_form(solved),
        inputs=solved.inputs,
        points=solved.points,
    )


def _valid_range(solved: SolvedCracks) -> dict[str, tuple[float, float]]:
    curved = [point for point in solved.points if point.a_over_c]
    values = {
        "a_over_t": [point.a_over_t for point in curved],
        "a_over_c": [point.a_over_c for point in solved.points],
        "a_over_c_at_end": [point.a_over_c for point in curved],
        "c_over_t_at_end": [point.a_over_t / point.a_over_c for point in curved],
    }
    for key in solved.inputs.varied:
        values[key] = [solved.inputs.parameters(i)[key] for i in {point.joint for point in curved}]
    return {key: (min(column), max(column)) for key, column in values.items()}


def _mesh_error(solved: SolvedCracks, finer: Sequence[MkPoint]) -> dict[str, float]:
    """The largest change on refinement, by point and load."""
    coarse = {Place.of(point): point for point in solved.points}
    errors: dict[str, float] = {}
    for point in finer:
        if before := coarse.get(Place.of(point)):
            for key, change in point.changes_from(before).items():
                errors[key] = max(errors.get(key, 0.0), round(change, 5))
    return errors


def _paper_form(solved: SolvedCracks) -> dict[LoadName, dict[Point, mk_han.HanForm]]:
    forms: dict[LoadName, dict[Point, mk_han.HanForm]] = {}
    for load in dict.fromkeys(("tension", *solved.inputs.loads)):
        for at in POINTS:
            usable = [
                (point.a_over_t, point.a_over_c, point.mk(at, load))
                for point in solved.points
                if point.a_over_c and point.is_well_defined(at, load)
            ]
            if len(usable) >= FEWEST_POINTS:
                forms.setdefault(load, {})[at] = mk_han.fit_han(*np.array(usable).T)
    return forms
