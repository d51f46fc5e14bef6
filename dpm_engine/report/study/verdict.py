"""The verdict in words, what it rests on, and the reason when there is none."""

from collections.abc import Iterator

from dpm_engine.estimation.attrition import Leaving
from dpm_engine.estimation.estimators import MIN_GROUPS, Estimates
from dpm_engine.estimation.evidence import RIVALS, Evidence
from dpm_engine.estimation.jackknife import Estimate
from dpm_engine.estimation.predictions import FEWEST_FOR_REVERSALS
from dpm_engine.estimation.result import Result
from dpm_engine.report.study.text import analysis_label, arm_name, outcome_word, prediction_name
from dpm_engine.study.design import design_of
from dpm_engine.text import count, p_clause, points, printable, span, with_and

_NAMED = 6  # analyses that disagree
_DOUBTS = {"prediction": "the choice of prediction", "bins": "the choice of bins"}


def verdict_text(result: Result) -> str:
    lead, *rest = state_verdict(result)
    return "\n".join([lead, *rest[:1], *(f"- {detail}" for detail in rest[1:])])


def state_verdict(result: Result) -> Iterator[str]:
    """The headline, the figures, and then each thing that a reader must know before quoting them."""
    if result.obstacle:
        yield from _no_verdict(result)
    else:
        yield from state_evidence(result.evidence, result.exports.registered)
        yield from _agreement(result)
        flagged, people = result.quality.people, len(result.flags)
        if 2 * flagged > people:
            yield f"Most participants are flagged for the quality of their data: {flagged:,} of {people:,}."
    if result.draws.status == "failed":
        yield f"{result.audit} Resolve that before relying on any figure."
    elif result.draws.status != "passed" and not result.obstacle:
        yield (
            f"The audit {'is incomplete' if result.draws.replayed else 'was not run'}: {result.draws.replayed:,} of "
            f"{count(result.draws.groups, 'schedule')} could be checked against the reports and seeds."
        )
    if result.simulated:
        yield "These results are simulated: the participants were bots, not people."


def _agreement(result: Result) -> Iterator[str]:
    others, differing = len(result.analyses) - 1, result.disagreeing
    if not differing:
        yield f"Of {others} other analyses, all agree."
        return
    tests = result.evidence.analyses
    named = [
        printable(f"{analysis_label(name, capital=False)} ({outcome_word(tests[name]).lower()})")
        for name in differing
    ]
    if len(named) > _NAMED:
        named[_NAMED - 1 :] = [f"and {len(named) - _NAMED + 1} more"]
    agree = others - len(differing)
    which = "The one that does not: " if len(differing) == 1 else "Those that do not:\n  - "
    listing = "\n  - ".join(named)
    yield f"Of {others} other analyses, {agree} {'agrees' if agree == 1 else 'agree'}. {which}{listing}."


def _no_verdict(result: Result) -> Iterator[str]:
    design, groups, bots = design_of(result), result.groups, result.exports.members["is_bot"] == 1
    absent = " or ".join(arm_name(arm) for arm in design.compared if arm not in groups)
    present, under = ", ".join(map(arm_name, groups)), "with" if design.crossover else "under"
    held = f"only one arm, {present}" if len(groups) == 1 else f"no {absent} arm"
    sizes = " and ".join(f"{groups.get(arm, 0):,} {under} {arm_name(arm)}" for arm in design.compared)
    needed = {
        "ranked": "It needs a session in which such people, among those who began under Rotation, still fill a "
        f"market when any one {design.unit} is left out.",
        "paper": f"It needs such people under Rotation, and {FEWEST_FOR_REVERSALS} under DPM even when any one "
        f"{design.unit} is left out.",
    }.get(result.prediction_kind, "It needs such people under Rotation.")
    reason, *remedy = {
        "no_groups": ["no group has finished its work."],
        "mixed": [
            f"bots are mixed with people ({bots.sum():,} of {len(bots):,} participants are simulated).",
            "Remove the rows of the sessions with is_bot = 1, and analyse again.",
        ],
        "missing_arm": [
            f"a crossover needs both orders, and the exports hold only {present}."
            if design.crossover
            else f"the test compares DPM with Rotation, and the exports hold {held}."
        ],
        "too_few": [
            f"too few {design.unit}s.",
            f"The test needs at least {MIN_GROUPS} per {design.arm_word}, and there are {sizes}.",
        ],
        "lone_members": [
            "every group has one member.",
            "If partners were earlier ones, the reports need the column `partners`.",
        ],
        "no_gain": ["the trials hold too little work under one of the two rules."],
        "no_prediction": [
            "the prediction cannot be estimated, as too few people had tasks from both bins.",
            f"{needed} {_gain(result.evidence.main.gain)}.",
        ],
    }[result.obstacle]
    yield from (f"No verdict: {reason}", *remedy)


def state_evidence(evidence: Evidence, registered: str | None) -> Iterator[str]:
    gain, prediction, excess = evidence.main.gain, evidence.main.prediction, evidence.main.excess
    doubts = [_DOUBTS.get(doubt, doubt) for doubt in evidence.rests_on]
    yield f"{outcome_word(evidence.main)}: {_finding(evidence.main)}" + (
        f", but this verdict may rest on {with_and(doubts)}." if doubts else "."
    )
    yield " ".join(
        [
            f"{_gain(gain)}, and the {prediction_name(evidence.prediction)} was {points(prediction.value)}. "
            f"The excess is {points(excess.value)} points ({span(excess.interval)}; {_p_value(evidence.main)}).",
            *_reading(evidence.main),
        ]
    )
    yield from _beside(evidence)
    yield from _doubts(evidence)
    if evidence.over_shuffled and evidence.over_shuffled.tested:
        yield _on_preferences(evidence.over_shuffled)
    if registered != evidence.prediction:
        why = (
            f"the study registered the {prediction_name(registered)}"
            if registered
            else "the sessions' plans differ"
        )
        yield f"This is not the planned test: {why}."


