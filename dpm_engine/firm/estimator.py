"""DPM's gain in productivity, from who did each task and whether it went well: three estimates in one result."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from dpm_engine.errors import InputError
from dpm_engine.estimation.estimate import student
from dpm_engine.estimation.jackknife import summarise, totals
from dpm_engine.files.outcomes import OutcomeLog
from dpm_engine.firm.direct import USEFUL_GAIN, DirectGain, TidyRow, direct_gain, mean_mixes
from dpm_engine.firm.history import Assignment, by_name, make_history, rearranged
from dpm_engine.market import Floats, with_lowest_for_never
from dpm_engine.prediction.formula import bin_tasks, predict_gain, predict_gains
from dpm_engine.prediction.splits import FEWEST_WORKERS, Splits, choose_splits, mean_ranked_gain, sum_terms
from dpm_engine.prose import Prose

say = Prose(__file__)

FEW_WORKERS = 5  # with fewer, we give the formula's figure but draw no conclusion from it
_MONTH = 365.25 / 12
_SHORTEST_SPAN = 7  # days; a shorter log says nothing about weekends


class Demand(NamedTuple):
    """The work to be given out, as the manager's page sees it. Tasks without an outcome count too."""

    weights: Floats
    arrivals: Floats
    n_tasks: int


@dataclass(frozen=True, eq=False)
class LogPrediction:
    """What a log says about DPM's gain over Rotation, in successes per task, for teams of `n_workers`.

    `direct_gain` is the figure to act on. `ranked_gain` and `gain` are the paper's lower bounds, as means over
    the splits of the types into two bins. `gain` is from its formula, and `dpm`, `thin` and `inputs` go with it.
    """

    gain: float
    gain_ci: tuple[float, float]  # 95%
    gain_se: float
    rotation: float  # the log's own success rate
    n_workers: int
    workers: tuple[str, ...]
    task_types: tuple[str, ...]
    n_tasks: int
    surveyed: int  # 0 without a survey
    left_out: int  # workers with too few tasks to count in any split
    direct: DirectGain
    ranked_gain: float | None  # None unless the log has more workers than a team
    assignment: Assignment
    by_day: bool  # whether the log's dates were used
    tasks_per_month: float | None  # None without dates
    splits: Splits
    _arguments: Floats = field(repr=False)  # 7 × splits × halves: those of `predict_gains` after the first

    @property
    def direct_gain(self) -> float:
        return self.direct.gain

    @property
    def direct_gain_ci(self) -> tuple[float, float]:
        return self.direct.ci

    @property
    def mix_p_value(self) -> float:
        """Small if workers got different mixes of types."""
        return self.assignment.p_value

    @property
    def dpm(self) -> float:
        return self.rotation + self.gain

    @property
    def evidence(self) -> int:
        """The workers whom the reversal rate rests on."""
        return min(self.surveyed or len(self.workers), len(self.workers) - self.left_out)

    @property
    def thin(self) -> bool:
        """Whether the records are too few for the formula to tell a useful gain from none."""
        low, high = self.gain_ci
        return self.evidence < FEW_WORKERS or self.rotation in (0, 1) or (low <= 0 and high > USEFUL_GAIN)

    @property
    def inputs(self) -> dict[str, float]:
        names = ("g_x", "g_y", "g_both", "share_x", "w_x", "w_y", "reversal")
        return dict(zip(names, self._arguments.mean(axis=(1, 2)).tolist(), strict=True))

    @property
    def split_gains(self) -> Floats:
        return predict_gains(self.n_workers, *self._arguments).mean(axis=-1)

    @property
    def gain_range(self) -> tuple[float, float]:
        """The lowest and the highest over the splits."""
        return float(self.split_gains.min()), float(self.split_gains.max())

    def tidy(self) -> pd.DataFrame:
        """List one row per estimate, with the columns of an analysis's `tidy()`."""
        rows = list(self.direct.tidy_rows("direct", self.tasks_per_month))
        if self.ranked_gain is not None:
            rows.append(TidyRow("ranked", "gain", self.ranked_gain))
        rows.append(TidyRow("formula", "gain", self.gain, self.gain_se, *self.gain_ci))
        rows += [TidyRow("formula", name, figure) for name, figure in self.inputs.items()]
        rows.append(TidyRow("present", "gain", self.assignment.gain, p_value=self.mix_p_value))
        return pd.DataFrame(rows)

    def gains_at(self, n_workers: ArrayLike, reversal: ArrayLike | None = None) -> Floats:
        """Apply the formula to other team sizes and reversal rates. The two broadcast."""
        arguments = list(self._arguments)
        if reversal is not None:
            arguments[-1] = np.asarray(reversal)[..., None, None]
        return predict_gains(np.asarray(n_workers)[..., None, None], *arguments).mean(axis=(-2, -1))


