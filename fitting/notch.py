"""The fatigue notch factor Kf against the size of the region that the stress is averaged over."""

from typing import Literal, Self

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from fitting.chebyshev import ChebyshevBasis
from fitting.linear import LinearFit, fit_linear
from fitting.values import Flags, Floats, Value

Method = Literal["point", "line", "area", "volume"]
EQUATION = "ln Kf = Σ cᵢ (ln d)ⁱ, with the distance d in mm"
FEWEST_POINTS = 4
HIGHEST_DEGREE = 5
CLOSE_ENOUGH = 5e-4  # errors below this count as equal, so that the lowest such degree wins


class NotchCurve(Value):
    """ln Kf = Σ cᵢ (ln d)ⁱ for d from `shortest` to `longest`."""

    coefficients: tuple[float, ...] = Field(min_length=1)
    shortest: float = Field(gt=0)
    longest: float = Field(gt=0)
    fit_error: float = Field(0.0, ge=0, description="Greatest relative error on a point left out")
    peak: float | None = Field(None, gt=0, description="Kt, which a sharp toe does not have")

    @model_validator(mode="after")
    def _range_in_order(self) -> Self:
        if self.shortest >= self.longest:
            raise ValueError("shortest must be below longest")
        return self

    def covers(self, distance: ArrayLike) -> Flags:
        distance = np.asarray(distance)
        return (distance >= self.shortest * (1 - 1e-6)) & (distance <= self.longest * (1 + 1e-6))

    def factor(self, distance: ArrayLike) -> Floats:
        """Kf within the fitted range."""
        if not np.all(covered := self.covers(distance)):
            raise ValueError(
                f"a distance of {np.asarray(distance)[~covered][0]:.3g} mm is outside the Kf "
                f"table's {self.shortest:.3g} to {self.longest:.3g} mm; widen its distances"
            )
        return np.exp(polyval(np.log(distance), self.coefficients))

    def upper_bound(self, distance: ArrayLike) -> Floats:
        """Kf within the fitted range, and a value on the safe side of it outside.

        A mean falls with distance until it levels off near the nominal stress, so the greater of
        the last value and 1 bounds longer ones. Towards the surface it rises no faster than at a
        crack, as 1/√d, and never above the peak.
        """
        nearest = self.factor(np.clip(distance, self.shortest, self.longest))
        nearest = np.where(self.covers(distance), nearest, np.maximum(nearest, 1))
        as_crack = nearest * np.sqrt(np.maximum(self.shortest / np.asarray(distance), 1))
        return np.minimum(as_crack, np.maximum(self.peak or np.inf, nearest))


def fit_notch_curve(
    distances: ArrayLike, factors: ArrayLike, peak: float | None = None
) -> NotchCurve:
    """Least squares in logarithms, at the degree that best predicts inner points left out."""
    distances, factors = np.asarray(distances, dtype=float), np.asarray(factors, dtype=float)
    if (count := len(np.unique(distances))) < FEWEST_POINTS:
        raise ValueError(f"a Kf curve needs at least {FEWEST_POINTS} different distances")
    if not np.all(factors > 0):
        raise ValueError("the mean stress is not tensile at every distance")
    order = np.argsort(distances)
    variables, values = np.log(distances[order, None]), np.log(factors[order])
    highest = min(HIGHEST_DEGREE, count - 2)
    basis = ChebyshevBasis.spanning(variables, np.arange(highest + 1)[:, None])
    terms = basis.at(variables)
    trials = [fit_linear(terms[:, : degree + 1], values) for degree in range(1, highest + 1)]
    best = min(trials, key=lambda trial: max(_left_out_error(trial), CLOSE_ENOUGH))
    # The table holds powers of ln d, which can be worked by hand.
    in_powers = Chebyshev(best.coefficients, domain=basis.bounds[0]).convert(kind=Polynomial)
    return NotchCurve(
        coefficients=tuple(in_powers.coef),
        shortest=float(distances.min()),
        longest=float(distances.max()),
        fit_error=_left_out_error(best),
        peak=peak,
    )


def _left_out_error(fit: LinearFit) -> float:
    """The greatest relative error in Kf at an inner point. The distances must be in order."""
    return float(np.abs(np.expm1(fit.left_out()[1:-1])).max())
