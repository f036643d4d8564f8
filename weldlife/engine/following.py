"""Following a run from outside, by Snakemake's events and the jobs' logs."""

import time
from pathlib import Path

from weldlife.engine.errors import ERROR_MARK
from weldlife.engine.events import Event, Tail
from weldlife.engine.progress import JobProgress, Progress

UNEXPLAINED = "the job ended without a message, as when it is killed for lack of memory"
MOST_LINES = 12  # of one of Snakemake's messages


class Follower:
    """`since` is the run's start, by the clock of the disk that holds the logs."""

    def __init__(self, out: Path, events: Path, since: float) -> None:
        self._out, self._events, self._since = out, Tail(events), since
        self._tallies: dict[int, Tail] = {}  # of the jobs that have been started or queued
        self._failures: dict[int, str] = {}  # with the cause that Snakemake knows
        self._own_errors: list[str] = []
        self.progress: Progress | None = None
        """None until the jobs are known, and for ever if Snakemake is only asked a question."""
        self.is_complete = False

    def catch_up(self) -> None:
        now = time.monotonic()
        for event in self._events.new_lines():
            self._take(event, now)
        if self.progress:
            for number in self._tallies:
                self._read_tally(self.progress.jobs[number], now)

    def errors(self) -> list[str]:
        """Why each failed job failed; if none did, what Snakemake says of its own failure."""
        if not (self.progress and self._failures):
            return [f"Snakemake: {shortened(error)}" for error in self._own_errors]
        errors = []
        for number, cause in self._failures.items():
            job = self.progress.jobs[number]
            errors.append(self._logged_error(job) or f"{job.name}: {shortened(cause)}")
        return list(dict.fromkeys(errors))

    def _take(self, event: Event, now: float) -> None:
        kind = event["kind"]
        if kind == "planned":
            jobs = (JobProgress(**job) for job in event["jobs"])
            self.progress = Progress(jobs, event["cores"])
        elif kind == "complete":
            self.is_complete = True
        elif kind == "error":
            self._own_errors.append(event["cause"])
        elif self.progress and (job := self.progress.jobs.get(event["number"])):
            # A job that is tried again starts afresh.
            self._failures.pop(job.number, None)
            if kind == "started":
                job.began, job.ended, job.solved, job.kept = None, None, 0.0, 0.0
                self._tallies[job.number] = Tail(self._out / job.log)
            else:
                self._end(job, now)
            if kind == "failed":
                self._failures[job.number] = event["cause"] or self._cause_of_local_failure()
            self.progress.failed = set(self._failures)

    def _cause_of_local_failure(self) -> str:
        """Snakemake logs it just before the failure. A cluster's comes with the failure."""
        if not self._own_errors:
            return UNEXPLAINED
        return f"{UNEXPLAINED}. Snakemake: {self._own_errors.pop()}"

    def _end(self, job: JobProgress, now: float) -> None:
        if job.number in self._tallies:
            self._read_tally(job, now)
            del self._tallies[job.number]
        job.ended = now

    def _read_tally(self, job: JobProgress, now: float) -> None:
        """A job in a cluster's queue has not begun until it has opened its log."""
        if job.began is None and self._has_log(job):
            job.began = now
        if job.began is not None:
            for line in self._tallies[job.number].new_lines():
                job.add(**line)

    def _has_log(self, job: JobProgress) -> bool:
        try:
            return (self._out / job.log).stat().st_mtime >= self._since
        except OSError:
            return False

    def _logged_error(self, job: JobProgress) -> str:
        if not self._has_log(job):
            return ""
        text = (self._out / job.log).read_text(encoding="utf-8", errors="replace")
        return text.partition(f"\n{ERROR_MARK}")[2].strip()


def shortened(message: str) -> str:
    """Its start and its end, with the lines after the first indented."""
    lines = [line.rstrip() for line in message.splitlines() if line.strip()]
    if len(lines) > MOST_LINES:
        lines = [*lines[: MOST_LINES // 2], "...", *lines[-MOST_LINES // 2 :]]
    return "\n  ".join(lines)
