"""The report's descriptive tables. Each shows whatever the exports have the columns for."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from dpm_engine.analysis import jackknife
from dpm_engine.analysis.estimators import MIN_GROUPS
from dpm_engine.analysis.jackknife import Estimate
from dpm_engine.analysis.joining import Exports
from dpm_engine.analysis.sample import COMPARED, Sample, ratio
from dpm_engine.analysis.wording import arm_name
from dpm_engine.market import Floats
from dpm_engine.reporting.exhibits import Cell, Interval, Number, ReportTable


def arms_table(exports: Exports, compare: bool) -> ReportTable:
    """Attrition, practice, earnings, time and the survey. `compare` adds DPM's difference from Rotation."""
    sample = exports.sample
    rows: list[dict[str, Cell]] = []
    for measure, arm_of_each in (("Groups", sample.arm), ("Participants", sample.arm[sample.group])):
        counts = {arm_name(arm): int((arm_of_each == arm).sum()) for arm in sample.arms}
        rows.append({"Measure": measure, **counts})
        if compare:
            rows[-1]["DPM − Rotation"] = None
    for measure, figures, decimals in _measures(exports):
        if np.isnan(figures).all():
            continue
        means = {arm_name(arm): Number(_mean(figures[sample.arm == arm]), decimals) for arm in sample.arms}
        rows.append({"Measure": measure, **means})
        if compare:
            rows[-1]["DPM − Rotation"] = Interval(_difference(figures, sample.arm), 1, decimals)
    note = "Means over groups." + (" Differences are unadjusted, with 95% intervals." if compare else "")
    return ReportTable("arms", "Participants by arm", rows, note)


def _measures(exports: Exports) -> Iterator[tuple[str, Floats, int]]:
    """Each measure's name, its figure for each group, and its decimals."""
    sample, people = exports.sample, exports.members
    work = exports.trials[exports.trials["stage"] == "work"]

    def by_group(figures: pd.Series, rows: pd.DataFrame) -> Floats:
        return (
            figures.groupby(rows["group_row"]).mean().reindex(exports.analysed_groups.index).to_numpy(float)
        )

    practised, solved = (
        sample.sum_by_group(each.sum(axis=1)) for each in (sample.practice_tasks, sample.practice_successes)
    )
    yield "Practice score (%)", 100 * ratio(solved, practised), 1
    yield "Productivity (%)", 100 * by_group(work["success"], work), 1
    yield (
        "People given no task (%)",
        100 * sample.sum_by_group(sample.tasks.sum(axis=1) == 0) / sample.sizes,
        1,
    )
    recorded = work[work["status"] != ""]
    with_status = people[people["group_row"].isin(recorded["group_row"])]
    yield "People who dropped out (%)", 100 * by_group(with_status["abandoned"], with_status), 1
    yield "Tasks abandoned (%)", 100 * by_group(recorded["status"] == "abandoned", recorded), 1
    yield "Tasks timed out (%)", 100 * by_group(recorded["status"] == "timed_out", recorded), 1
    yield "Seconds a task", by_group(work["seconds"], work), 1
    yield "Minutes in the study", by_group(people["minutes"], people), 1
    for currency, paid in people.groupby("currency"):
        yield f"Earnings ({currency!s})" if currency else "Earnings", by_group(paid["earnings"], paid), 2
    yield "Satisfaction (1 to 7)", by_group(people["satisfaction"], people), 2
    yield "Fairness (1 to 7)", by_group(people["fairness"], people), 2
    yield "Said they reported strategically (%)", 100 * by_group(people["strategic"], people), 1


def _difference(figures: Floats, arms: np.ndarray) -> Estimate:
    known = np.isin(arms, COMPARED) & ~np.isnan(figures)
    treated = arms[known] == "dpm"
    gaps = jackknife.adjusted_difference(figures[known], treated, np.empty((known.sum(), 0)))
    if min(treated.sum(), (~treated).sum()) < MIN_GROUPS:
        return Estimate(gaps[0])
    return jackknife.summarise(gaps, treated, len(treated) - 2)


