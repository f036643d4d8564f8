"""The steps of an entry for buried flaws. They run in the same rules as those for toe cracks."""

from collections.abc import Sequence
from pathlib import Path

from fem.material import Material
from fitting.buried import BURIED
from weldlife.engine.batches import Outcomes
from weldlife.engine.tasks import Task
from weldlife.files.results import Row, read_json, write_csv, write_json
from weldlife.stages.cracks.field import store_field
from weldlife.stages.mk import files
from weldlife.stages.mk.embedded import doubts, rows
from weldlife.stages.mk.embedded.cases import case_at, point_from, points_at
from weldlife.stages.mk.embedded.grid import can_fit, most_typical
from weldlife.stages.mk.embedded.survey import Selection, sample
from weldlife.stages.mk.embedded.tabulate import SolvedEntry, table_of
from weldlife.stages.mk.survey import SampleInRounds, Solve
from weldlife.tables.buried_points import BuriedInputs, BuriedPoint, FlawPlace
from weldlife.tables.storage import write_table


class SampleFlaws(SampleInRounds):
    inputs: BuriedInputs

    def select(self, solve: Solve) -> Selection:
        return sample(self.inputs, solve)


class GatherFlaws(Task):
    name: str
    inputs: BuriedInputs
    batches: tuple[str, ...]

    def run(self, out: Path) -> None:
        files.withdraw_fit(out, self.name)
        selection, outcomes = self._selection(out), Outcomes.read(out, self.batches)
        inputs = selection.inputs
        buried, of_buried = _solved(inputs, selection.buried, outcomes)
        opened, of_opened = _solved(inputs, selection.opened, outcomes)
        fronts = [
            row
            for point in buried
            for row in rows.front_rows(
                inputs, point, outcomes.result(case_at(inputs, FlawPlace.of(point)))
            )
        ]
        influence = [row for point in buried for row in rows.influence_rows(inputs, point)]
        write_csv(files.POINTS.path(out, self.name), of_buried, rows.POINT_COLUMNS)
        write_csv(files.FURTHER_POINTS.path(out, self.name), of_opened, rows.OPEN_COLUMNS)
        write_csv(files.FRONTS.path(out, self.name), fronts)
        write_csv(files.INFLUENCE.path(out, self.name), influence, rows.INFLUENCE_COLUMNS)

        cases = [case_at(inputs, place) for place in (*selection.buried, *selection.opened)]
        cases += [case_at(inputs, place, finer=True) for place in selection.checked]
        warnings = doubts.of_joint(inputs.joint, inputs.supports)
        warnings += outcomes.warnings(cases)
        if not selection.opened:
            warnings.append(doubts.TOO_FEW)
        solved = SolvedEntry(
            inputs=inputs,
            points=(*buried, *opened),
            finer=tuple(points_at(inputs, selection.checked, outcomes, finer=True)),
            warnings=tuple(warnings),
        )
        write_json(files.SOLVED.path(out, self.name), solved)

    def _selection(self, out: Path) -> Selection:
        if self.inputs.aim:
            return Selection.model_validate(read_json(files.SELECTION.path(out, self.name)))
        return Selection.of_grid(self.inputs)


def _solved(
    inputs: BuriedInputs, places: Sequence[FlawPlace], outcomes: Outcomes
) -> tuple[list[BuriedPoint], list[Row]]:
    """The points that did not fail, and their rows, a load at a time."""
    points, listed = [], list[Row]()
    for place in places:
        if result := outcomes.result(case_at(inputs, place)):
            points.append(point_from(place, result))
            listed += rows.point_rows(inputs, points[-1], result)
    return points, sorted(listed, key=lambda row: inputs.loads.index(row["load"]))


class FitFlaws(Task):
    name: str

    def run(self, out: Path) -> None:
        solved = SolvedEntry.read(files.SOLVED.path(out, self.name))
        if not can_fit([FlawPlace.of(point) for point in solved.points]):
            raise RuntimeError("too many flaws failed for a fit: " + " ".join(solved.warnings))
        table = table_of(solved)
        write_csv(files.COEFFICIENTS.path(out, self.name), rows.coefficient_rows(table))
        write_table(files.TABLE.path(out, self.name), table)


class StoreFlawField(Task):
    """One flaw's displacements and stresses, for ParaView and the report."""

    name: str
    material: Material

    def run(self, out: Path) -> None:
        solved = SolvedEntry.read(files.SOLVED.path(out, self.name))
        buried = [FlawPlace.of(point) for point in solved.points if point.kind == BURIED]
        if not buried:
            raise RuntimeError("too many flaws failed: " + " ".join(solved.warnings))
        case = case_at(solved.inputs, most_typical(buried))
        write_json(files.FIELD_CASE.path(out, self.name), case.mesh)
        store_field(out, case, self.material, solved.inputs.loads, files.FIELD.path(out, self.name))
