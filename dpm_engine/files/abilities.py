"""Chances of success: one row per person and one column per task type."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.footers import without_remarks_below
from dpm_engine.files.guessing.trimming import trim
from dpm_engine.files.guessing.vocabulary import is_row_number, names_people
from dpm_engine.files.numbers import is_number, read_numbers
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.market import Floats


def read_abilities(path: str | Path, encoding: str | None = None) -> Floats:
    """People × task types. The header may be left out, and a first column of names is passed over."""
    sheet = without_remarks_below(open_table(path, "abilities", max_rows=limits.WORKERS, encoding=encoding))
    if _lacks_header(sheet):
        sheet = replace(
            sheet,
            headings=[f"column {column}" for column in sheet.columns],
            cells=np.vstack([np.array(sheet.headings, dtype=object), sheet.cells]),
            rows=np.append(sheet.header_row, sheet.rows),
        )
    sheet = require_rows(sheet, remarks=True)
    named = _starts_with_names(sheet)
    sheet, types, _ = trim(sheet, 0 if named else None, range(named, len(sheet.headings)))
    if not types:
        raise InputError(f"{sheet.source} has no chances of success. Give a column for each task type.")
    sheet = sheet.only_columns(types)
    chances = read_numbers(sheet)
    sheet.refuse(~((chances >= 0) & (chances <= 1)), "Give a chance from 0 to 1, such as 0.25 or 25%.")
    return chances


def _lacks_header(sheet: Sheet) -> bool:
    """Columns numbered 0, 1, 2 or 1, 2, 3 have a header; any other row of numbers is a person."""
    headings = sheet.headings[1:] if not is_number(sheet.headings[0]) else sheet.headings
    numbered = any(headings == [str(start + each) for each in range(len(headings))] for start in (0, 1))
    return bool(headings) and all(map(is_number, headings)) and not numbered


def _starts_with_names(sheet: Sheet) -> bool:
    first = sheet.sample(0)
    numbers = list(filter(is_number, first))
    if not numbers:
        return bool(first)
    # The heading alone is not enough, as a task type may be called "number series".
    serial = all(str(cell).strip().isdecimal() for cell in numbers) and len(set(first)) == len(first)
    return serial and (
        names_people(sheet.headings[0]) or (len(first) > 2 and is_row_number(sheet.headings[0], True))
    )
