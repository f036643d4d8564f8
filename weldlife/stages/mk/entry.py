"""An entry of `mk`."""

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, field_validator, model_validator

from fem.loads import LoadName, Supports
from fitting.values import Value
from weldlife.stages.cracks.entry import Axis, CrackSweep, Depth, Listed
from weldlife.stages.mk.tolerance.candidates import MOST_CANDIDATES
from weldlife.tables.mk_points import Aim

FLATTEST, SLIMMEST = 0.02, 2.5
BUDGET = 250
TIGHTEST, LOOSEST = 0.002, 0.1  # tolerance
# A buried flaw's K has a third variable, and no plain plate to cancel the mesh's error against.
BURIED_TOLERANCE = 0.02
EMBEDDED = "embedded"
NARROWEST = 1.05  # of a range, as max over min

Shape = Annotated[float, Field(ge=0, le=SLIMMEST)]


class Range(Value):
    min: float
    max: float

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.max < NARROWEST * self.min:
            raise ValueError(f"max must be at least {NARROWEST} times min")
        return self


class DepthRange(Range):
    """Of a/t. If the key is left out, it is 0.005 to 0.8."""

    min: Depth
    max: Depth


class ShapeRange(Range):
    """Of a/c. If the key is left out, it is 0.1 to 1.5. The edge crack is always added."""

    min: float = Field(ge=FLATTEST, le=SLIMMEST)
    max: float = Field(ge=FLATTEST, le=SLIMMEST)


Centre = Annotated[float, Field(ge=-1, le=2)]


class CentreRange(Value):
    """Of a buried flaw's centre. Below 0 or above 1, it lies in a cap."""

    min: Centre
    max: Centre

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.max < self.min:
            raise ValueError("max must not be less than min")
        return self


_BY_FORM = Discriminator(lambda given: "range" if isinstance(given, dict | Value) else "list")
Centres = Annotated[
    Annotated[Axis[Centre], Tag("list")] | Annotated[CentreRange, Tag("range")], _BY_FORM
]
Depths = Annotated[
    Annotated[Axis[Depth], Tag("list")] | Annotated[DepthRange, Tag("range")], _BY_FORM
]
Shapes = Annotated[
    Annotated[Axis[Shape], Tag("list")] | Annotated[ShapeRange, Tag("range")], _BY_FORM
]


