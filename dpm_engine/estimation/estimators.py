"""The gain, the prediction and the excess of one over the other, in every design."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.jackknife import Estimate
from dpm_engine.estimation.predictions import PREDICTIONS, can_refute, tested_groups
from dpm_engine.estimation.scores import Scores
from dpm_engine.market import Floats
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS

MIN_GROUPS = 3  # per arm, for any interval or test
MIN_GROUPS_TO_ADJUST = 5  # with fewer, estimating the slopes costs more than they save
CALIBRATED_GROUPS = 10  # per arm: the smallest size at which `dpm calibrate` checks the test


Outcome = Literal["supported", "refuted", "inconclusive"]


class Contrast:
    """One arm against another, or DPM against Rotation in a crossover. `scores` must hold no third arm.

    Its arrays are replicates, as `jackknife` defines them. `treated` marks the groups of `arm`, or in a
    crossover those that began with DPM.
    """

    def __init__(self, scores: Scores, adjustment: str | None = None, arm: str = "dpm") -> None:
        self.scores = scores
        self.treated = scores.arm == (CROSSOVER_ORDERS[0] if scores.design.crossover else arm)
        smaller_arm = min(self.treated.sum(), (~self.treated).sum())
        self.testable = bool(smaller_arm >= MIN_GROUPS)
        # What the data allow never depends on outcomes.
        known = [name for name, covariates in scores.covariates.items() if not np.isnan(covariates).any()]
        self.allowed = known if smaller_arm >= MIN_GROUPS_TO_ADJUST else ["none"]
        self.adjustment = adjustment if adjustment and adjustment in scores.covariates else self.allowed[0]
        self.covariates = scores.covariates[self.adjustment]

    @cached_property
    def gains(self) -> Floats:
        scores = self.scores
        if scores.design.crossover:
            return self.gains_by_order.mean(axis=0)
        if scores.design.pooled:
            return jackknife.adjusted_difference(
                scores.successes, self.treated, self.covariates, scores.tasks
            )
        return jackknife.adjusted_difference(scores.productivity, self.treated, self.covariates)

    @cached_property
    def gains_by_order(self) -> Floats:
        """[orders, replicates] DPM's pooled rate minus Rotation's, in a crossover."""
        dpm, rotation = np.array(
            [
                [jackknife.rates(successes, tasks, order) for order in (self.treated, ~self.treated)]
                for tasks, successes in map(self.scores.under, COMPARED)
            ]
        )
        return dpm - rotation

    def summarise(self, replicates: Floats, one_arm: bool = False) -> Estimate:
        """A figure from the Rotation arm alone has only that `one_arm`'s degrees of freedom."""
        if not self.testable:
            return Estimate(float(replicates[0]))
        freedom = (~self.treated).sum() - 1 if one_arm else len(self.treated) - 2 - self.covariates.shape[1]
        return jackknife.summarise(replicates, self.treated, int(freedom))

    def test(self, prediction: str, predicted: Floats) -> "Estimates":
        """`predicted` holds the replicates of the prediction of that name."""
        return Estimates(
            gain=self.summarise(self.gains),
            prediction=self.summarise(predicted, PREDICTIONS[prediction].from_one_arm(self.scores.design)),
            excess=self.summarise(self.gains - predicted),
            adjustment=self.adjustment,
            can_refute=can_refute(prediction) or can_refute(self.scores.prediction),
        )


@dataclass(frozen=True)
class Estimates:
    gain: Estimate = Estimate()
    prediction: Estimate = Estimate()
    excess: Estimate = Estimate()
    adjustment: str = "none"
    can_refute: bool = True

    @property
    def tested(self) -> bool:
        return self.excess.tested

    @property
    def supported(self) -> bool:
        """The gain is needed too, as no gain at all would exceed a prediction below zero."""
        return self.excess.above_zero and self.gain.above_zero

    @property
    def refuted(self) -> bool:
        return self.can_refute and self.excess.below_zero

    @property
    def outcome(self) -> Outcome | None:
        if not self.tested:
            return None
        return "supported" if self.supported else "refuted" if self.refuted else "inconclusive"


def estimate(scores: Scores, adjustment: str | None = None, *, prediction: str | None = None) -> Estimates:
    """The test of the hypothesis. With its defaults this is the planned analysis."""
    name = prediction or scores.prediction
    contrast = Contrast(scores.take(tested_groups(scores, name)), adjustment)
    return contrast.test(name, PREDICTIONS[name].predict(contrast.scores))


def compare_arms(scores: Scores, arm: str, control: str) -> Contrast:
    """`arm` against `control`, within the sessions that ran both, if any did: other sessions may differ."""
    both = np.intersect1d(scores.session[scores.arm == arm], scores.session[scores.arm == control])
    held = scores.in_contrast(arm, control) & (np.isin(scores.session, both) | (len(both) == 0))
    return Contrast(scores.take(held), arm=arm)
