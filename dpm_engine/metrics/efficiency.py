"""Pareto efficiency, as in the paper: no trade helps one worker and hurts none, whatever it does to loads.

Ex ante, chances can be traded in any amount, and the test is exact. Ex post only whole tasks can, and the
question is coNP-complete, so it has a third answer: undecided.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices, Market
from dpm_engine.metrics.checks import as_bundles
from dpm_engine.metrics.trades import (
    Trade,
    TradingCycle,
    exchange_rates,
    improvement,
    split_cycle,
    swap_cycle,
)

MAX_PROGRAM_CELLS = 400  # workers × types
_MAX_NODES = 500
_MAX_MULTIPLE = 10_000
_MAX_RATIO = 1e4  # between one worker's values; beyond it, the program's tolerances could hide a trade


@dataclass(frozen=True, eq=False)
class Efficiency:
    """Whether no trade could make one worker better off and nobody worse off."""

    efficient: bool | None  # None if split tasks would improve it, and a trade of whole ones is still open
    trade: Trade | None = None  # given whenever `efficient` is False


def ex_ante_efficiency(market: Market, bundles: ArrayLike) -> Efficiency:
    """Look for a trade of expected tasks that helps someone and hurts nobody. `bundles` is `shares * arrivals`."""
    bundles = as_bundles(market, bundles)
    cycle = split_cycle(*exchange_rates(market.values, bundles))
    if cycle is None:
        return Efficiency(True)
    return _verdict(cycle.trade(market.values, bundles, cycle.amounts(market.values, bundles)))


def ex_post_efficiency(market: Market, bundles: ArrayLike) -> Efficiency:
    """Look for a trade of whole tasks that helps someone and hurts nobody. `bundles` counts tasks."""
    bundles = as_bundles(market, bundles)
    if (bundles != np.floor(bundles)).any():
        raise InputError("bundles holds fractions of tasks. Give whole numbers, or use ex_ante_efficiency.")
    values, rates = market.values, exchange_rates(market.values, bundles)
    cycle = split_cycle(*rates)
    if cycle is None:
        return Efficiency(True)
    if swap := swap_cycle(*rates):
        most = bundles[swap.workers, swap.types].min()
        return _verdict(swap.trade(values, bundles, np.full(len(swap.types), most)))
    if trade := _in_whole_tasks(cycle, values, bundles):
        return Efficiency(False, trade)
    return _integer_program(values, bundles, cycle.workers)


def _verdict(trade: Trade | None) -> Efficiency:
    return Efficiency(False if trade else None, trade)


def _in_whole_tasks(cycle: TradingCycle, values: Floats, bundles: Floats) -> Trade | None:
    """The smallest rounded multiple of the cycle's amounts that still hurts nobody."""
    amounts, taken = cycle.amounts(values, bundles), np.roll(cycle.types, -1)
    if amounts.min() < 0.5:
        return None
    multiples = np.arange(1, min(amounts.min(), _MAX_MULTIPLE) + 1)
    tries = np.rint(multiples[:, None] * (amounts / amounts.min()))
    gains = (
        np.roll(tries, -1, axis=1) * values[cycle.workers, taken] - tries * values[cycle.workers, cycle.types]
    )
    promising = tries[(gains >= 0).all(axis=1)][:10]
    return next(filter(None, (cycle.trade(values, bundles, each) for each in promising)), None)


def _integer_program(values: Floats, bundles: Floats, suspects: Indices) -> Efficiency:
    """Search all trades among the workers who hold tasks or, if they are too many, among some of them."""
    from scipy.optimize import Bounds, LinearConstraint, milp  # slow to import, and seldom needed

    holders, types = np.flatnonzero(bundles.any(axis=1)), np.flatnonzero(bundles.any(axis=0))
    room = MAX_PROGRAM_CELLS // len(types)
    workers = np.append(np.unique(suspects), np.setdiff1d(holders, suspects))[:room]
    if len(workers) < 2:
        return Efficiency(None)
    held, worths = bundles[np.ix_(workers, types)], values[np.ix_(workers, types)]
    worths = worths / worths.min(axis=1, keepdims=True, where=worths > 0, initial=np.inf)
    complete = len(workers) == len(holders) and worths.max() <= _MAX_RATIO
    gains = np.repeat(np.eye(len(workers)), len(types), axis=1) * worths.ravel()
    found = milp(
        -worths.ravel(),
        integrality=1,
        bounds=Bounds(-held.ravel(), np.where(worths > 0, held.sum(axis=0) - held, 0).ravel()),
        constraints=[
            LinearConstraint(gains, lb=0),
            LinearConstraint(np.tile(np.eye(len(types)), len(workers)), 0, 0),
        ],
        # Any gain will do. HiGHS's presolve can print on standard output.
        options={"node_limit": _MAX_NODES, "mip_rel_gap": 0.9, "presolve": False},
    )
    if found.x is None:
        return Efficiency(None)
    changes = np.zeros((len(workers), values.shape[1]))
    changes[:, types] = np.rint(found.x).reshape(held.shape) + 0.0
    if trade := improvement(values, bundles, workers, changes):
        return Efficiency(False, trade)
    return Efficiency(True if complete and found.status == 0 and found.mip_dual_bound > -1e-6 else None)
