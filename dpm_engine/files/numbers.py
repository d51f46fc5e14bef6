"""Cells to numbers, with a decimal point or a decimal comma.

Most numbers can be read only one way, and so show which mark their file uses. `1,234` can be read both ways:
it follows the rest of the file, and is refused where nothing settles it.
"""

import re
from contextlib import suppress
from math import inf, isfinite, nan
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.files.notes import say
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import MISSING, spell
from dpm_engine.market import Floats

_CURRENCY = re.compile(r"^([+-]?)[$€£¥₹₪]\s?|\s?[$€£¥₹₪]$")
_PLAIN_SIGNS = str.maketrans("−－＋．，％", "--+.,%")
_GAPS = " '’\xa0\u202f\u2009"
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|(?!0)\d{{1,3}}([{other}{_GAPS}])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def is_number(cell: Any) -> bool:
    return any(map(isfinite, _readings(cell)))


def holds_numbers(table: Sheet, column: int) -> bool:
    """Tell whether at least half of a column's first entries are numbers."""
    cells = table.entries(column, 30)
    return bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells)


def guess_numbers(table: Sheet) -> Floats:
    """Take the likelier reading of each cell, to judge a table's layout. All that is no number is NaN."""
    numbers = _read(table, None)[0]
    return np.where(np.isinf(numbers), nan, numbers)


def read_numbers(table: Sheet, decimal: str | None = None, options: bool = False, advice: str = "") -> Floats:
    """Read every cell, with NaN for an empty one. With `options`, the user has --decimal."""
    numbers, doubtful = _read(table, decimal)
    if doubtful.any():
        small, large = (f"{each:g}" for each in sorted(_readings(table.cells[doubtful][0]), key=abs))
        table.refuse(doubtful, say("cell_doubtful_mark", small=small, large=large, options=options))
    mark = f" with the decimal mark {decimal!r}" if decimal else ""
    table.refuse(np.isinf(numbers), f"Give a number{mark}. {advice}".strip())
    return numbers


def _read(table: Sheet, decimal: str | None) -> tuple[Floats, np.ndarray]:
    """Return each cell's number, and whether its mark is in doubt."""
    flat, distinct = pd.factorize(table.cells.ravel())
    codes, semicolons = flat.reshape(table.cells.shape), table.separator == ";"
    with suppress(TypeError, ValueError):  # the quick way, for nothing but digits and one kind of mark
        text = "\0".join(distinct.tolist())
        sure_comma = "," if re.search(r",(?!\d{3}\b)", text) else ""
        mark = decimal or sure_comma or ("" if semicolons else ".")
        if not text.encode().translate(None, f"0123456789eE+-\0{mark}".encode()):
            plain = [float(cell or nan) for cell in text.replace(",", ".").split("\0")]
            return np.array(plain)[codes], np.zeros(codes.shape, bool)
    point, comma = np.fromiter(map(_readings, distinct), (float, 2), len(distinct)).T
    if decimal:
        return (point if decimal == "." else comma)[codes], np.zeros(codes.shape, bool)
    by_point, by_comma = np.isfinite(point), np.isfinite(comma)
    doubtful = by_point & by_comma & (point != comma)
    with_comma = doubtful & (np.abs(comma) < np.abs(point))  # a decimal mark makes a number smaller
    points, commas = (by_point & ~by_comma).any(), (by_comma & ~by_point).any()
    if semicolons:  # Excel separates by them where the comma is the decimal mark
        commas |= (with_comma == by_point).all()
        settled = points != commas and not (points and with_comma.any())
    else:
        settled = points != commas or not (commas or with_comma.any())
    suspects = with_comma if with_comma.any() else doubtful
    np.copyto(point, comma, where=by_comma & (commas | ~by_point))
    return point[codes], (suspects & (not settled))[codes]


def _readings(cell: Any) -> tuple[float, float]:
    """Read a cell with a decimal point, and with a comma. An empty one is NaN, and any other text infinity."""
    if not isinstance(cell, str):
        return (float(cell), float(cell)) if abs(cell) < 1e308 else (inf, inf)
    text = spell(cell).translate(_PLAIN_SIGNS)
    if text.lower() in MISSING:
        return nan, nan
    scale = 100 if text.endswith("%") else 1
    text = _CURRENCY.sub(r"\1", text.removesuffix("%").rstrip()).strip()
    return _with_mark(text, ".") / scale, _with_mark(text, ",") / scale


def _with_mark(text: str, mark: str) -> float:
    if not (match := _PATTERNS[mark].fullmatch(text)):
        return inf
    return float((text.replace(match[1], "") if match[1] else text).replace(mark, "."))
