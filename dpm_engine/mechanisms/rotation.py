"""Rotation, and the bounded DPM that falls back on it.

Both need the least loaded worker. A tournament tree over the workers, in their seeded order, finds that worker in
logarithmic time: each node holds the least load beneath it.
"""

import numpy as np

from dpm_engine.equilibrium.compiled import compiled, inlined
from dpm_engine.market import Floats
from dpm_engine.mechanisms.dpm import Dpm
from dpm_engine.mechanisms.online import Indices, Mechanism

# A load within this factor of another equals it, so that 0.1 + 0.2 ties with 0.3.
SAME_LOAD = 1 + 1e-10


class Rotation(Mechanism):
    """The least loaded worker. Loads differ by at most the largest weight."""

    name = "rotation"

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        _rotate(tasks, self.market.weights, self._order, self._loads, workers)


class BoundedDpm(Dpm):
    """DPM's draw, unless that puts the worker more than `bound` above the mean load: then the least loaded."""

    name = "bdpm"
    takes_bound = True
    takes_cap = True

    def _assign(self, tasks: Indices, workers: Indices) -> None:
        assert self.bound is not None
        self._draw(tasks, workers)
        allowed = np.inf if self.cap is None else self.cap - self.redirections
        self._total_load, redirected = _redirect(
            tasks,
            self.market.weights,
            self._order,
            self._loads,
            self._total_load,
            self.bound,
            allowed,
            workers,
        )
        self.redirections += redirected


@compiled
def _rotate(tasks: Indices, weights: Floats, order: Indices, loads: Floats, workers: Indices) -> None:
    tree = _build_tree(loads, order)
    for period in range(len(tasks)):
        place = _least_loaded(tree)
        worker = workers[period] = order[place]
        loads[worker] += weights[tasks[period]]
        _set_load(tree, place, loads[worker])


@compiled
def _redirect(
    tasks: Indices,
    weights: Floats,
    order: Indices,
    loads: Floats,
    total: float,
    bound: float,
    allowed: float,
    workers: Indices,
) -> tuple[float, int]:
    """Overrule the drawn `workers` where they break the bound. Returns the total load and how many changed."""
    tree = _build_tree(loads, order)
    place_of = np.empty(len(order), np.intp)
    for place in range(len(order)):
        place_of[order[place]] = place
    redirected = 0
    for period in range(len(tasks)):
        worker, weight = workers[period], weights[tasks[period]]
        total += weight
        if redirected < allowed and loads[worker] + weight > (total / len(loads) + bound) * SAME_LOAD:
            worker = order[_least_loaded(tree)]
            redirected += worker != workers[period]
            workers[period] = worker
        loads[worker] += weight
        _set_load(tree, place_of[worker], loads[worker])
    return total, redirected


@inlined
def _build_tree(loads: Floats, order: Indices) -> Floats:
    leaves = 1
    while leaves < len(order):
        leaves *= 2
    tree = np.empty(2 * leaves)
    for place in range(leaves):
        tree[leaves + place] = loads[order[place]] if place < len(order) else np.inf
    for node in range(leaves - 1, 0, -1):
        tree[node] = min(tree[2 * node], tree[2 * node + 1])
    return tree


@inlined
def _least_loaded(tree: Floats) -> int:
    """The first place in the order whose load ties with the least."""
    leaves, limit, node = len(tree) // 2, tree[1] * SAME_LOAD, 1
    while node < leaves:
        node = 2 * node + (tree[2 * node] > limit)
    return node - leaves


@inlined
def _set_load(tree: Floats, place: int, load: float) -> None:
    node = len(tree) // 2 + place
    tree[node] = load
    while node > 1:
        load = min(load, tree[node ^ 1])
        node >>= 1
        tree[node] = load
