"""Draw the conditions, arms and schedules again from the exports' seeds, and compare them with what is recorded."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import pandas as pd

from dpm_engine.estimation.cleaning import WITHOUT_TRIALS
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.replay import NotReplayable, Unlike, looks_rounded, recorded_groups
from dpm_engine.estimation.replay_choice import check_choices
from dpm_engine.prose import Prose
from dpm_engine.study.design import CROSSOVER_ORDERS
from dpm_engine.study.draws import Schedule, draw_arm, draw_condition
from dpm_engine.text import count

say = Prose(__file__)
_MAX_REPEATS = 1_000  # of an arm in a block; more is a damaged cell
_PLACE = ["session", "condition", "group", "group_in_condition"]


@dataclass(frozen=True)
class Mismatch:
    session: str
    group: str
    problem: str


@dataclass(frozen=True)
class Audit:
    """`status` is "passed" or "failed", or "incomplete" or "not run" if some or all schedules cannot be replayed."""

    status: str
    replayed: int
    groups: int
    mismatches: tuple[Mismatch, ...]
    not_replayed: dict[str, int]  # groups, by the reason
    arms_replayed: int  # groups whose arm was drawn again

    def __str__(self) -> str:
        gaps = [f"{count(groups, 'group')}, as {why}" for why, groups in self.not_replayed.items()]
        failed = len({(each.session, each.group) for each in self.mismatches if each.group})
        return say("audit", audit=self, gaps=gaps, failed=failed)


def check_draws(exports: Exports) -> tuple[Audit, dict[int, Schedule]]:
    """Give the audit, and the schedules that replay, by their group's row."""
    faults, gaps, schedules = [], Counter[str](), {}
    for row, (session, group, recorded) in enumerate(recorded_groups(exports)):
        try:
            schedules[row] = recorded.check()
            check_choices(recorded)
        except NotReplayable as gap:
            gaps[say(str(gap))] += 1
        except Unlike as unlike:
            faults.append(_mismatch(session, group, unlike.code, **unlike.facts))
    known = _with_known_conditions(exports)
    arms, replayed = list(_replay_arms(known)), len(exports.groups) - gaps.total()
    faults += [*filter(None, arms), *_check_conditions(known), *_check_partners(known)]
    status = "failed" if faults else "not run" if not replayed else "incomplete" if gaps else "passed"
    return Audit(status, replayed, len(exports.groups), tuple(faults), dict(gaps), len(arms)), schedules


def _mismatch(session: str, group: str, code: str, chooser: object = "", **facts: object) -> Mismatch:
    facts = {name: f"{each:.15g}" if isinstance(each, float) else each for name, each in facts.items()}
    return Mismatch(session, group, (f"Further part of {chooser}. " if chooser else "") + say(code, **facts))


def _with_known_conditions(exports: Exports) -> Exports:
    """Leave out the sessions that may have lost their column `condition`: arms and partners are drawn within it."""
    people = exports.people
    has = (people[["condition", "conditions", "arm_seed"]] != "").groupby(people["session"]).any()
    known = has.index[has["condition"] | (has["arm_seed"] & ~has["conditions"])]
    reports = exports.reports[exports.reports["session"].isin(known)]
    people = people.assign(conditions=people["conditions"].where(people["session"].isin(known), ""))
    return replace(exports, reports=reports, people=people)


def _replay_arms(exports: Exports) -> Iterator[Mismatch | None]:
    """One entry for each group that has what its draw needs: None if the arm and the block are as drawn."""
    groups = exports.reports.sort_values(["group_row", "person_row"]).drop_duplicates("group_row")
    known = (groups["arm_seed"] != "") & (groups["arms"] != "") & groups["block_repeats"].notna()
    numbered = groups["group_in_condition"].notna().groupby(groups["session"]).transform("any")
    known &= numbered | (groups["condition"] == "")
    for _, rows in groups[known].groupby("session"):
        # One draw serves the whole session, so a group cannot bring a seed of its own.
        seed, arms, repeats = rows[["arm_seed", "arms", "block_repeats"]].mode().iloc[0]
        records = rows[[*_PLACE, "treatment", "block"]].to_dict("records")
        faults = [_compare_arm(row, seed, arms, repeats) for row in records]
        if not (any(faults) and looks_rounded(seed)):
            yield from faults


def _compare_arm(row: dict, seed: str, arms: str, repeats: float) -> Mismatch | None:
    number, where = _number_in_condition(row), (row["session"], row["group"])
    if not number or repeats % 1 or not 1 <= repeats <= _MAX_REPEATS:
        return _mismatch(*where, "no_arm", repeats=repeats)
    treatments = CROSSOVER_ORDERS if row["treatment"] in CROSSOVER_ORDERS else arms.split()
    arm, block = draw_arm(treatments, int(repeats), number - 1, seed, row["condition"])
    if arm != row["treatment"]:
        return _mismatch(*where, "arm", found=row["treatment"], due=arm)
    if pd.notna(row["block"]) and block != row["block"]:
        return _mismatch(*where, "block", found=row["block"], due=block)
    return None


def _check_conditions(exports: Exports) -> Iterator[Mismatch]:
    """Draw each person's condition again. Their ID ends in their seat, which is their place in the order of arrival."""
    people = exports.people
    for session, rows in people[(people["conditions"] != "") & (people["arm_seed"] != "")].groupby("session"):
        seed, names = rows[["arm_seed", "conditions"]].mode().iloc[0]
        if looks_rounded(seed):
            continue
        for who, group, found in rows[["participant", "group", "condition"]].itertuples(index=False):
            seat = group_number(who.removeprefix(f"{session}-"))
            if seat and found != (due := draw_condition(names.split(), seat - 1, seed)):
                yield _mismatch(str(session), group, "condition", who=who, found=found, due=due)


def _check_partners(exports: Exports) -> Iterator[Mismatch]:
    """Earlier partners are those who last reported in the condition: the market before, less its oldest member."""
    if exports.design.live:
        return
    people = exports.people
    # Someone whose rows are gone, or were for a while, may have been passed over.
    present = set(
        people.loc[~people["excluded"].isin(WITHOUT_TRIALS) & (people["reinstated"] != 1), "participant"]
    )
    condition_of = dict(zip(people["participant"], people["condition"], strict=True))
    placed = exports.reports.drop_duplicates("group_row").sort_values("group_row")
    rows = placed[[*_PLACE, "partners", "participant"]].to_dict("records")
    markets = {(row["session"], row["condition"], _number_in_condition(row)): _market(row) for row in rows}
    for row in rows:
        session, condition, partners = row["session"], row["condition"], _market(row)[:-1]
        before = markets.get((session, condition, _number_in_condition(row) - 1), [])
        if before and before[1:] != partners and present.issuperset(before):
            yield _mismatch(session, row["group"], "partners", due=", ".join(before[1:]))
        elif others := [name for name in partners if condition_of.get(name, condition) != condition]:
            yield _mismatch(session, row["group"], "other_condition", who=others[0])


def _market(row: dict) -> list[str]:
    return [*map(str.strip, row["partners"].split("|")), row["participant"]]


def _number_in_condition(row: dict) -> int:
    """Give a group's place among those of its condition, or 0 if the row has none."""
    return group_number(f"{row['group_in_condition']:.15g}" if row["condition"] else row["group"])


def group_number(group: str) -> int:
    """A group's place in its session, or 0 if its name is no such number."""
    return int(group) if group.isdecimal() and len(group) < 10 else 0
