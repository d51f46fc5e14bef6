"""Cells to numbers, with a decimal point or a decimal comma.

Most numbers can be read only one way, and so show which mark their file uses. `1,234` can be read both ways:
it follows the rest of the file, and is refused where nothing settles it.
"""

import re
from math import inf, isfinite, nan
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, spell
from dpm_engine.market import Floats

DECIMAL_ADVICE = ", or name the decimal mark with --decimal=point or --decimal=comma"

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "-", "–", "—"}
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
_SURE_COMMA = re.compile(r",(?!\d{3}\b)|\b0,")


def is_number(cell: Any) -> bool:
    if isinstance(cell, str) and len(cell) < 300 and cell.replace(".", "", 1).isdecimal():
        return True
    return any(map(isfinite, _readings(cell)))


def is_missing(cell: Any) -> bool:
    return spell(cell).lower() in _MISSING


def holds_numbers(table: Sheet, column: int) -> bool:
    """Whether at least half of a column's first entries are numbers."""
    cells = [cell for cell in table.sample(column, 30) if not is_missing(cell)]
    return bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells)


def guess_numbers(table: Sheet) -> Floats:
    """For judging a table's layout: the likelier reading of each cell, and NaN for all that is no number."""
    numbers = _read_plain(table.cells.ravel(), table.separator, None)
    if numbers is None:
        codes, distinct = pd.factorize(table.cells.ravel())
        point, comma = np.fromiter(map(_readings, distinct), (float, 2), len(distinct)).T
        commas = table.separator == ";" or (np.isfinite(comma) & np.isinf(point)).any()
        np.copyto(point, comma, where=np.isfinite(comma) & (commas | np.isinf(point)))
        numbers = np.asarray(point[codes], dtype=float)
    return np.where(np.isinf(numbers), nan, numbers).reshape(table.cells.shape)


def read_numbers(table: Sheet, decimal: str | None = None, advice: str = "", text_advice: str = "") -> Floats:
    """Every cell, with NaN for an empty one. The advice adds a remedy for a doubtful mark, and for text."""
    flat = table.cells.ravel()
    numbers = _read_plain(flat, table.separator, decimal)
    if numbers is None:
        numbers = _read_each(table, decimal, advice)
    remedy = f"Give a number{f' with the decimal mark {decimal!r}' if decimal else ''}.{text_advice}"
    table.refuse(np.isinf(numbers), remedy)
    return numbers.reshape(table.cells.shape)


def _read_plain(cells: Cells, separator: str, decimal: str | None) -> Floats | None:
    """The quick way, for nothing but digits and one kind of mark. None if the cells need a closer look."""
    try:
        text = "\0".join(cells.tolist())
    except TypeError:
        return None
    if not text.isascii() or text.encode().translate(None, b"0123456789.,eE+-\0"):
        return None
    if "," in text:
        if "." in text or decimal == "." or not (decimal or _SURE_COMMA.search(text)):
            return None
        cells = np.array(text.replace(",", ".").split("\0"), dtype=object)
    elif "." in text and (decimal == "," or (separator == ";" and not decimal)):
        return None
    try:
        return np.where(cells == "", nan, cells).astype(float)
    except ValueError:
        return None


def _read_each(table: Sheet, decimal: str | None, advice: str) -> Floats:
    codes, distinct = pd.factorize(table.cells.ravel())
    point, comma = np.fromiter(map(_readings, distinct), (float, 2), len(distinct)).T
    if decimal:
        return (point if decimal == "." else comma)[codes]
    by_point, by_comma = np.isfinite(point), np.isfinite(comma)
    doubtful = by_point & by_comma & (point != comma)
    points, commas = (by_point & ~by_comma).any(), (by_comma & ~by_point).any()
    if doubtful.any():
        # A mark makes a number smaller where it is the decimal one.
        with_comma = doubtful & (np.abs(comma) < np.abs(point))
        if table.separator == ";":  # Excel separates by semicolons where the comma is the decimal mark
            commas |= (with_comma == by_point).all()
            settled = points != commas and not (points and with_comma.any())
        else:
            points |= not commas and not with_comma.any()
            settled = points != commas
        if not settled:
            suspects = with_comma if with_comma.any() else doubtful
            first = int(suspects.argmax())
            small, large = sorted((point[first], comma[first]), key=abs)
            table.refuse(
                suspects[codes],
                f"It could mean {large:g} (a thousands separator) or the fraction {small:g} "
                f"(a decimal mark). Save the file without thousands separators{advice}.",
            )
    np.copyto(point, comma, where=by_comma & (commas | ~by_point))
    return point[codes]


def _readings(cell: Any) -> tuple[float, float]:
    """With a decimal point, and with a comma. NaN if the cell is empty; infinity if it is no number."""
    if not isinstance(cell, str):
        number = float(cell) if abs(cell) < 1e308 else inf
        return number, number
    text = spell(cell).translate(_PLAIN_SIGNS)
    if text.lower() in _MISSING:
        return nan, nan
    scale = 100 if text.endswith("%") else 1
    text = _CURRENCY.sub(r"\1", text.removesuffix("%").rstrip()).strip()
    return _read(text, ".") / scale, _read(text, ",") / scale


def _read(text: str, mark: str) -> float:
    if not (match := _PATTERNS[mark].fullmatch(text)):
        return inf
    return float((text.replace(match[1], "") if match[1] else text).replace(mark, "."))
