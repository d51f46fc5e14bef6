"""Deal tasks in a real team, where capacities differ, not all are qualified, and people come and go.

When a task arrives, each present worker of its tier is *due* its weight times their part of the tier's capacity.
A worker's *excess* is their load minus their dues. It takes the place of load minus the mean load in every rule.
"""

import numpy as np

from dpm_engine.equilibrium.compiled import compiled, inlined
from dpm_engine.equilibrium.tiers import eligible, tiers
from dpm_engine.market import Floats, Indices, Market

SAME_APPEAL = 1e-9  # on the log scale
_SAME_EXCESS = 1e-9  # as a part of the task's weight


class Roster:
    """What a rule needs to deal among the workers of `market`, who are those present.

    `order` breaks ties. A task is drawn by `shares`, if there are any. Otherwise, or if the draw would pass the
    bound, it goes to the lowest of `shortfalls` with room for it, and among equals to the lowest excess.
    """

    def __init__(
        self, market: Market, order: Indices, shares: Floats | None, shortfalls: Floats | None
    ) -> None:
        self._weights, found = market.weights, tiers(market)
        self._tier_of = np.zeros(market.n_types, np.intp)
        self._parts = np.zeros(market.n_workers)
        expected = np.zeros(market.n_types, bool)  # a tier with no expected weight deals by Rotation
        for number, tier in enumerate(found):
            capacities = market.capacities[tier.workers]
            self._parts[tier.workers] = capacities / capacities.sum()
            self._tier_of[tier.types], expected[tier.types] = number, tier.load > 0
        queues = [order[np.isin(order, tier.workers)] for tier in found]
        self._queue = np.concatenate([order[:0], *queues])
        self._starts = np.cumsum([0, *map(len, queues)])

        ranked = 0.0 if shortfalls is None else np.where(expected, shortfalls, 0)
        self._shortfalls = np.where(eligible(market), ranked, np.inf).T.copy()
        self._thresholds = np.zeros(self._shortfalls.shape)
        if shares is not None:
            running = shares.T[expected].cumsum(axis=1)
            self._thresholds[expected] = running / running[:, -1:]

    def deal(
        self, tasks: Indices, chances: Floats, excess: Floats, bound: float, allowed: float
    ) -> tuple[Indices, int, int]:
        """Give out `tasks` and update `excess`. Returns the workers, the redirections and the breaches.

        Once `allowed` tasks have been redirected, every draw stands.
        """
        workers = np.empty(len(tasks), np.intp)
        tier_tables = self._tier_of, self._queue, self._starts, self._parts
        rule = self._thresholds, self._shortfalls, bound, allowed
        return workers, *_deal(tasks, chances, self._weights, *tier_tables, *rule, excess, workers)


@compiled
def _deal(
    tasks: Indices,
    chances: Floats,
    weights: Floats,
    tier_of: Indices,
    queue: Indices,
    starts: Indices,
    parts: Floats,
    thresholds: Floats,
    shortfalls: Floats,
    bound: float,
    allowed: float,
    excess: Floats,
    workers: Indices,
) -> tuple[int, int]:
    # Dues are booked task by task, so that rounding cannot make the result depend on where a batch ends.
    redirected = breaches = 0
    for period in range(len(tasks)):
        task = tasks[period]
        weight, members = weights[task], queue[starts[tier_of[task]] : starts[tier_of[task] + 1]]
        for member in members:
            excess[member] -= weight * parts[member]
        room, drawn = bound - weight + _SAME_EXCESS * weight, -1
        if thresholds[task, -1] > 0:
            drawn = int(np.searchsorted(thresholds[task], chances[period], side="right"))
        worker = drawn
        if drawn < 0 or (excess[drawn] > room and redirected < allowed):
            worker = _choose(members, excess, shortfalls[task], room, _SAME_EXCESS * weight)
            redirected += drawn >= 0 and worker != drawn
            breaches += excess[worker] > room
        excess[worker] += weight
        workers[period] = worker
    return redirected, breaches


@inlined
def _choose(members: Indices, excess: Floats, shortfalls: Floats, room: float, same: float) -> int:
    """Of the best suited with room, or of all the qualified if none has room, the first with the lowest excess."""
    worst = least = np.inf
    for member in members:
        if excess[member] <= room:
            worst = min(worst, shortfalls[member] + SAME_APPEAL)
    if worst == np.inf:
        worst, room = float(np.finfo(np.float64).max), np.inf
    for member in members:
        if shortfalls[member] <= worst:
            least = min(least, excess[member])
    for member in members:
        if shortfalls[member] <= worst and excess[member] <= min(least + same, room):
            break
    return member
