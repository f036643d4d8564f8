"""Synthetic tensile records of a known law, with the faults of real ones added."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fitting.ramberg_osgood.law import RambergOsgood
from fitting.ramberg_osgood.trend import HUH_2008, fit_trend
from fitting.records.tensile import analyse_tensile_test

# α = 0.002 E/σ0 makes σ0 the proof strength.
LAW = RambergOsgood(youngs_modulus=2e5, yield_strength=400, alpha=1, n=10)


def record(law=LAW, points=2000):
    """Engineering strain and stress, to beyond the greatest force."""
    true_stress = np.linspace(0, law.curve(1.5 / law.n).stress[-1], points)
    stretch = np.exp(law.strain(true_stress))
    return stretch - 1, true_stress / stretch


def assert_recovers(test, law=LAW):
    """Engineering and true stress differ by 0.4 % at the proof point, which bounds the match."""
    fitted = test.flow.between(0, 1).fit()
    assert test.youngs_modulus == pytest.approx(law.youngs_modulus, rel=0.02)
    assert test.proof_strength == pytest.approx(law.yield_strength, rel=0.01)
    assert test.tensile_strength == pytest.approx(record(law)[1].max(), rel=0.003)
    assert fitted.n == pytest.approx(law.n, rel=0.02)
    assert test.flow.between(0, 1).stress_error(law) < 0.01


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.floats(250, 900), st.floats(8, 20), st.floats(-0.01, 0.01), st.floats(0, 0.004))
def test_offset_slack_and_noise_change_nothing(strength, n, offset, slack):
    law = RambergOsgood(youngs_modulus=2e5, yield_strength=strength, alpha=400 / strength, n=n)
    strain, stress = record(law)
    strain = strain + offset + slack * (1 - np.maximum(1 - stress / (0.2 * strength), 0) ** 2)
    noise = np.random.default_rng(0).normal(size=(2, strain.size))
    assert_recovers(analyse_tensile_test(strain + 2e-6 * noise[0], stress + 0.2 * noise[1]), law)


def test_a_curved_elastic_part_is_reported():
    strain, stress = record()
    test = analyse_tensile_test(strain + 1e-8 * stress**2, stress)
    # The compliance is 1/E + 2e-8 σ, and the middles of the two halves lie half the range apart.
    low, high = test.line.load_range
    expected = 1e-8 * (high - low) / (5e-6 + 1e-8 * (low + high))
    assert test.elastic_bend == pytest.approx(expected, rel=0.01)


def test_necking_is_left_out_at_consideres_strain():
    """dσ/dε = σ where n ε_plastic + ε_elastic = 1; the record's steps are 0.5 % of the strain."""
    test = analyse_tensile_test(*record())
    elastic = test.flow.stress[-1] / LAW.youngs_modulus
    assert test.flow.strain[-1] == pytest.approx(elastic + (1 - elastic) / LAW.n, rel=0.005)
    assert np.log1p(test.uniform_strain) == pytest.approx(test.flow.strain[-1])
    assert test.plateau_end is None
    assert test.force_has_fallen


@pytest.mark.parametrize("after", ["blank", "frozen", "zero", "sprung"])
def test_a_removed_extensometer_shortens_only_the_fit(after):
    strain, stress = record()
    removed = strain > 0.03
    jitter = np.random.default_rng(0).normal(0, 1e-6, removed.sum())
    strain[removed] = {"blank": np.nan, "frozen": 0.03, "zero": 0, "sprung": 0.08}[after] + jitter
    test = analyse_tensile_test(strain, stress)
    assert_recovers(test)
    assert test.uniform_strain is None


def test_a_plateau_and_an_upper_yield_point_are_left_out():
    strain, stress = record()
    hardening = stress > 470
    elastic, flat = np.linspace(0, 500, 100), np.linspace(0.0026, strain[hardening][0], 100)
    test = analyse_tensile_test(
        np.concatenate([elastic / 2e5, flat, strain[hardening]]),
        np.concatenate([elastic, 470 + 2 * np.sin(np.arange(100)), stress[hardening]]),
    )
    assert test.proof_strength == pytest.approx(470, abs=2)
    assert flat[-1] <= test.plateau_end < 1.2 * flat[-1]
    assert test.flow.between(0, 1).fit().n == pytest.approx(LAW.n, rel=0.005)


