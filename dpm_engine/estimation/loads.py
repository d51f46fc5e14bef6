"""How even the loads were, beside what each mechanism promises."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dpm_engine.estimation.estimate import Analysis, Estimate
from dpm_engine.estimation.joining import Exports
from dpm_engine.mechanisms.registry import traits
from dpm_engine.metrics import imbalance, imbalance_bound
from dpm_engine.study.draws import Schedule, rules_in

# For each kind of promise, which is also the column of `measure_loads` that measures it: its bound's column.
_BOUNDS = {
    "imbalance": "expected_bound",
    "gap": "max_weight",
    "gap_in_tasks": "one_task",
    "overload": "bound",
}

Loads = tuple[int, str, np.ndarray, np.ndarray]  # a group's row, a rule, and each member's load and tasks


def measure_loads(exports: Exports, schedules: dict[int, Schedule]) -> pd.DataFrame:
    """Give one row per group and rule. A member who got no task counts, with a load of zero."""
    sample, rows = exports.sample, []
    # Once a cap is reached, the bound no longer holds.
    bounds = (
        exports.members["bound"].where(exports.members["cap"].isna()).groupby(sample.group).max().to_numpy()
    )
    for group, rule, loads, tasks in _given(exports) if exports.design.live else _drawn(exports, schedules):
        weights, size = sample.weights[group], len(loads)
        expected_weight = tasks.sum() * weights @ sample.arrivals[group]
        rows.append(
            {
                "rule": rule,
                "mean_load": loads.mean(),
                "imbalance": imbalance(loads),
                "expected_bound": imbalance_bound(weights.max(), expected_weight, size),
                "overload": loads.max() - loads.mean(),
                # Under a bound smaller than a task, even the least loaded member may have to pass it.
                "bound": np.maximum(bounds[group], weights.max() * (1 - 1 / size)),
                "gap": np.ptp(loads),
                "max_weight": weights.max(),
                "gap_in_tasks": np.ptp(tasks),
                "one_task": 1.0,
            }
        )
    return pd.DataFrame(rows)


def _given(exports: Exports) -> Iterator[Loads]:
    """Read the loads from the trials, of groups that no exclusion has left incomplete."""
    sample, work = exports.sample, exports.trials[exports.trials["stage"] == "work"]
    counted = work.groupby(["rule", "person_row", "type_row"]).size()
    cells = pd.MultiIndex.from_product([sample.own, range(len(exports.types))])
    by_rule = {
        rule: own.droplevel(0).reindex(cells, fill_value=0).to_numpy().reshape(len(sample.own), -1)
        for rule, own in counted.groupby(level=0)
    }
    starts = np.searchsorted(sample.group, np.arange(len(sample.seats) + 1))
    for group, treatment in enumerate(exports.analysed_groups["treatment"]):
        members = slice(starts[group], starts[group + 1])
        for rule in rules_in(treatment):
            if rule in by_rule and len(tasks := by_rule[rule][members]) == sample.market_sizes[members.start]:
                yield group, rule, tasks @ sample.weights[group], tasks.sum(axis=1)


def _drawn(exports: Exports, schedules: dict[int, Schedule]) -> Iterator[Loads]:
    """Read the loads from the audit's schedules, as the trials hold only each person's own part of them."""
    groups = exports.analysed_groups
    for group, (row, treatment) in enumerate(zip(groups.index, groups["treatment"], strict=True)):
        if drawn := schedules.get(row):
            weights, size = np.asarray(drawn.market.weights)[drawn.tasks], len(drawn.market.values)
            for part, rule in enumerate(rules_in(treatment), 1):
                held = drawn.parts == part
                workers = drawn.workers[held]
                yield group, rule, np.bincount(workers, weights[held], size), np.bincount(workers, None, size)


def describe_loads(loads: pd.DataFrame) -> Analysis:
    """Sum up each rule's loads. A promise in expectation is met by the mean, and any other by the worst schedule."""
    found = Analysis()
    for rule, groups in loads.groupby("rule") if len(loads) else ():
        figures = {name: groups[name].mean() for name in ("mean_load", "imbalance")}
        if measure := traits(str(rule)).promise:
            worst = (groups[measure] - groups[_BOUNDS[measure]].fillna(0)).idxmax()
            shown = groups if measure == "imbalance" else groups.loc[[worst]]
            figures |= {"found": shown[measure].mean(), "bound": shown[_BOUNDS[measure]].mean()}
        found |= {f"{name}.{rule!s}": Estimate(figure) for name, figure in figures.items()}
    return found
