"""What to say of a word that the study does not know."""

from collections.abc import Iterable, Iterator

from weldlife.files.spelling import meant_by, words_of

# The first of each pair measures half of what the second does.
_HALVES = (
    ("amplitude", "range"),
    ("amp", "range"),
    ("radius", "diameter"),
    ("half_length", "length"),
    ("half_width", "width"),
    ("over_2c", "over_c"),
)


def suggest(word: str, known: Iterable[str]) -> str:
    """The known word that this one misspells, as a question, or else the list of them."""
    known = list(known)
    meant = meant_by(word, known)
    return f"Did you mean {meant!r}?" if meant else _listed(known)


def suggest_key(key: str, known: list[str], elsewhere: Iterable[str]) -> str:
    """As `suggest`, and how to convert a key that is half or twice a known one.

    A key that belongs `elsewhere` is no slip: a load's stress_range is not stress_ranges.
    """
    if (meant := meant_by(key, [*known, *elsewhere])) in known:
        return f"Did you mean {meant!r}?"
    for related, change in _halves_and_doubles(key):
        if related in known:
            return f"To give it as {related!r}, {change} the value"
    return _listed(known)


def _halves_and_doubles(key: str) -> Iterator[tuple[str, str]]:
    """The keys that would measure twice or half as much, and what to do to the value."""
    key = "_".join(words_of(key))
    for half, whole in _HALVES:
        if key.endswith(half):
            yield key.removesuffix(half) + whole, "double"
        if key.endswith(whole):
            yield key.removesuffix(whole) + half, "halve"


def _listed(known: list[str]) -> str:
    return f"Known: {', '.join(known)}" if known else "There are none"
