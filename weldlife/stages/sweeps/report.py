"""A sweep's part of the report: the span of its main result, its plots and its table."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from weldlife.files.results import Row, read_csv, read_json
from weldlife.report.blocks import EntryReport, Grid, Picture
from weldlife.report.words import in_words, listed
from weldlife.stages.sweeps import files
from weldlife.stages.sweeps.figures import Dimension, Plot
from weldlife.stages.sweeps.labels import Label, labels_of
from weldlife.stages.sweeps.records import Axis

MOST_ROWS = 500  # of the table on the page
WHOLE_JOINT = "the joint's other lengths"
VERDICTS = {"site": "Site", "stop_reason": "Ends by", "acceptable": "Acceptable"}


def report(folder: Path) -> EntryReport:
    sweep = _Sweep(folder)
    return EntryReport(
        sweep.headline(),
        [*sweep.pictures(), sweep.table()],
        sweep.summary["warnings"],
        answer=sweep.answer(),
    )


class _Sweep:
    def __init__(self, folder: Path) -> None:
        self.summary = read_json(files.SUMMARY.inside(folder))
        self._rows = read_csv(files.POINTS.inside(folder))
        self._done = [row for row in self._rows if row["status"] == "done"]
        self._axes = [Axis(**axis) for axis in self.summary["axes"]]
        self._varied = [key for axis in self._axes for key in axis.keys]
        self._plotted: list[str] = self.summary["plotted"]
        self._places = list(filter(self._tells_rows_apart, self.summary["places"]))
        self._labels = labels_of(
            [*self._varied, *self._places, *self._plotted], self.summary["inner_keys"]
        )

    def headline(self) -> str:
        count, done = self.summary["count"], self.summary["done"]
        points = f"{count} points" if done == count else f"{done} of {count} points"
        text = f"{points} of {self.summary['of']}"
        if not self._plotted:
            return text
        label = self._labels[self._plotted[0]]
        least, greatest = (_amount(row[self._plotted[0]], label) for row in self._extremes())
        if greatest.endswith(f" {label.unit}"):
            least = least.removesuffix(f" {label.unit}")
        return f"{text}; {label.in_a_sentence} from {least} to {greatest}"

    def answer(self) -> str:
        count, done = self.summary["count"], self.summary["done"]
        points = f"{count} points" if done == count else f"{done} of its {count} points"
        sentences = [f"The sweep of {self.summary['of']} has results at {points}."]
        for column in self._plotted[:1]:
            label = self._labels[column]
            for word, row in zip(("least", "greatest"), self._extremes(), strict=True):
                amount = _amount(row[column], label)
                sentences.append(
                    f"The {word} {label.in_a_sentence} is {amount}, at {self._at(row)}."
                )
        return " ".join(sentences)

    def pictures(self) -> Iterator[Picture]:
        dimensions = [
            *(
                Dimension(tuple(self._labels[key] for key in axis.keys), axis.values, axis.is_log)
                for axis in self._axes
            ),
            *(
                Dimension((self._labels[key],), [(value,) for value in self._distinct(key)])
                for key in self._places
            ),
        ]
        drawn = [index for index, each in enumerate(dimensions) if len(each.values) > 1]
        steps = [tuple(own[index] for index in drawn) for own in self._steps()]
        for column in self._plotted if drawn else ():
            cells = zip(steps, (_number(row.get(column)) for row in self._done), strict=True)
            values = {at: value for at, value in cells if value is not None}
            varying = [dimensions[index] for index in drawn]
            yield from Plot(column, self._labels[column], varying, values, self._note()).pictures()

    def table(self) -> Grid:
        header = {key: str(label) for key, label in self._labels.items()}
        header |= {key: words for key, words in VERDICTS.items() if key in self._rows[0]}
        if len(self._done) < len(self._rows):
            header["cause"] = "Why it has no result"
        rows = [[_cell(key, row[key]) for key in header] for row in self._rows[:MOST_ROWS]]
        which = "The points" if len(rows) == len(self._rows) else f"The first {MOST_ROWS} rows"
        return Grid(f"{which}; points.csv has every result", list(header.values()), rows)

    def _tells_rows_apart(self, place: str) -> bool:
        """Those of one point. A table's one load does not, nor does the crack that is swept."""
        pairs = {(row["point"], row[place]) for row in self._done if row[place] is not None}
        return len(pairs) > len({point for point, _ in pairs})

    def _distinct(self, place: str) -> list[float | str]:
        return sorted({row[place] for row in self._done if row[place] is not None})

    def _steps(self) -> Iterator[tuple[int, ...]]:
        """Of each row that has results, along the axes and then the places."""
        shape = [len(axis.values) for axis in self._axes]
        orders = {
            key: {value: step for step, value in enumerate(self._distinct(key))}
            for key in self._places
        }
        for row in self._done:
            along_axes = map(int, np.unravel_index(int(row["point"]) - 1, shape))
            yield (*along_axes, *(order.get(row[key], -1) for key, order in orders.items()))

    def _extremes(self) -> tuple[Row, Row]:
        """The rows with the least and the greatest of the main result."""
        column = self._plotted[0]
        rows = [row for row in self._done if _number(row[column]) is not None]
        ordered = sorted(rows, key=lambda row: _number(row[column]) or 0.0)
        return ordered[0], ordered[-1]

    def _at(self, row: Row) -> str:
        labels = {key: self._labels[key] for key in (*self._varied, *self._places)}
        return listed([label.stated(row[key]) for key, label in labels.items()])

    def _note(self) -> str:
        sentences, inner_keys = [], self.summary["inner_keys"]
        for leader, followers in self.summary["in_proportion"].items():
            words = dict.fromkeys(
                Label.of(key, inner_keys).in_a_sentence if key in inner_keys else WHOLE_JOINT
                for key in followers
            )
            to = self._labels[leader].in_a_sentence
            sentences.append(f"In proportion to {to}: {listed(list(words))}.")
        if len(self._done) < len(self._rows):
            sentences.append("A point that has no result leaves a gap.")
        return " ".join(sentences)


def _number(cell: float | str | None) -> float | None:
    """A verdict is plotted as 0 or 1."""
    return {"True": 1.0, "False": 0.0}.get(cell) if isinstance(cell, str) else cell


def _amount(value: float | str, label: Label) -> str:
    if isinstance(value, str):
        return value
    if math.isinf(value):
        return "endless"
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f} {label.unit}".strip() if abs(rounded) >= 1e4 else label.amount(rounded)


def _cell(column: str, value: float | str | None) -> float | str | None:
    if column in VERDICTS and isinstance(value, str):
        return {"True": "yes", "False": "no"}.get(value, in_words(value))
    return "endless" if value == math.inf else value
