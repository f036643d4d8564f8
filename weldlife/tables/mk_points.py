"""What an Mk table records of its making."""

from pydantic import Field

from fem.accuracy import Accuracy
from fem.joints.registry import AnyJoint
from fem.loads import LoadName, Supports
from fem.solvers.choice import Solver
from fitting.mk import Point
from fitting.values import Value

FEWEST_DEPTHS, FEWEST_SHAPES, FEWEST_POINTS = 3, 2, 6  # for a fit
WELL_DEFINED_BENDING = 0.2
# Of its own joint's width, that a crack spans at most where the pipeline chooses the cracks. Stored
# tables rely on this value.
WIDEST_CHOSEN = 0.9


class Aim(Value):
    """What an entry asks for in place of a grid."""

    tolerance: float
    budget: int  # cracks


class MkInputs(Value):
    """All that is needed to solve the table again."""

    joints: tuple[AnyJoint, ...]
    varied: tuple[str, ...]  # the dimensions in which the joints differ
    loads: tuple[LoadName, ...]
    a_over_t: tuple[float, ...]
    a_over_c: tuple[float, ...]
    accuracy: Accuracy
    poisson_ratio: float
    supports: Supports
    end_window: float
    solver: Solver
    modes: bool = False
    aim: Aim | None = None
    """If the pipeline chose the cracks. a_over_t and a_over_c are then the ends of ranges."""
    also_for: dict[str, tuple[float | None, ...]] = Field(default_factory=dict)
    """By a joint's key, values beyond those solved, at which the change in Mk is measured."""

    @property
    def solved_loads(self) -> tuple[LoadName, ...]:
        """All that the table holds, listed or not."""
        return self.joints[0].loads_on(self.supports)

    def parameters(self, joint: int) -> dict[str, float]:
        dimensions = self.joints[joint].dimensions() if self.varied else {}
        return {key: dimensions[key] for key in self.varied}


class Factors(Value):
    """K/(σ√(πa)) at the named points of one crack's front, for each load solved."""

    y: dict[Point, dict[LoadName, float]]
    plate_y: dict[Point, dict[LoadName, float]]
    """A plate has no global bending, so its tension stands for that."""
    influence: dict[Point, tuple[float, ...]]
    """Under a pressure σ (depth/a)^n on the faces, from n = 0. Tables of format 1 have none."""
    shear_influence: dict[Point, tuple[float, ...]]
    """Likewise under a shear, at a notch."""


class MkPoint(Factors):
    """One solved crack."""

    joint: int  # an index into the inputs' joints
    a_over_t: float
    a_over_c: float
    means: Factors | None
    """From the weighted means of G along its front. Tables of format 1 have none."""

    def is_well_defined(self, at: Point, load: LoadName) -> bool:
        """Mk is not where bending all but closes the plain plate's crack."""
        plate = self.plate_y[at]
        return plate[load] >= WELL_DEFINED_BENDING * plate["tension"]

    def mk(self, at: Point, load: LoadName) -> float:
        plate = self.plate_y[at][load]
        return self.y[at][load] / plate if plate else float("nan")

    def changes_from(self, other: "MkPoint") -> dict[str, float]:
        """By point and load, how much K differs, as a share of it or of K in tension if larger.

        Each K is first divided by its own plain plate's in tension, as Mk is.
        """
        changes = {}
        for at, by_load in self.y.items():
            for load, y in by_load.items():
                here = y / self.plate_y[at]["tension"]
                there = other.y[at][load] / other.plate_y[at]["tension"]
                changes[f"{at}_{load}"] = abs(here - there) / max(here, self.mk(at, "tension"))
        return changes
