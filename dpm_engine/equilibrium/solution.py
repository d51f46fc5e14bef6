"""What a solve returns, and how it is made from the solver's flows and log prices."""

from dataclasses import dataclass

import numpy as np

from dpm_engine.equilibrium.ties import TIE
from dpm_engine.market import Floats, Mask, read_only


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """Read-only arrays. From `solve_batch`, each has one more axis in front, for the market."""

    shares: Floats  # workers × types: the chance that a task of the type goes to the worker
    prices: Floats  # of one task of each type
    budgets: Floats  # what each worker's expected bundle costs; their mean is 1 in each tier

    def __post_init__(self) -> None:
        for array in (self.shares, self.prices, self.budgets):
            read_only(array)


def add_idle_types(values: Floats, active: Mask, flow: Floats, log_prices: Floats) -> tuple[Floats, Floats]:
    """Widen an answer for the `active` types to the types too rare to affect it.

    Such a type is priced at the highest bid for it, and the highest bidders share it equally. So giving it out
    keeps the allocation efficient. Arrays have a market axis.
    """
    if active.all():
        return flow, log_prices
    with np.errstate(divide="ignore"):  # an unqualified worker bids minus infinity
        logs = np.log(values)
    bids = logs[:, :, ~active] - (logs[:, :, active] - log_prices[:, None]).max(axis=2, keepdims=True)
    all_flow, all_prices = np.empty(values.shape), np.empty((len(values), len(active)))
    all_prices[:, active], all_prices[:, ~active] = log_prices, bids.max(axis=1)
    all_flow[:, :, active], all_flow[:, :, ~active] = flow, bids >= bids.max(axis=1, keepdims=True) - TIE
    return all_flow, all_prices


def settle(flow: Floats, log_prices: Floats, arrivals: Floats) -> Equilibrium:
    """Turn `flow` into shares in place, and scale the prices so that the mean budget is 1."""
    flow /= np.einsum("mix->mx", flow)[:, None]
    prices = np.exp(log_prices - log_prices.max(axis=1, keepdims=True))
    prices *= flow.shape[1] / (prices * arrivals).sum(axis=1, keepdims=True)
    return Equilibrium(flow, prices, np.einsum("mix,mx->mi", flow, prices * arrivals))


def only_market(answer: Equilibrium) -> Equilibrium:
    return Equilibrium(answer.shares[0], answer.prices[0], answer.budgets[0])
