"""Means and shares of people, with errors that allow for their groups."""

import numpy as np
from scipy.special import betaincinv

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.contrast import MIN_GROUPS
from dpm_engine.estimation.estimate import ALPHA, Estimate
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats, Mask


def mean_of(sample: Sample, figures: Floats) -> Estimate:
    sums, counts = sample.sums_and_counts(figures)
    replicates = jackknife.rates(sums[counts > 0], counts[counts > 0])
    if len(replicates) <= MIN_GROUPS:
        return Estimate(replicates[0])
    return jackknife.summarise(replicates, two_sided=True)


def share_of(sample: Sample, marked: Mask, among: Mask) -> Estimate:
    """Give a share with Clopper and Pearson's interval at the effective sample size, which has width at 0 and 1."""
    mean, people = mean_of(sample, np.where(among, marked, np.nan)), int(among.sum())
    if not mean.tested:
        return Estimate(mean.value, people=people)
    size = min(people, mean.value * (1 - mean.value) / mean.se**2) if mean.se > 0 else people
    yes, no = size * mean.value, size * (1 - mean.value)
    low = float(betaincinv(yes, no + 1, ALPHA / 2)) if yes else 0.0
    high = float(betaincinv(yes + 1, no, 1 - ALPHA / 2)) if no else 1.0
    return Estimate(mean.value, mean.se, (low, high), people=people)
