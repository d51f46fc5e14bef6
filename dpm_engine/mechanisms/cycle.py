"""Cycle: the next worker in a fixed order. Workers' counts of tasks differ by at most one."""

import numpy as np

from dpm_engine.market import Indices
from dpm_engine.mechanisms.online import Mechanism


class Cycle(Mechanism):
    name = "cycle"
    label = "Cycle"
    summary = "Workers take turns in a fixed order, however heavy the tasks are."
    colour, marker = "#56B4E9", "v"
    promise = "gap_in_tasks"
    uses_values = False

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        workers[:] = np.resize(np.roll(self._order, -self.assigned), len(tasks))
        np.add.at(self._loads, workers, self.market.weights[tasks])
