"""The diagnostics of one finished allocation."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from dpm_engine import metrics
from dpm_engine.market import Floats, Market


@dataclass(frozen=True, eq=False)
class Outcome:
    bundles: Floats  # workers × types: the numbers of tasks
    worth: metrics.Worth
    balance: metrics.Balance
    effort_balance: metrics.Balance | None
    efficiency: metrics.Efficiency  # ex post
    envy: metrics.Envy


def assess(market: Market, tasks: ArrayLike, workers: ArrayLike, efforts: ArrayLike | None = None) -> Outcome:
    """`workers` may come from `allocate`, or from your own records."""
    bundles = metrics.count_bundles(market, tasks, workers)
    return Outcome(
        bundles,
        metrics.worth(market, bundles),
        metrics.balance(market, tasks, workers),
        None if efforts is None else metrics.balance(market, tasks, workers, efforts),
        metrics.ex_post_efficiency(market, bundles),
        metrics.envy(market, bundles),
    )
