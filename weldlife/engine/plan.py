"""All the jobs of a study, and the answers that the rules ask of them."""

import math
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from weldlife.engine.digests import digest, values_in
from weldlife.engine.errors import ending_the_workflow
from weldlife.engine.jobs import Job, ResultFile
from weldlife.files.results import write_text
from weldlife.files.scratch import WORK
from weldlife.files.user_file import UserFile

# A queue kills a job at its limit, and the cost is a rough guess for a faster machine.
RUNTIME_MARGIN = 4
RUNTIME_FLOOR_MINUTES = 5
WILDCARDS = ("batch", "name", "table")  # in the order in which they make up a job's key
PLANNED_VARIABLE = "WELDLIFE_PLANNED"
CHANGED = "the study, a file that it names or weldlife was changed after the run began. Run again"

OfWildcards = Callable[[Any], Any]


class Plan:
    """The jobs by rule and key, each after those that it needs.

    The methods that take a rule's name give the functions of Snakemake's wildcards that the rule
    uses for its inputs and resources.
    """

    def __init__(self, jobs: Iterable[Job]) -> None:
        self.jobs = {(job.rule, job.key): job for job in jobs}
        self._task_files: dict[tuple[str, str], str] = {}
        self.is_on_a_node = False

    def start_workflow(self) -> None:
        """Call once in the Snakefile.

        On a cluster, each job reads the Snakefile and plans the study again. It must then come to
        the very task that the first planning wrote, since its result is recorded under that one.
        """
        self.is_on_a_node = PLANNED_VARIABLE in os.environ
        os.environ[PLANNED_VARIABLE] = "1"

    @property
    def rules(self) -> list[str]:
        return list(dict.fromkeys(rule for rule, _ in self.jobs))

    def jobs_of(self, rule: str) -> list[Job]:
        return [job for job in self.jobs.values() if job.rule == rule]

    def results(self, rule: str, outputs: Iterable[str]) -> list[str]:
        """These outputs of a rule for all its jobs, less those that it keeps under work/."""
        shown = [ResultFile(output) for output in outputs if not output.startswith(f"{WORK}/")]
        return [output.of(job.key) for job in self.jobs_of(rule) for output in shown]

    def task(self, rule: str) -> OfWildcards:
        """The file with the job's slice of the study. Its name changes with that, or its code."""
        return self._ask(rule, self._task_file)

    def needs(self, rule: str, output: str) -> OfWildcards:
        """Those files of another rule's output that the job reads."""
        pattern = ResultFile(output)
        return self._ask(rule, lambda job: [path for path in job.inputs if pattern.matches(path)])

    def data(self, rule: str) -> OfWildcards:
        """The user's files and the shipped tables that the job reads."""
        return self._ask(rule, _data_files)

    def memory_mb(self, rule: str) -> Callable[[Any, int], Any]:
        of_a_thread = self._ask(rule, lambda job: job.memory_mb)
        return lambda wildcards, threads: threads * of_a_thread(wildcards)

    def minutes(self, rule: str) -> OfWildcards:
        return self._ask(rule, _minutes_allowed)

    def _ask(self, rule: str, answer: Callable[[Job], Any]) -> OfWildcards:
        def of_wildcards(wildcards: Any) -> Any:
            key = key_of(wildcards)
            with ending_the_workflow():
                if (rule, key) not in self.jobs:
                    raise ValueError(self._unknown(rule, key))
                return answer(self.jobs[rule, key])

        return of_wildcards

    def _unknown(self, rule: str, key: str) -> str:
        return CHANGED if self.is_on_a_node else f"the study has no job {key!r} of the rule {rule}"

    def _task_file(self, job: Job) -> str:
        if (job.rule, job.key) not in self._task_files:
            text = job.task.dumps()
            path = Path(WORK, "tasks", job.rule, digest(job.key), f"{digest(text)}.json")
            if not path.is_file() or path.stat().st_size != len(text):
                if self.is_on_a_node:
                    raise ValueError(CHANGED)
                _replace_task(path, text)
            self._task_files[job.rule, job.key] = str(path)
        return self._task_files[job.rule, job.key]


def key_of(wildcards: Any) -> str:
    """Of the job that has these wildcards."""
    return "/".join(wildcards.get(name) for name in WILDCARDS if wildcards.get(name))


def _minutes_allowed(job: Job) -> int:
    seconds = max(RUNTIME_MARGIN * job.seconds, job.longest_seconds)
    return RUNTIME_FLOOR_MINUTES + math.ceil(seconds / 60)


def _replace_task(path: Path, text: str) -> None:
    """Write a job's task in place of its earlier one.

    So a study that is changed back gets a task file that is newer than the job's results, and the
    job runs again even if Snakemake's record of the last run is lost.
    """
    for earlier in path.parent.glob("*.json"):
        earlier.unlink(missing_ok=True)
    write_text(path, text)


def _data_files(job: Job) -> list[str]:
    files = (value for value in values_in(job.task) if isinstance(value, UserFile))
    paths = dict.fromkeys(str(file.location()) for file in files)
    # Snakemake would read braces as a wildcard. The task's digest covers such a file all the same.
    return [path for path in paths if not {"{", "}"} & set(path)]
