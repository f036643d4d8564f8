"""What a section of the study file gives to the pipeline."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from weldlife.engine.jobs import Job
from weldlife.study.study import Study, StudySection


@dataclass(frozen=True)
class Stage:
    section: StudySection
    jobs: Callable[[Study], Iterable[Job]]
    """Checks the entries against the rest of the study, and plans them. It solves nothing."""

    def module(self, file: str) -> str:
        """The name of a module in the stage's folder: `report` or `verify`.

        They are imported when they are needed, since every run imports every stage's `plan`.
        """
        return f"weldlife.stages.{self.section.name}.{file}"
