"""The rows of a notch entry's CSV files."""

from collections.abc import Iterator

from fem.notch.result import NotchResult
from fem.scan.values import ToeSurvey
from weldlife.files.results import Row
from weldlife.tables.notch import NotchTable

SURVEYED = ("radius", "angle", "undercut")


def along_toe_rows(result: NotchResult, distances: set[float]) -> Iterator[Row]:
    for load, method, distance, factors in result.along_toe():
        if distance in distances:
            labels, at = {"load": load, "method": method, "distance": distance}, result.loads[load]
            for z, x, y, factor in zip(result.z, at.x, at.y, factors, strict=True):
                yield labels | {"position": z, "x": x, "y": y, "factor": factor}


def coefficient_rows(table: NotchTable) -> Iterator[Row]:
    for load, curves in table.coefficients.items():
        for method, curve in curves.items():
            range_and_error = curve.model_dump(exclude={"coefficients", "peak"})
            terms = {f"c{power}": value for power, value in enumerate(curve.coefficients)}
            yield {"load": load, "method": method} | range_and_error | terms


def survey_rows(survey: ToeSurvey) -> Iterator[Row]:
    names = ("z", "x", "y", *SURVEYED)
    for values in zip(*(getattr(survey, name) for name in names), strict=True):
        yield dict(zip(names, values, strict=True))
