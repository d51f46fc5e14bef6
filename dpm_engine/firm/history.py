"""A log's outcomes, counted by worker and task type, in blocks of tasks that may share their luck.

People have good and bad days. So a *block* is one worker's day or, without dates, their unbroken run of one
type. A block is never split between the halves of a history, and the variance treats it as one observation.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import prod
from typing import Self

import numpy as np
from scipy.special import chdtrc

from dpm_engine.files.outcomes import OutcomeLog
from dpm_engine.files.spelling import key
from dpm_engine.market import Floats, Indices, Mask

_FIT_ROUNDS = 25
_UNLIKE_MIXES = 0.01


@dataclass(frozen=True)
class Assignment:
    """Whether the log's tasks were given out blindly, as Rotation gives them."""

    p_value: float  # small if workers got different mixes of types
    gain: float  # of the log's own mixes over equal ones, in successes per task

    @property
    def blind(self) -> bool:
        return self.p_value >= _UNLIKE_MIXES


@dataclass(frozen=True, eq=False)
class History:
    """The arrays have an entry for each *piece*: the tasks of one type in one block."""

    shape: tuple[int, int]  # workers × types
    by_day: bool
    cell: Indices  # worker × number of types + type
    block: Indices
    done: Floats
    won: Floats
    second: Mask  # which half it is in

    @cached_property
    def tasks(self) -> Floats:
        return self._by_cell(self.done)

    @cached_property
    def successes(self) -> Floats:
        return self._by_cell(self.won)

    @cached_property
    def smoothed(self) -> Floats:
        """Success rates that are never 0 or 1, and are one half where there are no tasks."""
        return (self.successes + 1) / (self.tasks + 2)

    @cached_property
    def fitted(self) -> Floats:
        """The success rates of a least-squares fit in which worker and type add up, so none has an advantage."""
        overall = self.won.sum() / max(self.done.sum(), 1)
        excess, of_type = self.successes - overall * self.tasks, np.zeros(self.shape[1])
        by_worker, by_type = excess.sum(axis=1), excess.sum(axis=0)
        per_worker, per_type = (np.maximum(self.tasks.sum(axis=axis), 1) for axis in (1, 0))
        of_worker = np.zeros(self.shape[0])
        for _ in range(_FIT_ROUNDS):
            of_type = (by_type - of_worker @ self.tasks) / per_type
            of_worker = (by_worker - self.tasks @ of_type) / per_worker
        return np.clip(overall + of_worker[:, None] + of_type, 0, 1)

    @cached_property
    def rates(self) -> Floats:
        """The observed success rates, and the fitted ones where there are no tasks."""
        return np.where(self.tasks > 0, self.successes / np.maximum(self.tasks, 1), self.fitted)

    @property
    def advantages(self) -> Floats:
        """Each rate minus the mean worker's at that type."""
        return self.rates - self.rates.mean(axis=0)

    @property
    def varied(self) -> bool:
        """Whether there are both successes and failures."""
        return bool(0 < self.won.sum() < self.done.sum())

    @cached_property
    def assignment(self) -> Assignment:
        tasks = self.tasks
        equal_mixes = tasks.sum(axis=1, keepdims=True) * tasks.sum(axis=0) / tasks.sum()
        gain = ((tasks - equal_mixes) * self.rates).sum() / tasks.sum()
        return Assignment(mix_p_value(tasks[:, tasks.any(axis=0)]), float(gain))

    @cached_property
    def halves(self) -> tuple[Self, Self]:
        return self._only(~self.second), self._only(self.second)

    def _only(self, kept: Mask) -> Self:
        pieces = ("cell", "block", "done", "won", "second")
        return replace(self, **{name: getattr(self, name)[kept] for name in pieces})

    def _by_cell(self, amounts: Floats) -> Floats:
        return np.bincount(self.cell, amounts, prod(self.shape)).reshape(self.shape).astype(float)


def make_history(log: OutcomeLog, seed: int) -> History:
    """Count a log's outcomes in blocks, and deal the blocks to two halves.

    They are dealt in the order of the names, so the order of a survey's rows and columns cannot change an estimate.
    """
    done = np.bincount(log.tasks, minlength=len(log.task_types)) > 0
    workers, types = by_name(log.workers), sorted(by_name(log.task_types), key=lambda each: not done[each])
    history = _deal(rearranged(log, workers, types), seed)
    worker, kind = np.divmod(history.cell, len(types))
    return replace(history, cell=np.take(workers, worker) * len(types) + np.take(types, kind))


