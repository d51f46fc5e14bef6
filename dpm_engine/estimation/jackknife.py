"""The delete-one-group jackknife, in time linear in the number of groups.

A statistic is carried as its *replicates*: an array of its value on all G groups, followed by its G values
with one group left out. Replicates add and subtract, so a difference of two statistics that share data gets
the right standard error.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtr, stdtrit

from dpm_engine.estimation.sample import ratio
from dpm_engine.market import Floats

ALPHA = 0.05  # the test is one-sided at this level; intervals are two-sided and cover 1 - ALPHA
POWER = 0.8

# For each group. Makes the slope zero on a covariate that does not vary; real scatter is far larger.
_RIDGE = 1e-13


@dataclass(frozen=True)
class Term:
    """A figure as it is published: one row of `Result.tidy()`."""

    value: float
    interval: tuple[float, float] = (math.nan, math.nan)
    se: float = math.nan
    p_value: float = math.nan


Terms = dict[str, Term]


@dataclass(frozen=True)
class Estimate:
    value: float = math.nan
    se: float = math.nan
    degrees_of_freedom: int = 1

    @property
    def interval(self) -> tuple[float, float]:
        margin = float(stdtrit(self.degrees_of_freedom, 1 - ALPHA / 2)) * self.se
        return self.value - margin, self.value + margin

    @property
    def p_value(self) -> float:
        """One-sided, for a true value above zero. The floor keeps rounding error from being significant."""
        return float(stdtr(self.degrees_of_freedom, -self.value / np.maximum(self.se, 1e-9)))

    @property
    def two_sided_p_value(self) -> float:
        return 2 * min(self.p_value, 1 - self.p_value)

    @property
    def tested(self) -> bool:
        return not math.isnan(self.p_value)

    @property
    def above_zero(self) -> bool:
        """Whether the one-sided test shows it."""
        return self.p_value < ALPHA

    @property
    def below_zero(self) -> bool:
        return self.p_value > 1 - ALPHA

    @property
    def detectable(self) -> float:
        """The smallest true value that the one-sided test would show with the chance `POWER`."""
        return float(stdtrit(self.degrees_of_freedom, [1 - ALPHA, POWER]).sum()) * self.se

    def term(self, two_sided: bool = False) -> Term:
        return Term(self.value, self.interval, self.se, self.two_sided_p_value if two_sided else self.p_value)


def summarise(replicates: Floats, treated: NDArray[np.bool_], degrees_of_freedom: int) -> Estimate:
    """The estimate and its standard error. The arms' sizes are fixed by design, so each is a stratum."""
    left_out = replicates[1:]
    variance = sum((arm.sum() - 1) * left_out[arm].var() for arm in (treated, ~treated))
    return Estimate(float(replicates[0]), math.sqrt(variance), degrees_of_freedom)


def totals(figures: NDArray) -> Floats:
    """Replicates of the sum of [groups, ...]."""
    total = figures.sum(axis=0, keepdims=True, dtype=float)
    return np.concatenate([total, total - figures])


def means(figures: Floats, among: NDArray[np.bool_]) -> Floats:
    """Replicates of the mean of [groups, columns] over the groups marked by `among`."""
    return ratio(totals(np.where(among[:, None], figures, 0)), totals(among)[:, None])


def rates(successes: Floats, tasks: Floats, among: NDArray[np.bool_]) -> Floats:
    """Replicates of the pooled success rate of the groups marked by `among`."""
    return ratio(totals(successes * among), totals(tasks * among))


def adjusted_difference(
    outcome: Floats, treated: NDArray[np.bool_], covariates: Floats, tasks: Floats | None = None
) -> Floats:
    """Replicates of the treatment's coefficient when `outcome` is regressed on it and the covariates.

    With `tasks`, the outcome counts successes, and the difference is that of the arms' pooled rates. The slopes
    are then those of each group's part in its arm's error, (successes − rate · tasks) / mean tasks. Weighting
    the regression by tasks instead would bias it, because the treatment changes who gets many.
    """
    tasks = np.ones(len(outcome)) if tasks is None else tasks
    if not covariates.shape[1]:
        return rates(outcome, tasks, treated) - rates(outcome, tasks, ~treated)
    largest = np.abs(covariates).max(axis=0, initial=1e-300)  # so that the reports' scale cannot matter
    columns = np.column_stack([outcome, tasks, covariates / largest])
    arms = [_moments(columns, arm) for arm in (treated, ~treated)]
    gaps, scatter = arms[0][0] - arms[1][0], arms[0][1] + arms[1][1]
    ridge = _RIDGE * len(outcome) * np.eye(covariates.shape[1])
    slopes = np.linalg.solve(scatter[..., 1:] + ridge, scatter[..., :1])
    return gaps[:, 0] - (slopes[..., 0] * gaps[:, 1:]).sum(axis=1)


def _moments(columns: Floats, arm: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """Replicates of an arm's levels, and of its covariates' sums of products with the errors and themselves.

    `columns` holds successes, tasks and covariates. The levels are the pooled rate and the covariates' means.
    """
    mean = means(columns, arm)
    rate = ratio(mean[:, 0], mean[:, 1])
    centred = np.where(arm[:, None], columns - mean[0], 0)
    products = centred[:, 2:, None] * centred[:, None, :]
    whole, m = products.sum(axis=0, keepdims=True), arm.sum()
    # Leaving out one of the m groups moves the mean too, which removes m/(m − 1) of its product.
    scatter = np.concatenate([whole, whole - m / max(m - 1, 1) * products])
    scatter[..., 1] = ratio(scatter[..., 0] - rate[:, None] * scatter[..., 1], mean[:, 1:2])
    return np.column_stack([rate, mean[:, 2:]]), scatter[..., 1:]
