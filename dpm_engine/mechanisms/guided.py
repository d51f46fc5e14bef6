"""Guided: the worker for whom the task is the best buy, among those with room for it.

A type's *appeal* to a worker is its value for money at the equilibrium prices, divided by their best value for
money. Of the workers who would stay within `bound` above the mean load, a task goes to the one whom it appeals to
most, the least loaded first; if nobody would, to the least loaded of all. This mechanism is not in the paper.
"""

import numpy as np

from dpm_engine.equilibrium.tiers import eligible
from dpm_engine.market import Floats, Indices, Market
from dpm_engine.mechanisms.least_loaded import build_tree, guide
from dpm_engine.mechanisms.online import Mechanism
from dpm_engine.mechanisms.roster import SAME_APPEAL


class Guided(Mechanism):
    name = "guided"
    label = "Guided"
    summary = "Each task goes to the best suited of those who would stay near the mean load."
    colour, marker = "#009E73", "^"
    promise = "overload"
    takes_bound = True
    takes_teams = True

    def _prepare(self) -> None:
        for_money = np.log(self.market.values[self._order]) - np.log(self._equilibrium().prices)
        shortfall = (for_money.max(axis=1, keepdims=True) - for_money).T
        # In an extra row everybody ties. It serves when nobody has room.
        shortfall = np.vstack([shortfall, np.zeros(self.market.n_workers)])
        # In each row, number the ranks of equal appeal, and queue the workers by rank and then seeded order.
        ranked = shortfall.argsort(axis=1)
        steps = np.diff(np.take_along_axis(shortfall, ranked, axis=1), axis=1, prepend=0.0) > SAME_APPEAL
        ranks, rank_of = steps.cumsum(axis=1), np.empty(ranked.shape, np.intp)
        np.put_along_axis(rank_of, ranked, ranks, axis=1)
        self._queues = self._order[rank_of.argsort(axis=1, kind="stable")]
        self._rank_ends = np.array([row.searchsorted(row, side="right") for row in ranks])
        self._trees = build_tree(self._loads[self._queues])

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        assert self.bound is not None
        self._total_load, breaches = guide(
            tasks,
            self.market.weights,
            self._queues,
            self._rank_ends,
            self._trees,
            self._loads,
            self._total_load,
            self.bound,
            workers,
        )
        self.breaches += breaches

    def _roster_shortfalls(self, market: Market) -> Floats:
        options = eligible(market)
        values, prices = (np.where(options, each, 1) for each in (market.values, self.solve(market).prices))
        for_money = np.log(values) - np.log(prices)
        return for_money.max(axis=1, keepdims=True, where=options, initial=-np.inf) - for_money
