"""The column of a log, or of a list of task types, that holds each row's type."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.footers import without_footer
from dpm_engine.files.guessing.log_columns import SAMPLE, find_type_column, type_headed
from dpm_engine.files.guessing.vocabulary import says_summary
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import distinct_names, nearest, warn_of_lookalikes
from dpm_engine.files.notes import note
from dpm_engine.files.reader import require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key, map_distinct, quoted
from dpm_engine.files.tickets import one_row_per_ticket
from dpm_engine.market import Indices


def mentioned_types(sheet: Sheet | None, named: str | None = None) -> set[str]:
    """The `key` of each type that the file names early on, as far as its headings tell where they are."""
    if sheet is None:
        return set()
    columns = [sheet.named(named)] if named else type_headed(sheet)[:2]
    start = sheet.cells[: 100 * SAMPLE]
    cells = {key(cell) for column in columns for cell in pd.unique(start[:, column])[:SAMPLE]}
    footer = set(filter(says_summary, map(key, sheet.cells[-3:, columns].ravel())))
    return cells - footer - {""}


def read_types(
    sheet: Sheet, task_types: Sequence[str], layout: Layout | None = None, origin: str = "values"
) -> tuple[Sheet, Indices, int]:
    """The table without its footer, each row's index into `task_types`, and the column that held them.

    A log comes with a `layout`, and a list of task types without.
    """
    index = {key(name): place for place, name in enumerate(task_types)}
    sheet, column = _with_type_column(sheet, set(index), set(index), layout)
    types = map_distinct(lambda cell: index.get(key(cell), -1), sheet.cells[:, column], np.intp)
    return _without_unknown(sheet, column, types, task_types, layout, origin), types[types >= 0], column


def read_own_types(sheet: Sheet, layout: Layout, hints: set[str]) -> tuple[Sheet, Indices, list[str]]:
    """For a log that comes without values: the table without its footer, each row's type, and the types."""
    sheet, column = _with_type_column(sheet, hints | types_above_footer(sheet, layout), hints, layout)
    types, names = distinct_names(sheet, column)
    if len(names) > limits.TASK_TYPES:
        raise InputError(
            f"{sheet.source} has more than {limits.TASK_TYPES:,} task types under {sheet.title(column)}, which is "
            "the limit. If the types are in another column, name it with --log-type."
        )
    sheet = _without_unknown(sheet, column, types, names, layout, "values")
    warn_of_lookalikes(names, "task type", sheet.source)
    order = sorted(range(len(names)), key=lambda place: key(names[place]))
    return sheet, np.argsort(order)[types[types >= 0]], [names[place] for place in order]


def types_above_footer(sheet: Sheet, layout: Layout) -> set[str]:
    above = sheet.only_rows(slice(max(len(sheet.rows) - 30, len(sheet.rows) // 2)))
    return mentioned_types(above, layout.log_type)


def only_tasks(sheet: Sheet, likely: set[str]) -> Sheet:
    """A row with a `likely` type is no footer."""
    return require_rows(without_footer(sheet, lambda row: not likely.isdisjoint(map(key, row))))


def _with_type_column(
    sheet: Sheet, likely: set[str], known: set[str], layout: Layout | None
) -> tuple[Sheet, int]:
    sheet = only_tasks(sheet, likely)
    if layout is None:
        return sheet, find_type_column(sheet, known, "")
    column = sheet.named(layout.log_type) if layout.log_type else find_type_column(sheet, known, "--log-type")
    return one_row_per_ticket(sheet, column, layout), column


def _without_unknown(
    sheet: Sheet, column: int, types: Indices, names: Sequence[str], layout: Layout | None, origin: str
) -> Sheet:
    """Rows whose type is -1 are refused, unless the user asked to leave them out and some others remain."""
    if not len(unknown := np.flatnonzero(types < 0)):
        return sheet
    some = len(unknown) < len(types)
    if not (layout and layout.skip_unknown and some):
        remedy = "Give every row a task type."
        if name := key(sheet.cells[unknown[0], column])[:200]:
            remedy = f"There is no such task type in the {origin}. {nearest(name, names)}"
            if not some and origin == "values":
                remedy += " If the values have one row per task type, add --transpose."
        if layout and some:
            remedy += " --skip-unknown leaves out such tasks."
        sheet.refuse_cell(unknown[0], column, remedy, len(unknown))
    note(
        f"Note: {len(unknown):,} of the {len(types):,} tasks in {sheet.source} are left out for their type: "
        f"{quoted(pd.unique(sheet.cells[unknown, column]))}."
    )
    return sheet.only_rows(types >= 0)
