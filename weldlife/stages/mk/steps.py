"""The steps that follow an Mk entry's solves."""

from pathlib import Path

from fem.loads import LoadName, held_faces
from fem.material import Material
from weldlife.engine.batches import Outcomes
from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, replacing, write_csv, write_json
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.mk import doubts, files
from weldlife.stages.mk.cases import cases_at, point_from
from weldlife.stages.mk.grid import CrackGrid, Place, can_fit
from weldlife.stages.mk.rows import POINT_COLUMNS, Row, coefficient_rows, front_rows, point_rows
from weldlife.stages.mk.tabulate import SolvedCracks, make_table
from weldlife.tables.mk_points import MkInputs, MkPoint
from weldlife.tables.storage import write_table


class GatherPoints(Task):
    """Mk of each solved crack."""

    name: str
    inputs: MkInputs
    batches: tuple[str, ...]

    def run(self, out: Path) -> None:
        for stale in (files.TABLE, files.COEFFICIENTS):  # the grid may now be too small for a fit
            stale.path(out, self.name).unlink(missing_ok=True)
        inputs, outcomes = self.inputs, Outcomes.read(out, self.batches)
        grid = CrackGrid(inputs)
        warnings = list(dict.fromkeys(note for joint in inputs.joints for note in joint.notes()))
        points: list[MkPoint] = []
        fronts: list[Row] = []
        for file, places in ((files.POINTS, grid.asked), (files.FURTHER_POINTS, grid.further())):
            rows: list[Row] = []
            for place in places:
                cases = cases_at(inputs, place)
                warnings += outcomes.warnings(cases)
                joint, plate = outcomes.result(cases.joint), outcomes.result(cases.plate)
                if joint and plate:
                    points.append(point := point_from(place, joint, plate))
                    rows += point_rows(inputs, point, joint)
                    fronts += front_rows(inputs, point, joint, plate)
            rows.sort(key=lambda row: inputs.loads.index(row["load"]))
            write_csv(file.path(out, self.name), rows, POINT_COLUMNS)
        if not can_fit(grid.asked):
            warnings.append(doubts.TOO_FEW)
        write_csv(files.FRONTS.path(out, self.name), fronts)
        solved = SolvedCracks(inputs=inputs, points=tuple(points), warnings=tuple(warnings))
        write_json(files.SOLVED.path(out, self.name), solved)


class FitMk(Task):
    name: str
    batches: tuple[str, ...]
    """Of the sample that is solved again more finely."""

    def run(self, out: Path) -> None:
        solved = SolvedCracks.model_validate(read_json(files.SOLVED.path(out, self.name)))
        if not can_fit([Place.of(point) for point in solved.points]):
            raise RuntimeError("too many cracks failed for a fit: " + " ".join(solved.warnings))
        outcomes = Outcomes.read(out, self.batches)
        finer, failures = [], []
        for place in CrackGrid(solved.inputs).refined_sample():
            cases = cases_at(solved.inputs, place, finer=True)
            failures += outcomes.warnings(cases)
            if all(results := [outcomes.result(case) for case in cases]):
                finer.append(point_from(place, *results))
        table = make_table(solved, finer, failures)
        write_csv(files.COEFFICIENTS.path(out, self.name), coefficient_rows(table))
        write_table(files.TABLE.path(out, self.name), table)


class StoreField(Task):
    """One crack's displacements and stresses, for ParaView and the report."""

    name: str
    choices: tuple[CrackCase, ...]
    """The first that was solved is stored."""
    batches: tuple[str, ...]
    load_names: tuple[LoadName, ...]
    material: Material

    def run(self, out: Path) -> None:
        from fem.solvers.elastic import solve_body
        from fem.stress import fields_to_view

        outcomes = Outcomes.read(out, self.batches)
        case = next((case for case in self.choices if outcomes.result(case)), None)
        if case is None:
            failures = " ".join(outcomes.warnings(self.choices))
            raise RuntimeError(f"too many cracks failed: {failures}")
        mesh, body = case.read_mesh(out), case.mesh.cracked().body
        loads = [case.mesh.joint.load_case(name) for name in self.load_names]
        held = held_faces(case.supports)
        displacements = solve_body(mesh, body, self.material, loads, held, case.solver)
        write_json(files.FIELD_CASE.path(out, self.name), case.mesh)
        with replacing(files.FIELD.path(out, self.name)) as scratch:
            mesh.write(scratch, fields_to_view(mesh, self.material, displacements))
