"""From the two exports to the result of the test."""

import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.advantage import PredictionKind
from dpm_engine.analysis.audit import Audit, audit_schedules
from dpm_engine.analysis.estimators import ADJUSTMENTS, Adjustment, Contrast, compare_arms, estimate
from dpm_engine.analysis.evidence import Doubt, Evidence, weigh
from dpm_engine.analysis.joining import Exports, join_exports
from dpm_engine.analysis.notes import list_notes
from dpm_engine.analysis.randomisation import randomisation_p_value
from dpm_engine.analysis.sample import COMPARED, Design, Matching
from dpm_engine.analysis.scores import Scores, score_groups
from dpm_engine.analysis.secondary import Alternative, ArmGain, Attrition, Crossover, Predicted, Quality
from dpm_engine.analysis.verdict import find_obstacle, state_verdict


@dataclass(frozen=True)
class Result:
    """Gains are in successes per scheduled task, and intervals cover 95%. What cannot be estimated is NaN."""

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
    groups: dict[str, int]  # analysed, by arm or by order
    productivity: dict[str, float]  # unadjusted, by rule
    further_arms: dict[str, ArmGain]  # over Rotation, for arms outside the hypothesis
    simulated: bool
    audit: Audit
    notes: tuple[str, ...]
    design: Design
    matching: Matching
    prediction_kind: PredictionKind  # the one that decides
    predictions: dict[PredictionKind, Predicted]
    gain_p_value: float  # one-sided, for gain > 0
    sorting: float  # the gain if nobody's success rates changed with the rule
    sorting_ci: tuple[float, float]
    sorting_p_value: float  # one-sided, for sorting > prediction
    rests_on: tuple[Doubt, ...]
    detectable_excess: float  # with 80% power
    over_shuffled: ArmGain | None  # DPM's gain over the shuffled arm
    attrition: Attrition | None
    crossover: Crossover | None
    quality: Quality

    def __str__(self) -> str:
        return self.verdict

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain data that is valid JSON: None stands for NaN."""
        return _without_nan(asdict(self))


def analyze(trials: pd.DataFrame, reports: pd.DataFrame, prediction: str | None = None) -> Result:
    """Test whether DPM's gain in productivity over Rotation exceeds the reduced form's prediction.

    `prediction` is "centred" or "plain". By default it is the one that the study registered, and "plain" if the
    exports do not say.
    """
    return judge(join_exports(trials, reports, prediction))


def judge(exports: Exports) -> Result:
    sample, audit = exports.sample, audit_schedules(exports)
    groups = {arm: int((sample.arm == arm).sum()) for arm in sample.arms}
    evidence, p_no_gain, crossover = Evidence.empty(sample.prediction), math.nan, None
    adjustment: Adjustment = "none"
    productivity, alternatives, further_arms = {}, {}, {}
    if groups:
        scores = score_groups(sample)
        productivity = {rule: scores.rate(rule) for rule in sample.rules}
        if exports.source != "mixed":
            evidence = weigh(sample, _sessions(exports))
        if "rotation" in sample.rules and exports.source != "mixed":
            contrast = Contrast(scores.against_rotation())
            adjustment = contrast.adjustment
            simpler = list(ADJUSTMENTS)[list(ADJUSTMENTS).index(adjustment) + 1 :]
            alternatives = {each: Alternative.of(estimate(scores, each)) for each in simpler}
            if evidence.main.gain.tested:
                p_no_gain = randomisation_p_value(contrast, _blocks(exports, scores))
                crossover = Crossover.of(sample, contrast) if sample.crossover else None
            further_arms = {
                arm: _arm_gain(exports, scores, arm) for arm in sample.rules if arm not in COMPARED
            }

    obstacle = find_obstacle(groups, exports, evidence.main)
    simulated = exports.source == "bots"
    verdict = f"No verdict: {obstacle}" if obstacle else state_verdict(evidence, exports.registered)
    if simulated:
        verdict += " These results are simulated: the participants were bots, not people."
    if audit.status == "failed":
        verdict += f" {audit} Resolve that before relying on any figure."
    gain, prediction, excess = evidence.main.gain, evidence.main.prediction, evidence.main.excess
    quality = Quality.of(exports, testable=not obstacle)
    return Result(
        verdict=verdict,
        supported=None if obstacle else evidence.supported,
        gain=gain.value,
        prediction=prediction.value,
        excess=excess.value,
        p_value=excess.p_value,
        reversal_rate=evidence.reversal_rates[sample.prediction],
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
        notes=tuple(list_notes(exports, groups, evidence.main, quality)),
        design=sample.design,
        matching=sample.matching,
        prediction_kind=sample.prediction,
        predictions={
            kind: Predicted.of(test, evidence.reversal_rates[kind])
            for kind, test in evidence.by_prediction.items()
        },
        gain_p_value=gain.p_value,
        sorting=evidence.sorting.value,
        sorting_ci=evidence.sorting.interval,
        sorting_p_value=evidence.sorting_excess.p_value,
        rests_on=() if obstacle else evidence.rests_on,
        detectable_excess=excess.detectable,
        over_shuffled=ArmGain.of(evidence.over_shuffled) if evidence.over_shuffled else None,
        attrition=None if obstacle or not evidence.attrition else Attrition.of(evidence.attrition),
        crossover=crossover,
        quality=quality,
    )


def further_contrast(exports: Exports, scores: Scores, arm: str) -> Contrast:
    """A further arm against the Rotation groups of its own sessions."""
    return compare_arms(scores, arm, "rotation", _sessions(exports))


def _sessions(exports: Exports) -> np.ndarray:
    return pd.factorize(exports.analysed_groups["session"])[0]


def _arm_gain(exports: Exports, scores: Scores, arm: str) -> ArmGain:
    contrast = further_contrast(exports, scores, arm)
    return ArmGain.of(contrast.summarise(contrast.gains))


def _blocks(exports: Exports, scores: Scores) -> np.ndarray:
    """The block of each group in the test. A session with no block numbers is one block."""
    groups = exports.analysed_groups[scores.in_contrast()]
    return groups.groupby(["session", "block"], dropna=False).ngroup().to_numpy()


def _without_nan(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _without_nan(each) for key, each in data.items()}
    if isinstance(data, tuple):
        return [_without_nan(each) for each in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data
