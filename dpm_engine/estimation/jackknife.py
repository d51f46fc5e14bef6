"""The delete-one-unit jackknife, in time linear in the number of units.

A statistic is carried as its *replicates*: its value on all units, followed by its value with each unit left out.
Replicates add and subtract, so a difference of two statistics that share data gets the right standard error.
Units and replicates are the last axis. Any axes before it count separate studies, which are analysed at once.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dpm_engine.estimation.estimate import Estimate, PerStudy, student
from dpm_engine.market import Floats, Mask

# For each unit. Makes the slope zero on a covariate that does not vary; real scatter is far larger.
_RIDGE = 1e-13


def ratio(top: ArrayLike, bottom: ArrayLike) -> Floats:
    """Divide, giving NaN without a warning where there is nothing to divide by."""
    return np.divide(top, np.where(np.equal(bottom, 0), np.nan, bottom))


def totals(figures: NDArray) -> Floats:
    """Give the replicates of a sum."""
    total = figures.sum(axis=-1, keepdims=True, dtype=float)
    return np.concatenate([total, total - figures], axis=-1)


def rates(sums: NDArray, counts: NDArray, among: Mask | bool = True) -> Floats:
    """Give the replicates of all sums over all counts, of the units marked by `among`."""
    return ratio(totals(np.where(among, sums, 0)), totals(np.where(among, counts, 0)))


def deviations(replicates: Floats, strata: Sequence[Mask]) -> Floats:
    """Give each unit's term in the jackknife. Their squares sum to the variance, and products to a covariance.

    A stratum is a set of units whose number the design fixed, such as an arm. A unit in none has no term.
    """
    left_out, terms = replicates[..., 1:], np.zeros(1)
    for stratum in strata:
        size = np.maximum(stratum.sum(axis=-1, keepdims=True), 1)
        mean = np.where(stratum, left_out, 0).sum(axis=-1, keepdims=True) / size
        terms = np.where(stratum, (left_out - mean) * np.sqrt(1 - 1 / size), terms)
    return terms


def standard_error(replicates: Floats, strata: Sequence[Mask]) -> PerStudy:
    return np.linalg.norm(deviations(replicates, strata), axis=-1)


def summarise(replicates: Floats, two_sided: bool = False) -> Estimate:
    """Estimate a statistic of one study whose units are all drawn alike."""
    units = np.ones(len(replicates) - 1, dtype=bool)
    return student(replicates[0], standard_error(replicates, [units]), len(units) - 1, two_sided)


def adjusted_difference(sums: Floats, counts: Floats, arms: Sequence[Mask], covariates: Floats) -> Floats:
    """Give the replicates of the difference of two arms' rates, adjusted for [covariates, ..., units].

    The slopes are those of each unit's part in its arm's error, (sum − rate · count) / mean count. With counts of
    1 this is least squares. Weighting by the counts would bias it, because the treatment changes who has many.
    """
    largest = np.abs(covariates).max(axis=-1, keepdims=True, initial=1e-300)  # so that no scale can matter
    columns = np.stack([sums, counts, *(covariates / largest)])
    (levels, scatter), (control_levels, control_scatter) = (_moments(columns, arm) for arm in arms)
    gaps, scatter = levels - control_levels, np.moveaxis(scatter + control_scatter, (0, 1), (-2, -1))
    ridge = _RIDGE * sums.shape[-1] * np.eye(len(covariates))
    slopes = np.linalg.solve(scatter[..., 1:] + ridge, scatter[..., :1])
    return gaps[0] - (np.moveaxis(slopes[..., 0], -1, 0) * gaps[1:]).sum(axis=0)


def _moments(columns: Floats, arm: Mask) -> tuple[Floats, Floats]:
    """Give the replicates of an arm's levels, and of its covariates' products with the errors and themselves.

    `columns` holds sums, counts and covariates. The levels are the rate and the covariates' means.
    """
    means, size = rates(columns, arm, arm), arm.sum(axis=-1, keepdims=True)
    rate = ratio(means[0], means[1])
    centred = np.where(arm, columns - means[..., :1], 0)
    products = centred[2:, None] * centred
    whole = products.sum(axis=-1, keepdims=True)
    # Leaving out one of m units moves the mean too, which removes m/(m − 1) of its product.
    scatter = np.concatenate([whole, whole - size / np.maximum(size - 1, 1) * products], axis=-1)
    scatter[:, 1] = ratio(scatter[:, 0] - rate * scatter[:, 1], means[1])
    return np.stack([rate, *means[2:]]), scatter[:, 1:]
