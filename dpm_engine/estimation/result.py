"""From the two exports to the result of the test."""

import math
from dataclasses import asdict, dataclass, field, fields, is_dataclass, replace
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.estimation.audit import Findings, check_draws
from dpm_engine.estimation.estimators import MIN_GROUPS, Estimates, Outcome
from dpm_engine.estimation.evidence import Doubt, Evidence
from dpm_engine.estimation.jackknife import Term, Terms
from dpm_engine.estimation.joining import Exports, join_exports
from dpm_engine.estimation.loads import measure_loads
from dpm_engine.estimation.outcomes.comparison import Outcomes, compare_outcomes
from dpm_engine.estimation.predictions import FORMULAS
from dpm_engine.estimation.quality import flag_people
from dpm_engine.estimation.randomisation import randomisation_p_value
from dpm_engine.estimation.result_parts import Alternative, ArmGain, Attrition, Crossover, Predicted, Quality
from dpm_engine.estimation.scores import score_groups
from dpm_engine.estimation.subgroups import Subgroups, compare_levels
from dpm_engine.estimation.terms import collect_terms
from dpm_engine.prediction.inputs import PredictionKind
from dpm_engine.study.design import Comparison, Matching, design_of


def words(module: str) -> ModuleType:
    """A module of the report. It builds on this one, so the few sentences that a result offers are bound late."""
    return import_module(f"dpm_engine.report.study.{module}")


