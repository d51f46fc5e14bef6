"""Tables of who got which task types, how even the loads were, and how reports relate to success."""

import numpy as np

from dpm_engine.estimation.result import Result
from dpm_engine.mechanisms import traits
from dpm_engine.report.exhibits import Cell, ReportTable, Rounded
from dpm_engine.report.study.text import arm_name

_PROMISES = {
    "imbalance": "Imbalance, on average",
    "gap": "Widest gap in load",
    "gap_in_tasks": "Widest gap in tasks",
    "overload": "Most load above the mean",
}


def task_types_table(result: Result) -> ReportTable:
    sample, terms = result.exports.sample, result.terms
    stages = ({"practice": "Practice"} if sample.practice_tasks.any() else {}) | {
        rule: arm_name(rule) for rule in sample.rules
    }
    rows: list[dict[str, Cell]] = [
        {
            "Task type": name,
            "Bin": "x" if in_x else "y",
            "Mean report": Rounded(terms["types.report"][name].value),
            **{label: Rounded(100 * terms[f"types.{stage}"][name].value) for stage, label in stages.items()},
        }
        for name, in_x in zip(sample.types, sample.in_x, strict=True)
    ]
    note = "Raw success in percent, in practice and in the work under each rule."
    return ReportTable("task-types", "Success by task type", rows, note)


def ranks_table(result: Result) -> ReportTable:
    last = len(result.exports.types)
    shares = {rule: result.terms[f"ranks.{rule}"] for rule in result.productivity}
    rows: list[dict[str, Cell]] = [
        {
            "Rank in own report": str(rank) + {1: " (highest)", last: " (lowest)"}.get(rank, ""),
            **{arm_name(rule): Rounded(100 * each[str(rank)].value) for rule, each in shares.items()},
        }
        for rank in range(1, last + 1)
    ]
    note = "Percent of the work tasks under each rule. Types with equal reports share their ranks."
    return ReportTable("ranks", "Tasks by how highly their recipient valued the type", rows, note)


def tracking_table(result: Result) -> ReportTable:
    values = result.exports.sample.values
    rows: list[dict[str, Cell]] = [
        {
            "Success in": label,
            "People": int(terms["people"].value),
            "Within people": Rounded(terms["within"].value, 2),
            "Between people": Rounded(terms["between"].value, 2),
        }
        for stage, label in (("practice", "Practice, all arms"), ("work", "Work under Rotation"))
        if (terms := result.terms.get(f"tracking.{stage}"))
    ]
    note = (
        "Among people who met every type. The correlation within people takes out each person's and each type's "
        f"mean. Of all {len(values):,} participants, {(np.ptp(values, axis=1) == 0).sum():,} gave every type the "
        "same value."
    )
    return ReportTable("tracking", "Correlation of reports with success rates", rows, note)


def loads_table(result: Result) -> ReportTable:
    sample, loads = result.exports.sample, result.loads
    rows: list[dict[str, Cell]] = [
        {
            "Rule" if sample.crossover else "Arm": arm_name(rule),
            "Mean load": Rounded(terms["mean_load"].value),
            "Imbalance": Rounded(terms["imbalance"].value, 2),
            "What is bounded": _PROMISES.get(traits(rule).promise or "", "None"),
            **{
                name.capitalize(): Rounded(terms[name].value, 2) if name in terms else None
                for name in ("found", "bound")
            },
            "Schedules": int((loads["rule"] == rule).sum()),
        }
        for rule in sample.rules
        if (terms := result.terms.get(f"loads.{rule}"))
    ]
    note = (
        "A load is the weight of a person's scheduled tasks, and imbalance is its mean absolute difference "
        "from the mean load of their market. DPM's bound holds in expectation, so single schedules may exceed "
        "it. The other bounds hold in every schedule, and the one nearest its bound is shown."
    )
    note += " Each part of the crossover is a schedule of its own." * sample.crossover
    if len(loads) < len(sample.arm) * (1 + sample.crossover):
        note += " Schedules that the exports do not give in full are left out."
    return ReportTable("balance", "Imbalance beside its bound", rows, note)
