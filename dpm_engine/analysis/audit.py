"""Replay every group's schedule from its reports and seed, and compare it with the trials."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from dpm_engine.analysis.exports import Exports
from dpm_engine.study.draws import arrival_table, draw_schedule

_NUMBERS = ["member", "type_order", "scheduled_tasks", "schedule_seed"]
_MAX_TASKS = 1_000_000  # in a group; more is a damaged cell, whose replay would fill the memory

Columns = dict[str, np.ndarray]


@dataclass(frozen=True)
class Mismatch:
    session: str
    group: str
    problem: str


@dataclass(frozen=True)
class Audit:
    """`status` is "incomplete" if only some groups can be replayed, and "not run" if none can."""

    status: Literal["passed", "failed", "incomplete", "not run"]
    replayed: int
    groups: int
    mismatches: tuple[Mismatch, ...]

    def __str__(self) -> str:
        if self.status == "not run":
            return "The audit was not run: the exports hold no group with a schedule seed."
        if self.status == "failed":
            return (
                f"The audit failed: the schedule does not follow from the reports and the seed in "
                f"{len(self.mismatches):,} of {self.replayed:,} groups."
            )
        if self.status == "incomplete":
            return (
                f"The audit is incomplete: {self.replayed:,} of {self.groups:,} groups replay exactly, and "
                "the others lack the columns for a replay."
            )
        return "The audit passed: every group's schedule follows exactly from its reports and seed."


class _Unlike(Exception):
    """How one group's rows differ from its replay."""


def audit_schedules(exports: Exports) -> Audit:
    reports = exports.reports.sort_values(["group_row", "member", "type_order"])
    work = exports.trials[exports.trials["stage"] == "work"].sort_values(["group_row", "period"])
    count = len(exports.groups)
    report_columns = [*_NUMBERS, "bound", "value", "weight", "arrival_probability", "arrival_phases"]
    markets = _split(reports, [*report_columns, "person_row", "type_row"], count)
    schedules = _split(work, ["period", "person_row", "type_row"], count)
    names = exports.people["participant"].tolist()

    replayed, mismatches = 0, []
    groups = exports.groups[["session", "group", "treatment"]].itertuples(index=False)
    for (session, group, arm), market, schedule in zip(groups, markets, schedules, strict=True):
        if not _has_columns(market, schedule):
            continue
        replayed += 1
        try:
            _compare(_replay(market, arm, len(exports.types)), schedule, names, exports.types)
        except _Unlike as unlike:
            mismatches.append(Mismatch(session, group, str(unlike)))
    if mismatches:
        return Audit("failed", replayed, count, tuple(mismatches))
    return Audit(
        "not run" if not replayed else "passed" if replayed == count else "incomplete", replayed, count, ()
    )


def _split(rows: pd.DataFrame, columns: list[str], count: int) -> list[Columns]:
    """Each group's rows as plain arrays, since slicing a DataFrame costs more than a replay."""
    edges = np.searchsorted(rows["group_row"], np.arange(count + 1))
    arrays = {column: rows[column].to_numpy() for column in columns}
    return [{name: cells[edges[g] : edges[g + 1]] for name, cells in arrays.items()} for g in range(count)]


def _has_columns(market: Columns, schedule: Columns) -> bool:
    numbers = [market[column] for column in _NUMBERS] + [schedule["period"]]
    lacking = any(len(cells) and np.isnan(cells).all() for cells in numbers)
    return not lacking and any(market["arrival_phases"])


def _replay(market: Columns, arm: str, n_types: int) -> tuple[np.ndarray, np.ndarray]:
    """The person and the type of each period, as rows of `people` and of `types`."""
    grid = {name: cells.reshape(-1, n_types) for name, cells in market.items()}
    members, types = np.indices(grid["value"].shape) + 1
    people = grid["person_row"][:, 0]
    numbered = (grid["member"] == members).all() and (grid["type_order"] == types).all()
    if not numbered or (grid["person_row"] != people[:, None]).any():
        raise _Unlike("The members or the task types are not numbered 1, 2, ... in the reports.")
    for name in ("scheduled_tasks", "schedule_seed", "bound"):
        if len(np.unique(market[name])) > 1:
            raise _Unlike(f"The group's rows disagree on {name}.")
    for name in ("type_row", "arrival_phases"):
        if (grid[name] != grid[name][0]).any():
            raise _Unlike("The group's rows disagree on type_order or arrival_phases.")
    n_tasks, seed, bound = (market[name][0] for name in ("scheduled_tasks", "schedule_seed", "bound"))
    if not 1 <= n_tasks <= _MAX_TASKS or n_tasks % 1 or seed % 1:
        raise _Unlike(f"No schedule has {n_tasks:.15g} tasks and the seed {seed:.15g}.")
    try:
        phases = np.array([text.split("|") for text in grid["arrival_phases"][0]], dtype=float).T
        with np.errstate(all="ignore"):
            arrivals = arrival_table(phases, int(n_tasks)).mean(axis=0)
        if not np.allclose(arrivals, grid["arrival_probability"][0], rtol=0, atol=1e-3):
            raise _Unlike("arrival_probability is not the mean of arrival_phases.")
        bound = None if np.isnan(bound) else bound
        drawn = draw_schedule(grid["value"], grid["weight"][0], phases, int(n_tasks), arm, bound, int(seed))
    except ValueError as error:
        raise _Unlike(f"The schedule cannot be replayed: {error}") from None
    return people[drawn.workers], grid["type_row"][0][drawn.tasks]


def _compare(
    drawn: tuple[np.ndarray, np.ndarray], found: Columns, names: list[str], types: list[str]
) -> None:
    people, kinds = drawn
    periods = np.arange(1, len(people) + 1)
    if not np.array_equal(found["period"], periods):
        missing = np.setdiff1d(periods, found["period"])
        fault = f"period {missing[0]} is missing" if len(missing) else "a period is repeated or out of range"
        raise _Unlike(f"The trials have {len(found['period'])} rows for {len(periods)} periods: {fault}.")
    wrong = np.flatnonzero((found["person_row"] != people) | (found["type_row"] != kinds))
    if len(wrong):
        at = wrong[0]
        raise _Unlike(
            f"Period {at + 1} has {types[found['type_row'][at]]} for {names[found['person_row'][at]]}, where "
            f"the replay gives {types[kinds[at]]} to {names[people[at]]} "
            f"({len(wrong)} of {len(periods)} periods differ)."
        )
