"""Highsmith's propositions, on the markets of his proofs."""

from itertools import product

import numpy as np
import pytest

from dpm_engine import Market, allocate, solve
from dpm_engine.comparison import assess, examine
from dpm_engine.metrics import balance, best_misreports, draw_efforts, ex_ante_efficiency


def test_rotation_is_all_but_surely_inefficient_and_dpm_never():
    market = Market([[1.5, 0.5], [0.5, 1.5]])
    sequences = list(product([0, 1], repeat=8))
    efficient = {
        name: sum(
            assess(market, tasks, allocate(market, tasks, name)).efficiency.efficient for tasks in sequences
        )
        for name in ("rotation", "dpm")
    }
    # Each worker has four tasks, and a trade exists unless one of them drew only their favourite.
    assert efficient == {"rotation": 256 - 15**2, "dpm": 256}


def test_balance_after_the_fact_rules_out_efficiency():
    market = Market([[10, 1, 5], [1, 10, 5]], [1, 1, 3])
    for first in (0, 1):
        # Whoever gets z, their favourite may come next: they take it and break the balance, or lose it.
        keep, lose = (assess(market, [2, first], [first, second]) for second in (first, 1 - first))
        assert (keep.efficiency.efficient, keep.balance.spread) == (True, 4)
        assert (lose.efficiency.efficient, lose.balance.spread) == (False, 2)


def test_giving_each_type_to_one_worker_can_be_inefficient_ex_ante():
    market = Market([[1, 2], [1000, 1]], arrivals=[3 / 4, 1 / 4])
    trade = ex_ante_efficiency(market, np.eye(2) * market.arrivals).trade
    assert np.sign(trade.changes).tolist() == [[-1, 1], [1, -1]]


@pytest.mark.parametrize("periods", [1, 1000])
def test_dpm_is_manipulable_at_any_horizon(periods):
    market = Market([[3, 1], [4, 1], [1, 2]], arrivals=[periods / 2] * 2)
    for within in (None, (1, 10)):
        found = best_misreports(market, within=within)
        assert (found.truthful[0] / periods, found.values[0] / periods) == pytest.approx((2 / 3, 1))
        assert found.gains.tolist() == pytest.approx([0.5, 0, 0])
        assert found.exact.all()


def test_efficiency_and_balance_rule_out_strategyproofness():
    market = Market([[2.01, 2, 1.99], [1, 1, 3]], [9, 2, 1], [1 / 3] * 3)
    found = best_misreports(market, [0])
    papers_lie = solve(Market([[2, 3, 1], [1, 1, 3]], [9, 2, 1])).shares[0] @ market.values[0] / 3
    assert found.truthful[0] == pytest.approx(4.02 / 9)
    assert found.values[0] >= papers_lie > 2 / 3


@pytest.mark.parametrize(("epsilon", "envious"), [(0.3, 0), (1 / 3, 0), (0.5, 1), (0.9, 1)])
def test_balance_makes_alice_envy_bob(epsilon, envious):
    market = Market([[1, epsilon], [epsilon, 1]], [3, 1])
    balanced, equal = examine(market), examine(market, equal_budgets=True)
    assert balanced.loads == pytest.approx([2, 2])
    assert balanced.envy.count == envious
    assert balanced.envy.gains[0] == pytest.approx(max((1 / 3 + epsilon) / (2 / 3) - 1, 0))
    assert (equal.envy.count, equal.loads.tolist()) == (0, pytest.approx([3, 1]))


def test_with_stochastic_weights_both_imbalances_grow_as_the_root_of_time():
    market, rng = Market(np.tile([[1.5, 0.5], [0.5, 1.5]], (15, 1))), np.random.default_rng(0)
    for name in ("rotation", "dpm"):
        means = []
        for periods in (600, 9600):
            runs = []
            for seed in range(20):
                tasks = rng.integers(2, size=periods)
                efforts = draw_efforts(market, tasks, 0.5, seed)
                runs.append(balance(market, tasks, allocate(market, tasks, name, seed=seed), efforts))
            means.append(np.mean([run.imbalance for run in runs]))
            assert means[-1] < runs[0].bound == pytest.approx(1.5 * (periods / 30) ** 0.5, rel=0.05)
        assert means[1] / means[0] == pytest.approx(4, rel=0.15)
