"""How even the loads are, and the paper's bound on DPM's imbalance."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium import tiers
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Market, as_amounts, as_indices, require_market
from dpm_engine.metrics.checks import as_allocation
from dpm_engine.seeds import derive_seed

MAX_NOISE = 10


@dataclass(frozen=True, eq=False)
class Balance:
    """In the units of the weights. A worker's excess is their load minus their part, by capacity, of their tier's."""

    loads: Floats
    imbalance: float  # the mean absolute excess
    spread: float  # the largest excess minus the smallest
    bound: float  # on DPM's expected imbalance; one run may exceed it
    excess: Floats


def balance(
    market: Market, tasks: ArrayLike, workers: ArrayLike, efforts: ArrayLike | None = None
) -> Balance:
    """Measure balance in the tasks' weights or, given `efforts`, in what each task really took.

    With efforts the bound grows by sqrt(Σ (effort − weight)² / n), as in the paper's proposition on
    stochastic weights. It assumes that each weight is its type's mean effort. Everyone counts as present.
    """
    tasks, workers = as_allocation(market, tasks, workers)
    weights = market.weights[tasks]
    efforts = weights if efforts is None else as_amounts(efforts, "efforts", tasks.shape)
    given = workers >= 0
    workers, weights, efforts = workers[given], weights[given], efforts[given]
    totals = np.bincount(workers, efforts, market.n_workers).astype(float)
    bound = imbalance_bound(weights.max(initial=0), weights.sum(), market.n_workers)
    noise = np.sqrt(np.square(efforts - weights).sum() / market.n_workers)
    if market.plain:
        excess, spread = totals - totals.mean(), np.ptp(totals)
    else:
        excess, by_type = totals.copy(), np.bincount(tasks[given], efforts, market.n_types)
        for tier in tiers(market):
            capacities = market.capacities[tier.workers]
            excess[tier.workers] -= by_type[tier.types].sum() * capacities / capacities.sum()
        spread = np.ptp(excess)
    return Balance(totals, float(np.abs(excess).mean()), float(spread), float(bound + noise), excess)


def draw_efforts(market: Market, tasks: ArrayLike, noise: float, seed: int = 0) -> Floats:
    """Gamma-distributed efforts, with the weight as mean and `noise` times it as standard deviation."""
    require_market(market)
    if not 0 <= noise <= MAX_NOISE:
        raise InputError(f"The noise in effort is {noise}. Give a number from 0 to {MAX_NOISE}, such as 0.5.")
    if seed < 0:
        raise InputError(f"The seed is {seed}. Give a whole number, zero or more.")
    weights = market.weights[as_indices(tasks, "tasks", market.n_types)]
    if noise < 1e-12:
        return weights
    # Its own stream, or a task's effort would depend on the mechanism's draw for it.
    return np.random.default_rng(derive_seed(seed, "efforts")).gamma(noise**-2, weights * noise**2)


def imbalance(loads: ArrayLike) -> Floats:
    """The mean absolute difference between a load and the mean load. Workers are the last axis."""
    loads = np.asarray(loads, dtype=float)
    return np.abs(loads - loads.mean(axis=-1, keepdims=True)).mean(axis=-1)


def imbalance_bound(max_weight: ArrayLike, total_weight: ArrayLike, n_workers: ArrayLike) -> Floats:
    """The paper's bound on DPM's expected imbalance, sqrt(max w · W/n). The arguments broadcast."""
    return np.sqrt(np.asarray(max_weight, dtype=float) * total_weight / n_workers)
