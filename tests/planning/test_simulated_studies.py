"""The fast simulation against the live study's draws, and against gains that are known."""

import numpy as np
import pytest

from dpm_engine import solve
from dpm_engine.agents import Population
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.planning.scenarios import WORLDS
from dpm_engine.planning.schedules import draw_counts, in_order
from dpm_engine.planning.worlds import World
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_group_schedule
from tests.analysis.exports import study_with

DESIGNS = [(matching, design) for matching in ("live", "earlier") for design in ("between", "crossover")]
PERFECT = Population(abilities=np.ones((1, 4)))


@pytest.mark.parametrize(
    ("rule", "weights"),
    [("rotation", (1, 1, 1, 1)), *((rule, (2, 1, 1, 0.5)) for rule in ("dpm", "rotation", "shuffled"))],
)
def test_the_counts_have_the_distribution_of_the_live_studys_schedules(rule, weights):
    settings = {"group_size": 5, "tasks_per_person": 7}  # two phases of 18 and 17 periods
    study, rng = study_with(weights, ((1, 3), 1, 1, 2), **settings), np.random.default_rng(0)
    values, live = rng.choice([25, 50, 75, 100], (5, 4)), np.zeros((400, 5, 2, 4))
    for seed, counts in enumerate(live):
        drawn = draw_group_schedule(study, values, rule, seed)
        np.add.at(counts, (drawn.workers, np.arange(35) * 2 // 35, drawn.tasks), 1)
    shares, rules = np.tile(solve(drawn.market).shares, (8000, 1, 1)), np.full((8000, 1), rule)
    fast = draw_counts(study, None, shares, rules, rng).reshape(8000, 5, 2, 4)
    alone = draw_counts(study.model_copy(update={"matching": "earlier"}), None, shares, rules, rng)
    assert (fast.sum(axis=(1, 3)) == [18, 17]).all()
    for ours, theirs in ((fast, live), (alone, live[:, -1:])):
        for figure in (np.asarray, np.square, lambda counts: (counts @ weights).sum(axis=2) ** 2):
            gap = np.abs(figure(ours).mean(axis=0) - figure(theirs).mean(axis=0))
            assert (gap <= 4.5 * figure(ours).std(axis=0) * np.sqrt(1 / 400 + 1 / 8000) + 1e-9).all()


def test_tasks_come_in_random_order_within_each_phase():
    counts = np.tile([[[2, 1, 0], [0, 0, 1]], [[0, 1, 0], [1, 0, 0]]], (3000, 1, 1, 1))
    person, kind, part = (each.reshape(3000, 6) for each in in_order(counts, np.random.default_rng(0)))
    assert (np.arange(3000) == person.T).all()
    assert (part == [0, 0, 0, 0, 1, 1]).all()
    assert kind.mean(axis=0) == pytest.approx([1 / 3] * 3 + [2, 1, 0], abs=0.03)


@pytest.mark.parametrize(("matching", "design"), DESIGNS)
def test_given_abilities_give_their_known_gain(matching, design):
    # In a pair of opposite specialists DPM solves every task, and Rotation half. Half of all pairs are such.
    people = Population(abilities=np.array([[1.0, 1, 0, 0], [0, 0, 1, 1]])).with_traits(report_noise=0)
    sample = World(study_with(group_size=2, matching=matching, design=design), people).simulate(100, 0, 20)
    assert Evidence.of(sample).gain.value.mean() == pytest.approx(0.25, abs=0.02)
    assert sample.tasks.sum(axis=2).mean() == pytest.approx(20 if design == "crossover" else 40, abs=0.3)
    assert ((sample.arm == "dpm").sum(axis=1) == 100).all()


def test_earlier_partners_are_those_who_last_reported_in_the_same_study():
    study = Study(group_size=4)
    sample = World(study).simulate(5, 0, 3)
    market = draw_group_schedule(study, sample.values[2, 2:6], "dpm", 0).market
    assert sample.shares[2, 5] == pytest.approx(solve(market).shares[-1])
    assert (sample.reports[2, sample.seats[5]] == market.values).all()


@pytest.mark.parametrize(("matching", "design"), DESIGNS)
def test_dropouts_abandon_half_their_work_on_average(matching, design):
    world = World(study_with(matching=matching, design=design), PERFECT.with_traits(quitting=0.3))
    sample = world.simulate(1000, 0)
    assert (sample.successes == sample.reached).all()
    assert 1 - sample.reached.sum() / sample.tasks.sum() == pytest.approx(
        0.075 if design == "crossover" else 0.15, abs=0.02
    )


def test_people_slacken_only_under_rotation_after_dpm():
    sample = World(study_with(design="crossover"), PERFECT.with_traits(slackening=0.1)).simulate(100, 0)
    assert (sample.successes == sample.tasks).all()
    rates = [
        sample.second_successes[first].sum() / sample.second_tasks[first].sum()
        for first in map(sample.in_arm, ("dpm", "rotation"))
    ]
    assert rates == pytest.approx([0.9, 1], abs=0.012)


def test_under_drift_each_session_turns_from_one_bin_to_the_other():
    rates = World(Study(), WORLDS["paper, drift"]).simulate(36, 0, 400).practice_rates
    only_x, only_y = rates[..., 0] > rates[..., -1], rates[..., 0] < rates[..., -1]
    place = np.arange(11, 83).reshape(4, -1).mean(axis=1) / 82
    assert only_x.reshape(400, 4, -1).mean(axis=(0, 2)) == pytest.approx(0.5 * (1 - place), abs=0.02)
    assert only_y.reshape(400, 4, -1).mean(axis=(0, 2)) == pytest.approx(0.5 * place, abs=0.02)


@pytest.mark.parametrize(
    ("traits", "gains"),
    [
        ({}, [0.076, 0]),
        ({"speed": 1.01}, [0.076, 0]),  # changes nothing, but is simulated one task at a time
        ({"learning": 0.3}, [0.101, 0.026]),
        ({"boredom": 0.3}, [0.055, -0.020]),
    ],
)
def test_repetition_moves_the_shuffled_arm_too(traits, gains):
    world = World(study_with(arms=["dpm", "rotation", "shuffled"]), Population.of(**traits))
    found = Evidence.of(world.simulate(3000, 0))
    assert [found.gain_of(rule).value for rule in ("dpm", "shuffled")] == pytest.approx(gains, abs=0.006)
