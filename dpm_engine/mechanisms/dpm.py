"""The Dynamic Pseudomarket: each task goes to a worker drawn by the equilibrium shares of its type."""

from typing import ClassVar

import numpy as np

from dpm_engine.equilibrium import Equilibrium
from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.market import Floats, Indices, Market
from dpm_engine.mechanisms.online import Mechanism, Promise


class Dpm(Mechanism):
    """Ex-post efficient, and balanced in expectation."""

    name = "dpm"
    label = "DPM"
    summary = "Each task is drawn among those who like its type most. Loads are equal on average."
    colour, marker = "#0072B2", "o"
    promise: ClassVar[Promise | None] = "imbalance"
    takes_teams = True

    @classmethod
    def expected_shares(cls, market: Market, equilibrium: Equilibrium | None) -> Floats | None:
        return (equilibrium or cls.solve(market)).shares

    def _prepare(self) -> None:
        running = self._shares().T.cumsum(axis=1)
        # Each row ends at exactly 1, so a worker with no share is never drawn.
        self._thresholds = np.ascontiguousarray(running / running[:, -1:])
        # Where to start looking, for each of some equal slices of chance. A power of two keeps the edges exact.
        slices = 1 << self.market.n_workers.bit_length()
        edges = np.arange(slices) / slices
        self._starts = np.array([row.searchsorted(edges, side="right") for row in self._thresholds])

    def _shares(self) -> Floats:
        return self._equilibrium().shares[self.report_rows]

    def _roster_shares(self, market: Market, order: Indices) -> Floats | None:
        return self.expected_shares(market, None)

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        self._draw(tasks, workers)
        np.add.at(self._loads, workers, self.market.weights[tasks])

    def _draw(self, tasks: Indices, workers: Indices) -> None:
        _look_up(self._thresholds, self._starts, tasks, self._chances(len(tasks)), workers)


class EqualBudgets(Dpm):
    """The same draw from the equal-budget market's shares: envy-free and efficient, but not balanced."""

    name = "equal-budgets"
    label = "Equal budgets"
    summary = "As DPM, but nobody would rather have another's share. Loads are not equal."
    colour, marker = "#E69F00", "P"
    promise = None
    equal_budgets = True


@compiled
def _look_up(thresholds: Floats, starts: Indices, tasks: Indices, chances: Floats, workers: Indices) -> None:
    """The first worker whose threshold exceeds the chance. On average it takes less than one step."""
    for period in range(len(tasks)):
        task, chance = tasks[period], chances[period]
        worker = starts[task, int(chance * starts.shape[1])]
        while thresholds[task, worker] <= chance:
            worker += 1
        workers[period] = worker
