"""Tables with one column per arm: who the participants were before treatment, and how they fared."""

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.estimation.result import Result
from dpm_engine.estimation.sample import Sample
from dpm_engine.report.exhibits import Cell, PValue, ReportTable, Rounded, WithInterval
from dpm_engine.report.study.text import arm_name
from dpm_engine.study.design import design_of

# By a measure's name: its label, scale and decimals.
Measures = dict[str, tuple[str, int, int]]
_BASELINE: Measures = {
    "practice_score": ("Practice score (%)", 100, 1),
    "practice_score_x": ("Practice score, bin x (%)", 100, 1),
    "practice_score_y": ("Practice score, bin y (%)", 100, 1),
    "practice_seconds": ("Seconds per practice task", 1, 1),
    "check_attempts": ("Tries at the check", 1, 2),
    "report_x": ("Mean report, bin x", 1, 1),
    "report_y": ("Mean report, bin y", 1, 1),
    "report_range": ("Highest report minus lowest", 1, 1),
    "on_phone": ("On a phone (%)", 100, 1),
}
_EXPERIENCE: Measures = {
    "practice_score": _BASELINE["practice_score"],
    "productivity": ("Productivity (%)", 100, 1),
    "no_task": ("People given no task (%)", 100, 1),
    "dropped_out": ("People who dropped out (%)", 100, 1),
    "abandoned": ("Tasks abandoned (%)", 100, 1),
    "timed_out": ("Tasks timed out (%)", 100, 1),
    "seconds": ("Seconds per task", 1, 1),
    "minutes": ("Minutes in the study", 1, 1),
    "satisfaction": ("Satisfaction (1 to 7)", 1, 2),
    "fairness": ("Fairness (1 to 7)", 1, 2),
    **{
        f"{name}_{part}": (f"{name.capitalize()} after part {part} (1 to 7)", 1, 2)
        for name in ("satisfaction", "fairness")
        for part in (1, 2)
    },
    "strategic": ("Said they reported strategically (%)", 100, 1),
}


def baseline_table(result: Result) -> ReportTable:
    note = f"All of these were fixed before the draw. {describe_means(result)}"
    note += " Even a sound draw gives about one p below 0.05 in twenty." * (not result.obstacle)
    title = f"The {design_of(result).arm_word}s before treatment"
    return ReportTable("baseline", title, measure_rows(result, _BASELINE), note)


def arms_table(result: Result) -> ReportTable:
    sample, design = result.exports.sample, design_of(result)
    currencies = sorted(set(result.exports.members["currency"]))
    earnings = {
        f"earnings_{each}": (f"Earnings ({each})" if each else "Earnings", 1, 2) for each in currencies
    }
    rows = measure_rows(result, _EXPERIENCE | earnings)
    sizes = {"Groups": sample.arm} if design.live else {}
    counts: list[dict[str, Cell]] = [
        dict.fromkeys(rows[0])
        | {"Measure": label}
        | {arm_name(arm): int((arm_of_each == arm).sum()) for arm in sample.arms}
        for label, arm_of_each in (sizes | {"Participants": sample.arm[sample.group]}).items()
    ]
    return ReportTable("arms", f"Participants by {design.arm_word}", counts + rows, describe_means(result))


def measure_rows(result: Result, measures: Measures) -> list[dict[str, Cell]]:
    """A row for each measure that has data."""
    rows, difference = [], " − ".join(map(arm_name, design_of(result).compared))
    for name, (label, scale, decimals) in measures.items():
        if terms := result.terms.get(f"by_arm.{name}"):
            row: dict[str, Cell] = {"Measure": label}
            row |= {arm_name(arm): Rounded(scale * terms[arm].value, decimals) for arm in result.groups}
            if gap := terms.get("difference"):
                row |= {difference: WithInterval(gap, scale, decimals), "p": PValue(gap.p_value)}
            rows.append(row)
    return rows


def count_by_arm(sample: Sample, marked: ArrayLike) -> dict[str, Cell]:
    """How many of the sample's people are marked, in each arm and in all."""
    people = np.asarray(marked, dtype=bool)
    counts = {arm_name(arm): int(people[sample.in_arm(arm)].sum()) for arm in sample.arms}
    return {**counts, "All": int(people.sum())}


def describe_means(result: Result) -> str:
    means = "Raw means over people or tasks." if design_of(result).pooled else "Raw means over groups."
    tests = (
        " Differences are unadjusted, with 95% intervals; p is two-sided, for a difference other than zero."
    )
    return means + tests * (not result.obstacle)
