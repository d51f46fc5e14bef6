"""Bounded DPM: DPM's draw, unless that puts the worker more than `bound` above the mean load; then Rotation."""

from typing import ClassVar

from dpm_engine.market import Indices
from dpm_engine.mechanisms.dpm import Dpm
from dpm_engine.mechanisms.least_loaded import redirect
from dpm_engine.mechanisms.online import Promise
from dpm_engine.mechanisms.rotation import Rotation


class BoundedDpm(Dpm, Rotation):
    name = "bdpm"
    label = "BDPM"
    summary = "As DPM, but a worker who would go too far above the mean load is passed over."
    colour, marker = "#CC79A7", "D"
    promise: ClassVar[Promise | None] = "overload"
    uses_values = True
    takes_bound = True
    takes_cap = True
    takes_teams = True

    def _prepare(self) -> None:
        super()._prepare()
        self._place_of = self._order.argsort()

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        assert self.bound is not None
        self._draw(tasks, workers)
        self._total_load, redirected, breaches = redirect(
            tasks,
            self.market.weights,
            self._order,
            self._place_of,
            self._tree,
            self._loads,
            self._total_load,
            self.bound,
            self._redirections_left,
            workers,
        )
        self.redirections += redirected
        self.breaches += breaches
