"""Ramberg–Osgood constants from the yield strength alone, after Huh et al. (2008)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fitting.ramberg_osgood.law import FlowCurve, RambergOsgood
from fitting.values import Value


class HardeningTrend(Value):
    """n = n_slope σY + n_intercept and α = alpha_factor σY^alpha_exponent, with σY in MPa."""

    n_slope: float
    n_intercept: float
    alpha_factor: float
    alpha_exponent: float
    youngs_modulus: float
    yield_range: tuple[float, float]

    def n(self, yield_strength: float) -> float:
        return self.n_slope * yield_strength + self.n_intercept

    def alpha(self, yield_strength: float) -> float:
        return self.alpha_factor * yield_strength**self.alpha_exponent

    def covers(self, yield_strength: float) -> bool:
        return self.yield_range[0] <= round(yield_strength, 6) <= self.yield_range[1]

    def outside(self, yields: Sequence[float]) -> list[float]:
        """Those of these yield strengths at which the trend is extrapolated."""
        return [strength for strength in yields if not self.covers(strength)]

    def law(self, yield_strength: float) -> RambergOsgood:
        return _law(
            self.youngs_modulus, yield_strength, self.alpha(yield_strength), self.n(yield_strength)
        )

    def scaled(self, law: RambergOsgood, ratio: float) -> RambergOsgood:
        """A metal `ratio` times as strong, its constants moved from the law's along the trend."""
        strength = law.yield_strength * ratio
        n = law.n + self.n_slope * (strength - law.yield_strength)
        return _law(law.youngs_modulus, strength, law.alpha * ratio**self.alpha_exponent, n)


def _law(youngs_modulus: float, strength: float, alpha: float, n: float) -> RambergOsgood:
    if n <= 1:
        raise ValueError(f"the trend gives n = {n:.3g} at {strength:g} MPa; give alpha and n")
    return RambergOsgood(youngs_modulus=youngs_modulus, yield_strength=strength, alpha=alpha, n=n)


HUH_2008 = HardeningTrend(
    n_slope=0.01,
    n_intercept=1.8,
    alpha_factor=196.7,
    alpha_exponent=-0.7,
    youngs_modulus=2e5,
    yield_range=(200, 800),
)


@dataclass(frozen=True)
class FittedTrend:
    """The trend and the steps to it, one item a yield strength."""

    trend: HardeningTrend
    first_fits: list[RambergOsgood]
    refits: list[RambergOsgood]
    stress_errors: list[float]


def fit_trend(reference: FlowCurve, yields: Sequence[float]) -> FittedTrend:
    """Shift the reference to each yield and fit it; fit n as a line; refit α; fit α as a power."""
    curves = [reference.shifted(strength) for strength in yields]
    first_fits = [curve.fit() for curve in curves]
    slope, intercept = np.polyfit(yields, [law.n for law in first_fits], 1)
    refits = [curve.fit(n=slope * curve.yield_strength + intercept) for curve in curves]
    exponent, log_factor = np.polyfit(np.log(yields), np.log([law.alpha for law in refits]), 1)
    trend = HardeningTrend(
        n_slope=slope,
        n_intercept=intercept,
        alpha_factor=np.exp(log_factor),
        alpha_exponent=exponent,
        youngs_modulus=reference.youngs_modulus,
        yield_range=(min(yields), max(yields)),
    )
    errors = [curve.stress_error(trend.law(curve.yield_strength)) for curve in curves]
    return FittedTrend(trend, first_fits, refits, errors)
