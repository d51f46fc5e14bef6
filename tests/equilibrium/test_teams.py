"""Capacities and qualifications, against enumeration and HiGHS."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import linprog

from dpm_engine import InputError, Market, solve
from dpm_engine.equilibrium import fair_loads, proportional_shares, solve_equal_budgets, solve_floor, tiers
from dpm_engine.equilibrium.balanced import solve_reports
from tests.equilibrium.teams import random_team, tiers_by_trying

TEAMS = range(150)


def best_by_highs(market, floor=None):
    """The optimum of Σ m log v with the fair loads as row sums, and each worker's value at least `floor`."""
    n, k = market.values.shape
    work = market.weights * market.arrivals * market.qualified.any(axis=0)
    rows = np.kron(np.eye(n), np.ones(k))
    answer = linprog(
        -np.log(np.where(market.qualified, market.values, 1)).ravel(),
        A_ub=None if floor is None else -rows * (market.values / market.weights).ravel(),
        b_ub=None if floor is None else 1e-10 - floor,
        A_eq=np.vstack([rows, np.kron(np.ones(n), np.eye(k))]),
        b_eq=np.append(fair_loads(market), work),
        bounds=[(0, None if able else 0) for able in market.qualified.ravel()],
    )
    assert answer.success
    return -answer.fun, answer.x.reshape(n, k)


def objective(market, shares):
    """Σ m log v, once the shares are seen to be feasible."""
    flow = shares * market.weights * market.arrivals
    assert shares.min() >= 0
    assert not shares[~market.qualified].any()
    assert_allclose(shares.sum(axis=0), market.qualified.any(axis=0), atol=1e-9)
    assert_allclose(flow.sum(axis=1), fair_loads(market), atol=1e-7)
    return (flow * np.log(np.where(market.qualified, market.values, 1))).sum()


def test_tiers_equal_those_from_trying_every_set_of_types():
    for market in map(random_team, TEAMS):
        found, expected = tiers(market), tiers_by_trying(market)
        assert [(tier.workers.tolist(), tier.types.tolist()) for tier in found] == [e[:2] for e in expected]
        assert_allclose([tier.load for tier in found], [each[2] for each in expected], rtol=1e-12)


def test_shares_are_the_optimum_that_highs_finds():
    for seed in TEAMS:
        market = random_team(seed)
        shares, (best, flow) = solve(market).shares, best_by_highs(market)
        assert objective(market, shares) == pytest.approx(best, abs=1e-7)
        if seed % 2 == 0:  # no ties, so the optimum is unique
            assert_allclose(shares * market.weights * market.arrivals, flow, atol=1e-7)


def test_the_floor_is_the_best_that_leaves_nobody_below_the_proportional_shares():
    for market in map(random_team, TEAMS):
        shares, floor = solve_floor(market), (proportional_shares(market) * market.values) @ market.arrivals
        assert ((shares * market.values) @ market.arrivals >= floor * (1 - 1e-7)).all()
        assert objective(market, shares) == pytest.approx(best_by_highs(market, floor)[0], abs=1e-6)


def test_order_and_scale_change_neither_shares_nor_prices():
    for seed in TEAMS:
        market, rng = random_team(seed), np.random.default_rng(seed)
        rows, columns = rng.permutation(market.n_workers), rng.permutation(market.n_types)
        values = (market.values * rng.uniform(0.1, 10, (market.n_workers, 1)))[rows][:, columns]
        other = Market(
            values,
            3 * market.weights[columns],
            market.arrivals[columns],
            capacities=40 * market.capacities[rows],
            qualified=values > 0,
        )
        assert_allclose(solve(other).shares, solve(market).shares[rows][:, columns], atol=1e-9)
        assert_allclose(solve(other).prices, solve(market).prices[columns], rtol=1e-8)


def test_ties_are_spread_as_if_a_double_capacity_were_two_workers():
    for market in map(random_team, TEAMS[1::2]):
        copies = np.repeat(np.arange(market.n_workers), (2 * market.capacities).astype(int))
        twins = Market(
            market.values[copies], market.weights, market.arrivals, qualified=market.qualified[copies]
        )
        added = np.zeros(market.values.shape)
        np.add.at(added, copies, solve(twins).shares)
        assert_allclose(solve(market).shares, added, atol=1e-9)


def test_proportional_shares_have_the_most_entropy():
    market = Market(np.ones((3, 2)), capacities=[1, 1, 2], qualified=[[1, 0], [1, 1], [1, 1]])
    assert_allclose(proportional_shares(market), [[1 / 2, 0], [1 / 6, 1 / 3], [1 / 3, 2 / 3]])


def test_many_reports_are_solved_as_each_would_be():
    market = random_team(6)
    tables = np.random.default_rng(0).uniform(1, 9, (3, *market.values.shape))
    for table, shares in zip(tables, solve_reports(market, tables).shares, strict=True):
        team = {"capacities": market.capacities, "qualified": market.qualified}
        assert_allclose(shares, solve(Market(table, market.weights, market.arrivals, **team)).shares)


def test_capacities_and_qualifications_are_matched_by_name():
    values = pd.DataFrame([[1, None], [2, 3]], index=["north", "south"], columns=["calls", "mail"])
    market = Market(values, capacities={"south": 1, "north": 0.5}, qualified=values.notna().iloc[::-1, ::-1])
    assert_array_equal(market.values, [[1, 0], [2, 3]])
    assert market.capacities.tolist() == [0.5, 1]
    assert market.changed(market.present("north")).workers == ("south",)


@pytest.mark.parametrize(
    ("team", "message"),
    [
        ({"capacities": [1, 0]}, r"capacities\[1\] is 0"),
        ({"capacities": [1]}, r"Give the shape \(2,\)"),
        ({"capacities": [1, 1e7]}, "one unit"),
        ({"capacities": {"0": 1}}, "lacks the worker '1'"),
        ({"qualified": [True, False]}, "qualified has shape"),
        ({"qualified": [[1, np.nan], [1, 1]]}, r"qualified\[0, 1\] is nan"),
    ],
)
def test_a_wrong_team_is_explained(team, message):
    with pytest.raises(InputError, match=message):
        Market([[1, 2], [2, 1]], **team)


def test_equal_budgets_refuses_capacities():
    with pytest.raises(InputError, match="capacities"):
        solve_equal_budgets(Market([[1, 2], [2, 1]], capacities=[1, 2]))
