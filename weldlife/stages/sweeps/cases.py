"""An entry as some point has it. It is kept like a solved case, under a digest of all its work."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from fitting.values import Value
from weldlife.engine.batches import Batch
from weldlife.engine.cases import SOLVED_CASES, Case
from weldlife.engine.tally import tallying
from weldlife.engine.tasks import Task
from weldlife.files.user_file import UserFile
from weldlife.stages.sweeps import files
from weldlife.stages.sweeps.rows import EntryResult, result_of

RESULT = "result.json"


class Link(Value):
    """The results of an entry that were made elsewhere."""

    folder: str
    """SECTION/NAME."""
    maker: str | None
    """The key of the case that makes them. None if the study's own jobs do."""

    def target(self, out: Path) -> Path:
        if self.maker is None:
            return out / self.folder
        made_in = out / files.ENTRIES / self.maker
        if not (made_in / RESULT).exists():
            raise RuntimeError(f"it needs {self.folder}, which was not made")
        return made_in / self.folder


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
        folder = f"{self.section}/{self.name}"
        with self._own_folder(out) as own:
            for text in self.tasks:
                task = Task.loads(text)
                # Its batches only gather cases that other jobs have solved and counted.
                with tallying(Path(os.devnull)) if isinstance(task, Batch) else nullcontext():
                    task.run(own)
            result = result_of(self.section, own / folder)
        shown = f"{files.ENTRIES}/{self.key}/{folder}" if self.tasks else folder
        return result.model_copy(update={"folder": shown})

    def read_result(self, stored: Any) -> EntryResult:
        return EntryResult.model_validate(stored)

    @contextmanager
    def _own_folder(self, out: Path) -> Iterator[Path]:
        """A fresh one, whose links last only as long as the block.

        zip and scp follow links, and would copy all the solved cases again for each point.
        """
        own = out / files.ENTRIES / self.key
        shutil.rmtree(own, ignore_errors=True)  # what a stopped or failed attempt has left
        (out / SOLVED_CASES).mkdir(parents=True, exist_ok=True)
        targets = {own / SOLVED_CASES: out / SOLVED_CASES}
        targets |= {own / link.folder: link.target(out) for link in self.links}
        try:
            for path, target in targets.items():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.symlink_to(os.path.relpath(target, path.parent), target_is_directory=True)
            yield own
        finally:
            for path in targets:
                path.unlink(missing_ok=True)
