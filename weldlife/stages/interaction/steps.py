"""The steps that follow an interaction entry's solves."""

from pathlib import Path

from fitting.interaction import implied_r_m, inner_f2d
from weldlife.engine.batches import Outcomes
from weldlife.engine.cases import Case
from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, write_csv, write_json
from weldlife.stages.interaction import files
from weldlife.stages.interaction.cases import cases_at, point_from
from weldlife.stages.interaction.grid import PairGrid
from weldlife.stages.interaction.tabulate import SolvedPairs, make_table
from weldlife.tables.interaction import FEWEST_PAIRS, PairInputs, PairPoint
from weldlife.tables.storage import write_table


class GatherPairs(Task):
    """The factors of each solved pair."""

    name: str
    inputs: PairInputs
    batches: tuple[str, ...]

    def run(self, out: Path) -> None:
        for stale in (files.TABLE, files.COEFFICIENTS):  # the grid may now be too small for a fit
            stale.path(out, self.name).unlink(missing_ok=True)
        outcomes = Outcomes.read(out, self.batches)
        points, tried = [], list[Case]()
        for pair in PairGrid(self.inputs).asked:
            cases = cases_at(self.inputs, pair)
            tried += cases
            if all(results := [outcomes.result(case) for case in cases]):
                points.append(point_from(pair, *results))
        write_csv(files.POINTS.path(out, self.name), map(_row, points), PairPoint.model_fields)
        warnings = self.inputs.joint.notes() + outcomes.warnings(tried)
        solved = SolvedPairs(inputs=self.inputs, points=tuple(points), warnings=tuple(warnings))
        write_json(files.SOLVED.path(out, self.name), solved)


class FitPairs(Task):
    name: str
    batches: tuple[str, ...]
    """Of the pair that is solved again more finely."""

    def run(self, out: Path) -> None:
        solved = SolvedPairs.model_validate(read_json(files.SOLVED.path(out, self.name)))
        if len(solved.points) < FEWEST_PAIRS:
            raise RuntimeError("too many pairs failed for a fit: " + " ".join(solved.warnings))
        outcomes, pair = Outcomes.read(out, self.batches), PairGrid(solved.inputs).refined_pair()
        cases = cases_at(solved.inputs, pair, finer=True)
        results = [outcomes.result(case) for case in cases]
        finer = point_from(pair, *results) if all(results) else None
        table = make_table(solved, finer, outcomes.warnings(cases))
        terms = table.coefficients.series.listing("uvw")
        rows = ({"term": term, "value": value} for term, value in terms)
        write_csv(files.COEFFICIENTS.path(out, self.name), rows)
        write_table(files.TABLE.path(out, self.name), table)


def _row(point: PairPoint) -> dict[str, float]:
    return point.model_dump() | {
        "f2d": round(float(inner_f2d(point.gap_over_c)), 5),
        "r_m": round(float(implied_r_m(point.inner, point.gap_over_c)), 4),
    }
