"""Simulated studies in which the rules, or the levels of a column, do not differ on average."""

import numpy as np

from dpm_engine.agents import Population
from dpm_engine.estimation.jackknife import ALPHA
from dpm_engine.estimation.outcomes.comparison import compare_rules
from dpm_engine.estimation.subgroups import estimate_levels
from dpm_engine.planning.studies import simulate_study


def finds_a_difference(study, units_per_arm, seed):
    """Whether any of six outcomes differs, with Holm's adjustment and without it.

    People differ in ability but have no comparative advantage. Their answers share a mood with their group, rise in
    the second part under either rule, and are missing for one in ten.
    """
    sample = simulate_study(study, Population.of(specific=0), units_per_arm, seed).sample
    rng, rules = np.random.default_rng([seed, 1]), ("dpm", "rotation")
    tasks, successes = np.array([sample.under(rule) for rule in rules]).sum(axis=-1).swapaxes(0, 1)
    arms = sample.arm[sample.group]
    worked = np.array([np.char.find(arms, rule) >= 0 for rule in rules])
    second = np.array([np.char.endswith(arms, f"|{rule}") for rule in rules])

    def answers():
        mood = rng.normal(size=len(sample.arm))[sample.group] + rng.normal(size=len(arms))
        given = (4 + mood + second + rng.normal(size=tasks.shape)).round().clip(1, 7)
        return np.where(rng.random(tasks.shape) < 0.1, np.nan, given)

    outcomes = {
        "earnings": 0.1 * successes,
        "seconds": tasks * rng.lognormal(2.3, 0.4, len(arms)),
        "load": tasks,
        "value": 1 + rng.normal(0, 0.3, tasks.shape) / np.sqrt(np.maximum(tasks, 1)),
        "satisfaction": answers(),
        "fairness": answers(),
    }
    found = compare_rules(
        sample, {name: np.where(worked, each, np.nan) for name, each in outcomes.items()}
    ).values()
    return any(each.difference.p_value < ALPHA for each in found), any(
        each.unadjusted_p_value < ALPHA for each in found
    )


def p_values_by_chance_level(study, units_per_arm, shares, seed):
    """The test that levels differ, when each reference person's level is drawn by chance with these shares."""
    sample = simulate_study(study, Population.of(), units_per_arm, seed).sample
    drawn = np.random.default_rng([seed, 1]).choice(len(shares), len(sample.group), p=shares)
    return estimate_levels(sample, {str(level): drawn == level for level in range(len(shares))})[1]
