"""The `eta` stage."""

from collections.abc import Iterator

from weldlife.engine.batcher import Batcher, BatchRule, Cost
from weldlife.engine.jobs import Job
from weldlife.stages.eta import files
from weldlife.stages.eta.cases import EtaCase
from weldlife.stages.eta.entry import EtaEntry
from weldlife.stages.eta.grid import all_cases
from weldlife.stages.eta.source import SECTION, grid_of
from weldlife.stages.eta.steps import FitEta
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection

# Of a symmetric C(T); the whole specimen costs WHOLE_FACTOR times as much.
SECONDS = {
    "2d": {"draft": 0.03, "standard": 0.06, "fine": 0.15},
    "3d": {"draft": 0.4, "standard": 4.0, "fine": 70.0},
}
MEMORY_MB = {"draft": 300, "standard": 500, "fine": 1500}
WHOLE_FACTOR = 3


def _cost(case: EtaCase) -> Cost:
    welded = case.welded
    size = 1 if welded.symmetric else WHOLE_FACTOR
    if welded.idealisation != "3d":
        return Cost(size * SECONDS["2d"][welded.accuracy], MEMORY_MB["draft"])
    return Cost(size * SECONDS["3d"][welded.accuracy], size * MEMORY_MB[welded.accuracy])


SOLVE = BatchRule("eta_solve", files.SOLUTIONS, _cost)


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
