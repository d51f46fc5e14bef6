"""Each trait against its definition, worked out one task at a time."""

import math
from functools import partial
from random import Random

import numpy as np
import pytest

from dpm_engine.agents import Agent, Population, Queues
from dpm_engine.agents.agent import state_values
from dpm_engine.agents.individual import Individual
from dpm_engine.study import config
from dpm_engine.study.config import Timing
from dpm_engine.tasks.base import deal
from dpm_engine.tasks.registry import build_task

Study = partial(config.Study, format=3)  # four types
STUDY = Study()


def queues(people=2000, length=40, chance=0.5, study=STUDY, rules=("dpm",), beliefs=(80, 60, 40, 20)):
    person = np.arange(people).repeat(length)
    kind = np.random.default_rng(0).integers(4, size=len(person))
    part = np.tile(np.arange(length) * len(rules) // length, people)
    tables = np.full((people, 4), chance), np.tile(beliefs, (people, 1)), np.tile(rules, (people, 1))
    return Queues(study, *tables, person, kind, part)


def work(tasks, **traits):
    which = np.zeros(len(tasks.chances), dtype=int)
    return Population.of(**traits).attempt(which, tasks, np.random.default_rng(1))


def test_learning_fatigue_and_boredom_follow_the_formula():
    tasks, expected = queues(3, 25, 0.6), []
    for person in range(3):
        earlier = []
        for kind in tasks.kind[tasks.person == person].tolist():
            change = 0.3 * math.log(1 + earlier.count(kind) / 5) - 0.5 * len(earlier) / 40
            odds = 1.5 * math.exp(change - 0.2 * (earlier[-1:] == [kind]))
            expected.append(odds / (1 + odds))
            earlier.append(kind)
    assert Agent(learning=0.3, fatigue=0.5, boredom=0.2).chance_at_work(tasks) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("traits", "reports"),
    [
        ({}, [80, 60, 40, 20]),
        ({"taste": {"y": 30, "words": -50}}, [80, 60, 70, 1]),
        ({"exaggeration": 2}, [100, 56, 25, 6]),
        ({"reports": "flat"}, [50, 50, 50, 50]),
        ({"reports": "extreme"}, [100, 1, 1, 1]),
    ],
)
def test_reports(traits, reports):
    chances, rates = np.array([[0.6, 0.6, 0.6, 0.2]]), np.array([[0.8, 0.6, 0.2, 0.2]])
    noise, rng = np.array([[1.0, 0, 0, 0]]), np.random.default_rng(0)
    assert state_values(Agent(**traits), chances, rates, noise, STUDY, rng)[1].tolist() == [reports]


def test_careless_reports_say_nothing_of_ability():
    people = Population.of(reports="careless").draw(2000, STUDY, np.random.default_rng(0))
    assert abs(np.corrcoef(people.values.ravel(), people.chances.ravel())[0, 1]) < 0.04
    assert (people.values.min(), people.values.max()) == (1, 100)


def test_a_type_takes_its_own_difficulty_before_its_bins():
    agent = Agent(success={"x": 0.7, "zeros": 0.2}, general=0, specific=0)
    assert agent.draw_chances(1, STUDY, np.random.default_rng(0))[0] == pytest.approx([0.7, 0.2, 0.5, 0.5])


def test_quitters_leave_at_a_uniform_point_and_never_return():
    reached = work(queues(10_000), quitting=0.4).reached.reshape(-1, 40)
    assert (~reached).mean(axis=0) == pytest.approx(0.01 * np.arange(1, 41), abs=0.02)
    assert (np.diff(reached.astype(int)) <= 0).all()


def test_quitting_can_depend_on_the_rule():
    reached = work(queues(rules=("dpm", "rotation")), quitting={"rotation": 0.5}).reached.reshape(-1, 40)
    assert reached[:, :20].all()
    assert 0.25 < 1 - reached[:, -1].mean() < 0.4


def test_aversion_makes_people_leave_at_a_type_that_they_dislike():
    tasks = queues()
    missed = ~work(tasks, aversion=0.02).reached
    assert set(tasks.kind[missed & (tasks.so_far(missed) == 1)]) == {2, 3}
    assert missed[39::40].mean() == pytest.approx(1 - 0.99**40, abs=0.03)


def test_frustration_multiplies_the_chance_of_leaving_after_a_failure():
    done = work(queues(20_000, 2, beliefs=(1, 1, 1, 1)), quitting=0.2, frustration=3)
    (began, went_on), solved = done.reached.reshape(-1, 2).T, done.right[::2]
    leaving = [1 - went_on[began & (solved == each)].mean() for each in (True, False)]
    assert [1 - began.mean(), *leaving] == pytest.approx([0.1, 1 / 9, 3 / 9], abs=0.015)


def test_with_their_own_scale_people_keep_their_ratios():
    beliefs = np.tile([80.0, 60, 40, 20], (2000, 1))
    reports = Agent(own_scale=40).report(beliefs, np.random.default_rng(0))
    assert reports / reports[:, :1] == pytest.approx(beliefs / 80)
    assert np.quantile(reports[:, 0], [0, 0.5, 1]) == pytest.approx([40, 70, 100], abs=2)


