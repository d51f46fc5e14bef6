"""What people type under a table. Each such row is left out with a note."""

from collections.abc import Callable

import numpy as np

from dpm_engine.files.numbers import holds_numbers, is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, spell
from dpm_engine.files.vocabulary import says_summary

_LONGEST = 30  # rows


def without_footer(sheet: Sheet, is_record: Callable[[Cells], bool] = lambda row: False) -> Sheet:
    """Drop totals and remarks from a list of tasks or of trials, up to the last row that `is_record`."""
    end = len(sheet.rows)
    for row in range(end - 1, max(end - _LONGEST, 0), -1):
        label, *rest = [spell(cell) for cell in sheet.cells[row] if cell != ""] or [""]
        short = not rest or 2 * len(rest) + 2 <= len(sheet.headings)
        figures = len(sheet.headings) > 1 and all(is_number(cell) or ":" in cell for cell in rest)
        total = figures and says_summary(label) and len(label.split()) < 3
        if is_record(sheet.cells[row]) or not (short or total):
            break
        if total or _follows_gap(sheet, row) or _is_prose(label):
            end = row
    return _cut(sheet, end)


def without_remarks_below(sheet: Sheet, advice: str = "") -> Sheet:
    """Drop the last rows of a table of numbers that have none, or only a label and one, as in "n = 5"."""
    if not any(holds_numbers(sheet, column) for column in sheet.places):
        return sheet  # answers in words, which get a message of their own
    end = len(sheet.rows)
    for row in range(end - 1, max(end - _LONGEST, 0), -1):
        filled = [spell(cell) for cell in sheet.cells[row] if cell != ""]
        labelled_figure = len(filled) == 2 < len(sheet.headings) and filled[0].endswith((":", "="))
        # A row as full as the header is rather a worker's mistake, such as "high" for a value.
        full = len(filled) == np.count_nonzero(sheet.headings) > 1
        if any(map(is_number, filled)) and not labelled_figure:
            break
        if not full or _follows_gap(sheet, row) or any(map(_is_prose, filled)):
            end = row
    return _cut(sheet, end, advice)


def _follows_gap(sheet: Sheet, row: int) -> bool:
    return bool(sheet.rows[row] > sheet.rows[row - 1] + 1)


def _is_prose(text: str) -> bool:
    return len(text.split()) > 2 or ": " in text or text.startswith(("#", "*", "`")) or text.endswith(":")


def _cut(sheet: Sheet, end: int, advice: str = "") -> Sheet:
    if end == len(sheet.rows):
        return sheet
    first = next(cell for cell in sheet.cells[end] if cell != "")
    sheet.note("footer", first=first, row=int(sheet.rows[end]), advice=advice)
    sheet = sheet.only_rows(slice(end))
    return sheet.without_columns([c for c in sheet.places if not (sheet.headings[c] or any(sheet.text(c)))])
