"""The study as one point has it, and the work that an entry then takes.

A point is planned by the ordinary stages. So it is checked as a single entry would be, and each
table that it names is made for the point's own joint.
"""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from weldlife.engine.batches import Batch
from weldlife.engine.digests import digest
from weldlife.engine.jobs import Job
from weldlife.files.scratch import WORK
from weldlife.stages.stage import Stage
from weldlife.stages.sweeps.entry import Setting
from weldlife.stages.sweeps.keys import EntryName, Key
from weldlife.study.reading import JOINTS, MATERIALS, build_study
from weldlife.study.study import Study

ONLY_FOR_THE_REPORT = ("mk_field",)  # rules that a point leaves out


@dataclass(frozen=True, eq=False)
class Work:
    """All the jobs of one entry."""

    entry: EntryName
    batches: tuple[Job, ...]
    """Those that solve its cases, each costed with its meshes."""
    jobs: tuple[Job, ...]
    needs: tuple["Work", ...]
    tasks: tuple[str, ...]
    """Of its batches and then its jobs, as a task's file has them."""
    content: str
    """A digest of its tasks, and of all the work that it needs."""

    def with_needs(self) -> list["Work"]:
        """Each after those that it needs."""
        earlier = (each for need in self.needs for each in need.with_needs())
        return [*dict.fromkeys(earlier), self]

    def files_from(self, need: "Work") -> list[str]:
        inputs = (path for job in self.jobs for path in job.inputs)
        return [path for path in inputs if path.startswith(f"{need.entry.folder}/")]


class Works:
    """The work of a study's entries, each planned when it is first asked for."""

    def __init__(self, study: Study, stages: Sequence[Stage], planned: Iterable[Job] = ()) -> None:
        self.study = study
        self._stages = {stage.section.name: stage for stage in stages}
        self._batches: dict[str, Job] = {}  # by the file of their results
        self._jobs: dict[EntryName, dict[tuple[str, str], Job]] = {}
        self._works: dict[EntryName, Work] = {}
        self._sort(planned)

    def has(self, entry: EntryName) -> bool:
        """Whether it has been planned."""
        return entry in self._jobs

    def of(self, entry: EntryName) -> Work:
        if not self.has(entry):
            alone = {entry.section: _Only(entry.name, self.study.entries(entry.section))}
            study = replace(self.study, sections={**self.study.sections, **alone})
            self._sort(self._stages[entry.section].jobs(study))
        if entry not in self._works:
            self._works[entry] = self._work(entry)
        return self._works[entry]

    def _sort(self, jobs: Iterable[Job]) -> None:
        for job in jobs:
            if isinstance(job.task, Batch):
                self._batches[job.task.output] = job
            elif job.rule not in ONLY_FOR_THE_REPORT:
                self._jobs.setdefault(_entry_of(job), {})[job.rule, job.key] = job

    def _work(self, entry: EntryName) -> Work:
        jobs = tuple(self._jobs[entry].values())
        inputs = list(dict.fromkeys(path for job in jobs for path in job.inputs))
        batches = tuple(self._with_meshes(path) for path in inputs if path in self._batches)
        results = (path for path in inputs if not path.startswith(f"{WORK}/"))
        others = dict.fromkeys(EntryName(*path.split("/")[:2]) for path in results)
        needs = tuple(self.of(other) for other in others if other != entry)
        tasks = tuple(job.task.dumps() for job in (*batches, *jobs))
        content = digest(*tasks, *(need.content for need in needs))
        return Work(entry, batches, jobs, needs, tasks, content)

    def _with_meshes(self, output: str) -> Job:
        """A case makes the mesh that it lacks, so a point needs no batches of meshes."""
        job = self._batches[output]
        return replace(job, seconds=job.seconds + sum(self._batches[m].seconds for m in job.inputs))


def _entry_of(job: Job) -> EntryName:
    """A task's class lies in the folder of its section, and a job's key starts with the name."""
    section = type(job.task).__module__.removeprefix("weldlife.stages.").partition(".")[0]
    return EntryName(section, job.key.partition("/")[0])


class _Only(Mapping[str, Any]):
    """A section that lists one entry, so that no other is planned. That one may still name any."""

    def __init__(self, name: str, entries: Mapping[str, Any]) -> None:
        self._name, self._entries = name, entries

    def __getitem__(self, name: str) -> Any:
        return self._entries[name]

    def __iter__(self) -> Iterator[str]:
        yield self._name

    def __len__(self) -> int:
        return 1


class Variants:
    """Copies of a study with other values at some keys. Only the changed entries are read again."""

    def __init__(self, study: Study, stages: Sequence[Stage]) -> None:
        self._study = replace(study, line=lambda _: None)  # no line holds a point's values
        self._sections = (MATERIALS, JOINTS, *(stage.section for stage in stages))
        self._read: dict[tuple[EntryName, str], Study] = {}

    @property
    def sections(self) -> list[str]:
        return [section.name for section in self._sections]

    def with_settings(self, settings: Iterable[tuple[Key, Setting]]) -> Study:
        """It has warnings of its own. An entry that is no longer valid raises a ValueError."""
        changed: dict[EntryName, dict[str, Any]] = {}
        for key, value in settings:
            given = changed.get(key.entry) or self._study.given[key.entry.section][key.entry.name]
            changed[key.entry] = key.set_in(given, value)
        sections = {section: dict(entries) for section, entries in self._study.sections.items()}
        warnings: list[str] = []
        for entry, given in changed.items():
            alone = self._alone(entry, given)
            sections[entry.section][entry.name] = alone.entry(*entry)
            warnings += alone.warnings
        return replace(self._study, sections=sections, warnings=warnings)

    def _alone(self, entry: EntryName, given: dict[str, Any]) -> Study:
        """Kept, since many points share a joint, and a scan is slow to read."""
        known_as = entry, json.dumps(given, default=str)
        if known_as not in self._read:
            blank = replace(self._study, sections={}, warnings=[])
            values = {entry.section: {entry.name: given}}
            self._read[known_as] = build_study(values, blank, self._sections)
        return self._read[known_as]
