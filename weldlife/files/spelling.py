"""Telling a slip of the keyboard from another word, for hints that are right if pasted."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

_LEAST_LIKENESS = 0.75


def words_of(name: str) -> list[str]:
    return re.split(r"[\s_-]+", name.strip().casefold())


def is_misspelling(typed: str, right: str) -> bool:
    """Whether two names have the same words, but for letter case, spaces and slips.

    A word more, or another word, changes the meaning: half_length is no slip for length, nor
    stress_amplitude for stress_range.
    """
    typed_words, right_words = words_of(typed), words_of(right)
    if "".join(typed_words) == "".join(right_words):
        return True
    return len(typed_words) == len(right_words) and all(map(_is_slip, typed_words, right_words))


def meant_by(typed: str, names: Iterable[str]) -> str | None:
    """The nearest of the names that `typed` may be a misspelling of."""
    possible = [name for name in names if is_misspelling(typed, name)]
    return max(possible, key=lambda name: _likeness(typed.casefold(), name), default=None)


def _is_slip(typed: str, right: str) -> bool:
    """Another digit or first letter makes another word: S235 and S355, weight and height."""
    if re.findall(r"\d", typed) != re.findall(r"\d", right) or typed[:1] != right[:1]:
        return False
    return abs(len(typed) - len(right)) <= 1 and _likeness(typed, right) >= _LEAST_LIKENESS


def _likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, one, other).ratio()
