"""The `life` section."""

from collections.abc import Iterator

from weldlife.engine.jobs import Job
from weldlife.stages.life import files
from weldlife.stages.life.entry import LifeEntry
from weldlife.stages.life.steps import LifeTask, WriteFurtherTable
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection


def jobs(study: Study) -> Iterator[Job]:
    for name, entry in study.entries("life").items():
        with study.at("life", name):
            job = entry.job(name, study)
        yield job
        assert isinstance(job.task, LifeTask)
        for table in job.task.further_tables():
            task = WriteFurtherTable(name=name, table=table)
            yield Job("life_table", f"{name}/{table}", task, (files.FURTHER_TABLES.of(name),), 1)


STAGE = Stage(
    StudySection("life", "Fatigue lives, by crack growth or from the stress at a notch", LifeEntry),
    jobs,
)
