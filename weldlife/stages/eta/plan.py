"""The `eta` stage."""

from collections.abc import Iterator

from weldlife.engine.batcher import Batcher, BatchRule
from weldlife.engine.jobs import Job
from weldlife.stages.eta import files
from weldlife.stages.eta.cases import EtaCase
from weldlife.stages.eta.entry import EtaEntry
from weldlife.stages.eta.grid import all_cases
from weldlife.stages.eta.source import SECTION, grid_of
from weldlife.stages.eta.steps import FitEta
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection

SOLVE = BatchRule("eta_solve", files.SOLUTIONS)


def jobs(study: Study) -> Iterator[Job]:
    batcher = Batcher[EtaCase](SOLVE, study.batch_seconds)
    fits = [_fit_job(study, name, batcher) for name in study.entries(SECTION)]
    yield from batcher.jobs()
    yield from fits


def _fit_job(study: Study, name: str, batcher: Batcher[EtaCase]) -> Job:
    grid, warnings = grid_of(study, name)
    for warning in warnings:
        study.warn(warning, SECTION, name)
    with study.at(SECTION, name):
        batches = batcher.add(all_cases(grid), study.entry(SECTION, name).skip_failed)
    task = FitEta(name=name, grid=grid, batches=batches, warnings=tuple(warnings))
    return Job("eta_fit", name, task, batches)


STAGE = Stage(
    StudySection("eta", "Plastic η factors of welded C(T) and SE(B) specimens", EtaEntry),
    jobs,
)
