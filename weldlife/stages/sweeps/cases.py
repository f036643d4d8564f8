"""An entry as some point has it. It is kept like a solved case, under a digest of all its work."""

import os
import shutil
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from fitting.values import Value
from weldlife.engine.batches import Batch
from weldlife.engine.cases import Case
from weldlife.engine.tally import tallying
from weldlife.engine.tasks import Task
from weldlife.files.scratch import WORK
from weldlife.files.user_file import UserFile
from weldlife.stages.sweeps import files
from weldlife.stages.sweeps.rows import EntryResult, result_of

SOLVED_CASES = f"{WORK}/cases"
RESULT = "result.json"


class Link(Value):
    """The results of an entry that were made elsewhere."""

    folder: str
    """SECTION/NAME."""
    maker: str | None
    """The key of the case that makes them. None if the study's own jobs do."""


class EntryCase(Case):
    """Its tasks run in a results folder of their own, which shares the study's solved cases.

    With no tasks it only reads the results that it links to.
    """

    section: str
    name: str
    key: str
    """A digest of its tasks, those of all that it needs, and the code that reads its results."""
    tasks: tuple[str, ...]
    links: tuple[Link, ...]
    data: tuple[UserFile, ...]
    """Those that its tasks read, for the rule to declare."""

    def label(self) -> str:
        return f"{self.section}.{self.name}"

    def identity(self) -> str:
        return self.key

    def kept_file(self, suffix: str) -> str:
        return f"{files.ENTRIES}/{self.key}/result{suffix}"

    def solve(self, out: Path) -> EntryResult:
        own = self._fresh_folder(out)
        for text in self.tasks:
            task = Task.loads(text)
            # Its batches only gather cases that other jobs have solved and counted.
            with tallying(Path(os.devnull)) if isinstance(task, Batch) else nullcontext():
                task.run(own)
        folder = f"{self.section}/{self.name}"
        shown = f"{files.ENTRIES}/{self.key}/{folder}" if self.tasks else folder
        return result_of(self.section, own / folder).model_copy(update={"folder": shown})

    def read_result(self, stored: Any) -> EntryResult:
        return EntryResult.model_validate(stored)

    def _fresh_folder(self, out: Path) -> Path:
        own = out / files.ENTRIES / self.key
        shutil.rmtree(own, ignore_errors=True)  # what a stopped or failed attempt has left
        (out / SOLVED_CASES).mkdir(parents=True, exist_ok=True)
        _link(own / SOLVED_CASES, out / SOLVED_CASES)
        for link in self.links:
            source = out / files.ENTRIES / link.maker if link.maker else out
            if link.maker and not (source / RESULT).exists():
                raise RuntimeError(f"it needs {link.folder}, which was not made")
            _link(own / link.folder, source / link.folder)
        return own


def _link(path: Path, target: Path) -> None:
    """Relative, so that the results folder can be moved."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.symlink_to(os.path.relpath(target, path.parent), target_is_directory=True)
