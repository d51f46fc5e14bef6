"""Whose bundle each worker would rather have."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.market import Floats, Indices, Market
from dpm_engine.metrics.checks import as_bundles
from dpm_engine.metrics.value import relative_gain

MAX_PAIRS = 500_000_000  # of a worker and a bundle: about a second's work
_BLOCK = 1 << 18


@dataclass(frozen=True, eq=False)
class Envy:
    """For each worker, the bundle that they like best."""

    envied: Indices  # who holds it; the worker's own index if they envy nobody
    gains: Floats  # how much more that bundle is worth to them: 0.25 is a quarter more
    exact: bool  # False if there were too many bundles to try; `gains` and `count` are then lower bounds

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.gains))


def envy(market: Market, bundles: ArrayLike) -> Envy:
    """Find who would rather have somebody else's bundle. `bundles` is workers × types numbers of tasks.

    Bundles are compared per unit of capacity. Tasks that a worker is not qualified for are worth nothing to them.
    """
    bundles = as_bundles(market, bundles) / (market.capacities / market.capacities.max())[:, None]
    values, allowed = market.values, max(MAX_PAIRS // market.n_workers, 1)
    holders = _distinct(bundles)
    exact = len(holders) <= allowed
    if not exact:  # try the favourites of an even sample of the workers
        sample = values[:: -(-market.n_workers // allowed)]
        holders = np.unique(holders[_favourites(sample, bundles[holders])])
    envied = holders[_favourites(values, bundles[holders])]
    gains = relative_gain(*(np.einsum("ix,ix->i", values, each) for each in (bundles[envied], bundles)))
    return Envy(np.where(gains > 0, envied, np.arange(market.n_workers)), np.maximum(gains, 0), exact)


def _distinct(bundles: Floats) -> Indices:
    """A holder of each different bundle. In a large equilibrium nearly all hold one of a few."""
    # Rounded to 40 bits, as equal shares may differ in their last digits.
    rounded = (bundles.view(np.int64) + (1 << 11)) >> 12
    whole_rows = rounded.view(np.dtype((np.void, 8 * bundles.shape[1]))).ravel()
    return np.sort(np.unique(whole_rows, return_index=True)[1])


def _favourites(values: Floats, bundles: Floats) -> Indices:
    step = max(_BLOCK // len(bundles), 1)
    return np.concatenate(
        [(values[top : top + step] @ bundles.T).argmax(axis=1) for top in range(0, len(values), step)]
    )
