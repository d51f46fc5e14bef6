"""The gain, the prediction and the excess of one over the other. The group is the unit of inference."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from dpm_engine.analysis import jackknife
from dpm_engine.analysis.jackknife import Estimate
from dpm_engine.analysis.sample import Sample, ratio
from dpm_engine.market import Floats
from dpm_engine.prediction import bin_tasks, predict_gains, worker_terms

MIN_GROUPS = 3  # an arm, for any interval or test
MIN_GROUPS_TO_ADJUST = 5  # with fewer, estimating the slopes costs more than they save
CALIBRATED_GROUPS = 10  # the smallest size at which `dpm calibrate` checks the test

Adjustment = Literal["forecasts", "practice", "none"]
ADJUSTMENTS: dict[Adjustment, str] = {
    "forecasts": "adjusted for practice and reports",
    "practice": "adjusted for the practice score",
    "none": "unadjusted",
}


@dataclass(frozen=True)
class Scores:
    """All that the test needs from each group. Every field has a row a group."""

    arm: NDArray[np.str_]
    tasks: Floats
    successes: Floats
    practice: Floats  # the share of practice tasks solved
    forecasts: Floats  # [groups, 2] productivity if practice rates, or reports, were chances of success
    terms: Floats  # [groups, 4] sums of the members' `worker_terms`
    counted: Floats  # the members in those sums
    design: Floats  # [groups, 4] size, share_x, w_x, w_y

    @property
    def productivity(self) -> Floats:
        return ratio(self.successes, self.tasks)

    def take(self, groups: NDArray | slice) -> Self:
        return type(self)(*(getattr(self, field.name)[groups] for field in fields(self)))

    @classmethod
    def join(cls, parts: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))

    def against_rotation(self, arm: str = "dpm") -> Self:
        return self.take(((self.arm == arm) | (self.arm == "rotation")) & (self.tasks > 0))

    def smaller_arm(self, arm: str = "dpm") -> int:
        return int(min((self.arm == arm).sum(), (self.arm == "rotation").sum()))


def score_groups(sample: Sample, *, product: bool = False) -> Scores:
    terms = worker_terms(sample.values, sample.successes, sample.tasks, sample.in_x, product=product)
    practised, solved = sample.practice_tasks, sample.practice_successes
    rates = np.where(
        practised > 0, ratio(solved, practised), ratio(solved.sum(axis=0), practised.sum(axis=0))
    )
    practice = ratio(sample.sum_by_group(solved.sum(axis=1)), sample.sum_by_group(practised.sum(axis=1)))
    # Who would do which tasks, halfway between DPM and Rotation, so that it does not depend on the arm.
    exposure = sample.arrivals[sample.group] * (sample.shares + 1 / sample.sizes[sample.group, None]) / 2
    chances = np.stack([rates, sample.values / 100], axis=-1)
    return Scores(
        arm=sample.arm,
        tasks=sample.sum_by_group(sample.tasks.sum(axis=1)),
        successes=sample.sum_by_group(sample.successes.sum(axis=1)),
        practice=np.where(np.isnan(practice), ratio(solved.sum(), practised.sum()), practice),
        forecasts=sample.sum_by_group((exposure[..., None] * chances).sum(axis=1)),
        terms=sample.sum_by_group(np.nan_to_num(terms)),
        counted=sample.sum_by_group(~np.isnan(terms[:, 0])),
        design=np.column_stack([sample.sizes, *bin_tasks(sample.in_x, sample.weights, sample.arrivals)]),
    )


def choose_adjustment(scores: Scores, arm: str = "dpm") -> Adjustment:
    """The planned adjustment, or as much of it as the data allow. It never looks at outcomes."""
    if scores.smaller_arm(arm) < MIN_GROUPS_TO_ADJUST or np.isnan(scores.practice).any():
        return "none"
    return "practice" if np.isnan(scores.forecasts).any() else "forecasts"


def covariates_for(scores: Scores, adjustment: Adjustment) -> Floats:
    if adjustment == "forecasts":
        return scores.forecasts
    return scores.practice[:, None] if adjustment == "practice" else np.empty((len(scores.arm), 0))


class Contrast:
    """One arm against Rotation. `scores` must hold no other arm."""

    def __init__(self, scores: Scores, adjustment: Adjustment | None = None, arm: str = "dpm") -> None:
        self.scores = scores
        self.treated = scores.arm == arm
        self.adjustment = adjustment or choose_adjustment(scores, arm)
        self.covariates = covariates_for(scores, self.adjustment)
        self.testable = scores.smaller_arm(arm) >= MIN_GROUPS
        self.gains = jackknife.adjusted_difference(scores.productivity, self.treated, self.covariates)

    def summarise(self, replicates: Floats) -> Estimate:
        if not self.testable:
            return Estimate(float(replicates[0]))
        return jackknife.summarise(replicates, self.treated, len(self.treated) - 2 - self.covariates.shape[1])

    def inputs(self, arm: str = "rotation") -> Floats:
        """Replicates of g_x, g_y, g_both and the reversal rate, over the people in `arm`."""
        among = self.scores.arm == arm
        sums = jackknife.totals(self.scores.terms * among[:, None])
        return ratio(sums, jackknife.totals(self.scores.counted * among)[:, None])

    def predictions(self, inputs: Floats, round_kappa: bool = False) -> Floats:
        """Replicates of the prediction. Groups of different sizes or weights each count with their own."""
        designs, which = np.unique(self.scores.design, axis=0, return_inverse=True)
        g_x, g_y, g_both, reversal = inputs.T
        total = np.zeros(len(inputs))
        for index, (n, share_x, w_x, w_y) in enumerate(designs):
            each = predict_gains(n, g_x, g_y, g_both, share_x, w_x, w_y, reversal, round_kappa=round_kappa)
            total += jackknife.totals(which == index) * each
        return ratio(total, jackknife.totals(np.ones(len(which))))


@dataclass(frozen=True)
class Estimates:
    gain: Estimate = Estimate()
    prediction: Estimate = Estimate()
    excess: Estimate = Estimate()


def estimate(
    scores: Scores,
    adjustment: Adjustment | None = None,
    *,
    reversal_arm: str = "rotation",
    round_kappa: bool = False,
) -> Estimates:
    """The test of the hypothesis. With its defaults this is the planned analysis."""
    contrast = Contrast(scores.against_rotation(), adjustment)
    inputs = contrast.inputs()
    if reversal_arm != "rotation":
        inputs[:, 3] = contrast.inputs(reversal_arm)[:, 3]
    predictions = contrast.predictions(inputs, round_kappa)
    return Estimates(*map(contrast.summarise, (contrast.gains, predictions, contrast.gains - predictions)))


def without_people(sample: Sample, dropped: NDArray[np.bool_]) -> Sample:
    """The sample as if the marked people had been given no work."""
    kept = ~dropped[:, None]
    return replace(sample, tasks=sample.tasks * kept, successes=sample.successes * kept)


def sorting_gains(sample: Sample) -> Floats:
    """Each group's gain if its own success rates met DPM's shares instead of equal ones.

    Meant for Rotation groups. A type that someone never met takes their overall rate.
    """
    overall = np.nan_to_num(ratio(sample.successes.sum(axis=1), sample.tasks.sum(axis=1)))
    rates = np.where(sample.tasks > 0, ratio(sample.successes, sample.tasks), overall[:, None])
    moved = sample.arrivals[sample.group] * (sample.shares - 1 / sample.sizes[sample.group, None])
    return sample.sum_by_group((moved * rates).sum(axis=1))
