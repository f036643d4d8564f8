"""The mesh and solve jobs of a stage that sweeps over cracks, and its refusals."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NoReturn

from weldlife.engine.batcher import Batcher, BatchRule
from weldlife.engine.jobs import Job
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.costs import check_size
from weldlife.stages.cracks.entry import CrackSweep
from weldlife.stages.cracks.mesh_case import MeshCase
from weldlife.study.study import Study

LARGEST_GRID = 50_000

# Takes cases, and gives the files that will hold their results.
AddCases = Callable[[Sequence[CrackCase]], tuple[str, ...]]
EntryJobs = Callable[[Study, str, AddCases], Iterable[Job]]


def sweep_jobs(
    study: Study,
    section: str,
    mesh: BatchRule[MeshCase],
    solve: BatchRule[CrackCase],
    entry_jobs: EntryJobs,
) -> Iterator[Job]:
    """The batches that a section's entries share, and then the jobs that `entry_jobs` gives."""
    batcher = Batcher[CrackCase](solve, study.batch_seconds)
    after_solving: list[Job] = []
    for name, entry in study.entries(section).items():
        with study.at(section, name):
            after_solving += entry_jobs(study, name, partial(_add, batcher, entry.skip_failed))
    for job in batcher.jobs():
        meshes = list(dict.fromkeys(case.mesh for case in batcher.batches[job.key]))
        # The solve tries a failed mesh once more, and reports it after the rest of its batch.
        yield mesh.job(job.key, meshes, skip_failed=True)
        yield replace(job, inputs=(mesh.results.of(job.key),))
    yield from after_solving


def _add(
    batcher: Batcher[CrackCase], skip_failed: bool, cases: Sequence[CrackCase]
) -> tuple[str, ...]:
    check_size(cases)
    return batcher.add(cases, skip_failed)


def check_count(count: int) -> None:
    if count > LARGEST_GRID:
        raise ValueError(f"its grid has {count:,} cracks, and the limit is {LARGEST_GRID:,}")


def refuse_misfit(entry: CrackSweep, crack: str, reason: str) -> NoReturn:
    remedy = "" if entry.skip_oversize else ". Change the grid, or set skip_oversize: true"
    raise ValueError(f"{crack} does not fit the joint {entry.joint!r}: {reason}{remedy}")
