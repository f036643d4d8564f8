"""Notch tables and solves, as this stage's entries and those of others use them."""

from pathlib import Path

from fem.notch.notched import NotchedBody
from fem.notch.settings import UNKNOWNS_PER_CELL, NotchSettings
from fem.solvers.costs import solve_megabytes, solve_seconds
from weldlife.engine.batcher import BatchRule, Cost
from weldlife.engine.batches import Outcomes
from weldlife.engine.jobs import Job
from weldlife.stages.notch import files
from weldlife.stages.notch.cases import CheckedResult, NotchCase
from weldlife.stages.notch.entry import NotchEntry
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.notch import NotchTable
from weldlife.tables.notch_problem import NotchProblem

SECONDS_PER_CELL = 2.5e-4  # for meshing and for the means
MEGABYTES = 900


def _cost(case: NotchCase) -> Cost:
    settings = case.problem.settings
    cells = settings.sizing(case.problem.notched()).cells
    seconds = SECONDS_PER_CELL * cells + solve_seconds(settings.solver, UNKNOWNS_PER_CELL * cells)
    megabytes = MEGABYTES + solve_megabytes(settings.solver, UNKNOWNS_PER_CELL * cells)
    return Cost(seconds, round(megabytes))


SOLVE = BatchRule("notch_solve", files.SOLUTIONS, _cost)


def problem_of(study: Study, name: str) -> NotchProblem:
    """An entry, with the joint and the material that it names filled in."""
    entry: NotchEntry = study.entry("notch", name)
    with study.at("notch", name, "joint"):
        joint = study.joint(entry.joint)
    with study.at("notch", name, "material"):
        material = study.material(entry.material)
    with study.at("notch", name):
        entry.check(NotchedBody.of(joint, entry.dim))
    settings = NotchSettings(**entry.model_dump(exclude={"joint", "material"}))
    return NotchProblem(joint=joint, material=material, settings=settings)


def locate_notch(study: Study, reference: str) -> tuple[TableSource, NotchProblem]:
    """The table's source, and what it is or will be made from."""
    source = TableSource.locate(study, files.TABLE, reference)
    if source.file:
        return source, source.read(Path(), NotchTable).inputs
    return source, problem_of(study, reference)


def solve_job(case: NotchCase) -> Job:
    """A notch solve is long enough for a job of its own, which all that need it share."""
    return SOLVE.job(case.identity(), [case])


def solution_file(case: NotchCase) -> str:
    return files.SOLUTIONS.of(case.identity())


def read_solution(case: NotchCase, out: Path) -> CheckedResult:
    result: CheckedResult = Outcomes.read(out, [solution_file(case)]).result(case)
    return result
