"""The interaction of two equal surface cracks, as a share r_m of that of two through cracks."""

import numpy as np
from numpy.typing import ArrayLike

from fitting.chebyshev import Series
from fitting.series import fit_series
from fitting.values import Floats, Value

EQUATION = (
    "K of an end that faces a neighbour = K alone × [1 + r_m (F2D − 1)], where F2D is that factor "
    "for collinear through cracks.\nr_m = Σ c Tᵢ(u) Tⱼ(v) Tₖ(w), with Chebyshev polynomials T of "
    "u = ln(x/(1 − x)), x = a/t, v = ln(a/c) and w = ln(gap/c), each scaled to −1…1."
)


def inner_f2d(gap_over_c: ArrayLike) -> Floats:
    """The exact factor at the inner tips of two equal through cracks.

    With tips at ±p and ±q and m = 1 − p²/q², K = σ √(π/p) (q² E(m)/K(m) − p²)/√(q² − p²).
    """
    from scipy.special import ellipe, ellipk

    p = np.asarray(gap_over_c, float) / 2
    q = p + 2
    m = 1 - (p / q) ** 2
    return (q**2 * ellipe(m) / ellipk(m) - p**2) / np.sqrt(p * (q**2 - p**2))


def implied_r_m(factor: ArrayLike, gap_over_c: ArrayLike) -> Floats:
    return np.subtract(factor, 1) / (inner_f2d(gap_over_c) - 1)


class InteractionFit(Value):
    series: Series

    def r_m(self, a_over_t: ArrayLike, a_over_c: ArrayLike, gap_over_c: ArrayLike) -> Floats:
        """Each argument is held within the solved range: the caller must say if it was outside."""
        with np.errstate(divide="ignore"):
            variables = _variables(np.minimum(a_over_t, 1), a_over_c, np.maximum(gap_over_c, 0))
        return self.series.held(*variables)


def fit_interaction(
    a_over_t: Floats, a_over_c: Floats, gap_over_c: Floats, factor: Floats
) -> tuple[InteractionFit, float]:
    """The fit, and its largest relative error in the factor on a point left out."""
    variables = np.column_stack(_variables(a_over_t, a_over_c, gap_over_c))
    fit = fit_series(variables, implied_r_m(factor, gap_over_c))
    error = np.abs(fit.left_out * (inner_f2d(gap_over_c) - 1) / factor).max()
    return InteractionFit(series=fit.series), round(float(error), 5)


def _variables(a_over_t: ArrayLike, a_over_c: ArrayLike, gap_over_c: ArrayLike) -> list[Floats]:
    return [
        np.log(a_over_t) - np.log(np.subtract(1, a_over_t)),
        np.log(a_over_c),
        np.log(gap_over_c),
    ]
