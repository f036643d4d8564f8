"""The steps that follow an Mk entry's solves."""

from pathlib import Path

from fem.joints.family import JointFamily
from fem.material import Material
from weldlife.engine.batches import Outcomes
from weldlife.engine.tasks import Task
from weldlife.files.results import Row, read_json, write_csv, write_json
from weldlife.files.user_file import UserFile
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.field import store_field
from weldlife.stages.mk import doubts, files
from weldlife.stages.mk.also_for.tabulate import with_allowances
from weldlife.stages.mk.cases import cases_at, point_at, point_from
from weldlife.stages.mk.grid import (
    CrackGrid,
    Place,
    Selection,
    can_fit,
    most_typical,
    refined_sample,
)
from weldlife.stages.mk.rows import (
    INFLUENCE_COLUMNS,
    POINT_COLUMNS,
    coefficient_rows,
    front_rows,
    influence_rows,
    point_rows,
)
from weldlife.stages.mk.source import wide_plate
from weldlife.stages.mk.tabulate import SolvedCracks, grid_table, sampled_table
from weldlife.tables.mk_plate import WidePlate
from weldlife.tables.mk_points import MkInputs, MkPoint
from weldlife.tables.storage import write_table


class GatherPoints(Task):
    """Mk of each solved crack."""

    name: str
    inputs: MkInputs
    batches: tuple[str, ...]

    def run(self, out: Path) -> None:
        files.withdraw_fit(out, self.name)
        selection, outcomes = self._selection(out), Outcomes.read(out, self.batches)
        inputs = selection.inputs
        warnings = JointFamily(inputs.joints).notes_on(inputs.supports)
        points: list[MkPoint] = []
        fronts: list[Row] = []
        tried: list[CrackCase] = []
        lists = {files.POINTS: selection.listed, files.FURTHER_POINTS: selection.further}
        for file, places in lists.items():
            rows: list[Row] = []
            for place in places:
                cases = cases_at(inputs, place)
                tried += cases
                joint, plate = outcomes.result(cases.joint), outcomes.result(cases.plate)
                if joint and plate:
                    points.append(point := point_from(place, joint, plate))
                    rows += point_rows(inputs, point, joint)
                    fronts += front_rows(inputs, point, joint, plate)
            rows.sort(key=lambda row: inputs.loads.index(row["load"]))
            write_csv(file.path(out, self.name), rows, POINT_COLUMNS)
        warnings += outcomes.warnings(tried)
        if not can_fit(selection.listed):
            warnings.append(doubts.TOO_FEW)
        write_csv(files.FRONTS.path(out, self.name), fronts)
        influence = [row for point in points for row in influence_rows(inputs, point)]
        write_csv(files.INFLUENCE.path(out, self.name), influence, INFLUENCE_COLUMNS)
        solved = SolvedCracks(
            inputs=inputs, points=tuple(points), warnings=tuple(warnings), errors=selection.errors
        )
        write_json(files.SOLVED.path(out, self.name), solved)

    def _selection(self, out: Path) -> Selection:
        if self.inputs.aim:
            return Selection.model_validate(read_json(files.SELECTION.path(out, self.name)))
        return Selection.of_grid(self.inputs)


class FitMk(Task):
    name: str
    batches: tuple[str, ...]
    """Of a grid's sample that is solved again more finely, and of the checks for `also_for`."""
    wide_plate: UserFile | None = None
    """The shipped table, against which one with a tolerance fits its plain plate."""

    def run(self, out: Path) -> None:
        solved = SolvedCracks.read(files.SOLVED.path(out, self.name))
        if not can_fit([Place.of(point) for point in solved.points]):
            raise RuntimeError("too many cracks failed for a fit: " + " ".join(solved.warnings))
        outcomes = Outcomes.read(out, self.batches)
        if solved.errors:
            assert self.wide_plate
            table = sampled_table(solved, solved.errors, WidePlate.of(wide_plate(self.wide_plate)))
        else:
            table = grid_table(solved, *self._finer_points(outcomes, solved.inputs))
        table = with_allowances(table, outcomes)
        write_csv(files.COEFFICIENTS.path(out, self.name), coefficient_rows(table))
        write_table(files.TABLE.path(out, self.name), table)

    def _finer_points(
        self, outcomes: Outcomes, inputs: MkInputs
    ) -> tuple[list[MkPoint], list[str]]:
        """With a warning for each that failed."""
        places = refined_sample(CrackGrid(inputs).asked)
        points = [point_at(inputs, place, outcomes, finer=True) for place in places]
        cases = [case for place in places for case in cases_at(inputs, place, finer=True)]
        return [point for point in points if point], outcomes.warnings(cases)


class StoreField(Task):
    """One crack's displacements and stresses, for ParaView and the report."""

    name: str
    material: Material

    def run(self, out: Path) -> None:
        solved = SolvedCracks.read(files.SOLVED.path(out, self.name))
        if not solved.points:
            raise RuntimeError("too many cracks failed: " + " ".join(solved.warnings))
        place = most_typical([Place.of(point) for point in solved.points])
        case = cases_at(solved.inputs, place).joint
        write_json(files.FIELD_CASE.path(out, self.name), case.mesh)
        store_field(out, case, self.material, solved.inputs.loads, files.FIELD.path(out, self.name))
