"""Each mechanism's traits are true of it, and are all that the rest of the project needs to know."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from dpm_engine import Market, allocate
from dpm_engine.mechanisms import start
from dpm_engine.mechanisms.registry import ARMS, MECHANISMS, traits
from dpm_engine.study.text import english
from tests.equilibrium.definitions import counts
from tests.equilibrium.markets import bound_for, draw_tasks

MARKET = Market([[3, 1], [4, 1], [1, 2]], weights=[1, 2])
TASKS = draw_tasks(MARKET, 30)


@pytest.mark.parametrize("trait", ["label", "colour", "marker"])
def test_a_figure_can_tell_the_mechanisms_apart(trait):
    assert len({getattr(traits(name), trait) for name in MECHANISMS}) == len(MECHANISMS)


@pytest.mark.parametrize("arm", [arm for arm in ARMS if arm != "shuffled"])
def test_participants_can_be_told_about_every_arm(arm):
    assert set(traits(arm).text_keys()) <= set(english())


@pytest.mark.parametrize("name", MECHANISMS)
def test_uses_values_says_whether_other_values_change_the_allocation(name):
    other = Market(MARKET.values[:, ::-1], MARKET.weights)
    first, second = (allocate(market, TASKS, name, bound_for(name)) for market in (MARKET, other))
    assert traits(name).uses_values == (first != second).any()


@pytest.mark.parametrize("name", MECHANISMS)
def test_the_expected_shares_are_the_mean_over_seeds(name):
    rule = traits(name)
    expected, equilibrium = rule.expected_shares(MARKET, None), rule.solve(MARKET)
    assert (expected is None) == (name == "guided")
    if expected is not None:
        bound = 1e9 if rule.takes_bound and not rule.bound_optional else None  # it never binds
        runs = [
            start(MARKET, name, bound, seed, equilibrium=equilibrium).assign_all(TASKS) for seed in range(400)
        ]
        seen = np.mean([counts(MARKET, TASKS, workers) for workers in runs], axis=0) / np.bincount(TASKS)
        assert_allclose(seen, expected, atol=0.05)


def test_the_help_names_every_mechanism(dpm):
    printed = dpm("compare", "--help", env={"COLUMNS": "300"}).stdout
    assert ", ".join(MECHANISMS) in printed
    assert "For bdpm, guided, floor:" in printed
