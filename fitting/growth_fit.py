"""Least squares for any growth law, on the logarithm of the rate, with its uncertainties."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from pydantic import Field

from fitting.growth import (
    K_UNITS,
    MILLIMETRES,
    PER_MPA_ROOT_METRE,
    RATE_UNITS,
    GrowthLaw,
    IntensityUnit,
    LengthUnit,
)
from fitting.values import Flags, Floats, Integers, Value

Constants = dict[str, float]
Undetermined = Literal["unbounded", "large_error", "one_ratio", "one_stage", "few_slow_rates"]

SAME_RATIO = 0.05
"""Stress ratios within this span count as one."""
FEW_SPECIMENS = 5
"""Fewer than this do not show the scatter between specimens well enough to use it."""


@dataclass(frozen=True)
class Rates:
    """Measured points, in MPa√m and mm/cycle unless `in_units` made them."""

    k_range: Floats
    ratio: Floats
    rate: Floats
    specimen: Integers
    """Numbered from 0."""
    cycles: Floats
    """That each rate stands for, if it was reduced from a record of crack sizes; else 0."""

    def in_units(self, units: LengthUnit, k_units: IntensityUnit) -> "Rates":
        k_range = self.k_range * PER_MPA_ROOT_METRE[k_units]
        return replace(self, k_range=k_range, rate=self.rate / MILLIMETRES[units])

    def where(self, kept: Flags) -> "Rates":
        return Rates(*(column[kept] for column in vars(self).values()))

    @property
    def specimen_count(self) -> int:
        return len(np.unique(self.specimen))

    @property
    def has_several_ratios(self) -> bool:
        return bool(np.ptp(self.ratio) > SAME_RATIO)

    def sums(self, values: Floats) -> Floats:
        """Of values at the points, for each specimen that has any."""
        _, specimen = np.unique(self.specimen, return_inverse=True)
        return np.bincount(specimen, values).astype(float)


@dataclass(frozen=True)
class FittedLaw:
    law: GrowthLaw
    standard_errors: Mapping[str, float]
    """Of each fitted constant; infinite if the data do not bound it."""
    undetermined: Mapping[str, Undetermined]
    """The constants that the data cannot give, and why."""
    rate_factor: float = 1.0
    """By which the least-squares law was scaled to match the specimens' lives."""

    def matched_to_lives(self, rates: Rates) -> "FittedLaw":
        """The law scaled so that it gives the geometric mean of the specimens' own lives.

        A life is a sum of reciprocal rates, which a fit of their logarithms makes too short.
        """
        faster = 10 ** self.misfit(rates)
        known = np.isfinite(faster)
        used = rates.where(known)
        life_ratios = used.sums(used.cycles * faster[known]) / used.sums(used.cycles)
        factor = float(np.exp(np.log(life_ratios).mean()))
        return replace(self, law=self.law.scaled(factor), rate_factor=factor)

    def misfit(self, rates: Rates) -> Floats:
        """log10 of measured over fitted rate, and NaN where the law gives no growth."""
        fitted = self.law.rate(rates.k_range, rates.ratio)
        return np.log10(rates.rate / np.where(fitted > 0, fitted, np.nan))

    def specimen_sd(self, rates: Rates) -> float | None:
        """The standard deviation of the specimens' mean misfits."""
        misfit = self.misfit(rates)
        known = np.isfinite(misfit)
        used = rates.where(known)
        means = used.sums(misfit[known]) / used.sums(np.ones(known.sum()))
        return float(means.std(ddof=1)) if len(means) > 1 else None

    def rms_error(self, rates: Rates) -> float:
        """The root-mean-square factor between measured and fitted rates, less 1."""
        return float(10 ** np.sqrt(np.nanmean(self.misfit(rates) ** 2)) - 1)

    def greatest_error(self, rates: Rates) -> float:
        """The greatest factor between measured and fitted rates, less 1."""
        return float(10 ** np.nanmax(np.abs(self.misfit(rates))) - 1)

    def count_below_threshold(self, rates: Rates) -> int:
        """Of points that grew where the law gives no growth."""
        return int(np.isnan(self.misfit(rates)).sum())


