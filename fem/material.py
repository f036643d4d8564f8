"""An isotropic metal."""

from typing import Self

from pydantic import Field, model_validator

from fem.values import Value


class Material(Value):
    """An isotropic metal; structural steel unless told otherwise."""

    youngs_modulus: float = Field(206000.0, gt=0, description="E, MPa")
    poisson_ratio: float = Field(0.3, ge=0, le=0.45, description="ν")
    yield_strength: float | None = Field(None, gt=0, description="MPa")
    tensile_strength: float | None = Field(None, gt=0, description="MPa")

    @property
    def lame_constants(self) -> tuple[float, float]:
        """λ and μ, MPa."""
        modulus, poisson = self.youngs_modulus, self.poisson_ratio
        return modulus * poisson / ((1 + poisson) * (1 - 2 * poisson)), modulus / (2 + 2 * poisson)

    @property
    def plane_strain_modulus(self) -> float:
        """E′ = E/(1 − ν²), MPa."""
        return self.youngs_modulus / (1 - self.poisson_ratio**2)

    @model_validator(mode="after")
    def _strengths_in_order(self) -> Self:
        if (self.yield_strength or 0) > (self.tensile_strength or float("inf")):
            raise ValueError("yield_strength is above tensile_strength")
        return self
