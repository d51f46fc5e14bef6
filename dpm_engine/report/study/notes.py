"""Who was left out, and what a reader should know before trusting the figures."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dpm_engine.estimation.audit import group_number
from dpm_engine.estimation.contrast import CALIBRATED_GROUPS, MIN_GROUPS
from dpm_engine.estimation.findings import Findings
from dpm_engine.estimation.joining import Exports
from dpm_engine.prose import Prose
from dpm_engine.report.study.flow import participants, why_left_out
from dpm_engine.report.study.text import arm_name
from dpm_engine.text import count, printable

say = Prose(__file__)


def list_notes(found: Findings) -> Iterator[str]:
    for why, people in why_left_out(found.exports).value_counts(sort=False).items():
        yield printable(f"Left out: {count(people, 'participant')} ({why}).")
    yield from list_cautions(found)


def list_cautions(found: Findings) -> Iterator[str]:
    """Yield the notes that are warnings. The manuscript's table and paragraph carry them too."""
    exports, design = found.exports, found.exports.design
    yield from _missing_groups(exports)
    if not found.outcome:
        return
    if min(found.groups[arm] for arm in design.compared) < CALIBRATED_GROUPS:
        yield say("rough", fewest=CALIBRATED_GROUPS, design=design)
    if warning := two_types_warning(len(exports.types), found.prediction_kind):
        yield warning
    if not exports.sample.practice_tasks.any():
        yield say("no_practice")
    if found.main["gain"].se < 1e-9:
        yield say("no_variation", design=design)
    if unknown := int(np.isnan(exports.sample.shares).any(axis=1).sum()):
        yield say("unknown_shares", people=unknown)
    yield from _unrandomised(exports)


def two_types_warning(n_types: int, prediction: str) -> str:
    """Warn if the design leaves no room for finer sorting. Otherwise give nothing."""
    return say("two_types") if n_types == 2 and prediction == "ranked" else ""


def _missing_groups(exports: Exports) -> Iterator[str]:
    """Find rows that were removed: the app numbers a session's draws from 1, so they leave a gap."""
    people = participants(exports)
    drawn = set(people.loc[people["arm_seed"] != "", "session"])
    for session, names in people.groupby("session")["group"]:
        numbers = {group_number(name) for name in names} - {0}
        if session in drawn and (missing := max(numbers, default=0) - len(numbers)):
            first = next(number for number in range(1, len(numbers) + 1) if number not in numbers)
            yield printable(say("missing_groups", missing=missing, session=session, first=first))


def _unrandomised(exports: Exports) -> Iterator[str]:
    """Find comparisons that lean on different sessions, between which nothing was drawn."""
    groups, design = exports.analysed_groups, exports.design
    held = pd.crosstab(groups["session"], groups["treatment"])
    compared = held[list(design.compared)]
    if lopsided := int(((compared.min(axis=1) == 0) & (compared.max(axis=1) >= MIN_GROUPS)).sum()):
        yield say("lopsided", design=design, sessions=lopsided)
    pairs = [(arm, "rotation") for arm in held.columns if arm not in design.compared]
    if "shuffled" in held:
        pairs.append(("shuffled", "dpm"))
    for arm, other in pairs:
        if not (held[arm] * held[other]).any():
            yield say("apart", arm=arm_name(arm), other=arm_name(other))
