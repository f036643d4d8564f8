"""The choices that a life rests on, each beside a more cautious one."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from weldlife.report.blocks import Grid
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.rows import Row, Rows, finite

NOTABLY_SHORTER = 0.9
"""An unstated choice is warned of if the cautious one leaves less of the life than this."""


@dataclass(frozen=True)
class Assumption:
    key: str
    """The study key that makes the choice."""
    assumed: str
    """A clause, such as "there is no residual stress"."""
    alternative: str
    """What follows "With", such as "release: false"."""
    cycles: float | None = None
    """The life under the alternative. None if that was not found, as when it needs a solve."""
    advice: str = ""
    """How to state the choice, if the study has left it open and is to be warned of that."""


def assumption_rows(assumptions: Iterable[Assumption]) -> Rows:
    return [_row(assumption) for assumption in assumptions]


def of_unstated(assumptions: Iterable[Assumption], cycles: float) -> Iterator[str]:
    """A warning for each open choice that makes the life of `cycles` notably longer, or may."""
    for each in assumptions:
        if not each.advice:
            continue
        if each.cycles is None:
            stake = "may be far shorter"
        elif each.cycles < NOTABLY_SHORTER * cycles:
            own = cycles_text(cycles) if finite(cycles) else "endless"
            stake = f"is {cycles_text(each.cycles)}, and not {own}"
        else:
            continue
        yield (
            f"{each.key} is not stated, so {each.assumed}. With {each.alternative}, the life "
            f"{stake}. {each.advice}"
        )


def assumptions_grid(summary: Row) -> Grid:
    rows = [
        (
            row["key"],
            row["assumed"],
            row["alternative"],
            cycles_text(row["cycles"]) if "cycles" in row else "not computed",
        )
        for row in summary["assumptions"]
    ]
    header = ("Key", "Assumed", "Cautious alternative", "Life with it")
    return Grid("Assumptions, each changed on its own", header, rows)


def _row(assumption: Assumption) -> Row:
    """As elsewhere, null cycles never end. So an alternative that is only named has no such key."""
    row: Row = {key: getattr(assumption, key) for key in ("key", "assumed", "alternative")}
    return row if assumption.cycles is None else row | {"cycles": finite(assumption.cycles)}
