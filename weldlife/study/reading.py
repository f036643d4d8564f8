"""From a study file to a study, with every fault of its entries named at once."""

import os
import re
import unicodedata
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from fem.joints.registry import AnyJoint
from fem.material import Material
from weldlife.files.user_file import noting_files
from weldlife.study.hints import suggest
from weldlife.study.joints import read_joint
from weldlife.study.study import Location, Study, StudyError, StudySection
from weldlife.study.unit_slips import warn_of_unit_slips
from weldlife.study.validation import explain
from weldlife.study.yaml_file import read_yaml

FORMAT = 1
MOST_FAULTS_SHOWN = 20
DATA_FOLDER = "data_folder"
TEXT_KEYS = {
    "title": "The report's heading; the study file's name if left out",
    "description": "What the study is for, under that heading. A blank line starts a paragraph",
    DATA_FOLDER: "The folder that the study's paths start from; the study file's own if left out",
}
MATERIALS = StudySection("materials", "Metals, for other entries to name", Material)
JOINTS = StudySection("joints", "Geometry, for other entries to name", AnyJoint)
# A name becomes a folder, and Snakemake reads braces and angle brackets as its own.
UNFIT_NAME = re.compile(r"[/\\{}<>\x00-\x1f]|^[\s.]|\s$|^$")
LONGEST_NAME_BYTES = 120


def read_study(path: Path, sections: Sequence[StudySection]) -> Study:
    document = read_yaml(path)
    return build_study(document.data, Study(path.resolve(), {}, document.line), sections)


def study_of_values(
    path: Path, values: Mapping[str, Any], sections: Sequence[StudySection]
) -> Study:
    """A study from Python values, as if they had been read from a file at `path`."""
    return build_study(plain_values(values), Study(path.resolve(), {}), sections)


def plain_values(value: Any) -> Any:
    """A copy in the types that a study file gives, whose keys are always text."""
    if isinstance(value, Mapping):
        keys = (unicodedata.normalize("NFC", str(key)) for key in value)
        return dict(zip(keys, map(plain_values, value.values()), strict=True))
    if isinstance(value, list | tuple | range):
        return [plain_values(inner) for inner in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):  # numpy's and pandas' own
        listed = value.tolist()
        return plain_values(listed) if isinstance(listed, list) else listed
    return value


def build_study(data: dict[str, Any], blank: Study, sections: Sequence[StudySection]) -> Study:
    """Fill a blank study, which says where `data` came from, with the entries of `data`."""
    if data.get("format", FORMAT) != FORMAT:
        raise StudyError(
            f"{blank.place('format')}: this weldlife reads format {FORMAT}, not {data['format']!r}"
        )
    faults: list[tuple[Location, str]] = []
    models = {section.name: section.entry for section in sections}
    valid: dict[str, dict[str, Any]] = {}
    for key in TEXT_KEYS:
        if isinstance(data.get(key), str):
            blank = replace(blank, **{key: data[key]})
        elif data.get(key) is not None:
            faults.append(((key,), "should be text. Put it in quotes"))
    for section, entries in data.items():
        if section in models:
            with noting_files(blank.files):
                valid[section] = _read_section(section, models[section], entries, blank, faults)
        elif section not in ("format", *TEXT_KEYS):
            faults.append(((section,), f"unknown key. {suggest(section, [*models, *TEXT_KEYS])}"))
    if faults:
        lines = [f"{blank.place(*keys)}: {cause}" for keys, cause in faults[:MOST_FAULTS_SHOWN]]
        raise StudyError("\n".join(lines))
    study = replace(blank, sections=valid, given=data)
    warn_of_unit_slips(study)
    return study


def _read_section(
    section: str, model: Any, entries: Any, blank: Study, faults: list[tuple[Location, str]]
) -> dict[str, Any]:
    if not isinstance(entries, dict | None):
        faults.append(((section,), "should hold entries, each under a name of your choice"))
        return {}
    read: Callable[[Any], Any]
    if section == "joints":
        read = partial(read_joint, folder=blank.folder)
    else:
        read = partial(TypeAdapter(model).validate_python, context={"folder": blank.folder})
    valid: dict[str, Any] = {}
    for name, given in (entries or {}).items():
        try:
            _check_name(name, valid)
            with warnings.catch_warnings(record=True) as doubts:
                warnings.simplefilter("ignore")
                warnings.simplefilter("always", UserWarning)
                valid[name] = read(given)
            for doubt in doubts:
                blank.warn(str(doubt.message), section, name)
        except ValidationError as error:
            for keys, cause in explain(error, model, given):
                faults.append(((section, name, *keys), cause))
        except ValueError as error:
            faults.append(((section, name), str(error)))
    return valid


def _check_name(name: str, earlier: dict[str, Any]) -> None:
    if UNFIT_NAME.search(name) or len(name.encode()) > LONGEST_NAME_BYTES:
        raise ValueError(
            "a name becomes a folder, so it cannot hold / \\ { } < or >, start with a dot, "
            f"start or end with a space, or be longer than {LONGEST_NAME_BYTES} bytes"
        )
    for other in earlier:
        if other.casefold() == name.casefold():
            raise ValueError(f"it differs from {other!r} only in case, which some disks ignore")
