from itertools import product

import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import linprog

from dpm_engine import InputError, Market, solve
from dpm_engine.equilibrium import solve_equal_budgets
from dpm_engine.metrics import ex_ante_efficiency, ex_post_efficiency
from tests.metrics.markets import allocations, markets


def assert_improves(market, bundles, trade):
    after = np.array(bundles, dtype=float)
    after[trade.workers] += trade.changes
    gains = ((after - bundles) * market.values).sum(axis=1)
    assert after.min() >= 0
    np.testing.assert_allclose(after.sum(axis=0), np.sum(bundles, axis=0))
    np.testing.assert_allclose(gains[trade.workers], trade.gains, atol=1e-9)
    assert gains.min() >= -1e-9
    assert gains.max() > 1e-9


def improvable_by_lp(values, bundles):
    n, k = values.shape
    own = np.repeat(np.eye(n), k, axis=1) * values.ravel()
    best = linprog(-values.ravel(), -own, -own @ bundles.ravel(), np.tile(np.eye(k), n), bundles.sum(axis=0))
    return -best.fun > (values * bundles).sum() + 1e-6


def improvable_by_enumeration(values, bundles):
    types = np.repeat(np.arange(values.shape[1]), bundles.sum(axis=0))
    owners = np.array(list(product(range(len(values)), repeat=len(types))))
    gains = np.array([(owners == i) @ row[types] - row @ bundles[i] for i, row in enumerate(values)])
    return ((gains >= 0).all(axis=0) & (gains > 0).any(axis=0)).any()


@given(allocations())
def test_ex_ante_agrees_with_a_linear_program(allocation):
    market, bundles = allocation
    found = ex_ante_efficiency(market, bundles)
    assert found.efficient is not bool(improvable_by_lp(market.values, bundles))
    if not found.efficient:
        assert_improves(market, bundles, found.trade)


def test_ex_post_agrees_with_enumeration():
    rng, kinds = np.random.default_rng(0), set()
    for _ in range(300):
        market = Market(rng.integers(1, 10, (3, 3)))
        bundles = rng.multinomial(rng.integers(2, 7), np.full(9, 1 / 9)).reshape(3, 3)
        found = ex_post_efficiency(market, bundles)
        assert found.efficient is not bool(improvable_by_enumeration(market.values, bundles))
        if found.trade:
            assert_improves(market, bundles, found.trade)
            assert (found.trade.changes % 1 == 0).all()
        kinds.add((found.efficient, ex_ante_efficiency(market, bundles).efficient))
    assert kinds == {(True, True), (True, False), (False, False)}


@given(markets())
def test_equilibria_are_efficient(market):
    for solver in (solve, solve_equal_budgets):
        assert ex_ante_efficiency(market, solver(market).shares * market.arrivals).efficient is True


@pytest.mark.parametrize("check", [ex_ante_efficiency, ex_post_efficiency])
def test_a_trade_that_needs_three_workers(check):
    market = Market([[4, 5, 1], [1, 4, 5], [5, 1, 4]])
    trade = check(market, np.eye(3)).trade
    np.testing.assert_allclose(trade.changes, [[-1, 1, 0], [0, -1, 1], [1, 0, -1]])
    assert trade.describe(market)[0] == "0 gives 1 × 0 for 1 × 1, and gains 1."


def test_a_trade_of_two_tasks_for_one():
    market = Market([[3, 2], [5, 2]])
    assert ex_post_efficiency(market, [[1, 0], [0, 1]]).efficient is True
    assert ex_post_efficiency(market, [[1, 0], [0, 2]]).trade.changes.tolist() == [[-1, 2], [1, -2]]


def test_a_large_case_that_cannot_be_settled_says_so():
    market = Market(np.tile([[3, 2], [5, 2]], (300, 1)))
    found = ex_post_efficiency(market, np.vstack([np.tile([[1, 0], [1, 0]], (299, 1)), np.eye(2)]))
    assert (found.efficient, found.trade) == (None, None)


@pytest.mark.parametrize(
    ("bundles", "message"),
    [([[1, 1]], "shape"), ([[1, -1], [0, 0]], r"bundles\[0, 1\]"), (np.eye(2) / 2, "whole")],
)
def test_bad_bundles(bundles, message):
    with pytest.raises(InputError, match=message):
        ex_post_efficiency(Market(np.ones((2, 2))), bundles)
