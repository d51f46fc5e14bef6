"""Which row is the header, when a title stands above it or units below it."""

import re
from collections.abc import Collection, Iterable
from statistics import multimode
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dpm_engine.files.numbers import is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, heading_key, key, spell
from dpm_engine.files.vocabulary import names_people

_UNIT = re.compile(
    r":?-+:?|[–—%$€£]?|[(\[][^)\]]*[)\]]|m?s|sec(ond)?s?|min(ute)?s?|h|hours|hh:mm:ss|points|pts|count|usd|eur"
)


def has_heading(row: Iterable[Any], wanted: Collection[str]) -> bool:
    return bool(wanted) and any(heading_key(cell) in wanted for cell in row if cell != "")


def find_header(rows: Cells, numbers: NDArray[np.intp], wanted: Collection[str]) -> int:
    """Find the header among a file's first `rows` that are not empty, which have these row `numbers`."""
    filled = rows != ""
    counts = filled.sum(axis=1)
    ends = filled.shape[1] - filled[:, ::-1].argmax(axis=1)
    if headed := [place for place, row in enumerate(rows) if has_heading(row, wanted)]:
        # The word may also stand in a short title above the header, or as a task's type below it.
        widths = ends[headed] - filled.any(axis=0).argmax()
        return headed[int((2 * widths > widths.max()).argmax())]
    if not (several := counts > 1).any():
        return 0

    # A title is shorter than the table's usual row. Remarks can outnumber its rows, but seldom hold a number.
    numeric = several & np.array([any(map(is_number, row[row != ""][1:50])) for row in rows])
    usual = max(multimode(ends[numeric if numeric.sum() > 1 else several].tolist()))
    place, *later = np.flatnonzero(several & (ends >= usual)).tolist()
    left = int(filled[place:].any(axis=0).argmax())
    # A header may be short too: SurveyMonkey's, whose second row starts empty, or one that lacks a heading.
    short = is_data(rows[place, left:]) or (not filled[place, left] and place and counts[place - 1] > 2)
    if place and short and counts[place - 1] > 1 and numbers[place] == numbers[place - 1] + 1:
        return place - 1
    # A title as wide as the table is known by its gaps, or by the empty row between it and the headings.
    if len(later) > 1 and not any(map(is_number, rows[later[0]])) and any(map(is_number, rows[later[1]])):
        apart = numbers[later[0]] > numbers[later[0] - 1] + 1
        gaps = not filled[place, left + 1 : usual].all() and counts[later[0]] == usual - left
        return later[0] if apart or gaps else place
    return place


def is_data(row: Iterable[Any]) -> bool:
    """Tell a person and their numbers from a header whose task types are numbered."""
    first, *others = row
    filled = [cell for cell in others if cell != ""]
    return not names_people(first) and 2 * sum(map(is_number, filled)) > len(filled)


def without_units(table: Sheet) -> Sheet:
    """Drop a row under the header with nothing but dashes and units."""
    if len(table.rows) < 2 or len(table.headings) < 2 or key(table.cells[0, 0]).strip(":-"):
        return table
    if not all(_UNIT.fullmatch(key(cell)) for cell in table.cells[0]):
        return table
    table.note("units_row", row=int(table.rows[0]))
    return table.only_rows(slice(1, None))


def without_repeated_headers(table: Sheet) -> Sheet:
    """Drop the headers that files joined end to end repeat."""
    rows = np.flatnonzero(table.cells[:, -1] == table.headings[-1]).tolist()
    repeats = [row for row in rows if list(map(spell, table.cells[row])) == table.headings]
    return table.without_rows(repeats) if len(table.headings) > 1 else table
