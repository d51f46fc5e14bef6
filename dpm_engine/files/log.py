"""A log of tasks, one row for each in order of arrival."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files.dates import date_columns, likeliest, read_moments
from dpm_engine.files.durations import read_amounts
from dpm_engine.files.layout import Layout
from dpm_engine.files.notes import note
from dpm_engine.files.numbers import holds_numbers
from dpm_engine.files.reader import Source, open_table
from dpm_engine.files.several_logs import joined
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, heading_key
from dpm_engine.files.type_column import only_tasks, read_types
from dpm_engine.files.vocabulary import TYPE_HEADINGS
from dpm_engine.market import Floats, Indices

Logs = Source | Sequence[Source] | Sheet  # one log, several that are read as one, or one that is open already


@dataclass(frozen=True, eq=False)
class Log:
    tasks: Indices  # type indices
    efforts: Floats | None  # what each task really took, if a column was named for it
    sheet: Sheet = field(repr=False)  # the tasks' rows, with each cell's place in the file
    weighted: bool = False  # whether a file of task types gave the market its weights
    forecast: bool = False  # and its arrivals

    @property
    def rows(self) -> pd.DataFrame:
        """Every column, as it was written."""
        return self.sheet.to_frame()

    def with_workers(self, workers: Cells) -> pd.DataFrame:
        """Add a column `worker` to the rows. One that the log had already is kept under another name."""
        headings = list(self.sheet.headings)
        for column, heading in enumerate(headings):
            if heading_key(heading) == "worker":
                while heading_key(headings[column]) in self.sheet.keys:
                    headings[column] = f"logged_{headings[column]}"
                note(f"Note: the log's own column {heading!r} is kept as {headings[column]!r}.")
        return self.rows.set_axis(headings, axis=1).assign(worker=pd.Series(workers, dtype=object))


def read_log(
    path: Logs,
    task_types: Sequence[str],
    *,
    effort: str | None = None,
    decimal: str | None = None,
    **options: Any,
) -> Log:
    """Read a log, or a list of logs as one. The further `options` are the fields of `Layout`.

    `effort` names a column of what each task really took, in the units of the weights.
    """
    layout = Layout(effort=effort, decimal=decimal, **options)
    return read_logged_tasks(open_log(path, layout), task_types, layout)


def open_log(source: Logs, layout: Layout) -> Sheet:
    if isinstance(source, Sheet):
        return source
    sources = source if isinstance(source, Sequence) and not isinstance(source, str | bytes) else [source]
    if not sources:
        raise InputError("The list of logs is empty. Give at least one.")
    paths = [Path(each).resolve() for each in sources if isinstance(each, str | Path)]
    if twice := [path for path in paths if paths.count(path) > 1]:
        raise InputError(f"The log {twice[0].name} is given twice. Give each log once.")
    wanted = (*TYPE_HEADINGS, heading_key(layout.log_type or "task"))
    sheets = [open_table(each, "log", wanted, encoding=layout.encoding) for each in sources]
    if len(sheets) == 1:
        return sheets[0]
    return joined([only_tasks(sheet, set(), layout) for sheet in sheets], layout)


def read_logged_tasks(sheet: Sheet, task_types: Sequence[str], layout: Layout) -> Log:
    sheet, tasks, types = read_types(sheet, task_types, layout)
    once = 1 < len(tasks) <= len(task_types) and len(set(tasks)) == len(tasks)
    if once and any(holds_numbers(sheet, column) for column in sheet.places[types + 1 :]):
        sheet.note("counts_as_log")
    _warn_of_reversal(sheet, layout.date_order)
    if layout.effort is None:
        return Log(tasks, None, sheet)
    column = sheet.only_columns([sheet.named(layout.effort)])
    efforts = read_amounts(column, layout)[:, 0]
    column.refuse(~((efforts >= 0) & (efforts <= 1e50)), "Give every task an effort from 0 to 1e50.")
    return Log(tasks, efforts, sheet)


def _warn_of_reversal(sheet: Sheet, order: str | None) -> None:
    """Warn if the newest task comes first, as trackers list them. One step in ten may go the other way."""
    spread = sheet.spread(500)
    for column in date_columns(spread):
        readings = likeliest(read_moments(spread.cells[:, column], order))
        steps = [np.diff(times[~np.isnan(times)]) for times in readings]
        backwards = [len(each) > 1 and bool((each < 0).sum() > 9 * (each > 0).sum()) for each in steps]
        if any(backwards):
            sheet.note("backwards", column=column, readings=backwards)
            return
