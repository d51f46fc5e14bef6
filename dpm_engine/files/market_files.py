"""A market from a file of values and, if there is one, a file of task types."""

from collections.abc import Sequence
from difflib import get_close_matches
from math import isfinite
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.decoding import note
from dpm_engine.files.header import is_data, names_people
from dpm_engine.files.log import Log, read_log
from dpm_engine.files.margins import has_numbers, without_footer, without_side_columns
from dpm_engine.files.names import TYPE_HEADINGS, read_types, require_distinct
from dpm_engine.files.numbers import DECIMAL_ADVICE, is_number, read_numbers
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, quote
from dpm_engine.market import Floats, Market

_TASK_COLUMNS = {"weights": ("weight", "weights"), "arrivals": ("arrivals", "arrival", "arrival_probability")}
_NAMES = ("worker", "name")
_LAYOUT = "Give a header, then a row for each worker: a name, and a value for each task type."


def read_market(
    values: str | Path,
    tasks: str | Path | None = None,
    *,
    fill: float | None = None,
    shift: float = 0,
    decimal: str | None = None,
) -> Market:
    """Empty values become `fill`, and then `shift` is added to all. `decimal` is "." or ",", if in doubt."""
    frame = read_values(values, fill, shift, decimal)
    return Market(frame, **(read_tasks(tasks, list(frame.columns), decimal) if tasks else {}))


def read_market_and_log(
    values: str | Path,
    log: str | Path,
    tasks: str | Path | None = None,
    *,
    effort: str | None = None,
    fill: float | None = None,
    shift: float = 0,
    decimal: str | None = None,
) -> tuple[Market, Log]:
    """As `read_market` and `read_log`. Where no arrivals are given, they are the log's own counts."""
    frame = read_values(values, fill, shift, decimal)
    given = read_tasks(tasks, list(frame.columns), decimal) if tasks else {}
    logged = read_log(log, list(frame.columns), effort=effort, decimal=decimal)
    given.setdefault("arrivals", np.bincount(logged.tasks, minlength=frame.shape[1]).astype(float))
    return Market(frame, **given), logged


def read_values(path: str | Path, fill: float | None, shift: float, decimal: str | None) -> pd.DataFrame:
    for option, number in (("--fill", fill), ("--shift", shift)):
        if number is not None and not isfinite(number):
            raise InputError(f"{option} is {number}. Give a finite number.")
    table = without_footer(open_table(path, "values", max_rows=limits.WORKERS))
    if len(table.headings) < 2:
        raise InputError(
            f"{table.source} has only one column. {_LAYOUT} Separate cells by commas, semicolons or tabs."
        )
    if is_data(table.headings):
        raise InputError(
            f"{table.source}, row {table.header_row} holds numbers where the header should be. {_LAYOUT} "
            "If the task types are numbered, head the first column 'worker'."
        )
    require_rows(table)
    names, body = _names_and_values(table)
    limits.check(table.source, len(body.headings), limits.TASK_TYPES, "task types")

    workers = names.text(0).tolist()
    require_distinct(body.headings, "task type", table.source, lambda column: body.address(None, column))
    if not names_people(names.headings[0]) and all(map(is_number, workers[:100])):
        note(f"Note: the numbers in {table.source} under {quote(names.headings[0])} are read as names.")
    require_distinct(workers, "worker", table.source, lambda row: names.address(row, 0))

    numbers = read_numbers(body, decimal, DECIMAL_ADVICE)
    if fill is not None:
        numbers[np.isnan(numbers)] = fill
    with np.errstate(over="ignore"):
        numbers += shift
    _require_positive(body, numbers, workers, fill, shift)
    body.refuse((numbers < 1e-100) | (numbers > 1e100), "Rescale the values to lie from 1e-100 to 1e100.")
    return pd.DataFrame(numbers, index=workers, columns=body.headings, copy=False)


