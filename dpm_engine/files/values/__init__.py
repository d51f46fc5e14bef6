"""Workers' values: one row per worker and one column per task type, or any shape that can be turned into that."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from dpm_engine.files import limits, vocabulary
from dpm_engine.files.footers import without_remarks_below
from dpm_engine.files.header import is_data
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import require_distinct, split_names
from dpm_engine.files.notes import say
from dpm_engine.files.numbers import holds_numbers, read_numbers
from dpm_engine.files.reader import Source, open_table, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key, quote
from dpm_engine.files.values import forms, people, ranks, reshaping, roster, scale, trimming
from dpm_engine.market import Floats


def read_values(source: Source, layout: Layout, mentioned: Collection[str] = ()) -> roster.Survey:
    """Read workers × task types. `mentioned` holds the `key` of each type in the other files, and settles doubts."""
    sheet = roster.with_never(open_table(source, "values", encoding=layout.encoding), layout)
    sheet, layout = _one_row_per_worker(sheet, layout, mentioned)
    named = sheet.named(layout.worker_column) if layout.worker_column else None
    columns = _named_types(sheet, layout.type_columns)
    if layout.scale:
        sheet, scaled = scale.with_scale(sheet, list(layout.scale), named, columns)
        mentioned = {*mentioned, *scaled}
    workers, body, capacities = _workers_and_types(sheet, layout, named, columns, mentioned)
    if not (layout.scale or any(holds_numbers(body, column) for column in body.places)):
        scale.refuse_answers(body, body.places, 0)
    numbers = read_numbers(body, layout.decimal, True, say("cell_no_value", scale=bool(layout.scale)))
    never = (body.cells == roster.NEVER) | (np.isnan(numbers) & (layout.fill == "never"))
    numbers[never] = np.nan
    if layout.ranks:
        numbers = ranks.ranks_to_values(body, numbers)
    elif not layout.scale:
        ranks.warn_of_ranks(body, numbers)
    if layout.fill not in (None, "never"):
        numbers[np.isnan(numbers)] = layout.fill
    with np.errstate(over="ignore"):
        numbers += layout.shift
    numbers[never] = 1
    _require_positive(body, numbers, workers, layout)
    body.refuse((numbers < 1e-100) | (numbers > 1e100), "Rescale the values to lie from 1e-100 to 1e100.")
    numbers[never] = 0
    return roster.Survey(pd.DataFrame(numbers, index=workers, columns=body.headings, copy=False), capacities)


def _one_row_per_worker(sheet: Sheet, layout: Layout, mentioned: Collection[str]) -> tuple[Sheet, Layout]:
    """Bring the table into the usual shape, and return it with what is still to be said about it."""
    if len(sheet.headings) < 2:
        raise sheet.error("no_table", lack="only one column")
    sheet = forms.without_previews(forms.with_one_header(sheet))
    if not layout.scale:
        sheet = forms.with_plain_numbers(sheet)
        if ranked := ranks.from_ordinals(sheet):
            sheet, layout = ranked, replace(layout, ranks=True)
    if not layout.all_rows:
        sheet = without_remarks_below(sheet, "--all-rows reads every row as a worker.")
    turn = layout.transpose
    if turn is None and not (layout.worker_column or layout.value_column):
        turn = reshaping.is_transposed(sheet, mentioned)
    if is_data(sheet.headings) and not turn:
        raise sheet.error("no_header", row=sheet.header_row)
    sheet = require_rows(sheet, remarks=True)
    if not layout.worker_column:
        sheet = people.with_full_names(sheet)
    if wide := reshaping.widened(sheet, layout):
        capacity = wide.headings[-1] if roster.capacity_columns(sheet, layout, ()) else "none"
        return wide, replace(
            layout, worker_column="worker", type_columns=(), value_column=None, capacity=capacity
        )
    if not (turn or layout.scale) and (chosen := ranks.from_choices(sheet, layout, mentioned)):
        return chosen[0], replace(layout, ranks=True, type_columns=layout.type_columns or chosen[1])
    if turn and not layout.transpose:
        sheet.note("transposed")
    return reshaping.transposed(sheet) if turn else sheet, layout


def _workers_and_types(
    sheet: Sheet, layout: Layout, named: int | None, columns: list[int], mentioned: Collection[str]
) -> tuple[list[str], Sheet, Floats | None]:
    """Return the workers' names, values and capacities. `named` and `columns` are what the user said of these."""
    stamps = forms.timestamp_columns(sheet)
    names = people.find_worker_column(sheet, stamps, layout.all_rows) if named is None else named
    if named is None and names is not None and holds_numbers(sheet, names):  # it may be a task type
        names = None if names in columns or key(sheet.headings[names]) in mentioned else names
        if names == 0 and not columns and people.may_be_values(sheet):
            raise sheet.error("names_or_values")
    if names in columns:
        raise sheet.error("workers_and_type", column=names)
    known_types = {*mentioned, *(key(sheet.headings[c]) for c in columns)}
    capacity = roster.capacity_columns(sheet, layout, known_types)
    if not {names, *columns}.isdisjoint(capacity):
        raise sheet.error("two_roles", column=capacity[0], roles="capacities and names or values")
    if not (types := columns or trimming.possible_types(sheet, [names, *capacity], stamps, mentioned)):
        raise sheet.error("no_table", lack="no column of values")
    limits.check(sheet.source, len(types), limits.TASK_TYPES, "task types")
    if not layout.all_rows:
        sheet = trimming.only_workers(sheet, names, types)
    if not columns:
        reshaping.refuse_long(sheet, names, types)
        types = trimming.only_types(sheet, types, mentioned, complete=not layout.scale)
    if names is None:
        sheet.note("no_names")
        workers = [f"row {row}" for row in sheet.rows]
    else:
        stamps = [column for column in stamps if column != names]
        sheet = people.one_row_per_person(sheet, names, types, stamps, layout)
        workers = _names(sheet, names, guessed=named is None, alone=len(sheet.headings) == len(types) + 1)
    body = forms.without_question(sheet.only_columns(types), form=bool(stamps))
    require_distinct(body, body.headings, "task type", lambda column: body.address(None, column))
    return workers, body, roster.read_capacities(sheet.only_columns(capacity), layout) if capacity else None


