"""A desk through absences, hires, leavers and changed values, beside a ledger kept from the definitions."""

import json
from collections import defaultdict

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from dpm_engine import InputError, Market, allocate, solve
from dpm_engine.mechanisms import resume, start
from dpm_engine.mechanisms.registry import MECHANISMS, traits
from dpm_engine.mechanisms.rotation import Rotation
from tests.equilibrium.markets import bound_for, draw_tasks
from tests.equilibrium.teams import random_team, tiers_by_trying

FOR_TEAMS = [name for name in MECHANISMS if traits(name).takes_teams]
VALUES = pd.DataFrame([[3, 1], [4, 1], [1, 2]], index=["north", "south", "west"], columns=["calls", "mail"])


def changing_markets(rng, plain, days=6):
    """Each day's team is another selection, in another order, of 8 workers and 4 types, with new values."""
    capacities, weights = rng.choice([0.5, 1, 1], 8), rng.choice([0.5, 1, 2], 4)
    qualified = rng.random((8, 4)) >= rng.choice([0, 0.3, 0.6])
    for _ in range(days):
        rows, columns = rng.permutation(8)[: rng.integers(5, 9)], rng.permutation(4)[: rng.integers(2, 5)]
        values = pd.DataFrame(
            rng.integers(1, 5, (len(rows), len(columns))), [f"w{i}" for i in rows], [f"t{x}" for x in columns]
        )
        arrivals = np.append(1, rng.choice([0, 1, 1, 3], len(columns) - 1))
        team = {} if plain else {"capacities": capacities[rows], "qualified": qualified[rows][:, columns]}
        yield Market(values, weights[columns], arrivals, **team)


@pytest.mark.parametrize("mechanism", MECHANISMS)
def test_nobody_away_or_unqualified_gets_a_task_and_no_bound_breaks_that_could_hold(mechanism):
    for seed in range(3 if mechanism == "equal-budgets" else 20):
        rng = np.random.default_rng(seed)
        bound, ledger, breaches, state = bound_for(mechanism, seed % 3), defaultdict(float), 0, None
        for market in changing_markets(rng, plain=mechanism not in FOR_TEAMS or seed % 5 == 0):
            desk = resume(market, state) if state else start(market, mechanism, bound, seed)
            ledger = defaultdict(float, {name: ledger[name] for name in market.workers})
            away = [name for name in market.workers[1:] if rng.random() < 0.2]
            present = market.changed(market.present(away))
            tier_of = {x: tier for tier in tiers_by_trying(present) for x in tier[1]}
            tasks = rng.integers(market.n_types, size=25)
            workers = desk.assign_all([market.task_types[x] for x in tasks], away=away)
            for task, worker in zip(tasks, workers, strict=True):
                if task not in tier_of:
                    assert worker is None
                    continue
                (members, _, expected), weight = tier_of[task], market.weights[task]
                for i in members:
                    ledger[present.workers[i]] -= (
                        weight * present.capacities[i] / present.capacities[members].sum()
                    )
                able = [present.workers[i] for i in members if present.qualified[i, task]]
                assert worker in able
                broken = bound is not None and ledger[worker] + weight > bound + 1e-8
                if broken or mechanism == "rotation" or not expected:
                    assert ledger[worker] <= min(ledger[name] for name in able) + 1e-8
                breaches += broken
                ledger[worker] += weight
            assert_allclose(desk.excess, [ledger[name] for name in market.workers], atol=1e-9)
            assert desk.breaches == breaches
            state = json.loads(json.dumps(desk.state()))


@pytest.mark.parametrize("mechanism", MECHANISMS)
def test_single_tasks_and_resumed_batches_give_what_one_batch_gives(mechanism):
    for seed in range(2 if mechanism == "equal-budgets" else 15):
        market = random_team(seed) if mechanism in FOR_TEAMS else Market(VALUES, [0.1, 0.3])
        tasks, away = np.random.default_rng(seed).integers(market.n_types, size=60), [0] if seed % 3 else []
        cap = 4 if mechanism == "bdpm" else None
        whole, desk = (start(market, mechanism, bound_for(mechanism, 1), seed, cap=cap) for _ in range(2))
        workers = [desk.assign(task, away) for task in tasks[:20]]
        for batch in np.split(tasks[20:], 2):
            desk = resume(market, json.loads(json.dumps(desk.state())))
            workers += desk.assign_all(batch, away).tolist()
        assert [-1 if each is None else each for each in workers] == whole.assign_all(tasks, away).tolist()
        assert desk.redirections == whole.redirections <= (cap or np.inf)


