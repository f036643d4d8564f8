"""What every kind of life entry gives to the stage, and the files that it writes."""

from abc import abstractmethod
from collections.abc import Iterable
from math import isfinite
from pathlib import Path

from fitting.values import Value
from weldlife.engine.jobs import Job
from weldlife.engine.tasks import Task
from weldlife.report.blocks import EntryReport
from weldlife.study.study import Study


class LifeMethod(Value):
    """An entry of `life`. A subclass adds `method: Literal[...]` and joins `entries.LifeEntry`."""

    @abstractmethod
    def job(self, name: str, study: Study) -> Job:
        """Check the entry against the study, and plan it with `life_job`."""

    @staticmethod
    @abstractmethod
    def report(folder: Path) -> EntryReport:
        """The report's section, from the files in `life/NAME`."""


def life_job(name: str, task: Task, inputs: Iterable[str] = (), seconds: float = 3.0) -> Job:
    """`inputs` are the result files that the task reads."""
    return Job("life", name, task, tuple(inputs), seconds)


def finite(value: float | None) -> float | None:
    """A value as JSON can hold it."""
    return float(value) if value is not None and isfinite(value) else None


def cycles_text(cycles: float | None) -> str:
    """A life to the four figures that a headline needs."""
    return "never fails" if cycles is None else f"{float(f'{cycles:.4g}'):,.0f} cycles"
