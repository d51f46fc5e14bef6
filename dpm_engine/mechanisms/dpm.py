"""The Dynamic Pseudomarket: each task goes to a worker drawn by the equilibrium shares of its type."""

import numpy as np

from dpm_engine.equilibrium import Equilibrium, solve_equal_budgets
from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.market import Floats
from dpm_engine.mechanisms.online import Indices, Mechanism


class Dpm(Mechanism):
    """Ex-post efficient, and balanced in expectation."""

    name = "dpm"

    def _prepare(self) -> None:
        running = self._equilibrium().shares.T.cumsum(axis=1)
        # Each row ends at exactly 1, so a worker with no share is never drawn.
        self._thresholds = np.ascontiguousarray(running / running[:, -1:])

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        self._draw(tasks, workers)
        np.add.at(self._loads, workers, self.market.weights[tasks])

    def _draw(self, tasks: Indices, workers: Indices) -> None:
        _look_up(self._thresholds, tasks, self._chances(len(tasks)), workers)


class EqualBudgets(Dpm):
    """The same draw from the equal-budget market's shares: envy-free and efficient, but not balanced."""

    name = "equal-budgets"

    def _equilibrium(self) -> Equilibrium:
        return self._given_equilibrium or solve_equal_budgets(self.market)


@compiled
def _look_up(thresholds: Floats, tasks: Indices, chances: Floats, workers: Indices) -> None:
    """The first worker whose threshold exceeds the chance, by bisection."""
    for period in range(len(tasks)):
        workers[period] = 0
    # One level for all tasks at a time, so that the processor overlaps their look-ups.
    span = thresholds.shape[1]
    while span > 1:
        half = span // 2
        for period in range(len(tasks)):
            workers[period] += half * (
                thresholds[tasks[period], workers[period] + half - 1] <= chances[period]
            )
        span -= half
