"""An entry of `sweeps`."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator

from fitting.values import Value
from weldlife.study.hints import suggest

MOST_POINTS = 2000
RANGE_DIGITS = 6

Setting = bool | int | float | str
"""A value that a point gives to a key."""


class Steps(Value):
    """Values from min to max, both included."""

    min: float = Field(title="Least value", description="The first value")
    max: float = Field(title="Greatest value", description="The last value")
    count: int = Field(5, ge=2, le=MOST_POINTS, title="Values", description="How many values")
    spacing: Literal["linear", "log"] = Field(
        "linear", title="Spacing", description="Equal differences, or equal ratios"
    )

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.max <= self.min:
            raise ValueError("max must be above min")
        if self.spacing == "log" and self.min <= 0:
            raise ValueError("spacing: log needs a min above zero")
        return self

    def values(self) -> tuple[float, ...]:
        spread = np.geomspace if self.spacing == "log" else np.linspace
        inner = spread(self.min, self.max, self.count)[1:-1]
        if self.spacing == "linear":
            inner[np.abs(inner) < 1e-12 * (self.max - self.min)] = 0.0
        return (self.min, *(float(f"{value:.{RANGE_DIGITS}g}") for value in inner), self.max)


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _plain_settings(given: Any) -> Any:
    for value in (settings := _as_list(given)):
        if not isinstance(value, Setting) or (
            isinstance(value, float) and not math.isfinite(value)
        ):
            raise ValueError(
                f"each value must be a number or a word, and one is {value!r}. To vary what lies "
                "inside a key, name that: weld.leg, or cracks[1].depth"
            )
    return settings


def _as_groups(given: Any) -> Any:
    """One group may be written without the outer brackets."""
    is_one = isinstance(given, list | tuple) and given and isinstance(given[0], str)
    return [given] if is_one else given


def _names_an_entry(of: str) -> str:
    if "." not in of:
        raise ValueError(f"give the section and then the entry's name, as in life.{of}")
    return of


Names = Annotated[tuple[str, ...], BeforeValidator(_as_list)]
Listed = Annotated[tuple[Setting, ...], Field(min_length=1), BeforeValidator(_plain_settings)]
Values = Annotated[
    Annotated[Listed, Tag("list")] | Annotated[Steps, Tag("range")],
    Discriminator(lambda given: "range" if isinstance(given, Mapping | Steps) else "list"),
]


class SweepEntry(Value):
    """One entry, worked out at every combination of the values of some keys."""

    of: Annotated[str, AfterValidator(_names_an_entry)] = Field(
        title="Swept entry", description="The entry to work out, with its section: life.NAME"
    )
    vary: dict[str, Values] = Field(
        min_length=1,
        title="Varied keys",
        description="Keys of any entry, such as joints.NAME.weld.angle, each with a list or a "
        "range. The first is the plots' axis, the second gives curves, and the third panels",
    )
    together: Annotated[tuple[tuple[str, ...], ...], BeforeValidator(_as_groups)] = Field(
        (),
        title="Keys that move together",
        description="Groups of varied keys that take their first values together, then their "
        "second, and so on, in place of every combination",
    )
    in_proportion: dict[str, Names] = Field(
        {},
        title="Kept in proportion",
        description="For a varied key, the keys that keep their ratio to it. joints.NAME stands "
        "for all the lengths of that joint which are not varied themselves",
    )
    plot: Names = Field(
        (),
        title="Plotted results",
        description="The columns of points.csv to plot; the main results if left out",
    )

    @model_validator(mode="after")
    def _names_varied_keys(self) -> Self:
        grouped = [key for group in self.together for key in group]
        for holder, keys in (("together", grouped), ("in_proportion", self.in_proportion)):
            for key in keys:
                if key not in self.vary:
                    raise ValueError(
                        f"{holder} names {key}, which is not under vary. {suggest(key, self.vary)}"
                    )
        if len(set(grouped)) < len(grouped):
            raise ValueError("together names a key twice")
        for group in self.together:
            counts = {key: len(self.values_of(key)) for key in group}
            if len(set(counts.values())) > 1:
                listed = ", ".join(f"{key} has {count}" for key, count in counts.items())
                raise ValueError(f"keys that move together need as many values each: {listed}")
        return self

    def values_of(self, key: str) -> tuple[Setting, ...]:
        given = self.vary[key]
        return given.values() if isinstance(given, Steps) else given
