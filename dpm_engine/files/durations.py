"""Efforts and weights, which may be numbers or durations such as 2:23, 00:02:23 or 2m 23s."""

from dataclasses import dataclass
from math import isnan, nan
from typing import Any

import numpy as np
from pytimeparse import parse

from dpm_engine.errors import InputError
from dpm_engine.files.layout import SECONDS_IN, Layout
from dpm_engine.files.notes import note
from dpm_engine.files.numbers import holds_numbers, read_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import is_missing, key, map_distinct
from dpm_engine.files.vocabulary import says_duration, unit_of_time
from dpm_engine.market import Floats


@dataclass(frozen=True, eq=False)
class Durations:
    column: str  # the heading
    amounts: Floats  # for each row, with NaN for an empty cell
    unit: str | None  # "seconds", "minutes" or "hours", if the file says


def find_durations(sheet: Sheet, layout: Layout) -> Durations | None:
    """Read how long each task took, from the column of `layout.effort`, or else the only one that plainly says so."""
    if layout.effort is not None:
        return _durations_in(sheet.only_columns([sheet.named(layout.effort)]), layout)
    headed = [column for column in sheet.places if says_duration(sheet.headings[column])]
    found = [column for column in headed if holds_numbers(sheet, column) or _is_timed(sheet, column)]
    if len(found) > 1:
        sheet.note("several_durations", columns=found)
    try:
        return _durations_in(sheet.only_columns(found), layout) if len(found) == 1 else None
    except InputError as error:
        note(f"Note: the durations are not used. {error}")
        return None


def _durations_in(column: Sheet, layout: Layout) -> Durations:
    amounts = read_amounts(column, layout)[:, 0]
    column.refuse((amounts < 0) | (amounts > 1e50), "Give a duration from 0 to 1e50.")
    unit = layout.time_unit if _is_timed(column, 0) else unit_of_time(column.headings[0])
    return Durations(column.headings[0], amounts, unit)


def _is_timed(sheet: Sheet, column: int) -> bool:
    return not all(isnan(_seconds(cell)) for cell in sheet.sample(column))


def read_amounts(sheet: Sheet, layout: Layout) -> Floats:
    """Read every cell as a number, with NaN for an empty one. A column holds either numbers or durations."""
    timed = [column for column in sheet.places if _is_timed(sheet, column)]
    plain = [column for column in sheet.places if column not in timed]
    amounts = np.empty(sheet.cells.shape)
    amounts[:, plain] = read_numbers(sheet.only_columns(plain), layout.decimal, options=True)
    for column in timed:
        amounts[:, column] = _read_durations(sheet.only_columns([column]), layout.time_unit)
    return amounts


def _read_durations(sheet: Sheet, unit: str) -> Floats:
    cells = sheet.cells[:, 0]
    amounts = map_distinct(lambda cell: 0 if key(cell) == "0" else _seconds(cell), cells, float)
    amounts /= SECONDS_IN[unit]
    wrong = np.isnan(amounts)
    wrong[wrong] = ~map_distinct(is_missing, cells[wrong], bool)
    sheet.refuse(wrong, "The column holds durations, so give this one as hours:minutes:seconds too.")
    example = int(np.argmax(amounts > 0))
    sheet.note("durations", unit=unit, cell=cells[example], amount=f"{amounts[example]:.6g}")
    return amounts


def _seconds(cell: Any) -> float:
    """Count the seconds in a duration. Two parts, as in 2:23, are minutes and seconds."""
    seconds = parse(key(cell)[:100].replace(", ", " ").replace(",", "."))
    return nan if seconds is None else seconds
