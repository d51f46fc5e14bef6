"""What each person did, earned and said under each rule. outcomes.csv and the comparison of rules both read this."""

import numpy as np
import pandas as pd

from dpm_engine.estimation.jackknife import ratio
from dpm_engine.estimation.joining import Exports
from dpm_engine.market import Floats
from dpm_engine.schema import OUTCOME_COLUMNS
from dpm_engine.study.draws import rules_in


def outcomes_by_rule(exports: Exports) -> pd.DataFrame:
    """One row per analysed person and rule: `OUTCOME_COLUMNS`, then `person`, their row in the sample.

    A rule that gave someone no task still has its row, as earning nothing is an outcome.
    """
    people, sample = exports.members.reset_index(drop=True), exports.sample
    rows = people.assign(treatment=people["treatment"].map(rules_in)).explode("treatment")
    person, part = rows.index.to_numpy(), rows.groupby(level=0).cumcount().to_numpy() + 1
    work, (per_success, per_task) = work_tasks(exports), rates_of_pay(exports)
    work = work.assign(
        pay=per_success[work["person"], work["type_row"]] * work["success"]
        + per_task[work["person"]] * work["answered"],
        load=sample.weights[sample.group[work["person"]], work["type_row"]],
        value=sample.values[work["person"], work["type_row"]],
    )
    place = pd.MultiIndex.from_arrays([person, rows["treatment"]])
    row_of = place.get_indexer(pd.MultiIndex.from_frame(work[["person", "rule"]]))

    def total(figures: pd.Series | None = None) -> Floats:
        return np.bincount(row_of, figures, len(rows)).astype(float)

    def answers(question: str) -> Floats:
        """In a crossover, a closing survey is about both parts at once, and so about neither rule."""
        if not exports.design.crossover:
            return rows[question].to_numpy()
        return np.where(part == 1, rows[f"{question}_1"], rows[f"{question}_2"])

    usual_value = (sample.values * sample.arrivals[sample.group]).sum(axis=1)
    timed = rows["session"].isin(work.loc[work["seconds"].notna(), "session"])
    outcomes = rows.assign(
        part=part if exports.design.crossover else np.nan,
        tasks=total(),
        successes=total(work["success"]),
        load=total(work["load"]),
        seconds=np.where(timed, total(work["seconds"].fillna(0)), np.nan),
        earnings=np.where(rows["per_success"].notna(), total(work["pay"]), np.nan),
        value=ratio(total(work["value"]), total()) / usual_value[person],
        satisfaction=answers("satisfaction"),
        fairness=answers("fairness"),
    )
    return outcomes[list(OUTCOME_COLUMNS)].assign(person=person).reset_index(drop=True)


def work_tasks(exports: Exports) -> pd.DataFrame:
    """The analysed people's work tasks, with `person` as above, and `answered` as 1 or 0."""
    trials = exports.trials
    person = exports.members.index.get_indexer(pd.Index(trials["person_row"]))
    work = trials.assign(person=person, answered=(trials["status"] == "answered").astype(float))
    return work[(trials["stage"] == "work") & (person >= 0)]


def rates_of_pay(exports: Exports) -> tuple[Floats, Floats]:
    """[analysed people, types] for a success, NaN if unknown; and [analysed people] for an answer in time."""
    reports, members = exports.reports, exports.members
    per_success = np.full((len(exports.people), len(exports.types)), np.nan)
    per_success[reports["person_row"], reports["type_row"]] = reports["per_success"]
    return per_success[members.index], members["per_task"].fillna(0).to_numpy()
