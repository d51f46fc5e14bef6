"""Which column of the values holds the workers' names, and which rows come from one person."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from dpm_engine.files import vocabulary
from dpm_engine.files.dates import likeliest, read_moments
from dpm_engine.files.layout import Layout
from dpm_engine.files.names import name_codes
from dpm_engine.files.notes import say
from dpm_engine.files.numbers import guess_numbers, holds_numbers
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key, map_distinct, spell
from dpm_engine.market import Indices

_PARTS_OF_A_NAME = (("firstname", "givenname", "forename"), ("lastname", "familyname", "surname"))
_NAMES_FROM = 0.75  # distinct answers as a share of all: few people answer twice


def count_row_numbers(sheet: Sheet) -> int:
    """Count the leading columns of row numbers. R and pandas add one each time that a file is saved."""
    for column, heading in enumerate(sheet.headings[:-1]):
        numbers = guess_numbers(sheet.only_rows(slice(100)).only_columns([column]))
        whole = numbers[(numbers >= 0) & (numbers % 1 == 0)].tolist()
        serial = whole == list(range(1, len(whole) + 1))
        distinct = len(set(whole)) == len(whole) and 2 * len(whole) >= max(len(sheet.sample(column)), 1)
        maybe_type = column and not serial and key(heading) in ("x", "")  # R's X may be a task type too
        if maybe_type or not (distinct and vocabulary.is_row_number(heading, serial)):
            return column
    return len(sheet.headings) - 1


def find_worker_column(sheet: Sheet, stamps: list[int], all_rows: bool = False) -> int | None:
    """Choose the names, or else IDs or addresses, or else the first column. None in a form that asks for no name."""
    first, headings = count_row_numbers(sheet), sheet.headings
    filled = [c for c in sheet.places[first:] if c not in stamps and _could_name(sheet, c)]
    metadata = [c for c in filled if stamps and vocabulary.is_survey_metadata(headings[c])]
    questions = [c for c in filled if (stamps or all_rows) and _is_question(sheet, c, all_rows)]
    numbers = [column for column in filled if column not in questions and holds_numbers(sheet, column)]
    filled = [c for c in filled if c not in questions and not (c in metadata and c in numbers)]
    identifiers = [column for column in filled if vocabulary.is_identifier(headings[column])]
    addresses = [column for column in filled if _holds_addresses(sheet, column)]
    text = [column for column in filled if column not in addresses + numbers]
    names = [column for column in text if vocabulary.is_name(headings[column])]
    names += [column for column in filled if key(headings[column]) in ("worker", "name")]
    others = [c for c in text if c not in metadata and not vocabulary.is_remark(headings[c])]
    leading = [c for c in others if all(c < each or each in identifiers + metadata for each in numbers)]
    if stamps or first in questions:
        return next(iter(names + identifiers + leading + addresses), None)
    headed = not first and vocabulary.names_people(headings[0])
    if headed or first in names + identifiers + addresses + leading:
        return names[0] if names and sheet.repeats(first) > sheet.repeats(names[0]) else first
    trailing = [c for c in others if not sheet.repeats(c) and (sheet.cells[:, c] != "").all()]
    return next(iter(names + leading + identifiers + addresses + trailing), max(first - 1, 0))


def may_be_values(sheet: Sheet) -> bool:
    """Tell whether neither its heading nor its numbers show the first column to hold IDs."""
    heading, numbers = sheet.headings[0], np.nan_to_num(guess_numbers(sheet.only_rows(slice(100))))
    headed = vocabulary.is_only_name(heading) or vocabulary.is_identifier(heading) or count_row_numbers(sheet)
    own, largest = numbers[numbers[:, 0] != 0, 0], np.abs(numbers[:, 1:]).max() or 1
    counts = len(own) > 3 and (np.diff(own) == 1).all()
    return not (headed or counts or (len(own) > 0 and own.min() / 10 > largest))


def with_full_names(sheet: Sheet) -> Sheet:
    """Join the columns of first and last names."""
    squashed = {c: vocabulary.squashed(sheet.headings[c]) for c in sheet.places if _could_name(sheet, c)}
    parts = [[column for column in squashed if squashed[column].endswith(ends)] for ends in _PARTS_OF_A_NAME]
    if not all(parts):
        return sheet
    given, family, cells, headings = parts[0][0], parts[1][0], sheet.cells.copy(), list(sheet.headings)
    cells[:, given] = map_distinct(str.strip, sheet.text(given) + " " + sheet.text(family))
    headings[given] += f" and {headings[family]}"
    return replace(sheet, cells=cells, headings=headings).without_columns([family])


def one_row_per_person(
    sheet: Sheet, names: int, types: list[int], stamps: list[int], layout: Layout
) -> Sheet:
    """Keep each person's latest answer to a form. An address or an ID shows who changed their name."""
    who, guessed = name_codes(sheet.cells[:, names]), layout.worker_column is None
    if stamps:
        who[map_distinct(vocabulary.hides_name, sheet.text(names), bool)] = -1
        if guessed and _distinct_share(who) < _NAMES_FROM and not _identifies(sheet, names):
            raise sheet.error("names_or_answers", column=names)
    for column in sorted(set(sheet.places) - {names, *types, *stamps}):
        of_form = stamps and vocabulary.is_survey_metadata(sheet.headings[column])  # its IDs count answers
        if _is_personal(sheet, column) and not of_form:
            who = _merged_by(sheet, column, who, names, bool(stamps), guessed)
    return sheet.only_rows(latest_answers(sheet, who, stamps)) if stamps else sheet


