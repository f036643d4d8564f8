"""The fit of each growth law: its starting values, its bounds and what data it needs."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from fitting.growth import CLOSURE, MILLIMETRES, Closure, Paris, PowerLaw, ThreeRegime, open_share
from fitting.growth_fit import (
    SAME_RATIO,
    Constants,
    FittedLaw,
    LawFit,
    Rates,
    Undetermined,
    best_fit,
    poorly_known,
)
from fitting.values import Floats

# In mm/cycle. ASTM E647 sets the threshold at the first, from five or more rates between the two.
THRESHOLD_RATE, NEAR_THRESHOLD_RATE = 1e-7, 1e-6


def _given(**constants: float | None) -> Constants:
    return {name: value for name, value in constants.items() if value is not None}


class ParisFit(LawFit):
    type: Literal["paris"] = Field("paris", description="Paris's law")
    m: float | None = Field(None, gt=0, le=20, description="The exponent; fitted if left out")
    stages: Literal[1, 2] = Field(1, description="2 adds a steeper line at low ΔK")
    threshold: Annotated[float, Field(ge=0)] | Literal["fitted"] = Field(
        0.0, description="In k_units, or fitted: U ΔK at 1e-7 mm/cycle, as ASTM E647 defines it"
    )
    closure: Closure = Field("none", description=CLOSURE)

    def regression(self, rates: Rates) -> FittedLaw:
        rates = rates.in_units(self.units, self.k_units)
        log_k = np.log10(rates.k_range * open_share(self.closure, rates.ratio))
        threshold, errors, undetermined = self._threshold(log_k, rates)
        if self.stages == 1 and threshold:
            # Rates that dive toward the threshold would tilt a single line.
            on_line = rates.rate * MILLIMETRES[self.units] > NEAR_THRESHOLD_RATE
            log_k, rates = log_k[on_line], rates.where(on_line)
        if self.m is None and (log_k.size == 0 or np.ptp(log_k) < 0.02):
            raise ValueError("the data cannot determine m: their ΔK hardly varies. Give m")

        constants, line_errors = self._lines(log_k, rates, self.stages)
        if self.stages == 2 and not constants["steeper_by"] > 2 * line_errors["steeper_by"]:
            undetermined["lower_stage"] = "one_stage"
            constants, line_errors = self._lines(log_k, rates, 1)
        if constants["m"] < 0.1:
            raise ValueError("the rate does not rise with ΔK; check the columns and the loads")
        lower = None
        if steeper_by := constants.get("steeper_by"):
            log_c = constants["log10_c"] - steeper_by * constants["log10_knee"]
            lower = PowerLaw(c=10**log_c, m=constants["m"] + steeper_by)
        law = Paris(
            units=self.units,
            k_units=self.k_units,
            c=10 ** constants["log10_c"],
            m=constants["m"],
            threshold=threshold,
            lower_stage=lower,
            closure=self.closure,
        )
        undetermined |= poorly_known(line_errors, {"m": 0.25 * law.m, "log10_knee": 0.15})
        return FittedLaw(law, line_errors | errors, undetermined)

    def _lines(self, log_k: Floats, rates: Rates, stages: int) -> tuple[Constants, Constants]:
        """One line, or two that meet at a knee: their constants, and the standard errors."""

        def log_rate(trial: Constants) -> Floats:
            below = np.minimum(log_k - trial.get("log10_knee", 0.0), 0.0)
            return trial["log10_c"] + trial["m"] * log_k + trial.get("steeper_by", 0.0) * below

        starts = [{"log10_c": -9.0, "m": 3.0}]
        bounds = {"m": (0.0, 20.0)}
        if stages == 2:
            knees = np.quantile(log_k, [0.1, 0.3, 0.5, 0.7])
            starts = [starts[0] | {"log10_knee": knee, "steeper_by": 3.0} for knee in knees]
            bounds |= {"log10_knee": (log_k.min(), log_k.max()), "steeper_by": (0.0, 30.0)}
        return best_fit(log_rate, rates, starts, bounds, _given(m=self.m))

    def _threshold(
        self, log_k: Floats, rates: Rates
    ) -> tuple[float, Constants, dict[str, Undetermined]]:
        """Its value, its standard error if it is fitted, and why it is undetermined if it is."""
        if self.threshold != "fitted":
            return float(self.threshold), {}, {}
        decades = np.log10(rates.rate * MILLIMETRES[self.units] / THRESHOLD_RATE)
        near = (decades >= 0) & (decades <= 1)
        if near.sum() < 5 or np.ptp(decades[near]) < 0.3:
            return 0.0, {}, {"threshold": "few_slow_rates"}
        (_, intercept), covariance = np.polyfit(decades[near], log_k[near], 1, cov=True)
        threshold = float(10**intercept)
        errors = {"threshold": threshold * np.log(10) * float(covariance[1, 1]) ** 0.5}
        return threshold, errors, poorly_known(errors, {"threshold": 0.25 * threshold})


class ThreeRegimeFit(LawFit):
    type: Literal["three_regime"] = Field("three_regime", description="Lee and Kang's law")
    alpha: float | None = Field(None, gt=0, le=20, description="α; fitted if left out")
    gamma: float | None = Field(None, ge=-5, le=5, description="γ; fitted if left out")
    delta: float | None = Field(None, ge=-10, le=10, description="δ; fitted if left out")
    threshold: float | None = Field(None, ge=0, description="Kt0 in k_units; fitted if left out")
    critical: float | None = Field(None, gt=0, description="Kcf in k_units; fitted if left out")

    def regression(self, rates: Rates) -> FittedLaw:
        rates = rates.in_units(self.units, self.k_units)
        k, swing = rates.k_range, 1 - rates.ratio
        held = _given(
            **self.model_dump(include={"alpha", "gamma", "delta", "threshold", "critical"})
        )
        undetermined: dict[str, Undetermined] = {}
        if np.ptp(swing) < SAME_RATIO:
            for name in {"gamma", "delta"} - set(held):
                held[name] = 0.0
                undetermined[name] = "one_ratio"
        k_max = float((k / swing).max())
        if held.get("critical", np.inf) <= k_max:
            raise ValueError(f"critical must be above the data's greatest K, {k_max:.4g}")

        def log_rate(trial: Constants) -> Floats:
            # A point under the threshold gets a steep, finite penalty, which leads back out.
            excess_share = 1 - trial["threshold"] * swing ** trial["gamma"] / k
            penalty = 1e2 * np.minimum(excess_share - 1e-4, 0)
            log_excess = np.log10(k * np.maximum(excess_share, 1e-4)) + penalty
            log_reserve = np.log10(swing * trial["critical"] - k)
            ratio_term = trial["delta"] * np.log10(swing)
            return trial["log10_beta"] + ratio_term + trial["alpha"] * log_excess - log_reserve

        gamma = held.get("gamma", 0.7)
        highest_threshold = float((k / swing**gamma).min())
        starts = [
            {"log10_beta": -4.0, "alpha": 1.5, "gamma": gamma, "delta": 1.0}
            | {"threshold": part * highest_threshold, "critical": times * k_max}
            for part in (0.5, 0.95)
            for times in (1.05, 2.0)
        ]
        bounds = {
            "alpha": (0.01, 20.0),
            "gamma": (-5.0, 5.0),
            "delta": (-10.0, 10.0),
            "threshold": (0.0, k_max),
            "critical": (1.00001 * k_max, 20 * k_max),
        }
        constants, errors = best_fit(log_rate, rates, starts, bounds, held)
        beta = 10 ** constants.pop("log10_beta")
        law = ThreeRegime.model_validate(
            constants | {"units": self.units, "k_units": self.k_units, "beta": beta}
        )
        allowed = {name: 0.25 * constants[name] for name in ("alpha", "threshold", "critical")}
        undetermined |= poorly_known(errors, allowed | {"gamma": 0.5, "delta": 1.0})
        return FittedLaw(law, errors, dict(sorted(undetermined.items())))
