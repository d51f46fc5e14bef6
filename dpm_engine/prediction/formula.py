"""The reduced form: DPM's predicted gain in productivity over Rotation.

Of n workers, X ~ Binomial(n, G_x) are good only at x and Y ~ Binomial(n, G_y) only at y. DPM ranks workers by
their relative value for x, and gives x to the first κ and y to the rest. The paper sums over ranks; here the
sums are collected into E[min(X, κ)] and E[min(Y, n − κ)], so the cost does not grow with n.
"""

import math
from numbers import Real
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc

from dpm_engine.errors import InputError
from dpm_engine.market import Floats

MAX_WORKERS = 10**9
_TOLERANCE = 1e-9


def predict_gain(
    n_workers: int,
    g_x: float,
    g_y: float,
    g_both: float,
    share_x: float = 0.5,
    w_x: float = 1,
    w_y: float = 1,
    reversal: float = 0,
    *,
    round_kappa: bool = False,
) -> float:
    """DPM's predicted gain over Rotation, in successes per task, with two task types x and y.

    `g_x`, `g_y` and `g_both` are the rates of being good at x, at y and at both. `share_x` is the share of
    arrivals that are x, `w_x` and `w_y` are the weights, and `reversal` is the share of workers whose reports
    point the wrong way. `round_kappa` rounds the cutoff as the paper does (halves go up), which is not exact.
    """
    rates = {"g_x": g_x, "g_y": g_y, "g_both": g_both, "share_x": share_x, "reversal": reversal}
    weights = {"w_x": w_x, "w_y": w_y}
    for name, number in ({"n_workers": n_workers} | rates | weights).items():
        if not isinstance(number, Real) or number != number:
            raise InputError(f"{name} is {number!r}. Give a number.")
    if not 1 <= n_workers <= MAX_WORKERS or n_workers != int(n_workers):
        raise InputError(f"n_workers is {n_workers}. Give a whole number from 1 to {MAX_WORKERS:,}.")
    for name, rate in rates.items():
        if not 0 <= rate <= 1:
            raise InputError(f"{name} is {rate}. Give a rate from 0 to 1, such as 0.25 for 25%.")
    for name, weight in weights.items():
        if not 0 < weight < math.inf:
            raise InputError(f"{name} is {weight}. Give a finite weight above 0.")
    least, most = max(g_x + g_y - 1, 0), min(g_x, g_y)
    if not least - _TOLERANCE <= g_both <= most + _TOLERANCE:
        raise InputError(
            f"g_both is {g_both}, which cannot be when g_x is {g_x} and g_y is {g_y}. "
            f"Give a rate from {float(least):g} to {float(most):g}."
        )
    return float(predict_gains(n_workers, **rates, **weights, round_kappa=round_kappa))


def predict_gains(
    n_workers: ArrayLike,
    g_x: ArrayLike,
    g_y: ArrayLike,
    g_both: ArrayLike,
    share_x: ArrayLike = 0.5,
    w_x: ArrayLike = 1,
    w_y: ArrayLike = 1,
    reversal: ArrayLike = 0,
    *,
    round_kappa: bool = False,
) -> Floats:
    """`predict_gain` on arrays that broadcast together, with no checks. NaN in gives NaN out."""
    n, g_x, g_y, g_both, f, w_x, w_y, reversal = (
        np.asarray(each, dtype=float) for each in (n_workers, g_x, g_y, g_both, share_x, w_x, w_y, reversal)
    )
    only_x, only_y = np.clip(g_x - g_both, 0, 1), np.clip(g_y - g_both, 0, 1)
    level = 1 - only_x - only_y
    # Not clipped: a centred g_both may lie below 0, and clipping it would predict a gain that is not there.
    tau = np.where(level <= 1e-12, 0, g_both / np.maximum(level, 1e-12))
    mean_weight = f * w_x + (1 - f) * w_y
    kappa = np.clip(n * f * w_x / mean_weight, 0, n)
    if round_kappa:
        kappa = np.floor(kappa + 0.5 + _TOLERANCE)

    def successes(places: Floats, suited: Floats, unsuited: Floats) -> Floats:
        level_workers = places - suited - unsuited
        return (1 - reversal) * suited + reversal * unsuited + tau * level_workers

    x_at_x, y_at_y = _capped_mean(n, only_x, kappa), _capped_mean(n, only_y, n - kappa)
    at_x = successes(kappa, x_at_x, n * only_y - y_at_y)
    at_y = successes(n - kappa, y_at_y, n * only_x - x_at_x)
    return mean_weight / n * (at_x / w_x + at_y / w_y) - (f * g_x + (1 - f) * g_y)


def _capped_mean(n: Floats, chance: Floats, cap: Floats) -> Floats:
    """E[min(X, cap)] for X ~ Binomial(n, chance)."""
    whole = np.floor(cap)
    return n * chance * (1 - _at_least(whole, n - 1, chance)) + cap * _at_least(whole + 1, n, chance)


def _at_least(count: Floats, n: Floats, chance: Floats) -> Floats:
    tail = betainc(np.maximum(count, 1), np.maximum(n - count + 1, 1), chance)
    return np.where(count <= 0, 1.0, np.where(count > n, 0.0, tail))


class Bins(NamedTuple):
    """Many task types seen as two."""

    share_x: Floats
    w_x: Floats
    w_y: Floats

    @property
    def mean_weight(self) -> Floats:
        return self.share_x * self.w_x + (1 - self.share_x) * self.w_y


def bin_tasks(in_x: ArrayLike, weights: ArrayLike, arrivals: ArrayLike) -> Bins:
    """Bin x's share of arrivals and each bin's arrival-weighted weight. Types are the last axis."""
    in_x, arrivals = np.asarray(in_x, dtype=bool), np.asarray(arrivals, dtype=float)
    loads = np.asarray(weights, dtype=float) * arrivals
    of_x, of_y = arrivals @ in_x, arrivals @ ~in_x
    return Bins(of_x / (of_x + of_y), loads @ in_x / of_x, loads @ ~in_x / of_y)
