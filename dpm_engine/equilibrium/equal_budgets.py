"""The equilibrium with equal budgets (Hylland–Zeckhauser; with no demand limits, Eisenberg–Gale).

Every worker spends a budget of 1, and a type's price times its arrivals is the money spent on it. We let workers
spend by a softmax of their log value for money, find the prices that clear that smooth market by Newton's method,
and cool the softmax until it is far sharper than a tie. Ties then get the spending of maximum entropy.
"""

import numpy as np

from dpm_engine.equilibrium.solution import Equilibrium, add_idle_types, only_market, settle
from dpm_engine.equilibrium.ties import TIE, solve_laplacian, spread_ties
from dpm_engine.equilibrium.verification import verify
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Market, require_market

MAX_TYPES = 1_000
_COOLING = 4.0
_COLDEST = 1e-13
_MAX_STEPS = 100


def solve_equal_budgets(market: Market) -> Equilibrium:
    """Find and verify the equilibrium with equal budgets. It is envy-free and efficient, but not balanced."""
    require_market(market)
    if not market.plain:
        raise InputError(
            "Equal budgets cannot honour capacities or qualifications. Leave them out, or use dpm."
        )
    if market.n_types > MAX_TYPES:
        raise InputError(
            f"Equal budgets takes up to {MAX_TYPES:,} task types, not {market.n_types:,}. Merge similar types."
        )
    values, arrivals = market.values[None], market.arrivals[None]
    arriving = market.arrivals > 0
    gains = np.log(market.values.compress(arriving, 1))
    log_arrivals = np.log(market.arrivals[arriving])
    spending, log_takings = _cool(gains + log_arrivals)

    log_prices = log_takings - log_arrivals
    active = arriving.copy()
    active[arriving] = kept = log_takings > np.log(1e-11 / market.n_types)
    gains, spending, log_prices = (each.compress(kept, -1)[None] for each in (gains, spending, log_prices))
    for_money = gains - log_prices
    spending *= for_money >= for_money.max(axis=2, keepdims=True) - TIE
    spread_ties(gains, log_prices, spending)

    answer = settle(*add_idle_types(values, active, spending, log_prices), arrivals)
    verify(values, market.weights[None], arrivals, answer, balanced=False)
    return only_market(answer)


def _cool(worth: Floats) -> tuple[Floats, Floats]:
    """Spending, and the log of each type's takings, given the log value of each type's whole supply."""
    n_workers, n_types = worth.shape
    # Logits are types × workers, in units of the temperature, and are updated rather than recomputed: their
    # small differences would be lost in the rounding error of the prices.
    logits = (worth - worth.max(axis=1, keepdims=True)).T.copy()
    log_takings = np.logaddexp.reduce(logits - np.logaddexp.reduce(logits, axis=0), axis=1)
    logits -= log_takings[:, None]
    temperature, drift = 1.0, np.zeros(n_types)
    while True:
        before = log_takings.copy()
        spending = _clear(logits, log_takings, temperature)
        if temperature < _COLDEST:
            return spending.T.copy(), log_takings
        temperature /= _COOLING
        logits *= _COOLING
        # Prices approach their limit in proportion to the temperature, so the last move predicts the next.
        drift = (drift + log_takings - before) / _COOLING
        log_takings += drift
        logits -= drift[:, None] / temperature


def _clear(logits: Floats, log_takings: Floats, temperature: float) -> Floats:
    """Move the prices, in place, until each type's takings equal what the workers spend on it."""
    precision = min(1e-3, temperature)
    for _ in range(_MAX_STEPS):
        # Rescaling each type alone settles those that are too cheap for Newton's method to notice.
        logits -= _log_sum(logits, 0)
        step = (_log_sum(logits, 1)[:, 0] - log_takings) / (1 + temperature)
        logits -= step[:, None]
        log_takings += temperature * step

        spending, takings = _softmax(logits), np.exp(log_takings)
        excess = spending.sum(axis=1) - takings
        if (np.abs(excess) <= precision * np.maximum(takings, 1)).all():
            break
        step = excess.copy()
        anchors = temperature * takings + 1e-3 * np.abs(excess) + 1e-15 * takings + 1e-300
        solve_laplacian(spending @ spending.T, anchors, step)
        # Halve the step until it no longer passes the lowest point on its line.
        while np.ptp(step) > 1 or temperature * np.abs(step).max() > 1:
            spent = _softmax(logits - step[:, None]).sum(axis=1)
            if step @ (spent - np.exp(np.minimum(log_takings + temperature * step, 50))) >= 0:
                break
            step /= 2
        logits -= step[:, None]
        log_takings += temperature * step
    return spending


def _log_sum(logits: Floats, axis: int) -> Floats:
    top = logits.max(axis=axis, keepdims=True)
    return top + np.log(np.exp(logits - top).sum(axis=axis, keepdims=True))


def _softmax(logits: Floats) -> Floats:
    odds = np.exp(logits - logits.max(axis=0))
    return odds / odds.sum(axis=0)
