"""One arm against another: the difference in any figure, with its standard error."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.estimate import Estimate, PerStudy, student
from dpm_engine.estimation.jackknife import ratio
from dpm_engine.estimation.sample import Sample, over_types, sum_by
from dpm_engine.market import Floats, Mask

MIN_GROUPS = 3  # per arm, for any interval or test
MIN_GROUPS_TO_ADJUST = 5  # with fewer, estimating the slopes costs more than they save
CALIBRATED_GROUPS = 10  # per arm: the smallest size at which `dpm calibrate` checks the test


@dataclass(frozen=True)
class Contrast:
    """Its methods take each group's sum of a figure and its count, and give replicates as `jackknife` has them."""

    treated: Mask  # [..., groups]
    control: Mask
    pooled: bool = True  # whether an arm's level pools its counts; otherwise each group weighs the same
    covariates: Floats | None = None  # [covariates, ..., groups], fixed before the draw

    @property
    def arms(self) -> tuple[Mask, Mask]:
        return self.treated, self.control

    @cached_property
    def smaller_arm(self) -> PerStudy:
        return np.minimum(self.treated.sum(axis=-1), self.control.sum(axis=-1))

    @property
    def adjusted(self) -> PerStudy:
        return (self.smaller_arm >= MIN_GROUPS_TO_ADJUST) & (self.covariates is not None)

    def among(self, groups: Mask) -> Self:
        return replace(self, treated=self.treated & groups, control=self.control & groups)

    def unadjusted(self) -> Self:
        return replace(self, covariates=None)

    def levels(self, sums: Floats, counts: Floats) -> list[Floats]:
        """Give the unadjusted level of the treated, and that of the controls."""
        return [jackknife.rates(*self._weighed(sums, counts), arm) for arm in self.arms]

    def difference(self, sums: Floats, counts: Floats) -> Floats:
        if self.covariates is None:
            return np.subtract(*self.levels(sums, counts))
        covariates = self.covariates * self.adjusted[..., None]
        return jackknife.adjusted_difference(*self._weighed(sums, counts), self.arms, covariates)

    def within_groups(self, first: tuple[Floats, Floats], second: tuple[Floats, Floats]) -> list[Floats]:
        """Give a crossover's differences, treated rule minus control rule: where it came first, and second."""
        (early, early_control), (late_control, late) = (
            [jackknife.rates(*part, order) for order in self.arms] for part in (first, second)
        )
        return [early - late_control, late - early_control]

    def summarise(
        self, replicates: Floats, one_arm: bool = False, two_sided: bool = False, reached: PerStudy = 1
    ) -> Estimate:
        """Make the estimate. A figure from the controls alone has only that `one_arm`'s degrees of freedom.

        The standard error is divided by `reached`, the share of the figures that were observed.
        """
        freedom = self.control.sum(axis=-1) - 1
        if not one_arm:
            slopes = 0 if self.covariates is None else len(self.covariates) * self.adjusted
            freedom = freedom + self.treated.sum(axis=-1) - 1 - slopes
        se = ratio(
            jackknife.standard_error(replicates, self.arms), reached * (self.smaller_arm >= MIN_GROUPS)
        )
        return student(replicates[..., 0][()], se, freedom, two_sided)

    def _weighed(self, sums: Floats, counts: Floats) -> tuple[Floats, Floats]:
        return (sums, counts) if self.pooled else (np.nan_to_num(ratio(sums, counts)), np.sign(counts))


def contrast_of(sample: Sample, treated: str = "dpm", control: str = "rotation") -> Contrast:
    """Compare two rules as the gain does. With earlier partners a person with no task counts, as the draw did that."""
    covariates = _covariates(sample) if sample.practice_tasks.any() else None
    contrast = Contrast(sample.arm == treated, sample.arm == control, not sample.live, covariates)
    return contrast.among(sample.by_group(over_types(sample.tasks)) > 0) if sample.live else contrast


def within_shared_strata(sample: Sample, treated: str, control: str) -> Contrast:
    """Compare two rules in the sessions that ran both, if any did: other sessions may differ."""
    contrast = contrast_of(sample, treated, control)
    stratum = np.unique(sample.stratum, return_inverse=True)[1]
    both = np.minimum(*(sum_by(stratum, each) for each in contrast.arms)) > 0
    return contrast.among((both | ~both.any(axis=-1, keepdims=True))[..., stratum])


def _covariates(sample: Sample) -> Floats:
    """Give each group's productivity if practice rates, or reports, were chances of success, and its condition."""
    equal = 1 / sample.market_sizes[:, None]
    # Who would do which tasks, halfway between DPM and Rotation, so that it does not depend on the arm.
    exposure = sample.arrivals[sample.group] * (
        np.where(np.isnan(sample.shares), equal, sample.shares) + equal
    )
    sums = np.stack([over_types(exposure * known) for known in (sample.practice_rates, sample.values)])
    forecasts = sample.by_group(sums) / sample.by_group(over_types(exposure))
    dummies = (sample.condition == each for each in np.unique(sample.condition)[1:])
    return np.stack(np.broadcast_arrays(*forecasts, *dummies))
