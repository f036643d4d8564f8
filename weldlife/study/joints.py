"""An entry of `joints`: its files read, and its lists and ranges spread into a family."""

import itertools
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_args
from warnings import warn

from pydantic import BaseModel, TypeAdapter, ValidationError

from fem.joints.family import JointFamily
from fem.joints.joint import Joint, with_keys
from fem.joints.profile import Profile
from fem.joints.registry import JOINT_TYPES, AnyJoint
from weldlife.files.user_file import UserFile
from weldlife.study.validation import first_fault, models_in

MOST_JOINTS, MOST_VARIED = 2000, 6
LARGEST_STEP_FILE = 5 * 2**20
_JOINT: TypeAdapter[Joint] = TypeAdapter(AnyJoint)
Keys = tuple[str, ...]


def read_joint(given: Any, folder: Path) -> JointFamily:
    kind = given.get("type") if isinstance(given, dict) else None
    if not isinstance(kind, str) or kind not in JOINT_TYPES:
        return JointFamily((_JOINT.validate_python(given),))  # which says what is wrong
    given = _FILE_READERS.get(kind, lambda given, _: given)(dict(given), folder)
    samples = given.pop("samples", None)
    spread = dict(_spread_dimensions(JOINT_TYPES[kind], given))
    members = tuple(dict.fromkeys(_member(given, choice) for choice in _choices(spread, samples)))
    keys = (".".join(keys) for keys in spread)
    varied = tuple(key for key in keys if len({m.dimensions()[key] for m in members}) > 1)
    return JointFamily(members, varied)


def _spread_dimensions(
    model: type[BaseModel], given: dict[str, Any], above: Keys = ()
) -> Iterator[tuple[Keys, Any]]:
    """The numbers for which the study gives a list or a range."""
    for key, value in given.items():
        annotation = model.model_fields[key].annotation if key in model.model_fields else None
        if annotation is float or get_args(annotation) == (float, type(None)):
            if isinstance(value, list | dict):
                yield (*above, key), value
        elif isinstance(value, dict):
            for inner in models_in(annotation):
                yield from _spread_dimensions(inner, value, (*above, key))


def _choices(spread: dict[Keys, Any], samples: Any) -> Iterator[dict[Keys, Any]]:
    """Every combination of the lists, at every sample of the ranges."""
    for keys, value in spread.items():
        is_range = isinstance(value, dict) and set(value) == {"min", "max"}
        numbers = [value["min"], value["max"]] if is_range else value
        valid = numbers and all(isinstance(number, int | float) for number in numbers)
        if not valid or (is_range and numbers[0] >= numbers[1]):
            raise ValueError(
                f"{'.'.join(keys)} must be a number, a list of numbers, "
                "or a range such as {min: 25, max: 60}"
            )
    if len(spread) > MOST_VARIED:
        raise ValueError(f"at most {MOST_VARIED} dimensions may vary")
    lists = {keys: value for keys, value in spread.items() if isinstance(value, list)}
    ranges = {keys: value for keys, value in spread.items() if isinstance(value, dict)}
    if samples is not None and not (ranges and isinstance(samples, int) and samples >= 0):
        raise ValueError("samples is a whole number, and needs a dimension given as a range")
    samples = 6 * len(ranges) if samples is None else samples
    count = math.prod(map(len, lists.values())) * (2 ** len(ranges) + samples)
    if count > MOST_JOINTS:
        raise ValueError(f"these values make {count} joints, and the limit is {MOST_JOINTS}")
    for sampled in _sample(list(ranges.values()), samples):
        for listed in itertools.product(*lists.values()):
            yield dict(zip([*ranges, *lists], [*sampled, *listed], strict=True))


def _sample(ranges: list[dict[str, float]], count: int) -> Iterator[tuple[float, ...]]:
    """The ranges' corners, then the start of a Sobol sequence, which a larger count extends."""
    yield from itertools.product(*((bounds["min"], bounds["max"]) for bounds in ranges))
    if count:
        from scipy.stats import qmc

        for shares in qmc.Sobol(len(ranges), scramble=False).fast_forward(1).random(count):
            # Drawn towards the bounds, as Chebyshev points are, where a polynomial needs them.
            yield tuple(
                float(f"{b['min'] + (b['max'] - b['min']) * math.sin(math.pi * s / 2) ** 2:.4g}")
                for b, s in zip(ranges, shares, strict=True)
            )


def _member(given: dict[str, Any], choice: dict[Keys, Any]) -> Joint:
    member = with_keys(given, {".".join(keys): value for keys, value in choice.items()})
    try:
        return _JOINT.validate_python(member)
    except ValidationError as error:
        fault = error.errors()[0]
        if not choice or fault["type"] != "value_error":
            raise
        values = ", ".join(f"{'.'.join(keys)} = {value:g}" for keys, value in choice.items())
        raise ValueError(f"with {values}: {fault['ctx']['error']}") from error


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
