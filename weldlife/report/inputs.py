"""An entry's inputs in words: those that the study wrote, and the defaults of the rest."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from fem.joints.joint import Joint
from fem.material import Material
from weldlife.files.user_file import UserFile
from weldlife.report import defaults
from weldlife.report.listing import Input, InputGroup
from weldlife.report.numbers import number_text, with_unit
from weldlife.report.words import capitalised, in_words, label, words_for
from weldlife.study.study import Study
from weldlife.tables.storage import shipped_path

MOST_LISTED = 40
GIVEN_DIGITS = 8  # an input is shown as it was written
KINDS = ("type", "method")
TABLES_OF_A_JOINT = ("mk", "notch", "root")
# The sections whose entries a key may name.
SECTION_OF_KEY = {
    **{key: key for key in ("mk", "interaction", "eta", "toughness", "notch", "root")},
    **dict.fromkeys(("ramberg_osgood", "hardening", "reference", "base"), "ramberg_osgood"),
    "growth_law": "growth_laws",
}
# A model with only these keys is one value, such as a distribution, in the unit of its holder.
_OF_ONE_VALUE = {"type", "mean", "sd", "least", "most", "min", "max"}
_POINTS = ("toe", "loaded_faces")  # whose two items bound no range

Keys = tuple[str, ...]


def input_groups(study: Study, section: str, name: str, joint: Joint | None) -> list[InputGroup]:
    """The entry's own, then those of its joint and its material. `joint` is the one planned."""
    if section == "references":  # its own part shows all that it was given
        return []
    entry = study.entry(section, name)
    own = [_linked(row, entry, study) for row in inputs_of(entry, section)]
    if section == "sweeps":
        own = [row.model_copy(update={"value": _paths_in_words(row.value, study)}) for row in own]
    groups = [InputGroup(title="This entry", rows=tuple(own))]
    if joint_name := named_joint(study, entry):
        groups.append(_joint_group(study, joint_name))
    elif joint and any(getattr(entry, key, None) for key in TABLES_OF_A_JOINT):
        groups.append(_stored_joint_group(joint))
    # A fracture test that names no material takes its η table's.
    if hasattr(entry, "material") and (entry.material or section != "toughness"):
        groups.append(_material_group(study, entry.material))
    return groups


def named_joint(study: Study, entry: object) -> str | None:
    """The entry's own, or that of the entry whose table it takes."""
    if name := getattr(entry, "joint", None):
        return str(name)
    for section in TABLES_OF_A_JOINT:
        if source := study.entries(section).get(str(getattr(entry, section, None))):
            return named_joint(study, source)
    return None


def inputs_of(model: BaseModel, section: str) -> list[Input]:
    """`section` is the key that holds the model."""
    rows = []
    for row in _rows(model, section, ()):
        meaning = row.is_default and defaults.note_on(model, row.key, defaults.LEFT_OUT)
        rows.append(row.model_copy(update={"value": meaning}) if meaning else row)
    return rows


def _rows(model: BaseModel, section: str, above: Keys) -> Iterator[Input]:
    fields = type(model).model_fields
    for key in sorted(fields, key=lambda key: key not in KINDS):
        field, value, keys = fields[key], getattr(model, key), (*above, key)
        if not (field.description or key in KINDS or isinstance(value, UserFile)):
            continue  # it holds what was read from a file
        is_written = (key in model.model_fields_set or key in KINDS) and value is not None
        if not is_written and not defaults.is_remarked(model, key):
            continue
        name, unit = words_for(keys, section, field.title)
        row = {"key": ".".join(keys), "name": capitalised(name), "is_default": not is_written}
        row["source"] = "" if is_written else defaults.note_on(model, key, defaults.SOURCES)
        if not is_written and (meaning := _left_out(model, key, field)):
            yield Input(**row, value=meaning)
        elif (section, key) == ("joints", "step"):  # a CAD joint holds its whole file
            yield Input(**row, value=_digested(value))
        elif _has_own_keys(value):
            yield from _rows(value, section, keys)
        elif isinstance(value, tuple) and value and _has_own_keys(value[0]):
            for number, item in enumerate(value[:MOST_LISTED], 1):
                numbered = row | {"name": f"{row['name']} {number}"}
                yield Input(**numbered, value=_item_text(item, key))
            if len(value) > MOST_LISTED:
                yield Input(**row, value=f"and {len(value) - MOST_LISTED} more")
        elif value not in (None, (), {}):
            yield Input(**row, value=_text(value, key, unit, field.annotation))


def _left_out(model: BaseModel, key: str, field: FieldInfo) -> str:
    """A default that gives way to others is never shown as if it were the value that was used."""
    description = field.description or ""
    gives_way = "left out" in description and isinstance(field.default, str | float)
    return defaults.note_on(model, key, defaults.LEFT_OUT) or (description if gives_way else "")


def _digested(text: str) -> str:
    return f"SHA-256 {hashlib.sha256(text.encode('latin-1')).hexdigest()[:8]}…"


def _has_own_keys(value: Any) -> bool:
    if not isinstance(value, BaseModel) or isinstance(value, UserFile):
        return False
    return not set(type(value).model_fields) <= _OF_ONE_VALUE


