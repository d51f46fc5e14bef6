"""The gain from sorting: DPM's shares, at the success rates that people had under Rotation."""

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.predictions import can_refute
from dpm_engine.estimation.sample import Sample, ratio
from dpm_engine.estimation.scores import Scores
from dpm_engine.estimation.strata import find_strata, group_weights, weighted_mean
from dpm_engine.market import Floats


def sorting_gains(sample: Sample, tested: np.ndarray, scores: Scores) -> Floats:
    """Replicates over the sample's `tested` groups, whose `scores` these are.

    A type that someone never met takes their overall rate.
    """
    tasks, successes = sample.under("rotation")
    overall = ratio(successes.sum(axis=1), tasks.sum(axis=1))[:, None]
    rates = np.nan_to_num(np.where(tasks > 0, ratio(successes, tasks), overall))
    arrivals = sample.arrivals[sample.group] * ~np.isnan(overall + sample.shares)
    shares = np.broadcast_arrays(np.nan_to_num(sample.shares), 1 / sample.market_sizes[sample.group, None])
    given = (arrivals * np.array(shares)).swapaxes(0, 1)  # [people, DPM and Rotation, types]
    sums = sample.sum_by_group(np.stack([(given * rates[:, None]).sum(axis=2), given.sum(axis=2)], 1))[tested]
    if can_refute(sample.prediction):
        sums[~scores.fresh] = 0
    if sample.prediction != "ranked":
        return _gains(sums)
    weights = group_weights(scores)
    return weighted_mean(
        ((each, weights[each], _gains(sums[each])) for each in find_strata(scores)), len(sums)
    )


def _gains(sums: Floats) -> Floats:
    """`sums` is [groups, successes and tasks, DPM and Rotation]."""
    totals = jackknife.totals(sums)
    dpm, rotation = ratio(totals[:, 0], totals[:, 1]).T
    return dpm - rotation
