"""Guided: the worker for whom the task is the best buy, among those with room for it.

A type's *appeal* to a worker is its value for money at the equilibrium prices, divided by their best value for
money. Of the workers who would stay within `bound` above the mean load, a task goes to the one whom it appeals to
most, the least loaded first; if nobody would, to the least loaded of all. This mechanism is not in the paper.
"""

import numpy as np

from dpm_engine.market import Indices
from dpm_engine.mechanisms.least_loaded import build_tree, guide
from dpm_engine.mechanisms.online import Mechanism

_SAME_APPEAL = 1e-9  # on the log scale


class Guided(Mechanism):
    name = "guided"
    label = "Guided"
    summary = "Each task goes to the best suited of those who would stay near the mean load."
    colour, marker = "#009E73", "^"
    promise = "overload"
    takes_bound = True

    def _prepare(self) -> None:
        for_money = np.log(self.market.values[self._order]) - np.log(self._equilibrium().prices)
        shortfall = (for_money.max(axis=1, keepdims=True) - for_money).T
        # In an extra row everybody ties. It serves when nobody has room.
        shortfall = np.vstack([shortfall, np.zeros(self.market.n_workers)])
        # In each row, number the tiers of equal appeal, and queue the workers by tier and then seeded order.
        ranked = shortfall.argsort(axis=1)
        steps = np.diff(np.take_along_axis(shortfall, ranked, axis=1), axis=1, prepend=0.0) > _SAME_APPEAL
        tiers, tier_of = steps.cumsum(axis=1), np.empty(ranked.shape, np.intp)
        np.put_along_axis(tier_of, ranked, tiers, axis=1)
        self._queues = self._order[tier_of.argsort(axis=1, kind="stable")]
        self._tier_ends = np.array([row.searchsorted(row, side="right") for row in tiers])
        self._trees = build_tree(self._loads[self._queues])

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        assert self.bound is not None
        self._total_load = guide(
            tasks,
            self.market.weights,
            self._queues,
            self._tier_ends,
            self._trees,
            self._loads,
            self._total_load,
            self.bound,
            workers,
        )
