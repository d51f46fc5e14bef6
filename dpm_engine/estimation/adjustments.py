"""What the gain can be adjusted for. Each adjustment gives [groups, covariates], fixed before the draw."""

from collections.abc import Callable

import numpy as np

from dpm_engine.estimation.sample import Sample, ratio
from dpm_engine.market import Floats
from dpm_engine.study.design import Design


def _forecasts(sample: Sample) -> Floats:
    """Productivity if practice rates, or reports, were chances of success."""
    practised, solved = sample.practice_tasks, sample.practice_successes
    rates = np.where(
        practised > 0, ratio(solved, practised), ratio(solved.sum(axis=0), practised.sum(axis=0))
    )
    equal = 1 / sample.market_sizes[sample.group, None]
    # Who would do which tasks, halfway between DPM and Rotation, so that it does not depend on the arm.
    exposure = sample.arrivals[sample.group] * (
        np.where(np.isnan(sample.shares), equal, sample.shares) + equal
    )
    sums = [(exposure * known).sum(axis=1) for known in (rates, sample.values / 100, 1)]
    by_group = sample.sum_by_group(np.column_stack(sums))
    return by_group[:, :2] / by_group[:, 2:]


def _practice(sample: Sample) -> Floats:
    """The share of practice tasks solved."""
    practised, solved = sample.practice_tasks.sum(axis=1), sample.practice_successes.sum(axis=1)
    rates = ratio(sample.sum_by_group(solved), sample.sum_by_group(practised))
    return np.where(np.isnan(rates), ratio(solved.sum(), practised.sum()), rates)[:, None]


# The first that the data allow decides, and each of the others is an analysis of its own name.
ADJUSTMENTS: dict[str, Callable[[Sample], Floats]] = {
    "forecasts": _forecasts,
    "practice": _practice,
    "none": lambda sample: np.empty((len(sample.arm), 0)),
}


def adjustments_in(design: Design) -> list[str]:
    return [design.adjustment] if design.crossover else list(ADJUSTMENTS)
