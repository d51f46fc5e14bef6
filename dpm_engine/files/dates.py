"""Dates as trackers and forms write them: 2026-03-21, 21/03/2026, 3/21/26, 21/Mar/26 or March 21, 2026.

03/04/2026 has two readings. A column keeps each reading that fits all its cells, until something settles it.
"""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import Cells, map_distinct
from dpm_engine.files.vocabulary import says_date
from dpm_engine.market import Floats

DATE_ORDERS = ("day-first", "month-first")

# Only a whole date goes to pandas, which would make one of "May" or "12".
_DATE = re.compile(
    r"\s*(?:[a-z]{3,9},? )??(\d{4}[-/.]\d\d?[-/.]\d\d?|(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)"
    r"|(?:\d\d?(?:st|nd|rd|th)?[-/. ]+[a-z]{3,9}|[a-z]{3,9}[-/. ]+\d\d?(?:st|nd|rd|th)?)[-/., ]+(?:\d{4}|\d\d))"
    r"(?![\d:/]|-\d)",
    re.IGNORECASE,
)
_CLOCK = re.compile(r"(?i)(\d\d?)[:.](\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?)(?:[ a-z]*([+-]\d\d:?\d\d))?")
_SPREADSHEET_EPOCH = 25_569


def is_date(cell: Any) -> bool:
    return bool((found := _DATE.match(str(cell))) and re.search("[1-9]", found[1]))


def date_columns(sheet: Sheet) -> list[int]:
    """Find the columns of dates. A spreadsheet's count of days or a Unix time is one only under such a heading."""

    def holds_dates(column: int) -> bool:
        cells, headed = sheet.entries(column, 20), says_date(sheet.headings[column])
        dated = [each for each in cells if is_date(each) or (headed and _from_number(each) > 0)]
        return len(dated) >= 0.8 * len(cells) > 0

    return list(filter(holds_dates, sheet.places))


def read_days(cells: Cells, order: str | None = None) -> list[Floats]:
    """Count days since 1970 under each reading that fits the most cells, with NaN for a cell that is no date."""
    if _are_numbers(cells):
        return [np.floor(*read_moments(cells))]
    known: dict[str, int] = {}

    @cache  # a million moments fall in a few thousand hours, on a few hundred days
    def code(hour: str) -> int:
        found = _DATE.match(hour)
        return known.setdefault(found[1] if found else "", len(known))

    hours = (text[: text.find(":") + 1] or text for text in map(str, cells.tolist()))
    codes = np.fromiter(map(code, hours), np.intp, len(cells))
    orders = [order] if order else DATE_ORDERS
    readings = [_parse(_year_first(day, each) for day in known) for each in orders]
    readings = [np.where(days > 0, days, np.nan) for days in readings]  # programs write 1970 for "never"
    fewest = min(np.isnan(days).sum() for days in readings)
    readings = [days for days in readings if np.isnan(days).sum() == fewest]
    alike = np.array_equal(readings[0], readings[-1], equal_nan=True)
    return [days[codes] for days in (readings[:1] if alike else readings)]


def read_moments(cells: Cells, order: str | None = None) -> list[Floats]:
    """Do as `read_days`, with the time of day as a fraction."""
    if _are_numbers(cells):
        return [map_distinct(_from_number, cells, float)]
    codes, clocks = pd.factorize(map_distinct(_on_first_day, cells))
    return [days + np.nan_to_num(_parse(clocks))[codes] for days in read_days(cells, order)]


def likeliest(readings: list[Floats]) -> list[Floats]:
    """Prefer a reading that puts the rows in order of time, as records are mostly kept."""
    steps = [np.diff(times[~np.isnan(times)]) for times in readings]
    ordered = [readings[at] for at, each in enumerate(steps) if (each >= 0).all() or (each <= 0).all()]
    return ordered or readings


def _parse(texts: Iterable[str]) -> Floats:
    moments = pd.to_datetime(list(texts), format="mixed", errors="coerce", utc=True)
    return np.asarray((moments - pd.Timestamp(0, tz="UTC").as_unit("s")).total_seconds() / 86_400)


def _year_first(day: str, order: str) -> str:
    """Rewrite 03/04/26, as pandas' own `dayfirst` gives way wherever it does not fit."""
    if not (found := _DATE.match(day)) or not found[2]:
        return day
    month, date = found.group(3, 2) if order == "day-first" else found.group(2, 3)
    return f"{'20' if len(found[4]) == 2 else ''}{found[4]}-{month}-{date}"


def _on_first_day(cell: Any) -> str:
    found = (day := _DATE.match(str(cell))) and _CLOCK.search(str(cell), day.end())
    return "1970-01-01 {}:{}{}".format(*found.groups("")) if found else ""


def _are_numbers(cells: Cells) -> bool:
    return any(_from_number(cell) > 0 for cell in cells[:100]) and not any(map(is_date, cells[:100]))


def _from_number(cell: Any) -> float:
    """Count days since 1970, for a number that means a moment from about 2000 to 2100."""
    try:
        number = float(str(cell).replace(",", "."))
    except ValueError:
        return np.nan
    readings = (number - _SPREADSHEET_EPOCH, number / 86_400, number / 86_400_000)
    return next((days for days in readings if 10_950 < days < 47_500), np.nan)
