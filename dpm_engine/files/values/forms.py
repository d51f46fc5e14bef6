"""The exports of survey tools: several header rows, previews, and a question in each heading."""

import re
from collections import defaultdict
from dataclasses import replace
from os.path import commonprefix
from typing import Any

import numpy as np

from dpm_engine.files import vocabulary
from dpm_engine.files.numbers import holds_numbers, is_number
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import key, spell

_MOMENT = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}[ T,]+\d{1,2}[:.]\d\d")
_BRACKETED = re.compile(r"(.*\S)\s*\[(.+)\]", re.DOTALL)
_DASHED = re.compile(r"(.*(?= >> )|.*?\?|.*(?= - ))(?: - | >> |[.:] ?| )(.+)", re.DOTALL)
_SCALE_POINT = re.compile(r"(\d{1,3}) ?(?:[-–=:] ?(\D+)|\((\D+)\))")


def with_one_header(sheet: Sheet) -> Sheet:
    """Join Qualtrics' rows of questions and codes to the header, or SurveyMonkey's row of labels."""
    codes = [row for row, cells in enumerate(sheet.cells[:2]) if spell(cells[0]).startswith('{"ImportId"')]
    sheet = sheet.without_rows(codes)
    if len(sheet.rows) < 2 or any(map(is_number, sheet.cells[0])):
        return sheet
    second = list(map(spell, sheet.cells[0]))
    qualtrics = bool(codes) or vocabulary.squashed(sheet.headings[0]) == vocabulary.squashed(second[0]) != ""
    labels = not second[0] and any(low and not top for top, low in zip(sheet.headings, second, strict=True))
    if not (qualtrics or labels):
        return sheet
    sheet.note("two_header_rows", row=int(sheet.rows[0]))
    headings, question = [], ""
    for column, (top, low) in enumerate(zip(sheet.headings, second, strict=True)):
        question = top or question
        spans = not top or sheet.headings[column + 1 : column + 2] == [""]
        label = f"{question} [{low}]" if low and question and spans else top or low
        headings.append((low or top) if qualtrics else label)
    return replace(sheet.only_rows(slice(1, None)), headings=headings)


def without_previews(sheet: Sheet) -> Sheet:
    """Drop the answers that the author gave while trying a Qualtrics survey."""
    for column, heading in enumerate(sheet.headings):
        if key(heading).replace(" ", "") == "distributionchannel":
            tried = np.isin(sheet.text(column), ["preview", "test"])
            if tried.any() and not tried.all():
                sheet.note("previews", rows=np.flatnonzero(tried).tolist())
                return sheet.only_rows(~tried)
    return sheet


def with_plain_numbers(sheet: Sheet) -> Sheet:
    """Turn '5 - Love it' into 5. Columns must share one scale, as '1 - North' in one alone is a team."""

    def point(cell: Any) -> re.Match[str] | None:
        return _SCALE_POINT.fullmatch(spell(cell))

    columns, points = [], []
    for column in sheet.places[1:]:
        words = {cell for cell in sheet.entries(column) if not is_number(cell)}
        if words and len(found := list(filter(None, map(point, words)))) == len(words):
            columns.append(column)
            points += found
    scale = {(found[1], key(found[2] or found[3])) for found in points}
    if len(columns) < 2 or len(dict(scale)) < len(scale):
        return sheet
    top = max(points, key=lambda found: int(found[1]))
    sheet.note("numbered_answers", answer=top[0], value=top[1])
    return sheet.converted(columns, lambda cell: (point(cell) or [0, cell])[1])


def timestamp_columns(sheet: Sheet) -> list[int]:
    """Find the timestamps. A table with one is a form's answers."""

    def holds_moments(column: int) -> bool:
        cells = sheet.sample(column, 5)
        if vocabulary.is_timestamp(sheet.headings[column]):
            return bool(cells) and all(len(spell(cell)) > 4 for cell in cells)
        return bool(cells) and all(_MOMENT.match(spell(cell)) for cell in cells)

    return list(filter(holds_moments, sheet.places))


def short_heading(heading: str) -> tuple[str, str]:
    """Split 'How much do you like it? [billing]' into a question and a task type. With no question, that is ""."""
    found = len(heading) < 2000 and (_BRACKETED.fullmatch(heading) or _DASHED.fullmatch(heading))
    return (found[1].strip(), found[2].strip()) if found else ("", heading)


def grid_question(sheet: Sheet, columns: list[int]) -> list[int]:
    """Keep, of a form's `columns`, those of its one question about every task type; or all, if it has none."""
    grids = defaultdict(list)
    for column in columns:
        if question := short_heading(sheet.headings[column])[0]:
            grids[question].append(column)
    found = [each for each in grids.values() if len(each) > 1 and any(holds_numbers(sheet, c) for c in each)]
    if len(found) > 1:
        raise sheet.error("several_questions", grids=found[:5])
    return found[0] if found else columns


def without_question(body: Sheet, form: bool) -> Sheet:
    """Cut each heading down to its task type, if all share a question."""
    questions, types = zip(*map(short_heading, body.headings), strict=True)
    question = questions[0] if len(set(questions)) == 1 else ""
    if not question and form:  # one question per type: "How much do you like billing?"
        split = [heading.rstrip("?:. ").split() for heading in body.headings]
        start, end = (len(commonprefix(each)) for each in (split, [parts[::-1] for parts in split]))
        types = tuple(" ".join(parts[start : len(parts) - end]) for parts in split)
        question = " ".join(split[0][:start]) if start > 2 and all(types) else ""
    if len(types) < 2 or not question or not (form or "?" in question or len(question.split()) > 3):
        return body
    body.note("question_cut", question=question)
    return replace(body, headings=list(types))
