"""The column of a log, or of a list of task types, that holds each row's type."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from dpm_engine.files import limits
from dpm_engine.files.footers import without_footer
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import distinct_names, nearest, warn_of_lookalikes
from dpm_engine.files.notes import say
from dpm_engine.files.reader import PIPE, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, key, map_distinct
from dpm_engine.files.tickets import one_row_per_ticket
from dpm_engine.files.vocabulary import TYPE_HEADINGS, is_total, says_summary
from dpm_engine.market import Indices


def mentioned_types(sheet: Sheet | None, named: str | None = None) -> set[str]:
    """Collect the `key` of each type that the file names early on, as far as its headings tell where they are."""
    if sheet is None:
        return set()
    columns = [sheet.named(named)] if named else sheet.headed(TYPE_HEADINGS)[:2]
    cells = {key(cell) for column in columns for cell in pd.unique(sheet.cells[:100_000, column])[:1000]}
    return cells - set(filter(says_summary, map(key, sheet.cells[-3:, columns].ravel()))) - {""}


def read_types(
    sheet: Sheet, task_types: Sequence[str], layout: Layout | None = None, origin: str = "values"
) -> tuple[Sheet, Indices, int]:
    """Return the table's tasks, their indices into `task_types`, and the column. Only a log has a `layout`."""
    index = {key(name): place for place, name in enumerate(task_types)}
    sheet, column = _with_type_column(only_tasks(sheet, set(index), layout), set(index), layout)
    types = map_distinct(lambda cell: index.get(key(cell), -1), sheet.cells[:, column], np.intp)
    return _without_unknown(sheet, column, types, task_types, layout, origin), types[types >= 0], column


def read_own_types(sheet: Sheet, layout: Layout, hints: set[str]) -> tuple[Sheet, Indices, list[str]]:
    """Return the tasks of a log that comes without values, each one's type, and the types."""
    sheet, column = _with_type_column(only_tasks(sheet, hints, layout), hints, layout)
    types, names = distinct_names(sheet, column)
    if len(names) > limits.TASK_TYPES:
        raise sheet.error("too_many_types", limit=limits.TASK_TYPES, column=column)
    sheet = _without_unknown(sheet, column, types, names, layout, "values")
    warn_of_lookalikes(sheet, names, "task type")
    order = sorted(range(len(names)), key=lambda place: key(names[place]))
    return sheet, np.argsort(order)[types[types >= 0]], [names[place] for place in order]


def only_tasks(sheet: Sheet, known: set[str], layout: Layout | None) -> Sheet:
    """Drop the footer. It has no `known` type, and in a log no other type or ticket number either."""
    if sheet.source == PIPE:  # programs send no footer
        return require_rows(sheet) if len(sheet.rows) else sheet
    holding = sheet.only_rows(slice(100)).where(lambda cell: key(cell) in known).any(axis=0)
    headed = sheet.chosen(layout.log_type if layout else None, TYPE_HEADINGS)
    columns = [*headed, *np.flatnonzero(holding)] or list(sheet.places)

    def may_be_task(row: Cells) -> bool:
        # A sentence on its own is a remark. In a table of one column, it takes more words to tell.
        remark = not any(row[1:]) and len(key(row[0]).split()) > (2 if len(row) > 1 else 4)
        typed = not remark and any(cell != "" and not is_total(cell) for cell in row[columns])
        numbered = bool(re.fullmatch(r"\S*\d\S*", key(row[0])))
        return not known.isdisjoint(map(key, row)) or (layout is not None and (typed or numbered))

    return require_rows(without_footer(sheet, may_be_task))


def _with_type_column(sheet: Sheet, known: set[str], layout: Layout | None) -> tuple[Sheet, int]:
    if layout is None:
        return sheet, _find_type_column(sheet, known, log=False)
    column = sheet.named(layout.log_type) if layout.log_type else _find_type_column(sheet, known, log=True)
    return one_row_per_ticket(sheet, column, layout), column


def _find_type_column(sheet: Sheet, known: set[str], log: bool) -> int:
    """Find the column that holds the most `known` types. Headings settle a tie, and decide if none is known."""
    headed = [column for heading in TYPE_HEADINGS if (column := sheet.find([heading])) is not None]
    start = sheet.cells[:1000]
    if known:
        # Any column of counts would match types that are numbered, so then a heading comes first.
        rivals = headed if headed and all(map(str.isdecimal, known)) else [*headed, *sheet.places]
        hits = {c: map_distinct(lambda cell: key(cell) in known, start[:, c], bool).sum() for c in rivals}
        best = [column for column in hits if hits[column] == max(hits.values()) > 0]
    else:  # `task` may also hold each task's serial number
        best = [column for column in headed if 2 < 2 * len(set(start[:, column])) <= len(start)]
    if not (best or headed):
        raise sheet.error("no_type_column", log=log)
    column = (best or headed)[0]
    if column not in headed and key(sheet.headings[column]) in known:
        raise sheet.error("task_as_header")
    if len(best) > 1 or sheet.keys[column] not in TYPE_HEADINGS[:3]:
        sheet.note("type_column", column=column, log=log)
    return column


def _without_unknown(
    sheet: Sheet, column: int, types: Indices, names: Sequence[str], layout: Layout | None, origin: str
) -> Sheet:
    """Refuse the rows whose type is -1, unless the user asked to leave them out and some others remain."""
    if not len(unknown := sheet.cells[types < 0, column]):
        return sheet
    some = len(unknown) < len(types) or sheet.source == PIPE  # where one ticket may be the whole batch
    if not (layout and layout.skip_unknown and some):
        near = key(unknown[0]) and nearest(key(unknown[0])[:200], names)
        remedy = say("cell_unknown_type", nearest=near, origin=origin, some=some, log=bool(layout))
        sheet.only_columns([column]).refuse(types < 0, remedy)
    sheet.note("skipped_types", count=len(unknown), total=len(types), types=list(pd.unique(unknown)))
    return sheet.only_rows(types >= 0)
