"""Who left during the work: whether it differs between the rules, and bounds on the gain of those who stay."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from dpm_engine.estimation.estimators import Contrast
from dpm_engine.estimation.jackknife import Estimate
from dpm_engine.estimation.sample import Sample, ratio
from dpm_engine.estimation.scores import Scores
from dpm_engine.market import Floats
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS


@dataclass(frozen=True)
class Leaving:
    rates: dict[str, float]  # of the people who began a rule's tasks, the share who left during them
    difference: Estimate  # DPM's rate minus Rotation's
    lee_bounds: tuple[float, float]


def measure_leaving(sample: Sample, scores: Scores) -> Leaving | None:
    """None if the sample does not say who left."""
    if (left_in := sample.left_in) is None:
        return None
    leavers = _count_leavers(sample, scores, left_in)
    contrast = Contrast(leavers.against_rotation(), "none")
    return Leaving(
        rates={rule: leavers.rate(rule) for rule in COMPARED},
        difference=contrast.summarise(contrast.gains),
        lee_bounds=lee_bounds(sample),
    )


def _count_leavers(sample: Sample, scores: Scores, left_in: NDArray[np.intp]) -> Scores:
    """Scores in which beginning a part is the task and leaving is the success, so the gain's test applies."""
    arm, group = sample.arm[sample.group], sample.group
    if gone := sample.withdrawn:
        arm, group = np.concatenate([arm, gone.arm]), np.concatenate([group, gone.group])
        left_in = np.concatenate([left_in, gone.left_in])
    _, first, group = np.unique(group, return_index=True, return_inverse=True)
    began = np.column_stack([np.ones(len(left_in)), (left_in != 1) & sample.crossover])
    left = np.column_stack([left_in == 1, left_in == 2])
    in_rotation = np.column_stack([arm == scores.design.compared[1], arm == CROSSOVER_ORDERS[0]])

    def by_group(parts: np.ndarray) -> Floats:
        return np.bincount(group, parts.sum(axis=1), len(first)).astype(float)

    return replace(
        scores.take(np.zeros_like(first)),  # only the counts below are used
        arm=arm[first],
        tasks=by_group(began),
        successes=by_group(left),
        rotation_tasks=by_group(began * in_rotation),
        rotation_successes=by_group(left * in_rotation),
        design=replace(scores.design, matching="earlier"),  # which pools, so that rates are shares of people
    )


def lee_bounds(sample: Sample) -> tuple[float, float]:
    """Lee's (2009) bounds on the unadjusted gain of the people who would stay under either rule.

    The arm that kept more people loses its surplus, from the top for one bound and from the bottom for the
    other. A crossover's bounds are those of its first part, before any rule has selected who goes on.
    """
    sample = sample.first_part()
    tasks, successes = sample.tasks.sum(axis=1), sample.successes.sum(axis=1)
    stayed = np.ones(len(tasks), dtype=bool) if sample.left_in is None else sample.left_in == 0
    arms = [sample.in_arm(rule) & (tasks > 0) for rule in COMPARED]
    # Nothing is known of the work of someone who withdrew, whenever they left.
    unseen = [(sample.withdrawn.arm == rule).sum() if sample.withdrawn else 0 for rule in COMPARED]
    staying = [
        float(ratio((arm & stayed).sum(), arm.sum() + more)) for arm, more in zip(arms, unseen, strict=True)
    ]
    if not all(share > 0 for share in staying):
        return math.nan, math.nan
    dpm, rotation = (
        _trimmed_rates(successes[arm & stayed], tasks[arm & stayed], min(staying) / share)
        for arm, share in zip(arms, staying, strict=True)
    )
    return float(dpm[0] - rotation[1]), float(dpm[1] - rotation[0])


def _trimmed_rates(successes: Floats, tasks: Floats, kept: float) -> list[float]:
    """The pooled rates of the worst and of the best share `kept` of people. Those at the cut count in part."""
    _, level, people = np.unique(successes / tasks, return_inverse=True, return_counts=True)
    worse, better = people.cumsum() - people, len(tasks) - people.cumsum()
    weights = [np.clip((kept * len(tasks) - before) / people, 0, 1)[level] for before in (worse, better)]
    return [weight @ successes / (weight @ tasks) for weight in weights]
