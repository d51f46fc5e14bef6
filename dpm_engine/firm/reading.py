"""From a firm's files to a `Team`, or to a prediction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files import Layout, Log, read_market_and_log
from dpm_engine.files.durations import Durations, find_durations
from dpm_engine.files.log import Logs, open_log
from dpm_engine.files.market import open_tasks, read_tasks
from dpm_engine.files.notes import note
from dpm_engine.files.outcomes import OutcomeLog, has_outcomes, read_outcomes
from dpm_engine.files.reader import Source
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key, quoted
from dpm_engine.files.type_column import mentioned_types, read_own_types, read_types
from dpm_engine.files.values import read_values
from dpm_engine.firm.estimator import Demand, LogPrediction, estimate_gain, per_month
from dpm_engine.firm.history import History, make_history
from dpm_engine.market import Floats, Indices, Market
from dpm_engine.prediction.splits import FEWEST_WORKERS
from dpm_engine.prose import Prose

say = Prose(__file__)


@dataclass(frozen=True, eq=False)
class Team:
    """What `recommend` works on. Get one from `read_team`."""

    market: Market
    tasks: Indices  # the log's types, in order of arrival
    efforts: Floats | None = None  # what each task took; its type's mean where the log does not say
    unit: str | None = None  # of the efforts: seconds, minutes, hours or simulated effort, if that is known
    weights_from: str | None = None  # the log's column whose means are the weights
    history: History | None = None  # the outcomes, with the market's workers first
    no_history: str = say("no_outcomes")  # why there are none
    span_days: int | None = None

    @property
    def tasks_per_month(self) -> float | None:
        return per_month(len(self.tasks), self.span_days)

    def in_weight(self, bound: float) -> float:
        """Convert a bound that the user gave. It counts tasks if they gave no weights, and ours are durations."""
        return float(f"{bound * self.market.weights[self.tasks].mean():.3g}") if self.weights_from else bound

    @property
    def unsurveyed(self) -> int:
        """Workers in the log who gave no values, and so get no tasks."""
        return self.history.shape[0] - self.market.n_workers if self.history else 0


def read_team(
    values: str | Path, log: str | Path, tasks: str | Path | None = None, seed: int = 0, **options: Any
) -> Team:
    """Read the files of `dpm compare`. The `options` are the fields of `files.Layout`.

    Where the log has durations and `tasks` gives no weights, each type's mean duration is its weight.
    """
    return make_team(*read_market_and_log(values, log, tasks, **options), Layout(**options), seed)


def make_team(market: Market, log: Log, layout: Layout, seed: int) -> Team:
    """Add to a market what its log says about durations and outcomes."""
    fields: dict[str, Any] = {}
    if timed := _timed(log.sheet, log.tasks, market.n_types, layout):
        durations, means = timed
        efforts = np.where(np.isnan(durations.amounts), means[log.tasks], durations.amounts)
        fields |= {"efforts": efforts, "unit": durations.unit}
        if not log.weighted:
            market, fields["weights_from"] = market.changed(weights=means), durations.column

    named = layout.log_worker or layout.outcome or layout.success or layout.failure
    outcomes = None
    try:
        if named or has_outcomes(log.sheet):
            outcomes = read_outcomes(log.sheet, log.tasks, market.task_types, layout)
            fields |= {"history": _history(outcomes, market, seed), "span_days": outcomes.span_days}
    except InputError as error:
        if named and outcomes is None:  # a fault in a column that the user named is an error
            raise
        note(f"Note: the page has no estimate of tasks done well. {error}")
        fields["no_history"] = log.sheet.without_folders(str(error))  # the page is passed around
    return Team(market, log.tasks, **fields)


def _timed(sheet: Sheet, tasks: Indices, n_types: int, layout: Layout) -> tuple[Durations, Floats] | None:
    """Find the durations, and each type's mean to four digits. A type with no time at all gets the overall mean."""
    durations = find_durations(sheet, layout)
    if not (durations and np.nansum(amounts := durations.amounts) > 0):
        return None
    known = ~np.isnan(amounts)
    totals, counts = (np.bincount(tasks[known], each, n_types) for each in (amounts[known], None))
    means = np.where(totals > 0, totals / np.maximum(counts, 1), amounts[known].mean())
    return durations, np.array([float(f"{each:.4g}") for each in means])


