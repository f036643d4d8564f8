import numpy as np
import pytest
from scipy import stats

from life.scatter import statistics
from life.scatter.distributions import Normal, Uniform
from life.scatter.surface import RandomCracks

P = (np.arange(20_000) + 0.5) / 20_000


def test_a_lognormal_has_the_mean_and_sd_that_it_was_given():
    """The midpoint rule loses a little of the upper tail."""
    values = Normal(type="lognormal", mean=0.5, sd=0.2).quantile(P)
    assert (values.mean(), values.std()) == pytest.approx((0.5, 0.2), rel=2e-3)


def test_bounded_distributions_match_scipy():
    cut = Normal(type="normal", mean=1, sd=0.5, least=0.5, most=3).quantile(P)
    np.testing.assert_allclose(cut, stats.truncnorm(-1, 4, 1, 0.5).ppf(P))
    logs = Uniform(type="log_uniform", least=0.1, most=5).quantile(P)
    np.testing.assert_allclose(logs, stats.loguniform(0.1, 5).ppf(P))


@pytest.mark.parametrize(("count", "mean"), [(3, 3), ((1, 6), 3.5), ({"mean": 2}, 2.313)])
def test_counts_have_their_mean(count, mean):
    """Three standard errors of 1500 draws. A Poisson mean of 2 is 2/(1 − e⁻²) given a crack."""
    cracks, random = RandomCracks(count=count, depth=0.5, a_over_c=0.5), np.random.default_rng(1)
    welds = [cracks.draw(random, 1e7, 2e7) for _ in range(1500)]
    assert np.mean([weld.count for weld in welds]) == pytest.approx(mean, abs=0.14)
    assert welds[0].length == pytest.approx(2.0)


def test_parts_that_never_fail_count_in_every_statistic():
    """Five parts, by hand."""
    lives = np.array([300, np.inf, 100, 200, 100])
    assert [statistics.percentile(lives, p) for p in (40, 50, 80, 81)] == [100, 200, 300, np.inf]
    assert lives[statistics.median_part(lives)] == 200
    assert statistics.percent_failed(lives, 200) == 60
    cycles, probability = statistics.failure_curve(lives)
    assert (cycles.tolist(), probability.tolist()) == ([100, 200, 300], [0.4, 0.6, 0.8])
