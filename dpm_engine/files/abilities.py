"""Chances of success: one row per person and one column per task type."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from dpm_engine.files.footers import without_remarks_below
from dpm_engine.files.numbers import guess_numbers, holds_numbers, is_number, read_numbers
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.spelling import spell
from dpm_engine.files.values.margins import find_margins
from dpm_engine.files.vocabulary import is_identifier, is_row_number, names_people
from dpm_engine.market import Floats


def read_abilities(path: str | Path, encoding: str | None = None) -> Floats:
    """Read people × task types. The header may be left out, and columns of names or IDs are passed over."""
    sheet = without_remarks_below(open_table(path, "abilities", encoding=encoding))
    top = sheet.headings if is_number(sheet.headings[0]) else sheet.headings[1:]
    numbered = any(top == [str(start + each) for each in range(len(top))] for start in (0, 1))
    if top and all(map(is_number, top)) and not numbered:  # the first row is a person
        cells, rows = np.vstack([sheet.headings, sheet.cells]), np.append(sheet.header_row, sheet.rows)
        sheet = replace(sheet, headings=[f"column {each}" for each in sheet.columns], cells=cells, rows=rows)
    sheet = require_rows(sheet, remarks=True)
    labels = [c for c in sheet.places if is_identifier(sheet.headings[c]) or not holds_numbers(sheet, c)]
    # The heading alone is not enough, as a task type may be called "number series".
    first, heading = guess_numbers(sheet.only_columns([0])), sheet.headings[0]
    serial = (first % 1 == 0).all() and len(np.unique(first)) == len(first)
    if serial and (names_people(heading) or is_row_number(heading, len(first) > 2)):
        labels = sorted({0, *labels})
    if not (body := sheet.without_columns(labels)).headings:
        raise sheet.error("no_chances")
    if labels not in ([], [0]):
        sheet.note("not_chances", columns=labels)
    chances = read_numbers(body)
    rows_of_sums, _ = find_margins(chances, lambda row: spell(sheet.cells[row, 0]))
    columns_of_sums, _ = find_margins(chances.T, body.headings.__getitem__)
    sums = np.zeros(chances.shape, bool)
    sums[rows_of_sums] = sums[:, columns_of_sums] = True
    body.refuse(sums, "Its row or column is a sum or mean of the others. Delete that row or column.")
    body.refuse(~((chances >= 0) & (chances <= 1)), "Give a chance from 0 to 1, such as 0.25 or 25%.")
    return chances
