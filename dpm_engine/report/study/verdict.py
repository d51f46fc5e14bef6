"""The verdict in words, what a reader must know before quoting it, and the reason when there is none."""

from collections.abc import Iterator
from dataclasses import dataclass

from dpm_engine.estimation.contrast import MIN_GROUPS
from dpm_engine.estimation.estimate import ALPHA
from dpm_engine.estimation.findings import Findings
from dpm_engine.prose import Prose
from dpm_engine.report.study.text import ANALYSES, PREDICTIONS, arm_name, figure, name_bins
from dpm_engine.text import points, printable

say = Prose(__file__)


@dataclass(frozen=True)
class Verdict:
    headline: str
    figures: str  # or the remedy, if there is no verdict
    beside: list[str]  # the results that always stand beside it
    warnings: list[str]

    @property
    def details(self) -> list[str]:
        return [*self.beside, *self.warnings]

    def __str__(self) -> str:
        return "\n".join(filter(None, [self.headline, self.figures, *(f"- {each}" for each in self.details)]))


def state_verdict(found: Findings, early: str = "") -> Verdict:
    """Put the verdict in words. `early` says how much of a planned sample this is, if it falls short."""
    warnings = [printable(each) for each in _warnings(found, early)]
    if found.obstacle:
        return Verdict(*_no_verdict(found), [], warnings)
    gain, excess = found.main["gain"], found.main["excess"]
    facts = {
        "outcome": found.outcome,
        "lacks_gain": found.outcome == "inconclusive" and bool(excess.above_zero),
    }
    low, high = excess.interval
    figures = say(
        "figures",
        **facts,
        gain=gain,
        excess=excess,
        name=PREDICTIONS[found.prediction_kind],
        prediction=found.main["prediction"].value,
        reaches_zero=bool(high >= 0 if found.outcome == "refuted" else min(low, gain.interval[0]) <= 0),
    )
    headline = say("headline", **facts, early=early, doubts=found.rests_on)
    return Verdict(headline, figures, list(map(printable, _beside(found))), warnings)


def _no_verdict(found: Findings) -> tuple[str, str]:
    design, bots = found.exports.design, found.exports.members["is_bot"] == 1
    under = "with" if design.crossover else "under"
    reason, _, remedy = say(
        found.obstacle,
        design=design,
        bots=int(bots.sum()),
        people=len(bots),
        fewest=MIN_GROUPS,
        absent=[arm_name(arm) for arm in design.compared if arm not in found.groups],
        sizes=[f"{found.groups.get(arm, 0):,} {under} {arm_name(arm)}" for arm in design.compared],
        abandoned=found.evidence.abandoned if found.evidence else {},
        gain=found.main["gain"],
    ).partition("\n\n")
    return f"No verdict: {reason}", remedy


def _beside(found: Findings) -> Iterator[str]:
    for kind, name in PREDICTIONS.items():
        if test := found.analyses.get(kind):
            yield say("against", name=name, prediction=test["prediction"], outcome=test.outcome)
        elif kind != found.prediction_kind:
            yield say("not_against", name=name)
    if found.conditions:
        gains = [f"{points(each.estimates['gain'].value)} in {each.name}" for each in found.conditions.levels]
        yield say("conditions", gains=gains, p_value=found.conditions.p_values.get("gain"), alpha=ALPHA)
    for arm in found.groups:
        if (terms := found.table.get(f"further_arms.{arm}")) and terms["gain"].tested:
            figures = {term: figure(terms[term]) for term in ("gain", "over_dpm")}
            yield say("further_arm", arm=arm_name(arm), **figures)
    if "shuffled" in found.groups and (gain := found.table["over_shuffled"]["gain"]).tested:
        yield say("over_shuffled", gain=gain, shown=bool(gain.above_zero))


def _warnings(found: Findings, early: str) -> Iterator[str]:
    if early and found.outcome:
        yield say("early")
    if excluded := int((found.exports.people["reason"] != "").sum()):
        test = found.analyses.get("everyone")
        terms = test and {"outcome": test.outcome} | {term: figure(test[term]) for term in ("gain", "excess")}
        yield say("everyone", excluded=excluded, test=terms)
    if found.outcome:
        yield from _doubts(found)
    if found.audit.status == "failed":
        yield f"{found.audit} Resolve that before relying on any figure."
    elif found.audit.status != "passed" and found.outcome:
        yield say("unaudited", replayed=found.audit.replayed, groups=found.audit.groups)
    if found.simulated:
        yield say("simulated")


def _doubts(found: Findings) -> Iterator[str]:
    if differing := [f"{ANALYSES[name]} ({found.analyses[name].outcome})" for name in found.disagreeing]:
        yield say("disagreeing", analyses=differing)
    if "repetition" in found.rests_on:
        yield say("repetition", finer=found.main["finer_sorting"])
    if "bins" in found.rests_on:
        bins = name_bins(found.exports.types, found.other_bin_x)
        yield say("bins", bins=bins, prediction=found.analyses["other_bins"]["prediction"].value)
    if set(found.registered) - {found.prediction_kind}:
        yield say(
            "unplanned", registered=[PREDICTIONS.get(kind, f"{kind} prediction") for kind in found.registered]
        )
    if 2 * (flagged := int(found.flags.any(axis=1).sum())) > len(found.flags):
        yield say("flagged", flagged=f"{flagged:,}", people=len(found.flags))
