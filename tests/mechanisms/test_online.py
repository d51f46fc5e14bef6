"""The interface that all mechanisms share."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from dpm_engine import InputError, Market, allocate, solve
from dpm_engine.equilibrium import solve_equal_budgets
from dpm_engine.mechanisms import resume, start
from dpm_engine.mechanisms.registry import MECHANISMS
from tests.equilibrium.markets import awkward_market, bound_for, draw_tasks, seeds, tied_markets
from tests.equilibrium.reference import allocate_by_loop

every_mechanism = pytest.mark.parametrize("mechanism", MECHANISMS)
MARKET = Market([[3, 1], [4, 1], [1, 2]])


def assert_equals_the_loop(market, tasks, mechanism, bound, seed):
    equilibrium = (solve_equal_budgets if mechanism == "equal-budgets" else solve)(market)
    workers, redirections = allocate_by_loop(market, tasks, mechanism, equilibrium, bound, seed)
    running = start(market, mechanism, bound, seed)
    assert_array_equal(running.assign_all(tasks), workers)
    assert running.redirections == redirections
    assert_allclose(running.loads, np.bincount(workers, market.weights[tasks], market.n_workers))


@every_mechanism
@given(market=tied_markets(max_workers=20), seed=seeds, bound=st.sampled_from([0, 0.3, 1, 3]))
def test_equals_the_plain_loop(mechanism, market, seed, bound):
    assert_equals_the_loop(
        market, draw_tasks(market, 150, seed), mechanism, bound_for(mechanism, bound), seed
    )


@every_mechanism
def test_equals_the_plain_loop_on_a_long_log(mechanism):
    rng = np.random.default_rng(0)
    market = Market(rng.integers(1, 5, (70, 4)), rng.uniform(0.5, 2, 4))
    assert_equals_the_loop(market, draw_tasks(market, 34_000), mechanism, bound_for(mechanism), 5)


@every_mechanism
@given(market=tied_markets(), seed=seeds, cut=st.integers(0, 80))
def test_stopping_and_resuming_changes_nothing(mechanism, market, seed, cut):
    tasks, cap = draw_tasks(market, 80, seed), 5 if mechanism == "bdpm" else None
    whole, first = (start(market, mechanism, bound_for(mechanism), seed, cap=cap) for _ in range(2))
    early = [first.assign(task) for task in tasks[:cut]]
    second = resume(market, json.loads(json.dumps(first.state())))
    assert [*early, *second.assign_all(tasks[cut:])] == whole.assign_all(tasks).tolist()
    assert second.state() == whole.state()


@every_mechanism
def test_resuming_changes_nothing_in_awkward_markets_where_unexpected_types_arrive(mechanism):
    for seed in range(12 if mechanism == "equal-budgets" else 100):
        market = awkward_market(seed)
        tasks = np.random.default_rng(seed).integers(market.n_types, size=300)
        bound = bound_for(mechanism, np.median(market.weights))
        running = start(market, mechanism, bound, seed)
        running.assign_all(tasks[:150])
        assert_array_equal(
            resume(market, running.state()).assign_all(tasks[150:]), running.assign_all(tasks[150:])
        )
        assert running.loads.sum() == pytest.approx(market.weights[tasks].sum())


@every_mechanism
def test_no_tasks_give_no_workers(mechanism):
    assert allocate(MARKET, [], mechanism, bound_for(mechanism)).tolist() == []


def test_a_refused_task_assigns_none_of_the_others():
    running = start(MARKET)
    before = running.state()
    with pytest.raises(InputError, match=r"tasks\[2\] is 2"):
        running.assign_all([0, 1, 2])
    assert running.state() == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"tasks": [0, -1]}, r"tasks\[1\] is -1"),
        ({"tasks": [0, 0.5]}, r"tasks\[1\] is 0.5"),
        ({"tasks": [np.nan]}, r"tasks\[0\] is nan"),
        ({"tasks": ["sums"]}, "'sums', which the market lacks"),
        ({"tasks": [[0, 1]]}, "not a flat sequence"),
        ({"mechanism": "rotaton"}, "Did you mean 'rotation'"),
        ({"mechanism": "guided"}, "guided needs a bound"),
        ({"mechanism": "bdpm", "bound": -1}, "The bound is -1"),
        ({"mechanism": "bdpm", "bound": np.nan}, "The bound is nan"),
        ({"mechanism": "bdpm", "bound": 1, "cap": "9"}, "The cap is '9'"),
        ({"bound": 3}, "dpm takes no bound"),
        ({"cap": 3}, "dpm takes no cap"),
        ({"seed": -1}, "The seed is -1"),
        ({"seed": None}, "The seed is None"),
    ],
)
def test_bad_arguments_are_explained(arguments, message):
    with pytest.raises(InputError, match=message):
        allocate(MARKET, **{"tasks": [0]} | arguments)


@pytest.mark.parametrize(
    "other", [Market([[1, 2]]), Market(MARKET.values[::-1]), Market(MARKET.values, weights=[3, 1])]
)
def test_the_equilibrium_of_another_market_is_refused(other):
    with pytest.raises(InputError, match="equilibrium is not"):
        start(MARKET, equilibrium=solve(other))


def test_the_other_kind_of_equilibrium_is_refused():
    with pytest.raises(InputError, match="equilibrium is not"):
        start(MARKET, "equal-budgets", equilibrium=solve(MARKET))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 3}, "format 3"),
        ({"format": 1, "market": "0" * 16}, "saved for another market"),
        ({"workers": ["a", "b", "c"]}, "saved for another market"),
        ({"workers": ["0", "1", "2", "3"], "loads": [0] * 4, "excess": [0] * 4}, "who left"),
        ({"workers": ["0", "1", "1"]}, "damaged"),
        ({"excess": [0, 0, np.inf]}, "damaged"),
        ({"loads": [0, 0]}, "damaged"),
        ({"loads": [0, 0, None]}, "damaged"),
        ({"assigned": -1}, "damaged"),
        ({"total_load": "much"}, "damaged"),
        ({"total_load": 10**400}, "damaged"),
    ],
)
def test_a_wrong_state_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        resume(MARKET, start(MARKET).state() | change)
