"""DPM's gain in productivity, from who did each task and whether it went well: three estimates in one result."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtrit

from dpm_engine.errors import InputError
from dpm_engine.files.outcomes import OutcomeLog
from dpm_engine.files.spelling import key
from dpm_engine.firm import formula
from dpm_engine.firm.assignment import Assignment, check_assignment
from dpm_engine.firm.direct import TIDY_COLUMNS, USEFUL_GAIN, DirectGain, direct_gain
from dpm_engine.firm.formula import FEWEST_WORKERS
from dpm_engine.firm.record import Record, make_record
from dpm_engine.market import Floats
from dpm_engine.prediction.formula import predict_gain, predict_gains

FEW_WORKERS = 5  # with fewer, we give the formula's figure but draw no conclusion from it
_MONTH = 365.25 / 12
_SHORTEST_SPAN = 7  # days; a shorter log says nothing about weekends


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
    tasks_per_month: float | None  # of those with an outcome; None without dates
    splits: NDArray[np.bool_]  # splits × types: True in bin x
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
        """One row per estimate, with the columns of an analysis's `tidy()`. The direct estimate comes first."""
        rows = [("direct", *each) for each in self.direct.tidy_rows(self.tasks_per_month)]
        blank = [np.nan] * 4
        rows += [("ranked", "gain", self.ranked_gain, *blank)] * (self.ranked_gain is not None)
        rows.append(("formula", "gain", self.gain, self.gain_se, *self.gain_ci, np.nan))
        rows += [("formula", name, figure, *blank) for name, figure in self.inputs.items()]
        rows.append(("present", "gain", self.assignment.gain, np.nan, np.nan, np.nan, self.mix_p_value))
        return pd.DataFrame(rows, columns=TIDY_COLUMNS)

    def gains_at(self, n_workers: ArrayLike, reversal: ArrayLike | None = None) -> Floats:
        """For other team sizes, and for other reversal rates than the estimated one. The two broadcast."""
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
) -> LogPrediction:
    """`values` is the log's workers × its types, with NaN in the rows of those who were not surveyed."""
    predict_gain(n_workers, 0, 0, 0)  # checks the team's size
    tasks, successes = formula.count_halves(log)
    totals = tasks.sum(axis=(0, 1))
    weights = np.ones(len(totals)) if weights is None else np.asarray(weights, dtype=float)
    arrivals = totals if arrivals is None else np.asarray(arrivals, dtype=float)

    # In the order of their names, so that the order of rows and columns cannot change a sampled split.
    types = [each for each in _by_name(log.task_types) if totals[each] and arrivals[each]]
    order = _by_name(log.workers)
    tasks, successes = (counts[:, order][..., types] for counts in (tasks, successes))
    weights, arrivals = weights[types], arrivals[types]
    values = None if values is None else values[order][:, types]
    surveyed = np.zeros(len(order), bool) if values is None else ~np.isnan(values).any(axis=1)
    if len(types) < 2:
        raise InputError(
            f"{log.source} is too thin to predict from: it has outcomes for only one task type, and DPM gains "
            "by giving different types to different workers. Give a log with at least two, or name another "
            "column of types with --log-type."
        )

    splits = formula.choose_splits(len(types), seed)
    inputs = formula.formula_inputs(tasks, successes, values, weights, arrivals, splits)
    if inputs is None:
        raise InputError(_too_thin(log, values is not None))
    gains = predict_gains(n_workers, *inputs.arguments).mean(axis=(1, 2))
    n_blocks = len(gains) - 1
    se = float(np.sqrt((n_blocks - 1) * gains[1:].var()))
    units = int((inputs.counted if values is None else inputs.counted & surveyed).sum())
    margin = float(stdtrit(min(units, n_blocks) - 1, 0.975)) * se
    rates = successes.sum(axis=(0, 1)) / tasks.sum(axis=(0, 1))
    back = np.argsort(types)  # to the log's own order
    record = _record(log, order, types, seed)
    return LogPrediction(
        gain=float(gains[0]),
        gain_ci=(float(gains[0] - margin), float(gains[0] + margin)),
        gain_se=se,
        rotation=float(np.average(rates, weights=arrivals)),
        n_workers=int(n_workers),
        workers=log.workers,
        task_types=tuple(log.task_types[each] for each in sorted(types)),
        n_tasks=int(tasks.sum()),
        surveyed=int(surveyed.sum()),
        left_out=int(np.count_nonzero(~inputs.counted)),
        direct=direct_gain(record, int(n_workers), values, weights, arrivals, seed),
        ranked_gain=formula.mean_ranked_gain(record, n_workers, values, weights, arrivals, inputs.splits),
        assignment=check_assignment(record),
        by_day=record.by_day,
        tasks_per_month=per_month(len(log.tasks), log.span_days),
        splits=inputs.splits[:, back],
        _arguments=inputs.arguments[:, 0],
    )


def _record(log: OutcomeLog, workers: list[int], types: list[int], seed: int) -> Record:
    """With the log's workers in this order, and only these of its types."""
    places = np.full(len(log.task_types), -1)
    places[types] = np.arange(len(types))
    kept = places[log.tasks] >= 0
    return make_record(
        (len(workers), len(types)),
        np.argsort(workers)[log.done_by[kept]],
        places[log.tasks[kept]],
        log.succeeded[kept],
        None if log.days is None else log.days[kept],
        seed,
    )


def per_month(tasks: int, span_days: int | None) -> float | None:
    return tasks * _MONTH / span_days if span_days and span_days >= _SHORTEST_SPAN else None


def _by_name(names: tuple[str, ...]) -> list[int]:
    return sorted(range(len(names)), key=lambda place: key(names[place]))


def _too_thin(log: OutcomeLog, surveyed: bool) -> str:
    need = (
        "answered the survey and did two or more task types"
        if surveyed
        else "each did two task types twice or more"
    )
    return (
        f"{log.source} is too thin to predict from (workers: {len(log.workers):,}, tasks: {len(log.tasks):,}). That "
        f"takes at least {FEWEST_WORKERS} workers who {need}, and a useful answer takes about 30 workers with 80 "
        "tasks each. Give a longer log, or name other columns with --log-worker and --log-type."
    )
