"""Several logs as one, such as an export for each month."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

import numpy as np

from dpm_engine.files import limits
from dpm_engine.files.layout import Layout
from dpm_engine.files.notes import refusal
from dpm_engine.files.sheet import Sheet

_RUN = 20  # rows that two logs must share in a row, if nothing tells one row from another


def joined(sheets: Sequence[Sheet], layout: Layout) -> Sheet:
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
