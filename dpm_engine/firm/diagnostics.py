"""The diagnostics of an equilibrium before any task has arrived, and of a finished allocation."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from dpm_engine import metrics
from dpm_engine.equilibrium import Equilibrium, solve, solve_equal_budgets, solve_floor
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Market


@dataclass(frozen=True, eq=False)
class Examination:
    """What a market's shares would give, in expectation."""

    equilibrium: Equilibrium | None  # None with a floor, which has no prices
    loads: Floats  # expected
    worth: metrics.Worth
    efficiency: metrics.Efficiency  # ex ante
    envy: metrics.Envy
    misreports: metrics.Misreports | None  # None with equal budgets or a floor
    shares: Floats  # workers × types


def examine(
    market: Market,
    *,
    equal_budgets: bool = False,
    floor: bool = False,
    within: tuple[float, float] | None = None,
    searched: ArrayLike | None = None,
) -> Examination:
    """Solve a market, and measure the value, efficiency, envy and best misreports of its shares.

    Misreports are found for the `searched` workers (default all), `within` a range if one is given.
    """
    if equal_budgets and floor:
        raise InputError("The floor is for equal loads. Leave out the floor, or the equal budgets.")
    if within and (equal_budgets or floor):
        other = "the floor" if floor else "the equal budgets"
        raise InputError(f"Misreports are found only for DPM's own shares. Leave out the range, or {other}.")
    equilibrium = None if floor else solve_equal_budgets(market) if equal_budgets else solve(market)
    shares = equilibrium.shares if equilibrium else solve_floor(market)
    bundles = shares * market.arrivals
    misreports = None
    if not (equal_budgets or floor):
        misreports = metrics.best_misreports(market, searched, within=within, equilibrium=equilibrium)
    return Examination(
        equilibrium,
        bundles @ market.weights,
        metrics.worth(market, bundles),
        metrics.ex_ante_efficiency(market, bundles),
        metrics.envy(market, bundles),
        misreports,
        shares,
    )


@dataclass(frozen=True, eq=False)
class Assessment:
    """What one finished allocation gave."""

    bundles: Floats  # workers × types: the numbers of tasks
    worth: metrics.Worth
    balance: metrics.Balance
    effort_balance: metrics.Balance | None
    efficiency: metrics.Efficiency  # ex post
    envy: metrics.Envy


def assess(
    market: Market, tasks: ArrayLike, workers: ArrayLike, efforts: ArrayLike | None = None
) -> Assessment:
    """Measure the value, balance, efficiency and envy of an allocation. `workers` may be your own."""
    bundles = metrics.count_bundles(market, tasks, workers)
    return Assessment(
        bundles,
        metrics.worth(market, bundles),
        metrics.balance(market, tasks, workers),
        None if efforts is None else metrics.balance(market, tasks, workers, efforts),
        metrics.ex_post_efficiency(market, bundles),
        metrics.envy(market, bundles),
    )
