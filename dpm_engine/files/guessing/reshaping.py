"""Values that are not laid out with one row per worker and one column per task type."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.footers import without_footer
from dpm_engine.files.guessing import vocabulary
from dpm_engine.files.guessing.same_person import latest_answers
from dpm_engine.files.guessing.surveys import timestamp_columns
from dpm_engine.files.guessing.worker_column import count_repeats, count_row_numbers, find_worker_column
from dpm_engine.files.layout import Layout
from dpm_engine.files.notes import note
from dpm_engine.files.numbers import holds_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key, map_distinct

LONG_ADVICE = (
    "If the file has one row per worker and task type, name its columns with --worker-column, --type-columns "
    "and --value-column."
)
_CORNERS = {*vocabulary.TYPE_HEADINGS, "tasks", "types", "task_types"} - {"queue"}  # a queue may be a team
_MELTED = ("variable", "name")  # pandas' and R's headings for the types


def is_transposed(sheet: Sheet, mentioned: Collection[str]) -> bool:
    """The other files' task types tell, and failing that the corner, as in 'task' or 'task / worker'."""
    first = _label_column(sheet)
    if any(key(heading) in mentioned for column, heading in enumerate(sheet.headings) if column != first):
        return False
    if not holds_numbers(sheet, first) and any(key(cell) in mentioned for cell in sheet.sample(first)):
        return True
    corner = heading_key(re.split(r"[\\/]", sheet.headings[first])[0])
    return corner in _CORNERS and not any(key(each) in ("worker", "name") for each in sheet.headings)


def _label_column(sheet: Sheet) -> int:
    """The one that would hold the types' names: the first, unless it holds numbers and a later one is meant."""
    first = count_row_numbers(sheet)
    if not holds_numbers(sheet, first):
        return first
    text = [c for c in sheet.places if sheet.keys[c] in _CORNERS and not holds_numbers(sheet, c)]
    return text[0] if text and not vocabulary.names_people(sheet.headings[first]) else 0


def transposed(sheet: Sheet) -> Sheet:
    labels = _label_column(sheet)
    first = min(labels, count_row_numbers(sheet))
    sheet = sheet.only_columns([labels, *(each for each in sheet.places[first:] if each != labels)])
    of_types = {name for names in vocabulary.TASK_COLUMNS.values() for name in names}
    aside = [column for column in sheet.places if sheet.keys[column] in of_types]
    words = [
        column for column in sheet.places[1:] if sheet.sample(column) and not holds_numbers(sheet, column)
    ]
    aside += [c for c in words if vocabulary.is_remark(sheet.headings[c]) or sheet.keys[c] == "description"]
    if aside:
        note(f"Note: these columns of {sheet.source} are not read as workers: {sheet.titles(aside)}.")
    sheet = sheet.without_columns(aside)
    if len(sheet.headings) < 2:
        raise InputError(f"{sheet.source} lists task types, but no workers. Give a column for each worker.")
    return replace(
        sheet,
        headings=["worker", *sheet.text(0)],
        cells=np.column_stack([np.array(sheet.headings[1:], dtype=object), sheet.cells[:, 1:].T]),
        header_row=int(sheet.columns[0]),
        rows=sheet.columns[1:],
        columns=np.append(sheet.header_row, sheet.rows),
        locate=lambda row, column: sheet.locate(column, row),
    )


