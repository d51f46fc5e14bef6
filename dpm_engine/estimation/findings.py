"""Everything that the exports say, as numbers: one table of estimates, the verdict, and the audit."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import compress
from typing import Literal

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.estimation.attrition import measure_attrition
from dpm_engine.estimation.audit import check_draws
from dpm_engine.estimation.contrast import MIN_GROUPS
from dpm_engine.estimation.descriptives import describe_people, describe_types
from dpm_engine.estimation.estimate import Analysis, Estimate, Outcome
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.loads import describe_loads, measure_loads
from dpm_engine.estimation.outcomes.comparison import compare_outcomes
from dpm_engine.estimation.outcomes.willingness import measure_willingness
from dpm_engine.estimation.predictions import INPUTS, PREDICTION_KINDS, PredictionKind
from dpm_engine.estimation.quality import flag_people
from dpm_engine.estimation.randomisation import randomisation_p_value
from dpm_engine.estimation.subgroups import Subgroups, compare_conditions, compare_levels
from dpm_engine.study.design import COMPARED, compared_first, further_arms
from dpm_engine.study.formats import RETIRED_PREDICTIONS

Doubt = Literal["repetition", "bins"]
# The tests of the hypothesis on fewer people: whom each keeps. One that would keep everyone is not run.
KEPT = {
    "completers": lambda found: ~found.exports.sample.left,
    "without_flagged": lambda found: ~found.flags.any(axis=1).to_numpy(),
}


class Findings:
    """The analysis of one study. The report shows the estimates in `table`, and computes none."""

    def __init__(self, exports: Exports, prediction: str | None = None, by: str | None = None) -> None:
        self.exports, people = exports, exports.people
        entered = people["placed"] if people["placed"].any() else people["excluded"] == ""
        self.registered = tuple(sorted(set(people.loc[entered, "prediction"]) - {""}))
        self.prediction_kind = _deciding(self.registered, prediction)
        self.simulated = exports.source == "bots"
        currencies = exports.members["currency"].unique()
        self.currency: str | None = currencies[0] if len(currencies) == 1 else None
        self.design, self.matching = exports.design.comparison, exports.design.matching
        self.subgroups = None if by is None else compare_levels(exports, by, self.prediction_kind)
        self.flags = flag_people(exports)  # [analysed people, flags]
        self.audit, self._schedules = check_draws(exports)
        # Bots are never tested together with people.
        usable = self.groups and exports.source != "mixed"
        self.evidence = Evidence.of(exports.sample, self.prediction_kind) if usable else None
        self.adjusted = bool(self.evidence and self.evidence.contrast.adjusted)  # for the forecasts
        self.obstacle = self._find_obstacle()  # a code for why there is no verdict, or nothing
        self._hardest = self.evidence.hardest_bins() if self.evidence and not self.obstacle else None

    @cached_property
    def conditions(self) -> Subgroups | None:
        return compare_conditions(self.exports, self.prediction_kind)

    @cached_property
    def groups(self) -> dict[str, int]:
        """Count the analysed groups, by arm or by order."""
        counted = Counter[str](self.exports.analysed_groups["treatment"])
        return {arm: counted[arm] for arm in compared_first(counted)}

    @cached_property
    def analyses(self) -> dict[str, Analysis]:
        """Give the tests of the hypothesis, of which "main" decides."""
        tests = dict(self._tests(self.evidence)) if self.evidence else {}
        if (self.exports.people["reason"] != "").any():
            whole = self.exports.with_everyone()
            if len(whole.members) and whole.source != "mixed":
                everyone = Evidence.of(whole.sample, self.prediction_kind)
                tests |= {"everyone": everyone.analysis()} if everyone.tested else {}
        return tests

    @property
    def main(self) -> Analysis:
        return self.analyses.get("main", Analysis())

    @property
    def outcome(self) -> Outcome | None:
        return self.main.outcome

    @property
    def disagreeing(self) -> tuple[str, ...]:
        """Name the analyses that have another outcome."""
        return tuple(name for name, each in self.analyses.items() if each.outcome not in (None, self.outcome))

    @property
    def rests_on(self) -> tuple[Doubt, ...]:
        """Name what support may rest on, other than the paper's reason."""
        if self.outcome != "supported" or not self.evidence:
            return ()
        doubts: dict[Doubt, bool] = {
            "repetition": self.evidence.rests_on_repetition,
            "bins": self._hardest is not None and self.evidence.rests_on_bins(self._hardest),
        }
        return tuple(doubt for doubt, holds in doubts.items() if holds)

    @property
    def other_bin_x(self) -> list[str]:
        """Name the types of bin x in the analysis `other_bins`."""
        return list(compress(self.exports.types, self._hardest.predictions.in_x if self._hardest else ()))

    @cached_property
    def loads(self) -> pd.DataFrame:
        """Give how even each schedule was: one row per group and rule."""
        return measure_loads(self.exports, self._schedules)

    @cached_property
    def table(self) -> dict[str, Analysis]:
        """Give every estimate, by analysis and term. An analysis that does not apply is not there."""
        found = self.analyses | (dict(self._secondary(self.evidence)) if self.evidence else {})
        for levels in (self.conditions, self.subgroups):
            found |= levels.analyses() if levels else {}
        return {name: each for name, each in found.items() if each}

    def _find_obstacle(self) -> str:
        if not (evidence := self.evidence):
            if self.groups:
                return "mixed"
            placed = self.exports.people.query("placed")
            return "excluded" if (placed[["excluded", "reason"]] != "").any(axis=None) else "no_groups"
        fewest = min(self.groups.get(arm, 0) for arm in self.exports.design.compared)
        obstacles = {
            "missing_arm": not fewest,
            "too_few": fewest < MIN_GROUPS,
            "lone_members": (evidence.predictions.ranked_among == 1).all(),
            "abandoned": evidence.too_much_abandoned,
            "no_gain": not evidence.gain.tested,
            "no_prediction": not evidence.tested,
        }
        return next((code for code, holds in obstacles.items() if holds), "")

    def _tests(self, evidence: Evidence) -> Iterator[tuple[str, Analysis]]:
        """Yield the test of the hypothesis, and the other ways to make it that give an outcome."""
        if self.obstacle:
            yield "main", Analysis(gain=evidence.gain) if np.isfinite(evidence.gain.value) else Analysis()
            return
        main = evidence.analysis("sorting", "finer_sorting", "specialising")
        main["detectable_excess"] = Estimate(evidence.excess.detectable)
        yield "main", main
        yield from ((name, each.analysis()) for name, each in self._variants(evidence) if each.tested)

    def _variants(self, evidence: Evidence) -> Iterator[tuple[str, Evidence]]:
        for kind in PREDICTION_KINDS:
            if kind != self.prediction_kind:
                yield kind, evidence.against(kind)
        if self.adjusted:
            yield "unadjusted", evidence.unadjusted()
        for name, kept in KEPT.items():
            if not (people := kept(self)).all() and people.any():
                yield name, Evidence.of(evidence.sample.keep(people), self.prediction_kind)
        if self._hardest:
            yield "other_bins", self._hardest

    def _secondary(self, evidence: Evidence) -> Iterator[tuple[str, Analysis]]:
        exports, rules = self.exports, self.exports.rules
        if not self.obstacle:
            yield "paper_inputs", _paper_inputs(evidence)
        if evidence.gain.tested:
            yield "both_parts", evidence.both_parts
            yield "as_failures", Analysis(gain=(observed := evidence.as_failures))
            blocks = exports.analysed_groups.groupby(["session", "condition", "block"], dropna=False)
            p_value = randomisation_p_value(evidence, blocks.ngroup().to_numpy().astype(np.intp))
            yield "randomisation", Analysis(gain=Estimate(observed.value, p_value=p_value))
        yield "productivity", Analysis({rule: Estimate(_productivity(evidence, rule)) for rule in rules})
        for arm in further_arms(rules):
            gains = {"gain": evidence.gain_of(arm), "over_dpm": evidence.gain_of(arm, "dpm", two_sided=True)}
            known = {term: each for term, each in gains.items() if np.isfinite(each.value)}
            yield f"further_arms.{arm}", Analysis(known)
        if {"dpm", "shuffled"} <= set(rules):
            yield "over_shuffled", Analysis(gain=evidence.gain_of("dpm", "shuffled"))
        if set(COMPARED) <= set(rules):
            yield "attrition", measure_attrition(exports, evidence)
            yield from compare_outcomes(exports, with_earnings=self.currency is not None)
            if self.currency is not None:
                yield "willingness", measure_willingness(exports)
        yield from describe_people(exports, evidence.contrast)
        yield "types", describe_types(exports)
        yield "loads", describe_loads(self.loads)


