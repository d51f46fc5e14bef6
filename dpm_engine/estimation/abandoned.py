"""Score each abandoned task at its expected success, so that the test is about productivity had nobody left.

A *cell* is one person and one task type. Its rate is regressed on what was known before the work, and the fit is
updated by the cell's own successes. This assumes that leaving depends only on what was seen before.
"""

import numpy as np

from dpm_engine.estimation.jackknife import ratio
from dpm_engine.estimation.sample import Sample, over_types, sum_by
from dpm_engine.market import Floats

FIT_WORTH = 10  # tasks: how much the fit counts beside a cell's own record
MOST_ABANDONED = 1 / 3  # of an arm's tasks; beyond it there is no verdict


def expected_successes(sample: Sample) -> Floats:
    """Give each cell's successes, with its abandoned tasks at their expected success."""
    if not sample.left.any():
        return sample.successes
    chances = (sample.successes + FIT_WORTH * _fitted_rates(sample)) / (sample.reached + FIT_WORTH)
    return sample.successes + (sample.tasks - sample.reached) * chances.clip(0, 1)


def _fitted_rates(sample: Sample) -> Floats:
    """Fit by weighted least squares, with a level for each type in each session and condition.

    The levels are taken out first (Frisch, Waugh and Lovell), so that many sessions cost no more than one.
    """
    weights = sample.reached / (sample.reached + FIT_WORTH)
    columns = np.stack(
        np.broadcast_arrays(sample.successes / np.maximum(sample.reached, 1), *_regressors(sample))
    )
    strata = sample.strata
    means = ratio(sum_by(strata, columns * weights, axis=-2), sum_by(strata, weights, axis=-2))
    centred = (columns - np.nan_to_num(means)[..., strata, :]) * np.sqrt(weights)
    cells = np.moveaxis(centred.reshape(*centred.shape[:-2], -1), 0, -2)  # [..., columns, cells]
    products = cells @ cells.swapaxes(-1, -2)
    # A regressor that the levels already explain gets no slope.
    ridge = 1e-12 * np.eye(len(columns) - 1) * (1 + cells.shape[-1] / 1000)
    slopes = np.linalg.solve(products[..., 1:, 1:] + ridge, products[..., 1:, :1])
    slopes = np.moveaxis(slopes, -2, 0)[..., None]
    levels = means[0] - (slopes * means[1:]).sum(axis=0)
    # A type that nobody reached in a session takes its mean in the others, or else the mean of all types.
    for axes in (-2, (-2, -1)):
        known = ~np.isnan(levels)
        mean = ratio(np.nansum(levels, axis=axes, keepdims=True), known.sum(axis=axes, keepdims=True))
        levels = np.where(known, levels, mean)
    return np.nan_to_num(levels)[..., strata, :] + (slopes * columns[1:]).sum(axis=0)


def _regressors(sample: Sample) -> list[Floats]:
    practice, values, types = sample.practice_rates, sample.values, len(sample.in_x)
    mean_practice, mean_value = (over_types(each)[..., None] / types for each in (practice, values))
    arms: list[Floats] = [
        sample.in_arm(arm)[..., None].astype(float) for arm in np.unique(sample.arm) if arm != "rotation"
    ]
    return [practice, mean_practice, values / mean_value, *arms]
