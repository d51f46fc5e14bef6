"""How even the loads were, beside what each mechanism promises."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
import pandas as pd

from dpm_engine.estimation.jackknife import Term, Terms
from dpm_engine.estimation.joining import Exports
from dpm_engine.estimation.replay import NotReplayable, Unlike, recorded_groups
from dpm_engine.estimation.sample import Sample
from dpm_engine.mechanisms import traits
from dpm_engine.metrics import imbalance, imbalance_bound
from dpm_engine.study.draws import rules_in

# For each kind of promise, which is also the column of `measure_loads` that measures it: its bound's column.
_BOUNDS = {
    "imbalance": "expected_bound",
    "gap": "max_weight",
    "gap_in_tasks": "one_task",
    "overload": "bound",
}

Loads = tuple[int, str, np.ndarray, np.ndarray]  # a group's row, a rule, and each member's load and tasks


def measure_loads(exports: Exports) -> pd.DataFrame:
    """One row per group and rule. A member who got no task counts, with a load of zero."""
    sample, rows = exports.sample, []
    bounds = exports.members["bound"].groupby(sample.group).max().to_numpy()
    for group, rule, loads, tasks in _drawn(exports) if exports.markets.earlier else _given(sample):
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


def _given(sample: Sample) -> Iterator[Loads]:
    """From the trials, of groups that no exclusion has left incomplete."""
    by_rule = {rule: sample.list_by_group(sample.under(rule)[0]) for rule in sample.rules}
    sizes = sample.sizes
    for group in np.flatnonzero(sizes == sample.market_sizes).tolist():
        for rule in rules_in(str(sample.arm[group])):
            tasks = by_rule[rule][group, : sizes[group]]
            yield group, rule, tasks @ sample.weights[group], tasks.sum(axis=1)


def _drawn(exports: Exports) -> Iterator[Loads]:
    """From a replay, as the trials hold only each person's own part of their market's schedule."""
    replays = zip(recorded_groups(exports), exports.groups["analysed"], strict=True)
    for group, recorded in enumerate(each for (_, _, each), analysed in replays if analysed):
        with suppress(NotReplayable, Unlike):
            drawn, size = recorded.check(), len(recorded.seats)
            weights = np.asarray(drawn.market.weights)[drawn.tasks]
            for part, rule in enumerate(rules_in(recorded.arm), 1):
                held = drawn.parts == part
                workers = drawn.workers[held]
                yield group, rule, np.bincount(workers, weights[held], size), np.bincount(workers, None, size)


def load_terms(loads: pd.DataFrame, rule: str) -> Terms:
    """A promise in expectation is met by the mean, and any other by the schedule nearest its bound."""
    groups = loads[loads["rule"] == rule]
    figures = {name: groups[name].mean() for name in ("mean_load", "imbalance")}
    if measure := traits(rule).promise:
        worst = (groups[measure] - groups[_BOUNDS[measure]].fillna(0)).idxmax()
        shown = groups if measure == "imbalance" else groups.loc[[worst]]
        figures |= {"found": shown[measure].mean(), "bound": shown[_BOUNDS[measure]].mean()}
    return {name: Term(figure) for name, figure in figures.items()}
