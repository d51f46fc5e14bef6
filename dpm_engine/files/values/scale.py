"""Answers in words or letters, and the scale that turns them into values."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from dpm_engine.files import vocabulary
from dpm_engine.files.notes import refusal, say
from dpm_engine.files.numbers import is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key, quote
from dpm_engine.files.values.forms import timestamp_columns
from dpm_engine.files.values.roster import NEVER


def with_scale(
    sheet: Sheet, given: Sequence[str], names: int | None, columns: list[int]
) -> tuple[Sheet, set[str]]:
    """Put a number for each answer in `columns`, or wherever answers are. Also return the `key` of those headings."""
    scale, numbered = _read_scale(given)
    form = bool(timestamp_columns(sheet))
    if not (columns := columns or [c for c in sheet.places if _holds_answers(sheet, c, scale, names, form)]):
        raise sheet.error("unused_scale")
    if not numbered:  # a form may label only the ends, and 1 and 2 would not fit the numbers between them
        answers = sheet.only_columns(columns)
        wrong = answers.where(lambda cell: _answer(cell) not in scale and is_number(cell) and cell != NEVER)
        answers.refuse(wrong, say("cell_off_scale"))
    sheet = sheet.converted(columns, lambda cell: scale.get(_answer(cell), cell))
    return sheet, {key(sheet.headings[column]) for column in columns}


def refuse_answers(sheet: Sheet, text: Sequence[int], n_types: int) -> None:
    """Refuse columns of `text` if no others hold numbers, or if more of them share their words, as answers do."""
    words = {c: {key(cell): cell for cell in sheet.entries(c) if not is_number(cell)} for c in text[:50]}
    counts = Counter(word for each in words.values() for word in each)
    shared = {c: sum(counts[word] > 1 for word in each) / len(each) for c, each in words.items() if each}
    alike = [column for column in shared if shared[column] > 0.5 or not n_types]
    if len(alike) > n_types:
        answers = {word: quote(cell) for column in alike for word, cell in words[column].items()}
        raise sheet.error("words", columns=alike, answers=sorted(answers.values()))


def _answer(cell: Any) -> str:
    return key(cell).replace("’", "'")  # forms write ’ where a terminal has '


def _read_scale(given: Sequence[str]) -> tuple[dict[str, float], bool]:
    """Return each answer's value, and whether `word=number` set them. Words alone count 1, 2, 3."""
    parts = given[0].split(",") if len(given) == 1 else given
    pairs = (re.fullmatch(r"(.*\S.*)=\s*([-+]?\d*\.?\d+)\s*", part, re.DOTALL) for part in parts)
    valued = {_answer(found[1]): float(found[2]) for found in pairs if found}
    scale = valued or {_answer(part): float(place) for place, part in enumerate(parts, 1) if key(part)}
    if not 1 < len(scale) == len(parts):
        raise refusal("bad_scale", given=",".join(given))
    return scale, bool(valued)


def _holds_answers(sheet: Sheet, column: int, scale: dict[str, float], names: int | None, form: bool) -> bool:
    """Tell a column with a word of the `scale`. Workers and teams may be called A and B, as answers are."""
    heading, cells = sheet.headings[column], list(map(_answer, sheet.sample(column, 1000)))
    known = sum(cell in scale for cell in cells)
    if column == names or not known or (form and vocabulary.is_survey_metadata(heading)):
        return False
    if column == 0 and names is None:
        letters = len(set(cells)) == len(cells) and max(map(len, cells)) < 3
        if known < len(cells) or (letters and not any(map(vocabulary.is_only_name, sheet.headings[1:]))):
            return False
    return not (vocabulary.is_only_name(heading) or vocabulary.is_shared(heading))
