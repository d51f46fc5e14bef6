"""Values that are not laid out with one row per worker and one column per task type."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from dpm_engine.files import limits, vocabulary
from dpm_engine.files.footers import without_footer
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import name_codes
from dpm_engine.files.notes import say
from dpm_engine.files.numbers import holds_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key
from dpm_engine.files.values.forms import timestamp_columns
from dpm_engine.files.values.people import count_row_numbers, find_worker_column, latest_answers
from dpm_engine.files.values.roster import capacity_columns

_CORNERS = {*vocabulary.TYPE_HEADINGS, "tasks", "types", "task_types"} - {"queue"}  # a queue may be a team


def is_transposed(sheet: Sheet, mentioned: Collection[str]) -> bool:
    """Judge by the other files' task types, and failing that by the corner, as in 'task' or 'task / worker'."""
    labels = find_worker_column(sheet, []) or 0
    if any(key(heading) in mentioned for column, heading in enumerate(sheet.headings) if column != labels):
        return False
    if not holds_numbers(sheet, labels) and any(key(cell) in mentioned for cell in sheet.sample(labels)):
        return True
    corner = heading_key(re.split(r"[\\/]", sheet.headings[labels])[0])
    return corner in _CORNERS and not sheet.headed(("worker", "name"))


def transposed(sheet: Sheet) -> Sheet:
    labels = find_worker_column(sheet, []) or 0
    others = [column for column in sheet.places[count_row_numbers(sheet) :] if column != labels]
    words = [column for column in others if sheet.sample(column) and not holds_numbers(sheet, column)]
    aside = [c for c in words if vocabulary.is_remark(sheet.headings[c]) or sheet.keys[c] == "description"]
    if aside := aside + sheet.headed(sum(vocabulary.TASK_COLUMNS.values(), ())):
        sheet.note("not_workers", columns=aside)
    if not (workers := sheet.only_columns([column for column in others if column not in aside])).headings:
        raise sheet.error("no_table", lack="task types, but no workers")
    return replace(
        sheet,
        headings=["worker", *sheet.text(labels)],
        cells=np.column_stack([np.array(workers.headings, dtype=object), workers.cells.T]),
        header_row=int(sheet.columns[labels]),
        rows=workers.columns,
        columns=np.append(sheet.header_row, sheet.rows),
        locate=lambda row, column: sheet.locate(column, row),
    )


def widened(sheet: Sheet, layout: Layout) -> Sheet | None:
    """Turn one row per worker and type into one row per worker. None if the table is of another shape."""
    if len(found := _long_columns(sheet, layout)) != 3:
        if layout.value_column:
            raise sheet.error("long_columns")
        return None
    worker, kind, value = found
    sheet = without_footer(sheet, lambda row: row[worker] != "" and row[kind] != "")
    rows, columns = (name_codes(sheet.cells[:, each]) + 1 for each in (worker, kind))  # 0 is for the headings
    sheet.only_columns([worker, kind]).refuse(np.c_[rows, columns] == 0, "Give each worker and type.")
    sheet.note("long", worker=worker, kind=kind, value=value)
    height, width = rows.max() + 1, columns.max() + 1
    limits.check(sheet.source, height * width, limits.CELLS, "pairs of a worker and a task type")
    kept = latest_answers(sheet, rows * width + columns, timestamp_columns(sheet))
    twice = pd.Series((rows * width + columns)[kept]).duplicated().to_numpy()
    sheet.only_rows(kept).only_columns([kind]).refuse(twice, "An earlier row has this pair. Keep one.")

    origins = np.full((height, width), -1)  # the row that each cell came from
    origins[rows[kept], columns[kept]] = kept
    origins[1:, 0], origins[0, 1:] = (np.unique(each, return_index=True)[1] for each in (rows, columns))
    values = np.where(origins[1:, 1:] < 0, np.array("", dtype=object), sheet.cells[origins[1:, 1:], value])
    extra = sheet.only_columns(capacity := capacity_columns(sheet, layout, ()))
    extra.refuse(extra.cells != extra.cells[origins[rows, 0]], say("cell_two_capacities"))

    def locate(row: int, column: int) -> str:
        source = capacity[0] if column == width else value if row and column else worker if row else kind
        origin = origins[row, column % width]
        return "no row" if origin < 0 else sheet.address(origin, source)

    headings = ["worker", *sheet.text(kind)[origins[0, 1:]], *extra.headings]
    cells = np.column_stack([sheet.cells[origins[1:, 0], worker], values, extra.cells[origins[1:, 0]]])
    places = np.arange(1, height), np.arange(len(headings))
    return Sheet(sheet.source, sheet.separator, headings, cells, 0, *places, locate)


def _long_columns(sheet: Sheet, layout: Layout) -> list[int]:
    """Find what there is of the columns of workers, types and values, by their headings or as the user names them."""
    if not layout.value_column and (layout.type_columns or layout.transpose is not None):
        return []
    value = sheet.chosen(layout.value_column, vocabulary.VALUE_HEADINGS)
    kind = list(map(sheet.named, layout.type_columns)) or sheet.headed(vocabulary.TYPE_HEADINGS)[:1]
    if not (value and len(kind) == 1 and (rest := [c for c in sheet.places if c not in kind + value])):
        return []
    found = find_worker_column(others := sheet.only_columns(rest), timestamp_columns(others))
    worker = sheet.chosen(layout.worker_column, ()) or ([] if found is None else [rest[found]])
    return list(dict.fromkeys(worker + kind + value))


def refuse_long(sheet: Sheet, names: int | None, types: list[int]) -> None:
    """Refuse one column of numbers beside one of task types: a log, or values under headings that we do not know."""
    for column, heading in enumerate(sheet.headings):
        if column != names and sheet.repeats(column) and not holds_numbers(sheet, column):
            headed = sheet.keys[column] in vocabulary.TYPE_HEADINGS
            if headed if column in types else len(types) == 1 and not vocabulary.is_remark(heading):
                sheet.refuse_cell(0, column, f"A log of tasks comes after the values. {say('long_advice')}")
