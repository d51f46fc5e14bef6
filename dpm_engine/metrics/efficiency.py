"""Pareto efficiency, as in the paper: no trade helps one worker and hurts none, whatever it does to loads.

Ex ante, chances can be traded in any amount, and the test is exact. Ex post only whole tasks can, and the
question is coNP-complete, so it has a third answer: undecided.

Draw an edge from task type x to y at the best rate that any holder of x would accept, the least
v[i, x] / v[i, y]. If tasks can be split, an improving trade exists exactly when the rates around some cycle
multiply to less than 1. The graph has a node for each type, so a million workers cost one pass over their
values.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices, Market
from dpm_engine.metrics.checks import as_bundles
from dpm_engine.metrics.value import SAME

MAX_PROGRAM_CELLS = 400  # workers × types
_MAX_NODES = 500
_MAX_MULTIPLE = 10_000
_MAX_RATIO = 1e4  # between one worker's values; beyond it, the program's tolerances could hide a trade


@dataclass(frozen=True, eq=False)
class Trade:
    """An exchange of tasks that makes one worker better off and nobody worse off."""

    workers: Indices
    changes: Floats  # these workers × types: tasks taken (above zero) and given up; each column sums to 0
    gains: Floats  # in each one's reported values

    def describe(self, market: Market) -> list[str]:
        """A sentence for each worker in the trade."""

        def listing(amounts: Floats) -> str:
            return " and ".join(
                f"{amounts[x]:,.6g} × {market.task_types[x]}" for x in np.flatnonzero(amounts > 0)
            )

        return [
            f"{market.workers[worker]} gives {listing(-change)} for {listing(change)}, "
            + (f"and gains {gain:,.6g}." if gain else "and loses nothing.")
            for worker, change, gain in zip(self.workers, self.changes, self.gains, strict=True)
        ]


@dataclass(frozen=True, eq=False)
class TradingCycle:
    """`workers[j]` gives up `types[j]` and takes the next type, the last worker taking the first."""

    types: Indices
    workers: Indices

    def trade(self, values: Floats, bundles: Floats, amounts: Floats) -> Trade | None:
        workers, rows = np.unique(self.workers, return_inverse=True)
        changes = np.zeros((len(workers), values.shape[1]))
        np.add.at(changes, (rows, self.types), -amounts)
        np.add.at(changes, (rows, np.roll(self.types, -1)), np.roll(amounts, -1))
        return _improvement(values, bundles, workers, changes)

    def amounts(self, values: Floats, bundles: Floats) -> Floats:
        """The most of each type that can go round if everyone's rate is bettered by the same factor."""
        costs = np.log(values[self.workers, self.types]) - np.log(
            values[self.workers, np.roll(self.types, -1)]
        )
        logs = np.append(0, np.cumsum(costs - costs.mean())[:-1])
        held = bundles[self.workers, self.types]
        return np.minimum(np.exp(logs + (np.log(held) - logs).min()), held)


@dataclass(frozen=True, eq=False)
class Efficiency:
    """Whether no trade could make one worker better off and nobody worse off."""

    efficient: bool | None  # None if split tasks would improve it, and a trade of whole ones is still open
    trade: Trade | None = None  # given whenever `efficient` is False


def ex_ante_efficiency(market: Market, bundles: ArrayLike) -> Efficiency:
    """Look for a trade of expected tasks that helps someone and hurts nobody. `bundles` is `shares * arrivals`."""
    bundles = as_bundles(market, bundles)
    cycle = _find_cycle(*_exchange_rates(market.values, bundles))
    if cycle is None:
        return Efficiency(True)
    return _verdict(cycle.trade(market.values, bundles, cycle.amounts(market.values, bundles)))


def ex_post_efficiency(market: Market, bundles: ArrayLike) -> Efficiency:
    """Look for a trade of whole tasks that helps someone and hurts nobody. `bundles` counts tasks."""
    bundles = as_bundles(market, bundles)
    if (bundles != np.floor(bundles)).any():
        raise InputError("bundles holds fractions of tasks. Give whole numbers, or use ex_ante_efficiency.")
    values, rates = market.values, _exchange_rates(market.values, bundles)
    cycle = _find_cycle(*rates)
    if cycle is None:
        return Efficiency(True)
    if swap := _find_cycle(*rates, one_for_one=True):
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
    if trade := _improvement(values, bundles, workers, changes):
        return Efficiency(False, trade)
    return Efficiency(True if complete and found.status == 0 and found.mip_dual_bound > -1e-6 else None)


def _improvement(values: Floats, bundles: Floats, workers: Indices, changes: Floats) -> Trade | None:
    """The trade, if it is possible and is a Pareto improvement. Every reported trade passes here."""
    involved = changes.any(axis=1)
    workers, changes = workers[involved], changes[involved]
    worths = values[workers] * changes
    gains, sizes = worths.sum(axis=1), np.abs(worths).sum(axis=1)
    gains[np.abs(gains) <= 1e-13 * sizes] = 0
    if (bundles[workers] + changes < 0).any() or (gains < 0).any() or not gains.any():
        return None
    return Trade(workers, changes, gains)


def _exchange_rates(values: Floats, bundles: Floats) -> tuple[Floats, Indices]:
    """Types × types: the log of the best rate (infinite where nobody holds x), and who offers it."""
    with np.errstate(divide="ignore"):  # no rate makes a worker take a type that they are not qualified for
        logs, n_types = np.log(values), values.shape[1]
    rates, offered_by = np.full((n_types, n_types), np.inf), np.zeros((n_types, n_types), np.intp)
    for x in range(n_types):
        if len(holders := np.flatnonzero(bundles[:, x])):
            asked = logs[holders, x, None] - logs[holders]
            rates[x], offered_by[x] = asked.min(axis=0), holders[asked.argmin(axis=0)]
    np.fill_diagonal(rates, np.inf)
    return rates, offered_by


def _find_cycle(rates: Floats, offered_by: Indices, one_for_one: bool = False) -> TradingCycle | None:
    """A cycle that improves if tasks can be split, or else when everyone gives one task and takes one."""
    # The solver's ties must not count as one.
    costs = np.where(rates > 0, np.inf, np.where(rates < -SAME, rates, 0)) if one_for_one else rates + SAME
    types = _negative_cycle(costs)
    return None if types is None else TradingCycle(np.array(types), offered_by[types, np.roll(types, -1)])


def _negative_cycle(costs: Floats) -> list[int] | None:
    """The best cycle of two, which is the easiest to read, or else any, by Bellman–Ford."""
    there_and_back = costs + costs.T
    if there_and_back.min() < 0:
        return list(divmod(int(there_and_back.argmin()), len(costs)))
    distances, before = np.zeros(len(costs)), np.full(len(costs), -1)
    changed = np.arange(len(costs))
    while len(changed):
        reached = distances[changed, None] + costs[changed]
        sources, best = changed[reached.argmin(axis=0)], reached.min(axis=0)
        changed = np.flatnonzero(best < distances - SAME / 100)
        distances[changed], before[changed] = best[changed], sources[changed]
        if cycle := _loop_in(before):
            return cycle
    return None


def _loop_in(before: Indices) -> list[int]:
    """A loop among the predecessors, in forward order. In Bellman–Ford every such loop is negative."""
    far = np.append(before, -1)  # -1 leads to itself
    for _ in range(len(before).bit_length()):
        far = far[far]
    if far.max() < 0:
        return []
    loop = [int(far.max())]
    while before[loop[-1]] != loop[0]:
        loop.append(int(before[loop[-1]]))
    return loop[::-1]