def read_tasks(path: str | Path, task_types: Sequence[str], decimal: str | None) -> dict[str, Floats]:
    """Market's `weights` and `arrivals`, in the order of `task_types`, as far as the file gives them."""
    table = without_footer(open_table(path, "tasks", TYPE_HEADINGS))
    require_rows(table)
    types, named = read_types(table, task_types)
    require_distinct(
        table.text(named).tolist(), "task type", table.source, lambda row: table.address(row, named)
    )
    if len(absent := np.setdiff1d(np.arange(len(task_types)), types)):
        raise InputError(
            f"{table.source} has no row for the task type {quote(task_types[absent[0]])}. "
            "Give a row to every type in the values."
        )
    found = {
        what: column for what, names in _TASK_COLUMNS.items() if (column := table.find(names)) is not None
    }
    _check_other_columns(
        table, [named, *found.values()], [what for what in _TASK_COLUMNS if what not in found]
    )

    numbers = read_numbers(table.only_columns(list(found.values())), decimal, DECIMAL_ADVICE)
    given = dict(zip(found, numbers.T, strict=True))
    for what, amounts in given.items():
        least, remedy = (1e-50, "above 0") if what == "weights" else (0, "of 0 or more")
        cells = table.only_columns([found[what]])
        cells.refuse(amounts > 1e50, f"Rescale the {what} to 1e50 or less.")
        cells.refuse(~(amounts >= least), f"Give a number {remedy}.")
        if amounts.sum() < 1e-50:
            raise InputError(f"{table.source}: the {what} add up to zero. Give some type a number above 0.")
    return {what: amounts[types.argsort()] for what, amounts in given.items()}


def _names_and_values(table: Sheet) -> tuple[Sheet, Sheet]:
    """The column of names, and the columns of task types."""
    keys = [heading_key(heading) for heading in table.headings]
    # R and pandas put row numbers, with no heading, before the names.
    numbered = len(keys) > 2 and not keys[0] and all(map(is_number, table.cells[:100, 0]))
    first = names = int(
        numbered and (table.cells[:100, 1] != "").all() and (keys[1] in _NAMES or not has_numbers(table, 1))
    )
    if not names_people(keys[first]) and has_numbers(table, first):
        names = next((column for column, key in enumerate(keys) if key in _NAMES), first)
    others = table.only_columns([column for column in range(first, len(keys)) if column != names])
    return table.only_columns([names]), without_side_columns(others)


def _require_positive(
    table: Sheet, numbers: Floats, workers: list[str], fill: float | None, shift: float
) -> None:
    def first_cells(wrong: NDArray[np.bool_]) -> str:
        places = [divmod(int(place), wrong.shape[1]) for place in np.flatnonzero(wrong)[:3]]
        return "; ".join(
            f"{table.address(row, column)} ({quote(workers[row])}, {quote(table.headings[column])})"
            for row, column in places
        )

    empty, low = np.isnan(numbers), numbers <= 0
    faults = []
    if count := int(empty.sum()):
        faults.append(f"{count:,} empty cell{'s' * (count > 1)}, starting with {first_cells(empty)}")
    if count := int(low.sum()):
        after = " after --fill and --shift" if fill is not None or shift else ""
        faults.append(
            f"{count:,} value{'s' * (count > 1)} of zero or less{after}, starting with {first_cells(low)}"
        )
    if faults:
        lowest = min(np.min(numbers[low] - shift, initial=0), 0)
        example = "--fill 0 " * bool(empty.any() or fill is not None) + f"--shift {1 - lowest:g}"
        raise InputError(
            f"{table.source} has\n  " + "\n  ".join(faults) + "\nEvery value must be above zero. Correct the "
            f"cells, or use --fill X to put X in empty cells and --shift X to add X to all, such as "
            f"{example}. A shift changes the ratios between values, and so the shares."
        )


def _check_other_columns(table: Sheet, used: list[int], lacking: list[str]) -> None:
    """A misspelt heading must not quietly leave the weights or the arrivals at their default."""
    others = [heading for column, heading in enumerate(table.headings) if heading and column not in used]
    if not (others and lacking):
        return
    expected = [_TASK_COLUMNS[what][0] for what in lacking]
    for heading in others:
        words = heading_key(heading)[:200].split("_")
        if near := [name for name in expected if get_close_matches(name, words, cutoff=0.8)]:
            raise InputError(
                f"{table.source} has the column {quote(heading)}. Did you mean {near[0]!r}? "
                "Rename or remove it."
            )
    note(
        f"Note: {table.source} has no column {' or '.join(map(repr, expected))}, and these are not used: "
        f"{', '.join(map(quote, others[:8]))}."
    )
