"""The diagnostics of teams with capacities and qualifications."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from dpm_engine import InputError, Market, metrics, solve
from dpm_engine.equilibrium import fair_loads, proportional_shares
from dpm_engine.mechanisms import start
from tests.equilibrium.teams import random_team

pytestmark = pytest.mark.filterwarnings("error")


def test_balance_finds_the_excess_that_the_desk_kept_and_dpm_is_efficient():
    for seed in range(60):
        market = random_team(seed)
        desk, tasks = (
            start(market, seed=seed),
            np.random.default_rng(seed).choice(np.flatnonzero(market.arrivals), 50),
        )
        workers = desk.assign_all(tasks)
        assert_allclose(metrics.balance(market, tasks, workers).excess, desk.excess, atol=1e-9)
        assert metrics.ex_post_efficiency(market, metrics.count_bundles(market, tasks, workers)).efficient
        assert metrics.ex_ante_efficiency(market, solve(market).shares * market.arrivals).efficient
        assert not metrics.worth(market, proportional_shares(market) * market.arrivals).gains.any()
        assert len(metrics.explain(market, solve(market))) == market.n_workers


def test_efficiency_equals_trying_every_qualified_allocation():
    for seed in range(60):
        market, rng = random_team(seed, 3, 4), np.random.default_rng(seed)
        if not market.qualified.any():
            continue
        tasks = rng.choice(np.flatnonzero(market.qualified.any(axis=0)), 5)
        every = np.array(list(product(*(np.flatnonzero(market.qualified[:, x]) for x in tasks))))
        worths = np.array([np.bincount(each, market.values[each, tasks], market.n_workers) for each in every])
        chosen = rng.integers(len(every))
        gains = worths - worths[chosen]
        improvable = ((gains > -1e-9).all(axis=1) & (gains > 1e-9).any(axis=1)).any()
        found = metrics.ex_post_efficiency(market, metrics.count_bundles(market, tasks, every[chosen]))
        assert found.efficient == (not improvable)
        assert not improvable or not found.trade.changes[~market.qualified[found.trade.workers]].any()


def test_the_best_misreport_gets_the_best_bundle_that_fair_loads_allow():
    for market in map(random_team, range(30)):
        n, k = market.values.shape
        found, totals = (
            metrics.best_misreports(market),
            np.vstack([np.kron(np.eye(n), np.ones(k)), np.tile(np.eye(k), n)]),
        )
        work = market.weights * market.arrivals * market.qualified.any(axis=0)
        for worker in range(min(n, 3)):
            best = linprog(
                -totals[worker] * (market.values / market.weights).ravel(),
                A_eq=totals,
                b_eq=np.append(fair_loads(market), work),
                bounds=[(0, None if able else 0) for able in market.qualified.ravel()],
            )
            values = market.values.copy()
            values[worker] = found.reports[worker]
            lied = Market(
                values,
                market.weights,
                market.arrivals,
                capacities=market.capacities,
                qualified=market.qualified,
            )
            got = solve(lied).shares[worker] * market.values[worker] @ market.arrivals
            assert_allclose([got, found.values[worker], found.ceilings[worker]], -best.fun, atol=1e-6)


def test_a_half_time_worker_does_not_envy_twice_the_tasks():
    market = Market([[1, 2], [1, 2]], capacities=[1, 0.5])
    assert metrics.envy(market, [[2, 2], [1, 1]]).count == 0
    assert metrics.envy(market, [[2, 2], [2, 2]]).gains.tolist() == [1, 0]


def test_an_explanation_offers_no_type_that_the_worker_cannot_get():
    market = Market(np.full((3, 2), [1, 9]), arrivals=[3, 1], qualified=[[1, 1], [0, 1], [0, 0]])
    heavy, light, idle = metrics.explain(market, solve(market))
    assert "less to do" in heavy
    assert "nothing else" in light
    assert "gets nothing" in idle


def test_a_bundle_for_an_unqualified_worker_is_refused():
    with pytest.raises(InputError, match="not qualified"):
        metrics.worth(Market([[1, 2], [1, 2]], qualified=[[1, 0], [1, 1]]), np.ones((2, 2)))
