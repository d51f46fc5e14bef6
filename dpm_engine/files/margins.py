"""What people type around a table: totals and remarks, below it or beside it. Each is left out with a note."""

from typing import Any

from dpm_engine.files.decoding import note
from dpm_engine.files.numbers import is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key, quote

_REMARKS = ("name", "note", "remark", "comment", "team", "department", "email", "e_mail")


def without_side_columns(table: Sheet) -> Sheet:
    """Of columns that should each be a task type, drop those of totals or of remarks."""
    extras = [
        column
        for column, heading in enumerate(table.headings)
        if _is_total(heading)
        or (heading_key(heading).rstrip("s") in _REMARKS and not has_numbers(table, column))
    ]
    if len(extras) in (0, len(table.headings)):
        return table
    left_out = ", ".join(quote(table.headings[column]) for column in extras[:8])
    note(f"Note: these columns of {table.source} are not read as task types: {left_out}.")
    return table.only_columns([column for column in range(len(table.headings)) if column not in extras])


def has_numbers(table: Sheet, column: int) -> bool:
    return any(map(is_number, table.cells[:1000, column]))


def without_footer(table: Sheet) -> Sheet:
    """Drop what a person typed under the table: remarks after an empty row, and a row of totals."""
    end = len(table.rows)
    if len(table.headings) < 2:
        return table
    for row in range(end - 1, max(end - 10, 0), -1):
        if (table.cells[row, 1:] != "").any():
            break
        if table.rows[row] > table.rows[row - 1] + 1:
            end = row
    if end > 1 and _is_total(table.cells[end - 1, 0]):
        end -= 1
    if end < len(table.rows):
        note(
            f"Note: {table.source} was read down to row {table.rows[end - 1]:,}. "
            f"{quote(table.cells[end, 0])} and anything below it is taken as a footer."
        )
    return table.only_rows(slice(end))


def _is_total(cell: Any) -> bool:
    return key(cell).rstrip(":") in ("total", "totals", "grand total")
