"""Fair loads: in proportion to capacity, as far as qualifications allow.

The types with the most expected weight per unit of the capacity that is qualified for them form a *tier* with
those workers, who share the weight by capacity. The rest is divided in the same way. Usually there is one tier.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import isclose

import numpy as np

from dpm_engine.equilibrium.transport import TOTAL, apportion, rounding_error, transport
from dpm_engine.market import Floats, Indices, Market, Mask, require_market

_SAME_LOAD = 5e-14  # relative


@dataclass(frozen=True, eq=False)
class Tier:
    """Workers, and the task types that they share among themselves."""

    workers: Indices
    types: Indices
    load: float  # the expected weight per unit of capacity


def tiers(market: Market) -> tuple[Tier, ...]:
    """Divide the team into tiers, the heaviest first. Nobody is qualified for a type of an earlier tier.

    A type that nobody can do is in no tier. Nor is a worker who can do nothing.
    """
    require_market(market)
    return _tiers(market)


def fair_loads(market: Market) -> Floats:
    """Find the weight that each worker should expect from the market's arrivals."""
    per_capacity = np.zeros(market.n_workers)
    for tier in tiers(market):
        per_capacity[tier.workers] = tier.load
    return per_capacity * market.capacities


def eligible(market: Market) -> Mask:
    """Mark, by worker and type, who is qualified for the type and in its tier."""
    together = np.zeros(market.values.shape, bool)
    for tier in tiers(market):
        together[np.ix_(tier.workers, tier.types)] = True
    return together & market.qualified


@lru_cache(maxsize=1)  # a market cannot change
def _tiers(market: Market) -> tuple[Tier, ...]:
    capacities, work = market.capacities, market.weights * market.arrivals
    qualified, kind_of = _kinds(market.qualified)
    sizes = np.bincount(kind_of, capacities).astype(float)

    def tier_of(workers: Indices, types: Indices) -> Tier:
        workers.flags.writeable = types.flags.writeable = False
        return Tier(workers, types, float(work[types].sum() / capacities[workers].sum()))

    found: list[Tier] = []
    waiting = [(np.flatnonzero(qualified.any(axis=1)), np.flatnonzero(qualified.any(axis=0)))]
    while waiting and qualified.any():
        kinds, types = waiting.pop()
        able = qualified.take(kinds, 0).take(types, 1)
        heavy = _overloaded(able, sizes[kinds], work[types])
        if heavy.any():
            shared = able[~heavy].any(axis=0)
            waiting += [(kinds[~heavy], types[shared]), (kinds[heavy], types[~shared])]
            continue
        tier = tier_of(np.flatnonzero(np.isin(kind_of, kinds, kind="table")), types)
        if found and isclose(found[-1].load, tier.load, rel_tol=_SAME_LOAD):
            last = found.pop()
            tier = tier_of(np.union1d(last.workers, tier.workers), np.union1d(last.types, types))
        found.append(tier)
    return tuple(found)


def _kinds(qualified: Mask) -> tuple[Mask, Indices]:
    """Merge workers with the same qualifications. Returns the distinct rows, and which is each worker's."""
    packed = np.packbits(qualified, axis=1)
    order = np.lexsort(packed.T)
    ranked, kind_of = packed.take(order, 0), np.empty(len(order), np.intp)
    is_first = np.append(True, (ranked[1:] != ranked[:-1]).any(axis=1))
    kind_of[order] = is_first.cumsum() - 1
    return qualified.take(order[is_first], 0), kind_of


def _overloaded(qualified: Mask, capacities: Floats, work: Floats) -> Mask:
    """Mark the workers on the heavy side of a minimum cut: none, if loads can follow capacities.

    The maximum flow is a transport problem in which an unqualified pair costs 1. Its duals give the cut.
    """
    nobody = np.zeros(len(capacities), bool)
    if qualified.all() or not work.any():
        return nobody
    loads = np.floor(capacities * (TOTAL / capacities.sum()))[None]
    work = apportion(work[None], int(loads.sum()))
    qualified, work = qualified.compress(work[0] > 0, 1), work.compress(work[0] > 0, 1)
    tall = len(qualified) >= qualified.shape[1]
    able = qualified if tall else np.ascontiguousarray(qualified.T)
    flow, duals = transport(able[None].astype(float) - 1, *((loads, work) if tall else (work, loads)))
    if flow[0][~able].sum() <= rounding_error(len(able)) / 2:
        return nobody
    cheapest = duals[0] == duals.min()
    return np.count_nonzero(qualified[:, cheapest], axis=1) > 0 if tall else ~cheapest
