"""One welded specimen to solve."""

from bisect import bisect
from typing import Literal, Self

from pydantic import Field, model_validator

from fem.accuracy import Accuracy
from fem.plastic.law import Metal
from fem.plastic.specimens import FractureSpecimen
from fem.values import Value

Idealisation = Literal["plane_strain", "plane_stress", "3d"]


class MetalBands(Value):
    """The metals on one side of the crack plane, outward, and the distances at which they meet."""

    metals: tuple[Metal, ...]
    interfaces: tuple[float, ...] = ()

    @classmethod
    def welded(
        cls, weld: Metal, haz: Metal, base: Metal, weld_width: float, haz_width: float
    ) -> Self:
        """Like neighbours are merged, so that specimens which are the same compare equal."""
        metals, interfaces = [weld], []
        beyond = [(haz, weld_width / 2)] if haz_width else []
        for metal, start in [*beyond, (base, weld_width / 2 + haz_width)]:
            if metal != metals[-1]:
                metals.append(metal)
                interfaces.append(start)
        return cls(metals=tuple(metals), interfaces=tuple(interfaces))


class WeldedSpecimen(Value):
    """A specimen with its crack along the middle of a weld."""

    specimen: FractureSpecimen
    idealisation: Idealisation = "plane_strain"
    a_over_w: float
    upper: MetalBands
    lower: MetalBands
    youngs_modulus: float = Field(200000.0, gt=0)
    poisson_ratio: float = Field(0.3, ge=0, lt=0.5)
    displacement_over_w: tuple[float, float] = (0.01, 0.04)
    accuracy: Accuracy = "standard"

    @model_validator(mode="after")
    def _can_be_modelled(self) -> Self:
        self.specimen.check_crack(self.a_over_w)
        if self.specimen.side_grooves and self.idealisation != "3d":
            raise ValueError("side_grooves need model: 3d")
        return self

    def metal_at(self, y: float) -> Metal:
        side = self.upper if y > 0 else self.lower
        return side.metals[bisect(side.interfaces, abs(y))]

    @property
    def symmetric(self) -> bool:
        return self.upper == self.lower

    @property
    def crack(self) -> float:
        return self.a_over_w * self.specimen.width

    @property
    def ligament(self) -> float:
        return self.specimen.width - self.crack
