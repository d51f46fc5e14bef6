"""The checks that the diagnostics share."""

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices, Market, as_amounts, as_indices, require_market


def as_bundles(market: Market, bundles: ArrayLike) -> Floats:
    require_market(market)
    amounts = as_amounts(bundles, "bundles", market.values.shape)
    if not market.plain and (barred := (amounts > 0) & ~market.qualified).any():
        worker, task = np.argwhere(barred)[0]
        raise InputError(
            f"{market.workers[worker]!r} is given {market.task_types[task]!r}, and is not qualified for it. "
            "Correct the allocation or the qualifications."
        )
    return amounts


def as_allocation(market: Market, tasks: ArrayLike, workers: ArrayLike) -> tuple[Indices, Indices]:
    """Check the indices of tasks and their workers. Where qualifications left a task to nobody, its worker is -1."""
    require_market(market)
    tasks = as_indices(tasks, "tasks", market.n_types)
    workers = as_indices(workers, "workers", market.n_workers, lowest=0 if market.plain else -1)
    if len(tasks) != len(workers):
        raise InputError(
            f"There are {len(tasks):,} tasks and {len(workers):,} workers. Give one for each task."
        )
    return tasks, workers


def chosen_workers(market: Market, workers: ArrayLike | None) -> Indices:
    require_market(market)
    return (
        np.arange(market.n_workers) if workers is None else as_indices(workers, "workers", market.n_workers)
    )
