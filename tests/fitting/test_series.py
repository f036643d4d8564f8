"""The shared series and its fits, against NumPy's own polynomials and against refitting."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import Polynomial
from scipy.stats import multivariate_normal

from fitting.chebyshev import ChebyshevBasis, Series
from fitting.linear import fit_linear
from fitting.series import Evidence


def test_a_series_by_hand():
    """At (3, 15) the scaled variables are 0.5 and −0.5, and T₂(ξ) = 2ξ² − 1."""
    series = Series(bounds=((0, 4), (10, 30)), degrees=("0 0", "2 1"), coefficients=(1, 8))
    assert series(3, 15) == pytest.approx(1 + 8 * -0.5 * -0.5)
    assert series.held(9, 0) == series(4, 10) == pytest.approx(1 - 8)


@given(st.integers(0, 1000), st.integers(1, 4))
def test_left_out_misses_are_those_of_refitting(seed, degree):
    x, y = np.linspace(2, 5, 10), np.random.default_rng(seed).normal(size=10)
    basis = ChebyshevBasis.spanning(x[:, None], np.arange(degree + 1)[:, None])
    fit, group = fit_linear(basis.at(x[:, None]), y), np.array([3, 4, 7])

    def refitted(rows):
        return Polynomial.fit(np.delete(x, rows), np.delete(y, rows), degree)(x[rows]) - y[rows]

    expected = np.array([refitted(row) for row in range(10)])
    assert fit.left_out() == pytest.approx(expected)
    expected[group] = [
        max(pair, key=abs) for pair in zip(expected[group], refitted(group), strict=True)
    ]
    assert fit.left_out([group]) == pytest.approx(expected)


def test_a_term_that_the_points_do_not_determine_lowers_the_rank():
    assert fit_linear(np.array([[1.0, 2], [2, 4], [3, 6]]), np.ones(3)).rank == 1


def test_the_surprise_is_that_of_the_values_normal_distribution():
    """Their covariance is T S² Tᵀ + noise² I. Central differences are good to about 1e-8 here."""
    random = np.random.default_rng(0)
    variables, values = random.uniform(size=(12, 2)), random.normal(size=12)
    basis = ChebyshevBasis.spanning(variables, [(0, 0), (1, 0), (0, 1), (2, 1)])

    def expected(log_scales):
        noise, spread, first, second = np.exp(log_scales)
        spreads = [1, spread * first, spread * second, spread * first**2 * second]
        scaled = basis.at(variables) * spreads
        normal = multivariate_normal(cov=scaled @ scaled.T + noise**2 * np.eye(12))
        return -normal.logpdf(values) - 6 * np.log(2 * np.pi)

    log_scales = np.log([0.2, 0.7, 0.5, 0.3])
    value, gradient = Evidence(basis, variables, values).surprise(log_scales)
    steps = 1e-5 * np.eye(4)
    slopes = [(expected(log_scales + step) - expected(log_scales - step)) / 2e-5 for step in steps]
    assert value == pytest.approx(expected(log_scales))
    assert gradient == pytest.approx(slopes, rel=1e-5)
