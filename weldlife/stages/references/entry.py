"""An entry of `references`: one source, and the values that it prints."""

from typing import Self

from pydantic import Field, model_validator

from fitting.values import Value

Point = dict[str, float | str]


class Band(Value):
    """A range of values, or a bound on one side."""

    min: float | None = Field(None, title="Least", description="The least value")
    max: float | None = Field(None, title="Greatest", description="The greatest value")

    @model_validator(mode="after")
    def _is_a_band(self) -> Self:
        if self.min is None and self.max is None:
            raise ValueError("give min, max or both")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise ValueError("min is above max")
        return self


class Divisor(Value):
    """The result to divide by. It differs from the value's own only in the keys that it gives."""

    of: str | None = Field(None, title="Entry", description="Another entry, as SECTION.NAME")
    result: str | None = Field(None, title="Result", description="Another of its results")
    at: Point = Field(default_factory=dict, title="At", description="What differs in the point")


class PrintedValue(Value):
    """A number in the source, and the result of this study that answers it."""

    what: str | None = Field(
        None, title="Quantity", description="The quantity, in words; the result's name if left out"
    )
    printed: float | Band = Field(
        title="Printed value", description="The source's number, or {min, max}, in our units"
    )
    where: str = Field("", title="Printed in", description="Its table, figure, equation or page")
    of: str = Field(title="Entry", description="An entry as SECTION.NAME, such as life.bracket")
    result: str | None = Field(
        None,
        title="Result",
        description="Which of its results. If left out, a life's cycles or a table's own value",
    )
    at: Point = Field(
        default_factory=dict,
        title="At",
        description="The point to read it at, such as {a_over_t: 0.1, a_over_c: 0.8}",
    )
    over: Divisor | None = Field(
        None, title="Divided by", description="For a ratio: the result to divide by"
    )


class PublicationEntry(Value):
    """A paper, a report or a hand calculation whose numbers the study is compared with."""

    citation: str = Field(min_length=1, title="Citation", description="Authors, year and title")
    assumed: str = Field(
        "", title="Assumed", description="What the study assumes because the source leaves it out"
    )
    note: str = Field("", title="Note", description="Anything else that explains the differences")
    values: tuple[PrintedValue, ...] = Field(
        min_length=1, max_length=500, title="Values", description="The values to compare"
    )
