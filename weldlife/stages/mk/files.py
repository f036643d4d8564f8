"""The files that the `mk` stage writes."""

from pathlib import Path

from weldlife.engine.jobs import ResultFile

MESHES = ResultFile("work/mk_mesh/{batch}.json")
SOLUTIONS = ResultFile("work/mk_solve/{batch}.json")
SAMPLE_SOLUTIONS = ResultFile("work/mk_sample/{name}/solutions.json")
SELECTION = ResultFile("work/mk_sample/{name}/selection.json")

POINTS = ResultFile("mk/{name}/points.csv")
FURTHER_POINTS = ResultFile("mk/{name}/further_points.csv")
FRONTS = ResultFile("mk/{name}/fronts.csv")
INFLUENCE = ResultFile("mk/{name}/influence.csv")
SOLVED = ResultFile("mk/{name}/solved.json")
FIELD = ResultFile("mk/{name}/field.vtu")
FIELD_CASE = ResultFile("mk/{name}/field.json")
TABLE = ResultFile("mk/{name}/table.json")
COEFFICIENTS = ResultFile("mk/{name}/coefficients.csv")


def withdraw_fit(out: Path, name: str) -> None:
    """Delete an earlier run's, as the entry's grid may now be too small for a fit."""
    for stale in (TABLE, COEFFICIENTS):
        stale.path(out, name).unlink(missing_ok=True)
