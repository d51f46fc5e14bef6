"""From the two exports to the result of the test, and the verdict in words."""

import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.analysis.audit import Audit, audit_schedules
from dpm_engine.analysis.estimators import (
    ADJUSTMENTS,
    CALIBRATED_GROUPS,
    MIN_GROUPS,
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
from dpm_engine.analysis.wording import arm_name, count, p_clause, points, span


@dataclass(frozen=True)
class ArmGain:
    gain: float
    gain_ci: tuple[float, float]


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
    adjustment: str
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
    bots = exports.members["is_bot"] == 1
    mixed = bots.any() and not bots.all()
    estimates, reversal, p_no_gain, adjustment = Estimates(), math.nan, math.nan, "none"
    productivity, further_arms = {}, {}
    if groups:
        scores = score_groups(sample)
        productivity = {arm: float(scores.productivity[sample.arm == arm].mean()) for arm in groups}
        if "rotation" in groups and not mixed:
            contrast = Contrast(scores.against_rotation())
            estimates, reversal = estimate(scores), float(contrast.inputs()[0, 3])
            adjustment = contrast.adjustment
            if contrast.testable:
                p_no_gain = randomisation_p_value(contrast, _blocks(exports))
            further_arms = {arm: _arm_gain(scores, arm) for arm in groups if arm not in COMPARED}

    obstacle = _obstacle(groups, bots, estimates)
    simulated = bool(len(bots) and bots.all())
    verdict = f"No verdict: {obstacle}" if obstacle else _verdict(estimates)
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
        adjustment=ADJUSTMENTS[adjustment],
        groups=groups,
        productivity=productivity,
        further_arms=further_arms,
        simulated=simulated,
        audit=audit,
        notes=tuple(_notes(exports, groups, estimates)),
    )


def _arm_gain(scores: Scores, arm: str) -> ArmGain:
    contrast = Contrast(scores.against_rotation(arm), arm=arm)
    gain = contrast.summarise(contrast.gains)
    return ArmGain(gain.value, gain.interval)


def _blocks(exports: Exports) -> np.ndarray:
    """The block of each DPM and Rotation group. A session with no block numbers is one block."""
    groups = exports.analysed_groups
    groups = groups[groups["treatment"].isin(COMPARED)]
    return groups.groupby(["session", "block"], dropna=False).ngroup().to_numpy()


def _obstacle(groups: dict[str, int], bots: pd.Series, estimates: Estimates) -> str:
    """Why there can be no verdict, or nothing."""
    if not groups:
        return "no group has finished its work."
    if bots.any() and not bots.all():
        return (
            f"bots are mixed with people ({bots.sum():,} of {len(bots):,} participants are simulated). "
            "Remove the rows of the sessions with is_bot = 1, and analyse again."
        )
    if absent := [arm_name(arm) for arm in COMPARED if arm not in groups]:
        held = f"only one arm, {arm_name(*groups)}" if len(groups) == 1 else f"no {' or '.join(absent)} arm"
        return f"the test compares DPM with Rotation, and the exports hold {held}."
    if min(groups[arm] for arm in COMPARED) < MIN_GROUPS:
        return (
            f"too few groups. The test needs at least {MIN_GROUPS} an arm, and there are {groups['dpm']:,} "
            f"under DPM and {groups['rotation']:,} under Rotation."
        )
    if math.isnan(estimates.excess.p_value):
        return (
            "the prediction cannot be estimated, as too few people under Rotation had tasks from both bins."
        )
    return ""


def _verdict(estimates: Estimates) -> str:
    gain, excess = estimates.gain, estimates.excess
    figures = (
        f"DPM's gain in productivity over Rotation was {points(gain.value)} percentage points (95% interval "
        f"{span(gain.interval)}), against a prediction of {points(estimates.prediction.value)}. The excess is "
        f"{points(excess.value)} points ({span(excess.interval)}; one-sided {p_clause(excess.p_value)})."
    )
    if excess.p_value < ALPHA:
        caveat = "" if gain.p_value < ALPHA else " The gain itself is not shown to be above zero."
        return f"Supported: DPM's gain exceeds the prediction. {figures}{caveat}"
    if excess.interval[1] < 0:
        why = (
            "The whole interval is below zero, which is evidence that the gain falls short of the prediction."
        )
    elif gain.p_value < ALPHA:
        why = "DPM did better than Rotation, but the data cannot tell its gain apart from the prediction."
    else:
        why = "The data cannot tell the gain apart from the prediction, nor show that it is above zero."
    if excess.interval[1] > 0:
        why += f" They do not rule out an excess of up to {points(excess.interval[1])} points."
    return f"Not shown: the study does not show that DPM's gain exceeds the prediction. {figures} {why}"


def _notes(exports: Exports, groups: dict[str, int], estimates: Estimates) -> list[str]:
    """What was left out, and what a reader should know before trusting the figures."""
    notes = []
    if at_work := exports.groups["at_work"].sum():
        notes.append(f"Left out: {count(at_work, 'group')} still at work, with pending tasks.")
    if empty := len(exports.groups) - len(exports.analysed_groups) - at_work:
        notes.append(f"Left out: {count(empty, 'group')} with no work task in the trials.")
    if ungrouped := (exports.people["group_row"] < 0).sum():
        notes.append(f"Left out: {count(ungrouped, 'participant')} who reached no group, and so had no arm.")
    if math.isnan(estimates.gain.se):
        return notes
    if min(groups[arm] for arm in COMPARED) < CALIBRATED_GROUPS:
        notes.append(f"With fewer than {CALIBRATED_GROUPS} groups an arm, intervals and p-values are rough.")
    if not exports.sample.practice_tasks.any():
        notes.append("The trials hold no practice tasks, so the gain is unadjusted.")
    if estimates.gain.se < 1e-9:
        notes.append("Productivity does not vary between the groups of an arm. Check the exports.")
    compared = exports.analysed_groups[exports.analysed_groups["treatment"].isin(COMPARED)]
    sessions = compared.groupby("session")["treatment"].agg(["nunique", "size"])
    if lopsided := ((sessions["nunique"] == 1) & (sessions["size"] >= MIN_GROUPS)).sum():
        notes.append(
            f"Only one of the two arms ran in {count(lopsided, 'session')}, so differences between sessions "
            "may be mistaken for a gain."
        )
    return notes


def _without_nan(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _without_nan(each) for key, each in data.items()}
    if isinstance(data, tuple):
        return [_without_nan(each) for each in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data