def _merged_by(sheet: Sheet, column: int, who: Indices, names: int, dated: bool, guessed: bool) -> Indices:
    """Give one code to all the names that share an entry of `column`, and refuse one name with two entries."""
    pairs = pd.DataFrame({"who": who, "entry": name_codes(sheet.cells[:, column])})
    pairs = pairs[(pairs >= 0).all(axis=1)].drop_duplicates()
    entries = sheet.only_columns([column]).only_rows(pairs.index)
    facts = {"column": sheet.argument([column]), "names": sheet.argument([names]), "dated": dated}
    entries.refuse(pairs["who"].duplicated().to_numpy(), say("cell_namesakes", **facts))
    renamed, share = pairs["entry"].duplicated().to_numpy(), _distinct_share(pairs["entry"].to_numpy())
    if not guessed or share < 0.5 or pairs["entry"].nunique() == 1:  # a mailbox that many share
        return who
    if not dated or (share < _NAMES_FROM and renamed.sum() > 1):
        entries.refuse(renamed, say("cell_renamed", **facts))
    merged = np.append(np.arange(who.max() + 1), -1)
    merged[pairs["who"]] = pairs.groupby("entry")["who"].transform("first")
    return merged[who]


def latest_answers(sheet: Sheet, who: Indices, stamps: list[int]) -> Indices:
    """Find the rows that stay when a later answer replaces an earlier one. `who` is -1 for a row with no name."""
    everyone = np.arange(len(who))
    if not stamps or _distinct_share(who) == 1:
        return everyone
    people = pd.Series(np.where(who < 0, -1 - everyone, who))
    readings = likeliest(read_moments(sheet.text(stamps[0])))
    orders = (people.iloc[times.argsort(kind="stable")] for times in readings)
    kept, *other = (np.sort(each.drop_duplicates(keep="last").index) for each in orders)
    if (other and (kept != other[0]).any()) or np.isnan(readings[0][people.duplicated(keep=False)]).any():
        raise sheet.error("unordered_answers", column=stamps[0])
    sheet.note("later_answers", rows=np.delete(everyone, kept).tolist())
    return kept


def _is_personal(sheet: Sheet, column: int) -> bool:
    """Tell a person's own address or ID from their team's or their manager's."""
    own = vocabulary.is_identifier(sheet.headings[column]) or _holds_addresses(sheet, column)
    return own and not vocabulary.is_shared(sheet.headings[column])


def _identifies(sheet: Sheet, column: int) -> bool:
    """Tell names from two answers under a heading such as 'Staff'."""
    varied = sheet.keys[column].endswith(("name", "worker")) or len(set(sheet.sample(column))) > 2
    return (vocabulary.is_only_name(sheet.headings[column]) and varied) or _is_personal(sheet, column)


def _is_question(sheet: Sheet, column: int, all_rows: bool) -> bool:
    """Tell a column such as 'Early or late?', whose answers repeat too much to be names."""
    share = _distinct_share(answers := name_codes(sheet.cells[:, column]))
    few = share <= 0.25 or (share <= 0.5 and answers.max() < 3)
    repeats = share < 1 if all_rows else few and not vocabulary.is_only_name(sheet.headings[column])
    return repeats and not _identifies(sheet, column)


def _distinct_share(codes: Indices) -> float:
    filled = codes[codes >= 0]
    return len(pd.unique(filled)) / len(filled) if len(filled) else 1


def _holds_addresses(sheet: Sheet, column: int) -> bool:
    cells = sheet.sample(column, 20)
    return bool(cells) and all(re.fullmatch(r"[^@\s]+@[^@\s]+", spell(cell)) for cell in cells)


def _could_name(sheet: Sheet, column: int) -> bool:
    filled = np.count_nonzero(sheet.cells[:, column] != "")
    return bool(2 * filled >= len(sheet.rows)) and set(map(key, sheet.sample(column))) != {"anonymous"}
