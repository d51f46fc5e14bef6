"""The random markets have the distributions that their settings name."""

import numpy as np
import pytest

from dpm_engine.simulation import random_markets
from dpm_engine.simulation.scenario import Scenario


def drawn(**settings):
    return random_markets.draw_workers(Scenario(**{"common_shock": 0} | settings), 20_000, seed=1)


@pytest.mark.parametrize("correlation", [-1 / 3, 0, 0.25, 1])
def test_binary_outcomes_follow_the_gaussian_copula(correlation):
    outcomes = drawn(correlation=correlation).outcomes
    both = 1 / 4 + np.arcsin(correlation) / (2 * np.pi)  # Sheppard's formula
    assert (outcomes[..., 0] * outcomes[..., 3]).mean() == pytest.approx(both, abs=0.007)
    assert (outcomes[:, 0] * outcomes[:, 1]).mean() == pytest.approx(1 / 4, abs=0.01)


def test_normal_outcomes_have_unit_variance_and_the_correlation():
    outcomes = drawn(outcomes="normal", correlation=0.4).outcomes.reshape(-1, 4)
    assert np.cov(outcomes.T) == pytest.approx(0.4 + 0.6 * np.eye(4), abs=0.02)


@pytest.mark.parametrize(("kind", "bounded"), [("normal", False), ("uniform", True)])
def test_noise_is_a_standard_deviation(kind, bounded):
    values, outcomes = drawn(noise_kind=kind, noise=0.2)
    noise = values - 1 - outcomes
    assert (noise.mean(), noise.std()) == pytest.approx((0, 0.2), abs=0.002)
    assert (abs(noise).max() < 0.35) == bounded


def test_reversal_noise_is_a_chance():
    values, outcomes = drawn(noise_kind="reversal", noise=0.3)
    assert set(np.unique(values)) == {1, 2}
    assert (values - 1 != outcomes).mean() == pytest.approx(0.3, abs=0.005)


def test_the_shock_comes_after_the_reports_and_hits_a_whole_type():
    calm, shocked = drawn(workers=20), drawn(workers=20, common_shock=0.4)
    assert (calm.values == shocked.values).all()
    assert (np.ptp(shocked.outcomes, axis=1) == 0).mean() == pytest.approx(0.4, abs=0.01)


def test_weights_and_arrivals_have_their_ratios():
    scenario = Scenario(weight_ratio=3, mean_weight=2, arrival_ratio=4)
    assert random_markets.type_weights(scenario) == pytest.approx([3, 3, 1, 1])
    tasks = random_markets.draw_tasks(random_markets.arrival_chances(scenario), 100_000, seed=0)
    assert np.bincount(tasks) / 100_000 == pytest.approx([0.4, 0.4, 0.1, 0.1], abs=0.005)


def test_with_a_swing_each_type_has_its_season():
    chances = random_markets.arrival_chances(Scenario(tasks=40_000, arrival_swing=1))
    tasks = random_markets.draw_tasks(chances, 40_000, seed=0)
    for season in range(4):
        counts = np.bincount(tasks[season * 10_000 :][:1000], minlength=4)
        assert counts[season] == pytest.approx(500, abs=60)
        assert counts[season - 2] < 20
