"""Prolific's file of a study's submissions: each one's status, and the demographics without any trace of an account."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from dpm_engine.errors import InputError
from dpm_engine.files import limits
from dpm_engine.files.dates import read_moments
from dpm_engine.files.footers import without_footer
from dpm_engine.files.reader import open_table, require_rows
from dpm_engine.files.sheet import Sheet
from dpm_engine.files.spelling import heading_key, is_missing, key, spell
from dpm_engine.storage.labels import is_prolific_id
from dpm_engine.storage.submissions import ACTIVE, RETURNED, STATUSES, Submission, SubmissionsFile

PROLIFIC_ID = re.compile(r"[0-9a-f]{24,}", re.IGNORECASE)  # longer where it touches a word, as in "ID5f3..."

MAX_SUBMISSIONS = 50_000
NO_COLUMN = "?"  # stands for each code in a file that has no column of them

_LONGEST_CODE = 60
_TIME = re.compile(r"[ _](at|date[ _]?time)$")
_REVOKED = re.compile(r"\s*consent[ _]revoked\s*", re.IGNORECASE)
_WHICH_FILE = "Give the file that Prolific offers under 'Download demographic data'."
_AS_IT_CAME = "Give the file as it came from Prolific."
_STATUSES = {status.replace("_", ""): status for status in STATUSES}
_STATUSES |= {"reserved": ACTIVE, "consentrevoked": RETURNED}
_ID_HEADINGS = ("participant_id", "prolific_id", "prolific_pid")
# Prolific's record of the submission and the account, under its present and its earlier headings.
_RECORD = re.compile(
    r"^(status|time_taken|prolific_score|authenticity_check.*|(total|num)_(approvals|rejections))$"
    r"|(^|_)(id|code|url|ip|email|datetime|date_time)$|_at$"
)
_TRACEABLE = re.compile(rf"{PROLIFIC_ID.pattern}|\d{{4}}-\d\d-\d\d[T ]\d\d:\d\d|://|\w@\w", re.IGNORECASE)
_NO_ANSWER = ("", "consent_revoked", "data_expired", "data expired", "consent revoked")


def read_submissions(path: str | Path, name: str = "", encoding: str | None = None) -> SubmissionsFile:
    """Read each submission's status and code. `name` stands in for the file's own, for a copy of an upload."""
    table, ids = _open(path, "submissions", encoding)
    statuses = table.find(("status", "submission_status"))
    if statuses is None:
        raise InputError(f"{table.source} has no column 'Status'. {_WHICH_FILE}")
    limits.check(table.source, len(table.rows), MAX_SUBMISSIONS, "submissions")
    own_ids, codes = map(table.find, (("submission_id", "session_id"), ("completion_code", "entered_code")))
    submissions = []
    for row, cells in enumerate(table.cells):
        if not is_prolific_id(who := key(cells[ids])):
            table.refuse_cell(row, ids, f"A Prolific ID has 24 letters and digits. {_AS_IT_CAME}")
        if not (status := _STATUSES.get(re.sub(r"[\W_]", "", key(cells[statuses])))):
            known = ", ".join(each.replace("_", " ") for each in STATUSES)
            table.refuse_cell(row, statuses, f"A status is one of: {known}. {_AS_IT_CAME}")
        own_id = "" if own_ids is None else key(cells[own_ids])
        code = NO_COLUMN if codes is None else spell(cells[codes])[:_LONGEST_CODE]
        revoked = any(isinstance(cell, str) and _REVOKED.fullmatch(cell) for cell in cells)
        submissions.append(Submission(who, own_id if is_prolific_id(own_id) else "", status, code, revoked))
    named = PROLIFIC_ID.findall(Path(name or path).stem)
    study_id = named[0].lower() if list(map(len, named)) == [24] else ""
    return SubmissionsFile(name or str(path), study_id, submissions, _latest_time(table))


def _latest_time(table: Sheet) -> float | None:
    """Find the latest time in a file, as Unix time. None if it has none, or if days and months could be swapped."""
    cells = table.cells[:, [column for column in table.places if _TIME.search(table.keys[column])]].ravel()
    cells = cells[[not is_missing(cell) and key(cell) != "not applicable" for cell in cells]]
    if not len(cells):
        return None
    latest = {np.nan_to_num(days).max() for days in read_moments(cells)}
    return round(float(max(latest)) * 86_400, 3) if len(latest) == 1 and max(latest) else None


def has_statuses(path: str | Path, encoding: str | None) -> bool:
    return _open(path, "demographics", encoding)[0].find(("status", "submission_status")) is not None


def _open(path: str | Path, role: str, encoding: str | None) -> tuple[Sheet, int]:
    """Open one of Prolific's files, and find its column of IDs."""
    table = open_table(path, role, _ID_HEADINGS, encoding=encoding)
    table = without_footer(table, lambda cells: any(is_prolific_id(key(cell)) for cell in cells))
    if (ids := table.find(_ID_HEADINGS)) is None:
        raise InputError(f"{table.source} has no column 'Participant id'. {_WHICH_FILE}")
    return require_rows(table), ids


def read_demographics(paths: Sequence[str | Path], encoding: str | None = None) -> dict[str, dict[str, str]]:
    """Read the answers of each Prolific ID, in small letters. Of several submissions the first answer counts."""
    people: dict[str, dict[str, str]] = {}
    for path in paths:
        table, ids = _open(path, "demographics", encoding)
        for name, column in _answer_columns(table).items():
            for who, cell in zip(table.text(ids), table.text(column), strict=True):
                answers = people.setdefault(key(who), {})
                answer = "" if key(cell) in _NO_ANSWER else " ".join(cell.split())
                answers[name] = answers.get(name) or answer
    return people


def _answer_columns(table: Sheet) -> dict[str, int]:
    """Find the columns of answers. One with IDs, times or addresses is left out, whatever its heading."""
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
