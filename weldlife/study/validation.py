"""Validation errors in the words of the study file."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel, ValidationError

from weldlife.study.hints import suggest, suggest_key
from weldlife.study.study import Location


def explain(error: ValidationError, model: Any, given: Any) -> list[tuple[Location, str]]:
    """Each fault as the keys that lead to it in `given`, and its cause."""
    faults: dict[Location, list[Mapping[str, Any]]] = {}
    for fault in error.errors():
        location = _written_keys(fault["loc"], given, fault["type"] == "missing")
        faults.setdefault(location, []).append(fault)
    explained = []
    for location, own in faults.items():
        # A list objects again once its items are refused.
        if any(_lies_inside(other, location) for other in faults):
            own = [fault for fault in own if fault["type"] == "value_error"]
        # Every member of a union objects, and most only to the value's type.
        specific = [fault for fault in own if not fault["type"].endswith(("_type", "_parsing"))]
        if causes := dict.fromkeys(_cause(fault, model) for fault in specific or own):
            explained.append((location, "; or ".join(causes)))
    return explained


def first_fault(error: ValidationError, model: Any, given: Any, *above: str) -> str:
    """As a message. `above` are the keys that lead to `given`."""
    keys, cause = explain(error, model, given)[0]
    place = ".".join(map(str, (*above, *keys)))
    return f"{place}: {cause}" if place else cause


def _lies_inside(location: Location, outer: Location) -> bool:
    return len(location) > len(outer) and location[: len(outer)] == outer


def _written_keys(path: Location, given: Any, missing: bool) -> Location:
    """The path without the names that pydantic adds for members of a union."""
    keys: list[str | int] = []
    for index, key in enumerate(path):
        last = index == len(path) - 1
        is_tag = index == 0 and not last and isinstance(given, dict) and key in _tags(given)
        in_mapping = isinstance(given, dict) and key in given and not is_tag
        in_list = isinstance(given, list) and isinstance(key, int) and key < len(given)
        if in_mapping or in_list:
            given = given[key]
            keys.append(key)
        elif last and missing:
            keys.append(key)
    return tuple(keys)


def _tags(given: dict[str, Any]) -> list[Any]:
    return [given.get("type"), given.get("method")]


def _cause(fault: Mapping[str, Any], model: Any) -> str:
    kind, context, given = fault["type"], fault.get("ctx", {}), fault["input"]
    if kind == "extra_forbidden":
        *above, key = fault["loc"]
        hint = suggest_key(str(key), _keys_at(model, tuple(above)), _keys_anywhere(model))
        return f"unknown key. {hint}"
    if kind == "missing":
        return "this key is required"
    if kind == "value_error":
        return str(context["error"])
    if kind == "union_tag_invalid":
        known = context["expected_tags"].replace("'", "").split(", ")
        key = context["discriminator"].strip("'")
        return f"unknown {key} {context['tag']!r}. {suggest(context['tag'], known)}"
    if kind == "union_tag_not_found":
        return f"the key {context['discriminator']} is required"
    if kind in ("model_type", "model_attributes_type", "dict_type"):
        wanted = "should be keys with values"
    elif kind in ("tuple_type", "list_type"):
        wanted = "should be a list, in square brackets"
    elif kind in ("too_short", "too_long"):
        bound = "at least {min_length}" if kind == "too_short" else "at most {max_length}"
        return f"should have {bound.format(**context)} items"
    else:
        wanted = fault["msg"].removeprefix("Input ").split(", unable to parse")[0]
    return f"{wanted}, not {'empty' if given is None else repr(given)[:60]}"


def _keys_at(model: Any, path: Location) -> list[str]:
    """The keys that are allowed at a path, whose steps are keys or the tags of unions."""
    models = list(models_in(model))
    for key in path:
        tagged = [each for each in models if key in _literals(each)]
        fields = [each.model_fields[key] for each in models if key in each.model_fields]
        if tagged and (len(models) > 1 or not fields):
            models = tagged
        elif fields:
            models = [inner for field in fields for inner in models_in(field.annotation)]
    keys = (field.alias or key for each in models for key, field in each.model_fields.items())
    return list(dict.fromkeys(keys))


def _keys_anywhere(model: Any) -> Iterator[str]:
    for each in models_in(model):
        for key, field in each.model_fields.items():
            yield key
            yield from _keys_anywhere(field.annotation)


def _literals(model: type[BaseModel]) -> list[Any]:
    """The words that its keys are limited to, its tag among them."""
    annotations = [field.annotation for field in model.model_fields.values()]
    return [word for each in annotations if get_origin(each) is Literal for word in get_args(each)]


def models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    """The models that a type admits, through unions and containers."""
    if get_origin(annotation) is None and isinstance(annotation, type):
        if issubclass(annotation, BaseModel):
            yield annotation
    else:
        for argument in get_args(annotation):
            yield from models_in(argument)
