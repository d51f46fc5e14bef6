"""Join the two exports: who was in which group and market, and who can be analysed."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError, suggest
from dpm_engine.estimation.cleaning import WHO, clean_reports, clean_trials
from dpm_engine.estimation.counts import Markets, count_sample
from dpm_engine.estimation.predictions import tested_groups
from dpm_engine.estimation.sample import Sample
from dpm_engine.estimation.scores import score_groups
from dpm_engine.prediction.inputs import PREDICTION_KINDS, PredictionKind
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS, Design, design_of

_GROUP = ["session", "group"]
_PERSON = ["session", "participant"]
_AGAIN = "Give the two files of one export, unedited."
_APART = "Choose sessions with `dpm analyze --session`, or remove the other sessions' rows from both tables."


@dataclass(frozen=True)
class Exports:
    """The checked exports. The columns `group_row`, `person_row` and `type_row` point into the other tables.

    `groups` has every group with a member who is not excluded, and `people` has everyone, with `group_row` -1
    outside those groups. In both, `analysed` marks those in `sample`, in the same order. `reports` and `trials`
    hold only people in groups who are not excluded. A trial's `rule` is the mechanism that gave it.
    An `unranked` group is left out because its session is too small for the ranked prediction, which decides.
    """

    groups: pd.DataFrame
    people: pd.DataFrame
    reports: pd.DataFrame
    trials: pd.DataFrame
    types: list[str]
    markets: Markets
    sample: Sample
    registered: PredictionKind | None  # None if the sessions registered different predictions

    @property
    def analysed_groups(self) -> pd.DataFrame:
        return self.groups[self.groups["analysed"]]

    @property
    def members(self) -> pd.DataFrame:
        """The people in `sample`, in its order."""
        return self.people[self.people["analysed"]]

    @property
    def source(self) -> Literal["people", "bots", "mixed"]:
        """Who the analysed participants are, or everyone if no group has finished."""
        bots = (self.members if len(self.sample.arm) else self.people)["is_bot"] == 1
        return "people" if not bots.any() else "bots" if bots.all() else "mixed"


def join_exports(trials: pd.DataFrame, reports: pd.DataFrame, prediction: str | None = None) -> Exports:
    """`prediction` is the one that is to decide. By default it is the one that the study registered."""
    return join_clean(clean_trials(trials), clean_reports(reports), prediction)


def join_clean(trials: pd.DataFrame, reports: pd.DataFrame, prediction: str | None = None) -> Exports:
    _refuse_repeats(reports)
    # Sorted, so that the order of rows changes nothing. A mark on any of a person's rows excludes them.
    people = reports.sort_values("excluded", ascending=False, kind="stable").drop_duplicates(WHO)
    people = people.sort_values(WHO, ignore_index=True)
    placed = ((people["group"] != "") & (people["excluded"] == "")).to_numpy()
    groups = people[placed].drop_duplicates(_GROUP).reset_index(drop=True)
    groups = groups[[*_GROUP, "treatment", "block"]].copy()
    people["group_row"] = _rows_in(groups, people, _GROUP)
    design = _design(people[placed])
    crossover, earlier = design.crossover, not design.live

    everyones = reports.assign(person_row=_rows_in(people, reports, WHO))
    reports = everyones[placed[everyones["person_row"]]]
    types = list(reports.sort_values(["type_order", "bin", "task_type"])["task_type"].unique())
    reports = _link(reports, "reports", people, types)
    _check_treatments(reports, "reports", groups)
    _check_markets(reports, people, types)

    trials = _find_people(trials, people, starters=earlier or groups.empty)
    worked = people.index.isin(trials.loc[trials["stage"] == "work", "person_row"])
    people["starter"] = (people["group"] == "") & worked
    trials = _link(trials[placed[trials["person_row"]]], "trials", people, types)
    trials["rule"] = _rules(trials, groups, crossover)

    work = trials[trials["stage"] == "work"]
    groups["at_work"] = groups.index.isin(work.loc[work["status"] == "pending", "group_row"])
    # With earlier partners a person's own part of the schedule may be empty.
    given_work = groups.index.isin(work["group_row"]) | (earlier and not work.empty)
    groups["analysed"] = given_work & ~groups["at_work"]
    groups["unranked"] = False
    people["abandoned"] = people.index.isin(work.loc[work["status"] == "abandoned", "person_row"])

    markets = _seat(people, placed, everyones, types, earlier)
    registered, deciding = _predictions(
        people[placed if placed.any() else people["excluded"] == ""], prediction
    )

    def count() -> Sample:
        people["analysed"] = placed & people["group_row"].isin(groups.index[groups["analysed"]])
        return count_sample(groups, people, reports, trials, markets, types, crossover, deciding)

    scores = score_groups(sample := count())
    if (unranked := scores.in_contrast() & ~tested_groups(scores, deciding)).any():
        groups.loc[groups.index[groups["analysed"]][unranked], ["analysed", "unranked"]] = False, True
        sample = count()
    return Exports(groups, people, reports, trials, types, markets, sample, registered)


def describe(row: pd.Series) -> str:
    return f"participant {row['participant']!r} (session {row['session']!r}, group {row['group'] or 'none'})"


def _rows_in(table: pd.DataFrame, rows: pd.DataFrame, key: list[str]) -> np.ndarray:
    """For each of `rows`, the row of `table` with the same key, or -1."""
    return pd.MultiIndex.from_frame(table[key]).get_indexer(pd.MultiIndex.from_frame(rows[key]))


def _people_named(people: pd.DataFrame, rows: pd.DataFrame) -> np.ndarray:
    """For each of `rows`, the one person with its session and ID, or -1."""
    unambiguous = people.drop_duplicates(_PERSON, keep=False)
    return np.append(unambiguous.index, -1)[_rows_in(unambiguous, rows, _PERSON)]


def _refuse_repeats(reports: pd.DataFrame) -> None:
    repeated = reports[reports.duplicated([*WHO, "task_type"]) & (reports["excluded"] == "")]
    if len(repeated):
        row = repeated.iloc[0]
        raise InputError(
            f"The reports have {row['task_type']!r} twice for {describe(row)}. "
            "If a session was exported twice, keep only the later export."
        )


def _design(placed: pd.DataFrame) -> Design:
    found = placed.assign(
        matching=np.where(placed["partners"] != "", "earlier", "live"),
        design=np.where(placed["treatment"].isin(CROSSOVER_ORDERS), "crossover", "between"),
    ).drop_duplicates(["matching", "design"])
    if len(found) > 1:
        first, second = (f"{describe(row)} was in {design_of(row).name}" for _, row in found[:2].iterrows())
        remedy = _AGAIN if found["session"].nunique() == 1 else _APART
        raise InputError(f"Different designs cannot be pooled: {first}, and {second}. {remedy}")
    return design_of(found.iloc[0]) if len(found) else Design()


def _predictions(people: pd.DataFrame, chosen: str | None) -> tuple[PredictionKind | None, PredictionKind]:
    """The registered prediction, and the one that decides. An export that does not say registered the plain."""
    said = set(people["prediction"].replace("", "plain")) or {"plain"}
    registered = next((kind for kind in PREDICTION_KINDS if said == {kind}), None)
    for kind in PREDICTION_KINDS:
        if kind == (registered if chosen is None else chosen):
            return registered, kind
    if chosen is not None:
        raise InputError(f"The prediction is {chosen!r}. Give one of {', '.join(PREDICTION_KINDS)}.")
    raise InputError(
        f"The sessions registered different predictions: {', '.join(sorted(said))}. Say which is to decide, with "
        "`--prediction` (in Python, `prediction=`)."
    )


def _find_people(trials: pd.DataFrame, people: pd.DataFrame, starters: bool) -> pd.DataFrame:
    """The trials with `person_row`. Practice comes first, so its rows may leave the group empty."""
    loose, rows = (trials["group"] == "").to_numpy(), _rows_in(people, trials, WHO)
    rows[loose] = _people_named(people, trials[loose])
    if len(strangers := trials[~loose & (rows < 0)]):
        raise InputError(f"The trials have {describe(strangers.iloc[0])}, but the reports do not. {_AGAIN}")
    may_start = (people["group"] == "") & (starters | (people["matching"] == "earlier"))
    may_work_alone = np.append((people["excluded"] != "") | may_start, starters)
    if len(lost := trials[loose & (trials["stage"] == "work") & ~may_work_alone[rows]]):
        raise InputError(
            f"The trials have an empty cell in the column 'group' for {describe(lost.iloc[0])}. Expected the "
            f"group of a work task: only a starter works outside a group. {_AGAIN}"
        )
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
        raise InputError(
            f"The {name} put {describe(row)} under {row['treatment']}, but other rows put that group under "
            f"{groups['treatment'][row['group_row']]}. A group has one treatment. {_AGAIN}"
        )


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
        raise InputError(
            f"A work task of {describe(row)} has a part and a treatment that do not fit the group's order, "
            f"{groups['treatment'][row['group_row']]}. Expected part 1 or 2, with that part's rule. {_AGAIN}"
        )
    return np.where(work, rules, others)


def _seat(
    people: pd.DataFrame, placed: np.ndarray, reports: pd.DataFrame, types: list[str], earlier: bool
) -> Markets:
    values, kinds = np.full((len(people) + 1, len(types)), np.nan), pd.Index(types)
    given = reports[(reports["value"] > 0) & reports["task_type"].isin(types)]
    values[given["person_row"], kinds.get_indexer(pd.Index(given["task_type"]))] = given["value"]
    if not earlier:
        seats = people[people["group_row"] >= 0].sort_values(["group_row", "member"], kind="stable")
        return Markets(seats["group_row"].to_numpy(), seats.index.to_numpy(), values, earlier)
    own = people[placed]
    if len(crowded := own[own.duplicated("group_row")]):
        raise InputError(
            f"With earlier partners each person is their own group, but {describe(crowded.iloc[0])} shares "
            f"theirs. {_AGAIN}"
        )
    names = [
        [*map(str.strip, partners.split("|")), name]
        for partners, name in zip(own["partners"], own["participant"], strict=True)
    ]
    seats = (
        own[["session", "group_row"]]
        .assign(participant=pd.Series(names, own.index, object))
        .explode("participant")
    )
    rows = _people_named(people, seats)
    rows[~seats.index.duplicated(keep="last")] = own.index
    return Markets(seats["group_row"].to_numpy(), rows, values, earlier)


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
