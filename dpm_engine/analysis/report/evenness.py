"""How even the loads were, beside what each mechanism promises."""

import numpy as np
import pandas as pd

from dpm_engine.analysis.joining import Exports
from dpm_engine.analysis.wording import arm_name
from dpm_engine.mechanisms import traits
from dpm_engine.metrics import imbalance, imbalance_bound
from dpm_engine.reporting.exhibits import Cell, Number, ReportTable

# For each kind of promise, which is also the column of `group_balance` that measures it: its words and bound.
_PROMISES = {
    "imbalance": ("Imbalance, on average", "expected_bound"),
    "gap": ("Widest gap in load", "max_weight"),
    "gap_in_tasks": ("Widest gap in tasks", "one_task"),
    "overload": ("Most load above the mean", "bound"),
}


def group_balance(exports: Exports) -> pd.DataFrame:
    """A row for each analysed group. A member who got no task counts, with a load of zero."""
    sample = exports.sample
    loads = pd.Series((sample.tasks * sample.weights[sample.group]).sum(axis=1)).groupby(sample.group)
    tasks = pd.Series(sample.tasks.sum(axis=1)).groupby(sample.group)
    expected_weight = tasks.sum() * (sample.weights * sample.arrivals).sum(axis=1)
    max_weight = sample.weights.max(axis=1)
    # Under a bound smaller than a task, even the least loaded member may have to pass it.
    unavoidable = max_weight * (1 - 1 / sample.sizes)
    return pd.DataFrame(
        {
            "arm": sample.arm,
            "mean_load": loads.mean(),
            "imbalance": loads.agg(imbalance),
            "expected_bound": imbalance_bound(max_weight, expected_weight, sample.sizes),
            "overload": loads.max() - loads.mean(),
            "bound": np.maximum(exports.members["bound"].groupby(sample.group).max(), unavoidable),
            "gap": loads.max() - loads.min(),
            "max_weight": max_weight,
            "gap_in_tasks": tasks.max() - tasks.min(),
            "one_task": 1.0,
        }
    )


def balance_table(balance: pd.DataFrame, arms: list[str]) -> ReportTable:
    rows: list[dict[str, Cell]] = []
    for arm in arms:
        groups = balance[balance["arm"] == arm]
        promise, found, bound = "None", None, None
        if measure := traits(arm).promise:
            promise, limit = _PROMISES[measure]
            worst = (groups[measure] - groups[limit].fillna(0)).idxmax()
            shown = groups if measure == "imbalance" else groups.loc[[worst]]
            found, bound = Number(shown[measure].mean(), 2), Number(shown[limit].mean(), 2)
        rows.append(
            {
                "Arm": arm_name(arm),
                "Mean load": Number(groups["mean_load"].mean()),
                "Imbalance": Number(groups["imbalance"].mean(), 2),
                "What is bounded": promise,
                "Found": found,
                "Bound": bound,
            }
        )
    note = (
        "A load is the weight of a person's scheduled tasks, and imbalance is its mean absolute difference "
        "from the group's mean load. DPM's bound holds in expectation, so single groups may exceed it. The "
        "other bounds hold in every group, and the group nearest its bound is shown."
    )
    return ReportTable("balance", "Imbalance beside its bound", rows, note)
