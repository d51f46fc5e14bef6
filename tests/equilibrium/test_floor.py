"""The shares with a floor, against their definition written out as a dense program in the flows."""

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import linprog

from dpm_engine import InputError, Market, solve
from dpm_engine.equilibrium import solve_floor
from dpm_engine.mechanisms import resume, start
from dpm_engine.mechanisms.registry import ARMS
from tests.equilibrium.markets import awkward_market, draw_tasks, seeds, tied_markets

HURTS_ONE = Market([[90, 45, 10], [70, 60, 15], [70, 40, 60], [25, 40, 95]], [6, 8, 15], [7, 6, 4])


def over_rotation(market, shares):
    worth = market.values * market.arrivals
    return (shares * worth).sum(axis=1) / worth.sum(axis=1) * market.n_workers - 1


def assert_feasible(market, shares):
    work = market.weights * market.arrivals
    assert shares.min() >= 0
    assert_allclose(shares.sum(axis=0), 1, rtol=1e-7)
    assert_allclose(shares @ work, work.sum() / market.n_workers, rtol=1e-7)
    assert over_rotation(market, shares).min() > -1e-7


def optimum_by_highs(market):
    """Of Σ m · log v / W, by the dual simplex method, with no workers merged."""
    (n, k), work = market.values.shape, market.weights * market.arrivals
    work, per_weight = work / work.sum(), market.values / market.weights
    own = np.kron(np.eye(n), np.ones(k))
    answer = linprog(
        -np.log(market.values).ravel(),
        A_ub=-own * per_weight.ravel(),
        b_ub=-per_weight @ work / n,
        A_eq=np.vstack([own, np.tile(np.eye(k), n)]),
        b_eq=[*[1 / n] * n, *work],
        method="highs-ds",
    )
    return -answer.fun


def test_it_reaches_the_optimum_in_markets_with_ties_and_unequal_weights():
    rng, binding = np.random.default_rng(0), 0
    for _ in range(120):
        shape = _, k = rng.integers(2, [25, 7])
        market = Market(25 * rng.integers(1, 5, shape), *rng.uniform(0.2, 3, (2, k)))
        shares, work = solve_floor(market), market.weights * market.arrivals
        assert_feasible(market, shares)
        reached = (shares * work * np.log(market.values)).sum() / work.sum()
        assert reached == pytest.approx(optimum_by_highs(market), abs=1e-7)
        binding += over_rotation(market, solve(market).shares).min() < -1e-6
    assert binding > 60


def test_a_market_worked_by_hand():
    """Both prefer x. Equal loads and the floor leave each of them half of it, whatever DPM would do."""
    assert_allclose(solve_floor(Market([[9, 1], [2, 1]])), 0.5)
    assert_allclose(solve_floor(Market([[9, 1], [1, 2]])), np.eye(2))


def test_awkward_markets_keep_the_promise():
    for market in map(awkward_market, range(60)):
        assert_feasible(market, solve_floor(market))


@given(tied_markets())
def test_it_is_dpm_where_dpm_hurts_nobody(market):
    shares = solve(market).shares
    assert np.array_equal(solve_floor(market), shares) == (over_rotation(market, shares).min() > -1e-9)


@given(tied_markets(), seeds)
def test_twins_are_treated_alike_and_the_rows_may_have_any_order_and_scale(market, seed):
    rng, values = np.random.default_rng(seed), np.vstack([market.values, 3 * market.values[:1]])
    shares = solve_floor(Market(values, market.weights, market.arrivals))
    assert_allclose(shares[0], shares[-1], atol=1e-9)
    order, scales = rng.permutation(len(values)), rng.uniform(0.1, 9, (len(values), 1))
    again = solve_floor(Market(values[order] * scales, market.weights, market.arrivals))
    assert_allclose(again, shares[order], atol=1e-7)


def test_a_market_past_the_limit_is_refused():
    with pytest.raises(InputError, match="limit of 100,000"):
        solve_floor(Market(np.ones((5001, 20))))


def test_the_mechanism_deals_by_the_shares_and_resumes_without_a_bound():
    assert over_rotation(HURTS_ONE, solve(HURTS_ONE).shares).min() < -0.02
    tasks, running = draw_tasks(HURTS_ONE, 60_000), start(HURTS_ONE, "floor", seed=4)
    early = running.assign_all(tasks[:100])
    workers = np.append(early, resume(HURTS_ONE, running.state()).assign_all(tasks[100:]))
    assert_array_equal(workers[100:], running.assign_all(tasks[100:]))
    seen = np.bincount(workers * 3 + tasks).reshape(4, 3) / np.bincount(tasks)
    assert_allclose(seen, solve_floor(HURTS_ONE), atol=4 * 0.5 / np.sqrt(np.bincount(tasks).min()))


def test_it_is_no_arm_of_a_study():
    assert "floor" not in ARMS
