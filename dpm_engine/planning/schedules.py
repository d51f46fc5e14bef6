"""Many groups' schedules at once, for simulation.

These follow the distribution of `study.draws.draw_schedule`, which is bound to one stream of bits per group and
so takes some thirty times as long. A test gives both the same chances and finds the same schedules.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.market import Floats, Indices
from dpm_engine.mechanisms.least_loaded import build_tree, rotate
from dpm_engine.study.config import Study
from dpm_engine.study.draws import arrival_table

SIMULATED_RULES = ("dpm", "rotation", "shuffled")


def draw_part(
    study: Study, shares: Floats, rules: NDArray[np.str_], n_tasks: int, rng: Generator
) -> tuple[Indices, Indices]:
    """[groups, periods] task types and workers, from [groups, members, types] shares and each group's rule."""
    count, size, _ = shares.shape
    arrivals, chances = rng.random((2, count, n_tasks))
    orders = rng.permuted(np.tile(np.arange(size), (count, 1)), axis=1)
    return allocate_part(study, shares, rules, arrivals, chances, orders)


def allocate_part(
    study: Study, shares: Floats, rules: NDArray[np.str_], arrivals: Floats, chances: Floats, orders: Indices
) -> tuple[Indices, Indices]:
    """`arrivals` and `chances` are uniform. A row of `orders` is Rotation's queue, or the shuffled arm's deal."""
    tasks, workers = np.zeros((2, *arrivals.shape), dtype=np.intp)
    for edge in arrival_table(study.arrival_phases, arrivals.shape[1]).cumsum(axis=1).T[:-1]:
        tasks += arrivals >= edge
    dealt = np.take_along_axis(shares, orders[:, :, None], axis=1)  # dealing out reports deals out shares
    running = np.where((rules == "shuffled")[:, None, None], dealt, shares).cumsum(axis=1)
    _draw_workers(running / running[:, -1:], tasks, chances, rules != "rotation", workers)
    weights, loads = np.array(study.weights), np.zeros(orders.shape)
    trees = build_tree(loads)
    for group in np.flatnonzero(rules == "rotation").tolist():
        rotate(tasks[group], weights, orders[group], trees[group], loads[group], workers[group])
    return tasks, workers


@compiled
def _draw_workers(
    thresholds: Floats, tasks: Indices, chances: Floats, drawn: NDArray[np.bool_], workers: Indices
) -> None:
    for group in range(len(tasks)):
        for period in range(tasks.shape[1] * drawn[group]):
            task, chance, worker = tasks[group, period], chances[group, period], 0
            for member in range(thresholds.shape[1] - 1):
                worker += thresholds[group, member, task] <= chance
            workers[group, period] = worker
