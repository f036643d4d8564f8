"""The Ramberg–Osgood law ε/ε0 = σ/σ0 + α (σ/σ0)ⁿ, on true stress and strain, with ε0 = σ0/E."""

from dataclasses import dataclass

import numpy as np
from pydantic import Field

from fitting.values import Floats, Value

FIT_POINTS = 200
LARGEST_EXPONENT = 100.0


class RambergOsgood(Value):
    youngs_modulus: float = Field(gt=0, description="E, MPa")
    yield_strength: float = Field(gt=0, description="σ0, MPa")
    alpha: float = Field(gt=0, description="α")
    n: float = Field(gt=1, description="The hardening exponent")

    def strain(self, stress: Floats) -> Floats:
        plastic = self.alpha * self.yield_strength * (stress / self.yield_strength) ** self.n
        return (stress + plastic) / self.youngs_modulus

    def restated(self, youngs_modulus: float) -> "RambergOsgood":
        """The law with the same plastic strain for another E, to ten figures.

        Rounding makes a law that is reached by two routes equal.
        """
        alpha = self.alpha * youngs_modulus / self.youngs_modulus
        strength, alpha, n = (float(f"{x:.10g}") for x in (self.yield_strength, alpha, self.n))
        return RambergOsgood(
            youngs_modulus=youngs_modulus, yield_strength=strength, alpha=alpha, n=n
        )

    def curve(self, last_strain: float) -> "FlowCurve":
        """The law from its yield strength to just beyond a strain."""
        ratio = last_strain * self.youngs_modulus / (self.alpha * self.yield_strength)
        stress = self.yield_strength * np.linspace(1, max(ratio ** (1 / self.n), 1.001), 2000)
        return FlowCurve(self.youngs_modulus, self.yield_strength, self.strain(stress), stress)


@dataclass(frozen=True)
class FlowCurve:
    """True stress against rising true strain, over the part of a curve that hardens."""

    youngs_modulus: float
    yield_strength: float
    strain: Floats
    stress: Floats

    @property
    def strain_range(self) -> tuple[float, float]:
        return float(self.strain[0]), float(self.strain[-1])

    def between(self, low: float, high: float) -> "FlowCurve":
        """The part within a strain range, at even strains, so that sampling rate has no weight."""
        start, end = max(low, self.strain[0]), min(high, self.strain[-1])
        if end < 1.1 * start:
            raise ValueError(
                f"fit_range {low:g}–{high:g} holds too little of the curve, which hardens over "
                f"true strains of {self.strain[0]:.4f}–{self.strain[-1]:.4f} (fractions, not %)"
            )
        strain = np.linspace(start, end, FIT_POINTS)
        stress = np.interp(strain, self.strain, self.stress)
        return FlowCurve(self.youngs_modulus, self.yield_strength, strain, stress)

    def shifted(self, yield_strength: float) -> "FlowCurve":
        """The same curve moved along the stress axis."""
        stress = self.stress + yield_strength - self.yield_strength
        return FlowCurve(self.youngs_modulus, yield_strength, self.strain, stress)

    def fit(self, n: float | None = None) -> RambergOsgood:
        """Least squares on strain. α is linear in it, which leaves a search in n alone."""
        from scipy.optimize import minimize_scalar

        ratio = self.stress / self.yield_strength
        plastic = self.strain * self.youngs_modulus / self.yield_strength - ratio

        def best_alpha(n: float) -> float:
            return float(plastic @ ratio**n / (ratio ** (2 * n)).sum())

        def misfit(log_n: float) -> float:
            n = np.exp(log_n)
            return float(((best_alpha(n) * ratio**n - plastic) ** 2).sum())

        if n is None:
            bounds = (0, np.log(LARGEST_EXPONENT))
            n = float(np.exp(minimize_scalar(misfit, bounds=bounds, options={"xatol": 1e-9}).x))
        if not 1.01 < n < 0.99 * LARGEST_EXPONENT or best_alpha(n) <= 0:
            raise ValueError(
                f"no Ramberg–Osgood law with n of 1 to {LARGEST_EXPONENT:g} fits true strains of "
                f"{self.strain[0]:.4f}–{self.strain[-1]:.4f}; set fit_range to a part that hardens"
            )
        return RambergOsgood(
            youngs_modulus=self.youngs_modulus,
            yield_strength=self.yield_strength,
            alpha=best_alpha(n),
            n=n,
        )

    def stress_error(self, law: RambergOsgood) -> float:
        """The law's greatest relative error in stress, at this curve's strains."""
        stress = np.linspace(0, 2 * self.stress.max(), 4000)
        fitted = np.interp(self.strain, law.strain(stress), stress)
        return float(np.abs(fitted / self.stress - 1).max())
