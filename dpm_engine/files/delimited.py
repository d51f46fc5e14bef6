"""The rows of a CSV or TSV file, whatever separates its cells."""

import csv
import re
from collections.abc import Iterator
from io import BytesIO, TextIOWrapper

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.notes import refusal, say
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import from_text

_SEPARATORS = ",;\t|"
_SAMPLE = 100  # lines


def read_rows(text: str, source: str, max_rows: int) -> tuple[Iterator[list[str]], str]:
    """Return the rows and their separator."""
    if text[:200].lstrip().lower().startswith(("<!doctype", "<html", "<?xml", "<table")):
        raise InputError(f"{source} is a web page or XML, not a table. Save it as CSV or .xlsx.")
    limits.check(source, max(text.count("\n"), text.count("\r")) - 1, max_rows, "rows")
    separator = _find_separator(text[:1_000_000])
    rows = _rows(text.replace("\ufeff", "").encode(), separator, source)
    if "'" in text:
        rows = ([from_text(cell) if "'" in cell else cell for cell in row] for row in rows)
    return rows, separator


def _find_separator(start: str) -> str:
    sample = re.sub('"[^"]*"', "text", start).splitlines()[:_SAMPLE]  # nothing in quotes separates cells
    lines = {each: sum(each in line for line in sample) for each in _SEPARATORS}
    present = sorted((each for each in lines if lines[each] > 1), key=lines.__getitem__, reverse=True)
    if len(present) < 2:  # at most one is in both a header and a row
        return max(lines, key=lines.__getitem__)
    from clevercsv import Sniffer  # slow to import

    dialect = Sniffer().sniff("\n".join(sample), delimiters=present)
    return (dialect and dialect.delimiter) or present[0]


def _rows(data: bytes, separator: str, source: str) -> Iterator[list[str]]:
    lines = TextIOWrapper(BytesIO(data), "utf-8", newline="")
    limits.check(source, max(map(len, lines), default=0), limits.LINE, "characters in a line")
    lines.seek(0)
    # Strict, or a quote that is never closed would swallow the rows after it.
    reader, done = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True), 0
    try:
        for row in reader:
            yield row
            done = reader.line_num
    except csv.Error:
        raise refusal("open_quote", file=source, line=done + 1, limit=csv.field_size_limit()) from None


def refuse_quoted_rows(table: Sheet) -> None:
    """Refuse whole rows in quotation marks, which a spreadsheet writes after it split at the wrong separator."""

    def is_row(cell: str) -> bool:
        parts = next(csv.reader([" ".join(cell.splitlines())], delimiter=table.separator), [])
        return len(parts) == width and not any(part.startswith(" ") for part in parts)  # a remark has spaces

    width = len(table.headings) if len(table.headings) > 1 else table.headings[0].count(table.separator) + 1
    if table.separator and width > 1:
        rows = np.flatnonzero((table.cells[:, 1:2] == "").all(axis=1))
        lone = table.only_rows(rows[(table.cells[rows, 1:] == "").all(axis=1)]).only_columns([0])
        lone.refuse(lone.where(is_row), say("cell_quoted_row"))
