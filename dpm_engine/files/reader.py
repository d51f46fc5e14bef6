"""The one reader: a CSV, TSV or xlsx file becomes a Sheet, without its title and its empty rows and columns."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.decoding import decode, read_bytes
from dpm_engine.files.delimited import read_delimited
from dpm_engine.files.guessing import header
from dpm_engine.files.guessing.vocabulary import names_people
from dpm_engine.files.notes import note
from dpm_engine.files.numbers import is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, key, map_distinct, spell

_BLOCK = 50_000  # cells

Source = str | Path | pd.DataFrame


def read_table(path: str | Path, encoding: str | None = None) -> pd.DataFrame:
    """Any table, with its cells as they were written: text from CSV, and text or numbers from a workbook."""
    return open_table(path, encoding=encoding).to_frame()


def open_table(
    path: Source,
    role: str = "",
    wanted: Collection[str] = (),
    max_rows: int | None = None,
    encoding: str | None = None,
) -> Sheet:
    """`role` names the sheet to prefer in a workbook. The header has one of the `wanted` headings, if any."""
    if isinstance(path, pd.DataFrame):
        return _from_frame(path, role)
    source, data, quoted = str(path), read_bytes(path), False
    rows: Iterator[list[Any]]
    if data.startswith(b"PK\x03\x04"):
        (rows, source), separator = _choose_sheet(data, source, role, wanted), ""
    else:
        text = decode(data, source, encoding)
        if text[:200].lstrip().lower().startswith(("<!doctype", "<html", "<?xml", "<table")):
            raise InputError(f"{source} is a web page or XML, not a table. Save it as CSV or .xlsx.")
        rows, separator = read_delimited(text, source, wanted, max_rows or limits.ROWS)
        quoted = text.startswith('"')
        del text
    del data

    cells = _gather(rows, source)
    filled = cells != ""
    kept = np.flatnonzero(filled.any(axis=1))
    if not len(kept):
        raise InputError(f"{source} is empty. Give a table with a header and at least one row.")
    start = kept[: header.SEARCHED_ROWS]
    kept = kept[header.find_header(cells[start], start, wanted) :]
    used = np.flatnonzero(filled[kept].any(axis=0))
    whole = len(kept) == len(cells) and len(used) == cells.shape[1]  # which spares a copy
    top, body = cells[kept[0], used], cells[1:] if whole else cells[np.ix_(kept[1:], used)]
    table = Sheet(source, separator, list(map(spell, top)), body, kept[0] + 1, kept[1:] + 1, used + 1)
    table = header.without_repeated_headers(header.with_row_names(table, wanted, quoted))
    return header.without_units(table) if role else table


def require_rows(table: Sheet, remarks: bool = False) -> Sheet:
    """There is a row, and none runs past the header, as a row with a stray separator would.

    In a table of numbers, words past the header cannot have come there that way. With `remarks` they are dropped.
    """
    if not len(table.rows):
        raise InputError(f"{table.source} has no rows below its header. Add at least one.")
    named = max((column for column, heading in enumerate(table.headings) if heading), default=-1) + 1
    beyond = table.only_columns(range(named, len(table.headings)))
    stray = beyond.cells != ""
    if remarks and named and stray.any() and not map_distinct(is_number, beyond.cells[stray], bool).any():
        note(
            f"Note: the words beside the table in {table.source} are left out: {beyond.titles(beyond.places)}."
        )
        return table.only_columns(range(named))
    beyond.refuse(
        stray,
        "Its column has no heading. Add one or clear the cell; or, if a cell of this row holds a comma, "
        "put that cell in quotation marks.",
    )
    return table


def _from_frame(frame: pd.DataFrame, role: str) -> Sheet:
    """The index becomes the first column, unless it only numbers rows that have other labels."""
    source = f"The {role} table"
    labelled = frame.select_dtypes("number").shape != frame.shape or any(map(names_people, frame.columns[:1]))
    if not (labelled and frame.index.equals(pd.RangeIndex(len(frame)))) or frame.index.name:
        frame = frame.reset_index(allow_duplicates=True, names=[name or "" for name in frame.index.names])
    if not frame.shape[1]:
        raise InputError(f"{source} is empty. Give a table with a header and at least one row.")
    cells = np.empty(frame.shape, dtype=object)
    for place, (_, column) in enumerate(frame.items()):
        codes, distinct = pd.factorize(column)
        cells[:, place] = np.array([*map(str, distinct.tolist()), ""], dtype=object)[codes]
    rows, columns = (np.arange(count) + 1 for count in frame.shape)
    return Sheet(source, ",", list(map(spell, frame.columns)), cells, 1, rows + 1, columns)


def _choose_sheet(
    data: bytes, source: str, role: str, wanted: Collection[str]
) -> tuple[Iterator[list[Any]], str]:
    from dpm_engine.files.workbook import Workbook  # openpyxl is slow to import

    book = Workbook(data, source)
    if named := [sheet for sheet in book.sheets if key(sheet) == role]:
        return book.rows(named[0]), f"{source}, sheet {named[0]!r}"

    def promise(sheet: str) -> tuple[bool, bool, bool]:
        start = [
            [cell for cell in row if cell != ""] for row in islice(book.rows(sheet), header.SEARCHED_ROWS)
        ]
        headed = any(header.has_heading(row, wanted) for row in start)
        return headed, sum(len(row) > 1 for row in start) > 1, any(start)

    promises = {sheet: promise(sheet) for sheet in book.sheets}
    if not promises:
        return iter([]), source
    best = max(promises, key=promises.__getitem__)
    if sum(map(any, promises.values())) > 1:
        other = f" To use another, name it {role!r}." if role else ""
        note(f"Note: {source} has several sheets, and {best!r} was read.{other}")
        source += f", sheet {best!r}"
    return book.rows(best), source


def _gather(rows: Iterator[list[Any]], source: str) -> Cells:
    """The rows as one array, in which a cell of nothing but space is empty."""
    blocks: list[Cells] = []
    height = width = 0
    for flat, lengths in _batches(rows):
        widest = max(lengths)
        height, width = height + len(lengths), max(width, widest)
        limits.check(source, width, limits.COLUMNS, "columns")
        limits.check(source, height * width, limits.CELLS, "cells")
        blocks.append(np.full((len(lengths), widest), "", dtype=object))
        # Repeats also become one object, which is what lets ten million rows fit in memory.
        codes, distinct = pd.factorize(np.array(flat, dtype=object))
        distinct[_blank_places(distinct.tolist())] = ""
        blocks[-1][np.arange(widest) < np.array(lengths)[:, None]] = distinct[codes]
    cells, top = np.full((height, width), "", dtype=object), 0
    for block in blocks:
        cells[top : top + len(block), : block.shape[1]] = block
        top += len(block)
    return cells


def _blank_places(cells: list[Any]) -> list[int]:
    return [
        place
        for place, cell in enumerate(cells)
        if type(cell) is str and (cell.isspace() or cell == "\ufeff")
    ]


def _batches(rows: Iterable[list[Any]]) -> Iterator[tuple[list[Any], list[int]]]:
    """Cells end to end, and each row's length. Keeping the rows would keep the garbage collector busy."""
    flat: list[Any] = []
    lengths: list[int] = []
    for row in rows:
        flat += row
        lengths.append(len(row))
        if len(flat) > _BLOCK:
            yield flat, lengths
            flat, lengths = [], []
    if lengths:
        yield flat, lengths
