"""Chances of success: a row for each person and a column for each task type."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.header import names_people
from dpm_engine.files.margins import without_footer, without_side_columns
from dpm_engine.files.numbers import is_number, read_numbers
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.market import Floats


def read_abilities(path: str | Path) -> Floats:
    """People × task types. The header may be left out, and a first column of names is passed over."""
    table = without_footer(open_table(path, "abilities", max_rows=limits.WORKERS))
    if _lacks_header(table):
        table = replace(
            table,
            headings=[f"column {column}" for column in table.columns],
            cells=np.vstack([np.array(table.headings, dtype=object), table.cells]),
            rows=np.append(table.header_row, table.rows),
        )
    require_rows(table)
    if _starts_with_names(table):
        table = table.only_columns(range(1, len(table.headings)))
    if not table.headings:
        raise InputError(f"{table.source} has no chances of success. Give a column for each task type.")
    table = without_side_columns(table)
    chances = read_numbers(table)
    table.refuse(~((chances >= 0) & (chances <= 1)), "Give a chance from 0 to 1, such as 0.25 or 25%.")
    return chances


def _lacks_header(table: Sheet) -> bool:
    """Columns numbered 0, 1, 2 or 1, 2, 3 have a header; any other row of numbers is a person."""
    headings = table.headings[1:] if not is_number(table.headings[0]) else table.headings
    numbered = any(headings == [str(start + each) for each in range(len(headings))] for start in (0, 1))
    return bool(headings) and all(map(is_number, headings)) and not numbered


def _starts_with_names(table: Sheet) -> bool:
    first = table.cells[:100, 0]
    if not any(map(is_number, first)):
        return bool((first != "").all())
    # The heading alone is not enough, as a task type may be called "number series".
    serial = all(str(cell).strip().isdecimal() for cell in first) and len(set(first)) == len(first)
    return serial and names_people(table.headings[0])
