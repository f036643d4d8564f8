"""Notch tables and solves, as this stage's entries and those of others use them."""

from pathlib import Path

from fem.notch.notched import NotchedBody
from fem.notch.settings import NotchSettings
from weldlife.engine.batcher import BatchRule
from weldlife.engine.batches import Outcomes
from weldlife.engine.jobs import Job
from weldlife.stages.notch import files
from weldlife.stages.notch.cases import CheckedResult, NotchCase
from weldlife.stages.notch.entry import NotchEntry
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.notch import NotchTable
from weldlife.tables.notch_problem import NotchProblem

SOLVE = BatchRule("notch_solve", files.SOLUTIONS)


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
