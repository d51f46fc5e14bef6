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

from dpm_engine.analysis.sample import ratio
from dpm_engine.market import Floats

ALPHA = 0.05  # the test is one-sided at this level; intervals are two-sided and cover 1 - ALPHA

# For each group. Makes the slope zero on a covariate that does not vary; real scatter is far larger.
_RIDGE = 1e-13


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


def adjusted_difference(outcome: Floats, treated: NDArray[np.bool_], covariates: Floats) -> Floats:
    """Replicates of the treatment's coefficient when `outcome` is regressed on it and the covariates."""
    largest = np.abs(covariates).max(axis=0, initial=1e-300)  # so that the reports' scale cannot matter
    columns = np.column_stack([outcome, covariates / largest])
    in_treated, in_control = means(columns, treated), means(columns, ~treated)
    gaps = in_treated - in_control
    centred = columns - np.where(treated[:, None], in_treated[0], in_control[0])
    products = centred[:, :, None] * centred[:, None, :]
    # Leaving out one of an arm's m groups moves its mean too, which removes m/(m − 1) of its product.
    m = np.where(treated, treated.sum(), (~treated).sum())
    whole = products.sum(axis=0, keepdims=True)
    scatter = np.concatenate([whole, whole - (m / np.maximum(m - 1, 1))[:, None, None] * products])
    ridge = _RIDGE * len(outcome) * np.eye(covariates.shape[1])
    slopes = np.linalg.solve(scatter[:, 1:, 1:] + ridge, scatter[:, 1:, :1])
    return gaps[:, 0] - (slopes[..., 0] * gaps[:, 1:]).sum(axis=1)
