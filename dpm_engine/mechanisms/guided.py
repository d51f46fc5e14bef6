"""Guided: the worker for whom the task is the best buy, among those with room for it.

A worker's score for a type is its value for money at the equilibrium prices, as a part of their best value for
money. A task goes to the highest score among the workers who would stay within `bound` above the mean load, the
least loaded first; if nobody would, to the least loaded of all. This mechanism is not in the paper.
"""

import numpy as np

from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.market import Floats
from dpm_engine.mechanisms.online import Indices, Mechanism
from dpm_engine.mechanisms.rotation import SAME_LOAD

_SAME_SCORE = 1e-9  # on the log scale


class Guided(Mechanism):
    name = "guided"
    takes_bound = True

    def _prepare(self) -> None:
        for_money = np.log(self.market.values[self._order]) - np.log(self._equilibrium().prices)
        shortfall = np.ascontiguousarray((for_money.max(axis=1, keepdims=True) - for_money).T)
        # For each type, number the tiers of equal score, and queue the workers by tier and then seeded order.
        ranked = shortfall.argsort(axis=1)
        steps = np.diff(np.take_along_axis(shortfall, ranked, axis=1), axis=1, prepend=0.0) > _SAME_SCORE
        self._tiers = steps.cumsum(axis=1)
        tier_of = np.empty_like(self._tiers)
        np.put_along_axis(tier_of, ranked, self._tiers, axis=1)
        self._queues = self._order[tier_of.argsort(axis=1, kind="stable")]

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        assert self.bound is not None
        self._total_load = _guide(
            tasks,
            self.market.weights,
            self._queues,
            self._tiers,
            self._order,
            self._loads,
            self._total_load,
            self.bound,
            SAME_LOAD,
            workers,
        )


@compiled
def _guide(
    tasks: Indices,
    weights: Floats,
    queues: Indices,
    tiers: Indices,
    order: Indices,
    loads: Floats,
    total: float,
    bound: float,
    same_load: float,
    workers: Indices,
) -> float:
    n = len(loads)
    for period in range(len(tasks)):
        task = tasks[period]
        weight = weights[task]
        total += weight
        limit = (total / n + bound) * same_load
        queue = queues[task]
        first = 0
        while first < n and loads[queue[first]] + weight > limit:
            first += 1
        end = first
        while end < n and tiers[task, end] == tiers[task, first]:
            end += 1
        if first == n:
            queue, first, end, limit = order, 0, n, np.inf
        least = np.inf
        for place in range(first, end):
            least = min(least, loads[queue[place]])
        while loads[queue[first]] > least * same_load or loads[queue[first]] + weight > limit:
            first += 1
        workers[period] = queue[first]
        loads[queue[first]] += weight
    return total
