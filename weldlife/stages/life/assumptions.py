"""The choices that a life rests on, each beside a more cautious one."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.rows import Row, Rows, finite

NOTABLY_SHORTER = 0.9
"""An unstated choice is warned of if the cautious one leaves less of the life than this."""


class Price(NamedTuple):
    """The life under an alternative."""

    cycles: float
    stop_reason: str


@dataclass(frozen=True)
class Assumption:
    key: str
    """The study key that makes the choice."""
    assumed: str
    """A clause, such as "there is no residual stress"."""
    alternative: str
    """What follows "With", such as "release: false"."""
    find_price: Callable[[], Price | None] | None = None
    """Called only if the price is needed, as each is one more life."""
    advice: str = ""
    """How to state the choice, if the study has left it open and is to be warned of that."""
    is_of_arrest: bool = False
    """Whether the study has stated it, so that it is warned of only where it ends all growth."""

    @cached_property
    def price(self) -> Price | None:
        """None if it was not found, as when it needs a solve."""
        return self.find_price() if self.find_price else None

    def warning(self, cycles: float) -> str | None:
        """If it is an open choice that makes the life of `cycles` notably longer, or may."""
        is_endless = finite(cycles) is None
        if not self.advice or (self.is_of_arrest and not is_endless):
            return None
        if self.price is None:
            stake = "may be far shorter"
        elif self.price.cycles < NOTABLY_SHORTER * cycles:
            own = "endless" if is_endless else cycles_text(cycles)
            stake = f"is {life_text(*self.price)}, and not {own}"
        else:
            return None
        doubt = "arrests the crack, as" if self.is_of_arrest else "is not stated, so"
        return (
            f"{self.key} {doubt} {self.assumed}. With {self.alternative}, the life {stake}. "
            f"{self.advice}"
        )


def assumption_rows(assumptions: Iterable[Assumption]) -> Rows:
    return [_row(assumption) for assumption in assumptions]


def of_unstated(assumptions: Iterable[Assumption], cycles: float) -> Iterator[str]:
    return filter(None, (each.warning(cycles) for each in assumptions))


def _row(assumption: Assumption) -> Row:
    """As elsewhere, null cycles never end. So an alternative that is only named has no such key."""
    row: Row = {key: getattr(assumption, key) for key in ("key", "assumed", "alternative")}
    if (price := assumption.price) is None:
        return row
    return row | {"cycles": finite(price.cycles), "stop_reason": price.stop_reason}


def life_text(cycles: float | None, stop_reason: str) -> str:
    """A life of no cycles would be a riddle without its cause."""
    return cycles_text(cycles) + (f" (it fails at once by {stop_reason})" if cycles == 0 else "")
