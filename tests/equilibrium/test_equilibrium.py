from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import ot
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose, assert_array_equal

from dpm_engine import DpmError, InputError, Market, solve
from dpm_engine.equilibrium import (
    Equilibrium,
    balanced,
    equal_budgets,
    solve_batch,
    solve_equal_budgets,
    transport,
)
from dpm_engine.equilibrium.verification import verify
from tests.equilibrium.definitions import (
    assert_balanced_equilibrium,
    assert_equal_budget_equilibrium,
    pareto_gain,
)
from tests.equilibrium.markets import awkward_market, disguise, seeds, tied_markets
from tests.equilibrium.reference import balanced_shares

CHECKS = {solve: assert_balanced_equilibrium, solve_equal_budgets: assert_equal_budget_equilibrium}
both_solvers = pytest.mark.parametrize("solver", CHECKS)


@both_solvers
@settings(max_examples=150)
@given(market=tied_markets())
def test_is_an_equilibrium_with_no_pareto_improvement(solver, market):
    equilibrium = solver(market)
    CHECKS[solver](market, equilibrium)
    assert pareto_gain(market.values, equilibrium.shares * market.arrivals) < 1e-7


@both_solvers
@settings(max_examples=150)
@given(market=tied_markets(), seed=seeds)
def test_order_and_scale_do_not_matter(solver, market, seed):
    other, workers, types = disguise(market, seed)
    before, after = solver(market), solver(other)
    assert_allclose(after.shares, before.shares[workers][:, types], atol=1e-9)
    assert_allclose(after.budgets, before.budgets[workers], rtol=1e-9)
    assert_allclose(after.prices / after.prices.sum(), before.prices[types] / before.prices.sum(), rtol=1e-9)


@both_solvers
@given(market=tied_markets())
def test_proportional_reports_get_the_same_shares(solver, market):
    values = np.vstack([market.values, market.values[0] / 7])
    shares = solver(Market(values, market.weights, market.arrivals)).shares
    assert_allclose(shares[0], shares[-1], atol=1e-10)


@settings(max_examples=200)
@given(tied_markets(max_workers=12, max_types=12))
def test_equals_the_reference(market):
    assert_allclose(solve(market).shares, balanced_shares(market), atol=1e-9)


@pytest.mark.parametrize("shape", [(2400, 3), (4, 600), (200, 20), (50, 50)])
@pytest.mark.parametrize("levels", [4, 100])
def test_equals_the_reference_where_prices_are_guessed_from_a_sample_or_trees_are_deep(shape, levels):
    rng = np.random.default_rng(levels)
    market = Market(rng.integers(1, levels + 1, shape), rng.integers(1, 3, shape[1]))
    assert_allclose(solve(market).shares, balanced_shares(market), atol=1e-9)


@pytest.mark.parametrize("shape", [(6000, 8), (300, 300), (100, 700)])
def test_the_objective_equals_that_of_pot(shape):
    rng = np.random.default_rng(0)
    market = Market(rng.uniform(1, 100, shape), arrivals=rng.dirichlet(np.ones(shape[1])))
    costs = np.log(100 / market.values)
    best = ot.emd2(np.full(shape[0], 1 / shape[0]), market.arrivals.copy(), costs, numItermax=10**7)
    assert (solve(market).shares * market.arrivals * costs).sum() == pytest.approx(best, abs=1e-11)


@pytest.mark.parametrize("shape", [(70, 60), (40, 90)])
@pytest.mark.parametrize("levels", [30, 10**6])
def test_equals_the_reference_when_skill_and_difficulty_lie_along_a_scale(shape, levels, monkeypatch):
    refine = Mock(wraps=transport._refine_prices)
    monkeypatch.setattr(transport, "_refine_prices", refine)
    rng = np.random.default_rng(0)
    skill, difficulty = (rng.integers(levels, size=size) / levels for size in shape)
    market = Market(np.exp(9 * np.outer(skill, difficulty)), rng.uniform(0.1, 3, shape[1]))
    assert_allclose(solve(market).shares, balanced_shares(market), atol=1e-9)
    refine.assert_called_once()


@given(tied_markets())
def test_a_worker_is_indifferent_only_between_types_that_they_hold(market):
    equilibrium = solve(market)
    for_money = market.values / equilibrium.prices
    best = for_money >= for_money.max(axis=1, keepdims=True) * (1 - 1e-9)
    assert_array_equal(best, equilibrium.shares > 0)


@given(tied_markets())
def test_equal_budgets_leave_no_envy(market):
    worth = market.values @ (solve_equal_budgets(market).shares * market.arrivals).T
    assert (worth.diagonal() >= worth.max(axis=1) * (1 - 1e-9)).all()


@pytest.mark.parametrize(("solver", "count"), [(solve, 1500), (solve_equal_budgets, 150)])
def test_awkward_markets(solver, count):
    for seed in range(count):
        market = awkward_market(seed)
        CHECKS[solver](market, solver(market))


