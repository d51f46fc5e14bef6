"""The column of a log, or of a list of task types, that holds each row's type."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files.decoding import note
from dpm_engine.files.footers import without_footer
from dpm_engine.files.names import nearest
from dpm_engine.files.reader import require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key, listed, map_distinct
from dpm_engine.files.vocabulary import TYPE_HEADINGS, says_summary
from dpm_engine.market import Indices

_USUAL = TYPE_HEADINGS[:3]
_SAMPLE = 1000  # rows


def mentioned_types(sheet: Sheet | None, named: str | None = None) -> set[str]:
    """The `key` of each type that the file names early on, as far as its headings tell where they are."""
    if sheet is None:
        return set()
    columns = [sheet.named(named)] if named else _headed(sheet)[:2]
    cells = {
        key(cell) for column in columns for cell in pd.unique(sheet.cells[: 100 * _SAMPLE, column])[:_SAMPLE]
    }
    footer = set(filter(says_summary, map(key, sheet.cells[-3:, columns].ravel())))
    return cells - footer - {""}


def read_types(
    sheet: Sheet,
    task_types: Sequence[str],
    named: str | None = None,
    option: str = "",
    origin: str = "values",
) -> tuple[Sheet, Indices, int]:
    """The table without its footer, each row's index into `task_types`, and the column that held them."""
    index = {key(name): place for place, name in enumerate(task_types)}
    sheet = require_rows(without_footer(sheet, lambda row: not index.keys().isdisjoint(map(key, row))))
    column = sheet.named(named) if named else find_type_column(sheet, set(index), option)
    types = map_distinct(lambda cell: index.get(key(cell), -1), sheet.cells[:, column], np.intp)
    if len(unknown := np.flatnonzero(types < 0)):
        name = key(sheet.cells[unknown[0], column])[:200]
        remedy = f"There is no such task type in the {origin}. {nearest(name, task_types)}"
        if len(unknown) == len(types) and origin == "values":
            remedy += " If the values have one row per task type, add --transpose."
        sheet.refuse_cell(unknown[0], column, remedy if name else "Give every row a task type.", len(unknown))
    return sheet, types, column


def find_type_column(sheet: Sheet, known: set[str], option: str) -> int:
    """The column that holds the most `known` types. Headings settle a tie, and decide if none is known."""
    headed = _headed(sheet)
    for heading in TYPE_HEADINGS:
        sheet.find([heading])  # refuses two of the same name
    columns = [*headed, *(column for column in range(len(sheet.headings)) if column not in headed)]
    start = sheet.cells[:_SAMPLE]

    def hits(column: int) -> int:
        return int(map_distinct(lambda cell: key(cell) in known, start[:, column], bool).sum())

    if known:
        # Any column of counts would match types that are numbered, so then a heading comes first.
        rivals = headed if headed and all(map(str.isdecimal, known)) else columns
        scores = {column: hits(column) for column in rivals}
        best = [column for column in rivals if scores[column] == max(scores.values()) > 0]
    else:  # `task` may also hold each task's serial number
        best = [column for column in headed if 2 * len(set(start[:, column])) <= len(start)]
    if not (best or headed):
        raise InputError(
            f"{sheet.source} has no column 'task' or 'type'"
            + ", and no other holds the task types" * bool(known)
            + f". Give that heading to the column of task types{f', or name it with {option}' * bool(option)}; "
            f"row {sheet.header_row} has {listed(list(map(sheet.title, range(len(sheet.headings)))))}."
        )
    column = (best or headed)[0]
    if column not in headed and key(sheet.headings[column]) in known:
        raise InputError(
            f"{sheet.source}, row {sheet.header_row} holds a task where the header should be. "
            "Add a row of headings, with 'task' over the task types."
        )
    if len(best) > 1 or heading_key(sheet.headings[column]) not in _USUAL:
        other = f" {option} names another column." * bool(option)
        note(f"Note: the task types in {sheet.source} are read from {sheet.title(column)}.{other}")
    return column


def _headed(sheet: Sheet) -> list[int]:
    keys = list(map(heading_key, sheet.headings))
    return [keys.index(heading) for heading in TYPE_HEADINGS if heading in keys]
