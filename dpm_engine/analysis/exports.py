"""Join the two exports: who was in which group, and which groups can be analysed."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from dpm_engine.analysis.cleaning import WHO, clean_reports, clean_trials
from dpm_engine.analysis.sample import Sample, equilibrium_shares
from dpm_engine.errors import InputError, suggest

_GROUP = ["session", "group"]
_AGAIN = "Give the two files of one export, unedited."


@dataclass(frozen=True)
class Exports:
    """The checked exports. The columns `group_row`, `person_row` and `type_row` point into the other tables.

    `groups` has every group, and `analysed` marks those in `sample`, in the same order. `people` has
    everyone, with `group_row` -1 for those with no group. `reports` and `trials` hold only people in groups.
    """

    groups: pd.DataFrame
    people: pd.DataFrame
    reports: pd.DataFrame
    trials: pd.DataFrame
    types: list[str]
    sample: Sample

    @property
    def analysed_groups(self) -> pd.DataFrame:
        return self.groups[self.groups["analysed"]]

    @property
    def members(self) -> pd.DataFrame:
        """The people in `sample`, in its order."""
        return self.people[self.people["group_row"].isin(self.analysed_groups.index)]

    @property
    def source(self) -> Literal["people", "bots", "mixed"]:
        """Who the analysed participants are, or everyone if no group has finished."""
        bots = (self.members if len(self.sample.arm) else self.people)["is_bot"] == 1
        return "people" if not bots.any() else "bots" if bots.all() else "mixed"


def join_exports(trials: pd.DataFrame, reports: pd.DataFrame) -> Exports:
    return join_clean(clean_trials(trials), clean_reports(reports))


def join_clean(trials: pd.DataFrame, reports: pd.DataFrame) -> Exports:
    _refuse_repeats(reports)
    # Sorted, so that the order of rows changes nothing.
    people = reports.drop_duplicates(WHO).sort_values(WHO, ignore_index=True)
    groups = people[people["group"] != ""].drop_duplicates(_GROUP).reset_index(drop=True)
    groups = groups[[*_GROUP, "treatment", "block"]].copy()
    people["group_row"] = _rows_in(groups, people, _GROUP)

    reports = reports[reports["group"] != ""]
    types = list(reports.sort_values(["type_order", "bin", "task_type"])["task_type"].unique())
    reports = _link(reports, "reports", people, groups, types)
    trials = _link(_in_groups(trials, people), "trials", people, groups, types)
    _check_markets(reports, people, types)

    work = trials[trials["stage"] == "work"]
    groups["at_work"] = groups.index.isin(work.loc[work["status"] == "pending", "group_row"])
    groups["analysed"] = groups.index.isin(work["group_row"]) & ~groups["at_work"]
    people["abandoned"] = people.index.isin(work.loc[work["status"] == "abandoned", "person_row"])
    return Exports(
        groups, people, reports, trials, types, _tally(groups, people, reports, trials, len(types))
    )


def describe(row: pd.Series) -> str:
    return f"participant {row['participant']!r} (session {row['session']!r}, group {row['group'] or 'none'})"


def _rows_in(table: pd.DataFrame, rows: pd.DataFrame, key: list[str]) -> np.ndarray:
    """For each of `rows`, the row of `table` with the same key, or -1."""
    return pd.MultiIndex.from_frame(table[key]).get_indexer(pd.MultiIndex.from_frame(rows[key]))


def _refuse_repeats(reports: pd.DataFrame) -> None:
    repeated = reports[reports.duplicated([*WHO, "task_type"])]
    if len(repeated):
        row = repeated.iloc[0]
        raise InputError(
            f"The reports have {row['task_type']!r} twice for {describe(row)}. "
            "If a session was exported twice, keep only the later export."
        )


def _in_groups(trials: pd.DataFrame, people: pd.DataFrame) -> pd.DataFrame:
    """The trials of people in groups. Practice comes first, so its rows may leave the group empty."""
    key = ["session", "participant"]
    unambiguous = people.drop_duplicates(key, keep=False)
    loose = trials["group"] == ""
    known = np.append(unambiguous["group"].to_numpy(dtype=object), "")
    trials.loc[loose, "group"] = known[_rows_in(unambiguous, trials[loose], key)]
    return trials[trials["group"] != ""]


def _link(
    rows: pd.DataFrame, name: str, people: pd.DataFrame, groups: pd.DataFrame, types: list[str]
) -> pd.DataFrame:
    type_rows = pd.Index(types).get_indexer(pd.Index(rows["task_type"]))
    rows = rows.assign(person_row=_rows_in(people, rows, WHO), type_row=type_rows)
    if len(strangers := rows[rows["person_row"] < 0]):
        raise InputError(f"The {name} have {describe(strangers.iloc[0])}, but the reports do not. {_AGAIN}")
    if len(unknown := rows.loc[rows["type_row"] < 0, "task_type"]):
        kind = unknown.iloc[0]
        raise InputError(
            f"The {name} have the task type {kind!r}, but the reports do not. {suggest(kind, types)}"
        )
    rows["group_row"] = people["group_row"].to_numpy()[rows["person_row"]]
    arm = groups["treatment"].to_numpy()[rows["group_row"]]
    if len(differing := rows[(rows["treatment"] != "") & (rows["treatment"] != arm)]):
        row = differing.iloc[0]
        raise InputError(
            f"The {name} put {describe(row)} under {row['treatment']}, but other rows put that group under "
            f"{groups['treatment'][row['group_row']]}. A group has one treatment. {_AGAIN}"
        )
    return rows


def _check_markets(reports: pd.DataFrame, people: pd.DataFrame, types: list[str]) -> None:
    if reports.empty:
        return
    reported = reports.groupby("person_row")["task_type"].count()
    if len(short := reported.index[reported < len(types)]):
        has = set(reports.loc[reports["person_row"] == short[0], "task_type"])
        raise InputError(
            f"The reports have no row for {next(kind for kind in types if kind not in has)!r} from "
            f"{describe(people.iloc[short[0]])}. Everyone in a group needs a row for every task type; "
            "analyse sessions with different task types separately."
        )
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
        raise InputError(
            "The prediction needs tasks from both bins. In the reports, give every group a type in bin x and "
            "a type in bin y whose arrival_probability is above 0."
        )


def _tally(
    groups: pd.DataFrame, people: pd.DataFrame, reports: pd.DataFrame, trials: pd.DataFrame, n_types: int
) -> Sample:
    analysed = groups.index[groups["analysed"]]
    members = people["group_row"].isin(analysed).to_numpy()
    group = np.searchsorted(analysed, people.loc[members, "group_row"])
    first_members = np.unique(group, return_index=True)[1]

    def total(rows: pd.DataFrame, figures: pd.Series | None = None) -> np.ndarray:
        cells = (rows["person_row"] * n_types + rows["type_row"]).to_numpy(dtype=np.intp)
        sums = np.bincount(cells, figures, len(people) * n_types)
        return sums.reshape(len(people), n_types)[members].astype(float)

    practice, work = (trials[trials["stage"] == stage] for stage in ("practice", "work"))
    values = total(reports, reports["value"])
    weights = total(reports, reports["weight"])[first_members]
    arrivals = total(reports, reports["arrival_probability"])[first_members]
    arrivals /= arrivals.sum(axis=1, keepdims=True)
    return Sample(
        in_x=np.isin(np.arange(n_types), reports.loc[reports["bin"] == "x", "type_row"]),
        arm=groups.loc[analysed, "treatment"].to_numpy(dtype=str),
        weights=weights,
        arrivals=arrivals,
        group=group,
        values=values,
        shares=equilibrium_shares(values, group, weights, arrivals),
        practice_tasks=total(practice),
        practice_successes=total(practice, practice["success"]),
        tasks=total(work),
        successes=total(work, work["success"]),
    )
