"""A study as arrays of counts. Real exports and simulated studies both reach the estimators in this form.

The *unit* is what was randomised: a live group, or one person with earlier partners. The exports call either a
group, and so does the code. Only work before any switch of rule decides, so a crossover is its first part here.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from dpm_engine.estimation.jackknife import ratio
from dpm_engine.market import Floats, Indices, Mask

_OF_GROUPS = ("weights", "arrivals", "stratum", "condition", "seats")
_BY_TYPE = ("shares", "practice_tasks", "practice_successes", "tasks", "reached", "successes")
_OF_SECOND_PART = ("second_tasks", "second_successes")


@dataclass(frozen=True)
class Sample:
    """`...` stands for nothing, or for an axis of simulated studies that share the fields without it."""

    live: bool  # or else with earlier partners
    in_x: Mask  # [types] which belong to bin x
    weights: Floats  # [groups, types]
    arrivals: Floats  # [groups, types], each row sums to 1
    stratum: Indices  # [groups] a number for each condition of each session: arms are drawn within it
    condition: Indices  # [groups] a number for each condition
    seats: Indices  # [groups, most members] the market's members, as rows of `reports`; -1 past the last
    group: Indices  # [people], in ascending order
    own: Indices  # [people] their rows of `reports`
    arm: NDArray[np.str_]  # [..., groups] the rule, or in a crossover the first rule
    reports: Floats  # [..., reporters, types] the values of the people and their partners; NaN if erased
    shares: Floats  # [..., people, types] in their market's equilibrium, whatever its arm; NaN if unknown
    practice_tasks: Floats  # [..., people, types], as are the next four
    practice_successes: Floats
    tasks: Floats  # scheduled
    reached: Floats  # not abandoned
    successes: Floats
    second_tasks: Floats | None = None  # [..., people] scheduled in a crossover's second part
    second_successes: Floats | None = None

    @cached_property
    def values(self) -> Floats:
        """Give the people's own reports, [..., people, types]."""
        return self.reports[..., self.own, :]

    @cached_property
    def market_sizes(self) -> Indices:
        """Give the size of each person's market, [people]."""
        return (self.seats >= 0).sum(axis=1)[self.group]

    @cached_property
    def practice_rates(self) -> Floats:
        """Give [..., people, types] rates. Without practice someone takes the others' rate, or else 0."""
        tasks, solved = self.practice_tasks, self.practice_successes
        if tasks.all():
            return solved / tasks
        usual = ratio(solved.sum(axis=-2, keepdims=True), tasks.sum(axis=-2, keepdims=True))
        return np.where(tasks > 0, ratio(solved, tasks), np.nan_to_num(usual))

    @cached_property
    def left(self) -> Mask:
        """Mark the people who abandoned a task."""
        return over_types(self.tasks - self.reached) > 0

    @cached_property
    def strata(self) -> Indices:
        """Give each person's stratum, numbered without gaps."""
        return np.unique(self.stratum[self.group], return_inverse=True)[1]

    def in_arm(self, arm: str) -> Mask:
        """Mark the people under a rule."""
        return (self.arm == arm)[..., self.group]

    def keep(self, people: Mask) -> Self:
        """Keep the marked people, and the groups that have any. The others stay in their markets as partners."""
        groups, group = np.unique(self.group[people], return_inverse=True)
        kept = {name: getattr(self, name)[groups] for name in _OF_GROUPS}
        kept |= {name: getattr(self, name)[..., people, :] for name in _BY_TYPE}
        kept |= {
            name: rows[..., people] for name in _OF_SECOND_PART if (rows := getattr(self, name)) is not None
        }
        return replace(self, group=group, own=self.own[people], arm=self.arm[..., groups], **kept)

    def by_group(self, figures: NDArray) -> Floats:
        """Add up [..., people] into [..., groups]."""
        return sum_by(self.group, figures)

    def sums_and_counts(self, figures: Floats) -> tuple[Floats, Floats]:
        """Add up and count each group's figures. A person without one has NaN."""
        return self.by_group(np.nan_to_num(figures)), self.by_group(~np.isnan(figures))


def pool(samples: Sequence[Sample]) -> Sample:
    """Join simulated samples with the same types. Each keeps its own strata, and its conditions' numbers."""
    moved, groups, reporters = [], 0, 0
    widest = max(each.seats.shape[1] for each in samples)
    for each in samples:
        seats = np.pad(
            each.seats + reporters, [(0, 0), (0, widest - each.seats.shape[1])], constant_values=-1
        )
        rows = {"stratum": each.stratum + groups, "group": each.group + groups, "own": each.own + reporters}
        moved.append(vars(each) | rows | {"seats": seats})
        groups, reporters = groups + len(seats), reporters + each.reports.shape[-2]
    axes = dict.fromkeys((*_BY_TYPE, "reports", "weights", "arrivals", "seats"), -2)
    axes |= dict.fromkeys(("stratum", "condition", "group", "own", "arm", *_OF_SECOND_PART), -1)
    joined: dict[str, Any] = {
        name: np.concatenate([each[name] for each in moved], axis)
        for name, axis in axes.items()
        if moved[0][name] is not None
    }
    return replace(samples[0], **joined)


def over_types(figures: NDArray) -> Floats:
    """Add up the last axis. On so short an axis, a product is several times as fast as `sum`."""
    return np.einsum("...i->...", figures, dtype=float)


def sum_by(labels: Indices, figures: NDArray, axis: int = -1) -> Floats:
    """Add up the figures that have the same label. Labels count from 0, and skip no number."""
    order = np.argsort(labels, kind="stable")
    figures = figures.take(order, axis=axis).astype(float, copy=False)
    starts = np.flatnonzero(np.diff(labels[order], prepend=-1))
    return figures if len(starts) == len(labels) else np.add.reduceat(figures, starts, axis=axis)
