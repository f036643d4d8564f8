"""The short polynomial and its helpers, against functions whose answer is known."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fitting.planes import least_of_planes
from fitting.search import climbed, covering, line_below
from fitting.short_polynomial import Variable, fit_short


@settings(max_examples=10)
@given(st.sets(st.tuples(st.integers(0, 3), st.integers(0, 3)), min_size=1, max_size=4))
def test_a_polynomial_of_few_terms_is_found_again(degrees):
    x, y = 2 * covering(2, 200, seed=0).T - 1
    values = sum(1.25 * x**i * y**j for i, j in degrees)
    fit = fit_short([Variable(x, 3), Variable(y, 3)], values, np.ones(len(x)), 12, 1e-9)
    terms = zip(map(tuple, fit.degrees.tolist()), fit.coefficients, strict=True)
    assert {term: c for term, c in terms if abs(c) > 1e-9} == dict.fromkeys(degrees, 1.25)


def test_the_greatest_miss_is_the_least_possible():
    """No line is closer to eˣ on 0…1 than 0.10593. Least squares misses by 0.155."""
    x = np.linspace(0, 1, 201)
    fit = fit_short([Variable(x, 1)], np.exp(x), np.ones(len(x)), 2, 0)
    miss = np.abs(np.polyval(fit.coefficients[::-1], x) - np.exp(x)).max()
    assert miss == pytest.approx(0.10593, rel=0.01)


def test_climbing_reaches_the_top_of_a_cliff():
    """The points start about 0.08 apart, and the last steps are of 0.002 and 0.0005."""

    def height(points):
        x, y = points.T
        return np.where(x < 0.4, x - abs(y - 0.7), -1)

    points = covering(2, 200, seed=0)
    assert climbed(height, points, height(points))[1].max() == pytest.approx(0.4, abs=0.002)


def test_a_line_keeps_just_clear_of_the_bad_points():
    x, y = covering(2, 4000, seed=0).T
    intercept, slope = line_below(x, y, y > 0.8 - 0.3 * x)
    assert (intercept, slope) == pytest.approx((0.79, 0.3), abs=0.011)


def test_the_least_of_planes_is_found_and_a_curve_is_not():
    bounds = np.array([[0.0, 10.0], [1.0, 2.0]])
    planes = least_of_planes(lambda at: min(at[0] / 2 + at[1], 6.9), bounds)
    assert planes == pytest.approx(np.array([[0, 0.5, 1], [6.9, 0, 0]]), abs=1e-9)
    assert least_of_planes(lambda at: 1 + at[0] ** 2, bounds) is None