@pytest.mark.parametrize("mechanism", MECHANISMS)
def test_dealing_by_excess_is_dealing_by_load_when_dues_are_equal(mechanism):
    for seed in range(10):
        rng = np.random.default_rng(seed)
        values, weights = rng.integers(1, 5, (6, 3)), rng.choice([0.5, 1, 2], 3)
        market = Market(values, weights, capacities=[2] * 6, qualified=values > 0)
        tasks, bound = draw_tasks(market, 100, seed), bound_for(mechanism, 1)
        by_excess = resume(market, start(market, mechanism, bound, seed).state() | {"equal_dues": False})
        expected = allocate(Market(values, weights), tasks, mechanism, bound, seed)
        assert_array_equal(by_excess.assign_all(tasks), expected)
        assert_array_equal(start(market, mechanism, bound, seed).assign_all(tasks, away=[]), expected)


def test_draws_follow_the_shares_of_those_present():
    market = Market(VALUES, capacities=[1, 2, 0.5], qualified=[[1, 1], [1, 1], [0, 1]])
    tasks = np.arange(40_000) % 2
    workers = start(market).assign_all(tasks, away="north")
    seen = np.bincount(2 * workers + tasks, minlength=6).reshape(3, 2) / 20_000
    assert_allclose(seen, [[0, 0], [1, 0.6], [0, 0.4]], atol=4 * 0.5 / 20_000**0.5)


def test_names_give_names_and_indices_give_indices():
    desk = start(Market(VALUES, qualified=[[1, 0], [1, 0], [0, 1]]), "floor", bound=3)
    assert (desk.assign("calls", away=["north"]), desk.assign(0, away=[0])) == ("south", 1)
    assert desk.assign("mail", away=["west"]) is desk.assign(1, away=VALUES.index) is None
    assert desk.assign_all(pd.Series(["mail", "calls"]), away={"south", "north"}) == ["west", None]
    assert desk.assigned == 3
    with pytest.raises(InputError, match="Did you mean 'north'"):
        desk.assign("calls", away=["nort"])


def test_a_state_carries_over_to_another_rule():
    desk = start(Market(VALUES), "rotation")
    desk.assign_all([0] * 30)
    desk = resume(Market(VALUES), desk.state() | {"mechanism": "bdpm", "bound": 3})
    assert desk.assign_all(["calls"] * 3).count("west") == 0
    assert desk.breaches == desk.redirections == 0


class LastInOrder(Rotation):
    name = "last"

    def _assign(self, tasks, workers):
        workers[:] = self._order[-1]
        np.add.at(self._loads, workers, self.market.weights[tasks])


def test_a_subclass_keeps_its_own_rule_among_those_present():
    desk = LastInOrder(Market(VALUES), None, 0, None, None)
    favourite = desk.assign("calls")
    (second,) = set(desk.assign_all(["calls"] * 5, away=[favourite]))
    assert second != favourite


@pytest.mark.parametrize("rule", [traits("cycle"), traits("equal-budgets"), LastInOrder])
@pytest.mark.parametrize("team", [{"capacities": [1, 1, 2]}, {"qualified": VALUES > 1}])
def test_a_rule_that_cannot_honour_a_team_refuses(rule, team):
    with pytest.raises(InputError, match="cannot honour"):
        rule(Market(VALUES, **team), None, 0, None, None)


def test_the_equilibrium_without_the_capacities_is_refused():
    with pytest.raises(InputError, match="equilibrium is not"):
        start(Market(VALUES, capacities=[1, 1, 2]), equilibrium=solve(Market(VALUES)))
