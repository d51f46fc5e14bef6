"""Draw the conditions, arms and schedules again from the exports' seeds, and compare them with what is recorded."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import pandas as pd

from dpm_engine.estimation.cleaning import WITHOUT_TRIALS
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.replay import NotReplayable, Unlike, looks_rounded, recorded_groups
from dpm_engine.estimation.replay_choice import check_choices
from dpm_engine.study.design import CROSSOVER_ORDERS
from dpm_engine.study.draws import Schedule, draw_arm, draw_condition

_MAX_REPEATS = 1_000  # of an arm in a block; more is a damaged cell
_PLACE = ["session", "condition", "group", "group_in_condition"]

Status = Literal["passed", "failed", "incomplete", "not run"]


@dataclass(frozen=True)
class Fault:
    session: str
    group: str
    code: str
    facts: dict[str, object]


@dataclass(frozen=True)
class Replay:
    groups: int
    arms_replayed: int  # groups whose arm was drawn again
    faults: tuple[Fault, ...]
    gaps: dict[str, int]  # groups whose schedule cannot be replayed, by the reason's code
    schedules: dict[int, Schedule] = field(repr=False)  # those that replay, by the group's row

    @property
    def replayed(self) -> int:
        return self.groups - sum(self.gaps.values())

    @property
    def status(self) -> Status:
        """Without a fault, "incomplete" if only some schedules can be replayed, and "not run" if none can."""
        if self.faults:
            return "failed"
        return "not run" if not self.replayed else "incomplete" if self.gaps else "passed"


def check_draws(exports: Exports) -> Replay:
    faults, gaps, schedules = [], Counter[str](), {}
    for row, (session, group, recorded) in enumerate(recorded_groups(exports)):
        try:
            schedules[row] = recorded.check()
            check_choices(recorded)
        except NotReplayable as gap:
            gaps[str(gap)] += 1
        except Unlike as unlike:
            faults.append(Fault(session, group, unlike.code, unlike.facts))
    known = _with_known_conditions(exports)
    arms = list(_replay_arms(known))
    faults += [*filter(None, arms), *_check_conditions(known), *_check_partners(known)]
    return Replay(len(exports.groups), len(arms), tuple(faults), dict(gaps), schedules)


def _with_known_conditions(exports: Exports) -> Exports:
    """Leave out the sessions that may have lost their column `condition`: arms and partners are drawn within it."""
    people = exports.people
    has = (people[["condition", "conditions", "arm_seed"]] != "").groupby(people["session"]).any()
    known = has.index[has["condition"] | (has["arm_seed"] & ~has["conditions"])]
    reports = exports.reports[exports.reports["session"].isin(known)]
    people = people.assign(conditions=people["conditions"].where(people["session"].isin(known), ""))
    return replace(exports, reports=reports, people=people)


def _replay_arms(exports: Exports) -> Iterator[Fault | None]:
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


def _compare_arm(row: dict, seed: str, arms: str, repeats: float) -> Fault | None:
    number, where = _number_in_condition(row), (row["session"], row["group"])
    if not number or repeats % 1 or not 1 <= repeats <= _MAX_REPEATS:
        return Fault(*where, "no_arm", {"repeats": repeats})
    treatments = CROSSOVER_ORDERS if row["treatment"] in CROSSOVER_ORDERS else arms.split()
    arm, block = draw_arm(treatments, int(repeats), number - 1, seed, row["condition"])
    if arm != row["treatment"]:
        return Fault(*where, "arm", {"found": row["treatment"], "due": arm})
    if pd.notna(row["block"]) and block != row["block"]:
        return Fault(*where, "block", {"found": row["block"], "due": block})
    return None


def _check_conditions(exports: Exports) -> Iterator[Fault]:
    """Draw each person's condition again. Their ID ends in their seat, which is their place in the order of arrival."""
    people = exports.people
    for session, rows in people[(people["conditions"] != "") & (people["arm_seed"] != "")].groupby("session"):
        seed, names = rows[["arm_seed", "conditions"]].mode().iloc[0]
        if looks_rounded(seed):
            continue
        for who, group, found in rows[["participant", "group", "condition"]].itertuples(index=False):
            seat = group_number(who.removeprefix(f"{session}-"))
            if seat and found != (due := draw_condition(names.split(), seat - 1, seed)):
                yield Fault(str(session), group, "condition", {"who": who, "found": found, "due": due})


def _check_partners(exports: Exports) -> Iterator[Fault]:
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
            yield Fault(session, row["group"], "partners", {"due": ", ".join(before[1:])})
        elif others := [name for name in partners if condition_of.get(name, condition) != condition]:
            yield Fault(session, row["group"], "other_condition", {"who": others[0]})


def _market(row: dict) -> list[str]:
    return [*map(str.strip, row["partners"].split("|")), row["participant"]]


def _number_in_condition(row: dict) -> int:
    """Give a group's place among those of its condition, or 0 if the row has none."""
    return group_number(f"{row['group_in_condition']:.15g}" if row["condition"] else row["group"])


def group_number(group: str) -> int:
    """A group's place in its session, or 0 if its name is no such number."""
    return int(group) if group.isdecimal() and len(group) < 10 else 0
