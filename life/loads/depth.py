"""Stress against depth: that which a crack's plane carries before it cracks."""

from functools import cached_property
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from fitting.values import Floats, Value

MOST_POINTS = 100_000
SLACK = 1e-3  # of the thickness, that a profile may fall short of a depth that it must cover


class DepthStress(Value):
    """Straight lines between points, the same all along the site. End values are held beyond."""

    points: tuple[tuple[float, float], ...] = Field(min_length=2, max_length=MOST_POINTS)
    """Of depth below the cracked surface in mm, in rising order, and stress."""
    thickness: float = Field(gt=0)
    """Of the wall there."""
    shear: tuple[float, ...] = ()
    """On the same plane at each point, if it is known. Below a toe it has the stress's own sign."""

    @classmethod
    def of(
        cls, depths: Floats, stresses: Floats, thickness: float, shear: Floats | None = None
    ) -> Self:
        points = zip(depths.tolist(), stresses.tolist(), strict=True)
        return cls(
            points=tuple(points),
            thickness=thickness,
            shear=() if shear is None else tuple(shear.tolist()),
        )

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if (np.diff(self.depths) <= 0).any():
            raise ValueError("the depths must rise from each point to the next")
        return self

    @cached_property
    def depths(self) -> Floats:
        return np.array([depth for depth, _ in self.points])

    @cached_property
    def stresses(self) -> Floats:
        return np.array([stress for _, stress in self.points])

    def at(self, depths: Floats) -> Floats:
        return np.interp(depths, self.depths, self.stresses)

    def shear_at(self, depths: Floats) -> Floats:
        return np.interp(depths, self.depths, self.shear or np.zeros(len(self.points)))

    @cached_property
    def linearised(self) -> tuple[float, float]:
        """The membrane and bending stresses that have its force and moment over the thickness."""
        ends = np.union1d(np.clip(self.depths, 0, self.thickness), (0, self.thickness))
        first, last = ends[:-1], ends[1:]
        # Simpson's rule is exact for a straight piece times its lever.
        depths = np.array([first, (first + last) / 2, last])
        forces = self.at(depths) * np.outer((1, 4, 1), last - first) / (6 * self.thickness)
        levers = 1 - 2 * depths / self.thickness
        return float(forces.sum()), 3 * float((forces * levers).sum())

    def covers(self, shallowest: float, deepest: float) -> bool:
        slack = SLACK * self.thickness
        return bool(self.depths[0] <= shallowest + slack and self.depths[-1] >= deepest - slack)


class LoadProfiles(Value):
    """What a load has beside its nominal stresses."""

    by_load: dict[str, DepthStress] = Field(default_factory=dict)
    """For 1 MPa of a load, in place of the stress that the joint's table was solved under."""
    fixed: DepthStress | None = None
    """In MPa. Unlike residual stress it loads the section, and never relaxes."""

    def __bool__(self) -> bool:
        return bool(self.by_load or self.fixed)
