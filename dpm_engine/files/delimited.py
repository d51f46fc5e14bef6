"""The rows of a CSV or TSV file, whatever separates its cells."""

import csv
import re
from collections import Counter
from collections.abc import Collection, Iterator
from io import StringIO
from itertools import chain, islice

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.numbers import is_number
from dpm_engine.files.spelling import from_text, heading_key

# In order of preference: decimal commas can make a file of semicolons look like one of commas.
_SEPARATORS = "\t;,|"
_ONE_COLUMN = "\0"
_DECLARED = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_PIECE = 1 << 20
_LINE_END = re.compile(r"\r\n?|\n")


def read_delimited(
    text: str, source: str, wanted: Collection[str], max_rows: int
) -> tuple[Iterator[list[str]], str]:
    """The rows and their separator. `wanted` holds headings of which the table should have one."""
    limits.check(source, max(text.count("\n"), text.count("\r")) - 1, max_rows, "rows")
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text[:_PIECE], wanted)
    if '"' not in text:
        limits.check(source, text.count(separator), limits.CELLS, "cells")
    elif '" ' in text and separator != " ":
        text = _close_up_quotes(text, separator)
    rows = _rows(text, separator, source)
    if "'" in text:
        rows = ([from_text(cell) if "'" in cell else cell for cell in row] for row in rows)
    return rows, separator


def _find_separator(start: str, wanted: Collection[str]) -> str:
    """The one that splits the most rows into the same number of cells."""
    scores = {}
    for separator in _SEPARATORS:
        rows = _sample(start, separator)
        split = [row for row in rows if len(row) > 1]
        has_header = any(heading_key(cell) in wanted for row in split[:30] for cell in row[:200])
        scores[separator] = (has_header, max(Counter(map(len, split)).values(), default=0))
    best = max(scores, key=scores.__getitem__)
    spaced = _spaced_rows(start, wanted) > 2 * scores[best][1]
    if not scores[best][0] and any(heading_key(row[0]) in wanted for row in _sample(start, _ONE_COLUMN)):
        return _ONE_COLUMN
    return " " if spaced else best if scores[best][1] else ","


def _spaced_rows(start: str, wanted: Collection[str]) -> int:
    """How many rows spaces split alike, as R writes them; or 0 if this may be one column of phrases."""
    rows = [list(filter(None, row)) for row in _sample(start, " ")]
    width, count = max(Counter(map(len, rows)).items(), key=lambda each: each[::-1], default=(0, 0))
    alike = [row for row in rows if len(row) == width]
    numbers = sum(is_number(row[-1]) for row in alike if row) >= max(count - 1, 1)
    headed = bool(rows) and any(heading_key(cell) in wanted for cell in rows[0])
    return count if width > 1 and ('" "' in start or (numbers and (width > 2 or headed))) else 0


def _sample(start: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        rows.extend(islice(filter(None, csv.reader(_lines(start), delimiter=separator)), 200))
    except csv.Error:  # an overlong cell, which reading in full reports if this separator is chosen
        return rows
    return rows


def _close_up_quotes(text: str, separator: str) -> str:
    """Drop spaces after a cell's closing quote, which the strict parser would refuse."""
    edge = re.escape(separator) + r"\r\n"
    return re.sub(rf'(?<![^{edge}]) *+("[^"]*+(?:""[^"]*+)*+") *+(?![^{edge}])', r"\1", text)


def _rows(text: str, separator: str, source: str) -> Iterator[list[str]]:
    # Strict, or a quote that is never closed would swallow the rows after it.
    reader = csv.reader(_lines(text, source), delimiter=separator, skipinitialspace=True, strict=True)
    done = 0
    try:
        for row in reader:
            yield row
            done = reader.line_num
    except csv.Error as error:
        fault = "a quotation mark is not closed at the end of its cell"
        if "field limit" in str(error):
            fault += f", or a cell has more than {csv.field_size_limit():,} characters, which is the limit"
        raise InputError(
            f"{source}, line {done + 1:,}: {fault}. Correct it, or save the file from a spreadsheet."
        ) from None


def _lines(text: str, source: str = "") -> Iterator[str]:
    """Split a piece at a time, as StringIO takes four bytes a character."""

    def pieces() -> Iterator[StringIO]:
        start = 0
        while start < len(text):
            found = _LINE_END.search(text, start + _PIECE)
            end = found.end() if found else len(text)
            limits.check(source, end - start - _PIECE, limits.LINE, "characters in a line")
            yield StringIO(text[start:end], newline="")
            start = end

    return chain.from_iterable(pieces())
