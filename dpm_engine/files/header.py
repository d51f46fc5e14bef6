"""Which row is the header, when a title or remarks stand above it."""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dpm_engine.files.numbers import is_number
from dpm_engine.files.spelling import Cells, heading_key

SEARCHED_ROWS = 100

_WORDS_FOR_PEOPLE = {
    *("worker", "name", "id", "person", "participant", "employee", "agent", "student", "staff", "member"),
    *("subject", "user", "code", "number", "no", "nr", "#"),
}


def has_heading(row: Iterable[Any], wanted: Collection[str]) -> bool:
    return bool(wanted) and any(heading_key(cell) in wanted for cell in row if cell != "")


def names_people(heading: Any) -> bool:
    """Whether a first column with this heading surely holds names, even if they look like numbers."""
    words = heading_key(heading).replace("\\", "_").replace("/", "_").split("_")
    return any(word.rstrip("s.:") in _WORDS_FOR_PEOPLE for word in words) or words == [""]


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
    usual = max(Counter(ends[several].tolist()).items(), key=lambda each: (each[1], each[0]))[0]
    wide = np.flatnonzero(several & (ends >= usual))
    place = int(wide[0])
    left = int(filled[place:].any(axis=0).argmax())

    # A title as wide as the table is known by the empty row between it and a second row of headings.
    if len(wide) > 2:
        second = int(wide[1])
        if numbers[second] > numbers[second - 1] + 1 and _is_words(rows[second, left + 1 : usual]):
            below = rows[wide[2], left + 1 :]
            if any(map(is_number, below)):
                return second
    # Numbers straight under a row of words are data under a header that is too short.
    if (
        place
        and counts[place - 1] > 1
        and is_data(rows[place, left:])
        and _is_words(rows[place - 1, left + 1 :])
    ):
        return place - 1
    return place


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
