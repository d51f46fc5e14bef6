"""Of a table with one row per worker, keep the workers and the task types. Whatever goes gets a note."""

import re
from collections.abc import Collection

import numpy as np

from dpm_engine.files import vocabulary
from dpm_engine.files.numbers import guess_numbers, holds_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import is_missing, key, listed, spell
from dpm_engine.files.values import forms
from dpm_engine.files.values.margins import find_margins
from dpm_engine.files.values.people import count_row_numbers
from dpm_engine.files.values.scale import refuse_answers
from dpm_engine.market import Floats

_ABOUT_WORKER, _MARGIN = "about the worker", "a sum or mean"
_FAILED_NUMBER = re.compile(r"#[A-Z]|[-+]?[\d.,]+\s*\D{0,10}$")  # a spreadsheet's error, or "80 pts"


def possible_types(
    sheet: Sheet, taken: Collection[int | None], stamps: list[int], mentioned: Collection[str]
) -> list[int]:
    """Keep the columns whose headings and words allow them to be task types, as the `mentioned` ones are."""
    others, first = [column for column in sheet.places if column not in taken], count_row_numbers(sheet)
    aside: dict[int, str] = {}
    for column in (each for each in others if key(sheet.headings[each]) not in mentioned):
        heading, filled = sheet.headings[column], bool(sheet.sample(column))
        if column < first:
            aside[column] = "row numbers"
        elif stamps and (column in stamps or vocabulary.is_survey_metadata(heading) or not filled):
            aside[column] = "the form's own"
        elif vocabulary.is_identifier(heading) or vocabulary.is_trait(heading):
            aside[column] = _ABOUT_WORKER
    rest = [column for column in others if column not in aside]
    grid = forms.grid_question(sheet, rest) if stamps else rest
    aside |= dict.fromkeys(set(rest) - set(grid), "another question")
    if numeric := [c for c in grid if key(sheet.headings[c]) in mentioned or holds_numbers(sheet, c)]:
        text = [column for column in sorted(set(grid) - set(numeric)) if _is_remark(sheet, column, numeric)]
        refuse_answers(sheet, text, len(numeric))
        aside |= dict.fromkeys(text, "text")
    _tell(sheet, aside)
    return [column for column in others if column not in aside]


def _is_remark(sheet: Sheet, column: int, numeric: list[int]) -> bool:
    """Tell a column of text. Words among the types, or in a table of one row, are more likely a mistake."""
    cells, heading = list(map(spell, sheet.entries(column))), sheet.headings[column]
    outside = not numeric[0] < column < numeric[-1] and len(sheet.rows) > 1
    if vocabulary.is_remark(heading) or (cells and vocabulary.may_describe_worker(heading)):
        return True
    return bool(cells) and outside and not any(map(_FAILED_NUMBER.match, cells))


def only_workers(sheet: Sheet, names: int | None, types: list[int]) -> Sheet:
    """Keep the rows that have a value, and are no sum or mean."""

    def label(row: int) -> str:
        return "?" if names is None else spell(sheet.cells[row, names])

    def show(rows: list[int]) -> str:
        return listed([f"{label(row)[:60]!r} (row {sheet.rows[row]:,})" for row in rows[:8]], len(rows))

    numbers = guess_numbers(sheet.only_columns(types))
    rows = np.flatnonzero(np.isnan(numbers).all(axis=1))
    empty = [row for row in rows.tolist() if all(map(is_missing, sheet.cells[row, types]))]
    if 0 < len(empty) < len(numbers):
        sheet.note("rows_left_out", why="have no value", rows=show(empty))
        sheet, numbers = sheet.without_rows(empty), np.delete(numbers, empty, axis=0)
    found, doubtful = find_margins(numbers, label)
    if doubtful:
        raise sheet.error("doubtful_rows", rows=show(doubtful))
    if found:
        sheet.note("rows_left_out", why="sum up the others", rows=show(found))
    gaps = np.flatnonzero(np.diff(sheet.rows) > 1)
    below = [row for row in range(gaps[0] + 1, len(sheet.rows)) if row not in found] if len(gaps) == 1 else []
    if 0 < 2 * len(below) < len(sheet.rows) and not empty:
        sheet.note("rows_apart", rows=show(below))
    return sheet.without_rows(found)


def only_types(sheet: Sheet, columns: list[int], mentioned: Collection[str], complete: bool) -> list[int]:
    """Keep the columns whose numbers allow them to be task types. `complete` lets the other files settle doubts."""
    numbers = guess_numbers(sheet.only_columns(columns))
    settled = {column for column in columns if key(sheet.headings[column]) in mentioned}
    sure, unsure = _worker_facts(numbers, [sheet.headings[column] for column in columns])
    rest = [place for place, column in enumerate(columns) if place not in sure + unsure or column in settled]
    found, doubtful = find_margins(numbers.T[rest], lambda line: sheet.headings[columns[rest[line]]])

    def reasons(facts: list[int], margins: list[int]) -> dict[int, str]:
        named = {columns[at]: _ABOUT_WORKER for at in facts} | {columns[rest[at]]: _MARGIN for at in margins}
        return {column: reason for column, reason in named.items() if column not in settled}

    aside, doubts = reasons(sure, found), reasons(unsure, doubtful)
    kept = [column for column in columns if column not in aside]
    plain = [column for column in kept if column not in doubts]
    if plain and complete and set(plain) <= settled:
        aside, kept = aside | doubts, plain
    elif plain and doubts:
        raise sheet.error("doubtful_types", reasons=_with_reasons(sheet, doubts), kept=kept, plain=plain)
    _tell(sheet, aside)
    return kept


def _worker_facts(numbers: Floats, headings: list[str]) -> tuple[list[int], list[int]]:
    """Find the columns that surely describe the worker, as an ID or a salary does, and those that may.

    'Phone' and 'Service level' are task types as often as not, so only numbers far above the rest settle it.
    """
    sure: list[int] = []
    unsure: list[int] = []
    highest, questions = np.nan_to_num(np.fmax.reduce(numbers)), sum("?" in each for each in headings)
    for place, heading in enumerate(headings if len(headings) > 1 else []):
        column, others = numbers[:1000, place], np.sort(np.delete(highest, place))
        usual, low = others[(len(others) - 1) // 2], np.fmin.reduce(column)
        distinct = 1 < len(np.unique(column)) == len(column) and (column % 1 == 0).all()
        hinted = vocabulary.may_be_identifier(heading)
        lone_question = "?" in heading and 2 * questions < len(headings)
        suspect = lone_question or heading == "(blank)" or vocabulary.may_describe_worker(heading)
        # Amounts of money are round, and IDs are not.
        far = distinct and (column % 10).any() and low > max(10 * usual, 100 if hinted else 999)
        counts_rows = len(column) > max(len(headings), 2 if hinted else 4) and (np.diff(column) == 1).all()
        if (suspect and low > max(10 * usual, 100)) or (hinted and far and low > min(50 * usual, 999)):
            sure.append(place)
        elif suspect or far or counts_rows or (hinted and distinct and low > 2 * usual):
            unsure.append(place)
    return sure, unsure


def _with_reasons(sheet: Sheet, reasons: dict[int, str]) -> list[str]:
    return [f"{sheet.title(column)} ({reasons[column]})" for column in sorted(reasons)]


def _tell(sheet: Sheet, aside: dict[int, str]) -> None:
    if aside:
        sheet.note("not_types", reasons=_with_reasons(sheet, aside))
