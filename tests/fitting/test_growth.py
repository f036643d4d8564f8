from dataclasses import replace

import numpy as np
import pytest

from fitting.growth import Paris, ThreeRegime
from fitting.growth_fit import Rates
from fitting.growth_forms import ParisFit, ThreeRegimeFit
from fitting.records.growth import growth_rates

SS41 = ThreeRegime(
    units="mm", alpha=0.97, beta=2.8e-4, gamma=0.7, delta=2.78, threshold=13.5, critical=47
)
STEEL = Paris(units="mm", c=1e-8, m=3)


def rate(law, k_range, ratio=0.0):
    return law.rate(np.array([k_range], dtype=float), np.array([ratio]))[0]


def test_units_do_not_change_a_law():
    in_newtons = Paris(units="mm", k_units="N_mm", c=1e-8 / 1000**1.5, m=3, threshold=5 * 1000**0.5)
    in_metres = Paris(units="m", c=1e-11, m=3, threshold=5)
    for law in (in_newtons, in_metres):
        assert (rate(law, 4.99), rate(law, 10)) == pytest.approx((0, 1e-5))
        assert law.unlikely_rate() is None


@pytest.mark.parametrize(("units", "c"), [("m", 1e-8), ("mm", 1e-11), ("mm", 5.21e-13)])
def test_a_constant_a_thousand_times_off_is_doubted(units, c):
    in_mm = 1000 if units == "m" else 1
    unlikely = Paris(units=units, c=c, m=3).unlikely_rate()
    assert unlikely == pytest.approx((20, in_mm * c * 20**3))


def test_stages_and_closure_by_hand():
    two = Paris(units="mm", c=1e-8, m=3, lower_stage={"c": 1e-11, "m": 6})
    assert (rate(two, 5), rate(two, 20)) == pytest.approx((1e-11 * 5**6, 8e-5))
    katoh, tensile = (STEEL.model_copy(update={"closure": c}) for c in ("katoh", "tensile_part"))
    assert [rate(katoh, 20, r) for r in (-0.5, 0.5, 0.7)] == pytest.approx([1e-5, 8e-5, 8e-5])
    assert [rate(tensile, 20, r) for r in (-1, 0.3)] == pytest.approx([1e-5, 8e-5])
    assert rate(SS41, 23.5) == pytest.approx(2.8e-4 * 10**0.97 / 23.5)


def synthetic(law, spans, seed=0, noise=0.08, between=0.0, points=60):
    """A specimen for each (R, least ΔK, greatest ΔK), with noise in log10 of the rate."""
    random = np.random.default_rng(seed)
    k_range = np.concatenate([np.geomspace(low, high, points) for _, low, high in spans])
    specimen = np.repeat(np.arange(len(spans)), points)
    ratio = np.array([span[0] for span in spans], dtype=float)[specimen]
    scatter = random.normal(0, noise, len(ratio)) + random.normal(0, between, len(spans))[specimen]
    return Rates(k_range, ratio, law.rate(k_range, ratio) * 10**scatter, specimen, 0 * ratio)


def whole_curves(ratios):
    return [(r, 1.03 * 13.5 * (1 - r) ** 0.7, 0.96 * 47 * (1 - r)) for r in ratios]


@pytest.mark.parametrize("seed", range(3))
def test_noisy_data_at_three_ratios_give_back_the_three_regime_curve(seed):
    """20 % noise on 180 points leaves about 3.5 % in a six-constant curve."""
    rates = synthetic(SS41, whole_curves([0.05, 0.2, 0.4]), seed)
    fit = ThreeRegimeFit().fit(rates)
    error = np.log(fit.law.rate(rates.k_range, rates.ratio) / SS41.rate(rates.k_range, rates.ratio))
    assert np.sqrt(np.mean(error**2)) < 0.06
    assert not fit.undetermined
    for name in ("alpha", "gamma", "delta", "threshold", "critical"):
        assert abs(getattr(fit.law, name) - getattr(SS41, name)) < 3.5 * fit.standard_errors[name]


