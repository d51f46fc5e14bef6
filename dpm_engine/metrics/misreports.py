"""Each worker's most profitable misreport under DPM, when the others tell the truth.

Every report gets the same expected load. So no report can beat the *ideal* bundle, which fills that load
with the types of highest value for their weight. A report gets exactly that bundle if it ranks the types
taken whole, the one taken in part and the rest in three grades, further apart than any two values of another
worker: otherwise a swap would raise the transport problem's objective. Where reports are confined to a
range, the grades may not fit, and we search. Qualifications also limit what the others can take over, so there
the ideal is what the worker gets if the others are indifferent, and we search too.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium import Equilibrium, fair_loads, solve
from dpm_engine.equilibrium.balanced import solve_reports
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices, Market, Mask
from dpm_engine.metrics.checks import chosen_workers
from dpm_engine.metrics.value import relative_gain

MAX_SEARCH_CELLS = 5_000_000  # in all the markets solved for one worker, but at least one market
_LEVELS = 13
_ROUNDS = 5
_WIDEST = (1e-100, 1e100)
_WIDEST_RATIO = 1e40  # tried under qualifications, which can multiply the ratios between prices


@dataclass(frozen=True, eq=False)
class Misreports:
    """A row for each of `workers`. Values are true values, for the market's arrivals."""

    workers: Indices
    reports: Floats  # the best found; the true values if nothing beat them
    truthful: Floats
    values: Floats  # under `reports`
    ceilings: Floats  # what no report can beat

    @property
    def gains(self) -> Floats:
        """0.25 is a quarter more than the truth gets. A lower bound where `exact` is False."""
        return relative_gain(self.values, self.truthful)

    @property
    def exact(self) -> Mask:
        return relative_gain(self.ceilings, self.values) <= 0


def best_misreports(
    market: Market,
    workers: ArrayLike | None = None,
    *,
    within: tuple[float, float] | None = None,
    equilibrium: Equilibrium | None = None,
) -> Misreports:
    """Find the most profitable report of each of `workers` (default all), `within` a range if one is given."""
    workers = chosen_workers(market, workers)
    low, high = within or _WIDEST
    if not _WIDEST[0] <= low < high <= _WIDEST[1]:
        raise InputError(
            f"Reports are to lie from {low:g} to {high:g}. Give a rising range above 0, such as 1 100."
        )
    true = market.values[workers]
    shares = (equilibrium or solve(market)).shares[workers]
    truthful = (true * shares) @ market.arrivals
    ideal, grades = _ideal(market, true, fair_loads(market)[workers])
    restricted = not market.qualified.all()
    if restricted:
        ideal = np.array([_qualified_ideal(market, worker) for worker in workers]).reshape(true.shape)
        low = max(low, min(1, high / _WIDEST_RATIO))
        high = min(high, low * _WIDEST_RATIO)
    ceilings = (true * ideal) @ market.arrivals

    tempted = relative_gain(ceilings, truthful) > 0
    reports, values = true.copy(), truthful.copy()
    step = np.inf if restricted else 2 * (market.values.max(axis=1) / market.values.min(axis=1)).max()
    step = min(np.ceil(step), np.sqrt(high / low)) if step / 2 * 1.001 < np.sqrt(high / low) else 0
    if step:
        least = min(max(1, low), high / step**2)
        reports[tempted] = np.clip(least * step ** grades[tempted], low, high)
        values[tempted] = ceilings[tempted]
    else:
        for row in np.flatnonzero(tempted):
            report, value = _search(market, workers[row], grades[row], ceilings[row], low, high)
            if relative_gain(value, truthful[row]) > 0:
                reports[row], values[row] = report * (true[row] > 0), value
    return Misreports(workers, reports, truthful, values, ceilings)


def _ideal(market: Market, true: Floats, loads: Floats) -> tuple[Floats, Floats]:
    """The ideal shares, and each type's grade: 1 for the last type taken, 2 before it and 0 after it."""
    work = market.weights * market.arrivals
    order = np.argsort(-true / market.weights, axis=1, kind="stable")
    ranked = work[order]
    taken_before = np.zeros_like(ranked)
    np.cumsum(ranked[:, :-1], axis=1, out=taken_before[:, 1:])
    room = loads[:, None] - taken_before
    in_order = np.clip(np.divide(room, ranked, out=np.zeros_like(room), where=ranked > 0), 0, 1)
    shares, grades = np.empty_like(room), np.empty_like(room)
    np.put_along_axis(shares, order, in_order, axis=1)
    np.put_along_axis(grades, order, (room > 0) * (1.0 + (room > ranked)), axis=1)
    return shares, grades


def _qualified_ideal(market: Market, worker: int) -> Floats:
    """The best shares that leave the others their fair loads. Only the order of value per weight decides them."""
    reports = np.ones((1, *market.values.shape))
    reports[0, worker] += np.argsort(np.argsort(market.values[worker] / market.weights, kind="stable"))
    return solve_reports(market, reports).shares[0, worker]


def _search(
    market: Market, worker: int, grades: Floats, ceiling: float, low: float, high: float
) -> tuple[Floats, float]:
    """Try exaggerated reports, then change one value at a time for as long as that pays."""
    true = market.values[worker]
    levels = np.geomspace(high, low, _LEVELS)
    ranks = np.argsort(np.argsort(-true / market.weights, kind="stable"))
    tries = np.vstack(
        [np.choose(grades.astype(int), [low, level, high]) for level in levels]
        + [np.where(ranks < count, high, low) for count in range(1, min(market.n_types, 20))]
        + [np.clip(true * (high / true.max()), low, high)]
    )
    if not market.qualified.all():
        tries = np.vstack([np.geomspace(high, low, market.n_types)[ranks], tries])
    # A solve also costs the cube of the market's shorter side.
    allowed = max(MAX_SEARCH_CELLS // (market.values.size + min(market.values.shape) ** 3 // 50), 1)
    best, best_value = true, 0.0
    for _ in range(_ROUNDS):
        tries = tries[:allowed]
        allowed -= len(tries)
        markets = np.repeat(market.values[None], len(tries), axis=0)
        markets[:, worker] = tries
        values = solve_reports(market, markets).shares[:, worker] @ (true * market.arrivals)
        if relative_gain(values.max(), best_value) <= 0:
            break
        best, best_value = tries[values.argmax()], float(values.max())
        if not allowed or relative_gain(ceiling, best_value) <= 0:
            break
        moves = np.arange(min(market.n_types * _LEVELS, allowed))
        tries = np.tile(best, (len(moves), 1))
        tries[moves, moves % market.n_types] = levels[moves // market.n_types]
    return best, best_value
