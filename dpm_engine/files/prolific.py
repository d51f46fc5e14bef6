"""Prolific's demographics file, less everything that could lead back to an account."""

import re
from collections.abc import Sequence
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files.footers import without_footer
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, key

PROLIFIC_ID = re.compile(r"[0-9a-f]{24,}", re.IGNORECASE)  # longer where it touches a word, as in "ID5f3..."

_ID_HEADINGS = ("participant_id", "prolific_id", "prolific_pid")
# Prolific's record of the submission and the account, under its present and its earlier headings.
_RECORD = re.compile(
    r"^(status|time_taken|prolific_score|authenticity_check.*|(total|num)_(approvals|rejections))$"
    r"|(^|_)(id|code|url|ip|email|datetime|date_time)$|_at$"
)
_TRACEABLE = re.compile(rf"{PROLIFIC_ID.pattern}|\d{{4}}-\d\d-\d\d[T ]\d\d:\d\d|://|\w@\w", re.IGNORECASE)
_NO_ANSWER = ("", "consent_revoked", "data_expired", "data expired", "consent revoked")


def read_demographics(paths: Sequence[str | Path]) -> dict[str, dict[str, str]]:
    """Each Prolific ID, in small letters, with its answers. Of several submissions the first answer counts."""
    people: dict[str, dict[str, str]] = {}
    for path in paths:
        table = without_footer(open_table(path, "demographics", _ID_HEADINGS))
        ids = table.find(_ID_HEADINGS)
        if ids is None:
            raise InputError(
                f"{table.source} has no column 'Participant id'. Give the file that Prolific offers under "
                "'Download demographic data'."
            )
        require_rows(table)
        for name, column in _answer_columns(table).items():
            for who, cell in zip(table.text(ids), table.text(column), strict=True):
                answers = people.setdefault(key(who), {})
                answer = "" if key(cell) in _NO_ANSWER else " ".join(cell.split())
                answers[name] = answers.get(name) or answer
    return people


def _answer_columns(table: Sheet) -> dict[str, int]:
    """A column under a heading that we do not know is still left out if it holds IDs, times or addresses."""
    columns: dict[str, int] = {}
    for column, heading in enumerate(table.headings):
        name = re.sub(r"\W+", "_", heading_key(heading)).strip("_")
        if name and not _RECORD.search(name) and not any(map(_TRACEABLE.search, table.text(column))):
            if name in columns:
                table.find([heading_key(heading), heading_key(table.headings[columns[name]])])  # refuses
            columns[name] = column
    if not columns:
        raise InputError(
            f"{table.source} holds no demographics, only IDs, times and codes. Download it from Prolific again."
        )
    return columns
