"""Cells as text: comparing names, and keeping a spreadsheet from running text as a formula."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Cells = NDArray[np.object_]  # text, or a workbook's numbers and dates; an empty cell is ""

MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "-", "–", "—"}

_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_FORMULA = re.compile(r"'*+(?!-\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?\Z)(?:[\t\r]|\s*+[=+\-@＝＋－＠])")


def as_text(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run. The reader takes it off again."""
    return "'" + text if _FORMULA.match(text) else text


def from_text(text: str) -> str:
    """Undo `as_text`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def spell(cell: Any) -> str:
    """Make a name of a cell, without the space around it."""
    return str(cell).strip().strip(_INVISIBLE).strip()


def key(cell: Any) -> str:
    """Spell alike the names that differ only in capitals, spacing or the way that accents are stored."""
    text = str(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", spell(text))
    return " ".join(text.casefold().split())


def is_missing(cell: Any) -> bool:
    return spell(cell).lower() in MISSING


def heading_key(cell: Any) -> str:
    """Do as `key`, and spell "Task type" as task_type."""
    return re.sub("[ -]", "_", key(cell))


def map_distinct(convert: Callable[[Any], Any], cells: Cells, dtype: type = object) -> NDArray[Any]:
    """Convert every cell of a column. A long column repeats a few, so each is converted once."""
    codes, distinct = pd.factorize(cells)
    return np.fromiter(map(convert, distinct.tolist()), dtype, len(distinct))[codes]


def quote(cell: Any) -> str:
    """Show a cell in a message."""
    text = spell(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...") if text else "empty"


def listed(names: Sequence[str], total: int | None = None, most: int = 8) -> str:
    """Show the first few of `names` in a message, and how many more there are of `total`."""
    more = (total or len(names)) - len(names[:most])
    return ", ".join(names[:most]) + (f" and {more:,} more" if more else "")


def quoted(cells: Sequence[Any] | Cells) -> str:
    return listed(list(map(quote, cells[:8])), len(cells))
