"""An uncracked joint to be solved, and how."""

from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fem.accuracy import Accuracy
from fem.joints.joint import Joint
from fem.joints.registry import AnyJoint
from fem.loads import LoadName, Supports
from fem.material import Material
from fem.notch.sizes import SCALES, Sizing
from fem.solvers import choice
from fem.values import Floats, Value

MOST_CELLS = 1_000_000
UNKNOWNS_PER_CELL = 4


class NotchSettings(Value):
    """How a joint is modelled for its notch stresses."""

    model: Literal["3d", "plane_strain"] = Field(
        "3d", description="plane_strain needs a constant section"
    )
    loads: tuple[LoadName, ...] = Field(
        ("tension",), min_length=1, description="Unit nominal loads"
    )
    distances: tuple[float, ...] = Field(
        (0.2, 0.3, 0.5, 0.7, 1.0, 1.5),
        min_length=1,
        max_length=50,
        description="Sizes of the regions, mm: the point's depth, the line's length, and the "
        "radius of the half disc and of the hemisphere",
    )
    supports: Supports = Field("free", description="held keeps the plate from bending")
    sides: Literal["free", "held"] = Field(
        "free", description="held keeps the plate's edges from contracting, as in a long seam"
    )
    accuracy: Accuracy = Field("standard", description="The mesh: draft, standard or fine")
    solver: choice.Solver = Field("fast", description=choice.DESCRIPTION)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if min(self.distances) < 0.005:
            raise ValueError("distances are in mm, and must be at least 0.005")
        if len(set(self.loads)) < len(self.loads):
            raise ValueError("loads names a load twice")
        if self.supports == "held" and "bending" in self.loads:
            raise ValueError("a joint that is held against bending cannot be loaded in bending")
        return self

    def check(self, joint: Joint) -> None:
        """Refuse a joint that cannot be solved with these settings."""
        if self.model == "plane_strain" and not joint.prismatic:
            raise ValueError(
                f"this {joint.type}'s section changes along the toe, so it needs model: 3d"
            )
        if max(self.distances) > 0.9 * joint.ligament:
            raise ValueError(
                f"a distance of {max(self.distances):g} mm reaches through the "
                f"{joint.ligament:g} mm plate; distances are in mm"
            )
        most_cells = min(MOST_CELLS, choice.MOST_UNKNOWNS[self.solver] / UNKNOWNS_PER_CELL)
        if (cells := self.sizing(joint).cells) > most_cells:
            finer = "toe radius" if joint.root_radius else "shortest distance"
            raise ValueError(
                f"the mesh would have about {cells:,.0f} elements, and the limit is "
                f"{most_cells:,.0f}. "
                f"Use a lower accuracy, a narrower joint, a larger {finer} or model: plane_strain"
            )

    @property
    def dim(self) -> int:
        return 3 if self.model == "3d" else 2

    def sizing(self, joint: Joint, coarsening: float = 1.0) -> Sizing:
        return Sizing.of(joint, self.dim, SCALES[self.accuracy] * coarsening, min(self.distances))

    def ladder(self, joint: Joint) -> Floats:
        """The distances of the Kf curve: those asked for, and on to three times the longest."""
        shortest, longest = min(self.distances), max(self.distances)
        longest = max(longest, min(3 * longest, joint.ligament / 4))
        return np.geomspace(min(shortest, longest / 1.5), longest, 12)


class NotchProblem(Value):
    """All that decides a joint's notch stresses."""

    joint: AnyJoint
    material: Material
    settings: NotchSettings
