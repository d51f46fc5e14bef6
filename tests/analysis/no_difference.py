"""Simulated studies in which the rules, or the levels of a column, do not differ on average."""

import numpy as np

from dpm_engine.estimation.estimate import ALPHA
from dpm_engine.estimation.outcomes.comparison import OUTCOMES, compare_rules
from dpm_engine.estimation.subgroups import estimate_levels
from tests.analysis.samples import world

MARKETS = {"live": {"per_arm": 15}, "earlier": {"per_arm": 36, "size": 12, "live": False}}


def finds_a_difference(matching, parts, seed):
    """Whether any of six outcomes differs, with Holm's adjustment and without it.

    People differ in ability but have no comparative advantage. Their answers share a mood with their group, rise in
    the second part under either rule, and are missing for one in ten.
    """
    sample, rng = world(**MARKETS[matching], specific=0, seed=seed), np.random.default_rng([seed, 1])
    people = len(sample.group)
    tasks = rng.poisson(20, (parts, people)) if parts > 1 else sample.tasks.sum(axis=1)[None].astype(int)
    successes = rng.binomial(tasks, sample.practice_rates.mean(axis=1))

    def answers():
        mood = rng.normal(size=len(sample.arm))[sample.group] + rng.normal(size=people)
        given = (4 + mood + np.arange(parts)[:, None] + rng.normal(size=tasks.shape)).round().clip(1, 7)
        return np.where(rng.random(tasks.shape) < 0.1, np.nan, given)

    seconds = tasks * rng.lognormal(2.3, 0.4, people)
    value = 1 + rng.normal(0, 0.3, tasks.shape) / np.sqrt(np.maximum(tasks, 1))
    outcomes = dict(
        zip(OUTCOMES, (0.1 * successes, seconds, tasks, value, answers(), answers()), strict=True)
    )
    family = compare_rules(sample, outcomes)
    alone = (compare_rules(sample, {name: each}).p_value for name, each in outcomes.items())
    return any(family[name].p_value < ALPHA for name in OUTCOMES), any(each < ALPHA for each in alone)


def p_values_by_chance_level(matching, shares, seed):
    """The test that levels differ, when each person's level is drawn by chance with these shares."""
    sample = world(**MARKETS[matching], seed=seed)
    drawn = np.random.default_rng([seed, 1]).choice(len(shares), len(sample.group), p=shares)
    return estimate_levels(sample, {str(level): drawn == level for level in range(len(shares))})[1]
