"""Workers' values: one row per worker and one column per task type, or any shape that can be turned into that."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.footers import without_remarks_below
from dpm_engine.files.guessing import ranks, reshaping, same_person, surveys, vocabulary, worker_column
from dpm_engine.files.guessing.header import is_data
from dpm_engine.files.guessing.trimming import KEEP_ROWS, NAME_TYPES, possible_types, trim
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import require_distinct, split_names
from dpm_engine.files.notes import note
from dpm_engine.files.numbers import DECIMAL_ADVICE, holds_numbers, read_numbers
from dpm_engine.files.reader import Source, open_table, require_rows
from dpm_engine.files.scale import COMMAS, answer_key, read_scale, refuse_numbers, scale_advice
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key, quote
from dpm_engine.market import Floats
from dpm_engine.text import count

_NAME_WORKERS = " --worker-column names another."
_LAYOUT = "Give a header, then a row for each worker: a name, and a value for each task type."


def read_values(source: Source, layout: Layout, mentioned: Collection[str] = ()) -> pd.DataFrame:
    """Workers × task types. `mentioned` holds the `key` of each type in the other files, which settles doubts."""
    sheet = open_table(source, "values", max_rows=limits.WORKERS, encoding=layout.encoding)
    sheet, layout = _one_row_per_worker(sheet, layout, mentioned)
    if layout.scale:
        sheet, scaled = _with_scale(sheet, layout)
        mentioned = {*mentioned, *scaled}
    workers, body = _workers_and_types(sheet, layout, mentioned)
    advice = f" If the column is no task type,{NAME_TYPES}"
    if layout.scale:
        advice = f" If it is an answer, add it to --scale.{COMMAS}{advice}"
    elif not any(holds_numbers(body, column) for column in body.places):
        advice = scale_advice(body, body.places)
    numbers = read_numbers(body, layout.decimal, DECIMAL_ADVICE, advice)
    if layout.ranks:
        numbers = ranks.ranks_to_values(body, numbers)
    elif not layout.scale:
        ranks.warn_of_ranks(body.source, numbers)
    if layout.fill is not None:
        numbers[np.isnan(numbers)] = layout.fill
    with np.errstate(over="ignore"):
        numbers += layout.shift
    _require_positive(body, numbers, workers, layout.fill, layout.shift)
    body.refuse((numbers < 1e-100) | (numbers > 1e100), "Rescale the values to lie from 1e-100 to 1e100.")
    return pd.DataFrame(numbers, index=workers, columns=body.headings, copy=False)


def _one_row_per_worker(sheet: Sheet, layout: Layout, mentioned: Collection[str]) -> tuple[Sheet, Layout]:
    """The table in the usual shape, and what is still to be said about it."""
    if len(sheet.headings) < 2:
        raise InputError(
            f"{sheet.source} has only one column. {_LAYOUT} Separate cells by commas, semicolons or tabs."
        )
    sheet = surveys.without_previews(surveys.with_one_header(sheet))
    if not layout.scale:
        sheet = surveys.with_plain_scores(sheet)
        if ranked := ranks.with_plain_ranks(sheet):
            sheet, layout = ranked, replace(layout, ranks=True)
    if not layout.all_rows:
        sheet = without_remarks_below(sheet, KEEP_ROWS)
    turn = layout.transpose
    if turn is None and not (layout.worker_column or layout.value_column):
        turn = reshaping.is_transposed(sheet, mentioned)
    if is_data(sheet.headings) and not turn:
        raise InputError(
            f"{sheet.source}, row {sheet.header_row} holds numbers where the header should be. {_LAYOUT} "
            "If the task types are numbered, head the first column 'worker'."
        )
    sheet = require_rows(sheet, remarks=True)
    if not layout.worker_column:
        sheet = worker_column.with_full_names(sheet)
    if wide := reshaping.widened(sheet, layout):
        return wide, replace(layout, worker_column="worker", type_columns=(), value_column=None)
    if turn and not layout.transpose:
        note(
            f"Note: {sheet.source} is read with one row per task type and one column per worker. "
            "--no-transpose reads its rows as workers."
        )
    return reshaping.transposed(sheet) if turn else sheet, layout


def _with_scale(sheet: Sheet, layout: Layout) -> tuple[Sheet, set[str]]:
    """The table with a number for each answer on the scale, and the `key` of each heading over such answers."""
    scale, numbered = read_scale(list(layout.scale))
    names = None if layout.worker_column is None else sheet.named(layout.worker_column)
    if layout.type_columns:
        columns = _named_types(sheet, layout.type_columns, names)
    elif not (columns := surveys.answer_columns(sheet, scale, names)):
        raise InputError(f"{sheet.source} has none of the answers of --scale. Leave it out, or correct it.")
    if not numbered:
        refuse_numbers(sheet.only_columns(columns), scale)
    sheet = sheet.converted(columns, lambda cell: scale.get(answer_key(cell), cell))
    return sheet, {key(sheet.headings[column]) for column in columns}


def _workers_and_types(sheet: Sheet, layout: Layout, mentioned: Collection[str]) -> tuple[list[str], Sheet]:
    stamps = surveys.timestamp_columns(sheet)
    named = layout.worker_column
    questions = same_person.question_columns(sheet, stamps, layout.all_rows) if named is None else []
    names = (
        worker_column.find_worker_column(sheet, stamps, questions) if named is None else sheet.named(named)
    )
    unsure = named is None and names is not None and holds_numbers(sheet, names)  # it may be a task type
    if unsure and names is not None and key(sheet.headings[names]) in mentioned:
        names = None
    if layout.type_columns:
        columns = _named_types(sheet, layout.type_columns, None if unsure else names)
        names = None if names in columns else names
        mentioned = {key(sheet.headings[column]) for column in columns}
    else:
        columns = possible_types(sheet, names, stamps, mentioned)
    row_numbers = worker_column.count_row_numbers(sheet)
    sheet, types, identifiers = trim(sheet, names, columns, layout, mentioned)
    if layout.worker_column is None and identifiers and (names is None or names < row_numbers):
        names = identifiers[0]
    if not types:
        raise InputError(f"{sheet.source} has no column of values. {_LAYOUT}")
    if not layout.type_columns:
        reshaping.refuse_long(sheet, names, types, _LAYOUT)

    if names is None:
        note(f"Note: {sheet.source} has no names, so each worker is called by their row.{_NAME_WORKERS}")
        workers = [f"row {row}" for row in sheet.rows]
    else:
        stamps = [column for column in stamps if column != names]
        sheet = same_person.one_row_per_person(sheet, names, types, stamps, layout)
        workers = _names(sheet, names, layout, alone=len(sheet.headings) == len(types) + 1)
    body = surveys.without_question(sheet.only_columns(types), form=bool(stamps))
    require_distinct(body.headings, "task type", body.source, lambda column: body.address(None, column))
    return workers, body


def _named_types(sheet: Sheet, given: Sequence[str], names: int | None) -> list[int]:
    """Each of `given` is a heading, a task type within a question, a column's letter, or several with commas."""
    short = replace(sheet, headings=[surveys.short_heading(heading)[1] for heading in sheet.headings])
    whole = set(sheet.keys)
    known = whole | set(short.keys)
    parts = split_names(given, lambda name: heading_key(name) in known)
    columns = sorted({(sheet if heading_key(part) in whole else short).named(part) for part in parts})
    if names in columns:
        raise InputError(
            f"{sheet.source}: {sheet.title(names)} cannot hold both the workers and a task type. "
            "Name the workers' column with --worker-column."
        )
    return columns


