"""The tasks that some people face, with what an agent can know on reaching each."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dpm_engine.market import Floats, Indices
from dpm_engine.study.config import Study

_TASKS_AT_ONCE = 200_000


@dataclass(frozen=True)
class Queues:
    """Several people's tasks of one stage, person after person, each in the order of working.

    `chances` and `beliefs` are [people, types], and `rules` is [people, parts]. Every other array has one entry
    per task.
    """

    study: Study
    chances: Floats
    beliefs: Floats
    rules: NDArray[np.str_]  # the mechanism of each part of the work; empty names in practice
    person: Indices  # a row of `chances`, in ascending order
    kind: Indices  # the task's type, as its place in the study
    part: Indices  # 0, or 1 in the second part of a crossover

    @classmethod
    def in_practice(cls, study: Study, chances: Floats) -> "Queues":
        person, kind = (each.ravel().repeat(study.practice_per_type) for each in np.indices(chances.shape))
        return cls(study, chances, chances, np.full((len(chances), 1), ""), person, kind, 0 * kind)

    def only(self, tasks: NDArray[np.bool_]) -> "Queues":
        """`tasks` must mark all of a person's tasks, or none."""
        return replace(self, person=self.person[tasks], kind=self.kind[tasks], part=self.part[tasks])

    def under(self, rule: str) -> NDArray[np.bool_]:
        """Which tasks this mechanism gave."""
        return (self.rules == rule).take(self.person * self.rules.shape[1] + self.part)

    def after(self, rule: str) -> NDArray[np.bool_]:
        """Which tasks come after a part under this mechanism."""
        had = self.rules == rule
        return (had.cumsum(axis=1) > had)[self.person, self.part]

    @cached_property
    def cell(self) -> Indices:
        """The task's place in a flattened [people, types] array."""
        return self.person * self.chances.shape[1] + self.kind

    @cached_property
    def chance(self) -> Floats:
        """The person's chance of success on this type, before any learning, fatigue or boredom."""
        return self.chances.take(self.cell)

    @cached_property
    def disliked(self) -> NDArray[np.bool_]:
        """Whether the person would honestly rate this type below their own average."""
        return (self.beliefs < self.beliefs.mean(axis=1, keepdims=True)).take(self.cell)

    @cached_property
    def length(self) -> Indices:
        """The number of tasks in the person's whole queue."""
        return np.bincount(self.person)[self.person]

    @cached_property
    def position(self) -> Indices:
        """The number of the person's earlier tasks."""
        return _places(self.person)

    @cached_property
    def done(self) -> Indices:
        """The number of the person's earlier tasks of this type."""
        order = np.argsort(self.kind.astype(np.int8), kind="stable")
        done = np.empty_like(order)
        done[order] = _places(self.cell[order])
        return done

    @cached_property
    def repeated(self) -> NDArray[np.bool_]:
        """Whether the person's last task was of the same type."""
        return np.diff(self.cell, prepend=-1) == 0

    def so_far(self, marked: NDArray[np.bool_]) -> Indices:
        """How many of the person's tasks are marked, up to and including this one."""
        counts = marked.cumsum()
        return counts - (counts - marked)[np.arange(len(counts)) - self.position]

    def total(self, figures: NDArray | None = None) -> Floats:
        """[people, types] sums of a figure per task, or else the numbers of tasks."""
        return np.bincount(self.cell, figures, self.chances.size).reshape(self.chances.shape).astype(float)


def in_pieces(count: int, tasks_each: int) -> list[slice]:
    """Slices of `count` people or groups, each with few enough tasks to bound the memory of a large study."""
    step = max(1, _TASKS_AT_ONCE // tasks_each)
    return [slice(start, start + step) for start in range(0, count, step)]


def _places(runs: Indices) -> Indices:
    """Each entry's place, from 0, in its run of equal entries."""
    index = np.arange(len(runs))
    return index - np.maximum.accumulate(index * (np.diff(runs, prepend=-1) != 0))
