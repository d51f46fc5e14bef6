"""Which column of the values holds the workers' names."""

from dataclasses import replace

import numpy as np

from dpm_engine.files import vocabulary
from dpm_engine.files.numbers import guess_numbers, holds_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key
from dpm_engine.files.surveys import holds_addresses

NAME_WORKERS = " --worker-column names another."
_PARTS_OF_A_NAME = (("firstname", "givenname", "forename"), ("lastname", "familyname", "surname"))


def count_row_numbers(sheet: Sheet) -> int:
    """R and pandas put a column of row numbers first, and one more each time that the file is saved again."""
    for column, heading in enumerate(sheet.headings[:-1]):
        cells = sheet.sample(column)
        numbers = guess_numbers(sheet.only_rows(slice(len(cells))).only_columns([column]))
        whole = numbers[(numbers >= 0) & (numbers % 1 == 0)].tolist()
        serial = whole == list(range(1, len(whole) + 1))
        distinct = len(set(whole)) == len(whole) and 2 * len(whole) >= max(len(cells), 1)
        # R calls them X, which is also a good name for a task type.
        if not (distinct and vocabulary.is_row_number(heading, serial)) or (
            column and not serial and key(heading) in ("x", "")
        ):
            return column
    return len(sheet.headings) - 1


def find_worker_column(sheet: Sheet, stamps: list[int]) -> int | None:
    """The first column, unless another is clearly meant. None in a form that asks for no name."""
    first = count_row_numbers(sheet)
    columns = [column for column in range(first, len(sheet.headings)) if column not in stamps]
    if stamps:
        columns = [
            column
            for column in columns
            if not vocabulary.is_survey_metadata(sheet.headings[column]) or not holds_numbers(sheet, column)
        ]
    filled = [column for column in columns if _could_name(sheet, column)]
    text = [column for column in filled if not holds_numbers(sheet, column)]
    addresses = [column for column in text if holds_addresses(sheet, column)]
    metadata = [column for column in text if stamps and vocabulary.is_survey_metadata(sheet.headings[column])]
    text = [column for column in text if column not in addresses]
    names = [column for column in text if vocabulary.is_name(sheet.headings[column])]
    names += [column for column in filled if key(sheet.headings[column]) in ("worker", "name")]
    identifiers = [column for column in filled if vocabulary.is_identifier(sheet.headings[column])]
    start = next(
        (c for c in columns if holds_numbers(sheet, c) and c not in identifiers), len(sheet.headings)
    )
    others = [c for c in text if c not in metadata and not vocabulary.is_remark(sheet.headings[c])]
    leading = [column for column in others if column < start]

    if first in columns and _is_meant(sheet, first, numbered=first > 0):
        token = stamps and vocabulary.may_be_identifier(sheet.headings[first])  # of an answer, not a person
        better = (
            names and first not in names and (token or _repeats(sheet, first) > _repeats(sheet, names[0]))
        )
        return names[0] if better else first
    if stamps:
        return next(iter(names + identifiers + leading + addresses), None)
    trailing = [column for column in others if not _repeats(sheet, column) and _is_full(sheet, column)]
    return next(iter(names + leading + identifiers + addresses + trailing), max(first - 1, 0))


def with_full_names(sheet: Sheet) -> Sheet:
    """Columns of first and last names become one."""
    squashed = ["".join(vocabulary.words(heading)) for heading in sheet.headings]
    found = [
        next(
            (c for c, heading in enumerate(squashed) if heading.endswith(ends) and _could_name(sheet, c)),
            None,
        )
        for ends in _PARTS_OF_A_NAME
    ]
    given, family = found
    if given is None or family is None:
        return sheet
    cells, headings = sheet.cells.copy(), list(sheet.headings)
    place, other = sorted((given, family))
    cells[:, place] = [
        " ".join(filter(None, pair)) for pair in zip(sheet.text(given), sheet.text(family), strict=True)
    ]
    headings[place] = f"{headings[given]} and {headings[family]}"
    joined = replace(sheet, cells=cells, headings=headings)
    return joined.only_columns([column for column in range(len(headings)) if column != other])


def _is_meant(sheet: Sheet, column: int, numbered: bool) -> bool:
    heading = sheet.headings[column]
    if holds_numbers(sheet, column):
        return vocabulary.is_identifier(heading) or (vocabulary.names_people(heading) and not numbered)
    return vocabulary.is_name(heading) or holds_addresses(sheet, column) or not vocabulary.is_remark(heading)


def _could_name(sheet: Sheet, column: int) -> bool:
    filled = np.count_nonzero(sheet.cells[:, column] != "")
    return bool(2 * filled >= len(sheet.rows)) and set(map(key, sheet.sample(column))) != {"anonymous"}


def _is_full(sheet: Sheet, column: int) -> bool:
    return bool((sheet.cells[:, column] != "").all())


def _repeats(sheet: Sheet, column: int) -> int:
    cells = sheet.sample(column)
    return len(cells) - len(set(cells))