def test_a_bot_slackens_after_dpm_and_leaves_after_a_failure():
    person = Individual(
        Population.of(success=1 - 1e-9, slackening=1, quitting=0.1, frustration=100), STUDY, 0, 1
    )
    person.face([0] * 6, ["dpm", "rotation"], 3)
    moves = [person.attempt(k, deal(build_task(STUDY.tasks[0]), 0, 0), Random(0)) for k in range(4)]
    assert [move.right for move in moves] == [True, True, True, False]
    assert not person.reached[4:].any()


def test_junk_is_quick_unless_a_wrong_answer_must_wait():
    quick = work(queues(study=Study(timing=Timing(wrong_answer_seconds=0))), junk=1)
    assert set(quick.seconds) == {1.5}
    held = work(queues(), junk=1)
    assert held.answered.all()
    assert held.right.mean() == pytest.approx(1 / 24, abs=0.003)
    assert (held.seconds == np.where(held.right, 1.5, 16)).all()


def test_a_slow_person_runs_out_of_time():
    slow, fast = (work(queues(chance=1.0), speed=speed) for speed in (0.6, 2))
    assert slow.right.mean() == slow.answered.mean() == pytest.approx(0.5, abs=0.01)
    assert (fast.right.all(), fast.seconds.mean()) == (True, pytest.approx(6 + 1, abs=0.05))


def test_each_person_of_a_mixture_acts_as_their_own_agent():
    mixture = Population((Agent(reports="flat", quitting=1), Agent(exaggeration=3)), (0.25, 0.75))
    people = mixture.draw(2000, STUDY, np.random.default_rng(0))
    first = people.agent == 0
    assert first.mean() == pytest.approx(0.25, abs=0.03)
    assert (people.values.max(axis=1) == np.where(first, 50, 100)).all()
    assert (mixture.attempt(people.agent, queues(), np.random.default_rng(0)).reached[39::40] == ~first).all()


def with_tasks(first, **settings):
    return Study(tasks=[STUDY.tasks[0].model_dump() | first, *STUDY.tasks[1:]], **settings)


def test_reports_follow_piece_rates():
    chances, noise, rng = np.full((1, 4), 0.8), np.zeros((1, 4)), np.random.default_rng(0)
    for study, reports in [
        (with_tasks({"per_success": "0.10"}), [80, 40, 40, 40]),
        (with_tasks({"per_success": "0"}), [1, 80, 80, 80]),
        (Study(pay={"per_success": 0}), [80] * 4),
    ]:
        assert state_values(Agent(), chances, chances, noise, study, rng)[1].tolist() == [reports]


def test_willingness_to_pay_is_the_difference_in_earnings_plus_a_taste():
    study = with_tasks({"per_success": "0.10"}, design="crossover", group_size=2, choice={"tasks": 8})
    person = Individual(
        Population((Agent(taste_for_dpm=0.03),), (1,), np.array([[1.0, 1, 0, 0]])), study, 0, 1
    )
    # Of 16 tasks DPM gives four of each type that they solve, and Rotation two of every type.
    dpm, rotation = 4 * 0.11 + 4 * 0.06, 2 * 0.11 + 2 * 0.06 + 4 * 0.9 * 0.01
    assert person.willingness_to_pay([1, 1, 0, 0]) == pytest.approx(dpm - rotation + 0.03)


def test_what_was_learnt_at_work_carries_into_the_further_part():
    person = Individual(Population.of(success=1e-6, learning=100), STUDY, 0, 1)
    person.face([0, 0], ["dpm", "rotation"], 1)
    person.face_further([0, 1], "dpm")
    moves = [person.attempt(k, deal(build_task(STUDY.tasks[k]), 0, 0), Random(0)) for k in (0, 1)]
    assert ([move.right for move in moves], person.reached.tolist()) == ([True, False], [True, True])


def test_difficulty_matters_only_to_agents_who_say_how():
    harder, rng = with_tasks({"difficulty": 7}), np.random.default_rng(0)
    chances = [
        Agent(general=0, specific=0, steepness=each).draw_chances(1, harder, rng)[0] for each in (0, 0.5)
    ]
    assert np.array(chances) == pytest.approx(np.array([[0.5] * 4, [1 / (1 + math.e), 0.5, 0.5, 0.5]]))
    tasks = queues(chance=1.0, study=harder)
    seconds = work(tasks, seconds={"x": 5}).seconds - 1
    assert [seconds[tasks.kind == k].mean() for k in range(4)] == pytest.approx([7, 5, 12, 12], abs=0.1)


def test_a_bins_skill_is_shared_by_its_types():
    chances = Agent(general=0, specific=0, bin_skill=1).draw_chances(2000, STUDY, np.random.default_rng(0))
    assert np.corrcoef(chances.T)[0] == pytest.approx([1, 1, 0, 0], abs=0.07)
