"""Rotation: the least loaded worker. Loads differ by at most the largest weight."""

from functools import cached_property
from typing import ClassVar

from dpm_engine.market import Floats, Indices
from dpm_engine.mechanisms.least_loaded import build_tree, rotate
from dpm_engine.mechanisms.online import Mechanism, Promise


class Rotation(Mechanism):
    name = "rotation"
    label = "Rotation"
    summary = "Each task goes to whoever has had the least work."
    colour, marker = "#D55E00", "s"
    promise: ClassVar[Promise | None] = "gap"
    uses_values = False
    takes_teams = True

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        rotate(tasks, self.market.weights, self._order, self._tree, self._loads, workers)

    @cached_property
    def _tree(self) -> Floats:
        # Built on first use, because resuming replaces the loads.
        return build_tree(self._loads[self._order])
