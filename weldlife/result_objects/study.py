"""A whole study's results."""

import html
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from weldlife.pipeline import STAGES
from weldlife.report.contents import changed_sources, read_contents
from weldlife.report.files import PAGE
from weldlife.report.folding import folded
from weldlife.result_objects.entry import EntryResults
from weldlife.result_objects.named import Named, hint
from weldlife.result_objects.rows import html_table
from weldlife.tables.table import warning_count


class SectionResults(Named[EntryResults]):
    """A section's entries by name, as keys or as attributes."""

    def __getattr__(self, name: str) -> EntryResults:
        if name.startswith("_"):  # as pickle asks, before there is any state
            raise AttributeError(name)
        if name not in self:
            raise AttributeError(self._lacking(name))
        return self[name]

    def __dir__(self) -> Iterable[str]:
        return [*filter(str.isidentifier, self), "get", "items", "keys", "values"]


class StudyResults(Named[Any]):
    """Every entry's results, as `results.life["toe"]` or `results["life.toe"]`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.report = self.folder / PAGE
        contents = read_contents(self.folder)
        entries = [EntryResults(self.folder, one, contents["files"]) for one in contents["entries"]]
        super().__init__("the study", "entry", {f"{e.section}.{e.name}": e for e in entries})
        self._sections = {
            section: SectionResults(
                section, "entry", {each.name: each for each in entries if each.section == section}
            )
            for section in (stage.section.name for stage in STAGES)
        }
        outdated = [
            f"{path} has changed since the run, so these results may be out of date. Run it again."
            for path in changed_sources(self.folder)
        ]
        for entry in entries:
            entry.warnings += outdated
        self.warnings = [*outdated, *folded(contents["warnings"])]

    def __getitem__(self, name: str) -> Any:
        if self._sections.get(name):
            return self._sections[name]
        return super().__getitem__(name)

    def __getattr__(self, name: str) -> SectionResults:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._sections:
            raise AttributeError(f"The study has no results {name!r}. {hint(name, dir(self))}")
        return self._sections[name]

    def __dir__(self) -> Iterable[str]:
        return [*self._used_sections(), "folder", "report", "warnings", "items", "keys", "values"]

    def __repr__(self) -> str:
        counts = (f"{len(self._sections[name])} {name}" for name in self._used_sections())
        entries = ", ".join(counts) or "no entries"
        return f"<StudyResults in {self.folder.name}: {entries}{warning_count(self.warnings)}>"

    def __str__(self) -> str:
        """As the command line prints them."""
        headlines = (f"{label}: {entry.headline}" for label, entry in self.items())
        return "\n".join([*headlines, *(f"warning: {text}" for text in self.warnings)])

    def _repr_html_(self) -> str:
        rows = [(label, entry.headline) for label, entry in self.items()]
        warnings = (f"<p><b>Warning:</b> {html.escape(text)}</p>" for text in self.warnings)
        return html_table(("Entry", "Result"), rows, align="left") + "".join(warnings)

    def _used_sections(self) -> list[str]:
        return [name for name, entries in self._sections.items() if entries]