def endings_table(exports: Exports) -> ReportTable:
    people = exports.people[exports.people["ending"] != ""]
    columns = {
        arm_name(arm): people["treatment"] == arm
        for arm in sorted(set(people["treatment"]), key=lambda arm: (not arm, arm not in COMPARED, arm))
    }
    rows: list[dict[str, Cell]] = [
        {"Ending": ending.replace("_", " ").capitalize()}
        | {name: int((members & (people["ending"] == ending)).sum()) for name, members in columns.items()}
        for ending in people["ending"].value_counts().index
    ]
    return ReportTable("endings", "How the study ended for each person", rows, "Everyone in the exports.")


def task_types_table(exports: Exports) -> ReportTable:
    sample, rows = exports.sample, []
    for column, name in enumerate(exports.types):
        row: dict[str, Cell] = {"Task type": name, "Bin": "x" if sample.in_x[column] else "y"}
        row["Mean report"] = Number(sample.values[:, column].mean())
        if sample.practice_tasks.any():
            row["Practice"] = _percent(sample.practice_successes[:, column], sample.practice_tasks[:, column])
        for arm in sample.arms:
            cells = sample.in_arm(arm), column
            row[arm_name(arm)] = _percent(sample.successes[cells], sample.tasks[cells])
        rows.append(row)
    return ReportTable(
        "task-types", "Success by task type", rows, "Success in percent, in practice and in each arm's work."
    )


def ranks_table(sample: Sample) -> ReportTable:
    above = (sample.values[:, None, :] > sample.values[:, :, None]).sum(axis=2)
    equal = (sample.values[:, None, :] == sample.values[:, :, None]).sum(axis=2)
    rows, n_types = [], len(sample.in_x)
    for rank in range(n_types):
        tasks = sample.tasks * ((above <= rank) & (rank < above + equal)) / equal
        label = {0: "1 (highest)", n_types - 1: f"{n_types} (lowest)"}.get(rank, str(rank + 1))
        row: dict[str, Cell] = {"Rank in own report": label}
        for arm in sample.arms:
            row[arm_name(arm)] = _percent(tasks[sample.in_arm(arm)], sample.tasks[sample.in_arm(arm)])
        rows.append(row)
    note = "Percent of each arm's work tasks. Types with equal reports share their ranks."
    return ReportTable("ranks", "Tasks by how highly their recipient valued the type", rows, note)


def relative(figures: Floats) -> Floats:
    """[people, types] less each person's and each type's mean: what is left is comparative advantage."""
    centred = figures - figures.mean(axis=1, keepdims=True)
    return centred - centred.mean(axis=0)


def reports_and_rates(sample: Sample, stage: str) -> tuple[Floats, Floats]:
    """The reports and success rates of those who met every type: in practice, or at work under Rotation."""
    if stage == "practice":
        rates = ratio(sample.practice_successes, sample.practice_tasks)
    else:
        rates = ratio(sample.successes, sample.tasks * sample.in_arm("rotation")[:, None])
    complete = ~np.isnan(rates).any(axis=1)
    return sample.values[complete], rates[complete]


def tracking_table(sample: Sample) -> ReportTable:
    rows: list[dict[str, Cell]] = []
    for stage, label in (("practice", "Practice, all arms"), ("work", "Work, Rotation arm")):
        values, rates = reports_and_rates(sample, stage)
        if len(values) > 2:
            rows.append(
                {
                    "Success in": label,
                    "People": len(values),
                    "Within people": Number(_correlation(relative(values), relative(rates)), 2),
                    "Between people": Number(_correlation(values.mean(axis=1), rates.mean(axis=1)), 2),
                }
            )
    note = (
        "Among people who met every type. The correlation within people takes out each person's and each "
        f"type's mean. Of all {len(sample.values):,} participants, "
        f"{(np.ptp(sample.values, axis=1) == 0).sum():,} gave every type the same value."
    )
    return ReportTable("tracking", "Correlation of reports with success rates", rows, note)


def _correlation(first: Floats, second: Floats) -> float:
    varies = min(first.std(), second.std()) > 1e-12
    return float(np.corrcoef(first.ravel(), second.ravel())[0, 1]) if varies else math.nan


def _percent(part: Floats, whole: Floats) -> Number:
    return Number(float(100 * ratio(part.sum(), whole.sum())))


def _mean(figures: Floats) -> float:
    return math.nan if np.isnan(figures).all() else float(np.nanmean(figures))
