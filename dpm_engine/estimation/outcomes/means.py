"""Means and shares of people, with errors that allow for their groups."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import betaincinv

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.estimators import MIN_GROUPS
from dpm_engine.estimation.jackknife import ALPHA, Estimate, Term
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats


def mean_of(sample: Sample, figures: Floats) -> Estimate:
    sums, counts = sample.sums_and_counts(figures)
    sums, counts = sums[counts > 0], counts[counts > 0]
    replicates = jackknife.rates(sums, counts, counts > 0)
    if len(counts) < MIN_GROUPS:
        return Estimate(float(replicates[0]))
    freedom = len(counts) - 1
    return Estimate(float(replicates[0]), math.sqrt(freedom * replicates[1:].var()), freedom)


def share_of(sample: Sample, marked: NDArray[np.bool_], among: NDArray[np.bool_]) -> Term:
    """With Clopper and Pearson's interval at the effective sample size, which has width even at 0 and 1."""
    mean = mean_of(sample, np.where(among, marked, np.nan))
    if not mean.tested:
        return Term(mean.value)
    share, size = mean.value, float(among.sum())
    if mean.se > 0:
        size = min(size, share * (1 - share) / mean.se**2)
    yes, no = size * share, size * (1 - share)
    low = float(betaincinv(yes, no + 1, ALPHA / 2)) if yes else 0.0
    high = float(betaincinv(yes + 1, no, 1 - ALPHA / 2)) if no else 1.0
    return Term(share, (low, high), mean.se)