def test_one_ratio_cannot_give_the_ratio_exponents():
    rates = synthetic(SS41, whole_curves([0.2]))
    assert ThreeRegimeFit().fit(rates).undetermined == {"gamma": "one_ratio", "delta": "one_ratio"}
    held = ThreeRegimeFit(gamma=0.7, delta=2.78).fit(rates)
    assert not held.undetermined
    assert held.law.threshold == pytest.approx(13.5, rel=0.03)


def test_a_straight_line_cannot_give_the_threshold_or_the_critical_k():
    rates = synthetic(STEEL, [(r, 10, 20) for r in (0, 0.2, 0.4)])
    assert {"threshold", "critical"} <= set(ThreeRegimeFit().fit(rates).undetermined)
    assert set(ParisFit(stages=2, threshold="fitted").fit(rates).undetermined) == {
        "threshold",
        "lower_stage",
    }


def test_paris_fit_and_its_error_are_those_of_linear_regression():
    rates = synthetic(STEEL, [(0, 8, 40)])
    line, covariance = np.polyfit(np.log10(rates.k_range), np.log10(rates.rate), 1, cov=True)
    fit = ParisFit(units="m").fit(rates)
    assert (fit.law.m, np.log10(1000 * fit.law.c)) == pytest.approx(tuple(line), rel=1e-5)
    assert fit.standard_errors["m"] == pytest.approx(covariance[0, 0] ** 0.5, rel=1e-3)


def test_errors_allow_for_scatter_between_specimens():
    """With m held, log C is a mean of 40 specimens; their SD is itself known to 11 %."""
    rates = synthetic(STEEL, [(0, 8, 40)] * 40, noise=0.02, between=0.1)
    fit = ParisFit(m=3).fit(rates)
    assert fit.specimen_sd(rates) == pytest.approx(0.1, rel=0.3)
    assert fit.standard_errors["log10_c"] == pytest.approx(fit.specimen_sd(rates) / 40**0.5, 1e-3)


def test_two_stages_a_threshold_and_closure_are_recovered():
    law = Paris(units="mm", c=1e-8, m=3, lower_stage={"c": 1e-12, "m": 8}, closure="katoh")
    rates = synthetic(law, [(0, 6.2, 50), (0.5, 4.1, 30)], noise=0.02, points=150)
    fit = ParisFit(stages=2, threshold="fitted", closure="katoh").fit(rates).law
    assert (fit.m, fit.lower_stage.m) == pytest.approx((3, 8), rel=0.02)
    assert fit.threshold == pytest.approx(1e5 ** (1 / 8), rel=0.01)


def test_unusable_data_are_refused():
    with pytest.raises(ValueError, match="cannot determine m"):
        ParisFit().fit(synthetic(STEEL, [(0, 10, 10.1)]))
    with pytest.raises(ValueError, match="too few"):
        ThreeRegimeFit().fit(synthetic(SS41, whole_curves([0, 0.4]), points=3))


@pytest.mark.parametrize("method", ["secant", "polynomial"])
def test_reduction_gives_the_slope_of_an_exponential(method):
    """Both methods are second order; the steps are 2 % in size."""
    cycles = np.linspace(0, 1e5, 51)
    sizes, rates, _ = growth_rates(cycles, 5 * np.exp(cycles / 1e5), method)
    assert rates == pytest.approx(sizes / 1e5, rel=1e-3)


def test_a_reading_that_did_not_grow_keeps_its_cycles():
    sizes, rates, _ = growth_rates(np.arange(4.0), np.array([1, 1, 0.9, 4]), "secant")
    assert (sizes.tolist(), rates.tolist()) == ([2.5], [1.0])


def test_matching_lives_removes_the_bias_of_a_fit_to_logarithms():
    """Cycles over fixed steps with lognormal noise s have a mean exp(s²/2) above their median."""
    rates = synthetic(STEEL, [(0, 8, 12)] * 20, noise=0.2, points=200)
    rates = replace(rates, cycles=0.1 / rates.rate)
    assert ParisFit().fit(rates).rate_factor == pytest.approx(
        np.exp(-((0.2 * np.log(10)) ** 2) / 2), 0.01
    )
    assert ParisFit(match_lives=False).fit(rates).rate_factor == 1
