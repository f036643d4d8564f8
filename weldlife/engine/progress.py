"""How far a run has come, and how long the rest will take.

Work is measured in the plan's seconds. The pace, which is how many of those a core of this machine
does in a second, is learnt during the run.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from graphlib import TopologicalSorter

# A job that outruns its estimate is taken to need this share of its work so far again.
OVERRUN = 0.15
# The plan's own pace counts for as much as this many core seconds of the run.
PRIOR_SECONDS = 10.0


@dataclass
class JobProgress:
    number: int
    name: str
    """Its rule and its entry, such as "life toe"."""
    seconds: float
    """The plan's estimate, on one core."""
    threads: int
    log: str
    needs: list[int]
    """The numbers of the jobs that must end first."""
    began: float | None = None
    ended: float | None = None
    solved: float = 0.0
    kept: float = 0.0
    """With `solved`, what the job has tallied. What an earlier run had solved is no work."""

    @property
    def is_running(self) -> bool:
        return self.began is not None and self.ended is None

    def add(self, were_kept: bool, share: float, seconds: float) -> None:
        """A line of its tally."""
        work = share * self.seconds + seconds
        if were_kept:
            self.kept += work
        else:
            self.solved += work

    def core_seconds(self, now: float) -> float:
        if self.began is None:
            return 0.0
        return self.threads * ((now if self.ended is None else self.ended) - self.began)

    @property
    def is_measured(self) -> bool:
        """Whether its work so far is known, and not guessed from the clock."""
        return self.solved > 0 or self.ended is not None

    def done(self, now: float, pace: float) -> float:
        if self.solved:
            return self.solved
        if self.ended is not None:
            return max(self.seconds - self.kept, 0.0)
        return pace * self.core_seconds(now)

    def left(self, now: float, pace: float) -> float:
        if self.ended is not None:
            return 0.0
        done = self.done(now, pace)
        return max(self.seconds - self.kept - done, OVERRUN * done)


@dataclass(frozen=True)
class Standing:
    """A run at one moment."""

    share: float
    """Of the work. It never falls."""
    seconds_left: float
    running: tuple[JobProgress, ...]
    failures: int


class Progress:
    """Of the jobs that have to run. `cores` is None on a cluster, which may run all at once."""

    def __init__(self, jobs: Iterable[JobProgress], cores: int | None) -> None:
        by_number = {job.number: job for job in jobs}
        order = TopologicalSorter({job.number: job.needs for job in by_number.values()})
        self.jobs = {number: by_number[number] for number in order.static_order()}
        self.failed: set[int] = set()
        self._cores, self._share = cores, 0.0

    def standing(self, now: float) -> Standing:
        pace, jobs = self._pace(now), self._possible_jobs()
        left = {job.number: job.left(now, pace) for job in jobs}
        done = sum(job.done(now, pace) for job in jobs)
        if whole := done + sum(left.values()):
            self._share = max(self._share, done / whole)
        side_by_side = sum(left.values()) / self._cores if self._cores else 0.0
        return Standing(
            share=self._share,
            seconds_left=max(side_by_side, _longest_chain(jobs, left)) / pace,
            running=tuple(job for job in jobs if job.is_running),
            failures=len(self.failed),
        )

    def _possible_jobs(self) -> list[JobProgress]:
        """Less those that failed, and those that need them."""
        lost = set(self.failed)
        for job in self.jobs.values():
            if not lost.isdisjoint(job.needs):
                lost.add(job.number)
        return [job for job in self.jobs.values() if job.number not in lost]

    def _pace(self, now: float) -> float:
        measured = [job for job in self._possible_jobs() if job.is_measured]
        work = sum(job.done(now, pace=1.0) for job in measured)
        spent = sum(job.core_seconds(now) for job in measured)
        return (work + PRIOR_SECONDS) / (spent + PRIOR_SECONDS)


def _longest_chain(jobs: Iterable[JobProgress], left: dict[int, float]) -> float:
    """The work left along the jobs that wait for one another, which more cores cannot shorten."""
    up_to: dict[int, float] = {}
    for job in jobs:
        before = max((up_to[number] for number in job.needs), default=0.0)
        up_to[job.number] = before + left[job.number] / job.threads
    return max(up_to.values(), default=0.0)
