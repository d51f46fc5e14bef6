"""Which row is the header, when a title or remarks stand above it."""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dpm_engine.files.numbers import is_number
from dpm_engine.files.spelling import Cells, heading_key
from dpm_engine.files.vocabulary import names_people

SEARCHED_ROWS = 100


def has_heading(row: Iterable[Any], wanted: Collection[str]) -> bool:
    return bool(wanted) and any(heading_key(cell) in wanted for cell in row if cell != "")


def find_header(rows: Cells, numbers: NDArray[np.intp], wanted: Collection[str]) -> int:
    """The header's place among a file's first `rows` that are not empty, which have these row `numbers`."""
    filled = rows != ""
    counts = filled.sum(axis=1)
    ends = filled.shape[1] - filled[:, ::-1].argmax(axis=1)
    if headed := [place for place, row in enumerate(rows) if has_heading(row, wanted)]:
        # The word may also stand in a short title above the header, or as a task's type below it.
        widths = ends[headed] - filled.any(axis=0).argmax()
        return headed[int((2 * widths > widths.max()).argmax())]

    # A title is shorter than the table's usual row, and the header is not.
    several = counts > 1
    if not several.any():
        return 0
    # Remarks can outnumber the rows of a small table, but they seldom hold a number.
    numeric = several & np.array([any(map(is_number, row[row != ""][1:50])) for row in rows])
    usual = max(
        Counter(ends[numeric if numeric.sum() > 1 else several].tolist()).items(),
        key=lambda each: (each[1], each[0]),
    )[0]
    if (first := _first_of_two_header_rows(rows, counts)) is not None:
        return first
    wide = np.flatnonzero(several & (ends >= usual))
    place = int(wide[0])
    left = int(filled[place:].any(axis=0).argmax())

    # A title as wide as the table is known by the empty row between it and a second row of headings.
    if len(wide) > 2:
        second = int(wide[1])
        # So is a row of group names, by its gaps or by one name over every column.
        grouped = counts[place] < usual - left - 1 + filled[place, left] and counts[second] == usual - left
        grouped |= counts[place] > 1 == len(set(rows[place, left + 1 : usual])) < usual - left - 1
        apart = numbers[second] > numbers[second - 1] + 1
        if (apart or grouped) and _is_words(rows[second, left + 1 : usual]):
            below = rows[wide[2], left + 1 :]
            if any(map(is_number, below)):
                return second
    # Numbers straight under a row of words are data under a header that is too short.
    numbered = all(str(cell).strip().isdecimal() for cell in rows[wide, left])
    if (
        place
        and counts[place - 1] > 1
        and (is_data(rows[place, left:]) or (numbered and ends[place - 1] == usual - 1))
        and _is_words(rows[place - 1, left + 1 :])
    ):
        return place - 1
    return place


def _first_of_two_header_rows(rows: Cells, counts: NDArray[np.intp]) -> int | None:
    """SurveyMonkey's first row names the leading columns and the questions, and its second the answers."""
    stacked = len(rows) > 2 and counts[0] > 2 and rows[0, 0] != "" and rows[1, 0] == "" and rows[2, 0] != ""
    return 0 if stacked and _is_words(rows[0]) and _is_words(rows[1]) else None


def is_data(row: Iterable[Any]) -> bool:
    """Whether this is a person and their numbers, rather than a header whose task types are numbered."""
    first, *others = row
    return (
        not names_people(first)
        and any(map(is_number, others))
        and all(is_number(cell) or cell == "" for cell in others)
    )


def _is_words(cells: Cells) -> bool:
    return bool((cells != "").any()) and not any(map(is_number, cells))
