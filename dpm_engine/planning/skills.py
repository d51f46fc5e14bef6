"""How far a pilot's task types need separate skills, which decides power more than anything else.

A person's rates covary across the bins by their general ability, and within a bin also by the skill that its types
share. What is left of a rate's variance, once binomial luck is taken out, is specific to its type.
"""

from dataclasses import dataclass

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats

_USUAL_VARIANCE = 0.05  # of people's chances; it affects only the weights


@dataclass(frozen=True)
class Skills:
    """Spreads in log odds, as the agents' traits of these names, each with its 95% interval."""

    specific: float
    specific_ci: tuple[float, float]
    bin_skill: float
    bin_skill_ci: tuple[float, float]


def measure_skills(sample: Sample) -> Skills | None:
    """Estimate the spreads from practice and work under Rotation, which no report chose. None if they cannot tell."""
    in_x, rotating = sample.in_x, sample.in_arm("rotation")[:, None]
    tasks = sample.practice_tasks + rotating * sample.reached
    successes = sample.practice_successes + rotating * sample.successes
    usable = (tasks > 1).all(axis=1)
    tasks, rates = tasks[usable], successes[usable] / tasks[usable]
    luck = rates * (1 - rates) / (tasks - 1)
    if len(in_x) < 4 or usable.sum() < 3 or np.count_nonzero(luck.any(axis=1)) < 2:
        return None
    weights = (_USUAL_VARIANCE + 0.25 / tasks.mean(axis=1)) ** -2
    # Centring on estimated means takes a part of each product away.
    kept = np.sqrt(1 - weights / weights.sum())[:, None]
    centred = (rates - np.average(rates, axis=0, weights=weights)) / kept
    products = centred[:, :, None] * centred[:, None]
    itself, same_bin = np.eye(len(in_x), dtype=bool), np.equal.outer(in_x, in_x)
    own, within, across = (
        products[:, pairs].mean(axis=1) for pairs in (itself, same_bin & ~itself, ~same_bin)
    )
    # A unit of log odds moves a chance p by p(1 − p).
    slope = jackknife.rates(weights * (luck * tasks).mean(axis=1), weights)

    def spread(variances: Floats) -> tuple[float, tuple[float, float]]:
        found = jackknife.summarise(jackknife.rates(weights * variances, weights) / slope**2)
        middle, low, high = np.sqrt(np.maximum([found.value, *found.interval], 0)).tolist()
        return middle, (low, high)

    return Skills(*spread(own - luck.mean(axis=1) - within), *spread(within - across))
