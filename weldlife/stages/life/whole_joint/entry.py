"""A life entry with `method: whole_joint`."""

from typing import Annotated, Literal

from pydantic import Field

from fitting.values import Value
from life.growth.surface import FrontDrive
from life.loads.residual import Terada, UniformStress, WeldState
from life.scatter.distributions import Normal, Size
from weldlife.stages.life.crack_growth.entry import (
    CrackGrowthEntry,
    MeasuredEntry,
    MeasuredLife,
    Positive,
    WeldStateEntry,
)
from weldlife.stages.life.root_crack.entry import Faces

Failure = Literal["net_section_yield", "breakthrough"]

SOLVED = "solved"  # what `mk` may name in place of a table
SOLVED_TOLERANCE, SHIPPED_TOLERANCE = 0.02, 0.05
LEAST_BUDGET, MOST_BUDGET = 40, 1000
BUDGET_WITH_ROOT = 64
"""A root doubles the cost of a crack, and its shadow makes a deep crack's Mk hard to fit."""


class ToeFlaw(Value):
    """The worst flaw along a joint's toes, as welded."""

    depth: Size = Field(
        Normal(type="lognormal", mean=0.15, sd=0.099),
        description="a in mm: a number or a distribution. JCSS's lognormal if left out",
    )
    a_over_c: Size = Field(
        Normal(type="lognormal", mean=0.62, sd=0.248),
        description="Depth over half-length, likewise",
    )


class WholeJointEntry(CrackGrowthEntry):
    """Every toe and root of a joint, with stated defaults for an as-welded steel."""

    method: Literal["whole_joint"] = Field(description="The joint's first failure, at any site")
    joint: str = Field(description="An entry of joints")
    growth_law: str | None = Field(  # type: ignore[assignment]
        None,
        description="An entry of growth_laws or its table.json, taken as the median law. A bs7910 "
        "law gives both of its curves. If left out, that for welds in air",
    )
    growth_sd: Annotated[float, Field(ge=0, le=1)] | Literal["fitted", "code"] | None = Field(
        None,
        description="Standard deviation of log10 of the growth rate between welds, as under "
        "scatter. If left out code for a bs7910 law, and 0.17 for another",
    )
    material: str | None = Field(
        None,
        description="An entry of materials; the study's only one if left out. Without a "
        "yield_strength, that is 355 MPa",
    )
    residual_stress: (
        Annotated[
            Terada | UniformStress | MeasuredEntry | WeldStateEntry, Field(discriminator="type")
        ]
        | Literal["none", WeldState]
        | None
    ) = Field(None, description="As for a root crack; as_welded if left out")
    flaw: ToeFlaw = Field(ToeFlaw(), description="The initial flaw at a toe")
    km: float | None = Field(
        None,
        ge=1,
        le=4,
        description="The factor on membrane stress at the toes, for a misalignment that the joint "
        "does not state. 1 is none. If left out, IIW's for the type of joint",
    )
    failure: Failure = Field(
        "net_section_yield",
        description="What ends the life: yield of the net section if that comes before "
        "breakthrough, or breakthrough alone",
    )
    final_depth: float | None = Field(
        None, gt=0, description="Stop when a toe's crack is this deep, mm"
    )
    front: FrontDrive = Field(
        "means", description="What drives a toe's crack, as for surface cracks"
    )
    faces: Faces = Field("apart", description="Of a root that the load closes, as for a root crack")
    tolerance: float | None = Field(
        None,
        ge=0.002,
        le=0.1,
        description=f"The error allowed in Mk. If left out, {SHIPPED_TOLERANCE} for a shipped "
        f"table that covers the joint, and {SOLVED_TOLERANCE} for one that is solved",
    )
    budget: int | None = Field(
        None,
        ge=LEAST_BUDGET,
        le=MOST_BUDGET,
        description="The most cracks to solve for a toe's table. If left out, as for mk, or "
        f"{BUDGET_WITH_ROOT} for a joint with a root and no tolerance",
    )
    mk: str | dict[str, str] | None = Field(
        None,
        description="An entry of mk, a table file or a shipped table for the toe, or one for each "
        "site by its name. The others take a shipped table that covers them, or else are solved. "
        f"{SOLVED} takes no shipped table",
    )
    root: str | None = Field(
        None, description="An entry of root or its table file; solved if left out"
    )
    stress_ranges: tuple[Positive, ...] = Field(
        (),
        max_length=100,
        description="The S-N curve's constant ranges, MPa; about the FAT class if left out",
    )
    measured: tuple[MeasuredLife, ...] = Field(
        (),
        max_length=100,
        description="Test results at constant amplitude, each set beside the lives at its range",
    )
