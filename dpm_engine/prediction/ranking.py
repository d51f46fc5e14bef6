"""The ranked prediction: DPM's gain if it saw only two bins, as a mean over every team that a sample can form.

A worker's *lean* is log(mean value in bin x / mean value in bin y). In a team of n, the κ who lean most get bin x.
A worker's *tilt* is the share of their load that they get from bin x, minus the κ/n of Rotation. Its mean over all
teams depends only on their place among the N workers of the sample, so one sort gives

    mean_i  tilt[i] · w̄ · (a[i]/w_x − b[i]/w_y)

Records are (a, b, r), as `inputs.bin_records` gives them.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from dpm_engine.market import Floats, Indices, Mask

_DECIMALS = 12  # equal means must tie, whatever rounding their sums met


def leans(values: Floats, in_x: Mask) -> Floats:
    """Compute each worker's lean from [..., types] values. `in_x` marks the types of bin x."""
    x, y = (values @ members.astype(float) / members.sum() for members in (in_x, ~in_x))
    return np.log(x / y).round(_DECIMALS)


def tilts(own: Floats, market: Floats, load_x: ArrayLike) -> Floats:
    """Compute the tilts of workers whose leans are `own`, each in a market of [..., members] leans with them in it.

    `load_x` is bin x's share of all the load. A NaN is no member. Tied workers share their places.
    """
    ahead, tied = (np.count_nonzero(test(market, own[..., None]), axis=-1) for test in (np.greater, np.equal))
    kappa = np.count_nonzero(~np.isnan(market), axis=-1) * load_x
    return np.clip((kappa - ahead) / tied, 0, 1) - load_x


def ranked_gain(
    records: Floats, n_workers: int, share_x: float = 0.5, w_x: float = 1, w_y: float = 1
) -> float:
    """Predict from [workers, 3] records. Those with a NaN are skipped; NaN if fewer than a team remain."""
    a, b, r = records[~np.isnan(records).any(axis=-1)].T
    if len(r) < n_workers:
        return math.nan
    mean_weight = share_x * w_x + (1 - share_x) * w_y
    kappa, edge = float(n_workers * share_x * w_x / mean_weight), mean_weight * (a / w_x - b / w_y)
    # A *level* is a run of tied workers, who share the tilts of its places.
    _, level, tied = np.unique(-r.round(_DECIMALS), return_inverse=True, return_counts=True)
    shared = np.diff(_summed_tilts(len(r), int(n_workers), kappa)[np.append(0, tied.cumsum())]) / tied
    return float(edge @ shared[level] / len(r))


@lru_cache(maxsize=256)
def _summed_tilts(people: int, n: int, kappa: float) -> Floats:
    """[people + 1] the sum of the tilts of all places before each."""
    whole, rest = divmod(kappa, 1)
    inside, at_cutoff = (_fewer_ahead(int(whole) + more, people, n) for more in (0, 1))
    return np.append(0, ((1 - rest) * inside + rest * at_cutoff - kappa / n).cumsum())


def _fewer_ahead(count: int, people: int, n: int) -> Floats:
    """For each place, the hypergeometric chance that fewer than `count` of the n − 1 team mates rank ahead."""
    if not 0 < count < n:
        return np.full(people, float(count > 0))
    # That is the chance that the mate who is `count`-th among the mates stands behind this place.
    places = np.arange(count - 1, people - n + count)
    ways = _log_choose(places, count - 1) + _log_choose(people - 2 - places, n - 1 - count)
    chances = np.zeros(people)
    chances[places] = np.exp(ways - ways.max())
    return chances[::-1].cumsum()[::-1] / math.fsum(chances)


def _log_choose(among: Indices, chosen: int) -> Floats:
    """Up to a constant that depends only on `chosen`."""
    return gammaln(among + 1) - gammaln(among - chosen + 1)
