"""From the two exports to the result of the test."""

import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.analysis.audit import Audit, audit_schedules
from dpm_engine.analysis.estimators import (
    ADJUSTMENTS,
    Adjustment,
    Contrast,
    Estimates,
    Scores,
    estimate,
    score_groups,
)
from dpm_engine.analysis.exports import Exports, join_exports
from dpm_engine.analysis.jackknife import ALPHA
from dpm_engine.analysis.randomisation import randomisation_p_value
from dpm_engine.analysis.sample import COMPARED
from dpm_engine.analysis.verdict import find_obstacle, list_notes, state_verdict


@dataclass(frozen=True)
class ArmGain:
    gain: float
    gain_ci: tuple[float, float]


@dataclass(frozen=True)
class Alternative:
    """The test with less adjustment than the verdict's."""

    gain: float
    gain_ci: tuple[float, float]
    gain_se: float
    excess: float
    excess_ci: tuple[float, float]
    p_value: float


@dataclass(frozen=True)
class Result:
    """Gains are in successes a scheduled task, and intervals cover 95%. What cannot be estimated is NaN."""

    verdict: str
    supported: bool | None  # None if there is no verdict
    gain: float
    prediction: float
    excess: float
    p_value: float  # one-sided, for excess > 0
    reversal_rate: float
    gain_ci: tuple[float, float]
    prediction_ci: tuple[float, float]
    excess_ci: tuple[float, float]
    gain_se: float
    excess_se: float
    randomisation_p_value: float  # one-sided, against no gain
    adjustment: Adjustment
    other_adjustments: dict[Adjustment, Alternative]
    groups: dict[str, int]  # analysed, by arm
    productivity: dict[str, float]  # the mean over groups, by arm
    further_arms: dict[str, ArmGain]  # over Rotation, for arms outside the hypothesis
    simulated: bool
    audit: Audit
    notes: tuple[str, ...]

    def __str__(self) -> str:
        return self.verdict

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain data that is valid JSON: None stands for NaN."""
        return _without_nan(asdict(self))


def analyze(trials: pd.DataFrame, reports: pd.DataFrame) -> Result:
    """Test whether DPM's gain in productivity over Rotation exceeds the reduced form's prediction."""
    return judge(join_exports(trials, reports))


def judge(exports: Exports) -> Result:
    sample, audit = exports.sample, audit_schedules(exports)
    groups = {arm: int((sample.arm == arm).sum()) for arm in sample.arms}
    estimates, reversal, p_no_gain = Estimates(), math.nan, math.nan
    adjustment: Adjustment = "none"
    productivity, alternatives, further_arms = {}, {}, {}
    if groups:
        scores = score_groups(sample)
        productivity = {arm: float(scores.productivity[sample.arm == arm].mean()) for arm in groups}
        if "rotation" in groups and exports.source != "mixed":
            contrast = Contrast(scores.against_rotation())
            estimates, reversal = estimate(scores), float(contrast.inputs()[0, 3])
            adjustment = contrast.adjustment
            simpler = list(ADJUSTMENTS)[list(ADJUSTMENTS).index(adjustment) + 1 :]
            alternatives = {each: _alternative(estimate(scores, each)) for each in simpler}
            if contrast.testable:
                p_no_gain = randomisation_p_value(contrast, _blocks(exports))
            further_arms = {arm: _arm_gain(exports, scores, arm) for arm in groups if arm not in COMPARED}

    obstacle = find_obstacle(groups, exports, estimates)
    simulated = exports.source == "bots"
    verdict = f"No verdict: {obstacle}" if obstacle else state_verdict(estimates)
    if simulated:
        verdict += " These results are simulated: the participants were bots, not people."
    if audit.status == "failed":
        verdict += f" {audit} Resolve that before relying on any figure."
    gain, prediction, excess = estimates.gain, estimates.prediction, estimates.excess
    return Result(
        verdict=verdict,
        supported=None if obstacle else excess.p_value < ALPHA,
        gain=gain.value,
        prediction=prediction.value,
        excess=excess.value,
        p_value=excess.p_value,
        reversal_rate=reversal,
        gain_ci=gain.interval,
        prediction_ci=prediction.interval,
        excess_ci=excess.interval,
        gain_se=gain.se,
        excess_se=excess.se,
        randomisation_p_value=p_no_gain,
        adjustment=adjustment,
        other_adjustments=alternatives,
        groups=groups,
        productivity=productivity,
        further_arms=further_arms,
        simulated=simulated,
        audit=audit,
        notes=tuple(list_notes(exports, groups, estimates)),
    )


def further_contrast(exports: Exports, scores: Scores, arm: str) -> Contrast:
    """A further arm against the Rotation groups of its own sessions, as other sessions may differ."""
    sessions = exports.analysed_groups["session"]
    alongside = sessions.isin(sessions[scores.arm == arm]).to_numpy()
    if (scores.arm[alongside] == "rotation").any():
        scores = scores.take(alongside)
    return Contrast(scores.against_rotation(arm), arm=arm)


def _alternative(estimates: Estimates) -> Alternative:
    gain, excess = estimates.gain, estimates.excess
    return Alternative(gain.value, gain.interval, gain.se, excess.value, excess.interval, excess.p_value)


def _arm_gain(exports: Exports, scores: Scores, arm: str) -> ArmGain:
    contrast = further_contrast(exports, scores, arm)
    gain = contrast.summarise(contrast.gains)
    return ArmGain(gain.value, gain.interval)


def _blocks(exports: Exports) -> np.ndarray:
    """The block of each DPM and Rotation group. A session with no block numbers is one block."""
    groups = exports.analysed_groups
    groups = groups[groups["treatment"].isin(COMPARED)]
    return groups.groupby(["session", "block"], dropna=False).ngroup().to_numpy()


def _without_nan(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _without_nan(each) for key, each in data.items()}
    if isinstance(data, tuple):
        return [_without_nan(each) for each in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data
