"""What each worker's bundle is worth to them, beside what Rotation would give."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium import proportional_shares
from dpm_engine.market import Floats, Market
from dpm_engine.metrics.checks import as_allocation, as_bundles

SAME = 1e-8  # values closer than this, relative to their size, are equal; ten times the solver's tolerance


@dataclass(frozen=True, eq=False)
class Worth:
    """In each worker's reported values."""

    values: Floats
    rotation_values: Floats

    @property
    def gains(self) -> Floats:
        """Each worker's gain over Rotation: 0.25 is a quarter more."""
        return relative_gain(self.values, self.rotation_values)

    @property
    def total_gain(self) -> float:
        """The gain in the sum of values. Unlike `gains`, it depends on the scale of each worker's report."""
        return float(relative_gain(self.values.sum(), self.rotation_values.sum()))

    @property
    def mean_gain(self) -> float:
        """The mean of `gains`, which does not depend on the scale of anybody's report."""
        return float(self.gains.mean())

    @property
    def worse_off(self) -> int:
        return int(np.count_nonzero(self.gains < 0))


def count_bundles(market: Market, tasks: ArrayLike, workers: ArrayLike) -> Floats:
    """How many tasks of each type each worker got."""
    tasks, workers = as_allocation(market, tasks, workers)
    counts = np.bincount((workers * market.n_types + tasks)[workers >= 0], minlength=market.values.size)
    return counts.reshape(market.values.shape).astype(float)


def worth(market: Market, bundles: ArrayLike) -> Worth:
    """Value each worker's bundle, beside their proportional share of the same tasks, which stands for Rotation."""
    bundles = as_bundles(market, bundles)
    if market.plain:
        proportional = market.values @ bundles.mean(axis=0)
    else:
        proportional = (market.values * proportional_shares(market)) @ bundles.sum(axis=0)
    return Worth(np.einsum("ix,ix->i", market.values, bundles), proportional)


def relative_gain(new: ArrayLike, old: ArrayLike) -> Floats:
    """new / old − 1: 0 where they differ only by rounding, and infinite for something over nothing."""
    new, old = np.asarray(new), np.asarray(old)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(np.abs(new - old) <= SAME * old, 0.0, new / old - 1)
