"""The step that joins the entries' parts into one page."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, write_json, write_text
from weldlife.report import files
from weldlife.report.folding import folded
from weldlife.report.listing import Input, InputGroup, ListedEntry
from weldlife.report.page import render_page


class WriteReport(Task):
    title: str
    description: str
    study_file: str
    entries: tuple[ListedEntry, ...]
    parts: tuple[str, ...]
    """The files that hold the entries' parts."""
    warnings: tuple[str, ...]
    """Those that were found while the study was read and planned."""

    def run(self, out: Path) -> None:
        drawn = {key: part for file in self.parts for key, part in read_json(out / file).items()}
        parts = [self._completed(entry, drawn[entry.key]) for entry in self.entries]
        doubts = [*self.warnings, *(text for part in parts for text in part["new_warnings"])]
        page = render_page(self.title, self.description, self.study_file, parts, folded(doubts))
        _write_figures(out / files.FIGURES, parts)
        write_json(out / files.OVERVIEW, _overview(parts, doubts))
        write_text(out / files.PAGE, page)

    def _completed(self, entry: ListedEntry, part: dict[str, Any]) -> dict[str, Any]:
        """With what planning knows of the entry. It may have given some of its warnings already."""
        label = entry.label
        given = [text for text in self.warnings if text.startswith((f"{label}:", f"{label}."))]
        new = [text for text in part["warnings"] if not any(text in old for old in given)]
        planned = [text.removeprefix(label).lstrip(".: ") for text in given]
        return {
            **part,
            "section": entry.section,
            "name": entry.name,
            "key": entry.key,
            "written": _groups(entry, lambda row: None if row.is_default else row),
            "defaults": _groups(entry, lambda row: _as_default(row, part)),
            "warnings": [*planned, *new],
            "new_warnings": [f"{label}: {text}" for text in new],
        }


def _groups(entry: ListedEntry, shown: Callable[[Input], Input | None]) -> list[InputGroup]:
    """The entry's groups with each row as it is `shown`, but for those that are left empty."""
    groups = []
    for group in entry.inputs:
        if rows := tuple(filter(None, map(shown, group.rows))):
            groups.append(group.model_copy(update={"rows": rows}))
    return groups


def _as_default(row: Input, part: dict[str, Any]) -> Input | None:
    """With the value that the entry's results say was used, if they say."""
    if not row.is_default or row.key in part["stated_keys"]:
        return None
    return row.model_copy(update={"value": part["used"].get(row.key, row.value)})


def _write_figures(folder: Path, parts: list[dict[str, Any]]) -> None:
    """In place of all those of the last run."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(exist_ok=True)
    for part in parts:
        for name, svg in part["figures"].items():
            write_text(folder / part["section"] / part["name"] / f"{name}.svg", svg)


def _overview(parts: list[dict[str, Any]], warnings: list[str]) -> dict[str, Any]:
    keys = ("section", "name", "headline", "answer", "warnings")
    return {
        "headlines": ["{section}.{name}: {headline}".format(**part) for part in parts],
        "warnings": warnings,
        "entries": [{key: part[key] for key in keys} for part in parts],
    }