def test_an_unloading_is_passed_over():
    strain, stress = record()
    row = np.argmax(strain > 0.02)
    loop = np.abs(np.linspace(-1, 1, 50)[1:-1]) * stress[row]
    strain = np.insert(strain, row + 1, strain[row] - (stress[row] - loop) / 2e5)
    assert_recovers(analyse_tensile_test(strain, np.insert(stress, row + 1, loop)))


@given(st.floats(3, 12), st.floats(0.15, 0.4), st.booleans())
def test_a_test_stopped_well_short_of_its_uniform_strain_has_no_rm(n, share, is_unloaded):
    """By Considère, the uniform strain is about 1/n."""
    strain, stress = record(LAW.model_copy(update={"n": n}))
    assert not analyse_tensile_test(strain, stress).ends_while_hardening
    strain, stress = strain[strain < share / n], stress[strain < share / n]
    if is_unloaded:
        strain, stress = np.append(strain, strain[-1] - stress[-1] / 2e5), np.append(stress, 0)
    test = analyse_tensile_test(strain, stress)
    assert test.tensile_strength is None and test.uniform_strain is None


def test_a_given_modulus_removes_the_machines_stretch():
    strain, stress = record()
    in_series = 1 / (1 / 2e5 + 1 / 3e4)
    measured = analyse_tensile_test(strain + stress / 3e4, stress).youngs_modulus
    assert measured == pytest.approx(in_series, rel=0.01)
    assert_recovers(analyse_tensile_test(strain + stress / 3e4, stress, youngs_modulus=2e5))


@pytest.mark.parametrize(
    "change, message",
    [
        (lambda e, s: (100 * e, s), "no metal"),
        (lambda e, s: (-e, s), "does not rise"),
        (lambda e, s: (e[s < 300], s[s < 300]), "before 0.2 %"),
        (lambda e, s: (e[:5], s[:5]), "needs 10"),
        (lambda e, s: (e, 0 * s), "straight start"),
    ],
)
def test_an_unusable_record_is_refused_with_the_cause(change, message):
    with pytest.raises(ValueError, match=message):
        analyse_tensile_test(*change(*record()))


def test_a_fit_range_in_per_cent_is_refused():
    with pytest.raises(ValueError, match="fractions"):
        analyse_tensile_test(*record()).flow.between(1, 5)


def test_the_reference_procedure_regenerates_the_papers_trend():
    """Huh et al. (2008) do not give their strain range, hence 6 %."""
    reference = RambergOsgood(youngs_modulus=2e5, yield_strength=400, alpha=2.96, n=5.82)
    fit = fit_trend(reference.curve(0.15).between(0, 0.15), range(200, 801, 100))
    assert (fit.first_fits[2].alpha, fit.first_fits[2].n) == pytest.approx((2.96, 5.82), rel=1e-4)
    for strength in range(300, 701, 100):
        assert fit.trend.n(strength) == pytest.approx(HUH_2008.n(strength), rel=0.06)
        assert fit.trend.alpha(strength) == pytest.approx(HUH_2008.alpha(strength), rel=0.06)


@pytest.mark.parametrize(
    ("strength", "alpha", "n"), [(312, 3.53, 4.92), (499, 2.54, 6.79), (403, 2.95, 5.83)]
)
def test_the_trend_gives_the_constants_of_the_papers_own_check(strength, alpha, n):
    """The three steels of section 3.2, in the last columns of Table 6, printed to two decimals."""
    law = HUH_2008.law(strength)
    assert (law.alpha, law.n) == pytest.approx((alpha, n), abs=0.005)


def test_scaling_a_metal_on_the_trend_stays_on_it():
    scaled, direct = HUH_2008.scaled(HUH_2008.law(330), 1.1), HUH_2008.law(363)
    assert scaled.model_dump() == pytest.approx(direct.model_dump())
    assert HUH_2008.scaled(LAW, 1.0) == LAW
