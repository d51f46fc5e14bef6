"""A study as arrays of counts. Real exports and simulated studies both reach the estimators in this form.

The *unit* is what was randomised: a live group, or one person with earlier partners. The exports call either
a group, and so does the code.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpm_engine.equilibrium import solve_batch
from dpm_engine.market import Floats
from dpm_engine.prediction.inputs import PredictionKind
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS, Comparison, Matching

_OF_GROUPS = ("arm", "weights", "arrivals", "session", "settings")
_OF_PEOPLE = (
    *("values", "shares", "practice_tasks", "practice_successes", "tasks", "successes"),
    *("rotation_tasks", "rotation_successes", "left_in", "flagged"),
)


class Withdrawn(NamedTuple):
    """People who drew an arm and then took their data back. They count only as attrition."""

    arm: NDArray[np.str_]
    group: NDArray[np.intp]  # a group that is not in the sample has a number past those that are
    left_in: NDArray[np.intp]


@dataclass(frozen=True)
class Sample:
    in_x: NDArray[np.bool_]  # [types] which belong to bin x
    arm: NDArray[np.str_]  # [groups] a rule, or in a crossover an order
    weights: Floats  # [groups, types]
    arrivals: Floats  # [groups, types], each row sums to 1
    group: NDArray[np.intp]  # [people], in ascending order
    values: Floats  # [people, types], as are the next seven
    shares: Floats  # in the balanced equilibrium of the person's market, whatever its arm; NaN if unknown
    practice_tasks: Floats
    practice_successes: Floats
    tasks: Floats  # scheduled in the work stage, in both parts of a crossover
    successes: Floats
    rotation_tasks: Floats | None = None  # those in the Rotation part; given only for a crossover
    rotation_successes: Floats | None = None
    left_in: NDArray[np.intp] | None = None  # [people] the part in which they left, from 1; 0 if they stayed
    n_workers: NDArray[np.intp] | None = None  # [groups] the market's size, if it has more than these people
    matching: Matching = "live"
    prediction: PredictionKind = "centred"  # the one that decides
    session: NDArray[np.intp] | None = None  # [groups] a number for each session, if there are several
    settings: NDArray[np.intp] | None = None  # [groups] equal where the sessions' settings are
    withdrawn: Withdrawn | None = None
    flagged: NDArray[np.bool_] | None = None  # [people] whose data show a sign of poor quality
    types: tuple[str, ...] = ()  # their names, if they have any

    @property
    def crossover(self) -> bool:
        return self.rotation_tasks is not None

    @property
    def design(self) -> Comparison:
        return "crossover" if self.crossover else "between"

    @property
    def sizes(self) -> NDArray[np.intp]:
        """How many of the sample's people each group has."""
        return np.bincount(self.group, minlength=len(self.arm))

    @property
    def market_sizes(self) -> NDArray[np.intp]:
        return self.sizes if self.n_workers is None else self.n_workers

    @property
    def arms(self) -> list[str]:
        """The arms that have groups, DPM and Rotation first."""
        return sorted(map(str, np.unique(self.arm)), key=lambda arm: arm not in COMPARED)

    @property
    def rules(self) -> list[str]:
        """The rules that people worked under, DPM and Rotation first."""
        return list(COMPARED) if self.crossover else self.arms

    def in_arm(self, arm: str) -> NDArray[np.bool_]:
        """Which people are in `arm`."""
        return (self.arm == arm)[self.group]

    def under(self, rule: str) -> tuple[Floats, Floats]:
        """Everyone's tasks and successes under `rule`, [people, types]."""
        if self.rotation_tasks is None or self.rotation_successes is None or rule not in COMPARED:
            there = self.in_arm(rule)[:, None]
            return self.tasks * there, self.successes * there
        if rule == "rotation":
            return self.rotation_tasks, self.rotation_successes
        return self.tasks - self.rotation_tasks, self.successes - self.rotation_successes

    def first_part(self) -> Self:
        """A crossover's first part, which is a study between groups. Any other study is its own first part."""
        if not self.crossover:
            return self
        gone = self.withdrawn and self.withdrawn._replace(arm=_first_rules(self.withdrawn.arm))
        tasks, successes = np.where(self.in_arm(CROSSOVER_ORDERS[0])[:, None], *map(self.under, COMPARED))
        return replace(
            self,
            arm=_first_rules(self.arm),
            withdrawn=gone,
            tasks=tasks,
            successes=successes,
            rotation_tasks=None,
            rotation_successes=None,
            left_in=None if self.left_in is None else self.left_in * (self.left_in == 1),
        )

    def keep(self, people: NDArray[np.bool_]) -> Self:
        """The sample of the marked people, and of the groups that have any. Markets keep their sizes."""
        groups, group = np.unique(self.group[people], return_inverse=True)
        kept = {name: rows[groups] for name in _OF_GROUPS if (rows := getattr(self, name)) is not None}
        kept |= {name: rows[people] for name in _OF_PEOPLE if (rows := getattr(self, name)) is not None}
        return replace(self, group=group, n_workers=self.market_sizes[groups], withdrawn=None, **kept)

    def sum_by_group(self, figures: NDArray) -> Floats:
        """Add up [people, ...] into [groups, ...]."""
        return np.add.reduceat(figures.astype(float), self._first_members)

    def sums_and_counts(self, figures: Floats) -> tuple[Floats, Floats]:
        """Of each group. `figures` has one number for each person, or NaN."""
        return self.sum_by_group(np.nan_to_num(figures)), self.sum_by_group(~np.isnan(figures))

    def list_by_group(self, figures: Floats) -> Floats:
        """Arrange [people, ...] as [groups, members, ...], with NaN where a group has fewer members."""
        listed = np.full((len(self.arm), self.sizes.max(initial=0), *figures.shape[1:]), np.nan)
        listed[self.group, np.arange(len(self.group)) - self._first_members[self.group]] = figures
        return listed

    @cached_property
    def _first_members(self) -> NDArray[np.intp]:
        return np.searchsorted(self.group, np.arange(len(self.arm)))


def _first_rules(orders: NDArray[np.str_]) -> NDArray[np.str_]:
    return np.where(orders == CROSSOVER_ORDERS[0], *COMPARED)


def equilibrium_shares(values: Floats, group: NDArray[np.intp], weights: Floats, arrivals: Floats) -> Floats:
    """Each person's shares in their group's market. Groups of one size are solved in one call."""
    sizes = np.bincount(group)
    shares = np.empty_like(values)
    for size in np.unique(sizes):
        groups = sizes == size
        markets = values[groups[group]].reshape(groups.sum(), size, -1)
        solved = solve_batch(markets, weights[groups], arrivals[groups])
        shares[groups[group]] = solved.shares.reshape(-1, values.shape[1])
    return shares


def ratio(top: ArrayLike, bottom: ArrayLike) -> Floats:
    """`top / bottom`, and NaN without a warning where there is nothing to divide by."""
    top, bottom = np.broadcast_arrays(top, bottom)
    return np.divide(top, bottom, out=np.full(top.shape, np.nan), where=bottom != 0)
