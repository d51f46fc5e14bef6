"""What people type under a table. Each such row is left out with a note."""

from collections.abc import Callable

import numpy as np

from dpm_engine.files.guessing.vocabulary import says_summary
from dpm_engine.files.notes import note
from dpm_engine.files.numbers import guess_numbers, holds_numbers, is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, quote, spell

_LONGEST = 30  # rows


def without_footer(sheet: Sheet, is_record: Callable[[Cells], bool] = lambda row: False) -> Sheet:
    """For a list of tasks or of trials: drop totals and remarks, up to the last row that `is_record`."""
    end = len(sheet.rows)
    for row in range(end - 1, max(end - _LONGEST, 0), -1):
        cells = sheet.cells[row]
        filled = [spell(cell) for cell in cells if cell != ""]
        short = 2 * len(filled) <= len(cells) or len(filled) == 1
        if is_record(cells):
            break
        if _is_total(sheet, row, filled) or (short and (_follows_gap(sheet, row) or _is_prose(filled[0]))):
            end = row
        elif not short:
            break
    return _cut(sheet, end)


def without_remarks_below(sheet: Sheet, advice: str = "") -> Sheet:
    """For a table of numbers: drop the last rows that have none, or only a label and one, as in "n = 5"."""
    if not any(holds_numbers(sheet, column) for column in sheet.places):
        return sheet  # answers in words, which get a message of their own
    end = len(sheet.rows)
    for row in range(end - 1, max(end - _LONGEST, 0), -1):
        cells = sheet.cells[row]
        filled = [spell(cell) for cell in cells if cell != ""]
        numbers = sum(map(is_number, filled))
        labelled_figure = len(filled) == 2 < len(cells) and filled[0].endswith((":", "="))
        # A row as full as the header is rather a worker's mistake, such as "high" for a value.
        full = len(filled) == np.count_nonzero(sheet.headings) > 1
        if numbers and not labelled_figure:
            break
        if not full or _follows_gap(sheet, row) or any(map(_is_prose, filled)):
            end = row
    return _cut(sheet, end, advice)


def _follows_gap(sheet: Sheet, row: int) -> bool:
    return bool(sheet.rows[row] > sheet.rows[row - 1] + 1)


def _is_prose(text: str) -> bool:
    return len(text.split()) > 2 or ": " in text or text.startswith(("#", "*", "`")) or text.endswith(":")


def _is_total(sheet: Sheet, row: int, filled: list[str]) -> bool:
    """A label and numbers. In a language that we lack, one of them is the sum of its column."""
    if len(sheet.headings) < 2 or not all(is_number(cell) or ":" in cell for cell in filled[1:]):
        return False
    if says_summary(filled[0]) and len(filled[0].split()) < 3:
        return True
    columns = [column for column, cell in enumerate(sheet.cells[row]) if is_number(cell)]
    numbers = guess_numbers(sheet.only_rows(slice(row + 1)).only_columns(columns))
    return row > 1 and bool(np.isclose(np.nansum(numbers[:-1], axis=0), numbers[-1])[numbers[-1] > 0].any())


def _cut(sheet: Sheet, end: int, advice: str = "") -> Sheet:
    if end == len(sheet.rows):
        return sheet
    first = next(cell for cell in sheet.cells[end] if cell != "")
    note(
        f"Note: {sheet.source} was read down to row {sheet.rows[end - 1]:,}. "
        f"{quote(first)} and anything below it is taken as a footer.{advice}"
    )
    sheet = sheet.only_rows(slice(end))
    return sheet.without_columns([c for c in sheet.places if not (sheet.headings[c] or any(sheet.text(c)))])
