"""What was left out, and what a reader should know before trusting the figures."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dpm_engine.estimation.audit import group_number
from dpm_engine.estimation.estimators import CALIBRATED_GROUPS, MIN_GROUPS
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.result import Result
from dpm_engine.report.study.text import arm_name
from dpm_engine.report.study.warnings import two_types_warning
from dpm_engine.study.design import design_of
from dpm_engine.text import count, printable

_EXCLUDED = {
    "test": "marked as a test",
    "erased": "whose data were erased",
    "withdrawn": "who withdrew their data. Any who had drawn an arm count as attrition",
}


def list_notes(result: Result) -> Iterator[str]:
    exports, sample, design = result.exports, result.exports.sample, design_of(result)
    yield from (f"Left out: {who}." for who in _left_out(exports))
    yield from _missing_groups(exports)
    if not result.evidence.main.gain.tested:
        return
    if min(result.groups[arm] for arm in design.compared) < CALIBRATED_GROUPS:
        yield f"With fewer than {CALIBRATED_GROUPS} {design.unit}s per {design.arm_word}, the tests are rough."
    if warning := two_types_warning(len(sample.types), result.prediction_kind):
        yield warning
    if not sample.practice_tasks.any() and not sample.crossover:
        yield "The trials hold no practice tasks, so the gain is unadjusted."
    if result.gain_se < 1e-9:
        yield f"Productivity does not vary between the {design.unit}s of an arm. Check the exports."
    if unknown := np.isnan(sample.shares).any(axis=1).sum():
        yield (
            f"The equilibrium shares of {count(unknown, 'participant')} are unknown, as their market lacks a "
            "report. The adjustment gives them equal shares, and the estimate of sorting leaves them out."
        )
    if "without_flagged" in result.disagreeing:
        yield f"The verdict changes without the {count(result.quality.people, 'participant')} with flagged data."
    if not design.live:
        yield (
            "With earlier partners, balance is that of each drawn schedule. Only the participant's own part of "
            "it was done, so the study does not show how loads compare among people who work together."
        )
    yield from _unrandomised(exports)


def _left_out(exports: Exports) -> Iterator[str]:
    unit, groups, people = design_of(exports.sample).unit, exports.groups, exports.people
    if at_work := groups["at_work"].sum():
        yield f"{count(at_work, unit)} still at work, with pending tasks"
    if len(small := groups.loc[groups["unranked"], "session"]):
        yield (
            f"{count(len(small), unit)} of {count(small.nunique(), 'session')} too small for the ranked prediction, "
            "with no other session of the same settings to join"
        )
    if empty := (~groups[["analysed", "at_work", "unranked"]].any(axis=1)).sum():
        yield f"{count(empty, unit)} with no work task in the trials"
    kept = people[people["excluded"] == ""]
    if starters := kept["starter"].sum():
        yield f"{count(starters, 'starter')}, who had no earlier partners and so no arm"
    if ungrouped := ((kept["group"] == "") & ~kept["starter"]).sum():
        yield f"{count(ungrouped, 'participant')} who reached no group, and so had no arm"
    for mark, why in _EXCLUDED.items():
        if marked := (people["excluded"] == mark).sum():
            yield f"{count(marked, 'participant')} {why}"


def _missing_groups(exports: Exports) -> Iterator[str]:
    """The app numbers a session's draws from 1, so a gap means that rows were removed."""
    drawn = set(exports.people.loc[exports.people["arm_seed"] != "", "session"])
    for session, names in exports.people.groupby("session")["group"]:
        numbers = {group_number(name) for name in names} - {0}
        if session in drawn and (missing := max(numbers, default=0) - len(numbers)):
            first = next(number for number in range(1, len(numbers) + 1) if number not in numbers)
            yield printable(
                f"The exports lack {count(missing, 'group')} of session {session} that drew an arm, starting with "
                f"group {first}. Leaving out groups can bias the gain."
            )


def _unrandomised(exports: Exports) -> Iterator[str]:
    """Comparisons that lean on different sessions, between which nothing was drawn."""
    sample, groups, design = exports.sample, exports.analysed_groups, design_of(exports.sample)
    held = pd.crosstab(groups["session"], groups["treatment"])
    compared = held[list(design.compared)]
    if lopsided := ((compared.min(axis=1) == 0) & (compared.max(axis=1) >= MIN_GROUPS)).sum():
        yield (
            f"Only one of the two {design.arm_word}s ran in {count(lopsided, 'session')}, "
            "so differences between sessions may be mistaken for a gain."
        )
    pairs = [(arm, "rotation") for arm in sample.arms if arm not in design.compared]
    for arm, other in pairs + [("shuffled", "dpm")] * ("shuffled" in sample.arms):
        if not (held[arm] * held[other]).any():
            yield f"{arm_name(arm)} shared no session with {arm_name(other)}, so their comparison is not randomised."
