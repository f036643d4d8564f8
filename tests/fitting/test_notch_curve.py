import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fitting.notch import fit_notch_curve

DISTANCES = np.geomspace(0.1, 3, 12)


def kirsch(d):
    return 1 + 0.5 / (1 + d) ** 2 + 1.5 / (1 + d) ** 4


@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.floats(0.5, 5), st.floats(-0.5, -0.01))
def test_a_power_law_comes_back(factor, power):
    curve = fit_notch_curve(DISTANCES, factor * DISTANCES**power)
    assert curve.coefficients == pytest.approx((np.log(factor), power), abs=1e-9)


def test_the_stated_error_covers_points_between_those_fitted():
    curve = fit_notch_curve(DISTANCES, kirsch(DISTANCES))
    between = np.geomspace(0.1, 3, 100)
    assert np.abs(curve.factor(between) / kirsch(between) - 1).max() < curve.fit_error < 0.005


def test_outside_its_range_a_curve_refuses_or_bounds():
    curve = fit_notch_curve(DISTANCES, kirsch(DISTANCES), peak=3)
    with pytest.raises(ValueError, match="outside"):
        curve.factor(5)
    outside = np.array([1e-4, 0.05, 0.09, 4, 100])
    assert np.all(
        (curve.upper_bound(outside) >= kirsch(outside)) & (curve.upper_bound(outside) <= 3)
    )