def _names(sheet: Sheet, column: int, layout: Layout, alone: bool) -> list[str]:
    workers = sheet.text(column).tolist()
    if layout.worker_column is None:
        heading, title = sheet.headings[column], sheet.title(column)
        if holds_numbers(sheet, column) and (column or not vocabulary.names_people(heading)):
            note(
                f"Note: the numbers in {sheet.source} under {title} are read as names.{_NAME_WORKERS} If they are "
                "values, list this column and the other task types with --type-columns."
            )
        elif not alone and (column or not vocabulary.is_name(heading)):
            note(f"Note: the workers' names in {sheet.source} are read from {title}.{_NAME_WORKERS}")
    advice = "" if alone else f" {reshaping.LONG_ADVICE}"
    if layout.worker_column is None and not vocabulary.is_only_name(sheet.headings[column]):
        remedy = (
            "list the task types with --type-columns" if holds_numbers(sheet, column) else "add --all-rows"
        )
        advice += f" If the column holds no names, {remedy}."
    require_distinct(workers, "worker", sheet.source, lambda row: sheet.address(row, column), advice)
    return workers


def _require_positive(
    sheet: Sheet, numbers: Floats, workers: list[str], fill: float | None, shift: float
) -> None:
    def first_cells(wrong: NDArray[np.bool_]) -> str:
        places = [divmod(int(place), wrong.shape[1]) for place in np.flatnonzero(wrong)[:3]]
        return "; ".join(
            f"{sheet.address(row, column)} ({quote(workers[row])}, {quote(sheet.headings[column])})"
            for row, column in places
        )

    empty, low = np.isnan(numbers), numbers <= 0
    faults = []
    if cells := int(empty.sum()):
        faults.append(f"{count(cells, 'empty cell')}, starting with {first_cells(empty)}")
    if cells := int(low.sum()):
        after = " after --fill and --shift" if fill is not None or shift else ""
        faults.append(f"{count(cells, 'value')} of zero or less{after}, starting with {first_cells(low)}")
    if faults:
        lowest = min(np.min(numbers[low] - shift, initial=0), 0)
        example = "--fill 0 " * bool(empty.any() or fill is not None) + f"--shift {1 - lowest:g}"
        raise InputError(
            f"{sheet.source} has\n  " + "\n  ".join(faults) + "\nEvery value must be above zero. Correct the "
            f"cells, or use --fill X to put X in empty cells and --shift X to add X to all, such as "
            f"{example}. A shift changes the ratios between values, and so the shares."
        )
