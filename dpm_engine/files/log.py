"""A log of tasks, one row for each in order of arrival."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from dpm_engine.errors import InputError
from dpm_engine.files.dates import date_columns, likeliest, read_moments
from dpm_engine.files.durations import read_amounts
from dpm_engine.files.layout import Layout
from dpm_engine.files.notes import note
from dpm_engine.files.numbers import holds_numbers
from dpm_engine.files.reader import Source, open_table
from dpm_engine.files.several_logs import joined
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key
from dpm_engine.files.type_column import only_tasks, read_types, types_above_footer
from dpm_engine.files.vocabulary import TYPE_HEADINGS
from dpm_engine.market import Floats

Logs = Source | Sequence[Source]  # one log, or several that are read as one


@dataclass(frozen=True, eq=False)
class Log:
    tasks: NDArray[np.intp]  # type indices
    efforts: Floats | None  # what each task really took, if a column was named for it
    rows: pd.DataFrame  # every column, as it was written
    sheet: Sheet | None = field(default=None, repr=False)  # the same, with each cell's place in the file
    weighted: bool = False  # whether a file of task types gave the market its weights
    forecast: bool = False  # and its arrivals

    def with_workers(self, names: Sequence[str], workers: ArrayLike) -> pd.DataFrame:
        """Add a column `worker` to the rows. One that the log had already is kept under another name."""
        headings = list(self.rows.columns)
        for column, heading in enumerate(headings):
            if heading_key(heading) == "worker":
                while heading_key(headings[column]) in map(heading_key, self.rows.columns):
                    headings[column] = f"logged_{headings[column]}"
                note(f"Note: the log's own column {heading!r} is kept as {headings[column]!r}.")
        assigned = pd.Series(np.array(names, dtype=object)[np.asarray(workers)], dtype=object)
        return self.rows.set_axis(headings, axis=1).assign(worker=assigned)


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
    sources: Sequence[Any] = (
        [source] if isinstance(source, str | bytes) or not isinstance(source, Sequence) else source
    )
    if not sources:
        raise InputError("The list of logs is empty. Give at least one.")
    paths = [Path(each).resolve() for each in sources if isinstance(each, str | Path)]
    if twice := [path for path in paths if paths.count(path) > 1]:
        raise InputError(f"The log {twice[0].name} is given twice. Give each log once.")
    wanted = (*TYPE_HEADINGS, heading_key(layout.log_type or "task"))
    sheets = [open_table(each, "log", wanted, encoding=layout.encoding) for each in sources]
    if len(sheets) == 1:
        return sheets[0]
    return joined([only_tasks(sheet, types_above_footer(sheet, layout)) for sheet in sheets], layout)


def read_logged_tasks(sheet: Sheet, task_types: Sequence[str], layout: Layout) -> Log:
    sheet, tasks, types = read_types(sheet, task_types, layout)
    once = 1 < len(tasks) <= len(task_types) and len(set(tasks)) == len(tasks)
    if once and any(holds_numbers(sheet, column) for column in sheet.places[types + 1 :]):
        sheet.note("counts_as_log")
    _warn_of_reversal(sheet, layout.date_order)
    if layout.effort is None:
        return Log(tasks, None, sheet.to_frame(), sheet)
    column = sheet.only_columns([sheet.named(layout.effort)])
    efforts = read_amounts(column, layout)[:, 0]
    column.refuse(~((efforts >= 0) & (efforts <= 1e50)), "Give every task an effort from 0 to 1e50.")
    return Log(tasks, efforts, sheet.to_frame(), sheet)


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
