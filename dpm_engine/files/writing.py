"""Write a table as CSV, TSV or xlsx, so that its text stays text and reads back the same."""

import csv
import re
from collections.abc import Callable
from itertools import chain
from math import isfinite
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.notes import refusal
from dpm_engine.files.output import replacing
from dpm_engine.files.spelling import as_text

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")

_LONGEST_IN_EXCEL = 32_767
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def write_table(frame: pd.DataFrame, path: str | Path) -> None:
    """Write a table. The suffix sets the format, and CSV is the default. The index is not written."""
    suffix = Path(path).suffix.lower()
    with replacing(path) as draft:
        if suffix == ".xlsx":
            _write_workbook(frame, draft, path)
        else:
            _write_delimited(frame, draft, "\t" if suffix in (".tsv", ".txt") else ",")


def _converted(frame: pd.DataFrame, convert: Callable[[str], str]) -> pd.DataFrame:
    """Convert the headings and each cell of text. Numbers and missing cells stay as they are."""
    columns = {}
    for place, (_, column) in enumerate(frame.reset_index(drop=True).items()):
        columns[place] = column
        if not pd.api.types.is_numeric_dtype(column):
            codes, distinct = pd.factorize(column)
            cells = [
                cell if isinstance(cell, int | float) else convert(str(cell)) for cell in distinct.tolist()
            ]
            columns[place] = pd.Series(np.array([*cells, None], dtype=object)[codes], dtype=object)
    return pd.DataFrame(columns).set_axis([convert(str(heading)) for heading in frame.columns], axis=1)


def _write_delimited(frame: pd.DataFrame, draft: Path, separator: str) -> None:
    safe = _converted(frame, lambda cell: as_text(cell.replace("\0", "\ufffd")))
    text = safe.to_csv(sep=separator, index=False, lineterminator="\n")
    # A spreadsheet splits at the separator of its own country, which could set a formula free.
    rivals = (*set(",;\t\r") - {separator}, f"{separator} ", "\n ")
    if any(each in text for each in rivals) or 2 * text.count("|") > text.count(separator):
        text = safe.to_csv(sep=separator, index=False, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    # Without the mark, Excel reads UTF-8 as the local code page.
    draft.write_bytes(text.encode("utf-8" if text.isascii() else "utf-8-sig"))


def _write_workbook(frame: pd.DataFrame, draft: Path, path: str | Path) -> None:
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell

    if len(frame) >= limits.SHEET_ROWS or frame.shape[1] > limits.COLUMNS:
        raise refusal("too_large_for_sheet", file=str(path), shape=frame.shape)

    def content(cell: str) -> str:
        # A cell marked as text needs no apostrophe, but the reader must not take off the user's own.
        text = as_text(cell) if cell.startswith("'") else cell
        text = _NOT_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
        if len(text) > _LONGEST_IN_EXCEL:
            raise InputError(f"{path} cannot hold a cell of {len(text):,} characters. Write a .csv file.")
        return text

    def written(value: Any) -> Any:
        if not isinstance(value, str):
            return None if pd.isna(value) else value if isfinite(value) else str(value)
        cell = WriteOnlyCell(sheet, value)
        cell.data_type, cell.number_format = "s", "@"
        return cell if value else None

    safe = _converted(frame, content)  # any refusal comes before a sheet is half written
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Sheet1")
    for row in chain([tuple(safe.columns)], safe.astype(object).itertuples(index=False, name=None)):
        sheet.append(list(map(written, row)))
    book.save(draft)
