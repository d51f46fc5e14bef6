"""The ranked prediction: DPM's gain in a market of two bins, as a mean over every team that a sample can form.

In a team of n, the κ workers who most prefer bin x get bin x, and the rest get bin y. A worker's *tilt* is the
part of their load that they can expect in bin x, minus the κ/n of Rotation. It depends only on their place
among the N workers of the sample, so the mean over all teams is

    mean_i  tilt[i] · w̄ · (a[i]/w_x − b[i]/w_y)

Records are (a, b, r), as `advantage.bin_records` gives them. The cost is one sort, whatever the team's size.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special import gammaln

from dpm_engine.market import Floats, Indices

_DECIMALS = 12  # workers whose r agree this far are tied, and share the mean of their tilts


def ranked_gain(
    records: Floats, n_workers: int, share_x: float = 0.5, w_x: float = 1, w_y: float = 1
) -> float:
    """The prediction from [workers, 3] records. Those with a NaN are skipped; NaN if fewer than a team remain."""
    return float(ranked_replicates(records[:, None], n_workers, share_x, w_x, w_y)[0])


def ranked_replicates(
    records: Floats, n_workers: int, share_x: float = 0.5, w_x: float = 1, w_y: float = 1
) -> Floats:
    """From [groups, members, 3] records: the prediction on all, then without each group in turn, ranked again."""
    known, n = ~np.isnan(records).any(axis=-1), int(n_workers)
    a, b, r = records[known].T
    replicates = np.full(len(records) + 1, np.nan)
    if len(r) < n:
        return replicates
    mean_weight = share_x * w_x + (1 - share_x) * w_y
    kappa, edge = float(n * share_x * w_x / mean_weight), mean_weight * (a / w_x - b / w_y)
    # A *level* is a run of tied workers. It takes the places from its start to the next level's.
    _, level, tied = np.unique(-r.round(_DECIMALS), return_inverse=True, return_counts=True)
    starts, edges = np.append(0, tied.cumsum()), np.bincount(level, edge).astype(float)
    replicates[:] = edges @ _mean_tilts(_summed_tilts(len(r), n, kappa), starts[:-1], starts[1:]) / len(r)

    sizes = known.sum(axis=1)
    for size in set(sizes.tolist()) - {0}:
        groups, left = np.flatnonzero(sizes == size), len(r) - size
        if left < n:
            replicates[1 + groups] = np.nan
            continue
        members = (sizes.cumsum() - sizes)[groups, None] + np.arange(size)
        members = np.take_along_axis(members, level[members].argsort(axis=1), axis=1)
        tilts = _summed_tilts(left, n, kappa)
        replicates[1 + groups] = _sums_without(level[members], edge[members], starts, edges, tilts) / left
    return replicates


def _sums_without(levels: Indices, own: Floats, starts: Indices, edges: Floats, tilts: Floats) -> Floats:
    """Σ tilt · edge without each row of workers. `levels` (ascending) and their `own` edges are [rows, workers]."""
    rows, size = levels.shape
    # A level that loses nobody moves up by the number who leave ahead of it. Running sums give a stretch of those.
    shifts = np.arange(size + 1)
    moved = edges * _mean_tilts(tilts, starts[:-1] - shifts[:, None], starts[1:] - shifts[:, None])
    running = np.column_stack([np.zeros(size + 1), moved.cumsum(axis=1)])
    first = np.column_stack([np.zeros(rows, dtype=np.intp), levels + 1])
    last = np.maximum(np.column_stack([levels, np.full(rows, len(edges))]), first)
    whole = (running[shifts, last] - running[shifts, first]).sum(axis=1)

    # A level that loses workers is shared out among them, so that it counts once.
    ahead = (levels[:, None] < levels[..., None]).sum(axis=2)
    beside = (levels[:, None] == levels[..., None]).sum(axis=2)
    tilt = _mean_tilts(tilts, starts[levels] - ahead, starts[levels + 1] - ahead - beside)
    return whole + (tilt * (edges[levels] / beside - own)).sum(axis=1)


def _mean_tilts(summed: Floats, start: Indices, end: Indices) -> Floats:
    """Over the places from `start` up to `end`, and 0 if there are none."""
    return (summed.take(end, mode="clip") - summed.take(start, mode="clip")) / np.maximum(end - start, 1)


@lru_cache(maxsize=256)
def _summed_tilts(people: int, n: int, kappa: float) -> Floats:
    """[people + 1] the sum of the tilts of all places before each."""
    whole, part = divmod(kappa, 1)
    inside, at_cutoff = (_fewer_ahead(int(whole) + more, people, n) for more in (0, 1))
    return np.append(0, ((1 - part) * inside + part * at_cutoff - kappa / n).cumsum())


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
