"""From an entry's solved cracks to its table."""

from collections.abc import Sequence

import numpy as np

from fem.loads import LoadName
from fitting import mk_han, mk_series
from fitting.mk import POINTS, Point
from fitting.values import Floats, Value
from weldlife.stages.mk import doubts
from weldlife.stages.mk.grid import FEWEST_POINTS, Place
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import MkInputs, MkPoint


class SolvedCracks(Value):
    """What the fit and the report are made from."""

    inputs: MkInputs
    points: tuple[MkPoint, ...]
    warnings: tuple[str, ...]


def make_table(solved: SolvedCracks, finer: Sequence[MkPoint], failures: Sequence[str]) -> MkTable:
    """`finer` are some of its cracks on a finer mesh, and `failures` tell of others that failed."""
    series, fit_error = mk_series.fit_mk({at: _samples(solved, at) for at in POINTS})
    mesh_error, valid_range = _mesh_error(solved, finer), _valid_range(solved)
    return MkTable(
        form="chebyshev",
        equation=mk_series.EQUATION,
        valid_range=valid_range,
        fit_error=fit_error,
        mesh_error=mesh_error,
        warnings=(
            *solved.warnings,
            *failures,
            *doubts.of_errors(fit_error, mesh_error, valid_range),
            *doubts.of_sparse_values(solved.inputs),
        ),
        coefficients=series,
        paper_form={} if solved.inputs.varied else _paper_form(solved),
        inputs=solved.inputs,
        points=solved.points,
    )


def _samples(solved: SolvedCracks, at: Point) -> mk_series.Samples:
    inputs, points = solved.inputs, [point for point in solved.points if at in point.y]
    a_over_t, a_over_c = np.array([(point.a_over_t, point.a_over_c) for point in points]).T
    members = [point.joint for point in points]
    parameters = np.array([[*inputs.parameters(i).values()] for i in range(len(inputs.joints))])
    sites = [joint.site() for joint in inputs.joints]
    toe_over_t = np.array([site.half_length / site.thickness for site in sites])

    def by_load(factors: list[dict[LoadName, float]]) -> dict[str, Floats]:
        return {load: np.array([y[load] for y in factors]) for load in factors[0]}

    return mk_series.Samples(
        a_over_t=a_over_t,
        a_over_c=a_over_c,
        parameters=parameters[members],
        along_toe=a_over_t / (np.maximum(a_over_c, 1e-9) * toe_over_t[members]),
        y=by_load([point.y[at] for point in points]),
        plate_y=by_load([point.plate_y[at] for point in points]),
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
