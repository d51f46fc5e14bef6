from importlib import import_module

import numpy as np
import pandas as pd
import pytest
from hypothesis import given

from dpm_engine import InputError, Market, allocate, solve
from dpm_engine.metrics import balance, count_bundles, draw_efforts, envy, explain, worth
from tests.metrics.markets import allocations


def test_balance_in_weight_and_in_effort():
    market, tasks, workers = Market(np.ones((3, 2)), [1, 4]), [0, 1, 1], [0, 0, 1]
    found = balance(market, tasks, workers)
    assert (found.loads.tolist(), found.imbalance, found.spread) == ([5, 4, 0], 2, 5)
    assert found.bound == pytest.approx(12**0.5)
    found = balance(market, tasks, workers, efforts=[2, 3, 5])
    assert (found.loads.tolist(), found.bound) == ([5, 5, 0], pytest.approx(12**0.5 + 1))


def test_efforts_have_the_stated_mean_and_spread():
    efforts = draw_efforts(Market([[1, 1]], [2, 10]), [0, 1] * 50_000, 0.5).reshape(-1, 2)
    np.testing.assert_allclose([efforts.mean(axis=0), efforts.std(axis=0)], [[2, 10], [1, 5]], rtol=0.02)


def test_the_baseline_is_what_rotation_gives_on_average():
    market, tasks = Market([[9, 1], [2, 5], [4, 4]], [3, 1]), [0, 1, 1, 0, 1, 1, 1]
    runs = [
        count_bundles(market, tasks, allocate(market, tasks, "rotation", seed=seed)) for seed in range(600)
    ]
    mean = (np.mean(runs, axis=0) * market.values).sum(axis=1)
    np.testing.assert_allclose(worth(market, runs[0]).rotation_values, mean, rtol=0.05)


def test_gains():
    found = worth(Market([[3, 1], [1, 2]]), [[2, 1], [0, 1]])
    np.testing.assert_allclose(found.gains, [3 / 4, -1 / 3])
    assert (found.total_gain, found.worse_off) == (pytest.approx(2 / 7), 1)


@given(allocations())
def test_envy_agrees_with_all_pairs(allocation):
    market, bundles = allocation
    found, pairs = envy(market, bundles), market.values @ bundles.T
    own, best = pairs.diagonal(), pairs.max(axis=1)
    assert (found.exact, found.count) == (True, (best > own).sum())
    np.testing.assert_array_equal(pairs[np.arange(len(pairs)), found.envied], best)
    np.testing.assert_allclose(found.gains[own > 0], best[own > 0] / own[own > 0] - 1)


def test_envy_among_too_many_bundles_is_a_lower_bound(monkeypatch):
    rng = np.random.default_rng(0)
    market, bundles = Market(rng.uniform(1, 100, (500, 6))), rng.poisson(5, (500, 6))
    exact = envy(market, bundles)
    monkeypatch.setattr(import_module("dpm_engine.metrics.envy"), "MAX_PAIRS", 5_000)
    found = envy(market, bundles)
    assert (exact.exact, found.exact) == (True, False)
    assert (found.gains <= exact.gains).all()
    assert found.count > 0.95 * exact.count


def test_sentences():
    values = pd.DataFrame([[3, 1], [4, 1], [1, 2], [2, 1]], ["Ann", "Bob", "Cy", "Di"], ["x", "y"])
    market = Market(values, arrivals=[3, 5])
    assert explain(market, solve(market)) == [
        "Ann gets 33% of x and 20% of y: at these prices every type gives them the same value for money.",
        "Bob gets 67% of x, their best value for money: the next best, y, gives 75% as much.",
        "Cy gets 40% of y, their best value for money: the next best, x, gives 17% as much.",
        "Di gets 40% of y, their best value for money: x is worth 2 times as much to them as y, "
        "but costs 3 times as much.",
    ]


def test_a_sentence_never_rounds_a_near_tie_into_a_tie():
    market = Market([[1, 1], [1.0001, 1]], arrivals=[3, 1])
    assert "gives 99.99% as much" in explain(market, solve(market), [1])[0]


@pytest.mark.parametrize(("tasks", "workers"), [([0, 1], [0]), ([2], [0]), ([0], [-1]), (["x"], [0])])
def test_a_bad_allocation(tasks, workers):
    with pytest.raises(InputError, match="Give"):
        count_bundles(Market([[1, 2]]), tasks, workers)
