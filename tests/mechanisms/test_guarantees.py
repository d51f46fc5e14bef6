"""What each mechanism promises."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from benchmarks.balance import compare_at_bound
from dpm_engine import Market, allocate, solve
from dpm_engine.equilibrium import solve_equal_budgets
from dpm_engine.mechanisms import start
from dpm_engine.mechanisms.registry import BOUNDED_MECHANISMS, MECHANISMS
from tests.equilibrium.definitions import counts, pareto_gain
from tests.equilibrium.markets import bound_for, draw_tasks, seeds, tied_markets

bounds = st.sampled_from([0, 0.3, 1, 3, 10])


def history(market, mechanism, seed, bound=None, weights=None):
    """Periods × workers: the loads after each of 200 tasks."""
    tasks = draw_tasks(market, 200, seed)
    given_to = np.eye(market.n_workers)[allocate(market, tasks, mechanism, bound, seed)]
    return (given_to * (weights or market.weights[tasks, None])).cumsum(axis=0)


@given(tied_markets(), seeds)
def test_cycle_keeps_counts_within_one(market, seed):
    assert np.ptp(history(market, "cycle", seed, weights=1), axis=1).max() <= 1


@given(tied_markets(), seeds)
def test_rotation_keeps_loads_within_the_largest_weight(market, seed):
    assert np.ptp(history(market, "rotation", seed), axis=1).max() <= market.weights.max() + 1e-9


@pytest.mark.parametrize("mechanism", BOUNDED_MECHANISMS)
@given(market=tied_markets(), seed=seeds, bound=bounds)
def test_no_load_ever_passes_the_bound(mechanism, market, seed, bound):
    loads = history(market, mechanism, seed, bound)
    # Even the least loaded worker passes a bound that is smaller than one task.
    unavoidable = market.weights.max() * (1 - 1 / market.n_workers)
    assert (loads.max(axis=1) - loads.mean(axis=1)).max() <= max(bound, unavoidable) + 1e-7


@pytest.mark.parametrize("mechanism", ["dpm", "equal-budgets"])
@given(market=tied_markets(), seed=seeds)
def test_draws_are_efficient_ex_post_whatever_arrives(mechanism, market, seed):
    market = Market(market.values, market.weights, [1, *market.arrivals[1:] - 1])  # some are never expected
    tasks = np.random.default_rng(seed).integers(market.n_types, size=30)
    workers = allocate(market, tasks, mechanism, seed=seed)
    assert pareto_gain(market.values, counts(market, tasks, workers)) < 1e-7


@pytest.mark.parametrize(("mechanism", "solver"), [("dpm", solve), ("equal-budgets", solve_equal_budgets)])
@given(market=tied_markets(), seed=seeds)
def test_draws_follow_the_shares(mechanism, solver, market, seed):
    tasks, shares = np.tile(np.arange(market.n_types), 10_000), solver(market).shares
    seen = counts(market, tasks, allocate(market, tasks, mechanism, seed=seed)) / 10_000
    assert (np.abs(seen - shares) <= 5 * np.sqrt(shares * (1 - shares) / 10_000) + 1e-12).all()


@given(tied_markets(), seeds)
def test_dpm_is_balanced_in_expectation_and_within_the_papers_bound(market, seed):
    runs, periods = 400, 60
    tasks = draw_tasks(market, runs * periods, seed)
    loads = np.zeros((runs, market.n_workers))
    workers = allocate(market, tasks, "dpm", seed=seed)
    np.add.at(loads, (np.arange(runs).repeat(periods), workers), market.weights[tasks])
    fair = periods * np.average(market.weights, weights=market.arrivals) / market.n_workers
    limit = np.sqrt(market.weights.max() * fair)
    assert np.abs(loads - fair).mean() <= limit
    assert np.abs(loads.mean(axis=0) - fair).max() <= 5 * limit / np.sqrt(runs)


@given(tied_markets(), seeds, bounds, st.integers(0, 20))
def test_bdpm_counts_its_departures_from_dpm_and_stops_at_the_cap(market, seed, bound, cap):
    tasks = draw_tasks(market, 200, seed)
    drawn = allocate(market, tasks, "dpm", seed=seed)
    free, capped = start(market, "bdpm", bound, seed), start(market, "bdpm", bound, seed, cap=cap)
    changed = np.flatnonzero(free.assign_all(tasks) != drawn)
    assert_array_equal(np.flatnonzero(capped.assign_all(tasks) != drawn), changed[:cap])
    assert (free.redirections, capped.redirections) == (len(changed), min(cap, len(changed)))


@pytest.mark.parametrize("mechanism", ["bdpm", "guided"])
@given(market=tied_markets(), seed=seeds)
def test_a_bound_that_never_binds_costs_no_efficiency(mechanism, market, seed):
    tasks = draw_tasks(market, 60, seed)
    workers = allocate(market, tasks, mechanism, 1e6, seed)
    assert pareto_gain(market.values, counts(market, tasks, workers)) < 1e-7


@pytest.mark.parametrize("n_workers", [3, 12, 30])
def test_guided_keeps_more_of_the_gain_than_bdpm_with_less_imbalance(n_workers):
    kept, imbalance = compare_at_bound(n_workers)
    assert kept["guided"] >= 0.95 > kept["bdpm"]
    assert imbalance["guided"] < imbalance["dpm"] / 2


@pytest.mark.parametrize("mechanism", MECHANISMS)
def test_row_order_favours_nobody(mechanism):
    market = Market(np.ones((3, 2)))
    equilibrium, bound = solve(market), bound_for(mechanism)
    firsts = [start(market, mechanism, bound, seed, equilibrium=equilibrium).assign(0) for seed in range(600)]
    assert np.abs(np.bincount(firsts) - 200).max() < 45


def test_loads_that_differ_by_rounding_tie():
    tenths, wholes = Market(np.ones((4, 3)), [0.1, 0.2, 0.3]), Market(np.ones((4, 3)), [1, 2, 3])
    tasks = draw_tasks(wholes, 5000)
    for mechanism in ("rotation", *BOUNDED_MECHANISMS):
        assert_array_equal(
            allocate(tenths, tasks, mechanism, bound_for(mechanism, 0.3)),
            allocate(wholes, tasks, mechanism, bound_for(mechanism, 3)),
        )
