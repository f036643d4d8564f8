"""One use of a rule, and the files that rules make."""

import re
from dataclasses import dataclass
from pathlib import Path

from weldlife.engine.tasks import Task

_WILDCARD = re.compile(r"\{\w+\}")


class ResultFile(str):
    """A path under the results folder, with Snakemake's wildcards: "mk/{name}/table.json".

    Each is spelt once, in its stage's files.py, for the rules, the steps and the report alike.
    """

    def of(self, key: str) -> str:
        """The path for the job with this key."""
        values = iter(key.split("/"))
        return _WILDCARD.sub(lambda _: next(values), self)

    def path(self, out: Path, key: str) -> Path:
        return out / self.of(key)

    def inside(self, folder: Path) -> Path:
        """This file of the entry whose results lie in `folder`."""
        return folder / self.rpartition("/")[2]

    @property
    def section(self) -> str:
        """Of the study, whose entries write this file."""
        return self.partition("/")[0]

    def matches(self, path: str) -> bool:
        return bool(re.fullmatch("[^/]+".join(map(re.escape, _WILDCARD.split(self))), path))


@dataclass(frozen=True)
class Job:
    rule: str
    key: str
    """The value of the rule's wildcard: an entry's name or a batch's digest. A / parts two."""
    task: Task
    inputs: tuple[str, ...] = ()
    """The results of other jobs that it reads, as paths under the results folder."""
    seconds: float = 2.0
    """Its rough cost on one core."""
    memory_mb: int = 600
    """For each of its threads."""
    longest_seconds: float = 0.0
    """If the work that it may come to is far more than `seconds`."""
