"""Writing to the terminal, or to whatever stands in its place."""

import os
import sys
import textwrap
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

from weldlife.engine.errors import ERROR_MARK
from weldlife.report.folding import folded

WARNING_MARK = "warning: "
YELLOW, RED = 33, 31
# For a terminal that lacks our symbols. Greek letters are spelt from their names.
SPELT = {"√": " sqrt ", "×": "x", "²": "^2", "³": "^3", "–": "-", "−": "-", "°": " deg"}
SPELT |= {"≤": "<=", "≥": ">=", "±": "+-", "·": "*", "…": "..."}


def say(text: str, stream: TextIO, mark: str = "", colour: int | None = None) -> None:
    """One message. A terminal gets it broken between words, and a log gets it on one line."""
    text = legible(mark + text, stream)
    if is_terminal(stream):
        text = _wrapped(text, _width(stream))
        if colour and not os.environ.get("NO_COLOR"):
            text = text.replace(mark.strip(), f"\033[1;{colour}m{mark.strip()}\033[0m", 1)
    write(text + "\n", stream)


def warn(warnings: Iterable[str]) -> None:
    for warning in folded(warnings):
        say(warning, sys.stderr, WARNING_MARK, YELLOW)


def complain(error: str) -> None:
    say(error, sys.stderr, ERROR_MARK, RED)


def write(text: str, stream: TextIO) -> None:
    """If the reader has left, as `head` does, the run and its other stream still go on."""
    try:
        stream.write(text)
        stream.flush()
    except BrokenPipeError:
        with open(os.devnull, "w") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), stream.fileno())


def is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") not in ("dumb", "unknown")


def legible(text: str, stream: TextIO) -> str:
    """In characters that the stream can carry."""
    encoding = stream.encoding or "utf-8"
    return "".join(each if each.encode(encoding, "ignore") else _spelt(each) for each in text)


def _spelt(character: str) -> str:
    *words, letter = unicodedata.name(character, "unnamed").split()
    if words == ["GREEK", "SMALL", "LETTER"]:
        return letter.lower()
    if words == ["GREEK", "CAPITAL", "LETTER"]:
        return letter.title()
    return SPELT.get(character) or character.encode("ascii", "backslashreplace").decode()


def _width(stream: TextIO) -> int:
    with suppress(OSError):
        return os.get_terminal_size(stream.fileno()).columns or 80
    return 80


def _wrapped(text: str, width: int) -> str:
    """A path is never broken, so that it can be copied."""
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)  # two cells each
    wrapper = textwrap.TextWrapper(
        width - min(wide, width // 2),
        subsequent_indent="    ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join(map(wrapper.fill, text.splitlines()))
