"""Write a table as CSV, TSV or xlsx, so that its text stays text and reads back the same."""

import csv
import re
from math import isfinite
from pathlib import Path
from typing import Any

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.notes import refusal
from dpm_engine.files.output import replacing
from dpm_engine.files.spelling import as_text

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")

_LONGEST_IN_EXCEL = 32_767
_SUSPECT = re.compile(r"\n[\s'=+\-@＝＋－＠]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def write_table(frame: pd.DataFrame, path: str | Path) -> None:
    """Write a table. The suffix sets the format, and CSV is the default. The index is not written."""
    suffix = Path(path).suffix.lower()
    with replacing(path) as draft:
        if suffix == ".xlsx":
            _write_workbook(frame, draft, path)
        else:
            _write_delimited(frame, draft, "\t" if suffix in (".tsv", ".txt") else ",")


def _escaped(column: pd.Series) -> pd.Series:
    """Keep a spreadsheet from running any cell. Most columns need no look at their single cells."""
    cells = [] if pd.api.types.is_numeric_dtype(column) else column.tolist()
    if not _SUSPECT.search("\n".join(["", *map(str, cells)])):
        return column
    return pd.Series([as_text(cell) if isinstance(cell, str) else cell for cell in cells], dtype=object)


def _write_delimited(frame: pd.DataFrame, draft: Path, separator: str) -> None:
    columns = frame.reset_index(drop=True).items()
    safe = pd.DataFrame({place: _escaped(column) for place, (_, column) in enumerate(columns)})
    safe.columns = pd.Index([as_text(str(heading)) for heading in frame.columns])
    text = safe.to_csv(sep=separator, index=False, lineterminator="\n")
    # A spreadsheet splits at the separator of its own country, which could set a formula free.
    rivals = (*set(",;\t\r") - {separator}, f"{separator} ", "\n ")
    if any(each in text for each in rivals) or 2 * text.count("|") > text.count(separator):
        text = safe.to_csv(sep=separator, index=False, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    # Without the mark, Excel reads UTF-8 as the local code page.
    draft.write_bytes(text.replace("\0", "\ufffd").encode("utf-8" if text.isascii() else "utf-8-sig"))


def _write_workbook(frame: pd.DataFrame, draft: Path, path: str | Path) -> None:
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell

    if len(frame) >= limits.SHEET_ROWS or frame.shape[1] > limits.COLUMNS:
        raise refusal("too_large_for_sheet", file=str(path), shape=frame.shape)

    def content(value: Any) -> Any:
        if value is None or (isinstance(value, int | float) and isfinite(value)):
            return value
        # A cell marked as text needs no apostrophe, but the reader must not take off the user's own.
        text = as_text(str(value)) if str(value).startswith("'") else str(value)
        text = _NOT_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
        if len(text) > _LONGEST_IN_EXCEL:
            raise InputError(f"{path} cannot hold a cell of {len(text):,} characters. Write a .csv file.")
        return text or None

    def text_cell(text: str) -> Any:
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.number_format = "s", "@"
        return cell

    body = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = [list(map(content, row)) for row in (map(str, frame.columns), *body)]  # refuse before writing
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Sheet1")
    for row in rows:
        sheet.append([text_cell(cell) if isinstance(cell, str) else cell for cell in row])
    book.save(draft)