class LawFit(Value):
    """How to fit one kind of law. A constant that is given is held."""

    units: LengthUnit = Field("mm", description=RATE_UNITS)
    k_units: IntensityUnit = Field("MPa_m", description=K_UNITS)
    match_lives: bool = Field(
        True,
        description="If all data are crack sizes against cycles, scale C or β after the least "
        "squares so that the law gives the specimens' own lives",
    )

    @abstractmethod
    def regression(self, rates: Rates) -> FittedLaw:
        """Least squares on the logarithm of the rate."""

    def fit(self, rates: Rates) -> FittedLaw:
        fit = self.regression(rates)
        return fit.matched_to_lives(rates) if self.match_lives and rates.cycles.all() else fit


def best_fit(
    log_rate: Callable[[Constants], Floats],
    rates: Rates,
    starts: list[Constants],
    bounds: Mapping[str, tuple[float, float]],
    held: Constants,
) -> tuple[Constants, Constants]:
    """The constants that fit best from any of the starts, and the free ones' standard errors.

    `log_rate` gives log10 of the law's rate at the measured points. Readings of one specimen
    scatter together, so with enough specimens the errors are clustered by specimen.
    """
    free = [name for name in starts[0] if name not in held]
    if len(rates.rate) <= len(free) + 1:
        raise ValueError(
            f"{len(rates.rate)} growth rate(s) are too few to fit {len(free)} constants"
        )
    if not free:
        return dict(held), {}
    # Every life imports this module for its values, and scipy.optimize is slow to load.
    from scipy.optimize import approx_fprime, least_squares

    measured = np.log10(rates.rate)

    def misfit(values: Floats) -> Floats:
        return log_rate(held | dict(zip(free, values, strict=True))) - measured

    low, high = np.array([bounds.get(name, (-np.inf, np.inf)) for name in free]).T
    trials = [
        least_squares(
            misfit,
            np.clip([start[name] for name in free], low, high),
            bounds=(low, high),
            x_scale="jac",
            ftol=1e-10,
        )
        for start in starts
    ]
    if not any(trial.success for trial in trials):
        raise RuntimeError("the fit did not converge; give some of the constants")
    best = min((trial for trial in trials if trial.success), key=lambda trial: trial.cost)
    errors = _standard_errors(approx_fprime(best.x, misfit, 1e-7), best.fun, rates.specimen)
    # The curvature says nothing of a constant that stopped at a bound.
    errors[best.active_mask != 0] = np.inf
    fitted = dict(zip(free, map(float, best.x), strict=True))
    return held | fitted, dict(zip(free, map(float, errors), strict=True))


def _standard_errors(jacobian: Floats, misfit: Floats, specimen: Integers) -> Floats:
    """From (JᵀJ)⁻¹, and infinite for a constant that can move without changing the fit."""
    points, constants = jacobian.shape
    scale = np.maximum(np.linalg.norm(jacobian, axis=0), 1e-300)
    jacobian = jacobian / scale
    _, singular, directions = np.linalg.svd(jacobian, full_matrices=False)
    flat = singular <= 1e-6 * singular[0]
    inverse = (directions[~flat].T / singular[~flat] ** 2) @ directions[~flat]
    variance = np.diag(inverse) * (misfit @ misfit) / (points - constants)
    if (specimens := len(np.unique(specimen))) >= FEW_SPECIMENS:
        # The sandwich estimate: how far each specimen pulls each constant.
        scores = np.zeros((specimen.max() + 1, constants))
        np.add.at(scores, specimen, jacobian * misfit[:, None])
        clustered = ((scores @ inverse) ** 2).sum(axis=0) * specimens / (specimens - 1)
        variance = np.maximum(variance, clustered)
    unbounded = (np.abs(directions[flat]) > 1e-3).any(axis=0)
    return np.where(unbounded, np.inf, np.sqrt(variance) / scale)


def poorly_known(errors: Constants, allowed: Constants) -> dict[str, Undetermined]:
    """The constants whose standard error is above what is allowed for each."""
    return {
        name: "unbounded" if np.isinf(errors[name]) else "large_error"
        for name, most in allowed.items()
        if errors.get(name, 0.0) > most
    }