class MkEntry(CrackSweep):
    """Mk of a joint, to a tolerance over ranges of cracks or on a grid of them, and its fit."""

    site: Literal["toe", "inside", "embedded"] = Field(
        "toe",
        description="Where the cracks are: toe, which is a plain pipe's outside; inside, its bore; "
        "or embedded, for buried flaws in a plate or under the middle of a butt weld's cap",
    )
    a_over_t: Depths = Field(
        DepthRange(min=0.005, max=0.8),
        description="Crack depths over the thickness, 0.001 to 0.9: a range, or a list for a "
        "grid. Of a buried flaw, a is half of its height",
    )
    a_over_c: Shapes = Field(
        ShapeRange(min=0.1, max=1.5),
        description=f"Depths over half-length, {FLATTEST} to {SLIMMEST}, likewise. In a list, 0 is "
        "the edge crack",
    )
    centre_over_t: Centres | None = Field(
        None,
        description="For buried flaws: the depths of their centres below the plate's surface, over "
        "the thickness. If left out, ranges cover the whole wall, and a grid has 0.5",
    )
    tolerance: float = Field(
        0.01,
        ge=TIGHTEST,
        le=LOOSEST,
        description="With ranges: the error allowed in Mk. 0.01 is 1 %. For buried flaws it is "
        f"that in K, and {BURIED_TOLERANCE} if left out",
    )
    budget: int | None = Field(
        None,
        ge=1,
        le=MOST_CANDIDATES,
        description=f"With ranges: the most cracks to solve. If left out, {BUDGET}, "
        f"and {2 * BUDGET} more for each dimension that varies",
    )
    loads: Listed[LoadName] = Field(
        ("tension",), description="The loads to list in the results, and to hold to the tolerance"
    )
    supports: Supports = Field(
        "free", description="held keeps the joint's underside flat, against bending"
    )
    also_for: dict[str, Listed[float | None]] = Field(
        default_factory=dict,
        description="By a key of the joint, such as attachment.height, values beyond those solved. "
        "The table then serves joints as far as those, and states how much Mk changes there",
    )
    modes: bool = Field(
        False, description="Add y of KI, KII and KIII to fronts.csv, as y_1, y_2 and y_3"
    )

    @field_validator("tolerance", mode="before")
    @classmethod
    def _is_no_percentage(cls, given: Any) -> Any:
        is_percentage = isinstance(given, int | float) and 100 * TIGHTEST <= given <= 100 * LOOSEST
        if is_percentage or "%" in str(given):
            raise ValueError(
                f"it is a fraction from {TIGHTEST} to {LOOSEST}, so write 0.01 for 1 %"
            )
        return given

    @model_validator(mode="after")
    def _goes_together(self) -> Self:
        if isinstance(self.a_over_t, Range) != isinstance(self.a_over_c, Range):
            raise ValueError(
                "a grid needs lists of both a_over_t and a_over_c. To have the cracks chosen, give "
                "each as a range such as {min: 0.2, max: 0.7}, or leave it out"
            )
        if not isinstance(self.a_over_c, Range):
            if given := sorted({"tolerance", "budget"} & self.model_fields_set):
                raise ValueError(
                    f"{given[0]} needs a_over_t and a_over_c as ranges, such as "
                    "{min: 0.2, max: 0.7}, in place of lists"
                )
            if any(0 < shape < FLATTEST for shape in self.a_over_c):
                raise ValueError(f"a_over_c must be at least {FLATTEST}, or 0 for the edge crack")
        if self.supports == "held" and set(self.loads) != {"tension"}:
            raise ValueError("loads cannot include bending when supports is held against bending")
        return self

    @model_validator(mode="after")
    def _suits_its_site(self) -> Self:
        centres, has_ranges = self.centre_over_t, isinstance(self.a_over_t, Range)
        if self.site != EMBEDDED:
            if centres:
                raise ValueError(f"centre_over_t is for buried flaws, which need site: {EMBEDDED}")
            return self
        if "end_window" in self.model_fields_set:
            raise ValueError("a buried flaw meets no surface, so leave end_window out")
        if self.also_for:
            raise ValueError("also_for is for surface cracks")
        if self.modes:
            raise ValueError("modes is for surface cracks: a buried flaw is in mode I alone")
        if 0 in values_of(self.a_over_c):
            raise ValueError(f"a buried flaw's a_over_c must be at least {FLATTEST}, and not 0")
        if isinstance(centres, CentreRange) and not has_ranges:
            raise ValueError("a grid needs a list of centre_over_t, and not a range")
        if isinstance(centres, tuple) and len(centres) > 1 and has_ranges:
            raise ValueError(
                "with ranges, give centre_over_t as one value or as a range such as "
                "{min: 0.2, max: 0.5}"
            )
        return self

    def aim(self, varied: int) -> Aim | None:
        """For a joint with this many varied dimensions; None for a grid."""
        if not isinstance(self.a_over_t, Range):
            return None
        budget = self.budget or BUDGET * (1 + 2 * varied)
        takes_own = self.site == EMBEDDED and "tolerance" not in self.model_fields_set
        return Aim(tolerance=BURIED_TOLERANCE if takes_own else self.tolerance, budget=budget)


def values_of(axis: Range | CentreRange | tuple[float, ...]) -> tuple[float, ...]:
    """A range's ends, or a list's values."""
    return axis if isinstance(axis, tuple) else (axis.min, axis.max)
