"""Balanced shares that leave nobody with less expected value than Rotation gives. Not in the paper.

This is the transport problem of `balanced`, with one more constraint for each worker:

    Σ_x q[i, x] · A[x] · v[i, x]  ≥  (1/n) · Σ_x A[x] · v[i, x]

Equal shares satisfy it, so there is always an answer. It has no prices, and need not be Pareto efficient.
"""

from functools import lru_cache

import numpy as np
import scipy  # it loads `optimize` on first use, which most commands are spared

from dpm_engine.equilibrium.balanced import solve
from dpm_engine.errors import DpmError, InputError
from dpm_engine.market import Floats, Indices, Market, read_only, require_market

MAX_PAIRS = 100_000  # workers × types
_TOLERANCE = 1e-8  # relative, on each constraint
_DIGITS = 11  # reports whose ratios agree this far are the same


def solve_floor(market: Market) -> Floats:
    """Find the best balanced shares under which nobody expects less value than under Rotation.

    They are workers × types, and are DPM's own where those hurt nobody. Workers with proportional reports get the
    same shares, and the order of the rows does not matter. The answer is verified.
    """
    require_market(market)
    require_floor_size(market.n_workers, market.n_types)
    return _solve(market)


def require_floor_size(n_workers: int, n_types: int) -> None:
    if n_workers * n_types > MAX_PAIRS:
        raise InputError(
            f"{n_workers:,} workers × {n_types:,} task types is over floor's limit of {MAX_PAIRS:,} such pairs. "
            "Solve for each team apart, merge similar task types, or use dpm."
        )


@lru_cache(maxsize=1)  # many seeds are run on one market, which cannot change
def _solve(market: Market) -> Floats:
    shares = solve(market).shares.copy()
    if _shortfall(market, shares) <= _TOLERANCE / 10:
        return read_only(shares)

    # A vertex depends on the order of the problem, so the order is taken from the numbers themselves.
    types = np.flatnonzero(market.arrivals > 0)  # the others keep DPM's shares
    logs = np.log(market.values[:, types])
    logs = (logs - logs.max(axis=1, keepdims=True)).round(_DIGITS)
    order = np.lexsort([*np.sort(logs, axis=0), market.arrivals[types], market.weights[types]])
    logs, kind, counts = np.unique(logs[:, order], axis=0, return_inverse=True, return_counts=True)
    types = types[order]
    worth = _as_fractions(np.exp(logs) * market.arrivals[types])
    work = _as_fractions((market.weights * market.arrivals)[types])
    for method in ("highs-ipm", "highs-ds"):
        multiples = _optimum(logs, worth, work, counts, method)[kind]
        shares[:, types] = multiples / multiples.sum(axis=0)
        loads = shares[:, types] @ work * market.n_workers
        if _shortfall(market, shares) <= _TOLERANCE and np.abs(loads - 1).max() <= _TOLERANCE:
            return read_only(shares)
    raise DpmError(
        "No floor could be verified for this market. Its values, weights or arrivals may span too many powers "
        "of ten. Round them, or use dpm."
    )


def _optimum(logs: Floats, worth: Floats, work: Floats, counts: Indices, method: str) -> Floats:
    """Each kind of worker's shares as multiples of Rotation's, or NaN if the solver fails.

    The unknowns are those multiples minus 1, so Rotation is the origin, and is feasible whatever the rounding.
    """
    kinds, n_types = logs.shape
    sparse = scipy.sparse
    own = sparse.kron(sparse.eye(kinds), np.ones((1, n_types)), format="csr")  # each kind's unknowns
    clearing = sparse.kron(counts[None], sparse.eye(n_types))
    scale = 1e3  # HiGHS drops coefficients below 1e-9
    answer = scipy.optimize.linprog(
        -(scale * counts[:, None] * work * logs).ravel(),
        A_ub=own.multiply(-scale * worth.ravel()),
        b_ub=np.zeros(kinds),
        A_eq=sparse.vstack([own.multiply(scale * np.tile(work, kinds)), clearing]),
        b_eq=np.zeros(kinds + n_types),
        bounds=(-1, None),
        method=method,
        options={"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9},
    )
    if not answer.success:
        return np.full(logs.shape, np.nan)
    multiples = 1 + answer.x.reshape(logs.shape)
    return np.where(multiples > 1e-12, multiples, 0)


def _shortfall(market: Market, shares: Floats) -> float:
    """The largest fraction of their value under Rotation that any worker loses."""
    worth = _as_fractions(market.values * market.arrivals)
    return float(1 - market.n_workers * (worth * shares).sum(axis=1).min())


def _as_fractions(amounts: Floats) -> Floats:
    return amounts / amounts.sum(axis=-1, keepdims=True)
