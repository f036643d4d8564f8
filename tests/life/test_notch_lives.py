import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from life.notch.critical_distance import CriticalLength, PlainCurve, critical_distance_life
from life.notch.notch_stress import NotchStressCurve

PLAIN = PlainCurve(stress_range=187, cycles=2e6, slope=13)
LENGTH = CriticalLength(a=6.9, b=-0.193)


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.floats(60, 400), st.floats(0, 0.5))
def test_a_power_law_field_has_a_closed_form(stress, power):
    """With σ = S L^−p, N^(1 − pkB) = N₀ (σ₀ A^p/S)^k."""
    exact = (2e6 * (187 * 6.9**power / stress) ** 13) ** (1 / (1 + power * 13 * 0.193))
    found = critical_distance_life(lambda length: stress * length**-power, PLAIN, LENGTH)
    assert found == pytest.approx(exact, rel=1e-9)


def test_the_root_is_found_at_a_crack_where_iteration_diverges():
    def iterate(cycles):
        return 2e6 * (187 / (150 / np.sqrt(LENGTH.at(cycles, PLAIN)))) ** 13

    root = critical_distance_life(lambda length: 150 / np.sqrt(length), PLAIN, LENGTH)
    assert iterate(root) == pytest.approx(root, rel=1e-9)
    cycles = 1.01 * root
    for _ in range(30):
        cycles = iterate(cycles)
    assert cycles > 1000 * root


def test_fatigue_limit_and_overload():
    plain = PLAIN.model_copy(update={"endurance": True})
    lives = critical_distance_life(lambda _: np.array([0, 186, 200, 1e4]), plain, LENGTH)
    assert lives == pytest.approx([np.inf, np.inf, 2e6 * (187 / 200) ** 13, 1])


def test_length_from_the_threshold():
    """(6.8/187)²/π m."""
    assert CriticalLength(threshold=6.8).at(1e5, PLAIN) == pytest.approx(0.4209, abs=1e-4)


def test_the_papers_misprinted_exponent_is_refused():
    with pytest.raises(ValueError, match="misprint"):
        CriticalLength(a=6.9, b=0.193)


def test_fat_225_and_its_knee():
    curve, knee = NotchStressCurve(), 225 * 0.2 ** (1 / 3)
    assert curve.life([450, 225, knee, 0]) == pytest.approx([2.5e5, 2e6, 1e7, np.inf])
    assert curve.life(knee / 2) == pytest.approx(1e7 * 2**22)
    assert curve.life(knee / 2, constant_amplitude=False) == pytest.approx(1e7 * 2**5)
    assert NotchStressCurve(beyond_knee="endurance").life(0.99 * knee) == np.inf


def test_an_endurance_limit_is_lost_once_some_cycles_exceed_it():
    curve = NotchStressCurve(beyond_knee="endurance")
    ranges = curve.knee_range * np.array([0.5, 0.9])
    assert np.isinf(curve.life(ranges, constant_amplitude=False)).all()
    assert curve.life([ranges[0], 225], False) == pytest.approx([1e7 * 2**5, 2e6])
