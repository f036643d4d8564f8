"""η as a polynomial in crack depth, the two mismatches and the weld's width.

    η = Σ c T_i(ξ1) T_j(ξ2) T_k(ξ3) T_l(ξ4)

T are Chebyshev polynomials. The ξ are a/W and the logarithms of the other three, each mapped from
its range onto −1…1. A variable solved at one value only has no term, and only that value is valid.
"""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

import numpy as np

from fitting.chebyshev import ChebyshevBasis, Series
from fitting.linear import fit_linear
from fitting.values import Floats, Value


class EtaVariables(NamedTuple):
    a_over_w: float
    weld_mismatch: float
    haz_mismatch: float
    weld_width_over_w: float


VARIABLES = EtaVariables._fields
LOGARITHMIC = ("weld_mismatch", "haz_mismatch", "weld_width_over_w")
HIGHEST_DEGREE = 8
CLOSE_ENOUGH = 1e-3
UNDETERMINED = 1e-4  # a singular value over the greatest
RANGE_TOLERANCE = 5e-4  # lets a value through that was rounded to four figures


class EtaFit(Value):
    """`valid_range` has the least and greatest value of each of VARIABLES."""

    valid_range: dict[str, tuple[float, float]]
    degrees: list[tuple[int, int, int, int]]
    coefficients: list[float]

    def __call__(self, points: Floats) -> Floats:
        """η at points (n, 4), which must lie in the valid range."""
        for name, values in zip(VARIABLES, points.T, strict=True):
            check_range(name, values, *self.valid_range[name])
        return self.series.held(*_with_logarithms(points).T)

    @property
    def series(self) -> Series:
        """In a/W and the logarithms of the other three."""
        basis = ChebyshevBasis(_with_logarithms(self._corners).T, np.array(self.degrees))
        return Series.of(basis, np.array(self.coefficients))

    def greatest_error(self, points: Floats, eta: Floats) -> float | None:
        """Relative, over those of the points (n, 4) that are in range; None if none is."""
        low, high = self._corners
        inside = ((low <= points) & (points <= high)).all(axis=1)
        if not inside.any():
            return None
        return float(np.abs(self(points[inside]) / eta[inside] - 1).max())

    @property
    def _corners(self) -> Floats:
        """The least and the greatest point, (2, 4)."""
        return np.array([self.valid_range[name] for name in VARIABLES]).T


def points_of(places: Iterable[EtaVariables]) -> Floats:
    """(places, 4), with a column for each of VARIABLES."""
    return np.array(list(places), float).reshape(-1, len(VARIABLES))


def check_range(name: str, values: Floats, low: float, high: float) -> None:
    inside = (values >= low * (1 - RANGE_TOLERANCE)) & (values <= high * (1 + RANGE_TOLERANCE))
    if not inside.all():
        span = f"{low:g}–{high:g}" if low < high else f"only {low:g}"
        raise ValueError(
            f"{name} = {values[~inside][0]:g} is outside the η table, which covers {span}; solve "
            "an `eta` entry that includes it"
        )


def fit_eta(points: Floats, eta: Floats) -> EtaFit:
    """Least squares on relative error, to the lowest total degree that is within 0.1 %.

    A variable's own degree stays below its number of values, and terms that missing points leave
    undetermined are not tried.
    """
    variables = _with_logarithms(points)
    counts = [min(np.unique(values).size, HIGHEST_DEGREE + 1) for values in points.T]
    candidates = np.array(list(product(*map(range, counts))))
    for total in range(HIGHEST_DEGREE + 1):
        basis = ChebyshevBasis.spanning(variables, candidates[candidates.sum(axis=1) <= total])
        trial = fit_linear(basis.at(variables) / eta[:, None], np.ones(eta.size), UNDETERMINED)
        if trial.rank < len(basis.degrees):
            break
        degrees, coefficients = basis.degrees, trial.coefficients
        if np.abs(trial.misses).max() < CLOSE_ENOUGH:
            break
    valid_range = {
        name: (float(values.min()), float(values.max()))
        for name, values in zip(VARIABLES, points.T, strict=True)
    }
    return EtaFit(
        valid_range=valid_range, degrees=degrees.tolist(), coefficients=coefficients.tolist()
    )


def _with_logarithms(points: Floats) -> Floats:
    """The series' own variables: a/W, and the logarithms of the other three."""
    columns = zip(VARIABLES, points.T, strict=True)
    return np.column_stack(
        [np.log(values) if name in LOGARITHMIC else values for name, values in columns]
    )
