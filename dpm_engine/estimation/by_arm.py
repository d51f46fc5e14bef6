"""Means by arm or order: who the participants were before treatment, how they fared, and what they answered."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dpm_engine.estimation import jackknife
from dpm_engine.estimation.estimators import MIN_GROUPS
from dpm_engine.estimation.jackknife import Estimate, Term, Terms
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.sample import Sample, ratio
from dpm_engine.schema import SURVEY_PREFIX
from dpm_engine.study.design import CROSSOVER_ORDERS, design_of

# A name, a figure for each row (NaN where there is none), and those rows: people or trials, with `group_row`.
Measure = tuple[str, pd.Series, pd.DataFrame]


def compare_by_arm(exports: Exports, tested: bool) -> Iterator[tuple[str, Terms]]:
    """For each measure that has data, each arm's mean; if `tested`, also the compared arms' difference."""
    sample, design = exports.sample, design_of(exports.sample)
    for name, figures, rows in (*_before_treatment(exports), *_experience(exports), *_answers(exports)):
        by_group = figures.astype(float).groupby(rows["group_row"]).agg(["sum", "count"])
        sums, counts = by_group.reindex(exports.analysed_groups.index, fill_value=0).to_numpy(float).T
        if not design.pooled:  # as in the test itself
            sums, counts = np.nan_to_num(ratio(sums, counts)), np.sign(counts)
        means = {arm: jackknife.rates(sums, counts, sample.arm == arm) for arm in sample.arms}
        terms = {arm: Term(float(each[0])) for arm, each in means.items()}
        if tested:
            first, second = design.compared
            difference = summarise_by_arm(sample, means[first] - means[second], counts > 0)
            terms["difference"] = difference.term(two_sided=True)
        if counts.any():
            yield name, terms


def summarise_by_arm(sample: Sample, replicates: np.ndarray, known: np.ndarray) -> Estimate:
    """From replicates over all groups, of which only the `known` ones of the compared arms have data."""
    compared = design_of(sample).compared
    held = known & np.isin(sample.arm, compared)
    first = sample.arm[held] == compared[0]
    if min(first.sum(), (~first).sum()) < MIN_GROUPS:
        return Estimate(float(replicates[0]))
    return jackknife.summarise(replicates[np.append(True, held)], first, len(first) - 2)


def preferences(exports: Exports) -> np.ndarray:
    """In a crossover: 1 for someone who preferred DPM's part, −1 for Rotation's, 0 for neither, or NaN."""
    first = np.where(exports.members["treatment"] == CROSSOVER_ORDERS[0], 1, -1)
    return first * exports.members["preferred_part"].map({0: 0, 1: 1, 2: -1}).to_numpy(float)


def preference_lead(exports: Exports) -> Term:
    """The share who preferred DPM minus the share who preferred Rotation, as a mean over the two orders."""
    sample = exports.sample
    leans, asked = sample.sums_and_counts(preferences(exports))
    means = [jackknife.rates(leans, asked, sample.arm == order) for order in CROSSOVER_ORDERS]
    return summarise_by_arm(sample, np.mean(means, axis=0), asked > 0).term(two_sided=True)


def _before_treatment(exports: Exports) -> Iterator[Measure]:
    sample, people = exports.sample, exports.members
    practice = exports.trials[exports.trials["stage"] == "practice"]
    in_x = sample.in_x[practice["type_row"]]
    for suffix, rows in (("", practice), ("_x", practice[in_x]), ("_y", practice[~in_x])):
        yield f"practice_score{suffix}", rows["success"], rows
    yield "practice_seconds", practice["seconds"], practice
    yield "check_attempts", people["check_attempts"], people
    values = pd.DataFrame(sample.values, people.index)
    yield "report_x", values.loc[:, sample.in_x].mean(axis=1), people
    yield "report_y", values.loc[:, ~sample.in_x].mean(axis=1), people
    yield "report_range", values.max(axis=1) - values.min(axis=1), people
    known = people[people["device"] != ""]
    yield "on_phone", known["device"] == "phone", known


def _experience(exports: Exports) -> Iterator[Measure]:
    people, work = exports.members, exports.trials[exports.trials["stage"] == "work"]
    yield "productivity", work["success"], work
    yield "no_task", pd.Series(exports.sample.tasks.sum(axis=1) == 0, people.index), people
    recorded = work[work["status"] != ""]
    with_status = people[people["session"].isin(recorded["session"])]
    yield "dropped_out", with_status["abandoned"], with_status
    yield from ((status, recorded["status"] == status, recorded) for status in ("abandoned", "timed_out"))
    yield "seconds", work["seconds"], work
    yield from ((name, people[name], people) for name in ("minutes", "strategic"))
    for name in (rating + part for rating in ("satisfaction", "fairness") for part in ("", "_1", "_2")):
        yield name, people[name], people
    yield from ((f"earnings_{unit!s}", paid["earnings"], paid) for unit, paid in people.groupby("currency"))


def _answers(exports: Exports) -> Iterator[Measure]:
    """The study's own questions whose answers are all numbers."""
    people = exports.members
    for column in people.columns[people.columns.str.startswith(SURVEY_PREFIX)]:
        given = people[column].astype(str)
        numbers = pd.to_numeric(given.str.replace(",", "."), errors="coerce").where(np.isfinite)
        if (numbers.notna() == (given != "")).all():
            yield column, numbers, people
