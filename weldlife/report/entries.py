"""The step that draws some entries' parts of the report."""

import importlib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from fem.joints.registry import AnyJoint
from fitting.values import Value
from weldlife.engine.digests import PACKAGES, digest, modules_of
from weldlife.engine.start_up import loading
from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, write_json
from weldlife.packages import SOURCE_ROOT
from weldlife.report import files
from weldlife.report.blocks import EntryReport
from weldlife.report.listing import NamedEntry
from weldlife.versions import versions


class Subject(Value):
    """What a drawing needs of the study, beside the entry's results."""

    joint: AnyJoint | None
    entry: dict[str, Any]
    """Those of the entry's keys that a drawing shows."""


class ReportedEntry(NamedEntry):
    subject: Subject | None = None

    @property
    def reporter(self) -> str:
        """The module with `report(folder)`, and perhaps `drawing(folder, subject)`."""
        return f"weldlife.stages.{self.section}.report"

    def modules(self) -> frozenset[str]:
        return modules_of(self) | {self.reporter}

    def report(self, out: Path) -> EntryReport:
        from weldlife.report.figures import styled

        module, folder = importlib.import_module(self.reporter), out / self.key
        with styled():
            report: EntryReport = module.report(folder)
            if hasattr(module, "drawing") and self.subject:
                return replace(report, drawing=module.drawing(folder, self.subject))
        return report

    def part(self, out: Path) -> dict[str, Any]:
        """Drawn again only if the entry, its results or our code has changed."""
        kept_file, stamp = files.KEPT_PART.path(out, self.key), self._stamp(out)
        if kept_file.is_file() and (kept := read_json(kept_file))["stamp"] == stamp:
            return dict(kept["part"])
        from weldlife.report.parts import part_of

        part = part_of(self.report(out))
        write_json(kept_file, {"stamp": stamp, "entry": self.model_dump_json(), "part": part})
        return part

    def _stamp(self, out: Path) -> str:
        results = {path.name: path.stat() for path in sorted((out / self.key).iterdir())}
        states = [f"{name} {state.st_size} {state.st_mtime_ns}" for name, state in results.items()]
        return digest(self.model_dump_json(), _source_digest(), str(versions()), *states)


class DrawEntries(Task):
    batch: str
    entries: tuple[ReportedEntry, ...]

    def modules(self) -> frozenset[str]:
        return super().modules().union(*(entry.modules() for entry in self.entries))

    def run(self, out: Path) -> None:
        with loading():
            for module in ("weldlife.report.parts", *(entry.reporter for entry in self.entries)):
                importlib.import_module(module)
        parts = {entry.key: entry.part(out) for entry in self.entries}
        write_json(files.PARTS.path(out, self.batch), parts)


@cache
def _source_digest() -> str:
    """Of all our code, which is quicker to read than its imports are to follow."""
    paths = (path for package in PACKAGES for path in (SOURCE_ROOT / package).rglob("*.py"))
    return digest(*(path.read_bytes() for path in sorted(paths)))


def entry_report(out: Path, section: str, name: str) -> EntryReport:
    """An entry's report, with live figures, from a results folder.

    Without the folder's `work`, it lacks any drawing that rests on the study.
    """
    entry = ReportedEntry(section=section, name=name)
    if (kept_file := files.KEPT_PART.path(out, entry.key)).is_file():
        entry = ReportedEntry.model_validate_json(read_json(kept_file)["entry"])
    return entry.report(out)
