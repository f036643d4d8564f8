"""The list of a folder's current results, which exists only while its last run is complete.

A results folder may also hold entries that have left the study, and what a failed run did not
replace. Only what is listed here is served as a result.
"""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from weldlife.files.results import read_json, write_json
from weldlife.files.scratch import WORK
from weldlife.files.user_file import digest_of
from weldlife.report.files import OVERVIEW, PAGE
from weldlife.study.study import Study

CONTENTS = "contents.json"
# It names places on this machine, so it is no result.
SOURCES = f"{WORK}/sources.json"


def withdraw_results(out: Path) -> None:
    """As a run starts. If it fails, the last run's results must not pass for its own."""
    for file in (PAGE, CONTENTS, SOURCES):
        (out / file).unlink(missing_ok=True)


def write_contents(out: Path, results: Iterable[str]) -> None:
    """The overview, and the SHA-256 of each table and summary among these results."""
    listed = sorted(file for file in results if file.endswith((".csv", ".json")))
    digests = {file: digest_of(out / file) for file in listed}
    write_json(out / CONTENTS, read_json(out / OVERVIEW) | {"files": digests})


def read_contents(out: Path) -> dict[str, Any]:
    if (out / CONTENTS).is_file():
        return dict(read_json(out / CONTENTS))
    if not any((out / file).exists() for file in (WORK, PAGE)):
        raise ValueError(f"{out} is not the results folder of a study")
    raise ValueError(
        f"{out} has no {CONTENTS}, so its results may not be current: its last run has failed, "
        "was stopped, is still going, or was made by an earlier weldlife. Run the study into it "
        "again, which keeps what is solved"
    )


def sources_of(study: Study) -> dict[str, str]:
    """The SHA-256 of a planned study's file and of all the files that it names, by path."""
    return {str(study.path): digest_of(study.path)} | study.files


def write_sources(out: Path, sources: dict[str, str]) -> None:
    write_json(out / SOURCES, sources)


def changed_sources(out: Path) -> list[str]:
    """Those that have been edited since the run. Nothing is known of one that is gone."""
    sources = read_json(out / SOURCES) if (out / SOURCES).is_file() else {}
    readable = (path for path in sources if os.access(path, os.R_OK))
    return [path for path in readable if digest_of(Path(path)) != sources[path]]
