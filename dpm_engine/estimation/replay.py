"""Replay one group's schedule from its market's reports and its seed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.estimation.joining import Exports
from dpm_engine.market import Floats
from dpm_engine.study.draws import Schedule, arrival_table, draw_schedule, rules_in

_NUMBERS = ["member", "type_order", "scheduled_tasks", "schedule_seed"]
_OF_THE_DRAW = ("scheduled_tasks", "schedule_seed", "bound", "cap")
_OF_CHOICE = [
    "wtp_low",
    "wtp_high",
    "choice_amounts",
    "choice_tasks",
    "choice_row",
    "chosen_rule",
    "choice_pay",
]
_OF_TASKS = ["period", "person_row", "type_row"]
MAX_TASKS = 1_000_000  # in a group; more is a damaged cell, whose replay would fill the memory

Columns = dict[str, np.ndarray]


class Unlike(Exception):
    """How one group's rows differ from its replay: a reason's code, and the facts that bear it out."""

    def __init__(self, code: str, **facts: object) -> None:
        self.code, self.facts = code, facts


class NotReplayable(Exception):
    """Why a group cannot be checked, as a reason's code."""


@dataclass(frozen=True)
class RecordedGroup:
    """Only the tasks of the people in `reports` are compared: earlier partners never do theirs."""

    arm: str
    reports: Columns  # of the group's own people, without the excluded
    work: Columns  # their work tasks, by period
    chosen: Columns  # their tasks in the further part, by period
    seats: NDArray[np.intp]  # the market's members, as rows of `people`
    values: Floats  # [seats, types]
    exclusions: set[str]  # of any members
    names: list[str]  # of all people
    types: list[str]

    def check(self) -> Schedule:
        """The market's whole schedule, if the rows agree with it."""
        numbers = [self.reports[column] for column in _NUMBERS] + [self.work["period"]]
        lacking = any(len(cells) and np.isnan(cells).all() for cells in numbers)
        if lacking or not any(self.reports["arrival_phases"]):
            raise NotReplayable("no_seed")
        if np.isnan(self.values).any():
            raise NotReplayable(min(self.exclusions & {"erased", "withdrawn"}, default="no_report"))
        try:
            drawn = self._replay()
            self.compare(drawn, self.arm, self._own_seats, self.work)
        except Unlike:
            seed = self.reports["schedule_seed"]
            if (seed == seed[0]).all() and looks_rounded(str(seed[0])):
                raise NotReplayable("rounded_seed") from None
            raise
        return drawn

    @property
    def _own_seats(self) -> NDArray[np.bool_]:
        return (self.seats[:, None] == self.reports["person_row"][:: len(self.types)]).any(axis=1)

    @cached_property
    def grid(self) -> Columns:
        """The reports, each column as [own people, types]."""
        return {name: cells.reshape(-1, len(self.types)) for name, cells in self.reports.items()}

    @cached_property
    def market(self) -> tuple[Floats, Floats, Floats]:
        """Values, weights and phases, with the types in the order of the draw."""
        phases = _read_phases(self.grid["arrival_phases"][0])
        return self.values[:, self.grid["type_row"][0]], self.grid["weight"][0], phases

    def _replay(self) -> Schedule:
        grid = self.grid
        self._check_rows(grid)
        n_tasks, seed, *limits = (grid[name][0, 0] for name in _OF_THE_DRAW)
        bound, cap = (None if np.isnan(limit) else limit for limit in limits)
        n_parts = len(rules_in(self.arm))
        if not 1 <= n_tasks <= MAX_TASKS or n_tasks % n_parts or seed % 1:
            raise Unlike("no_schedule", tasks=n_tasks, seed=seed)
        try:
            phases, chances = (tuple(grid[name][0]) for name in ("arrival_phases", "arrival_probability"))
            if not _average_to(phases, int(n_tasks) // n_parts, chances):
                raise Unlike("arrivals")
            return draw_schedule(*self.market, int(n_tasks), self.arm, bound, int(seed), cap)
        except ValueError as error:
            raise Unlike("invalid", error=str(error)) from None

    def _check_rows(self, grid: Columns) -> None:
        own = np.flatnonzero(self._own_seats)
        numbered = (
            len(own) == len(grid["member"])
            and (grid["member"] == own[:, None] + 1).all()
            and (grid["person_row"] == self.seats[own, None]).all()
            and (grid["type_order"] == np.arange(len(self.types)) + 1).all()
        )
        if not numbered:
            raise Unlike("numbering")
        for name in _OF_THE_DRAW:
            if len(set(map(str, grid[name].ravel().tolist()))) > 1:
                raise Unlike("disagreement", column=name)
        for name in ("type_row", "arrival_phases"):
            if (grid[name] != grid[name][0]).any():
                raise Unlike("disagreement", column="type_order or arrival_phases")

    def compare(self, drawn: Schedule, treatment: str, seats: NDArray[np.bool_], found: Columns) -> None:
        """`found` must be the tasks that `drawn` gives to the marked seats."""
        own = np.flatnonzero(seats[drawn.workers])
        periods, people = own + 1, self.seats[drawn.workers[own]]
        kinds = self.grid["type_row"][0][drawn.tasks[own]]
        rules = np.array(rules_in(treatment))[drawn.parts[own] - 1]
        if not np.array_equal(found["period"], periods):
            missing = np.setdiff1d(periods, found["period"])
            counts = {"rows": len(found["period"]), "periods": len(periods)}
            raise (
                Unlike("missing", period=missing[0], **counts) if len(missing) else Unlike("extra", **counts)
            )
        if len(wrong := np.flatnonzero((found["person_row"] != people) | (found["type_row"] != kinds))):
            at = wrong[0]
            had = self.types[found["type_row"][at]], self.names[found["person_row"][at]]
            due = self.types[kinds[at]], self.names[people[at]]
            raise Unlike(
                "task", period=periods[at], found=had, due=due, wrong=len(wrong), periods=len(periods)
            )
        if len(wrong := np.flatnonzero(found["rule"] != rules)):
            raise Unlike("rule", period=periods[wrong[0]], found=found["rule"][wrong[0]], due=rules[wrong[0]])


def _read_phases(texts: Iterable[str]) -> Floats:
    return np.array([text.split("|") for text in texts], dtype=float).T


@lru_cache(maxsize=64)  # a session's groups all ask the same
def _average_to(phases: tuple[str, ...], n_tasks: int, chances: tuple[float, ...]) -> bool:
    with np.errstate(all="ignore"):
        return np.allclose(
            arrival_table(_read_phases(phases), n_tasks).mean(axis=0), chances, rtol=0, atol=1e-3
        )


def looks_rounded(seed: str) -> bool:
    """A spreadsheet shows a long number as 1.91852E+10, and saves what it shows."""
    try:
        number = float(seed.replace(",", "."))
    except ValueError:
        return False
    return number >= 1e6 and float(f"{number:.5e}") == number


def recorded_groups(exports: Exports) -> Iterator[tuple[str, str, RecordedGroup]]:
    """Each group's session, number and rows."""
    count = len(exports.groups)
    of_market = ["bound", "cap", "weight", "arrival_probability", "arrival_phases", "person_row", "type_row"]
    reports = exports.reports.sort_values(["group_row", "member", "type_order"])
    work, chosen = (
        exports.trials[exports.trials["stage"] == stage].sort_values(["group_row", "period"])
        for stage in ("work", "chosen")
    )
    names, excluded = exports.people["participant"].tolist(), np.append(exports.people["excluded"], "")
    for (session, group, arm), own, tasks, further, members in zip(
        exports.groups[["session", "group", "treatment"]].itertuples(index=False),
        _split(reports, [*_NUMBERS, *of_market, *_OF_CHOICE], count),
        _split(work, [*_OF_TASKS, "rule"], count),
        _split(chosen.assign(rule=chosen["treatment"]), [*_OF_TASKS, "rule", "status"], count),
        (seats[seats >= 0] for seats in exports.seats),
        strict=True,
    ):
        market = members, exports.values[members], set(excluded[members])
        yield session, group, RecordedGroup(arm, own, tasks, further, *market, names, exports.types)


def _split(rows: pd.DataFrame, columns: list[str], count: int) -> list[Columns]:
    """Each group's rows as plain arrays, since slicing a DataFrame costs more than a replay."""
    edges = np.searchsorted(rows["group_row"], np.arange(count + 1))
    arrays = {column: rows[column].to_numpy() for column in columns}
    return [{name: cells[edges[g] : edges[g + 1]] for name, cells in arrays.items()} for g in range(count)]
