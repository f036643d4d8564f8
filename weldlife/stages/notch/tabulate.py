"""From a notch solve to its table."""

from typing import TypeVar

import numpy as np

from fem.notch.result import HotSpotMethod, NotchResult
from fitting.notch import EQUATION, fit_notch_curve
from weldlife.stages.notch import doubts
from weldlife.stages.notch.cases import CheckedResult
from weldlife.tables.notch import HotSpot, NotchPoint, NotchTable
from weldlife.tables.notch_problem import NotchProblem

Factor = TypeVar("Factor", NotchPoint, HotSpot)
HotSpots = dict[str, dict[HotSpotMethod, HotSpot]]  # by load and method

LEAST_FACTOR = 0.1  # below this the stress has died out, and a relative error means nothing


def make_table(problem: NotchProblem, solved: CheckedResult) -> NotchTable:
    result = solved.result
    warnings = problem.notes()
    peaks = {load: max(s.peak) if s.peak else None for load, s in result.loads.items()}
    if None in peaks.values():
        warnings.append(doubts.NO_PEAK)

    curves: dict[str, dict] = {load: {} for load in result.loads}
    fit_error = {}
    for load, stresses in result.loads.items():
        for method in stresses.means:
            factors = stresses.greatest(method)
            if factors.min() < LEAST_FACTOR:
                warnings.append(doubts.not_fitted(load, method))
                continue
            curves[load][method] = fit_notch_curve(result.distances, factors, peaks[load])
            fit_error[f"{load} {method}"] = curves[load][method].fit_error

    on_both_meshes = zip(greatest_points(result), greatest_points(solved.check), strict=True)
    points = [_with_mesh_error(point, coarse) for point, coarse in on_both_meshes]
    hot_spots = _checked_hot_spots(solved)
    mesh_error = _greatest_mesh_errors(points, hot_spots)
    return NotchTable(
        form="log_polynomial",
        equation=EQUATION,
        valid_range={"distance": (result.distances[0], result.distances[-1])},
        fit_error=fit_error,
        mesh_error=mesh_error,
        warnings=(*warnings, *doubts.of_errors(fit_error, mesh_error)),
        coefficients=curves,
        peaks=peaks,
        inputs=problem,
        points=tuple(points),
        through_thickness={load: wall.profile for load, wall in result.walls.items()},
        hot_spots=hot_spots,
    )


def greatest_points(result: NotchResult) -> list[NotchPoint]:
    """The peak, if there is one, and every mean, each at its greatest along the toe."""
    return [
        NotchPoint(
            load=series.load,
            method=series.method,
            distance=series.distance,
            factor=series.factors.max(),
            position=result.z[series.factors.argmax()],
        )
        for series in result.along_toe()
    ]


def greatest_hot_spots(result: NotchResult) -> HotSpots:
    return {
        load: {
            method: HotSpot(factor=max(factors), position=wall.z[np.argmax(factors)])
            for method, factors in wall.hot_spots.items()
        }
        for load, wall in result.walls.items()
    }


def _checked_hot_spots(solved: CheckedResult) -> HotSpots:
    """Each with its mesh error, if the coarser mesh gives it too."""
    hot_spots, on_coarser = greatest_hot_spots(solved.result), greatest_hot_spots(solved.check)
    for load, spots in hot_spots.items():
        for method in spots.keys() & on_coarser[load].keys():
            spots[method] = _with_mesh_error(spots[method], on_coarser[load][method])
    return hot_spots


def _greatest_mesh_errors(points: list[NotchPoint], hot_spots: HotSpots) -> dict[str, float]:
    errors: dict[str, float] = {}
    for point in points:
        key = f"{point.load} {point.method}"
        errors[key] = max(errors.get(key, 0), point.mesh_error or 0)
    for load, spots in hot_spots.items():
        errors[f"{load} hot spot"] = max((s.mesh_error or 0 for s in spots.values()), default=0)
    return errors


def _with_mesh_error(point: Factor, coarse: Factor) -> Factor:
    change = abs(coarse.factor - point.factor) / max(point.factor, LEAST_FACTOR)
    return point.model_copy(update={"mesh_error": change})
