"""Task types: one row for each, with its weight and its expected arrivals."""

from collections.abc import Sequence
from difflib import get_close_matches

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files.durations import read_amounts
from dpm_engine.files.guessing.vocabulary import TASK_COLUMNS, TYPE_HEADINGS
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import require_distinct
from dpm_engine.files.notes import note
from dpm_engine.files.reader import Source, open_table
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, quote, quoted
from dpm_engine.files.type_column import read_types
from dpm_engine.market import Floats


def open_tasks(source: Source, encoding: str | None = None) -> Sheet:
    return open_table(source, "tasks", TYPE_HEADINGS, encoding=encoding)


def read_tasks(
    sheet: Sheet, task_types: Sequence[str], layout: Layout, origin: str = "values"
) -> dict[str, Floats]:
    """Market's `weights` and `arrivals`, in the order of `task_types`, as far as the file gives them."""
    sheet, types, named = read_types(sheet, task_types, origin=origin)
    require_distinct(
        sheet.text(named).tolist(), "task type", sheet.source, lambda row: sheet.address(row, named)
    )
    if len(absent := np.setdiff1d(np.arange(len(task_types)), types)):
        raise InputError(
            f"{sheet.source} has no row for the task type {quote(task_types[absent[0]])}. "
            f"Give a row to every type in the {origin}."
            + " If that is no task type, --type-columns names the columns to read."
            * (origin == "values")
        )
    found = {
        what: column for what, names in TASK_COLUMNS.items() if (column := sheet.find(names)) is not None
    }
    _check_other_columns(
        sheet, [named, *found.values()], [what for what in TASK_COLUMNS if what not in found]
    )

    given = dict(zip(found, read_amounts(sheet.only_columns(list(found.values())), layout).T, strict=True))
    for what, amounts in given.items():
        least, remedy = (1e-50, "above 0") if what == "weights" else (0, "of 0 or more")
        cells = sheet.only_columns([found[what]])
        cells.refuse(amounts > 1e50, f"Rescale the {what} to 1e50 or less.")
        cells.refuse(~(amounts >= least), f"Give a number {remedy}.")
        if amounts.sum() < 1e-50:
            raise InputError(f"{sheet.source}: the {what} add up to zero. Give some type a number above 0.")
    return {what: amounts[types.argsort()] for what, amounts in given.items()}


def _check_other_columns(sheet: Sheet, used: list[int], lacking: list[str]) -> None:
    """A misspelt heading must not quietly leave the weights or the arrivals at their default."""
    others = [heading for column, heading in enumerate(sheet.headings) if heading and column not in used]
    if not (others and lacking):
        return
    expected = [TASK_COLUMNS[what][0] for what in lacking]
    for heading in others:
        words = heading_key(heading)[:200].split("_")
        if near := [name for name in expected if get_close_matches(name, words, cutoff=0.8)]:
            raise InputError(
                f"{sheet.source} has the column {quote(heading)}. Did you mean {near[0]!r}? "
                "Rename or remove it."
            )
    note(
        f"Note: {sheet.source} has no column {' or '.join(map(repr, expected))}, and these are not used: "
        f"{quoted(others)}. To use one, give it that heading."
    )
