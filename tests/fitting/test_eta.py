from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fitting.eta import fit_eta
from fitting.records.fracture import reduce_fracture_record

GRID = np.array(list(product([0.45, 0.5, 0.6, 0.7], [0.7, 1, 1.5], [1.1], [0.16, 0.32, 0.64])))


def known(points):
    x, weld, _, width = points.T
    return 2 + 3 * x - 4 * x**2 + 0.4 * np.log(weld) * np.log(width)


def test_a_polynomial_is_recovered_between_the_points():
    between = np.random.default_rng(0).uniform(GRID.min(0), GRID.max(0), (20, 4))
    assert fit_eta(GRID, known(GRID))(between) == pytest.approx(known(between))


def test_one_point_gives_a_table_of_that_point():
    assert fit_eta(GRID[:1], np.array([2.2]))(GRID[:1]) == pytest.approx(2.2)


@pytest.mark.parametrize(
    "point, message",
    [([0.8, 1, 1.1, 0.3], "a_over_w = 0.8"), ([0.5, 1, 1, 0.3], "only 1.1"), ([np.nan] * 4, "nan")],
)
def test_the_table_does_not_extrapolate(point, message):
    with pytest.raises(ValueError, match=message):
        fit_eta(GRID, known(GRID))(np.array([point]))


def power_law_record():
    """v = C P + (P/P1)^10, whose plastic area is 10/11 P v_pl: 50,000 N mm at the end."""
    force = np.linspace(0, 55000, 1500)
    return 1e-5 * force + (force / 55000) ** 10, force


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.floats(-5, 5), st.floats(0, 0.3), st.sampled_from([1, -1]))
def test_the_plastic_area_is_exact_despite_offset_slack_and_sign(offset, slack, sign):
    """What is left of slack and of yielding in the elastic range is under 0.5 %."""
    displacement, force = power_law_record()
    displacement += offset + slack * (1 - np.exp(-force / 1500))
    record = reduce_fracture_record(sign * displacement, sign * force)
    assert record.plastic_area[-1] == pytest.approx(50000, rel=0.005)
    assert record.pop_in is None


def test_unloadings_and_the_fall_after_fracture_add_no_area():
    displacement, force = power_law_record()
    loop = force[1400] * (1 - 0.2 * np.sin(np.linspace(0.1, 3, 30)))
    displacement = np.insert(displacement, 1401, displacement[1400] - 1e-5 * (force[1400] - loop))
    record = reduce_fracture_record(
        np.append(displacement, 3), np.append(np.insert(force, 1401, loop), 0)
    )
    assert record.plastic_area[-1] == pytest.approx(50000, rel=0.002)
    assert record.pop_in is None


def test_a_pop_in_is_found():
    displacement, force = power_law_record()
    force[1301:] -= 3000
    record = reduce_fracture_record(displacement, force)
    assert record.force[record.pop_in] == force[1300]


def test_a_displacement_beyond_the_record_is_refused():
    with pytest.raises(ValueError, match="at_displacement"):
        reduce_fracture_record(*power_law_record(), at_displacement=2)
