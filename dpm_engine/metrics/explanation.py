"""A sentence for each worker that explains their bundle from the prices."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.equilibrium import Equilibrium
from dpm_engine.equilibrium.tiers import eligible
from dpm_engine.market import Market
from dpm_engine.metrics.checks import as_bundles, chosen_workers
from dpm_engine.metrics.value import SAME
from dpm_engine.text import with_and

_MOST_LISTED = 4


def explain(market: Market, equilibrium: Equilibrium, workers: ArrayLike | None = None) -> list[str]:
    """Write a sentence for each of `workers` (default all) that explains their shares from the prices."""
    workers = chosen_workers(market, workers)
    options, shares = eligible(market)[workers], as_bundles(market, equilibrium.shares)[workers]
    # Prices compare only within a tier. A tiny value keeps the other types out of every comparison.
    values = np.where(options, market.values[workers], np.finfo(float).tiny)
    prices = np.where(equilibrium.prices > 0, equilibrium.prices, 1)
    held = shares > 0
    # Each type that a worker holds gives the same value for money, so any serves for comparison.
    dearest_held = np.where(held, values, 0).argmax(axis=1)
    favourite = values.argmax(axis=1)
    for_money = np.where(options, values / prices, np.finfo(float).tiny)
    next_best = np.where(held, 0, for_money).argmax(axis=1)
    rows = np.arange(len(workers))
    liked = values[rows, favourite] / values[rows, dearest_held]
    dearer = prices[favourite] / prices[dearest_held]
    ratio = for_money[rows, next_best] / for_money[rows, dearest_held]

    names, qualified, sentences = market.task_types, market.qualified[workers], []
    for row, worker in enumerate(workers.tolist()):
        if not held[row].any():
            sentences.append(
                f"{market.workers[worker]} gets nothing, and is qualified for none of the types."
            )
            continue
        start = f"{market.workers[worker]} gets {describe_shares(names, shares[row].tolist())}"
        if held[row].all():
            reason = ": at these prices every type gives them the same value for money"
        elif (held[row] == qualified[row]).all():
            reason = ": they are qualified for nothing else"
        elif (held[row] == options[row]).all():
            reason = ": their other types go to workers who have less to do"
        elif liked[row] > 1 + SAME and dearer[row] > liked[row] * (1 + SAME):
            worth, cost = _told_apart(liked[row], dearer[row])
            reason = (
                f", their best value for money: {names[favourite[row]]} is worth {worth} times as much "
                f"to them as {names[dearest_held[row]]}, but costs {cost} times as much"
            )
        elif ratio[row] < 1 - SAME:
            rate = _told_apart(100 * ratio[row], 100, digits=2)[0]
            reason = (
                f", their best value for money: the next best, {names[next_best[row]]}, gives {rate}% as much"
            )
        else:
            reason = f", their best value for money: {names[next_best[row]]} is as good, but goes to others"
        sentences.append(f"{start}{reason}.")
    return sentences


def describe_shares(task_types: Sequence[str], shares: Sequence[float]) -> str:
    """Describe shares, the largest first: "all of billing and 25% of repairs"."""
    held = sorted((x for x, share in enumerate(shares) if share > 0), key=lambda x: -round(shares[x], 9))
    portions = [f"{_portion(shares[x])} of {task_types[x]}" for x in held[: _MOST_LISTED + 1]]
    if len(held) > _MOST_LISTED + 1:
        portions[-1] = f"some of {len(held) - _MOST_LISTED:,} other types"
    return with_and(portions) or "nothing"


def _portion(share: float) -> str:
    return "all" if share > 1 - SAME else f"{_told_apart(100 * share, 100, digits=2)[0]}%"


def _told_apart(first: float, second: float, digits: int = 3) -> tuple[str, str]:
    """Both numbers, with enough digits to differ."""
    while float(f"{first:.{digits}g}") == float(f"{second:.{digits}g}") and digits < 12:
        digits += 1
    return f"{float(f'{first:.{digits}g}'):.12g}", f"{float(f'{second:.{digits}g}'):.12g}"