def estimate_gain(
    log: OutcomeLog,
    n_workers: int = 3,
    values: Floats | None = None,
    weights: ArrayLike | None = None,
    arrivals: ArrayLike | None = None,
    seed: int = 0,
    *,
    capacities: Floats | None = None,
    demand: Demand | None = None,
    blind: bool = False,
    survey_first: bool = False,
) -> LogPrediction:
    """Estimate DPM's gain. `values` is the log's workers × its types: NaN if not surveyed, and 0 for `never`."""
    predict_gain(n_workers, 0, 0, 0)  # checks the team's size
    arrived = np.bincount(log.tasks, minlength=len(log.task_types))
    weights = np.ones(len(arrived)) if weights is None else np.asarray(weights, dtype=float)
    arrivals = np.asarray(arrived if arrivals is None else arrivals, dtype=float)
    demand = demand or Demand(weights, arrivals, len(log.tasks))

    # In the order of their names, so that the order of rows and columns cannot change a sampled split.
    types = [each for each in by_name(log.task_types) if arrived[each] and arrivals[each]]
    order = by_name(log.workers)
    if len(types) < 2:
        raise InputError(say("one_type", source=log.source))
    ordered, weights, arrivals = rearranged(log, order, types), weights[types], arrivals[types]
    values = None if values is None else values[order][:, types]
    surveyed = np.zeros(len(order), bool) if values is None else ~np.isnan(values).any(axis=1)
    reports = None if values is None else with_lowest_for_never(values)  # the paper knows no qualifications

    splits = choose_splits(len(types), seed)
    splits, sums, counts, counted = sum_terms(*_count_halves(ordered), reports, splits)
    if not len(splits):
        raise InputError(say("too_thin", log=log, surveyed=values is not None, fewest=FEWEST_WORKERS))
    *rates, reversal = np.transpose(totals(sums.T) / np.maximum(totals(counts.T), 1), (0, 3, 2, 1))
    bins = np.array([bin_tasks(in_x, weights, arrivals) for in_x in splits]).T[..., None]
    arguments = np.array(np.broadcast_arrays(*rates, *bins, reversal))  # 7 × replicates × splits × halves
    gain = summarise(predict_gains(n_workers, *arguments).mean(axis=(1, 2)))
    units = int((counted if values is None else counted & surveyed).sum())
    formula = student(gain.value, gain.se, min(units - 1, gain.freedom))

    history = make_history(ordered, seed)
    first, second = history.halves
    ways = [(first.smoothed, second), (second.smoothed, first)] if reports is None else [(reports, history)]
    ranked = [(said, judge.successes, judge.tasks) for said, judge in ways]
    sizes = None if capacities is None else capacities[order]

    def mixes(table: Floats) -> tuple[Floats, Floats]:
        return mean_mixes(table, int(n_workers), demand.weights[types], demand.arrivals[types], seed, sizes)

    return LogPrediction(
        gain=float(formula.value),
        gain_ci=(float(formula.interval[0]), float(formula.interval[1])),
        gain_se=float(formula.se),
        rotation=float(np.average(history.successes.sum(axis=0) / arrived[types], weights=arrivals)),
        n_workers=int(n_workers),
        workers=log.workers,
        task_types=tuple(log.task_types[each] for each in sorted(types)),
        n_tasks=len(ordered.tasks),
        surveyed=int(surveyed.sum()),
        left_out=int(np.count_nonzero(~counted)),
        direct=direct_gain(history, mixes, values, blind, survey_first),
        ranked_gain=mean_ranked_gain(ranked, n_workers, weights, arrivals, splits),
        assignment=history.assignment,
        by_day=history.by_day,
        tasks_per_month=per_month(demand.n_tasks, log.span_days),
        splits=splits[:, np.argsort(types)],  # in the log's own order
        _arguments=arguments[:, 0],
    )


def _count_halves(log: OutcomeLog) -> tuple[Floats, Floats]:
    """Count tasks and successes, 2 × workers × types. A worker's tasks of a type go to the halves in turn."""
    shape = 2, len(log.workers), len(log.task_types)
    pairs = log.done_by * shape[2] + log.tasks
    turn = pd.Series(pairs).groupby(pairs, sort=False).cumcount().to_numpy() % 2
    cells = turn * (shape[1] * shape[2]) + pairs
    tasks, successes = (
        np.bincount(each, minlength=np.prod(shape)).reshape(shape).astype(float)
        for each in (cells, cells[log.succeeded])
    )
    return tasks, successes


def per_month(tasks: int, span_days: int | None) -> float | None:
    return tasks * _MONTH / span_days if span_days and span_days >= _SHORTEST_SPAN else None
