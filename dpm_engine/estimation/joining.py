"""Join the two exports: who was in which group and market, and who can be analysed."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.cleaning import WHO, WITHOUT_TRIALS, clean_reports, clean_trials
from dpm_engine.estimation.counts import count_sample
from dpm_engine.estimation.exclusions import with_reasons
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats, Indices
from dpm_engine.prose import Prose
from dpm_engine.schema import PARTNER
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS, Design, compared_first, design_of

_GROUP = ["session", "group"]
_PERSON = ["session", "participant"]

say = Prose(__file__)


@dataclass(frozen=True)
class Exports:
    """The checked exports. The columns `group_row`, `person_row` and `type_row` point into the other tables.

    `people` has everyone. Those who are `placed` have a group and their trials, and only they are in `groups`,
    `reports` and `trials`. `excluded` is the study's mark, and `reason` an analyst's. `analysed` marks the people
    and groups in `sample`, in the same order. A trial's `rule` is the mechanism that gave it.
    """

    groups: pd.DataFrame
    people: pd.DataFrame
    reports: pd.DataFrame
    trials: pd.DataFrame
    types: list[str]
    values: Floats  # [people + 1, types]; NaN where unknown. The last row is any partner who is not in the reports.
    seats: Indices  # of each group's market, as `Sample.seats`. Partners and excluded people have seats.
    design: Design

    @cached_property
    def sample(self) -> Sample:
        return count_sample(self)

    @cached_property
    def analysed_groups(self) -> pd.DataFrame:
        return self.groups[self.groups["analysed"]]

    @cached_property
    def members(self) -> pd.DataFrame:
        """Give the people in `sample`, in its order."""
        return self.people[self.people["analysed"]]

    @property
    def rules(self) -> list[str]:
        """List the rules that decide, DPM and Rotation first."""
        return compared_first(map(str, np.unique(self.sample.arm)))

    @property
    def source(self) -> Literal["people", "bots", "mixed"]:
        """Tell who the analysed participants are, or everyone if no group has finished."""
        bots = (self.members if len(self.members) else self.people)["is_bot"] == 1
        return "people" if not bots.any() else "bots" if bots.all() else "mixed"

    def with_everyone(self) -> Self:
        """Give the exports as if the analyst had excluded nobody."""
        groups, people = _choose(self.groups, self.people.assign(reason=""), self.trials, self.design)
        return replace(self, groups=groups, people=people)


def join_exports(
    trials: pd.DataFrame, reports: pd.DataFrame, exclude: Mapping[str, str] | None = None
) -> Exports:
    """Check and join the exports. `exclude` gives an analyst's reason by participant ID."""
    return join_clean(clean_trials(trials), with_reasons(clean_reports(reports), exclude))


def join_clean(trials: pd.DataFrame, reports: pd.DataFrame) -> Exports:
    reports = _without_needless_partners(reports)
    _refuse_repeats(reports)
    # Sorted, so that the order of rows changes nothing. A mark on any of a person's rows excludes them.
    people = reports.sort_values(["excluded", "reason"], ascending=False, kind="stable").drop_duplicates(WHO)
    people = people.sort_values(WHO, ignore_index=True)
    people["placed"] = (people["group"] != "") & ~people["excluded"].isin(WITHOUT_TRIALS)
    placed = people["placed"].to_numpy()
    groups = people[placed].drop_duplicates(_GROUP, ignore_index=True)
    groups = groups[[*_GROUP, "condition", "treatment", "block"]]
    people["group_row"] = _rows_in(groups, people, _GROUP)
    design = _design(people[placed])

    everyones = reports.assign(person_row=_rows_in(people, reports, WHO))
    reports = everyones[placed[everyones["person_row"]]]
    types = list(reports.sort_values(["type_order", "bin", "task_type"])["task_type"].unique())
    reports = _link(reports, "reports", people, types)
    _check_treatments(reports, "reports", groups)
    _check_markets(reports, people, types)

    trials = _find_people(trials, people, starters=not design.live or groups.empty)
    worked = people.index.isin(trials.loc[trials["stage"] == "work", "person_row"])
    people["starter"] = (people["group"] == "") & worked
    trials = _link(trials[placed[trials["person_row"]]], "trials", people, types)
    trials["rule"] = _rules(trials, groups, design.crossover)
    market = _values(everyones, len(people), types), _seat(people, design.live)
    return Exports(*_choose(groups, people, trials, design), reports, trials, types, *market, design)


