"""The study file's JSON schema and key reference, from the models that validate it."""

import json
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from pydantic import ConfigDict, Field, create_model

from fem.joints.registry import JOINT_TYPES
from weldlife.study.joint_files import FILE_KEYS
from weldlife.study.reading import TEXT_KEYS
from weldlife.study.study import StudySection
from weldlife.study.validation import models_in

Schema = dict[str, Any]
NUMBER = {"type": "number"}
SPREADS = [
    {"type": "array", "items": NUMBER},
    {"type": "object", "properties": {"min": NUMBER, "max": NUMBER}, "required": ["min", "max"]},
]
SAMPLES = {
    "type": "integer",
    "description": "Joints sampled inside the ranges, beside their corners; 6 a range if left out",
}


def study_schema(sections: Sequence[StudySection], spreads: bool = True) -> Schema:
    """With `spreads`, a joint's numbers may also be lists or ranges."""
    keys: dict[str, Any] = {
        key: (str | None, Field(None, description=meaning)) for key, meaning in TEXT_KEYS.items()
    }
    keys |= {
        section.name: (
            dict[str, section.entry] | None,  # type: ignore[name-defined]
            Field(None, description=section.description),
        )
        for section in sections
    }
    version: Any = (Literal[1], Field(1, description="The version of the study format"))
    study = create_model("Study", __config__=ConfigDict(extra="forbid"), format=version, **keys)
    schema: Schema = study.model_json_schema()
    definitions = schema["$defs"]
    for kind, joint in JOINT_TYPES.items():
        definition = definitions[joint.__name__]
        for stored, written in FILE_KEYS.get(kind, {}).items():
            definition["properties"].pop(stored, None)
            definition["properties"] |= written
            definition["required"] = [key for key in definition["required"] if key != stored]
        if spreads:
            definition["properties"]["samples"] = SAMPLES
            _allow_spreads(joint, definitions)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _allow_spreads(model: Any, definitions: Schema) -> None:
    for key, definition in definitions[model.__name__]["properties"].items():
        choices = definition.get("anyOf", [definition])
        if choices[0].get("type") == "number" and SPREADS[0] not in choices:
            notes = {k: definition[k] for k in ("description", "default") if k in definition}
            definitions[model.__name__]["properties"][key] = notes | {"anyOf": choices + SPREADS}
        elif key in model.model_fields:
            for inner in models_in(model.model_fields[key].annotation):
                _allow_spreads(inner, definitions)


def key_reference(sections: Sequence[StudySection]) -> str:
    schema = study_schema(sections, spreads=False)
    lines = [
        "# Study keys",
        "",
        "Written by `weldlife schema --markdown`. [The study file](study-file.md) has the rules.",
    ]
    for key, meaning in TEXT_KEYS.items():
        lines += ["", f"## `{key}`", "", f"{meaning}."]
    listed: set[str] = set()
    for section in sections:
        lines += ["", f"## `{section.name}`", "", f"{section.description}."]
        waiting = list(_references(schema["properties"][section.name]))
        for name in waiting:  # which grows, as each table refers to further ones
            if name not in listed:
                listed.add(name)
                lines += _table(name, schema["$defs"][name])
                waiting += _references(schema["$defs"][name])
    return "\n".join(lines)


def _references(schema: Any) -> Iterator[str]:
    if isinstance(schema, dict) and "$ref" in schema:
        yield schema["$ref"].rpartition("/")[2]
    elif isinstance(schema, dict | list):
        for inner in schema.values() if isinstance(schema, dict) else schema:
            yield from _references(inner)


def _table(name: str, definition: Schema) -> list[str]:
    forms = [definition, *definition.get("anyOf", ())]
    keys = next((form for form in forms if "properties" in form), None)
    description = (keys or definition).get("description", "")
    summary = description.partition("\n\n")[0].replace("\n", " ")
    lines = ["", f"### {name}", *(["", summary] if summary else [])]
    if keys:
        lines += ["", "| Key | Value | Default | Meaning |", "| --- | --- | --- | --- |"]
        for key, value in keys["properties"].items():
            default = "required" if key in keys.get("required", ()) else _default(value)
            meaning = value.get("description", "").replace("|", "\\|")
            lines.append(f"| `{key}` | {_kind(value)} | {default} | {meaning} |")
    return lines


def _default(value: Schema) -> str:
    default = value.get("default")
    if default in (None, [], {}) or "const" in value or isinstance(default, dict):
        return ""
    return f"{default:g}" if isinstance(default, float) else json.dumps(default).replace('"', "")


def _kind(value: Schema) -> str:
    if "$ref" in value:
        (name,) = _references(value)
        return f"[{name}](#{name.lower()})"
    if choices := value.get("anyOf", value.get("oneOf")):
        return " or ".join(_kind(choice) for choice in choices if choice.get("type") != "null")
    if "const" in value or "enum" in value:
        return ", ".join(f"`{word}`" for word in value.get("enum", [value.get("const")]))
    if value.get("type") == "array":
        return f"list of {_kind(value['items'])}" if "items" in value else "list"
    words = {"string": "text", "boolean": "true or false", "object": "mapping"}
    return str(words.get(value.get("type", ""), value.get("type", "any")))
