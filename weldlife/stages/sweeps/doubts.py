"""A sweep's warnings. What many points say is said once."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from weldlife.stages.sweeps.entry import Setting
from weldlife.study.hints import suggest

MOST_NAMED = 6  # points, for one cause
_NUMBER = re.compile(r"(?<![\w.])(-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?)")


def shown(value: Setting) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def point_name(settings: Mapping[str, Setting], varied: Sequence[str]) -> str:
    """By the last word of each varied key, or by the whole keys if two end alike."""
    words = [path.rpartition(".")[2] for path in varied]
    names = words if len(set(words)) == len(words) else varied
    pairs = zip(names, varied, strict=True)
    return ", ".join(f"{name} {shown(settings[path])}" for name, path in pairs)


def of_lost(causes: Mapping[str, str], count: int, fate: str) -> Iterator[str]:
    """One warning. `causes` are by the points' names, and `count` is of all the points."""
    if not causes:
        return
    clauses = []
    for text, names in _folded(causes.items()):
        clauses.append(f"At {_listed(names, MOST_NAMED)}: {text.rstrip('.')}.")
    lead = f"{len(causes)} of {count} points {fate}; points.csv has the cause of each."
    yield " ".join([lead, *clauses])


def of_points(warnings: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """`warnings` are by the names of all the points that have results."""
    said = ((name, text) for name, texts in warnings.items() for text in texts)
    for text, names in _folded(said):
        if len(names) == len(warnings):
            yield f"At every point: {text}"
        else:
            yield f"At {len(names)} of {len(warnings)} points, {_listed(names, 2)}: {text}"


def of_no_effect(keys: Sequence[str], columns: Sequence[str]) -> str:
    return (
        f"No value of {' and '.join(keys)} changes {' or '.join(columns)}. Check that the entry's "
        "method and tables take it into account before you conclude that it does not matter."
    )


def of_unknown_column(column: str, known: Iterable[str]) -> str:
    return (
        f"plot names {column!r}, which is no result that can be plotted. {suggest(column, known)}"
    )


def _listed(names: Sequence[str], most: int) -> str:
    listed = [f"({name})" for name in names[:most]]
    if len(names) > most:
        listed.append(f"{len(names) - most} more")
    return " and ".join(filter(None, [", ".join(listed[:-1]), listed[-1]]))


def _folded(said: Iterable[tuple[str, str]]) -> Iterator[tuple[str, list[str]]]:
    """Texts that differ only in their numbers as one, with the names of the points that say it."""
    alike: dict[tuple[str, ...], list[tuple[str, list[str]]]] = {}
    for name, text in said:
        pieces = _NUMBER.split(text)
        alike.setdefault(tuple(pieces[::2]), []).append((name, pieces[1::2]))
    for words, members in alike.items():
        spans = map(_span, zip(*(numbers for _, numbers in members), strict=True))
        text = "".join(word + span for word, span in zip(words, [*spans, ""], strict=True))
        yield text, list(dict.fromkeys(name for name, _ in members))


def _span(numbers: Sequence[str]) -> str:
    """The least and the greatest, so that no point's is worse than the warning says."""
    ordered = sorted(numbers, key=lambda number: float(number.replace(",", "")))
    return ordered[0] if ordered[0] == ordered[-1] else f"[{ordered[0]} to {ordered[-1]}]"
