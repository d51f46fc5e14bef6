"""The parts of a result that stand beside the verdict, as plain numbers. Intervals cover 95%."""

from dataclasses import dataclass
from typing import Self

import pandas as pd

from dpm_engine.estimation.attrition import Leaving
from dpm_engine.estimation.estimators import Estimates, Outcome
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import Estimate
from dpm_engine.study.design import CROSSOVER_ORDERS


@dataclass(frozen=True)
class ArmGain:
    gain: float
    gain_ci: tuple[float, float]
    p_value: float  # one-sided, for a gain above zero

    @classmethod
    def of(cls, gain: Estimate) -> Self:
        return cls(gain.value, gain.interval, gain.p_value)


@dataclass(frozen=True)
class Alternative:
    """The test in one of the named analyses."""

    gain: float
    gain_ci: tuple[float, float]
    gain_se: float
    excess: float
    excess_ci: tuple[float, float]
    p_value: float  # one-sided, for an excess above zero
    gain_p_value: float
    prediction: float
    prediction_ci: tuple[float, float]
    supported: bool
    outcome: Outcome | None

    @classmethod
    def of(cls, test: Estimates, **more: float) -> Self:
        gain, prediction, excess = test.gain, test.prediction, test.excess
        return cls(
            gain=gain.value,
            gain_ci=gain.interval,
            gain_se=gain.se,
            excess=excess.value,
            excess_ci=excess.interval,
            p_value=excess.p_value,
            gain_p_value=gain.p_value,
            prediction=prediction.value,
            prediction_ci=prediction.interval,
            supported=test.supported,
            outcome=test.outcome,
            **more,
        )


@dataclass(frozen=True)
class Predicted(Alternative):
    """The test under one prediction."""

    reversal_rate: float  # NaN for the ranked prediction, which needs none


@dataclass(frozen=True)
class Attrition:
    rates: dict[str, float]  # of the people who began a rule's tasks, the share who left during them
    difference: float  # DPM's rate minus Rotation's
    difference_ci: tuple[float, float]
    p_value: float  # two-sided, for unequal rates
    lee_bounds: tuple[float, float]  # on the unadjusted gain of those who would stay under either rule
    stayers: Alternative

    @classmethod
    def of(cls, leaving: Leaving, stayers: Estimates) -> Self:
        gap, test = leaving.difference, Alternative.of(stayers)
        return cls(leaving.rates, gap.value, gap.interval, gap.two_sided_p_value, leaving.lee_bounds, test)


@dataclass(frozen=True)
class Crossover:
    first_part: Alternative  # between groups, so nothing can have carried over
    first_part_adjustment: str
    gain_by_order: dict[str, float]
    order_effect: float  # the gain when DPM came second, minus the gain when it came first
    order_effect_ci: tuple[float, float]
    order_p_value: float  # two-sided

    @classmethod
    def of(cls, evidence: Evidence, alone: Estimates) -> Self:
        first, second = evidence.contrast.gains_by_order
        effect = evidence.contrast.summarise(second - first)
        return cls(
            first_part=Alternative.of(alone),
            first_part_adjustment=alone.adjustment,
            gain_by_order=dict(zip(CROSSOVER_ORDERS, (float(first[0]), float(second[0])), strict=True)),
            order_effect=effect.value,
            order_effect_ci=effect.interval,
            order_p_value=effect.two_sided_p_value,
        )


@dataclass(frozen=True)
class Quality:
    flagged: dict[str, int]  # people, for each flag that the exports have the data for
    people: int  # with any flag
    without_flagged: Alternative | None  # None if nobody is flagged, or too few are left for a test

    @classmethod
    def of(cls, flags: pd.DataFrame, again: Estimates | None) -> Self:
        counts = {str(flag): int(people) for flag, people in flags.sum().items()}
        return cls(
            counts, int(flags.any(axis=1).sum()), Alternative.of(again) if again and again.tested else None
        )