def _choose(
    groups: pd.DataFrame, people: pd.DataFrame, trials: pd.DataFrame, design: Design
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Mark who is analysed: the people who are not excluded, in groups whose work is over."""
    wanted = people["placed"] & (people["excluded"] == "") & (people["reason"] == "")
    work = trials.loc[trials["stage"] == "work", ["person_row", "group_row", "status"]]
    work = work[wanted.to_numpy()[work["person_row"]]]
    at_work = groups.index.isin(work.loc[work["status"] == "pending", "group_row"])
    # With earlier partners a person's own part of the schedule may be empty.
    given_work = groups.index.isin(
        work["group_row"] if design.live or work.empty else people["group_row"][wanted]
    )
    groups = groups.assign(at_work=at_work, analysed=given_work & ~at_work)
    return groups, people.assign(analysed=wanted & people["group_row"].isin(groups.index[groups["analysed"]]))


def _without_needless_partners(reports: pd.DataFrame) -> pd.DataFrame:
    """Drop the rows that keep someone as another session's partner, if their own session is here too."""
    as_partner = (reports["excluded"] == PARTNER).to_numpy()
    if not as_partner.any():
        return reports
    others = reports[~as_partner]
    partners = reports[as_partner & (_rows_in(others.drop_duplicates(_PERSON), reports, _PERSON) < 0)]
    return pd.concat([others, partners.assign(group="", treatment="")], ignore_index=True)


def describe(row: pd.Series) -> str:
    return f"participant {row['participant']!r} (session {row['session']!r}, group {row['group'] or 'none'})"


def _rows_in(table: pd.DataFrame, rows: pd.DataFrame, key: list[str]) -> np.ndarray:
    """For each of `rows`, the row of `table` with the same key, or -1."""
    return pd.MultiIndex.from_frame(table[key]).get_indexer(pd.MultiIndex.from_frame(rows[key]))


def _people_named(people: pd.DataFrame, rows: pd.DataFrame, key: list[str] = _PERSON) -> np.ndarray:
    """For each of `rows`, find the one person with its session and ID, or -1."""
    unambiguous = people.drop_duplicates(key, keep=False)
    return np.append(unambiguous.index, -1)[_rows_in(unambiguous, rows, key)]


def _refuse_repeats(reports: pd.DataFrame) -> None:
    repeated = reports[reports.duplicated([*WHO, "task_type"]) & ~reports["excluded"].isin(WITHOUT_TRIALS)]
    if len(repeated):
        row = repeated.iloc[0]
        raise InputError(say("repeated", kind=repr(row["task_type"]), who=describe(row)))


def _design(placed: pd.DataFrame) -> Design:
    found = placed.assign(
        matching=np.where(placed["partners"] != "", "earlier", "live"),
        design=np.where(placed["treatment"].isin(CROSSOVER_ORDERS), "crossover", "between"),
    ).drop_duplicates(["matching", "design"])
    if len(found) > 1:
        first, second = (f"{describe(row)} was in {design_of(row).name}" for _, row in found[:2].iterrows())
        raise InputError(say("designs", first=first, second=second, sessions=found["session"].nunique()))
    return design_of(found.iloc[0]) if len(found) else Design()


def _find_people(trials: pd.DataFrame, people: pd.DataFrame, starters: bool) -> pd.DataFrame:
    """The trials with `person_row`. Practice comes first, so its rows may leave the group empty."""
    loose, rows = (trials["group"] == "").to_numpy(), _rows_in(people, trials, WHO)
    rows[loose] = _people_named(people, trials[loose])
    if len(strangers := trials[~loose & (rows < 0)]):
        raise InputError(say("stranger", who=describe(strangers.iloc[0])))
    may_start = (people["group"] == "") & (starters | (people["matching"] == "earlier"))
    may_work_alone = np.append((people["excluded"] != "") | may_start, starters)
    if len(lost := trials[loose & (trials["stage"] == "work") & ~may_work_alone[rows]]):
        raise InputError(say("no_group", who=describe(lost.iloc[0])))
    return trials.assign(person_row=rows)[rows >= 0]


def _link(rows: pd.DataFrame, name: str, people: pd.DataFrame, types: list[str]) -> pd.DataFrame:
    rows = rows.assign(type_row=pd.Index(types).get_indexer(pd.Index(rows["task_type"])))
    if len(unknown := rows.loc[rows["type_row"] < 0, "task_type"]):
        kind = unknown.iloc[0]
        raise InputError(
            f"The {name} have the task type {kind!r}, but the reports do not. {suggest(kind, types)}"
        )
    of_person = {column: people[column].array.take(rows["person_row"]) for column in ("group", "group_row")}
    return rows.assign(**of_person)


def _check_treatments(rows: pd.DataFrame, name: str, groups: pd.DataFrame) -> None:
    arm = groups["treatment"].to_numpy()[rows["group_row"]]
    if len(differing := rows[(rows["treatment"] != "") & (rows["treatment"] != arm)]):
        row = differing.iloc[0]
        other = groups["treatment"][row["group_row"]]
        raise InputError(say("treatments", table=name, who=describe(row), own=row["treatment"], other=other))


def _rules(trials: pd.DataFrame, groups: pd.DataFrame, crossover: bool) -> np.ndarray:
    """Each work task's rule. In a crossover either `part` or `treatment` tells it, and they must agree."""
    arm, work = groups["treatment"].to_numpy()[trials["group_row"]], (trials["stage"] == "work").to_numpy()
    named = work & trials["treatment"].isin(COMPARED).to_numpy() & crossover
    chosen = (trials["stage"] == "chosen").to_numpy()
    _check_treatments(trials[~named & ~chosen], "trials", groups)
    others = np.where(chosen, trials["treatment"], "")
    if not crossover:
        return np.where(work, arm, others)
    part = trials["part"].to_numpy()
    by_part = np.where((arm == CROSSOVER_ORDERS[0]) == (part == 1), *COMPARED)
    rules = np.where(named, trials["treatment"], by_part)
    if len(wrong := trials[work & np.where(np.isnan(part), ~named, rules != by_part)]):
        row = wrong.iloc[0]
        raise InputError(say("order", who=describe(row), order=groups["treatment"][row["group_row"]]))
    return np.where(work, rules, others)


def _values(reports: pd.DataFrame, n_people: int, types: list[str]) -> Floats:
    values, kinds = np.full((n_people + 1, len(types)), np.nan), pd.Index(types)
    given = reports[(reports["value"] > 0) & reports["task_type"].isin(types)]
    values[given["person_row"], kinds.get_indexer(pd.Index(given["task_type"]))] = given["value"]
    return values


def _seat(people: pd.DataFrame, live: bool) -> Indices:
    members = people[people["group_row"] >= 0].sort_values(["group_row", "member"], kind="stable")
    group, person = (members["group_row"], members.index) if live else _with_partners(people)
    place = np.arange(len(group)) - np.searchsorted(group, group)
    seats = np.full((group.nunique(), place.max(initial=0) + 1), -1)
    seats[group, place] = person % (len(people) + 1)
    return seats


def _with_partners(people: pd.DataFrame) -> tuple[pd.Series, np.ndarray]:
    """List each market's members in order, as their group's row and their own, or -1."""
    own = people[people["placed"]]
    if len(crowded := own[own.duplicated("group_row")]):
        raise InputError(say("crowded", who=describe(crowded.iloc[0])))
    names = [
        [*map(str.strip, partners.split("|")), name]
        for partners, name in zip(own["partners"], own["participant"], strict=True)
    ]
    seats = own[["session", "group_row"]].assign(participant=pd.Series(names, own.index, object))
    seats = seats.explode("participant")
    rows = _people_named(people, seats)
    # The app's IDs begin with their session's code, so a partner from an earlier session cannot be mistaken.
    coded = people[[name.startswith(f"{code}-") for code, name in people[_PERSON].itertuples(index=False)]]
    rows = np.where(rows < 0, _people_named(coded, seats, ["participant"]), rows)
    rows[~seats.index.duplicated(keep="last")] = own.index
    return seats["group_row"], rows


def _check_markets(reports: pd.DataFrame, people: pd.DataFrame, types: list[str]) -> None:
    if reports.empty:
        return
    reported = reports.groupby("person_row")["task_type"].count()
    if len(short := reported.index[reported < len(types)]):
        has = set(reports.loc[reports["person_row"] == short[0], "task_type"])
        kind = next(kind for kind in types if kind not in has)
        raise InputError(say("no_row", kind=repr(kind), who=describe(people.iloc[short[0]])))
    for column, key, where in (
        ("bin", ["task_type"], "between rows. Pooled sessions must use the same bins"),
        ("weight", ["group_row", "task_type"], "within a group"),
        ("arrival_probability", ["group_row", "task_type"], "within a group"),
    ):
        if len(odd := reports[reports[column] != reports.groupby(key)[column].transform("first")]):
            row = odd.iloc[0]
            raise InputError(f"The {column} of {row['task_type']!r} differs {where}. See {describe(row)}.")
    arriving = reports[reports["arrival_probability"] > 0].groupby("group_row")["bin"].nunique()
    if (arriving == 2).sum() < reports["group_row"].nunique():
        raise InputError(say("one_bin"))
