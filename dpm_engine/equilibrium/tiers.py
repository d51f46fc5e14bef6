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

    def __post_init__(self) -> None:
        self.workers.flags.writeable = self.types.flags.writeable = False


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
    qualified, capacities, work = market.qualified, market.capacities, market.weights * market.arrivals

    def tier_of(workers: Indices, types: Indices) -> Tier:
        return Tier(workers, types, float(work[types].sum() / capacities[workers].sum()))

    found: list[Tier] = []
    waiting = [(np.flatnonzero(qualified.any(axis=1)), np.flatnonzero(qualified.any(axis=0)))]
    while waiting and qualified.any():
        workers, types = waiting.pop()
        able = qualified[workers][:, types]
        heavy = _overloaded(able, capacities[workers], work[types])
        if heavy.any():
            shared = able[~heavy].any(axis=0)
            waiting += [(workers[~heavy], types[shared]), (workers[heavy], types[~shared])]
        elif found and isclose(found[-1].load, tier_of(workers, types).load, rel_tol=_SAME_LOAD):
            last = found.pop()
            found.append(tier_of(np.union1d(last.workers, workers), np.union1d(last.types, types)))
        else:
            found.append(tier_of(workers, types))
    return tuple(found)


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
