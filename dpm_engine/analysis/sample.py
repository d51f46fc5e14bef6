"""A study as arrays of counts. Real exports and simulated studies both reach the estimators in this form."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dpm_engine.equilibrium import solve_batch
from dpm_engine.market import Floats

COMPARED = ("dpm", "rotation")  # the arms in the hypothesis


@dataclass(frozen=True)
class Sample:
    in_x: NDArray[np.bool_]  # [types] which belong to bin x
    arm: NDArray[np.str_]  # [groups]
    weights: Floats  # [groups, types]
    arrivals: Floats  # [groups, types], each row sums to 1
    group: NDArray[np.intp]  # [people], in ascending order
    values: Floats  # [people, types], as are the rest
    shares: Floats  # in the group's balanced equilibrium, whatever its arm
    practice_tasks: Floats
    practice_successes: Floats
    tasks: Floats  # scheduled in the work stage
    successes: Floats

    @property
    def sizes(self) -> NDArray[np.intp]:
        return np.bincount(self.group, minlength=len(self.arm))

    @property
    def arms(self) -> list[str]:
        """The arms that have groups, DPM and Rotation first."""
        return sorted(map(str, np.unique(self.arm)), key=lambda arm: arm not in COMPARED)

    def in_arm(self, arm: str) -> NDArray[np.bool_]:
        """Which people are in `arm`."""
        return (self.arm == arm)[self.group]

    def sum_by_group(self, figures: NDArray) -> Floats:
        """Add up [people, ...] into [groups, ...]."""
        sums = np.zeros((len(self.arm), *figures.shape[1:]))
        np.add.at(sums, self.group, figures)
        return sums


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


def ratio(top: NDArray, bottom: NDArray) -> Floats:
    """`top / bottom`, and NaN without a warning where there is nothing to divide by."""
    top, bottom = np.broadcast_arrays(top, bottom)
    return np.divide(top, bottom, out=np.full(top.shape, np.nan), where=bottom != 0)
