"""Workers who game DPM: each in turn changes to the report that is best for them, given the others' reports.

A report is a whole number from 1 to 100 for each task type, as in the study. A worker sees the others' reports,
and judges a bundle by their own true values. Weights and arrivals are equal. Arrays are markets × workers × types.

There are too many reports to try (10⁸ with four types), so we try a coarse grid, and then change one value at a
time over all 100 levels for as long as that pays. With two types the grid is enough: a worker's share of a type
rises with its reported ratio to the other, so the best report is an extreme one.
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dpm_engine.agents.agent import MAX_VALUE
from dpm_engine.equilibrium import solve_batch
from dpm_engine.market import Floats, Indices

MAX_ROUNDS = 12
_GRID = (MAX_VALUE, 22, 5, 1)  # even steps in ratio, since only ratios matter
_WORTH_A_CHANGE = 1e-9


class Play(NamedTuple):
    reports: Floats  # at the end
    settled: NDArray[np.bool_]  # for each market: a whole round passed in which nobody changed
    rounds: Indices  # for each market: the rounds in which somebody changed


def play_in_turn(values: Floats, players: range, max_rounds: int = MAX_ROUNDS) -> Play:
    """Everybody starts by reporting `values`. The workers in `players` respond in turn; the rest stay honest."""
    reports, rounds = values.copy(), np.zeros(len(values), np.intp)
    unchanged = np.zeros(len(values), np.intp)  # players in a row who are known to be at their best
    for turn in range(max_rounds * len(players)):
        live, worker = np.flatnonzero(unchanged < len(players)), players[turn % len(players)]
        best = best_response(values[live, worker], reports[live], worker)
        changed = (best != reports[live, worker]).any(axis=1)
        reports[live, worker] = best
        unchanged[live] = np.where(changed, 1, unchanged[live] + 1)
        rounds[live[changed]] = turn // len(players) + 1
    return Play(reports, unchanged >= len(players), rounds)


def best_response(true: Floats, reports: Floats, worker: int) -> Floats:
    """Markets × types. A worker keeps their report unless another is strictly better.

    Among equally good reports on the grid they prefer one in their true order, and then the most exaggerated.
    """
    best, n_types = reports[:, worker].copy(), true.shape[1]
    worth = _worth(true, reports, worker, best[:, None])[:, 0]
    ceiling = _ceiling(true, reports.shape[1])

    def improve(markets: Indices, tries: Floats) -> Indices:
        """Take each market's best try if it pays, and return the markets that might gain still more."""
        found = _worth(true[markets], reports[markets], worker, tries)
        first = (found >= found.max(axis=1, keepdims=True) - _WORTH_A_CHANGE).argmax(axis=1)
        rows = np.flatnonzero(found[np.arange(len(markets)), first] > worth[markets] + _WORTH_A_CHANGE)
        best[markets[rows]], worth[markets[rows]] = tries[rows, first[rows]], found[rows, first[rows]]
        return markets[rows][worth[markets[rows]] < ceiling[markets[rows]] - _WORTH_A_CHANGE]

    def hopeful() -> Indices:
        return np.flatnonzero(worth < ceiling - _WORTH_A_CHANGE)

    markets = hopeful()
    ranks = np.argsort(np.argsort(-true[markets], axis=1, kind="stable"), axis=1)
    improve(markets, _grid(n_types)[:, ranks].transpose(1, 0, 2))
    markets = hopeful() if n_types > 2 else markets[:0]
    while len(markets):
        tries = np.repeat(best[markets, None], n_types * MAX_VALUE, axis=1)
        changed_type, level = np.divmod(np.arange(tries.shape[1]), MAX_VALUE)
        tries[:, np.arange(tries.shape[1]), changed_type] = MAX_VALUE - level
        markets = improve(markets, tries)
    return best


@cache
def _grid(n_types: int) -> Floats:
    """Reports for the types from a worker's best to their worst. Those that keep this order come first."""
    tries = [list(each) for each in product(_GRID, repeat=n_types) if max(each) == MAX_VALUE]
    tries.sort(key=lambda each: (each != sorted(each, reverse=True), min(each), sum(each)))
    return np.array(tries, dtype=float)


def _worth(true: Floats, reports: Floats, worker: int, tries: Floats) -> Floats:
    """Markets × tries: the true value of the worker's shares under each report."""
    markets = np.repeat(reports[:, None], tries.shape[1], axis=1)
    markets[:, :, worker] = tries
    shares = solve_batch(markets.reshape(-1, *reports.shape[1:])).shares[:, worker]
    return np.einsum("mtx,mx->mt", shares.reshape(tries.shape), true)


def _ceiling(true: Floats, n_workers: int) -> Floats:
    """The value of a fair load of one's own best types, which no report can beat."""
    n_types = true.shape[1]
    return -np.sort(-true) @ np.clip(n_types / n_workers - np.arange(n_types), 0, 1)
