"""The `ramberg_osgood` stage."""

from collections.abc import Iterator

from weldlife.engine.jobs import Job
from weldlife.stages.ramberg_osgood.entry import RambergOsgoodEntry
from weldlife.stages.ramberg_osgood.source import SECTION, coefficients_of, task_of
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection


def jobs(study: Study) -> Iterator[Job]:
    for name in study.entries(SECTION):
        coefficients_of(study, name)  # refuses an unusable file before any solve
        yield Job(SECTION, name, task_of(study, name))


STAGE = Stage(
    StudySection(
        "ramberg_osgood",
        "Ramberg–Osgood constants from a tensile test, a reference curve or hardness",
        RambergOsgoodEntry,
    ),
    jobs,
)
