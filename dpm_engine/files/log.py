"""A log of tasks, one row for each in order of arrival."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.dates import date_columns, likeliest, read_moments
from dpm_engine.files.durations import read_amounts
from dpm_engine.files.layout import Layout
from dpm_engine.files.notes import note, refusal
from dpm_engine.files.numbers import holds_numbers
from dpm_engine.files.reader import Source, open_table
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, heading_key
from dpm_engine.files.type_column import only_tasks, read_types
from dpm_engine.files.vocabulary import TYPE_HEADINGS
from dpm_engine.market import Floats, Indices

Logs = Source | Sequence[Source] | Sheet  # one log, several that are read as one, or one that is open already
_RUN = 20  # rows that two logs must share in a row, if nothing tells one row from another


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
    return _joined([only_tasks(sheet, set(), layout) for sheet in sheets], layout)


def _joined(sheets: Sequence[Sheet], layout: Layout) -> Sheet:
    """Join logs by their headings. A message about a cell still names its own file."""
    sheets = _with_shared_columns(sheets)
    source, first = " + ".join(sheet.source for sheet in sheets), sheets[0]
    limits.check(source, sum(len(sheet.rows) for sheet in sheets), limits.ROWS, "rows")
    if not (layout.ticket or layout.keep_repeats):
        for one, other in permutations(sheets, 2):
            _refuse_overlap(one, other)
    # Each file's rows are numbered on from the last row of the file before it.
    starts = np.cumsum([0, *(sheet.rows[-1] for sheet in sheets[:-1])]).tolist()
    origins = [(sheet.source, sheet.locate, sheet.columns) for sheet in sheets]
    places, header_row = first.columns.tolist(), int(first.header_row)

    def locate(row: int, column: int) -> str:
        file = bisect_left(starts, row) - 1
        name, own, columns = origins[file]
        address = own(row - starts[file], columns[places.index(column)])
        return address if row == header_row else f"{address} ({name})"

    rows = np.concatenate([sheet.rows + start for sheet, start in zip(sheets, starts, strict=True)])
    cells = np.vstack([sheet.cells for sheet in sheets])
    return replace(first, source=source, cells=cells, rows=rows, locate=locate)


def _refuse_overlap(one: Sheet, other: Sheet) -> None:
    """Refuse two logs of which `other` starts inside `one`. This needs no ticket numbers."""
    run = 1 if any(len(set(column)) == _RUN for column in one.cells[-_RUN:].T) else _RUN
    places = np.arange(len(one.rows) - run + 1 if len(other.rows) >= run else 0)
    for (step, column), cell in np.ndenumerate(other.cells[:run]):
        places = places[one.cells[places + step, column] == cell]
    for place in places[:3]:
        shared = one.cells[place : place + len(other.rows)]
        if (shared == other.cells[: len(shared)]).all():
            raise one.error("overlap", other=other.source, count=len(shared), row=int(one.rows[place]))


def _with_shared_columns(sheets: Sequence[Sheet]) -> list[Sheet]:
    indexes = list(map(_columns_by_heading, sheets))
    shared = [name for name in indexes[0] if all(name in index for index in indexes)]
    for sheet, index in zip(sheets, indexes, strict=True):
        if 2 * len(shared) <= len(index):
            raise refusal("different_logs", sheets=sheets)
        if own := [column for name, column in index.items() if name not in shared]:
            sheet.note("own_columns", columns=own)
    places = ([index[name] for name in shared] for index in indexes)
    return [sheet.only_columns(columns) for sheet, columns in zip(sheets, places, strict=True)]


def _columns_by_heading(sheet: Sheet) -> dict[tuple[str, int], int]:
    """Number each heading's columns, as Jira repeats one such as 'Comment'."""
    return {(heading, sheet.keys[:at].count(heading)): at for at, heading in enumerate(sheet.keys)}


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