def _gain(gain: Estimate) -> str:
    figure = f"{points(gain.value)} percentage points (95% interval {span(gain.interval)})"
    return f"DPM's gain in productivity over Rotation was {figure}"


def _finding(test: Estimates) -> str:
    if test.supported:
        return "DPM's gain exceeds the prediction"
    if test.refuted:
        return "DPM's gain falls short of the prediction"
    if test.excess.above_zero:
        return "the study does not show that DPM has any gain"
    either = ", or that it falls short" * test.can_refute
    return f"the study does not show that DPM's gain exceeds the prediction{either}"


def _p_value(test: Estimates) -> str:
    if test.refuted:
        return f"one-sided {p_clause(1 - test.excess.p_value)}, for an excess below zero"
    return f"one-sided {p_clause(test.excess.p_value)}"


def _reading(test: Estimates) -> Iterator[str]:
    gain, (low, high) = test.gain, test.excess.interval
    if test.supported or test.refuted:
        if (high >= 0) if test.refuted else (min(low, gain.interval[0]) <= 0):
            yield "An interval reaches zero because it is two-sided; the planned tests are one-sided."
        return
    if test.excess.above_zero:
        yield f"But support also needs a gain above zero, which is not shown (one-sided {p_clause(gain.p_value)})."
        return
    if high < 0:
        yield "The whole interval is below zero, which is evidence that the gain falls short of the prediction."
    elif gain.above_zero:
        yield "DPM did better than Rotation, but the data do not show that its gain differs from the prediction."
    else:
        yield "The gain's interval is not above zero, and the data do not show that it differs from the prediction."
    if high > 0:
        yield f"They still allow an excess of up to {points(high)} points."


def _beside(evidence: Evidence) -> Iterator[str]:
    """The ranked prediction and the paper's always stand beside the one that decides."""
    for kind in ("ranked", "paper"):
        test, name = evidence.by_prediction[kind], prediction_name(kind)
        if kind == evidence.prediction:
            continue
        if not test.tested:
            yield f"The {name} cannot be estimated, as too few people had tasks from both bins."
            continue
        against = f"the {name}, {points(test.prediction.value)} points ({span(test.prediction.interval)})"
        if kind == "ranked" and not evidence.main.can_refute and test.outcome != evidence.outcome:
            yield (
                f"Warning: against {against}, the verdict would be {_word(test)}. The {evidence.prediction} "
                "prediction can be biased even in the paper's own model, and the ranked one is not."
            )
        else:
            yield f"Against {against}, the verdict would be {_word(test)}."
    if evidence.prediction == "ranked" and evidence.main.refuted:
        yield (
            "The ranked prediction is the harder test. The paper gives two reasons why its formula is low: it has "
            "two task types, and outcomes of 0 or 1. The ranked prediction keeps the first and drops the second."
        )


def _doubts(evidence: Evidence) -> Iterator[str]:
    doubts = evidence.rests_on
    if "prediction" in doubts and not evidence.main.can_refute:  # otherwise `_beside` has given the rival
        other = evidence.by_prediction[kind := RIVALS[evidence.prediction]]
        yield (
            f"The choice of prediction: against the {kind} one, "
            f"{points(other.prediction.value)} points, it would be {_word(other)}. The plain prediction moves when "
            "one bin is easier or better liked by everyone, and the centred one does not."
        )
    if "repetition" in doubts:
        finer = evidence.finer_sorting
        yield (
            "Repetition: DPM makes people specialise, and they may learn whichever task "
            f"they repeat. Finer sorting, the paper's reason for an excess, is {points(finer.value)} points "
            f"({span(finer.interval)}), which is not shown to be above zero (one-sided {p_clause(finer.p_value)})."
        )
    if "carry-over" in doubts and (alone := evidence.test("first_part")):
        yield (
            "Carry-over: the first part may have changed how people did in the second. The first part alone is free "
            f"of that, though less precise, and does not show a gain: {points(alone.gain.value)} points "
            f"({span(alone.gain.interval)})."
        )
    if "bins" in doubts:
        name = max(evidence.harder_splits, key=lambda each: evidence.splits[each].prediction.value)
        yield printable(
            f"The choice of bins: with other bins ({name.removeprefix('bins: ')}), the prediction is higher, at "
            f"{points(evidence.splits[name].prediction.value)} points, and the verdict would be "
            f"{_word(evidence.splits[name])}."
        )
    if "attrition" in doubts and evidence.attrition:
        yield _on_attrition(evidence.attrition, evidence.stayers, evidence.sample.crossover)


def _on_attrition(leaving: Leaving, stayers: Estimates, crossover: bool) -> str:
    return (
        f"Attrition: {points(leaving.rates['dpm'])}% of people left under DPM and "
        f"{points(leaving.rates['rotation'])}% under Rotation (two-sided "
        f"{p_clause(leaving.difference.two_sided_p_value)}), and their tasks count as failures. Among those who "
        f"stayed the verdict would be {_word(stayers)}, and Lee's bounds on their unadjusted gain are "
        f"{span(leaving.lee_bounds)} points{' (first part only)' * crossover}."
    )


def _on_preferences(gain: Estimate) -> str:
    reading = "so preferences matter" if gain.above_zero else "which does not show that preferences matter"
    return (
        f"DPM's gain over the same rule with shuffled reports was {points(gain.value)} points "
        f"({span(gain.interval)}; one-sided {p_clause(gain.p_value)}), {reading}."
    )


def _word(test: Estimates) -> str:
    return f"“{outcome_word(test)}”"
