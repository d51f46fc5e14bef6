"""The fast simulation against the live study's draws, and against gains that are known."""

import numpy as np
import pytest

from dpm_engine import solve
from dpm_engine.agents import Population
from dpm_engine.estimation.estimators import estimate
from dpm_engine.estimation.scores import score_groups
from dpm_engine.mechanisms import start
from dpm_engine.planning.schedules import allocate_part
from dpm_engine.planning.worlds import World
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_group_schedule
from tests.analysis.exports import study_with

DESIGNS = [(matching, design) for matching in ("live", "earlier") for design in ("between", "crossover")]
PERFECT = Population(abilities=np.ones((1, 4)))


def rate(sample, rule):
    tasks, successes = sample.under(rule)
    return successes.sum() / tasks.sum()


@pytest.mark.parametrize("rule", ["dpm", "rotation", "shuffled"])
@pytest.mark.parametrize("seed", range(3))
def test_the_same_chances_give_the_live_studys_schedule(rule, seed):
    study = study_with((2, 1, 1, 0.5), ((1, 3), 1, 1, 2), group_size=5)
    values = np.random.default_rng(seed).choice([25, 50, 75, 100], (5, 4))
    live = draw_group_schedule(study, values, rule, seed)
    mechanism = start(live.market, rule, seed=derive_seed(seed, "workers"))
    order = mechanism.report_rows if rule == "shuffled" else mechanism._order
    arrivals = np.random.default_rng(derive_seed(seed, "arrivals")).random((1, 200))
    shares, chances = solve(live.market).shares[None], mechanism._chances(200)[None]
    tasks, workers = allocate_part(study, shares, np.array([rule]), arrivals, chances, np.array([order]))
    assert (tasks[0].tolist(), workers[0].tolist()) == (live.tasks.tolist(), live.workers.tolist())


@pytest.mark.parametrize(("matching", "design"), DESIGNS)
def test_given_abilities_give_their_known_gain(matching, design):
    # In a pair of opposite specialists DPM solves every task, and Rotation half. Half of all pairs are such.
    people = Population(abilities=np.array([[1.0, 1, 0, 0], [0, 0, 1, 1]])).with_traits(report_noise=0)
    sample = World(Study(group_size=2, matching=matching, design=design), people).simulate(1000, 0).sample
    assert estimate(score_groups(sample)).gain.value == pytest.approx(0.25, abs=0.025)
    assert sample.tasks.sum(axis=1).mean() == pytest.approx(40, abs=0.3)
    assert np.unique(sample.arm, return_counts=True)[1].tolist() == [1000, 1000]


def test_earlier_partners_are_those_who_last_reported():
    sample = World(Study(matching="earlier", group_size=4)).simulate(5, 0).sample
    market = draw_group_schedule(Study(group_size=4), sample.values[2:6], "dpm", 0).market
    assert sample.shares[5] == pytest.approx(solve(market).shares[-1])


@pytest.mark.parametrize(("matching", "design"), DESIGNS)
def test_dropouts_abandon_half_their_work_on_average(matching, design):
    sample = (
        World(Study(matching=matching, design=design), PERFECT.with_traits(quitting=0.3))
        .simulate(600, 0)
        .sample
    )
    assert sample.successes.sum() / sample.tasks.sum() == pytest.approx(0.85, abs=0.025)
    assert ((sample.left_in > 0) == (sample.successes < sample.tasks).any(axis=1)).all()
    assert (sample.left_in == 2).mean() == pytest.approx(0.15 * (design == "crossover"), abs=0.03)


def test_fatigue_falls_on_a_crossovers_second_part():
    sample = World(Study(design="crossover"), Population.of(fatigue=2, specific=0)).simulate(200, 0).sample
    first, second = (sample.keep(sample.in_arm(order)) for order in ("dpm|rotation", "rotation|dpm"))
    assert rate(first, "dpm") - rate(first, "rotation") > 0.1 < rate(second, "rotation") - rate(second, "dpm")


@pytest.mark.parametrize(
    ("traits", "dpm", "shuffled"),
    [
        ({}, 0.076, 0.001),
        ({"learning": 0.3}, 0.101, 0.026),
        ({"boredom": 0.3}, 0.055, -0.020),
        ({"exaggeration": 8}, 0.075, 0.000),
    ],
)
def test_repetition_moves_the_shuffled_arm_too(traits, dpm, shuffled):
    world = World(Study(arms=["dpm", "rotation", "shuffled"]), Population.of(**traits))
    sample = world.simulate(3000, 0).sample
    gains = [rate(sample, rule) - rate(sample, "rotation") for rule in ("dpm", "shuffled")]
    assert gains == pytest.approx([dpm, shuffled], abs=0.008)
