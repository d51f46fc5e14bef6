"""The loops of the mechanisms that look for a least loaded worker, in logarithmic time.

Workers stand in a queue, and a tournament tree holds the least load beneath each node: node 1 is the root, node j
has the children 2j and 2j + 1, and the second half of the array holds the loads by place in the queue. Among equal
loads the earliest place wins.
"""

from typing import Any

import numpy as np

from dpm_engine.equilibrium.compiled import compiled, inlined
from dpm_engine.market import Floats, Indices

_SAME_LOAD = 1 + 1e-10  # a load within this factor of another equals it, so that 0.1 + 0.2 ties with 0.3
_ONE, _TWO, _FOUR = np.uintp(1), np.uintp(2), np.uintp(4)  # an unsigned index needs no check of its sign


def build_tree(queued_loads: Floats) -> Floats:
    """A tree over the last axis."""
    *others, n_workers = queued_loads.shape
    level = 1 << (n_workers - 1).bit_length()
    tree = np.full((*others, 2 * level), np.inf)
    tree[..., level : level + n_workers] = queued_loads
    while level > 1:
        children = tree[..., level : 2 * level]
        np.minimum(children[..., ::2], children[..., 1::2], out=tree[..., level // 2 : level])
        level //= 2
    return tree


@compiled
def rotate(
    tasks: Indices, weights: Floats, order: Indices, tree: Floats, loads: Floats, workers: Indices
) -> None:
    least = tree[1]
    for period in range(len(tasks)):
        place = _first_within(tree, 1, least * _SAME_LOAD)
        # The leaf is read, not `loads`, so that the next search need not wait to learn who the worker is.
        load = tree[np.uintp(len(tree) // 2 + place)] + weights[tasks[period]]
        least = _set_load(tree, place, load)
        worker = workers[period] = order[place]
        loads[worker] = load


@compiled
def redirect(
    tasks: Indices,
    weights: Floats,
    order: Indices,
    place_of: Indices,
    tree: Floats,
    loads: Floats,
    total: float,
    bound: float,
    allowed: float,
    workers: Indices,
) -> tuple[float, int, int]:
    """Overrule the drawn `workers` where they break the bound. Returns the total load, redirections and breaches."""
    redirected = breaches = 0
    for period in range(len(tasks)):
        worker, weight = workers[period], weights[tasks[period]]
        total += weight
        if redirected < allowed and loads[worker] > _room(total / len(loads), bound, weight):
            worker = order[_first_within(tree, 1, tree[1] * _SAME_LOAD)]
            redirected += worker != workers[period]
            breaches += loads[worker] > _room(total / len(loads), bound, weight)
            workers[period] = worker
        loads[worker] += weight
        _set_load(tree, place_of[worker], loads[worker])
    return total, redirected, breaches


@compiled
def guide(
    tasks: Indices,
    weights: Floats,
    queues: Indices,
    rank_ends: Indices,
    trees: Floats,
    loads: Floats,
    total: float,
    bound: float,
    workers: Indices,
) -> tuple[float, int]:
    """Give each task to the least loaded worker of the first rank that has room. Returns the total load and breaches.

    Each type has a queue, and a last queue of one rank serves when nobody has room. Loads only rise, so a tree may
    lag behind them: a place is brought up to date when it would decide a choice, and the search starts again.
    """
    breaches = 0
    for period in range(len(tasks)):
        row = tasks[period]
        weight = weights[row]
        total += weight
        room = _room(total / len(loads), bound, weight)
        while True:
            if trees[row, 1] > room:
                row, room = len(trees) - 1, np.finfo(np.float64).max
            tree = trees[row]
            first = _first_within(tree, 1, room)
            least = _least_between(tree, first, rank_ends[row, first])
            place = _first_from(tree, first, min(least * _SAME_LOAD, room))
            load = loads[queues[row, place]]
            if load == least:
                break
            stale = place if load != tree[len(tree) // 2 + place] else _first_from(tree, first, least)
            if loads[queues[row, stale]] == least:
                break
            _set_load(tree, stale, loads[queues[row, stale]])
        breaches += row != tasks[period]
        worker = workers[period] = queues[row, place]
        loads[worker] += weight
        _set_load(tree, place, loads[worker])
    return total, breaches


@inlined
def _room(mean_load: float, bound: float, weight: float) -> float:
    """The highest load that can take the task. The mean counts the task already."""
    return (mean_load + bound) * _SAME_LOAD - weight


@inlined
def _first_within(tree: Floats, node: int, limit: float) -> int:
    """The first place beneath `node` whose load is at most `limit`. There must be one."""
    leaves, at, most = np.uintp(len(tree) // 2), np.uintp(node), _bits(limit)
    while at + at < leaves:  # two levels a step, as the three loads can be fetched at once
        at *= _FOUR
        past_first = np.uintp(_bits(tree[at]) > most)
        past_second = past_first & np.uintp(_bits(tree[at + _ONE]) > most)
        past_third = past_second & np.uintp(_bits(tree[at + _TWO]) > most)
        at += past_first + past_second + past_third
    if at < leaves:
        at += at + np.uintp(_bits(tree[at + at]) > most)
    return int(np.intp(at - leaves))


@inlined
def _first_from(tree: Floats, place: int, limit: float) -> int:
    """The first place from `place` on whose load is at most `limit`. There must be one."""
    node = len(tree) // 2 + place
    while tree[np.uintp(node)] > limit:
        node = (node + 1) >> (node & 1)
    return _first_within(tree, node, limit)


@inlined
def _least_between(tree: Floats, first: int, end: int) -> float:
    low, high, least = len(tree) // 2 + first, len(tree) // 2 + end - 1, np.inf
    while low <= high:
        least = min(least, min(tree[np.uintp(low)], tree[np.uintp(high)]))
        low, high = (low + 1) >> 1, (high - 1) >> 1
    return least


@inlined
def _set_load(tree: Floats, place: int, load: float) -> float:
    """Returns the least load of all."""
    node, least = np.uintp(len(tree) // 2 + place), _bits(load)
    tree[node] = load
    while node > _ONE:
        least = min(least, _bits(tree[node ^ _ONE]))
        node >>= _ONE
        tree[node] = np.int64(least).view(np.float64)
    return np.int64(least).view(np.float64)


@inlined
def _bits(load: float) -> Any:
    """Loads are never negative, so they sort as their bits do, and integers compare sooner."""
    return np.float64(load).view(np.int64)
