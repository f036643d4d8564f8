"""Plates with a through crack: K for uniform stress, and by weight function for any profile."""

from abc import abstractmethod
from collections.abc import Callable
from typing import ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fitting.values import Flags, Floats, Value
from life.intensity import handbook
from life.intensity.drive import root_pi_a

StressAcross = Callable[[Floats], Floats]
"""Stress in MPa at positions from the middle of the width."""

SEVERED = 0.95
"""A crack that has cut this much of the width has broken through it."""

# The midpoint rule in an angle, which absorbs the weight functions' root at the tip.
_ANGLES = (np.arange(400) + 0.5) / 400 * np.pi / 2


class Panel(Value):
    """A plate pulled along its length."""

    tips: ClassVar[int]

    width: float = Field(gt=0, description="Full width, mm")
    thickness: float = Field(gt=0, description="mm")
    length: float | None = Field(None, gt=0, description="Between the grips, mm; patches need it")
    plane_strain: bool = Field(
        False, description="Use E/(1 − ν²) in place of E for the crack's part of the compliance"
    )
    compliance: tuple[tuple[float, float], ...] | None = Field(
        None,
        min_length=2,
        description="Measured pairs of crack size a (mm) and extension per load (mm/N), "
        "in place of the computed compliance",
    )

    @model_validator(mode="after")
    def _compliance_is_a_curve(self) -> Self:
        if self.compliance:
            cracks, values = np.array(self.compliance).T
            if (np.diff(cracks) <= 0).any() or cracks[0] < 0 or (values <= 0).any():
                raise ValueError("compliance needs rising crack sizes and values above zero")
        return self

    @property
    def area(self) -> float:
        return self.width * self.thickness

    @property
    def longest_crack(self) -> float:
        return SEVERED * self.width / self.tips

    @abstractmethod
    def shape_factor(self, crack: Floats) -> Floats:
        """K/(σ√(πa)) under uniform stress."""

    @abstractmethod
    def profile_k(self, crack: Floats, profile: StressAcross) -> Floats:
        """K in MPa√m at each tip, (tips, sizes), from the stress on the line of the crack."""

    @abstractmethod
    def span(self, crack: Floats) -> tuple[Floats, Floats]:
        """The positions of the crack's two ends."""

    @abstractmethod
    def limit_share(self, crack: Floats) -> Floats:
        """The gross stress at which the net section yields, over the yield strength."""

    def unit_k(self, crack: Floats) -> Floats:
        """K in MPa√m for 1 MPa."""
        return root_pi_a(crack) * self.shape_factor(crack)

    def compliance_at(self, crack: Floats, youngs_modulus: float, poisson_ratio: float) -> Floats:
        """λ in mm/N: L/(A E) + ∫ 2 n t π a F²/(A² E′) da for n tips, unless it was measured."""
        from scipy.integrate import cumulative_trapezoid

        if self.compliance:
            return np.interp(crack, *np.array(self.compliance).T)
        modulus = youngs_modulus / (1 - poisson_ratio**2) if self.plane_strain else youngs_modulus
        sizes = np.linspace(0, self.longest_crack, 4001)
        release = 2 * self.tips * self.thickness * np.pi * sizes * self.shape_factor(sizes) ** 2
        added = cumulative_trapezoid(release, sizes, initial=0) / (self.area**2 * modulus)
        return self.uncracked_compliance(youngs_modulus) + np.interp(crack, sizes, added)

    def uncracked_compliance(self, youngs_modulus: float) -> float:
        """L/(A E) in mm/N."""
        assert self.length
        return self.length / (self.area * youngs_modulus)

    def is_beyond_measured_compliance(self, crack: Floats) -> Flags:
        sizes = [size for size, _ in self.compliance or ()]
        return (crack < min(sizes, default=0.0)) | (crack > 1.0001 * max(sizes, default=np.inf))


class CentreCrack(Panel):
    """A crack of length 2a in the middle of the width."""

    tips = 2
    type: Literal["centre_crack"] = Field("centre_crack", description="a is the half-length")

    def shape_factor(self, crack: Floats) -> Floats:
        return 1 / np.sqrt(np.cos(np.pi * crack / self.width))

    def profile_k(self, crack: Floats, profile: StressAcross) -> Floats:
        """Tada's solution for a pair of point forces on a crack in a strip, integrated."""
        a, per_mm = crack[:, None], np.pi / self.width
        x, dx = a * np.sin(_ANGLES), a * np.cos(_ANGLES) * np.pi / 2 / len(_ANGLES)
        weight = (1 + 0.297 * np.cos(_ANGLES) * (1 - np.cos(per_mm * a))) * np.cos(per_mm * x)
        weight *= np.sqrt(
            np.tan(per_mm * a) / (np.sin(per_mm * (a + x)) * np.sin(per_mm * (a - x)))
        )
        weight *= dx / np.sqrt(1000 * self.width)
        right, left = profile(x), profile(-x)
        even = (weight * (right + left)).sum(axis=1)
        odd = (weight * (right - left) * np.sin(per_mm * x) / np.sin(per_mm * a)).sum(axis=1)
        return np.array([even - odd, even + odd])

    def span(self, crack: Floats) -> tuple[Floats, Floats]:
        return -crack, crack

    def limit_share(self, crack: Floats) -> Floats:
        return 1 - 2 * crack / self.width


# Fett's coefficients of (1 − x/a)^(row + 1) (a/w)^column.
_FETT = np.array(
    [
        [0.4980, 2.4463, 0.0700, 1.3187, -3.067],
        [0.54165, -5.0806, 24.3447, -32.7208, 18.1214],
        [-0.19277, 2.55863, -12.6415, 19.763, -10.9860],
    ]
)


class EdgeCrack(Panel):
    """A crack of length a from the edge at −width/2, in a plate whose ends are free to rotate."""

    tips = 1
    type: Literal["edge_crack"] = Field("edge_crack", description="a is the length from the edge")

    def shape_factor(self, crack: Floats) -> Floats:
        return handbook.edge_tension(crack / self.width)

    def profile_k(self, crack: Floats, profile: StressAcross) -> Floats:
        """h = √(2/(πa ρ)) (1 + Σ A ρ^(i+1) α^j/(1 − α)^1.5), with ρ = 1 − x/a and α = a/w.

        Fett's fit is up to 1.5 % high, so it is scaled to give the known K for uniform stress.
        """
        a = crack[:, None]
        alpha, behind = np.broadcast_arrays(a / self.width, np.cos(_ANGLES) ** 2)
        series = behind * np.polynomial.polynomial.polyval2d(behind, alpha, _FETT)
        weight = (1 + series / (1 - alpha) ** 1.5) * np.sin(_ANGLES)
        stress = profile(a * (1 - behind) - self.width / 2)
        return (self.unit_k(crack) * np.average(stress, axis=1, weights=weight))[None]

    def span(self, crack: Floats) -> tuple[Floats, Floats]:
        return np.full_like(crack, -self.width / 2), crack - self.width / 2

    def limit_share(self, crack: Floats) -> Floats:
        """With the moment of a load that no longer runs through the ligament's middle."""
        alpha = crack / self.width
        return np.hypot(alpha, 1 - alpha) - alpha