def _item_text(item: BaseModel, holder: str) -> str:
    """One of a list, such as a crack, on one line."""
    rows = inputs_of(item, holder)
    return "; ".join(
        f"{row.name[0].lower()}{row.name[1:]} {row.value}" + " (default)" * row.is_default
        for row in rows
    )


def _text(value: Any, key: str, unit: str, annotation: Any = None) -> str:
    match value:
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return with_unit(number_text(value, GIVEN_DIGITS), unit)
        case str():
            return in_words(value, key) if value in _choices(annotation) else value
        case UserFile():
            return f"{value.name} (SHA-256 {value.sha256[:8]}…)"
        case BaseModel():
            return _one_value_text(value, unit)
        case Mapping():
            named = partial(label, section="joints") if key == "also_for" else str
            return "; ".join(f"{named(k)}: {_text(each, key, '')}" for k, each in value.items())
        case tuple() | list():
            return _list_text(list(value), key, unit, annotation)
    return "left out" if value is None else str(value)


def _one_value_text(model: BaseModel, unit: str) -> str:
    given = {key: value for key, value in model if value is not None}
    parts = [in_words(given.pop("type"))] if "type" in given else []
    if {"min", "max"} <= set(given):
        parts.append(_text((given.pop("min"), given.pop("max")), "", unit, tuple[float, float]))
    parts += [f"{words_for([key]).name} {_text(size, key, unit)}" for key, size in given.items()]
    return ", ".join(parts)


def _list_text(items: list[Any], key: str, unit: str, annotation: Any) -> str:
    texts = [
        f"({', '.join(_text(each, key, '') for each in item)})"
        if isinstance(item, tuple)
        else _text(item, key, "", annotation)
        for item in items[:MOST_LISTED]
    ]
    if key not in _POINTS and len(items) == 2 and _is_pair(annotation):
        return with_unit(" to ".join(texts), unit)
    more = f", and {len(items) - MOST_LISTED} more" if len(items) > MOST_LISTED else ""
    return with_unit(", ".join(texts), unit) + more


def _is_pair(annotation: Any) -> bool:
    """Two numbers that bound a range, and not a list that happens to hold two."""
    if get_origin(annotation) is tuple:
        return Ellipsis not in get_args(annotation)
    return any(_is_pair(inner) for inner in get_args(annotation))


def _choices(annotation: Any) -> set[Any]:
    """The fixed values that a key may take. Any other text is a user's own."""
    if get_origin(annotation) is Literal:
        return set(get_args(annotation))
    return {choice for inner in get_args(annotation) for choice in _choices(inner)}


def _linked(row: Input, entry: BaseModel, study: Study) -> Input:
    """A value that names another entry leads to it. One that names a stored table says which."""
    section, value = SECTION_OF_KEY.get(row.key), getattr(entry, row.key, None)
    if not (section and isinstance(value, str)):
        return row
    if value in study.entries(section):
        return row.model_copy(update={"link": f"{section}/{value}"})
    if shipped_path(value):
        return row.model_copy(update={"value": f"{value} (shipped with weldlife)"})
    if file := table_file(study, section, value):
        return row.model_copy(update={"value": _text(file, row.key, "")})
    return row


def table_file(study: Study, section: str, reference: object) -> UserFile | None:
    """The user's own file that a key's value names, if it names one."""
    if not isinstance(reference, str) or reference in study.entries(section):
        return None
    if not (study.folder / reference.replace("\\", "/")).is_file():
        return None
    return UserFile.model_validate(reference, context={"folder": study.folder})


def _paths_in_words(text: str, study: Study) -> str:
    """A value may name another entry's key, as a sweep's joints.NAME.weld.angle does."""
    for section in study.sections:
        for name in study.entries(section) if f"{section}." in text else ():
            path = re.compile(rf"\b{section}\.{re.escape(name)}\.([\w.\[\]]+)")
            for keys in sorted(path.findall(text), key=len, reverse=True):
                text = text.replace(f"{section}.{name}.{keys}", f"{label(keys, section)} of {name}")
    return text


def _joint_group(study: Study, name: str) -> InputGroup:
    family, rows = study.family(name), []
    for row in inputs_of(family.members[0], "joints"):
        if row.key in family.varied:
            sizes = [member.dimensions()[row.key] for member in family.members]
            unit = words_for(row.key.split("."), "joints").unit
            span = _text((min(sizes), max(sizes)), row.key, unit, tuple[float, float])
            row = row.model_copy(update={"value": span})
        rows.append(row)
    return InputGroup(title="Joint", name=name, rows=tuple(rows))


def _stored_joint_group(joint: Joint) -> InputGroup:
    """The study wrote none of it, so all of it is an assumption."""
    rows = (row.model_copy(update={"is_default": True}) for row in inputs_of(joint, "joints"))
    return InputGroup(title="Joint, as stored with the table", rows=tuple(rows))


def _material_group(study: Study, name: str | None) -> InputGroup:
    """As `Study.material` chooses."""
    materials = study.entries("materials")
    if name is None and len(materials) == 1:
        (name,) = materials
    material = materials[name] if name else Material()
    return InputGroup(title="Material", name=name or "", rows=tuple(inputs_of(material, "")))
