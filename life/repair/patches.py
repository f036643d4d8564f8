"""Strips that bridge a through crack, and take a share of its plate's load."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fitting.values import Value
from life.growth.through import ThroughCrack
from life.intensity.panels import SEVERED, CentreCrack

Joining = Literal["grips", "welded"]

JOINING = (
    "grips: the patch stretches as much as the plate between the grips; "
    "welded: it has the plate's mean strain"
)


class Patch(Value):
    """A strip that bridges the crack."""

    width: float = Field(gt=0, description="mm")
    thickness: float = Field(gt=0, description="mm")
    length: float = Field(gt=0, description="Between its fixings, mm")
    joining: Joining = Field("grips", description=JOINING)
    material: str | None = Field(None, description="An entry of materials; the plate's if left out")
    hole: float = Field(0.0, ge=0, description="Diameter of a bolt hole, taken as a crack, mm")
    compliance: float | None = Field(
        None, gt=0, description="Measured extension per load, in place of the computed one, mm/N"
    )
    weld_throat: float | None = Field(
        None, gt=0, description="Throat of the weld across each end, mm; thickness/√2 if left out"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.hole >= SEVERED * self.width:
            raise ValueError("hole must be smaller than the patch's width")
        if self.weld_throat and self.joining != "welded":
            raise ValueError("weld_throat needs joining: welded")
        return self

    @property
    def net_area(self) -> float:
        return (self.width - self.hole) * self.thickness

    @property
    def weld_area(self) -> float:
        return self.width * (self.weld_throat or self.thickness / 2**0.5)

    @property
    def volume(self) -> float:
        return self.width * self.thickness * self.length

    def plain_compliance(self, youngs_modulus: float) -> float:
        """L/(A E) of its net section, in mm/N."""
        return self.length / self.net_area / youngs_modulus

    def stiffness(self, youngs_modulus: float, plate_length: float) -> float:
        """Its load for each mm that the plate stretches, in N/mm."""
        strip = CentreCrack(width=self.width, thickness=self.thickness, length=self.length)
        computed = strip.compliance_at(np.array([self.hole / 2]), youngs_modulus, 0.0)[0]
        stretch = self.length / plate_length if self.joining == "welded" else 1.0
        return stretch / (self.compliance or float(computed))


@dataclass(frozen=True)
class FittedPatch:
    """A patch of a known material on a known plate."""

    patch: Patch
    stiffness: float
    """N/mm."""
    yield_stretch: float
    """The plate's extension at which the patch's net section yields, mm."""

    @classmethod
    def of(
        cls, patch: Patch, youngs_modulus: float, yield_strength: float, plate_length: float
    ) -> Self:
        stiffness = patch.stiffness(youngs_modulus, plate_length)
        return cls(patch, stiffness, yield_strength * patch.net_area / stiffness)


def patched(bare: ThroughCrack, patches: Sequence[FittedPatch]) -> ThroughCrack:
    return replace(
        bare,
        patch_stiffness=sum(patch.stiffness for patch in patches),
        patch_yield_stretch=min((patch.yield_stretch for patch in patches), default=np.inf),
    )
