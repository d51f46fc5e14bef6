"""The verdict in words, the reason when there is none, and the notes that go with it."""

import math

import pandas as pd

from dpm_engine.analysis.estimators import CALIBRATED_GROUPS, MIN_GROUPS, Estimates
from dpm_engine.analysis.exports import Exports
from dpm_engine.analysis.jackknife import ALPHA
from dpm_engine.analysis.sample import COMPARED
from dpm_engine.analysis.wording import arm_name, count, p_clause, points, span


def find_obstacle(groups: dict[str, int], exports: Exports, estimates: Estimates) -> str:
    """Why there can be no verdict, or nothing."""
    if not groups:
        return "no group has finished its work."
    if exports.source == "mixed":
        bots = exports.members["is_bot"] == 1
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


def state_verdict(estimates: Estimates) -> str:
    gain, excess = estimates.gain, estimates.excess
    figures = (
        f"DPM's gain in productivity over Rotation was {points(gain.value)} percentage points (95% interval "
        f"{span(gain.interval)}), against a prediction of {points(estimates.prediction.value)}. The excess "
        f"is {points(excess.value)} points ({span(excess.interval)}; one-sided {p_clause(excess.p_value)})."
    )
    if excess.p_value < ALPHA:
        caveat = "" if gain.p_value < ALPHA else " The gain itself is not shown to be above zero."
        if excess.interval[0] <= 0:
            caveat += " The interval reaches zero because it is two-sided; the planned test is one-sided."
        return f"Supported: DPM's gain exceeds the prediction. {figures}{caveat}"
    if excess.interval[1] < 0:
        why = (
            "The whole interval is below zero, which is evidence that the gain falls short of the prediction."
        )
    elif gain.p_value < ALPHA:
        why = "DPM did better than Rotation, but the data cannot tell its gain apart from the prediction."
    else:
        why = "The gain's interval is not above zero, and the data cannot tell the gain from the prediction."
    if excess.interval[1] > 0:
        why += f" They do not rule out an excess of up to {points(excess.interval[1])} points."
    return f"Not shown: the study does not show that DPM's gain exceeds the prediction. {figures} {why}"


def list_notes(exports: Exports, groups: dict[str, int], estimates: Estimates) -> list[str]:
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
    held = pd.crosstab(exports.analysed_groups["session"], exports.analysed_groups["treatment"])
    compared = held[list(COMPARED)]
    if lopsided := ((compared.min(axis=1) == 0) & (compared.max(axis=1) >= MIN_GROUPS)).sum():
        notes.append(
            f"Only one of the two arms ran in {count(lopsided, 'session')}, so differences between sessions "
            "may be mistaken for a gain."
        )
    notes += [
        f"{arm_name(arm)} shared no session with Rotation, so its gain is not a randomised comparison."
        for arm in groups
        if arm not in COMPARED and not (held[arm] * held["rotation"]).any()
    ]
    return notes
