"""What a user can tell the reader about their files. Each field is also an option of the commands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import isfinite

from dpm_engine.errors import InputError
from dpm_engine.files.dates import DATE_ORDERS

SECONDS_IN = {"seconds": 1, "minutes": 60, "hours": 3600}
_ALLOWED = {"decimal": (".", ","), "time_unit": tuple(SECONDS_IN), "date_order": DATE_ORDERS}


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The reader works out whatever is left at its default. A column is named by its heading or letter."""

    encoding: str | None = None  # of the text files that are not UTF-8
    fill: float | str | None = None  # the value of an empty cell, or "never"
    shift: float = 0  # added to every value, after `fill`
    decimal: str | None = None  # "." or ","
    ranks: bool = False  # the values are ranks, and 1 is best
    choices: bool = False  # columns such as pref1 and pref2 name task types, best first
    scale: Sequence[str] | Mapping[str, float] = ()  # answers in words, from the worst to the best
    transpose: bool | None = None  # the values have one row per task type
    all_rows: bool = False  # every row of the values is a worker
    worker_column: str | None = None
    capacity: str | None = None  # the column of capacities, or "none"
    type_columns: Sequence[str] = ()  # with `value_column`, the one column that holds the types' names
    value_column: str | None = None  # the values have one row per worker and task type

    log_type: str | None = None
    skip_unknown: bool = False  # leave out tasks whose type is empty, or not in the values
    ticket: str | None = None  # rows with the same entry here are one task, and the last stands
    keep_repeats: bool = False  # every row is a task, even if a ticket seems to repeat
    date: str | None = None
    date_order: str | None = None  # "day-first" or "month-first"
    log_worker: str | None = None
    nobody: Sequence[str] = ()  # names in the workers' column that are no worker
    outcome: str | None = None
    success: Sequence[str] = ()  # the outcomes that count as a success; "filled" is any at all
    failure: Sequence[str] = ()  # with both, tasks with any other outcome are left out
    effort: str | None = None
    time_unit: str = "seconds"  # what a duration such as 00:02:23 is counted in

    def __post_init__(self) -> None:
        fill = None if self.fill == "never" else self.fill
        for option, number in (("--fill", fill), ("--shift", self.shift)):
            if number is not None and (isinstance(number, str) or not isfinite(number)):
                raise InputError(f"{option} is {number}. Give a finite number. --fill also takes never.")
        for name, allowed in _ALLOWED.items():
            if (given := getattr(self, name)) is not None and given not in allowed:
                raise InputError(f"{name} is {given!r}. Choose from: {', '.join(map(repr, allowed))}.")
        if self.ticket is not None and self.keep_repeats:
            raise InputError("--ticket merges a ticket's rows, and --keep-repeats keeps them. Give only one.")
        if self.scale and (self.ranks or self.choices):
            raise InputError("--scale gives the order of the answers. Leave out --ranks and --choices.")
        if isinstance(self.scale, Mapping):
            object.__setattr__(self, "scale", [f"{word}={value}" for word, value in self.scale.items()])
        for name in ("type_columns", "success", "failure", "scale", "nobody"):
            given = getattr(self, name)
            several = () if given is None else [given] if isinstance(given, str | int) else given
            object.__setattr__(self, name, tuple(map(str, several)))
