"""The balanced equilibrium, as a transport problem.

With m[i, x] the expected weight of type x that goes to worker i, maximise Σ m[i, x] · log v[i, x] while every
worker gets the same load and every type is given out in full. The duals of the types are log prices at which
each worker holds only their best value for money. docs/methods/theory.md has the argument.

With capacities or qualifications each tier is a market of its own, in which loads follow capacities.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium.prices import centre_prices
from dpm_engine.equilibrium.solution import Equilibrium, add_idle_types, only_market, settle
from dpm_engine.equilibrium.tiers import Tier, tiers
from dpm_engine.equilibrium.ties import spread_ties
from dpm_engine.equilibrium.transport import TOTAL, apportion, rounding_error, transport
from dpm_engine.equilibrium.verification import tolerance, verify
from dpm_engine.errors import InputError
from dpm_engine.market import (
    Floats,
    Market,
    as_amounts,
    as_numbers,
    check_arrivals,
    check_range,
    read_only,
    require_market,
)

MAX_SHORTER_SIDE = 5_000  # time grows with the cube of the shorter side
_PENALTY = 500.0  # for an unqualified pair, on the log scale; `transport` takes gains that span 512


def solve(market: Market) -> Equilibrium:
    """Find and verify the balanced equilibrium. Where there are several, take the one of maximum entropy."""
    require_market(market)
    if not market.plain:
        return _solve_team(market)
    return only_market(_solve(market.values[None], market.weights[None], market.arrivals[None]))


@lru_cache(maxsize=1)  # many seeds are run on one market, which cannot change
def _solve_team(market: Market) -> Equilibrium:
    return only_market(_solve_tiers(market, market.values[None]))


def proportional_shares(market: Market) -> Floats:
    """Find the shares that ignore values: 1/n in a plain market. Gains and the floor are measured against them."""
    require_market(market)
    if market.plain:
        return np.full(market.values.shape, 1 / market.n_workers)
    return _solve_tiers(market, market.qualified[None].astype(float)).shares[0]


def solve_reports(market: Market, tables: Floats) -> Equilibrium:
    """Solve the market with each of many `tables`, workers × types, in place of its values."""
    if market.plain:
        return solve_batch(tables, market.weights, market.arrivals)
    return _solve_tiers(market, tables * market.qualified)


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
    array = np.ones(shape[1]) if given is None else as_amounts(given, what, shape[1:], shape)
    return read_only(np.broadcast_to(array, shape).copy())


def _require_size(n_workers: int, n_types: int) -> None:
    if min(n_workers, n_types) > MAX_SHORTER_SIDE:
        raise InputError(
            f"The market has {n_workers:,} workers and {n_types:,} task types, and one of the two must be "
            f"{MAX_SHORTER_SIDE:,} or fewer. Merge similar task types."
        )


def _solve_tiers(market: Market, values: Floats) -> Equilibrium:
    """Solve each tier. A type that nobody can do has no shares, and a price of 0."""
    _require_size(*market.values.shape)
    found = tiers(market)
    if found and (len(found[0].workers), len(found[0].types)) == market.values.shape:
        return _solve_tier(market, values, found[0])
    shares, budgets = np.zeros(values.shape), np.zeros(values.shape[:2])
    prices = np.zeros((len(values), market.n_types))
    for tier in found:
        answer = _solve_tier(market, values.take(tier.workers, 1).take(tier.types, 2), tier)
        shares[:, tier.workers[:, None], tier.types] = answer.shares
        prices[:, tier.types], budgets[:, tier.workers] = answer.prices, answer.budgets
    return Equilibrium(shares, prices, budgets)


def _solve_tier(market: Market, values: Floats, tier: Tier) -> Equilibrium:
    capacities = market.capacities[tier.workers]
    weights, arrivals = (
        read_only(np.tile(each[tier.types], (len(values), 1))) for each in (market.weights, market.arrivals)
    )
    if tier.load:
        return _solve(read_only(values), weights, arrivals, capacities)
    able = (values > 0) * capacities[:, None]  # no work is expected, so there is nothing to trade
    return Equilibrium(
        able / able.sum(axis=1, keepdims=True), np.ones(weights.shape), np.zeros(values.shape[:2])
    )


def _solve(
    values: Floats, weights: Floats, arrivals: Floats, capacities: Floats | None = None
) -> Equilibrium:
    """Solve plain markets or, given `capacities`, one tier, where a value of 0 marks an unqualified pair."""
    markets, n_workers, n_types = values.shape
    _require_size(n_workers, n_types)
    work = weights * arrivals
    work /= work.sum(axis=1, keepdims=True)
    # A fraction of the total work so small that this much of every type cannot upset a worker's balance.
    negligible = tolerance(n_workers, n_types) / (10 * n_workers * n_types)
    if capacities is not None:
        negligible = max(negligible * capacities.min() / capacities.mean(), 4 / TOTAL)
    active = work > negligible

    if markets and np.count_nonzero(active) == active.size:
        flow, log_prices = _optimum(values, work, negligible, capacities)
    else:
        flow, log_prices = np.empty(values.shape), np.empty(work.shape)
        patterns, pattern_of = np.unique(active, axis=0, return_inverse=True)
        for index, types in enumerate(patterns):
            alike = pattern_of == index
            optimum = _optimum(
                values[alike].compress(types, 2), work[alike].compress(types, 1), negligible, capacities
            )
            flow[alike], log_prices[alike] = add_idle_types(values[alike], types, *optimum)
        if capacities is not None:
            flow *= np.where(active[:, None], 1, capacities[:, None])

    answer = settle(flow, log_prices, arrivals)
    verify(values, weights, arrivals, answer, balanced=True, capacities=capacities)
    return answer


def _optimum(
    values: Floats, work: Floats, negligible: float, capacities: Floats | None
) -> tuple[Floats, Floats]:
    """The maximum-entropy optimal flow and its log prices. The longer side of the market becomes the rows."""
    markets, n_workers, n_types = values.shape
    tall, most_crumbs = n_workers >= n_types, negligible * TOTAL
    if capacities is None:
        loads, total = np.full((markets, n_workers), float(TOTAL // n_workers)), TOTAL - TOTAL % n_workers
    else:
        loads = np.tile(np.floor(capacities * (TOTAL / capacities.sum())), (markets, 1))
        total, most_crumbs = int(loads[0].sum()), rounding_error(max(n_workers, n_types))
    work = apportion(work, total)
    supply, demand = (loads, work) if tall else (work, loads)

    restricted = capacities is not None and not values.all()
    if restricted:
        gains, flow, duals = _transport_qualified(values, supply, demand, tall)
    else:
        gains = np.log(values if tall else values.transpose(0, 2, 1), order="C")
        flow, duals = transport(gains, supply, demand)
    # Thirds do not add up exactly. The crumbs left over must not tie together prices that are free.
    crumb = np.minimum(most_crumbs, work / (2 * n_workers))
    flow *= flow > (crumb[:, None, :] if tall else crumb[:, :, None])
    centre_prices(gains, flow, duals, restricted)
    spread_ties(gains, duals, flow)

    if tall:
        return flow, duals
    return flow.transpose(0, 2, 1).copy(), (gains - duals[:, None]).max(axis=2)


def _transport_qualified(
    values: Floats, supply: Floats, demand: Floats, tall: bool
) -> tuple[Floats, Floats, Floats]:
    """Find the gains, flow and duals where a pair of value 0 may get no flow.

    It works in place, as fresh memory for each step would take longer than the solver does.
    """
    gains = values / values.max(axis=2, keepdims=True)  # so that a worker's scale plays no part
    gains = gains if tall else gains.transpose(0, 2, 1).copy()
    barred = gains == 0
    np.log(np.maximum(gains, np.exp(-_PENALTY), out=gains), out=gains)
    gains += _PENALTY / 2
    flow, duals = transport(gains, supply, demand)
    if (np.einsum("mrc,mrc->m", flow, barred) > 1e-9 * TOTAL).any():
        raise InputError(
            "With these qualifications, prices would span over 200 powers of ten. Narrow the range of the values."
        )
    flow *= ~barred
    np.putmask(gains, barred, -np.inf)
    return gains, flow, duals
