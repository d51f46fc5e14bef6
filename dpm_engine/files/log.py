"""A log of tasks, a row for each in order of arrival."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from dpm_engine.errors import InputError, suggest
from dpm_engine.files.decoding import note
from dpm_engine.files.margins import without_footer
from dpm_engine.files.names import TYPE_HEADINGS, read_types
from dpm_engine.files.numbers import DECIMAL_ADVICE, read_numbers
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.spelling import heading_key, key
from dpm_engine.market import Floats


@dataclass(frozen=True, eq=False)
class Log:
    tasks: NDArray[np.intp]  # type indices
    efforts: Floats | None  # what each task really took, if a column was named for it
    rows: pd.DataFrame  # every column, as it was written

    def with_workers(self, names: Sequence[str], workers: ArrayLike) -> pd.DataFrame:
        """The rows with a column `worker` added. One that the log had already is kept under another name."""
        headings = list(self.rows.columns)
        for column, heading in enumerate(headings):
            if heading_key(heading) == "worker":
                while heading_key(headings[column]) in map(heading_key, self.rows.columns):
                    headings[column] = f"logged_{headings[column]}"
                note(f"Note: the log's own column {heading!r} is kept as {headings[column]!r}.")
        assigned = pd.Series(np.array(names, dtype=object)[np.asarray(workers)], dtype=object)
        return self.rows.set_axis(headings, axis=1).assign(worker=assigned)


def read_log(
    path: str | Path, task_types: Sequence[str], *, effort: str | None = None, decimal: str | None = None
) -> Log:
    """`effort` names a column of what each task really took, in the units of the weights."""
    table = open_table(path, "log", TYPE_HEADINGS)
    require_rows(table)
    if not set(map(key, task_types)) & set(map(key, table.cells[-1])):  # a last task is no footer
        table = without_footer(table)
    tasks, _ = read_types(table, task_types)
    if effort is None:
        return Log(tasks, None, table.to_frame())
    if (found := table.find([heading_key(effort)])) is None:
        known = [heading[:60] for heading in table.headings if heading]
        raise InputError(f"{table.source} has no column {effort!r}. {suggest(effort, known)}")
    column = table.only_columns([found])
    efforts = read_numbers(column, decimal, DECIMAL_ADVICE)[:, 0]
    column.refuse(~((efforts >= 0) & (efforts <= 1e50)), "Give every task an effort from 0 to 1e50.")
    return Log(tasks, efforts, table.to_frame())
