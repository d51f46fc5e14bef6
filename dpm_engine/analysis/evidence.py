"""The test, and the checks of whether anything but the hypothesis decided it."""

import math
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from dpm_engine.advantage import PREDICTION_KINDS, PredictionKind
from dpm_engine.analysis import jackknife
from dpm_engine.analysis.attrition import Leaving, measure_leaving
from dpm_engine.analysis.estimators import Contrast, Estimates, compare_arms
from dpm_engine.analysis.jackknife import ALPHA, Estimate
from dpm_engine.analysis.sample import Sample, ratio
from dpm_engine.analysis.scores import Scores, score_groups
from dpm_engine.market import Floats

Doubt = Literal["prediction", "repetition", "attrition"]


@dataclass(frozen=True)
class Evidence:
    prediction: PredictionKind  # the one that decides
    by_prediction: dict[PredictionKind, Estimates]
    reversal_rates: dict[PredictionKind, float]
    sorting: Estimate  # the gain if nobody's success rates changed with the rule
    sorting_excess: Estimate  # that, less the prediction
    over_shuffled: Estimate | None  # DPM's gain over the shuffled arm, if the study has one
    attrition: Leaving | None

    @classmethod
    def empty(cls, prediction: PredictionKind) -> Self:
        tests, rates = dict.fromkeys(PREDICTION_KINDS, Estimates()), dict.fromkeys(PREDICTION_KINDS, math.nan)
        return cls(prediction, tests, rates, Estimate(), Estimate(), None, None)

    @property
    def main(self) -> Estimates:
        return self.by_prediction[self.prediction]

    @property
    def supported(self) -> bool:
        return self.main.supported

    @property
    def rests_on(self) -> tuple[Doubt, ...]:
        """What, other than the hypothesis, may have decided the verdict."""
        doubts: dict[Doubt, bool] = {
            "prediction": any(each.supported != self.supported for each in self.by_prediction.values()),
            "repetition": self.supported and not self.sorting_excess.above_zero,
            "attrition": self._rests_on_attrition(),
        }
        return tuple(doubt for doubt, holds in doubts.items() if holds)

    def _rests_on_attrition(self) -> bool:
        """Abandoned tasks are failures, so leaving helps the rule that fewer people leave."""
        if self.attrition is None:
            return False
        difference, stayers = self.attrition.difference, self.attrition.stayers
        if not self.supported:
            return difference.value > 0 and stayers.supported
        within_bounds = self.attrition.lee_bounds[0] <= max(self.main.prediction.value, 0)
        if difference.two_sided_p_value < ALPHA and within_bounds:
            return True
        return difference.value < 0 and not stayers.supported


def weigh(sample: Sample, sessions: np.ndarray | None = None) -> Evidence:
    """`sessions` names each group's session, if there are several."""
    scores = score_groups(sample)
    contrast = Contrast(scores.against_rotation())
    inputs = {kind: contrast.inputs("rotation", kind) for kind in PREDICTION_KINDS}
    predictions = {kind: contrast.predictions(each) for kind, each in inputs.items()}
    tests = {kind: contrast.test(each) for kind, each in predictions.items()}
    sorting = sorting_gains(sample, scores)
    over_shuffled = None
    if "shuffled" in scores.arm:
        beside = compare_arms(scores, "dpm", "shuffled", sessions)
        over_shuffled = beside.summarise(beside.gains)
    return Evidence(
        prediction=sample.prediction,
        by_prediction=tests,
        reversal_rates={kind: float(each[0, 3]) for kind, each in inputs.items()},
        sorting=contrast.summarise(sorting, rotation_only=True),
        sorting_excess=contrast.summarise(sorting - predictions[sample.prediction], rotation_only=True),
        over_shuffled=over_shuffled,
        attrition=measure_leaving(sample, scores, tests[sample.prediction]),
    )


def sorting_gains(sample: Sample, scores: Scores) -> Floats:
    """Replicates of the gain if the success rates under Rotation met DPM's shares instead of equal ones.

    They match those of the contrast of DPM with Rotation. A type that someone never met takes their overall rate.
    """
    tasks, successes = sample.under("rotation")
    overall = ratio(successes.sum(axis=1), tasks.sum(axis=1))[:, None]
    rates = np.nan_to_num(np.where(tasks > 0, ratio(successes, tasks), overall))
    arrivals = sample.arrivals[sample.group] * ~np.isnan(overall + sample.shares)
    held = scores.in_contrast()

    def productivity(shares: Floats) -> Floats:
        given = arrivals * shares
        sums = [sample.sum_by_group(each.sum(axis=1)) for each in (given * rates, given)]
        return ratio(*(jackknife.totals(each[held]) for each in sums))

    return productivity(np.nan_to_num(sample.shares)) - productivity(
        1 / sample.market_sizes[sample.group, None]
    )
