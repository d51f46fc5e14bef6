"""A market from a file of values and, if there are any, a file of task types and a log.

The further `options` of each function are the fields of `Layout`, such as `ranks=True`.
"""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files.durations import read_amounts
from dpm_engine.files.layout import Layout
from dpm_engine.files.log import Log, Logs, open_log, read_logged_tasks
from dpm_engine.files.names import require_distinct
from dpm_engine.files.reader import Source, open_table
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key
from dpm_engine.files.type_column import mentioned_types, read_types
from dpm_engine.files.values import read_values
from dpm_engine.files.vocabulary import TASK_COLUMNS, TYPE_HEADINGS
from dpm_engine.market import Floats, Market


def read_market(
    values: str | Path,
    tasks: str | Path | None = None,
    *,
    fill: float | str | None = None,
    shift: float = 0,
    decimal: str | None = None,
    **options: Any,
) -> Market:
    """Read a market. Empty values become `fill`, and then `shift` is added to all."""
    layout = Layout(fill=fill, shift=shift, decimal=decimal, **options)
    listing = open_tasks(tasks or None, layout)
    survey = read_values(values, layout, mentioned_types(listing))
    return survey.market(**(read_tasks(listing, list(survey.values.columns), layout) if listing else {}))


def read_market_and_log(
    values: str | Path,
    log: Logs,
    tasks: str | Path | None = None,
    *,
    effort: str | None = None,
    fill: float | str | None = None,
    shift: float = 0,
    decimal: str | None = None,
    **options: Any,
) -> tuple[Market, Log]:
    """Do as `read_market` and `read_log`. Where no arrivals are given, they are the log's own counts."""
    layout = Layout(effort=effort, fill=fill, shift=shift, decimal=decimal, **options)
    listing, sheet = open_tasks(tasks or None, layout), open_log(log, layout)
    survey = read_values(values, layout, mentioned_types(listing) | mentioned_types(sheet, layout.log_type))
    given = read_tasks(listing, list(survey.values.columns), layout) if listing else {}
    logged = read_logged_tasks(sheet, list(survey.values.columns), layout)
    logged = replace(logged, weighted="weights" in given, forecast="arrivals" in given)
    counts = np.bincount(logged.tasks, minlength=survey.values.shape[1]).astype(float)
    given.setdefault("arrivals", counts if counts.any() else np.ones_like(counts))
    return survey.market(**given), logged


def open_tasks(source: Source | None, layout: Layout) -> Sheet | None:
    return None if source is None else open_table(source, "tasks", TYPE_HEADINGS, layout.encoding)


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