@both_solvers
def test_float32_is_taken_at_its_exact_value(solver):
    values = np.random.default_rng(0).uniform(1, 100, (9, 4)).astype(np.float32)
    assert_array_equal(solver(Market(values)).shares, solver(Market(values.tolist())).shares)


@both_solvers
@given(market=tied_markets(), seed=seeds)
def test_a_type_that_never_arrives_disturbs_nothing_and_goes_to_its_highest_bidders(solver, market, seed):
    extra = np.random.default_rng(seed).choice([25, 50, 100], market.n_workers)
    wider = Market(np.column_stack([market.values, extra]), [*market.weights, 5], [*market.arrivals, 0])
    before, after = solver(market), solver(wider)
    assert_allclose(after.shares[:, :-1], before.shares, atol=1e-12)
    assert_allclose(after.prices[:-1], before.prices)
    bids = extra / (market.values / before.prices).max(axis=1)
    highest = bids >= bids.max() * (1 - 1e-9)
    assert_allclose(after.shares[:, -1], highest / highest.sum())


def test_arrivals_that_vary_over_time_matter_only_through_their_totals():
    values = [[1, 2], [1000, 1]]
    by_period = solve(Market(values, arrivals=[[1, 0], [1, 0], [0.75, 0.25], [0.25, 0.75]]))
    assert_allclose(by_period.shares, [[1 / 3, 1], [2 / 3, 0]])


@pytest.mark.parametrize("shape", [(3, 4), (5, 2), (1, 3)])
def test_a_batch_equals_its_markets_one_by_one(shape):
    rng = np.random.default_rng(0)
    values, weights = rng.integers(1, 5, (150, *shape)), rng.integers(1, 4, shape[1])
    arrivals = rng.integers(0, 3, (150, shape[1])) + np.eye(shape[1])[0]
    batch = solve_batch(values, weights, arrivals)
    for index in range(len(values)):
        single = solve(Market(values[index], weights, arrivals[index]))
        assert_allclose(batch.shares[index], single.shares, atol=1e-12)
        assert_allclose(batch.prices[index], single.prices)
        assert_allclose(batch.budgets[index], single.budgets)


def test_an_empty_batch_gives_empty_arrays():
    assert solve_batch(np.ones((0, 3, 4))).shares.shape == (0, 3, 4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve([[1, 2]]), r"Make one with Market\(values\)"),
        (lambda: solve_batch(np.ones((3, 4))), "markets × workers × task types"),
        (lambda: solve_batch([[[1, 2]], [[1, np.nan]]]), r"values\[1, 0, 1\] is nan"),
        (lambda: solve_batch(np.ones((2, 3, 4)), [1, 1]), r"Give the shape \(4,\) or \(2, 4\)"),
        (lambda: solve_batch(np.ones((2, 1, 2)), None, [[1, 1], [0, 0]]), "add up to zero"),
        (lambda: solve_equal_budgets(Market(np.ones((2, 1001)))), "up to 1,000 task types"),
    ],
)
def test_bad_calls_are_explained(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_market_that_is_long_both_ways_is_refused(monkeypatch):
    monkeypatch.setattr(balanced, "MAX_SHORTER_SIDE", 3)
    assert solve(Market(np.ones((3, 9)))).shares.shape == (3, 9)
    with pytest.raises(InputError, match="Merge similar task types"):
        solve(Market(np.ones((4, 4))))


@pytest.mark.parametrize(
    ("change", "condition"),
    [
        ({"shares": [[0.9, 0], [0, 1]]}, "shared out in full"),
        ({"shares": [[1.1, 0], [-0.1, 1]]}, "shared out in full"),
        ({"shares": [[np.nan, 0], [0, 1]]}, "shared out in full"),
        ({"shares": [[0, 1], [1, 0]]}, "best value for money"),
        ({"prices": [np.nan, 1]}, "best value for money"),
        ({"budgets": [1, 1 + 1e-8]}, "costs its worker's budget"),
        ({"shares": [[1, 0.5], [0, 0.5]], "prices": [1.5, 0.5], "budgets": [1.75, 0.25]}, "fair load"),
    ],
)
def test_verification_catches_each_broken_condition(change, condition):
    values, ones = np.array([[[3.0, 1], [1, 3]]]), np.ones((1, 2))
    for array in (values, ones):
        array.flags.writeable = False
    right = Equilibrium(np.eye(2)[None], ones, ones)
    verify(values, ones, ones, right, balanced=True)
    wrong = replace(right, **{name: np.array([cells], float) for name, cells in change.items()})
    with pytest.raises(DpmError, match=condition):
        verify(values, ones, ones, wrong, balanced=True)


@pytest.mark.parametrize(
    ("solver", "module", "condition"),
    [(solve, balanced, "fair load"), (solve_equal_budgets, equal_budgets, "budgets are equal")],
)
def test_a_wrong_answer_is_never_returned(solver, module, condition, monkeypatch):
    def favour_the_first(gains, prices, flow):
        flow[0, 0] *= 2

    monkeypatch.setattr(module, "spread_ties", favour_the_first)
    with pytest.raises(DpmError, match=condition):
        solver(Market([[1], [1]]))