def widened(sheet: Sheet, layout: Layout) -> Sheet | None:
    """A table with one row per worker and type, as one with a row per worker. None if it is not one."""
    if (columns := _long_columns(sheet, layout)) is None:
        return None
    worker, kind, value = columns
    sheet = without_footer(sheet, lambda row: row[worker] != "" and row[kind] != "")
    for column, noun in ((worker, "worker"), (kind, "task type")):
        sheet.only_columns([column]).refuse(sheet.cells[:, column] == "", f"Give every row a {noun}.")
    note(
        f"Note: {sheet.source} is read as one row per worker ({sheet.title(worker)}) and task type "
        f"({sheet.title(kind)}), with the value under {sheet.title(value)}. "
        "--worker-column, --type-columns and --value-column name other columns."
    )
    rows, columns_of = (pd.factorize(map_distinct(key, sheet.cells[:, each]))[0] for each in (worker, kind))
    shape = rows.max() + 1, columns_of.max() + 1
    limits.check(sheet.source, shape[1], limits.TASK_TYPES, "task types")
    limits.check(sheet.source, shape[0] * shape[1], limits.CELLS, "pairs of a worker and a task type")
    pairs = rows * shape[1] + columns_of
    kept = latest_answers(sheet, pairs, timestamp_columns(sheet))
    if len(twice := kept[pd.Series(pairs[kept]).duplicated().to_numpy()]):
        earlier = sheet.rows[np.argmax(pairs == pairs[twice[0]])]
        sheet.refuse_cell(
            twice[0], kind, f"Row {earlier:,} has the same worker and type. Keep one.", len(twice)
        )

    # Row 0 is the header and column 0 the names. Each cell remembers the row that it came from.
    origins = np.full((shape[0] + 1, shape[1] + 1), -1)
    origins[rows[kept] + 1, columns_of[kept] + 1] = kept
    origins[1:, 0], origins[0, 1:] = (np.unique(each, return_index=True)[1] for each in (rows, columns_of))
    values = np.where(origins[1:, 1:] < 0, np.array("", dtype=object), sheet.cells[origins[1:, 1:], value])

    def locate(row: int, column: int) -> str:
        origin = origins[row, column]
        source = value if row and column else worker if row else kind
        return "no row" if origin < 0 else sheet.address(origin, source)

    return replace(
        sheet,
        headings=["worker", *sheet.text(kind)[origins[0, 1:]]],
        cells=np.column_stack([sheet.cells[origins[1:, 0], worker], values]),
        header_row=0,
        rows=np.arange(1, shape[0] + 1),
        columns=np.arange(shape[1] + 1),
        locate=locate,
    )


def _long_columns(sheet: Sheet, layout: Layout) -> tuple[int, int, int] | None:
    def chosen(name: str | None, usual: Collection[str], taken: Collection[int | None] = ()) -> int | None:
        found = (sheet.find([heading]) for heading in usual)
        free = (column for column in found if column is not None and column not in taken)
        return next(free, None) if name is None else sheet.named(name)

    named = layout.value_column is not None
    if not named and (layout.type_columns or layout.transpose is not None):
        return None
    worker = chosen(layout.worker_column if named else None, ())
    value = chosen(layout.value_column, vocabulary.VALUE_HEADINGS)
    if value is None:
        return None
    if len(layout.type_columns) > 1:
        raise InputError(
            "With --value-column, --type-columns names one column: that of the task types' names."
        )
    kind = chosen(next(iter(layout.type_columns), None), vocabulary.TYPE_HEADINGS, (worker, value))
    if kind is None and (melted := chosen(None, _MELTED, (worker, value, 0))) is not None:
        kind = melted if count_repeats(sheet, melted) else None
    rest = [column for column in sheet.places if column not in (kind, value)]
    if kind is not None and rest:
        if layout.worker_column is not None:
            worker = sheet.named(layout.worker_column)
        else:
            others = sheet.only_columns(rest)
            found = find_worker_column(others, timestamp_columns(others))
            worker = None if found is None else rest[found]
    if worker is not None and kind is not None and len({worker, kind, value}) == 3:
        return worker, kind, value
    if named:
        raise InputError(f"{sheet.source} needs three different columns. {LONG_ADVICE}")
    return None


def refuse_long(sheet: Sheet, names: int | None, types: list[int], expected: str) -> None:
    """One column of numbers beside one of task types is a log, or values under headings that we do not know."""
    for column, heading in enumerate(sheet.headings):
        if column != names and count_repeats(sheet, column) and not holds_numbers(sheet, column):
            headed = sheet.keys[column] in vocabulary.TYPE_HEADINGS
            if headed if column in types else len(types) == 1 and not vocabulary.is_remark(heading):
                sheet.refuse_cell(
                    0, column, f"{expected} A log of tasks comes after the values. {LONG_ADVICE}"
                )
