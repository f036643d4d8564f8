"""Saying once a warning that several entries give."""

import re
from collections.abc import Iterable

MOST_NAMED = 8
# A warning starts with its place, if it has one: "life.toe: " or "joints.tee.thickness: ".
_PLACED = re.compile(r"([a-z_]+\.\S.*?): (.*)", re.DOTALL)
# So an entry passes on a warning of a table that it uses.
_PASSED_ON = re.compile(r"\A\w+ table: ")


def folded(warnings: Iterable[str]) -> list[str]:
    """Each distinct text once, after all the places that gave it, in the order of first mention."""
    split = [_place_and_text(warning) for warning in warnings]
    texts = {text for _, text in split}
    places: dict[str, dict[str, None]] = {}
    for place, text in split:
        if (original := _PASSED_ON.sub("", text)) in texts:
            text = original
        places.setdefault(text, {}).update({place: None} if place else {})
    return [f"{_named(list(at))}: {text}" if at else text for text, at in places.items()]


def _place_and_text(warning: str) -> tuple[str, str]:
    placed = _PLACED.fullmatch(warning)
    return (placed[1], placed[2]) if placed else ("", warning)


def _named(places: list[str]) -> str:
    if len(places) <= MOST_NAMED + 1:
        return ", ".join(places)
    return f"{', '.join(places[:MOST_NAMED])} and {len(places) - MOST_NAMED} more"
