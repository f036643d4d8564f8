"""What Snakemake is doing, as lines of JSON that it writes and the launcher reads."""

import json
import logging
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from weldlife.engine.plan import Plan, key_of

EVENTS_VARIABLE = "WELDLIFE_EVENTS"
LAST_RULE = "report"  # it needs all the others

Event = dict[str, Any]


class EventWriter(logging.Handler):
    """Lives in Snakemake's process, and listens to its logger.

    `on_complete` is called once all the study's results are current, even if nothing had to run.
    """

    def __init__(self, workflow: Any, plan: Plan, on_complete: Callable[[], None]) -> None:
        from snakemake.logging import logger

        super().__init__(logging.INFO)
        self._workflow, self._plan, self._on_complete = workflow, plan, on_complete
        self._file = os.environ.pop(EVENTS_VARIABLE, None)  # no job is to inherit it
        if not plan.is_on_a_node:
            logger.addHandler(self)

    def start(self) -> None:
        """Tell of the jobs that have to run."""
        dag = self._workflow.dag
        jobs = [job for job in dag.needrun_jobs() if job.rule.name in self._plan.rules]
        makers = {str(path): dag.jobid(job) for job in jobs for path in job.output}
        listed = [
            {
                "number": dag.jobid(job),
                "name": f"{job.rule.name} {job.wildcards.get('name') or ''}".strip(),
                "seconds": self._plan.jobs[job.rule.name, key_of(job.wildcards)].seconds,
                "threads": job.threads,
                "log": str(job.log[0]),
                "needs": sorted({makers[str(path)] for path in job.input if str(path) in makers}),
            }
            for job in jobs
        ]
        is_local = self._workflow.local_exec
        self._write("planned", jobs=listed, cores=self._workflow.cores if is_local else None)

    def succeed(self) -> None:
        """A run for a few targets succeeds without making the whole study current."""
        is_only_queued = self._workflow.remote_execution_settings.immediate_submit
        has_all = any(job.rule.name == LAST_RULE for job in self._workflow.dag.jobs)
        if has_all and not is_only_queued:
            self._on_complete()
            self._write("complete")

    def emit(self, record: logging.LogRecord) -> None:
        from snakemake.workflow import NOTHING_TO_BE_DONE_MSG

        fields = vars(record)
        kind = getattr(fields.get("event"), "name", None)
        if kind == "JOB_INFO":
            self._write("started", number=fields["jobid"])
        elif kind == "JOB_FINISHED":
            self._write("finished", number=fields["job_id"])
        elif kind == "JOB_ERROR":
            self._write("failed", number=fields["jobid"], cause=fields.get("rule_msg"))
        elif record.levelno >= logging.ERROR:
            self._write("error", cause=record.getMessage())
        elif record.msg == NOTHING_TO_BE_DONE_MSG and not self._workflow.dryrun:
            self._write("planned", jobs=[], cores=None)  # Snakemake then calls no hook
            self.succeed()

    def _write(self, kind: str, **fields: Any) -> None:
        if self._file:
            with suppress(OSError), Path(self._file).open("a", encoding="utf-8") as stream:
                print(json.dumps({"kind": kind, **fields}), file=stream)


class Tail:
    """Reads a file of JSON lines while another process writes it."""

    def __init__(self, path: Path) -> None:
        self._path, self._place = path, 0

    def new_lines(self) -> Iterator[Event]:
        """Those that have been completed since the last call. Any other text is passed over."""
        try:
            with self._path.open("rb") as stream:
                stream.seek(self._place)
                text = stream.read()
        except OSError:
            return
        whole = text[: text.rfind(b"\n") + 1]
        self._place += len(whole)
        for line in whole.splitlines():
            with suppress(ValueError):
                if isinstance(event := json.loads(line), dict):
                    yield event
