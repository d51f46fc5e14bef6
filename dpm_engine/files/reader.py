"""The one reader: a CSV, TSV or xlsx file becomes a Sheet, without its title and its empty rows and columns."""

from collections.abc import Collection, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.files import delimited, header, limits
from dpm_engine.files.decoding import decode, read_bytes
from dpm_engine.files.notes import note, say
from dpm_engine.files.numbers import is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, key, spell
from dpm_engine.files.vocabulary import names_people

_SEARCHED = 100  # rows, for the header
_BLOCK = 500  # rows; more would keep the garbage collector busy

PIPE = "Standard input"
Source = str | Path | pd.DataFrame | bytes  # bytes are what came on standard input


def read_table(path: str | Path, encoding: str | None = None) -> pd.DataFrame:
    """Read any table, with its cells as they were written: text from CSV, and text or numbers from a workbook."""
    return open_table(path, encoding=encoding).to_frame()


def open_table(
    path: Source, role: str = "", wanted: Collection[str] = (), encoding: str | None = None
) -> Sheet:
    """Find the table. `role` names the sheet to prefer, and the header has one of the `wanted` headings, if any."""
    if isinstance(path, pd.DataFrame):
        return _from_frame(path, PIPE if path.attrs.get("piped") else f"The {role} table")
    source, data = (PIPE, path) if isinstance(path, bytes) else (str(path), read_bytes(path))
    if data.startswith(b"PK\x03\x04"):
        (rows, source), separator = _choose_sheet(data, source, role, wanted), ""
    else:
        most = limits.WORKERS if role in ("values", "abilities") else limits.ROWS
        rows, separator = delimited.read_rows(decode(data, source, encoding), source, most)
    del data
    cells = _gather(rows, source)
    filled = cells != ""
    if not len(kept := np.flatnonzero(filled.any(axis=1))):
        raise InputError(f"{source} is empty. Give a table with a header and at least one row.")
    start = kept[:_SEARCHED]
    kept = kept[header.find_header(cells[start], start, wanted) :]
    used = np.flatnonzero(filled[kept].any(axis=0))
    whole = len(kept) == len(cells) and len(used) == cells.shape[1]  # which spares a copy
    top, body = cells[kept[0], used], cells[1:] if whole else cells[np.ix_(kept[1:], used)]
    table = Sheet(source, separator, list(map(spell, top)), body, int(kept[0]) + 1, kept[1:] + 1, used + 1)
    delimited.refuse_quoted_rows(table)
    table = header.without_repeated_headers(table)
    return header.without_units(table) if role else table


def require_rows(table: Sheet, remarks: bool = False) -> Sheet:
    """Check that there is a row, and that none runs past the header, as a row with a stray separator would.

    In a table of numbers, words past the header cannot have come there that way. With `remarks` they are dropped,
    unless every row has some, as under a header that is too short.
    """
    if not len(table.rows):
        raise table.error("no_rows")
    named = max((column for column, heading in enumerate(table.headings) if heading), default=-1) + 1
    beyond = table.only_columns(table.places[named:])
    stray = beyond.cells != ""
    if remarks and named and stray.any() and not stray.all() and not beyond.where(is_number).any():
        beyond.note("words_beside")
        return table.only_columns(range(named))
    beyond.refuse(stray, say("cell_no_heading"))
    return table


def _from_frame(frame: pd.DataFrame, source: str) -> Sheet:
    """Make the index the first column, unless it only numbers rows that have other labels."""
    labelled = frame.select_dtypes("number").shape != frame.shape or any(map(names_people, frame.columns[:1]))
    if not (labelled and frame.index.equals(pd.RangeIndex(len(frame)))) or frame.index.name:
        frame = frame.reset_index(allow_duplicates=True, names=[name or "" for name in frame.index.names])
    cells = np.empty(frame.shape, dtype=object)
    for place, (_, column) in enumerate(frame.items()):
        codes, distinct = pd.factorize(column)
        cells[:, place] = np.array([*map(str, distinct.tolist()), ""], dtype=object)[codes]
    rows, columns = (np.arange(count) + 1 for count in frame.shape)
    return Sheet(source, ",", list(map(spell, frame.columns)), cells, 1, rows + 1, columns)


def _choose_sheet(data: bytes, source: str, role: str, wanted: Collection[str]) -> tuple[Iterator[Any], str]:
    from dpm_engine.files.workbook import Workbook  # openpyxl is slow to import

    def promise(sheet: str) -> tuple[bool, bool, bool]:
        start = [[cell for cell in row if cell != ""] for row in islice(book.rows(sheet), _SEARCHED)]
        headed = any(header.has_heading(row, wanted) for row in start)
        return headed, sum(len(row) > 1 for row in start) > 1, any(start)

    book = Workbook(data, source)
    if named := [sheet for sheet in book.sheets if key(sheet) == role]:
        return book.rows(named[0]), f"{source}, sheet {named[0]!r}"
    if not (promises := {sheet: promise(sheet) for sheet in book.sheets}):
        return iter([]), source
    best = max(promises, key=promises.__getitem__)
    if sum(map(any, promises.values())) > 1:
        note(say("several_sheets", file=source, best=best, role=role))
        source += f", sheet {best!r}"
    return book.rows(best), source


def _gather(rows: Iterator[list[Any]], source: str) -> Cells:
    """Put the rows in one array, in which a cell of nothing but space is empty."""
    blocks, lengths, width = [np.empty(0, object)], [], 0
    while block := list(islice(rows, _BLOCK)):
        lengths += list(map(len, block))
        width = max(width, *lengths[-len(block) :])
        limits.check(source, width, limits.COLUMNS, "columns")
        limits.check(source, len(lengths) * width, limits.CELLS, "cells")
        # Repeats also become one object, which is what lets ten million rows fit in memory.
        codes, distinct = pd.factorize(np.fromiter(chain.from_iterable(block), object))
        distinct[np.fromiter(map(str.isspace, map(str, distinct.tolist())), bool)] = ""
        blocks.append(distinct[codes])
    cells = np.full((len(lengths), width), "", dtype=object)
    cells[np.arange(width) < np.array(lengths)[:, None]] = np.concatenate(blocks)
    return cells
