"""Write a table as CSV, TSV or xlsx, so that its text stays text and reads back the same."""

import re
from collections.abc import Callable, Iterator
from math import isfinite
from pathlib import Path
from string import ascii_letters, digits
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.output import replacing
from dpm_engine.files.spelling import as_text

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")

_PLAIN = (ascii_letters + digits + ".:/").encode()
_BLOCK = 100_000  # rows
_LONGEST_IN_EXCEL = 32_767
# Every likely separator, not only ours: a spreadsheet splits at the one that its country uses.
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^ ')
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def write_table(frame: pd.DataFrame, path: str | Path) -> None:
    """The suffix sets the format, and CSV is the default. The index is not written."""
    suffix = Path(path).suffix.lower()
    with replacing(path) as draft:
        if suffix == ".xlsx":
            _write_workbook(frame, draft, path)
        else:
            _write_delimited(frame, draft, "\t" if suffix in (".tsv", ".txt") else ",")


def _blocks(frame: pd.DataFrame, convert: Callable[[Any], Any]) -> Iterator[Iterator[tuple[Any, ...]]]:
    """The header, and then the rows a block at a time, with each cell converted. A missing cell is ""."""
    yield iter([tuple(convert(str(heading)) for heading in frame.columns)])
    for top in range(0, len(frame), _BLOCK):
        columns = []
        for _, column in frame.iloc[top : top + _BLOCK].items():
            cells = column.tolist()
            if not _is_plain(cells):
                codes, distinct = pd.factorize(column)
                cells = np.array([*map(convert, distinct.tolist()), ""], dtype=object)[codes].tolist()
            columns.append(cells)
        yield zip(*columns, strict=True)


def _is_plain(cells: list[Any]) -> bool:
    """Whether these are all short words and numerals, which no format needs to escape."""
    try:
        text = "".join(cells)
    except TypeError:
        return False
    return text.isascii() and not text.encode().translate(None, _PLAIN) and max(map(len, cells)) < 100


def _write_delimited(frame: pd.DataFrame, draft: Path, separator: str) -> None:
    blocks = ["\n".join(map(separator.join, rows)).encode() + b"\n" for rows in _blocks(frame, _field)]
    with draft.open("wb") as file:
        if not all(block.isascii() for block in blocks):
            file.write("\ufeff".encode())  # without the mark, Excel reads UTF-8 as the local code page
        file.writelines(blocks)


def _field(cell: Any) -> str:
    if isinstance(cell, int | float):
        return str(cell)
    text = as_text(str(cell).replace("\0", "\ufffd"))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _write_workbook(frame: pd.DataFrame, draft: Path, path: str | Path) -> None:
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell

    if len(frame) >= limits.SHEET_ROWS or frame.shape[1] > limits.COLUMNS:
        raise InputError(
            f"{path} cannot hold {len(frame):,} rows and {frame.shape[1]:,} columns: a sheet ends at "
            f"{limits.SHEET_ROWS:,} and {limits.COLUMNS:,}. Write a .csv file."
        )

    def content(cell: Any) -> Any:
        if isinstance(cell, int | float) and isfinite(cell):
            return cell
        # A cell marked as text needs no apostrophe, but the reader must not take off the user's own.
        text = as_text(str(cell)) if str(cell).startswith("'") else str(cell)
        text = _NOT_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
        if len(text) > _LONGEST_IN_EXCEL:
            raise InputError(f"{path} cannot hold a cell of {len(text):,} characters. Write a .csv file.")
        return text

    def text_cell(text: str) -> Any:
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.number_format = "s", "@"
        return cell if text else None

    blocks = list(_blocks(frame, content))  # any refusal comes before a sheet is half written
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Sheet1")
    for rows in blocks:
        for row in rows:
            sheet.append([text_cell(cell) if isinstance(cell, str) else cell for cell in row])
    book.save(draft)
