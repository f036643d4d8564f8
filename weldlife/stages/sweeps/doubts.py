"""A sweep's warnings. What many points say is said once."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from weldlife.stages.sweeps.entry import Setting
from weldlife.study.hints import suggest

MOST_NAMED = 6  # points for one cause, or values of one key
_NUMBER = re.compile(r"(?<![\w.])(-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?)")


def shown(value: Setting) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


class PointNames:
    """Says which of a sweep's points something holds at. Points are known by their indices."""

    def __init__(self, points: Sequence[Mapping[str, Setting]], varied: Sequence[str]) -> None:
        """A key goes by its last word, unless two end alike."""
        words = [path.rpartition(".")[2] for path in varied]
        names = dict(zip(words if len(set(words)) == len(words) else varied, varied, strict=True))
        self._points = [{name: point[path] for name, path in names.items()} for point in points]

    def __len__(self) -> int:
        return len(self._points)

    def of(self, chosen: Sequence[int], among: Iterable[int], most: int) -> str:
        """By the values that set them apart from the others, or else as a list of up to `most`."""
        own, every = self._values(chosen), self._values(among := list(among))
        apart = {name: values for name, values in own.items() if values != every[name]}
        alike = [i for i in among if all(self._points[i][name] in apart[name] for name in apart)]
        if apart and alike == list(chosen) and max(map(len, apart.values())) <= MOST_NAMED:
            ranges = (f"{name} {' or '.join(map(shown, apart[name]))}" for name in apart)
            return " and ".join(ranges)
        listed = [f"({self.of_one(index)})" for index in chosen[:most]]
        return ", ".join(listed) + (f" and {len(chosen) - most} more" if chosen[most:] else "")

    def of_one(self, index: int) -> str:
        return ", ".join(f"{name} {shown(value)}" for name, value in self._points[index].items())

    def _values(self, indices: Sequence[int]) -> dict[str, dict[Setting, None]]:
        """Of each key, as an ordered set."""
        return {
            name: dict.fromkeys(self._points[index][name] for index in indices)
            for name in self._points[0]
        }


def of_lost(causes: Mapping[int, str], names: PointNames, fate: str) -> Iterator[str]:
    """One warning, if any point has a cause."""
    if not causes:
        return
    clauses = [
        f"At {names.of(points, range(len(names)), MOST_NAMED)}: {text.rstrip('.')}."
        for text, points in _folded(causes.items())
    ]
    yield " ".join([f"{len(causes)} of {len(names)} points {fate}.", *clauses])


def of_points(warnings: Mapping[int, Sequence[str]], names: PointNames) -> Iterator[str]:
    """`warnings` has all the points that have results.

    What holds at all of them needs no place, and so reads as the swept entry's own warning does.
    """
    said = ((point, text) for point, texts in warnings.items() for text in texts)
    for text, points in _folded(said):
        if len(points) == len(warnings):
            yield text
        else:
            where = names.of(points, warnings, most=2)
            yield f"At {len(points)} of {len(warnings)} points, with {where}: {text}"


def of_no_effect(keys: Sequence[str], columns: Sequence[str]) -> str:
    return (
        f"No value of {' and '.join(keys)} changes {' or '.join(columns)}. Check that the entry's "
        "method and tables take it into account before you conclude that it does not matter."
    )


def of_unknown_column(column: str, known: Iterable[str]) -> str:
    return (
        f"plot names {column!r}, which is no result that can be plotted. {suggest(column, known)}"
    )


def _folded(said: Iterable[tuple[int, str]]) -> Iterator[tuple[str, list[int]]]:
    """Texts that differ only in their numbers as one, with the points that say it."""
    alike: dict[tuple[str, ...], list[tuple[int, list[str]]]] = {}
    for point, text in said:
        pieces = _NUMBER.split(text)
        alike.setdefault(tuple(pieces[::2]), []).append((point, pieces[1::2]))
    for words, members in alike.items():
        spans = map(_span, zip(*(numbers for _, numbers in members), strict=True))
        text = "".join(word + span for word, span in zip(words, [*spans, ""], strict=True))
        yield text, list(dict.fromkeys(point for point, _ in members))


def _span(numbers: Sequence[str]) -> str:
    """The least and the greatest, so that no point's is worse than the warning says."""
    ordered = sorted(numbers, key=lambda number: float(number.replace(",", "")))
    return ordered[0] if ordered[0] == ordered[-1] else f"[{ordered[0]} to {ordered[-1]}]"