def _named_types(sheet: Sheet, given: Sequence[str]) -> list[int]:
    """Find each heading, task type within a question, or column's letter. Commas may join several."""
    short = replace(sheet, headings=[forms.short_heading(heading)[1] for heading in sheet.headings])
    parts = split_names(given, lambda name: heading_key(name) in sheet.keys + short.keys)
    return sorted({(sheet if heading_key(part) in sheet.keys else short).named(part) for part in parts})


def _names(sheet: Sheet, column: int, guessed: bool, alone: bool) -> list[str]:
    workers, heading = sheet.text(column).tolist(), sheet.headings[column]
    numeric = holds_numbers(sheet, column)
    plain = not column and (vocabulary.names_people(heading) if numeric else vocabulary.is_name(heading))
    if guessed and not plain and (numeric or not alone):
        sheet.note("names_column", column=column, numeric=numeric)
    advice = "" if alone else say("long_advice")
    if guessed and not vocabulary.is_only_name(heading):
        advice += f" If the column holds no names, add {'--type-columns' if numeric else '--all-rows'}."
    require_distinct(sheet, workers, "worker", lambda row: sheet.address(row, column), advice)
    return workers


def _require_positive(sheet: Sheet, numbers: Floats, workers: list[str], layout: Layout) -> None:
    def first(wrong: np.ndarray) -> str:
        places = np.argwhere(wrong)[:3].tolist()
        return "; ".join(f"{sheet.address(r, c)} ({quote(workers[r])}, {sheet.title(c)})" for r, c in places)

    empty, low, filled = np.isnan(numbers), numbers <= 0, layout.fill is not None
    if empty.any() or low.any():
        raise sheet.error(
            "not_positive",
            empty=int(empty.sum()),
            first_empty=first(empty),
            low=int(low.sum()),
            first_low=first(low),
            changed=filled or layout.shift != 0,
            fill=filled or bool(empty.any()),
            shift=f"{1 - np.min(numbers[low] - layout.shift, initial=0):g}",
        )
