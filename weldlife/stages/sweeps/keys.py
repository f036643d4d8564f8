"""A key of any entry, named by its path, and an entry's values with another at that key."""

import copy
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from pydantic import BaseModel

from weldlife.study.hints import suggest, suggest_key
from weldlife.study.study import Location, Study
from weldlife.study.validation import models_in

_ITEM = re.compile(r"\[(\d+)\]")


class EntryName(NamedTuple):
    section: str
    name: str

    def __str__(self) -> str:
        return f"{self.section}.{self.name}"

    @property
    def folder(self) -> str:
        """Of its results."""
        return f"{self.section}/{self.name}"


def entry_named(study: Study, path: str, sections: Iterable[str]) -> tuple[EntryName, str]:
    """The entry that a path starts with, and the rest of the path. A name may hold dots."""
    section, _, rest = path.partition(".")
    if section not in (sections := list(sections)):
        raise ValueError(f"it cannot start with {section!r}. {suggest(section, sections)}")
    names = [name for name in study.entries(section) if f"{rest}.".startswith(f"{name}.")]
    name = max(names, key=len, default=rest.partition(".")[0])
    study.entry(section, name)  # refuses one that the study lacks
    return EntryName(section, name), rest.removeprefix(name).removeprefix(".")


@dataclass(frozen=True)
class Key:
    entry: EntryName
    steps: Location
    """Inside the entry. Items of lists count from 0 here, and from 1 in a path."""
    held: tuple[Any, ...]
    """What the study comes to at each step, defaults included."""

    @classmethod
    def named(cls, study: Study, path: str, sections: Iterable[str]) -> Self:
        entry, rest = entry_named(study, path, sections)
        if not rest:
            raise ValueError(f"it names all of {entry}; add the key to vary")
        given = study.given[entry.section][entry.name]
        value = study.entry(*entry)
        if entry.section == "joints":
            value = value.members[0]
        models: list[type[BaseModel]] = []
        steps: list[str | int] = []
        held = []
        above = str(entry)
        words = _ITEM.sub(r".\1", rest).split(".")
        while words:
            if isinstance(value, tuple):
                # A list of one may be written as its item alone, and then needs no number.
                is_lone = len(value) == 1 and not isinstance(given, list)
                word = "1" if is_lone and not words[0].isdecimal() else words.pop(0)
                index = _item(word, len(value), above)
                given = given[index] if isinstance(given, list) else given
                value, models, above = value[index], [], f"{above}[{word}]"
                steps.append(index)
            else:
                word = words.pop(0)
                value, models = _inside(value, models, given, word, above)
                given, above = (
                    given.get(word) if isinstance(given, dict) else None,
                    f"{above}.{word}",
                )
                steps.append(word)
            held.append(value)
        return cls(entry, tuple(steps), tuple(held))

    @property
    def value(self) -> Any:
        """As the study has it. None if it is left out, and has no default."""
        return self.held[-1]

    @property
    def inner(self) -> str:
        """Its keys inside the entry, without the numbers of items."""
        return ".".join(step for step in self.steps if isinstance(step, str))

    def overlaps(self, other: "Key") -> bool:
        """Whether it is the same key, or one lies inside the other."""
        shared = min(len(self.steps), len(other.steps))
        return self.entry == other.entry and self.steps[:shared] == other.steps[:shared]

    def set_in(self, given: dict[str, Any], value: Any) -> dict[str, Any]:
        """A copy of the entry's values, with this one changed."""
        changed = copy.copy(given)
        holder: Any = changed
        for step, held in zip(self.steps[:-1], self.held, strict=False):
            inner = holder.get(step) if isinstance(holder, dict) else holder[step]
            holder[step] = _opened(inner, held)
            holder = holder[step]
        holder[self.steps[-1]] = value
        return changed


def _item(word: str, count: int, above: str) -> int:
    if not word.isdecimal():
        raise ValueError(f"{above} is a list, so say which item: {above}[1].{word}")
    if not 1 <= int(word) <= count:
        raise ValueError(f"{above} has no item {word}: it has {count}, and they count from 1")
    return int(word) - 1


def _inside(
    value: Any, models: list[type[BaseModel]], given: Any, word: str, above: str
) -> tuple[Any, list[type[BaseModel]]]:
    """The value under a key, and the models that it may be. `models` are those of `value`."""
    if isinstance(value, BaseModel):
        models = [type(value)]
    elif value is not None:
        models = []
    fields = [model.model_fields[word] for model in models if word in model.model_fields]
    if fields:
        inner_models = [inner for field in fields for inner in models_in(field.annotation)]
        return getattr(value, word, None), inner_models
    if isinstance(given, dict) and word in given:  # a key for reading a file, as a scan has
        return given[word], []
    known = list(dict.fromkeys(key for model in models for key in model.model_fields))
    if not known:
        raise ValueError(f"{above} is one value, with no {word!r} inside it")
    raise ValueError(f"{above} has no key {word!r}. {suggest_key(word, known, ())}")


def _opened(given: Any, held: Any) -> Any:
    """A copy of what the study gives at a key, as a list or a mapping that can take a change."""
    if isinstance(given, list if isinstance(held, tuple) else dict):
        return copy.copy(given)
    if given is not None and isinstance(held, tuple) and len(held) == 1:
        return [given]
    return _written_out(held)


def _written_out(held: Any) -> Any:
    """A default, or what a short form stands for, as a study would write it."""
    if isinstance(held, BaseModel):
        tags = {"type": held.type} if hasattr(held, "type") else {}
        return tags | held.model_dump(mode="json", exclude_unset=True)
    if isinstance(held, tuple):
        return [_written_out(item) for item in held]
    return {} if held is None else held