def _deciding(registered: tuple[str, ...], chosen: str | None) -> PredictionKind:
    """Choose the prediction that decides: the analyst's, or the registered one, or else the ranked one."""
    names = {"ranked" if name in RETIRED_PREDICTIONS else name for name in registered} or {"ranked"}
    for kind in PREDICTION_KINDS:
        if {kind} == (names if chosen is None else {chosen}):
            return kind
    if chosen is not None:
        raise InputError(f"The prediction is {chosen!r}. Give {' or '.join(PREDICTION_KINDS)}.")
    raise InputError(
        f"The sessions registered different predictions: {', '.join(registered)}. Say which is to decide, with "
        "`--prediction` (in Python, `prediction=`)."
    )


def _paper_inputs(evidence: Evidence) -> Analysis:
    found = (evidence.summarise(each, one_arm=True) for each in evidence.predictions.inputs)
    people = int(evidence.predictions.counted.sum())
    return Analysis(
        (name, Estimate(each.value, each.se, each.interval, people=people))
        for name, each in zip(INPUTS, found, strict=True)
    )


def _productivity(evidence: Evidence, rule: str) -> float:
    arm = evidence.sample.arm == rule
    contrast = replace(evidence.contrast, treated=arm, control=arm)
    return contrast.levels(evidence.group_successes, evidence.group_tasks)[0][0]
