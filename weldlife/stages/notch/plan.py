"""The jobs of the `notch` section."""

from collections.abc import Iterator

from fem.joints.scan import Scan
from weldlife.engine.jobs import Job
from weldlife.stages.notch.cases import NotchCase
from weldlife.stages.notch.entry import NotchEntry
from weldlife.stages.notch.source import problem_of, solution_file, solve_job
from weldlife.stages.notch.steps import FitNotch, WriteSurvey
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection


def jobs(study: Study) -> Iterator[Job]:
    for name in study.entries("notch"):
        case = NotchCase(problem=problem_of(study, name))
        solve = solve_job(case)
        yield solve
        fit = FitNotch(name=name, case=case)
        yield Job("notch_fit", name, fit, (solution_file(case),), memory_mb=solve.memory_mb)
        if isinstance(joint := case.problem.joint, Scan):
            yield Job("notch_survey", name, WriteSurvey(name=name, survey=joint.survey))


STAGE = Stage(
    StudySection(
        "notch", "Notch stresses along a weld toe, and Kf against the critical distance", NotchEntry
    ),
    jobs,
)