def by_name(names: tuple[str, ...]) -> list[int]:
    return sorted(range(len(names)), key=lambda place: key(names[place]))


def rearranged(log: OutcomeLog, workers: list[int], types: list[int]) -> OutcomeLog:
    """Put the log's workers in this order, and keep only these of its types."""
    if (workers, types) == (list(range(len(log.workers))), list(range(len(log.task_types)))):
        return log
    places = np.full(len(log.task_types), -1)
    places[types] = np.arange(len(types))
    kept = places[log.tasks] >= 0
    return replace(
        log,
        workers=tuple(log.workers[each] for each in workers),
        task_types=tuple(log.task_types[each] for each in types),
        done_by=np.argsort(workers)[log.done_by[kept]],
        tasks=places[log.tasks[kept]],
        succeeded=log.succeeded[kept],
        days=None if log.days is None else log.days[kept],
    )


def _deal(log: OutcomeLog, seed: int) -> History:
    shape = len(log.workers), len(log.task_types)
    if log.days is not None:
        days = log.days - log.days.min()
        worker_days, block = np.unique(log.done_by * (days.max() + 1) + days, return_inverse=True)
        if len(worker_days) >= 2 * len(np.unique(log.done_by)):  # or it is only the date of the export
            return _by_days(log, shape, block)
    return _by_runs(log, shape, seed)


def _by_days(log: OutcomeLog, shape: tuple[int, int], block: Indices) -> History:
    """Deal each worker's days to the halves in turn, those with the same main type one after another."""
    k = shape[1]
    pieces, piece, done = np.unique(block * k + log.tasks, return_inverse=True, return_counts=True)
    worker, main = np.zeros((2, block.max() + 1), np.intp)
    worker[block] = log.done_by
    block, kind = np.divmod(pieces, k)
    np.maximum.at(main, block, done * k + kind)
    turn = np.empty_like(main)
    turn[np.argsort(worker * k + main % k, kind="stable")] = np.arange(len(main))
    turn -= worker.searchsorted(worker)  # each worker's turns begin afresh, so their names cannot matter
    won = np.bincount(piece, log.succeeded).astype(float)
    return History(
        shape, True, worker[block] * k + kind, block, done.astype(float), won, turn[block] % 2 == 1
    )


def _by_runs(log: OutcomeLog, shape: tuple[int, int], seed: int) -> History:
    """Split each worker's runs of a type into the earlier and the later."""
    order = np.argsort(log.done_by, kind="stable")
    cells = (log.done_by * shape[1] + log.tasks)[order]
    starts = np.diff(cells, prepend=-1) != 0
    by_cell = np.argsort(cells, kind="stable")
    cells, starts, wins = cells[by_cell], starts[by_cell], log.succeeded[order[by_cell]].astype(float)
    inside = np.diff(cells) == 0
    changes = np.diff(wins)[inside]
    if not ((changes > 0).any() and (changes < 0).any()):  # sorted by outcome, so the order is not time's
        wins = wins[np.lexsort([np.random.default_rng(seed).random(len(wins)), cells])]
        starts[:] = True
    elif not starts[1:][inside].any():  # sorted by type, so the runs are not days
        starts[:] = True
    first = np.flatnonzero(starts)
    cell, done = cells[first], np.diff(first, append=len(cells))
    # Twice the distance from the middle of the cell's tasks to the middle of the run
    lateness = 2 * first + done - cells.searchsorted(cell) - cells.searchsorted(cell, side="right")
    second = np.where(lateness == 0, cell % shape[1] % 2 == 1, lateness > 0)
    won = np.add.reduceat(wins, first)
    return History(shape, False, cell, np.arange(len(first)), done.astype(float), won, second)


def mix_p_value(tasks: Floats) -> float:
    """Test by Pearson's χ² that workers × types of `tasks` came from a rule that ignores who is who.

    Rare types widen the statistic's spread, so the χ² distribution is scaled to allow for them.
    """
    tasks = tasks[tasks.any(axis=1)]
    rows, columns, total = tasks.sum(axis=1), tasks.sum(axis=0), tasks.sum()
    freedom = (len(rows) - 1) * (len(columns) - 1)
    if not freedom:
        return 1.0
    statistic = total * ((tasks**2 / rows[:, None] / columns).sum() - 1)
    uneven = [(1 / each).sum() - len(each) ** 2 / total for each in (rows, columns)]
    mean = freedom * total / (total - 1)
    scale = 1 + total * uneven[0] * uneven[1] / (2 * freedom)
    return float(chdtrc(mean / scale, max(statistic, 0) / scale))
