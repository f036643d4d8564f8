"""The step that gathers every entry's report into one page."""

import importlib
import warnings
from pathlib import Path

from fitting.values import Value
from weldlife.engine.tasks import Task
from weldlife.files.results import write_json, write_text
from weldlife.report import files
from weldlife.report.blocks import EntryReport
from weldlife.report.page import render_page


class ReportedEntry(Value):
    section: str
    name: str
    reporter: str
    """The module whose `report(folder)` gives this entry's part of the page."""

    @property
    def label(self) -> str:
        return f"{self.section}.{self.name}"

    def report(self, out: Path) -> EntryReport:
        return importlib.import_module(self.reporter).report(out / self.section / self.name)


class WriteReport(Task):
    title: str
    entries: tuple[ReportedEntry, ...]
    warnings: tuple[str, ...]
    """Those that were found while the study was read and planned."""

    def modules(self) -> frozenset[str]:
        return super().modules() | {entry.reporter for entry in self.entries}

    def run(self, out: Path) -> None:
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        reports = {entry: entry.report(out) for entry in self.entries}
        doubts = list(self.warnings)
        for entry, report in reports.items():
            doubts += self._new_warnings(entry, report)
        headlines = [f"{entry.label}: {report.headline}" for entry, report in reports.items()]
        parts = [(entry.section, entry.name, report) for entry, report in reports.items()]
        page = render_page(self.title, parts, doubts)
        write_json(out / files.OVERVIEW, {"headlines": headlines, "warnings": doubts})
        write_text(out / files.PAGE, page)

    def _new_warnings(self, entry: ReportedEntry, report: EntryReport) -> list[str]:
        """The entry's own warnings, less those that planning has given for it already."""
        given = [text for text in self.warnings if text.startswith(entry.label)]
        own = dict.fromkeys([*report.warnings, *(report.table.warnings if report.table else ())])
        return [f"{entry.label}: {text}" for text in own if not any(text in old for old in given)]
