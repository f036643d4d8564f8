import numpy as np
import pytest
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from life.loads.counting import MOST_CLASSES, count_history
from life.loads.cycles import Cycle


def by_range(spectrum):
    return {r: spectrum.counts[spectrum.ranges == r].sum() for r in spectrum.ranges}


def test_the_example_of_astm_e1049():
    history = np.array([-2, 1, -3, 5, -1, 3, -4, 4, -2.0])
    once = count_history(history, residue="half_cycles")
    assert by_range(once) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
    assert by_range(count_history(history)) == {3: 1, 4: 1, 7: 1, 9: 1}


@pytest.mark.parametrize("residue", ["closed", "half_cycles"])
def test_a_constant_amplitude_history_is_the_constant_amplitude_cycle(residue):
    spectrum = count_history(np.tile([20.0, 110, 200, 110], 50), residue=residue)
    whole = spectrum.counts > 1
    cycle = Cycle(stress_range=180, ratio=0.1).spectrum()
    assert spectrum.membrane[whole].levels == pytest.approx(cycle.membrane.levels)
    assert spectrum.counts[whole] == (50 if residue == "closed" else 49.5)


@pytest.mark.parametrize("history", [[5.0], [5.0, 5.0, 5.0]])
def test_a_flat_history_has_no_cycles_but_keeps_its_stress(history):
    spectrum = count_history(np.array(history))
    assert (spectrum.cycles, spectrum.surface.peak.max()) == (0, 5)


def test_a_monotonic_history_is_half_a_cycle_or_one_when_it_repeats():
    ramp = np.array([0.0, 0, 10, 40, 100, 100])
    assert by_range(count_history(ramp, residue="half_cycles")) == {100: 0.5}
    assert by_range(count_history(ramp)) == {100: 1}


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.integers(-5, 5), min_size=2, max_size=30), st.integers(0, 30))
def test_closed_counts_ignore_repeated_samples_and_the_starting_point(values, shift):
    history = np.array(values, dtype=float)
    counts = by_range(count_history(history))
    assert by_range(count_history(np.roll(np.repeat(history, 2), shift))) == counts
    assert by_range(count_history(np.tile(history, 3))) == {r: 3 * n for r, n in counts.items()}


def test_bending_is_taken_at_the_turning_points_of_the_surface_stress():
    spectrum = count_history(np.array([0.0, 10, 0]), np.array([0.0, -40, 0]))
    assert (spectrum.membrane.peak, spectrum.membrane.valley) == (0, 10)
    assert (spectrum.bending.peak, spectrum.bending.valley) == (0, -40)


@pytest.mark.parametrize("slope", [2, 3, 5])
def test_condensing_keeps_the_damage_and_the_extremes(slope):
    """Classes 3 % wide cost under 0.1 % of the damage for any usual slope."""
    history = np.random.default_rng(0).normal(50, 40, 30_000)
    spectrum = count_history(history, residue="half_cycles")
    damage = sum(n * r**slope for r, _, n, _, _ in rainflow.extract_cycles(history))
    assert len(spectrum.counts) <= MOST_CLASSES
    assert spectrum.counts @ spectrum.ranges**slope == pytest.approx(damage, rel=1e-3)
    assert (spectrum.surface.peak.max(), spectrum.surface.valley.min()) == pytest.approx(
        (history.max(), history.min())
    )
