"""Dealing the work of all points into jobs, each distinct solve and entry once.

What the study's own jobs make already is not made again: a point waits for those jobs instead.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import cast

from weldlife.engine.batcher import START_UP_SECONDS, Batcher, BatchRule, Cost
from weldlife.engine.batches import Batch
from weldlife.engine.cases import Case
from weldlife.engine.digests import code_digest, digest, values_in
from weldlife.engine.jobs import Job
from weldlife.files.user_file import UserFile
from weldlife.stages.sweeps import files
from weldlife.stages.sweeps.cases import EntryCase, Link
from weldlife.stages.sweeps.rows import files_read
from weldlife.stages.sweeps.steps import RunEntries
from weldlife.stages.sweeps.variants import Work, Works

LEAST_SECONDS = 0.2  # of a task that starts no process
ON_THREADS = "mk_sample"  # the rule whose tasks solve on all the cores that they are given


class Dealer:
    def __init__(self, own: Works, own_jobs: Iterable[Job]) -> None:
        """`own` and `own_jobs` are of the study as it is written."""
        self._own, self._seconds = own, own.study.batch_seconds
        self._file_of = {
            case.identity(): job.task.output
            for job in own_jobs
            if isinstance(job.task, Batch)
            for case in job.task.cases
        }
        """The file that will hold the result of each case, whether a solve or an entry."""
        self._costs: dict[str, Cost] = {}
        self._works: dict[str, Work] = {}  # by the keys of their cases

    def is_own(self, work: Work) -> bool:
        """Whether the study's own jobs do this very work."""
        return self._own.has(work.entry) and self._own.of(work.entry).content == work.content

    def add(self, swept: Work) -> dict[str, Work]:
        """Returns the works that the point takes, in order, by the keys of their cases."""
        needed = [work for work in swept.with_needs() if work is swept or not self.is_own(work)]
        by_key = {self._key(work): work for work in needed}
        self._works |= by_key
        return by_key

    def jobs(self) -> Iterator[Job]:
        """Call once, when all points are added."""
        yield from self._solve_jobs()
        by_level: dict[int, list[Work]] = {}
        for _, work in sorted(self._works.items()):
            by_level.setdefault(_level(work), []).append(work)
        for _, works in sorted(by_level.items()):
            yield from self._entry_jobs(works)

    def file_of(self, key: str) -> str:
        """Once the jobs are dealt."""
        return self._file_of[key]

    def _key(self, work: Work) -> str:
        reading = code_digest(frozenset({EntryCase.__module__}))
        return digest(work.content, reading, "read" if self.is_own(work) else "run")

    def _cost(self, case: Case) -> Cost:
        return self._costs[case.identity()]

    def _solve_jobs(self) -> Iterator[Job]:
        by_kind: dict[type, list[Case]] = {}  # a batch holds one kind
        for job in (job for work in self._works.values() for job in self._batches_of(work)):
            cases = cast(Batch, job.task).cases
            each = Cost((job.seconds - START_UP_SECONDS) / len(cases), job.memory_mb)
            for case in cases:
                if (identity := case.identity()) not in self._file_of:
                    self._costs[identity] = each
                    by_kind.setdefault(type(case), []).append(case)
        rule = BatchRule[Case]("sweep_solve", files.SOLUTIONS, self._cost)
        for cases_of_kind in by_kind.values():
            yield from self._dealt(rule, cases_of_kind)

    def _entry_jobs(self, works: list[Work]) -> Iterator[Job]:
        """Of works that do not need each other."""
        run = BatchRule[Case]("sweep_run", files.RESULTS, self._cost)
        sample = BatchRule[Case]("sweep_sample", files.SAMPLED, self._cost)
        on_threads = [work for work in works if ON_THREADS in self._rules_of(work)]
        others = [work for work in works if work not in on_threads]
        groups = [*((sample, [work]) for work in on_threads), (run, others)]
        for rule, members in groups:
            for job in self._dealt(rule, [self._case(work) for work in members]):
                batch = cast(Batch, job.task)
                dealt = [self._works[case.identity()] for case in batch.cases]
                inputs = dict.fromkeys(path for work in dealt for path in self._inputs(work))
                longest = sum(
                    each.longest_seconds for work in dealt for each in self._jobs_of(work)
                )
                task = RunEntries(**dict(batch))
                yield replace(job, task=task, inputs=tuple(inputs), longest_seconds=longest)

    def _dealt(self, rule: BatchRule[Case], cases: list[Case]) -> Iterator[Job]:
        batcher = Batcher(rule, self._seconds)
        batcher.add(cases, skip_failed=True)
        for key, members in batcher.batches.items():
            self._file_of |= {case.identity(): rule.results.of(key) for case in members}
        return batcher.jobs()

    def _batches_of(self, work: Work) -> tuple[Job, ...]:
        return () if self.is_own(work) else work.batches

    def _jobs_of(self, work: Work) -> tuple[Job, ...]:
        return () if self.is_own(work) else work.jobs

    def _rules_of(self, work: Work) -> list[str]:
        return [job.rule for job in self._jobs_of(work)]

    def _case(self, work: Work) -> EntryCase:
        jobs, key = self._jobs_of(work), self._key(work)
        seconds = sum(max(job.seconds - START_UP_SECONDS, LEAST_SECONDS) for job in jobs)
        memory_mb = max((job.memory_mb for job in jobs), default=Job.memory_mb)
        self._costs[key] = Cost(max(seconds, LEAST_SECONDS), memory_mb)
        held = (value for job in jobs for value in values_in(job.task))
        return EntryCase(
            section=work.entry.section,
            name=work.entry.name,
            key=key,
            tasks=work.tasks if jobs else (),
            links=tuple(map(self._link, work.needs if jobs else [work])),
            data=tuple(dict.fromkeys(value for value in held if isinstance(value, UserFile))),
        )

    def _link(self, work: Work) -> Link:
        return Link(folder=work.entry.folder, maker=None if self.is_own(work) else self._key(work))

    def _inputs(self, work: Work) -> Iterator[str]:
        if self.is_own(work):
            is_fitted = any(job.rule.endswith("_fit") for job in work.jobs)
            names = files_read(work.entry.section, is_fitted)
            yield from (f"{work.entry.folder}/{name}" for name in names)
            return
        for job in work.batches:
            yield from (self._file_of[case.identity()] for case in cast(Batch, job.task).cases)
        for need in work.needs:
            if self.is_own(need):
                yield from work.files_from(need)
            else:
                yield self._file_of[self._key(need)]


def _level(work: Work) -> int:
    """Above that of all the work that it needs."""
    return 1 + max(map(_level, work.needs), default=0)