@dataclass(frozen=True, eq=False)
class Result:
    """The test of the hypothesis on one study. `outcome` is the verdict, and `tidy()` lists every estimate.

    Gains are in successes per scheduled task, and intervals cover 95%. What cannot be estimated is NaN.
    """

    supported: bool | None  # None if there is no verdict
    gain: float
    prediction: float
    excess: float
    p_value: float  # one-sided, for excess > 0
    reversal_rate: float  # the deciding prediction's; the centred one's if the ranked one decides
    gain_ci: tuple[float, float]
    prediction_ci: tuple[float, float]
    excess_ci: tuple[float, float]
    gain_se: float
    excess_se: float
    randomisation_p_value: float  # one-sided, against no gain
    adjustment: str
    other_adjustments: dict[str, Alternative]
    groups: dict[str, int]  # analysed, by arm or by order
    productivity: dict[str, float]  # unadjusted, by rule
    further_arms: dict[str, ArmGain]  # over Rotation, for arms outside the hypothesis
    simulated: bool
    design: Comparison
    matching: Matching
    prediction_kind: PredictionKind  # the one that decides
    predictions: dict[str, Predicted]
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
    outcome: Outcome | None  # never "refuted" under the centred or the plain prediction
    finer_sorting: float  # sorting minus the prediction
    finer_sorting_ci: tuple[float, float]
    specialising: float  # the gain minus sorting
    specialising_ci: tuple[float, float]
    disagreeing: tuple[str, ...]  # the analyses with another outcome
    analyses: dict[str, Alternative]  # by name; "main" is the one that decides
    obstacle: str  # a code for why there is no verdict, or nothing
    outcomes: Outcomes | None  # what workers get under each rule
    subgroups: Subgroups | None  # exploratory, and only if `by` names a column
    # What the figures came from. These are no part of the JSON.
    exports: Exports = field(repr=False)
    evidence: Evidence = field(repr=False)
    flags: pd.DataFrame = field(repr=False)  # [analysed people, flags]
    draws: Findings = field(repr=False)

    @cached_property
    def loads(self) -> pd.DataFrame:
        """How even each schedule was: one row per group and rule."""
        return measure_loads(self.exports)

    @cached_property
    def terms(self) -> dict[str, Terms]:
        """Every estimate, by analysis and term. The report shows these and computes none."""
        terms = collect_terms(self.exports, self.evidence, self.loads, tested=not self.obstacle)
        if not self.obstacle:
            terms["main"]["detectable_excess"] = Term(self.detectable_excess)
            terms["randomisation"] = {"gain": Term(self.gain, p_value=self.randomisation_p_value)}
        elif self.obstacle == "no_prediction":
            terms["main"] = {"gain": self.evidence.main.gain.term()}
        for secondary in (self.outcomes, self.subgroups):
            terms |= secondary.terms() if secondary else {}
        return terms

    def tidy(self) -> pd.DataFrame:
        """One row per estimate. Tests of the hypothesis are one-sided; differences between arms are two-sided."""
        rows = [
            (analysis, name, term.value, term.se, *term.interval, term.p_value)
            for analysis, terms in self.terms.items()
            for name, term in terms.items()
        ]
        return pd.DataFrame(
            rows, columns=["analysis", "term", "estimate", "se", "ci_low", "ci_high", "p_value"]
        )

    @property
    def verdict(self) -> str:
        """The verdict in words: the headline, the figures, and a line for each thing to know beside them."""
        return words("verdict").verdict_text(self)

    @property
    def notes(self) -> tuple[str, ...]:
        """Who was left out, and what to know before trusting the figures."""
        return tuple(words("notes").list_notes(self))

    @property
    def audit(self) -> Any:
        """Whether every draw follows from the reports and the seeds."""
        return words("audit").word_audit(self.draws)

    def __eq__(self, other: object) -> bool:
        """As plain data, in which a figure that cannot be estimated equals itself."""
        return isinstance(other, Result) and self.to_dict() == other.to_dict()

    def __str__(self) -> str:
        return self.verdict

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain data that is valid JSON: None stands for NaN."""
        names = ["verdict", *(each.name for each in fields(self) if each.repr), "audit", "notes"]
        return {name: _plain(getattr(self, name)) for name in names}


def analyze(
    trials: pd.DataFrame, reports: pd.DataFrame, prediction: str | None = None, by: str | None = None
) -> Result:
    """Test whether DPM's gain in productivity over Rotation exceeds the reduced form's prediction.

    `trials` and `reports` are the two exports. `prediction` is "ranked", "paper", "centred" or "plain". By default
    it is the one that the study registered, and "plain" if the exports do not say. With `by`, a column of the
    reports, the main estimates are also given for each of its levels.
    """
    return judge(join_exports(trials, reports, prediction), by)


def judge(exports: Exports, by: str | None = None) -> Result:
    subgroups = None if by is None else compare_levels(exports, by)
    flags = flag_people(exports)
    sample = replace(exports.sample, flagged=flags.any(axis=1).to_numpy())
    groups = {arm: int((sample.arm == arm).sum()) for arm in sample.arms}
    # Bots are never tested together with people.
    evidence = Evidence(
        sample.keep(np.zeros_like(sample.group, bool)) if exports.source == "mixed" else sample
    )
    tests, everyone = evidence.analyses, score_groups(sample)
    gain, prediction, excess = evidence.main.gain, evidence.main.prediction, evidence.main.excess
    obstacle, leaving = _find_obstacle(groups, exports, evidence.main), evidence.attrition
    reversals = {kind: float(each.inputs(evidence.contrast.scores)[0, 3]) for kind, each in FORMULAS.items()}
    return Result(
        supported=None if obstacle else evidence.supported,
        gain=gain.value,
        prediction=prediction.value,
        excess=excess.value,
        p_value=excess.p_value,
        reversal_rate=reversals.get(sample.prediction, reversals["centred"]),
        gain_ci=gain.interval,
        prediction_ci=prediction.interval,
        excess_ci=excess.interval,
        gain_se=gain.se,
        excess_se=excess.se,
        randomisation_p_value=_randomise(exports, evidence) if gain.tested else math.nan,
        adjustment=evidence.main.adjustment,
        other_adjustments={name: Alternative.of(tests[name]) for name in evidence.contrast.allowed[1:]},
        groups=groups,
        productivity={rule: everyone.rate(rule) for rule in sample.rules if groups},
        further_arms={
            arm: ArmGain.of(each.summarise(each.gains)) for arm, each in evidence.further_arms.items()
        },
        simulated=exports.source == "bots",
        design=sample.design,
        matching=sample.matching,
        prediction_kind=sample.prediction,
        predictions={
            kind: Predicted.of(test, reversal_rate=reversals.get(kind, math.nan))
            for kind, test in evidence.by_prediction.items()
        },
        gain_p_value=gain.p_value,
        sorting=evidence.sorting.value,
        sorting_ci=evidence.sorting.interval,
        sorting_p_value=evidence.finer_sorting.p_value,
        rests_on=() if obstacle else evidence.rests_on,
        detectable_excess=excess.detectable,
        over_shuffled=ArmGain.of(evidence.over_shuffled) if evidence.over_shuffled else None,
        attrition=Attrition.of(leaving, evidence.stayers) if leaving and not obstacle else None,
        crossover=Crossover.of(evidence, tests["first_part"]) if sample.crossover and gain.tested else None,
        quality=Quality.of(flags, None if obstacle else tests.get("without_flagged")),
        outcome=None if obstacle else evidence.outcome,
        finer_sorting=evidence.finer_sorting.value,
        finer_sorting_ci=evidence.finer_sorting.interval,
        specialising=evidence.specialising.value,
        specialising_ci=evidence.specialising.interval,
        disagreeing=() if obstacle else tuple(evidence.disagreeing),
        analyses={}
        if obstacle
        else {name: Alternative.of(test) for name, test in tests.items() if test.tested},
        obstacle=obstacle,
        outcomes=compare_outcomes(exports),
        subgroups=subgroups,
        exports=exports,
        evidence=evidence,
        flags=flags,
        draws=check_draws(exports),
    )


def _find_obstacle(groups: dict[str, int], exports: Exports, main: Estimates) -> str:
    fewest = min(groups.get(arm, 0) for arm in design_of(exports.sample).compared)
    obstacles = {
        "no_groups": not groups,
        "mixed": exports.source == "mixed",
        "missing_arm": not fewest,
        "too_few": fewest < MIN_GROUPS,
        "lone_members": (exports.sample.market_sizes == 1).all(),
        "no_gain": not main.gain.tested,
        "no_prediction": not main.tested,
    }
    return next((code for code, holds in obstacles.items() if holds), "")


def _randomise(exports: Exports, evidence: Evidence) -> float:
    """A session with no block numbers is one block."""
    groups = exports.analysed_groups[evidence.tested]
    blocks = groups.groupby(["session", "block"], dropna=False).ngroup().to_numpy().astype(np.intp)
    return randomisation_p_value(evidence.contrast, blocks)


def _plain(data: Any) -> Any:
    if is_dataclass(data) and not isinstance(data, type):
        data = asdict(data)
    if isinstance(data, dict):
        return {key: _plain(each) for key, each in data.items()}
    if isinstance(data, tuple | list):
        return [_plain(each) for each in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data
