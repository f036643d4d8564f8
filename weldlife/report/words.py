"""Study keys and their values in words, with units."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from weldlife.report.glossary import CHOICES, KEYS, SECTIONS

_UNIT = re.compile(r"(.*?)(?: \(([^()]*)\))?")
_KEY_IN_TEXT = re.compile(r"\b[a-z]{2,}(?:[._][a-z]{2,}|_[a-z]\b)+|\bt_joint|\ba_over_[a-z]\b")


class Words(NamedTuple):
    name: str
    unit: str = ""

    @classmethod
    def of(cls, text: str) -> "Words":
        """From "toe angle (degrees)"."""
        parts = _UNIT.fullmatch(text)
        return cls(parts[1], parts[2] or "") if parts else cls(text)


def known_words(holder: str, key: str) -> Words | None:
    """`holder` is the key above this one, or the section for an entry's own keys."""
    text = KEYS.get(f"{holder}.{key}") or KEYS.get(key)
    return Words.of(text) if text else None


def words_for(keys: Sequence[str], section: str = "", title: str | None = None) -> Words:
    """Of a key inside others, such as attachment.height. `title` is that of its field."""
    *above, key = keys
    holder = above[-1] if above else section
    own = Words.of(title) if title else known_words(holder, key) or Words(key.replace("_", " "))
    if not above or f"{holder}.{key}" in KEYS:  # whose words name the holder too
        return own
    return Words(f"{words_for(above, section).name}: {own.name}", own.unit)


def label(key: str, section: str = "") -> str:
    """For an axis or a column: "Toe angle (degrees)" of weld.angle."""
    name, unit = words_for(key.split("."), section)
    return capitalised(name) + (f" ({unit})" if unit else "")


def in_words(choice: str, key: str = "") -> str:
    """One of a key's fixed values, such as as_welded. Never pass a user's own name."""
    return CHOICES.get(f"{key}.{choice}") or CHOICES.get(choice) or choice.replace("_", " ")


def section_words(section: str) -> str:
    return SECTIONS.get(section) or capitalised(section.replace("_", " "))


def without_keys(sentence: str) -> str:
    """One of our own sentences, with words for the keys and values that it spells."""

    def words(found: re.Match[str]) -> str:
        if found[0] in CHOICES or not ("." in found[0] or found[0] in KEYS):
            return in_words(found[0])
        return words_for(found[0].split(".")).name.replace(":", "")

    return _KEY_IN_TEXT.sub(words, sentence)


def capitalised(text: str) -> str:
    """A Greek symbol keeps its case."""
    return text[0].upper() + text[1:] if text[:1].isascii() and text else text


def listed(items: Sequence[str]) -> str:
    """With commas, and "and" before the last."""
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
