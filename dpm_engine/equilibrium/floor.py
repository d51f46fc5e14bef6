"""Balanced shares that leave nobody with less expected value than Rotation gives. Not in the paper.

This is the transport problem of `balanced`, with one more constraint for each worker:

    Σ_x q[i, x] · A[x] · v[i, x]  ≥  (1/n) · Σ_x A[x] · v[i, x]

Equal shares satisfy it, so there is always an answer. It has no prices, and need not be Pareto efficient.
With capacities or qualifications, the proportional shares take the place of 1/n.
"""

from functools import lru_cache

import numpy as np
import scipy  # it loads `optimize` on first use, which most commands are spared

from dpm_engine.equilibrium.balanced import proportional_shares, solve
from dpm_engine.errors import DpmError, InputError
from dpm_engine.market import Floats, Market, read_only, require_market

MAX_PAIRS = 100_000  # workers × types
_TOLERANCE = 1e-8  # relative, on each constraint
_DIGITS = 11  # reports whose ratios agree this far are the same
_BARRED = -1000.0  # in place of the log value of a pair that gets no share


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
    shares, base = solve(market).shares.copy(), proportional_shares(market)
    if _shortfall(market, shares, base) <= _TOLERANCE / 10:
        return read_only(shares)

    # A vertex depends on the order of the problem, so the order is taken from the numbers themselves.
    types = np.flatnonzero((market.arrivals > 0) & base.any(axis=0))  # the others keep DPM's shares
    sizes = market.capacities / market.capacities.max()
    # A pair with no proportional share has none in any balanced answer.
    logs = np.log(
        market.values[:, types], out=np.full((len(sizes), len(types)), _BARRED), where=base[:, types] > 0
    )
    logs = np.where(logs > _BARRED, logs - logs.max(axis=1, keepdims=True), _BARRED).round(_DIGITS)
    order = np.lexsort([*np.sort(logs, axis=0), market.arrivals[types], market.weights[types]])
    logs, first, kind = np.unique(logs[:, order], axis=0, return_index=True, return_inverse=True)
    types = types[order]
    origin = (base[:, types] / (sizes / sizes.sum())[:, None])[first]
    worth = _as_fractions(np.exp(logs) * market.arrivals[types])
    work = _as_fractions((market.weights * market.arrivals)[types])
    fair, counts = base[:, types] @ work, np.bincount(kind, sizes).astype(float)
    for method in ("highs-ipm", "highs-ds"):
        amounts = _optimum(logs, worth, work, counts, origin, method)[kind] * sizes[:, None]
        shares[:, types] = amounts / amounts.sum(axis=0)
        balanced = (np.abs(shares[:, types] @ work - fair) <= _TOLERANCE * fair).all()
        if balanced and _shortfall(market, shares, base) <= _TOLERANCE:
            return read_only(shares)
    raise DpmError(
        "No floor could be verified for this market. Its values, weights or arrivals may span too many powers "
        "of ten. Round them, or use dpm."
    )


def _optimum(
    logs: Floats, worth: Floats, work: Floats, counts: Floats, origin: Floats, method: str
) -> Floats:
    """Each kind of worker's shares as multiples of their part of all capacity, or NaN if the solver fails.

    The unknowns are those multiples minus `origin`, the proportional shares' multiples. So zero is feasible
    whatever the rounding.
    """
    kinds, n_types = logs.shape
    sparse = scipy.sparse
    own = sparse.kron(sparse.eye(kinds), np.ones((1, n_types)), format="csr")  # each kind's unknowns
    clearing = sparse.kron(counts[None], sparse.eye(n_types))
    scale = 1e3  # HiGHS drops coefficients below 1e-9
    answer = scipy.optimize.linprog(
        -(scale * counts[:, None] * work * logs * (origin > 0)).ravel(),
        A_ub=own.multiply(-scale * worth.ravel()),
        b_ub=np.zeros(kinds),
        A_eq=sparse.vstack([own.multiply(scale * np.tile(work, kinds)), clearing]),
        b_eq=np.zeros(kinds + n_types),
        bounds=np.column_stack([-origin.ravel(), np.where(origin > 0, np.inf, 0).ravel()]),
        method=method,
        options={"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9},
    )
    if not answer.success:
        return np.full(logs.shape, np.nan)
    multiples = origin + answer.x.reshape(logs.shape)
    return np.where((multiples > 1e-12) & (origin > 0), multiples, 0)


def _shortfall(market: Market, shares: Floats, base: Floats) -> float:
    """The largest fraction of their value under the `base` shares that any worker loses."""
    got, promised = ((market.values * each) @ market.arrivals for each in (shares, base))
    return float(1 - (got[promised > 0] / promised[promised > 0]).min(initial=1))


def _as_fractions(amounts: Floats) -> Floats:
    totals = amounts.sum(axis=-1, keepdims=True)
    return amounts / np.where(totals > 0, totals, 1)