def _history(log: OutcomeLog, market: Market, seed: int) -> History:
    """Count the outcomes, with the market's workers first."""
    places = _match_workers(log, market.workers)
    others = np.flatnonzero(places < 0)
    places[others] = market.n_workers + np.arange(len(others))
    workers = (*market.workers, *(log.workers[each] for each in others))
    return make_history(replace(log, workers=workers, done_by=places[log.done_by]), seed)


def predict_from_log(
    log: Logs,
    values: Source | None = None,
    tasks: Source | None = None,
    n_workers: int = 3,
    seed: int = 0,
    *,
    survey_first: bool = False,
    blind: bool = False,
    **options: Any,
) -> LogPrediction:
    """Estimate DPM's gain over Rotation for teams of `n_workers`. Each table is a file or a DataFrame.

    `log`, which may be a list of logs, has one row per task, with its `worker`, `task` type and `success`.
    `values` is a survey of some or all of the workers, and `tasks` gives weights and arrivals.
    `seed` picks the teams and the splits that are sampled. `survey_first` says that the survey came before the
    log, and `blind` that a rule gave out the log's tasks without looking at them.
    The further `options` are the fields of `files.Layout`, such as `outcome="Status", success="Done"`.
    """
    if survey_first and values is None:
        raise InputError("--survey-first is about a survey. Give it with --values, or leave the option out.")
    layout = Layout(**options)
    sheet, listing = open_log(log, layout), open_tasks(tasks, layout)
    listed_types = mentioned_types(listing)
    if values is None:
        sheet, types, names = read_own_types(sheet, layout, listed_types)
        names += sorted(listed_types - set(map(key, names)))  # a listed type may be missing from this log
    else:
        frame, sizes = read_values(values, layout, listed_types | mentioned_types(sheet, layout.log_type))
        names = list(frame.columns)
        sheet, types, _ = read_types(sheet, names, layout)
    given = read_tasks(listing, names, layout, "log" if values is None else "values") if listing else {}
    outcomes = read_outcomes(sheet, types, names, layout)
    timed = None if "weights" in given else _timed(sheet, types, len(names), layout)
    del sheet
    weights = given.get("weights", timed[1] if timed else np.ones(len(names)))
    arrivals = given.get("arrivals", np.bincount(types, minlength=len(names)).astype(float))
    survey = capacities = None
    if values is not None:
        places = _match_workers(outcomes, list(frame.index))
        survey = np.where(places[:, None] < 0, np.nan, frame.to_numpy()[places])
        capacities = None if sizes is None else np.where(places < 0, np.nan, sizes[places])
    return estimate_gain(
        outcomes,
        n_workers,
        survey,
        given.get("weights"),
        given.get("arrivals"),
        seed,
        capacities=capacities,
        demand=Demand(weights, arrivals, len(types)),
        blind=blind,
        survey_first=survey_first,
    )


def _match_workers(log: OutcomeLog, names: Sequence[str]) -> Indices:
    """Find each of the log's workers among `names`, or -1, and say who is in only one of the two."""
    index = {key(name): place for place, name in enumerate(names)}
    places = np.array([index.get(key(name), -1) for name in log.workers])
    strangers = [names[each] for each in np.setdiff1d(range(len(names)), places)]
    if strangers and (matched := len(names) - len(strangers)) < FEWEST_WORKERS:
        lists = {"strangers": quoted(strangers), "logged": quoted(log.workers)}
        raise InputError(say("few_matched", matched=matched, file=log.source, fewest=FEWEST_WORKERS, **lists))
    if strangers:
        note(f"Note: these workers gave values, but have no outcome in {log.source}: {quoted(strangers)}.")
    if silent := [log.workers[each] for each in np.flatnonzero(places < 0)]:
        note(f"Note: these workers of {log.source} gave no values: {quoted(silent)}.")
    return places
