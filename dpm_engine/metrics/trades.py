"""Find a trade that leaves nobody worse off and somebody better off.

Draw an edge from task type x to y at the best rate that any holder of x would accept, the least
v[i, x] / v[i, y]. If tasks can be split, an improving trade exists exactly when the rates around some cycle
multiply to less than 1. The graph has a node for each type, so a million workers cost one pass over their
values.
"""

from dataclasses import dataclass

import numpy as np

from dpm_engine.market import Floats, Indices, Market
from dpm_engine.metrics.value import SAME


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
        return improvement(values, bundles, workers, changes)

    def amounts(self, values: Floats, bundles: Floats) -> Floats:
        """The most of each type that can go round if everyone's rate is bettered by the same factor."""
        costs = np.log(values[self.workers, self.types]) - np.log(
            values[self.workers, np.roll(self.types, -1)]
        )
        logs = np.append(0, np.cumsum(costs - costs.mean())[:-1])
        held = bundles[self.workers, self.types]
        return np.minimum(np.exp(logs + (np.log(held) - logs).min()), held)


def improvement(values: Floats, bundles: Floats, workers: Indices, changes: Floats) -> Trade | None:
    """The trade, if it is possible and is a Pareto improvement. Every reported trade passes here."""
    involved = changes.any(axis=1)
    workers, changes = workers[involved], changes[involved]
    worths = values[workers] * changes
    gains, sizes = worths.sum(axis=1), np.abs(worths).sum(axis=1)
    gains[np.abs(gains) <= 1e-13 * sizes] = 0
    if (bundles[workers] + changes < 0).any() or (gains < 0).any() or not gains.any():
        return None
    return Trade(workers, changes, gains)


def exchange_rates(values: Floats, bundles: Floats) -> tuple[Floats, Indices]:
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


def split_cycle(rates: Floats, offered_by: Indices) -> TradingCycle | None:
    """A cycle that improves if tasks can be split. The solver's ties must not count as one."""
    return _cycle(_negative_cycle(rates + SAME), offered_by)


def swap_cycle(rates: Floats, offered_by: Indices) -> TradingCycle | None:
    """A cycle that improves when everyone gives one task and takes one."""
    return _cycle(_negative_cycle(np.where(rates > 0, np.inf, np.where(rates < -SAME, rates, 0))), offered_by)


def _cycle(types: list[int] | None, offered_by: Indices) -> TradingCycle | None:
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
