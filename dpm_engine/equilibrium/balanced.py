"""The balanced equilibrium, as a transport problem.

With m[i, x] the expected weight of type x that goes to worker i, maximise Σ m[i, x] · log v[i, x] while every
worker gets the same load and every type is given out in full. The duals of the types are log prices at which
each worker holds only their best value for money. docs/methods/theory.md has the argument.
"""

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium.prices import centre_prices
from dpm_engine.equilibrium.solution import Equilibrium, add_idle_types, only_market, settle
from dpm_engine.equilibrium.ties import spread_ties
from dpm_engine.equilibrium.transport import TOTAL, apportion, transport
from dpm_engine.equilibrium.verification import tolerance, verify
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Market, as_numbers, check_arrivals, check_range, require_market

MAX_SHORTER_SIDE = 5_000  # time grows with the cube of the shorter side


def solve(market: Market) -> Equilibrium:
    """Find and verify the balanced equilibrium. Where there are several, take the one of maximum entropy."""
    require_market(market)
    return only_market(_solve(market.values[None], market.weights[None], market.arrivals[None]))


def solve_batch(
    values: ArrayLike, weights: ArrayLike | None = None, arrivals: ArrayLike | None = None
) -> Equilibrium:
    """Solve many markets of one size, with the answers that `solve` gives.

    `values` is markets × workers × types. `weights` and `arrivals` have a number for each type, or are
    markets × types.
    """
    table = as_numbers(values, "values")
    if table.ndim != 3 or 0 in table.shape[1:]:
        raise InputError(f"values has shape {table.shape}. Give an array of markets × workers × task types.")
    return _solve(
        check_range(table, "values"),
        _for_each_market(weights, "weights", table),
        check_arrivals(_for_each_market(arrivals, "arrivals", table)),
    )


def _for_each_market(given: ArrayLike | None, what: str, values: Floats) -> Floats:
    shape = (len(values), values.shape[2])
    array = np.ones(shape[1]) if given is None else as_numbers(given, what)
    if array.shape not in (shape, shape[1:]):
        raise InputError(f"{what} has shape {array.shape}. Give the shape {shape[1:]} or {shape}.")
    return check_range(np.broadcast_to(check_range(array, what), shape).copy(), what)


def _solve(values: Floats, weights: Floats, arrivals: Floats) -> Equilibrium:
    markets, n_workers, n_types = values.shape
    if min(n_workers, n_types) > MAX_SHORTER_SIDE:
        raise InputError(
            f"The market has {n_workers:,} workers and {n_types:,} task types, and one of the two must be "
            f"{MAX_SHORTER_SIDE:,} or fewer. Merge similar task types."
        )
    work = weights * arrivals
    work /= work.sum(axis=1, keepdims=True)
    # A fraction of the total work so small that this much of every type cannot upset a worker's balance.
    negligible = tolerance(n_workers, n_types) / (10 * n_workers * n_types)
    active = work > negligible

    if markets and active.all():
        flow, log_prices = _optimum(values, work, negligible)
    else:
        flow, log_prices = np.empty(values.shape), np.empty(work.shape)
        patterns, pattern_of = np.unique(active, axis=0, return_inverse=True)
        for index, types in enumerate(patterns):
            alike = pattern_of == index
            optimum = _optimum(values[alike].compress(types, 2), work[alike].compress(types, 1), negligible)
            flow[alike], log_prices[alike] = add_idle_types(values[alike], types, *optimum)

    answer = settle(flow, log_prices, arrivals)
    verify(values, weights, arrivals, answer, balanced=True)
    return answer


def _optimum(values: Floats, work: Floats, negligible: float) -> tuple[Floats, Floats]:
    """The maximum-entropy optimal flow and its log prices. The longer side of the market becomes the rows."""
    markets, n_workers, n_types = values.shape
    load = TOTAL // n_workers
    loads, work = np.full((markets, n_workers), float(load)), apportion(work, load * n_workers)
    tall = n_workers >= n_types
    gains = np.log(values if tall else values.transpose(0, 2, 1), order="C")

    flow, duals = transport(gains, loads, work) if tall else transport(gains, work, loads)
    # Thirds do not add up exactly. The crumbs left over must not tie together prices that are free.
    crumb = np.minimum(negligible * TOTAL, work / (2 * n_workers))
    flow *= flow > (crumb[:, None, :] if tall else crumb[:, :, None])
    centre_prices(gains, flow, duals)
    spread_ties(gains, duals, flow)

    if tall:
        return flow, duals
    return flow.transpose(0, 2, 1).copy(), (gains - duals[:, None]).max(axis=2)
