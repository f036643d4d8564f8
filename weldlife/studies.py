"""Running a study from Python, and opening the results of one."""

import inspect
import os
import signal
import warnings
from collections.abc import Mapping
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import Any

from weldlife.console.run import NOT_FINISHED, run_planned
from weldlife.engine.launch import LOG
from weldlife.engine.results_folder import reserved
from weldlife.engine.stopping import Terminated
from weldlife.files.results import write_text
from weldlife.pipeline import load_study, plan_study, study_from
from weldlife.result_objects.study import StudyResults
from weldlife.study.reading import DATA_FOLDER, plain_values
from weldlife.study.writing import as_yaml

SAVED_STUDY = "saved_study.yaml"
SAVED_NOTE = """\
# The mapping that weldlife.run_study was given. Its next run into this folder replaces this file.
"""


class StudyWarning(UserWarning):
    """A doubt about a study's results, as the report and the command line give it too."""


def run_study(
    study: str | os.PathLike[str] | Mapping[str, Any],
    out: str | os.PathLike[str] = "results",
    cores: int | str | None = None,
    *,
    folder: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> StudyResults:
    """Run a study as `weldlife run` does, and give its results: `results.life["toe"].cycles`.

    `study` is a file, or a mapping with a file's keys. A mapping's data files are relative to
    `folder`, or else to the working folder, and it is saved in `out` as saved_study.yaml.
    `cores` is all of them if left out. What `out` holds from earlier runs is not solved again.

    Each warning is issued as a `StudyWarning`. Bad input raises ValueError before anything is
    solved, and a run that fails raises RuntimeError.
    """
    out, options = Path(out).expanduser().resolve(), ["--cores", _cores_option(cores)]
    if isinstance(study, Mapping):
        values = _values_for(out, study, Path(folder or ".").expanduser())
        loaded, text = study_from(out / "run_study", **values), SAVED_NOTE + as_yaml(values)
    else:
        loaded, text = load_study(_study_file(study, folder)), None
    plan = plan_study(loaded)
    try:
        with reserved(out) as lock:
            if text:
                write_text(out / SAVED_STUDY, text)
                loaded = replace(loaded, path=out / SAVED_STUDY)
            ending = run_planned(loaded, plan, out, lock, options, progress)
            if not ending.is_complete:
                _issue(loaded.warnings)
                lines = [NOT_FINISHED, *ending.errors, f"Snakemake's log: {out / LOG}"]
                raise RuntimeError("\n".join(lines))
            results = StudyResults(out)
    except Terminated as termination:  # the jobs are stopped, and the signal was for the caller
        signal.raise_signal(termination.number)
        raise
    _issue(results.warnings)
    return results


def open_results(folder: str | os.PathLike[str] = "results") -> StudyResults:
    """The results of the last run into a folder, as `run_study` gives them. It runs nothing.

    Raises ValueError unless that run was complete.
    """
    results = StudyResults(Path(folder).expanduser())
    _issue(results.warnings)
    return results


def _cores_option(cores: object) -> str:
    if cores in (None, "all"):
        return "all"
    if isinstance(cores, bool) or not isinstance(cores, Integral) or int(cores) < 1:
        raise ValueError(f"run_study: cores must be a whole number from 1, not {cores!r}")
    return str(cores)


def _study_file(study: object, folder: object) -> Path:
    if not isinstance(study, str | os.PathLike) or "\n" in str(study):
        raise ValueError("run_study: the study must be the path of a file, or a mapping")
    if folder is not None:
        raise ValueError(f"run_study: folder is for a mapping. A file has the key {DATA_FOLDER}")
    return Path(study).expanduser()


def _values_for(out: Path, study: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """As a file in `out` must have them, to find the same data files."""
    values: dict[str, Any] = plain_values(study)
    own = values.pop(DATA_FOLDER, None) or "."
    if isinstance(own, str):  # anything else is refused with the study's other faults
        own = os.path.relpath((folder / Path(own).expanduser()).resolve(), out)
    return {DATA_FOLDER: own, **values}


def _issue(texts: list[str]) -> None:
    """At the user's call, and at every call: `warnings.warn` would show a text only once."""
    frame = inspect.currentframe()
    while frame and frame.f_back and frame.f_code.co_filename == __file__:
        frame = frame.f_back
    assert frame
    for text in texts:
        warnings.warn_explicit(text, StudyWarning, frame.f_code.co_filename, frame.f_lineno)
