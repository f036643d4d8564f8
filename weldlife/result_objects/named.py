"""Things under names that a user types."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import TypeVar

from weldlife.files.spelling import meant_by

MOST_LISTED = 12

ItemT = TypeVar("ItemT")


class UnknownName(KeyError):
    def __str__(self) -> str:
        return str(self.args[0])  # a KeyError would put it in quotes


class Named(Mapping[str, ItemT]):
    """A mapping whose names complete with the tab key, and whose errors say what there is."""

    def __init__(self, owner: str, kind: str, items: Mapping[str, ItemT]) -> None:
        self._owner, self._kind, self._items = owner, kind, dict(items)

    def __getitem__(self, name: str) -> ItemT:
        if name not in self._items:
            raise UnknownName(self._lacking(name))
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return f"<{self._owner}: {listed(self) or 'empty'}>"

    def _lacking(self, name: object) -> str:
        return f"There is no {self._kind} {name!r} in {self._owner}. {hint(name, self)}"

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)


def hint(name: object, known: Iterable[str]) -> str:
    """What may have been meant, and else all that there is."""
    typed, known = str(name), list(known)
    near = [meant_by(typed, known), *get_close_matches(typed, known, 1, cutoff=0.8)]
    if meant := next(filter(None, near), None):
        return f"Did you mean {meant!r}?"
    return f"It has {', '.join(known)}" if known else "It has none"


def listed(names: Iterable[str]) -> str:
    names = list(names)
    more = f" and {len(names) - MOST_LISTED} more" if len(names) > MOST_LISTED else ""
    return ", ".join(names[:MOST_LISTED]) + more
