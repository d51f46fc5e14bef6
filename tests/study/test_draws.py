from collections import Counter

import numpy as np
import pytest

from dpm_engine.study.draws import draw_arm, draw_schedule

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
