"""Task types: one row for each, with its weight and its expected arrivals."""

from collections.abc import Sequence
from difflib import get_close_matches
from itertools import product

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files.durations import read_amounts
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import require_distinct
from dpm_engine.files.reader import Source, open_table
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key
from dpm_engine.files.type_column import read_types
from dpm_engine.files.vocabulary import TASK_COLUMNS, TYPE_HEADINGS
from dpm_engine.market import Floats


def open_tasks(source: Source, encoding: str | None = None) -> Sheet:
    return open_table(source, "tasks", TYPE_HEADINGS, encoding=encoding)


def read_tasks(
    sheet: Sheet, task_types: Sequence[str], layout: Layout, origin: str = "values"
) -> dict[str, Floats]:
    """Read Market's `weights` and `arrivals`, in the order of `task_types`, as far as the file gives them."""
    sheet, types, named = read_types(sheet, task_types, origin=origin)
    require_distinct(sheet, list(sheet.text(named)), "task type", lambda row: sheet.address(row, named))
    if absent := np.delete(np.array(task_types, dtype=object), types).tolist():
        raise sheet.error("absent_types", types=absent, origin=origin)
    found = {what: at for what, names in TASK_COLUMNS.items() if (at := sheet.find(names)) is not None}
    others = list(filter(None, sheet.without_columns([named, *found.values()]).headings))
    _check_headings(sheet, others, [names[0] for what, names in TASK_COLUMNS.items() if what not in found])

    given = dict(zip(found, read_amounts(sheet.only_columns(list(found.values())), layout).T, strict=True))
    for what, amounts in given.items():
        least, remedy = (1e-50, "above 0") if what == "weights" else (0, "of 0 or more")
        cells = sheet.only_columns([found[what]])
        cells.refuse(amounts > 1e50, f"Rescale the {what} to 1e50 or less.")
        cells.refuse(~(amounts >= least), f"Give a number {remedy}.")
        if amounts.sum() < 1e-50:
            raise InputError(f"{sheet.source}: the {what} add up to zero. Give some type a number above 0.")
    return {what: amounts[types.argsort()] for what, amounts in given.items()}


def _check_headings(sheet: Sheet, others: list[str], lacking: list[str]) -> None:
    """Keep a misspelt heading from quietly leaving the weights or the arrivals at their default."""
    for heading, name in product(others, lacking):
        if get_close_matches(name, heading_key(heading)[:200].split("_"), cutoff=0.8):
            raise sheet.error("misspelt_heading", heading=heading, name=name)
    if others and lacking:
        sheet.note("unused_headings", lacking=lacking, others=others)
