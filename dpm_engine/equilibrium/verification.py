"""Check an answer against the definition of equilibrium, using nothing that the solver worked out on the way."""

import numpy as np

from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.equilibrium.solution import Equilibrium
from dpm_engine.equilibrium.transport import TOTAL, rounding_error
from dpm_engine.errors import DpmError, InputError
from dpm_engine.market import Floats, Market

_CONDITIONS = (
    "every task type is shared out in full",
    "workers hold only their best value for money",
    "each bundle costs its worker's budget",
    "every worker expects their fair load",
    "all budgets are equal",
)


def tolerance(n_workers: int, n_types: int) -> float:
    """The relative error allowed. It exceeds 1e-9 only where one worker's load nears the total's last digits."""
    return max(1e-9, 1e-14 * n_workers * n_types)


def verify(
    values: Floats,
    weights: Floats,
    arrivals: Floats,
    answer: Equilibrium,
    *,
    balanced: bool,
    capacities: Floats | None = None,
) -> None:
    """Raise unless `answer` is an equilibrium, balanced or with equal budgets.

    Arrays other than `capacities` have a market axis. A value of 0 marks a worker who is not qualified.
    """
    allowed = tolerance(*values.shape[1:])
    if capacities is None:
        sizes = np.ones(values.shape[1])
    else:
        sizes = capacities / capacities.mean()
        allowed = max(allowed, 2 * rounding_error(max(values.shape[1:])) / TOTAL * len(sizes) / sizes.min())
    errors = np.zeros((len(values), len(_CONDITIONS)))
    _measure(values, weights, arrivals, sizes, answer.shares, answer.prices, answer.budgets, errors)
    errors[:, 4 if balanced else 3] = 0
    met = errors <= allowed
    if np.count_nonzero(met) < met.size:  # quicker than all() on a tiny array
        market, condition = np.argwhere(~met)[0]
        where = f" for market {market}" if len(values) > 1 else ""
        raise DpmError(
            f"The solver's answer{where} misses the condition that {_CONDITIONS[condition]}, by "
            f"{errors[market, condition]:.1e}. This is a fault in the solver: please report it with the market."
        )


def require_equilibrium(market: Market, given: Equilibrium, *, balanced: bool) -> None:
    """Refuse an equilibrium that a caller solved for another market, or with the other rule for budgets."""
    refusal = InputError(
        f"The equilibrium is not the {'balanced' if balanced else 'equal-budget'} one of this {market!r}. "
        f"Leave it out, or pass {'solve' if balanced else 'solve_equal_budgets'}(market)."
    )
    n, k = market.values.shape
    arrays = (given.shares, given.prices, given.budgets) if isinstance(given, Equilibrium) else ()
    if [array.shape for array in arrays] != [(n, k), (k,), (n,)]:
        raise refusal
    answer = Equilibrium(*(array[None] for array in arrays))
    try:
        verify(market.values[None], market.weights[None], market.arrivals[None], answer, balanced=balanced)
    except DpmError:
        raise refusal from None


@compiled
def _measure(
    values: Floats,
    weights: Floats,
    arrivals: Floats,
    sizes: Floats,
    shares: Floats,
    prices: Floats,
    budgets: Floats,
    errors: Floats,
) -> None:
    """Each market's largest relative error in each of the conditions."""
    markets, n_workers, n_types = values.shape
    shared, per_price = np.empty(n_types), np.empty(n_types)
    for market in range(markets):
        clearing = choice = spending = balance = equality = dearest = fair_load = 0.0
        for x in range(n_types):
            dearest = max(dearest, prices[market, x])
            fair_load += weights[market, x] * arrivals[market, x] / n_workers
        for x in range(n_types):
            shared[x] = 0.0
            per_price[x] = dearest / prices[market, x]
            if not 0 < prices[market, x] < np.inf:
                choice = np.inf
        for worker in range(n_workers):
            best = load = cost = lowest_share = 0.0
            worst_held = np.inf
            for x in range(n_types):
                share = shares[market, worker, x]
                for_money = values[market, worker, x] * per_price[x]
                best = max(best, for_money)
                worst_held = min(worst_held, for_money if share > 0 else np.inf)
                lowest_share = min(lowest_share, share)
                shared[x] += share
                load += share * arrivals[market, x] * weights[market, x]
                cost += share * arrivals[market, x] * prices[market, x]
            budget = budgets[market, worker]
            if lowest_share < 0 or not load < np.inf:
                clearing = np.inf
            choice = max(choice, 1 - worst_held / best)
            spending = max(spending, abs(cost / budget - 1) if 0 < budget < np.inf else np.inf)
            balance = max(balance, abs(load / (fair_load * sizes[worker]) - 1))
            equality = max(equality, abs(budget - 1))
        for x in range(n_types):
            clearing = max(clearing, abs(shared[x] - 1))
        for condition, error in enumerate((clearing, choice, spending, balance, equality)):
            errors[market, condition] = error
