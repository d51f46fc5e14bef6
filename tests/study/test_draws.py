from collections import Counter

import numpy as np
import pytest

from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.draws import (
    draw_arm,
    draw_group_schedule,
    draw_schedule,
    draw_starter_schedule,
    mean_arrivals,
)

ARMS = ["dpm", "rotation"]


def test_every_block_is_even_and_every_order_is_about_as_likely():
    draws = [draw_arm(ARMS, 2, index, "seed") for index in range(4 * 1200)]
    assert [block for _, block in draws[:9]] == [1, 1, 1, 1, 2, 2, 2, 2, 3]
    orders = Counter(tuple(arm for arm, _ in draws[start : start + 4]) for start in range(0, len(draws), 4))
    assert {order.count("dpm") for order in orders} == {2}
    assert list(orders.values()) == pytest.approx([200] * 6, abs=4 * 13)


def test_arrivals_follow_each_phase_and_are_the_same_in_every_arm():
    dpm, rotation = (
        draw_schedule([[1, 2], [2, 1]], [1, 1], [[9, 1], [1, 3]], 20_000, arm, None, 5) for arm in ARMS
    )
    assert np.array_equal(dpm.tasks, rotation.tasks)
    assert dpm.tasks.reshape(2, -1).mean(axis=1) == pytest.approx([0.1, 0.75], abs=0.02)


def test_a_crossover_is_two_schedules_whose_seeds_never_change():
    market = [[1, 2], [2, 1]], [1, 1], [[1, 1]]
    whole = draw_schedule(*market, 40, "rotation|dpm", None, 5)
    first = draw_schedule(*market, 20, "rotation", None, derive_seed(5, "part", 1))
    second = draw_schedule(*market, 20, "dpm", None, derive_seed(5, "part", 2))
    assert whole.tasks.tolist() == [*first.tasks, *second.tasks]
    assert whole.workers.tolist() == [*first.workers, *second.workers]
    assert (whole.parts.tolist(), first.parts.tolist()) == ([1] * 20 + [2] * 20, [1] * 20)


@pytest.mark.parametrize(("design", "first_phase"), [("between", 3 / 6), ("crossover", 2 / 3)])
def test_mean_arrivals_count_the_periods_that_each_phase_gets(design, first_phase):
    tasks = [
        {"name": "addition", "bin": "x", "arrivals": (3, 1)},
        {"name": "words", "bin": "y", "arrivals": (1, 3)},
    ]
    study = Study(tasks=tasks, design=design, group_size=3, tasks_per_person=2)
    assert mean_arrivals(study)[0] == pytest.approx(0.75 * first_phase + 0.25 * (1 - first_phase))


@pytest.mark.parametrize("order", ["dpm|rotation", "rotation|dpm"])
def test_each_part_of_a_crossover_follows_its_own_rule(order):
    study = Study(format=3, design="crossover", group_size=2, seats=2, tasks_per_person=100)
    schedule = draw_group_schedule(study, [[9, 9, 1, 1], [1, 1, 9, 9]], order, seed=3)
    for part, rule in enumerate(order.split("|"), 1):
        tasks, workers = schedule.tasks[schedule.parts == part], schedule.workers[schedule.parts == part]
        assert len(tasks) == 100
        assert (workers == tasks // 2).all() == (rule == "dpm")
        assert rule == "dpm" or np.bincount(workers).tolist() == [50, 50]
    assert schedule.tasks[:100].tolist() != schedule.tasks[100:].tolist()


def test_a_starter_gets_an_equal_part_of_a_rotation():
    study = Study(matching="earlier", design="crossover", group_size=6)
    assert np.bincount(draw_starter_schedule(study, 1).workers).tolist() == [40] * 6
