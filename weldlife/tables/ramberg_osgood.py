"""A Ramberg–Osgood law, or its trend with yield strength, as a table."""

from typing import Any, Literal

import numpy as np

from fitting.ramberg_osgood.law import FlowCurve, RambergOsgood
from fitting.ramberg_osgood.trend import HardeningTrend
from fitting.values import Value
from weldlife.tables.table import Table

LAW = "ε/ε0 = σ/σ0 + α (σ/σ0)^n, on true stress and strain; σ0 = yield_strength, ε0 = σ0/E"
TREND = f"n = n_slope σ0 + n_intercept, α = alpha_factor σ0^alpha_exponent, σ0 in MPa, in {LAW}"


class StoredCurve(Value):
    """The true stress–strain curve that was fitted."""

    youngs_modulus: float
    yield_strength: float
    strain: list[float]
    stress: list[float]

    @classmethod
    def of(cls, curve: FlowCurve) -> "StoredCurve":
        return cls.model_validate(vars(curve))

    def curve(self) -> FlowCurve:
        strain, stress = np.array(self.strain), np.array(self.stress)
        return FlowCurve(self.youngs_modulus, self.yield_strength, strain, stress)


class RambergOsgoodTable(Table):
    kind: Literal["ramberg_osgood"] = "ramberg_osgood"
    coefficients: RambergOsgood | HardeningTrend
    inputs: dict[str, Any]
    points: StoredCurve

    def evaluate(self, stress: Any = None, yield_strength: float | None = None) -> Any:
        """A law's true strain at a true `stress`, or a trend's (α, n) at a `yield_strength`."""
        fit = self.coefficients
        if isinstance(fit, HardeningTrend):
            if yield_strength is None or not fit.covers(yield_strength):
                low, high = fit.yield_range
                raise ValueError(f"this table needs a yield_strength of {low:g}–{high:g} MPa")
            return fit.alpha(yield_strength), fit.n(yield_strength)
        stress, high = np.asarray(stress, float), self.valid_range["stress"][1]
        if not np.all((stress >= 0) & (stress <= high)):
            raise ValueError(f"this table needs a stress of 0–{high:.4g} MPa")
        return fit.strain(stress)
