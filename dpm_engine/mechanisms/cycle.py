"""Cycle: the next worker in a fixed order. Workers' counts of tasks differ by at most one."""

from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.market import Floats, Indices
from dpm_engine.mechanisms.online import Mechanism


class Cycle(Mechanism):
    name = "cycle"
    label = "Cycle"
    summary = "Workers take turns in a fixed order, however heavy the tasks are."
    colour, marker = "#56B4E9", "v"
    promise = "gap_in_tasks"
    uses_values = False

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        _deal(tasks, self.market.weights, self._order, self.assigned % len(self._order), self._loads, workers)


@compiled
def _deal(
    tasks: Indices, weights: Floats, order: Indices, turn: int, loads: Floats, workers: Indices
) -> None:
    for period in range(len(tasks)):
        workers[period] = order[turn]
        loads[order[turn]] += weights[tasks[period]]
        turn = turn + 1 if turn + 1 < len(order) else 0
