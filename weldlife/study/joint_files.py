"""The files that an entry of `joints` names, read into the values that its type holds."""

from pathlib import Path
from typing import Any
from warnings import warn

from pydantic import ValidationError

from fem.joints.profile import Profile
from weldlife.files.user_file import UserFile
from weldlife.study.validation import first_fault

LARGEST_STEP_FILE = 5 * 2**20


def with_files_read(kind: str, given: dict[str, Any], folder: Path) -> dict[str, Any]:
    """A copy of the keys of a joint of this type, with each file's content in place of its name."""
    read = _FILE_READERS.get(kind)
    return read(dict(given), folder) if read else dict(given)


def _read_profile(given: dict[str, Any], folder: Path) -> dict[str, Any]:
    from weldlife.files.sheets import Dimension, Quantity, SheetSource

    if "file" in given and "points" not in given:
        given["points"] = given.pop("file")
    if isinstance(given.get("points"), str | dict):
        axes = [Quantity(name, Dimension.LENGTH, default_unit="mm") for name in "xy"]
        try:
            source = SheetSource.model_validate(given["points"], context={"folder": folder})
        except ValidationError as error:
            raise ValueError(first_fault(error, SheetSource, given["points"], "points")) from error
        source.check_names(*axes)
        sheet = source.read().in_order(*axes)
        for warning in sheet.warnings:
            warn(warning, stacklevel=1)
        given["points"] = list(zip(*(sheet.numbers(axis).tolist() for axis in axes), strict=True))
    return given


def _read_cad(given: dict[str, Any], folder: Path) -> dict[str, Any]:
    if "file" not in given:
        raise ValueError("the key file, for a STEP file, is required")
    try:
        path = UserFile.model_validate(given.pop("file"), context={"folder": folder}).location()
    except ValidationError as error:
        raise ValueError(first_fault(error, UserFile, None, "file")) from error
    if path.stat().st_size > LARGEST_STEP_FILE:
        raise ValueError(f"{path.name} is above the limit of {LARGEST_STEP_FILE >> 20} MB")
    text = path.read_bytes().removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    if "ISO-10303-21" not in text[:1000] or "END-ISO-10303-21" not in text[-1000:]:
        raise ValueError(
            f"{path.name} is not a whole STEP file: it is another format, or cut short"
        )
    return given | {"step": text}


def _read_scan(given: dict[str, Any], folder: Path) -> dict[str, Any]:
    from weldlife.files.scans.joint import prepare

    return prepare(given, folder)


_FILE_READERS = {"profile": _read_profile, "cad": _read_cad, "scan": _read_scan}
# For the schema: by joint type, a stored field and the keys that a study writes in its place.
FILE_KEYS: dict[str, dict[str, dict[str, Any]]] = {
    "cad": {"step": {"file": {"type": "string", "description": "The STEP file"}}},
    "profile": {
        "points": {
            "points": {
                "anyOf": [{"type": "array"}, {"type": "string"}, {"type": "object"}],
                "description": Profile.model_fields["points"].description,
            },
            "file": {"type": "string", "description": "A table of x and y, in place of points"},
        }
    },
}
