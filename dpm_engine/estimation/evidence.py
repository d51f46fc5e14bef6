"""The test of the hypothesis on one sample, or on many simulated samples at once."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, islice
from typing import Self

import numpy as np

from dpm_engine.estimation.abandoned import MOST_ABANDONED, expected_successes
from dpm_engine.estimation.contrast import MIN_GROUPS, Contrast, contrast_of, within_shared_strata
from dpm_engine.estimation.estimate import ALPHA, Analysis, Estimate, PerStudy
from dpm_engine.estimation.jackknife import ratio
from dpm_engine.estimation.predictions import PredictionKind, Predictions
from dpm_engine.estimation.sample import Sample, over_types
from dpm_engine.market import Floats, Mask
from dpm_engine.study.design import COMPARED

_MAX_SPLITS = 461  # every other split of the 12 task types that a study may have


@dataclass(frozen=True, eq=False)
class Evidence:
    """All that a sample says about the hypothesis. Each figure is computed when it is first asked for.

    `gains` and `predicted` are replicates. Every estimate and every answer has one value for each study.
    """

    sample: Sample
    prediction_kind: PredictionKind
    successes: Floats  # [..., people, types], with abandoned tasks at their expected success
    group_tasks: Floats  # [..., groups], as are the next two
    group_reached: Floats
    group_successes: Floats
    contrast: Contrast
    gains: Floats
    predictions: Predictions

    @classmethod
    def of(cls, sample: Sample, prediction: PredictionKind = "ranked") -> Self:
        successes, contrast = expected_successes(sample), contrast_of(sample)
        tasks, reached, solved = (
            sample.by_group(over_types(each)) for each in (sample.tasks, sample.reached, successes)
        )
        gains, predictions = contrast.difference(solved, tasks), Predictions(sample, successes, sample.in_x)
        return cls(sample, prediction, successes, tasks, reached, solved, contrast, gains, predictions)

    def against(self, prediction: PredictionKind) -> Self:
        return replace(self, prediction_kind=prediction)

    def unadjusted(self) -> Self:
        contrast = self.contrast.unadjusted()
        return replace(
            self, contrast=contrast, gains=contrast.difference(self.group_successes, self.group_tasks)
        )

    @cached_property
    def predicted(self) -> Floats:
        enough = (self.sample.by_group(self.predictions.counted) > 0).sum(axis=-1) >= MIN_GROUPS
        return np.where(enough[..., None], getattr(self.predictions, self.prediction_kind), np.nan)

    @cached_property
    def abandoned(self) -> dict[str, PerStudy]:
        """Give the share of each compared rule's scheduled tasks that were abandoned."""
        return {rule: 1 - self._reached(arm) for rule, arm in zip(COMPARED, self.contrast.arms, strict=True)}

    @cached_property
    def reached(self) -> PerStudy:
        return self._reached(self.contrast.treated | self.contrast.control)

    def summarise(self, replicates: Floats, one_arm: bool = False) -> Estimate:
        return self.contrast.summarise(replicates, one_arm, reached=self.reached)

    @cached_property
    def gain(self) -> Estimate:
        return self.summarise(self.gains)

    @cached_property
    def prediction(self) -> Estimate:
        return self.summarise(self.predicted, one_arm=True)

    @cached_property
    def excess(self) -> Estimate:
        return self.summarise(self.gains - self.predicted)

    @cached_property
    def sorting(self) -> Estimate:
        return self.summarise(self.predictions.sorting, one_arm=True)

    @cached_property
    def finer_sorting(self) -> Estimate:
        return self.summarise(self.predictions.sorting - self.predicted, one_arm=True)

    @cached_property
    def specialising(self) -> Estimate:
        return self.summarise(self.gains - self.predictions.sorting)

    @property
    def too_much_abandoned(self) -> PerStudy:
        return np.fmax(*self.abandoned.values()) > MOST_ABANDONED + 1e-12

    @cached_property
    def tested(self) -> PerStudy:
        """Tell whether there is a verdict."""
        return self.excess.tested & ~self.too_much_abandoned

    @property
    def supported(self) -> PerStudy:
        """The gain is needed too, as no gain at all would exceed a prediction below zero."""
        return self.tested & self.excess.above_zero & self.gain.above_zero

    @property
    def refuted(self) -> PerStudy:
        return self.tested & self.excess.below_zero

    @property
    def rests_on_repetition(self) -> PerStudy:
        return self.supported & ~self.finer_sorting.above_zero

    def rests_on_bins(self, other: Self) -> PerStudy:
        """Tell whether support is lost under other bins, whose prediction is shown to be higher.

        The level is divided among all other bins, or one of many would look higher by chance.
        """
        difference = self.summarise(other.predicted - self.predicted, one_arm=True)
        higher = difference.p_value < ALPHA / len(self.other_bins)
        return self.supported & other.tested & ~other.supported & higher

    @cached_property
    def other_bins(self) -> list[Mask]:
        """List every other way to make bins of the same sizes. Swapping x and y makes no new way."""
        own, arrivals, found = self.sample.in_x, self.sample.arrivals, []
        types = np.arange(len(own))
        for chosen in islice(combinations(types, own.sum()), _MAX_SPLITS + 1):
            in_x = np.isin(types, chosen)
            mirrored = 2 * len(chosen) == len(types) and 0 not in chosen
            same = (in_x == own).all() or (in_x != own).all()
            if (arrivals @ in_x).all() and (arrivals @ ~in_x).all() and not (mirrored or same):
                found.append(in_x)
        return found

    def with_bins(self, in_x: Mask) -> Self:
        return replace(self, predictions=Predictions(self.sample, self.successes, in_x))

    def hardest_bins(self) -> Self | None:
        """Find one study's test under the other bins that are hardest, as a lower bound must hold for all bins."""
        tests = (each for each in map(self.with_bins, self.other_bins) if each.tested)
        return max(tests, key=lambda each: (self.rests_on_bins(each), each.prediction.value), default=None)

    def gain_of(self, arm: str, control: str = "rotation", two_sided: bool = False) -> Estimate:
        """Estimate one rule's gain over another."""
        contrast = within_shared_strata(self.sample, arm, control)
        gains = contrast.difference(self.group_successes, self.group_tasks)
        return contrast.summarise(
            gains, two_sided=two_sided, reached=self._reached(contrast.treated | contrast.control)
        )

    @cached_property
    def observed_successes(self) -> Floats:
        """Give each group's successes, with abandoned tasks as failures."""
        return self.sample.by_group(over_types(self.sample.successes))

    @property
    def as_failures(self) -> Estimate:
        return self.contrast.summarise(self.contrast.difference(self.observed_successes, self.group_tasks))

    @property
    def both_parts(self) -> Analysis:
        """Compare a crossover's rules within groups, with abandoned tasks as failures."""
        sample, contrast = self.sample, self.contrast.unadjusted()
        if sample.second_tasks is None or sample.second_successes is None:
            return Analysis()
        first, second = contrast.within_groups(
            (self.observed_successes, self.group_tasks),
            (sample.by_group(sample.second_successes), sample.by_group(sample.second_tasks)),
        )
        return Analysis(
            gain=contrast.summarise((first + second) / 2),
            order_effect=contrast.summarise(second - first, two_sided=True),
        )

    def analysis(self, *further_terms: str) -> Analysis:
        """Collect one study's gain, prediction and excess, and any further terms, with its outcome."""
        found = Analysis(
            {term: getattr(self, term) for term in ("gain", "prediction", "excess", *further_terms)}
        )
        if self.tested:
            found.outcome = "supported" if self.supported else "refuted" if self.refuted else "inconclusive"
        return found

    def _reached(self, groups: Mask) -> PerStudy:
        return ratio((self.group_reached * groups).sum(axis=-1), (self.group_tasks * groups).sum(axis=-1))
