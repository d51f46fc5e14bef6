"""Prolific's files of submissions as they were given, and what the newest of them say of each seat.

No status is stored. Each is worked out anew, so the order of the files does not matter, and any can be taken back.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, replace
from functools import cached_property
from typing import Any

from sqlalchemy import select
from sqlalchemy.engine import Connection

from dpm_engine.storage.labels import fingerprint, is_prolific_id, shown_label
from dpm_engine.storage.stored import ERASED, PARTICIPANT, PLAYER, SESSION, SUBMISSIONS_FILE, TEST, WITHDRAWN
from dpm_engine.study.config import Study

ACTIVE, TIMED_OUT, AWAITING_REVIEW = "active", "timed_out", "awaiting_review"
RETURNED, REJECTED, APPROVED = "returned", "rejected", "approved"
PAID_IN_PART = ("screened_out", "partially_approved")
STATUSES = (ACTIVE, TIMED_OUT, AWAITING_REVIEW, RETURNED, REJECTED, APPROVED, *PAID_IN_PART)
MISSING, CONFLICT = "missing", "conflict"  # our own statuses: in no file, and in files that disagree
CARRIED_OVER = 0.0  # the time of statuses that a migration brought: any file replaces them

Seat = Any  # a `PlayerRow`, or a row of `read_seats`


@dataclass(frozen=True, order=True)
class Submission:
    prolific_id: str  # in small letters, as is the next; a fingerprint once the person is erased
    submission_id: str  # SESSION_ID in the study's link
    status: str
    code: str  # the completion code that was entered
    revoked: bool = False  # the person took their consent back

    def anonymous(self) -> "Submission":
        return replace(self, prolific_id=key_of(self.prolific_id), submission_id="", code="")


@dataclass(frozen=True)
class SubmissionsFile:
    source: str
    study_id: str  # Prolific puts it in the file's name; empty if the file was renamed
    submissions: list[Submission]
    latest: float | None = None  # the latest time in it, as Unix time
    number: int = 0  # in the database

    @cached_property
    def submission_ids(self) -> set[str]:
        return {each.submission_id for each in self.submissions} - {""}

    @cached_property
    def people(self) -> set[str]:
        return {key_of(each.prolific_id) for each in self.submissions}

    def is_of_same_study(self, other: "SubmissionsFile") -> bool:
        if self.submission_ids & other.submission_ids:
            return True
        if self.study_id and other.study_id:
            return self.study_id == other.study_id
        return not (self.submission_ids and other.submission_ids) and bool(self.people & other.people)

    def replaces(self, old: "SubmissionsFile") -> bool:
        """Say whether this file is known to be a newer one of the same Prolific study."""
        if old.latest is None:
            return False
        is_newer = old.latest == CARRIED_OVER if self.latest is None else self.latest > old.latest
        return is_newer and self.is_of_same_study(old)


class Listing:
    """The submissions in the files that count, each joined to its seat."""

    def __init__(self, files: Sequence[SubmissionsFile] = (), seats: Iterable[Seat] = ()) -> None:
        self.files = list(files)
        self.newest = [file for file in files if not any(other.replaces(file) for other in files)]
        self.seats: dict[str, list[Seat]] = defaultdict(list)  # by the key of their ID
        for seat in seats:
            self.seats[key_of(seat.label.lower())].append(seat)
        self._found: dict[int, list[tuple[Submission, str]]] = defaultdict(list)  # with the Prolific study
        self._listed: set[int] = set()
        unmatched = set()
        for file in self.newest:
            joined = [(each, self.seats_of(each, file)) for each in file.submissions]
            study_id = file.study_id or _likely_study(file, [seat for _, fits in joined for seat in fits])
            for submission, fits in joined:
                if fits:
                    self._listed |= {seat.id for seat in fits}
                    self._found[max(fits, key=_claim).id].append((submission, study_id))
                else:
                    unmatched.add(submission)
        self.unmatched = sorted(unmatched)

    def seats_of(self, submission: Submission, file: SubmissionsFile) -> list[Seat]:
        """Find the seats that a row can be about: by its submission ID where we hold one, or else by its study."""

        def fits(seat: Seat) -> bool:
            if seat.prolific_session and submission.submission_id:
                return bool(seat.prolific_session == submission.submission_id)
            return not is_prolific_id(seat.prolific_study) or file.study_id in ("", seat.prolific_study)

        return list(filter(fits, self.seats.get(key_of(submission.prolific_id), ())))

    def facts_of(self, seat: Seat, study: Study) -> dict[str, Any]:
        """Work out the fields of a `PlayerRow` that follow from the files."""
        found = _without_earlier_tries(self._found.get(seat.id, []))
        facts: dict[str, Any] = {}
        if found:
            submission, study_id = max(found)
            agree = all(each.status == submission.status for each, _ in found)
            facts = {
                "prolific_status": submission.status if agree else CONFLICT,
                "prolific_code": submission.code,
                "prolific_study": study_id,
                "consent_revoked": any(each.revoked for each, _ in found),
            }
        elif self.files and seat.id not in self._listed:
            facts = {"prolific_status": MISSING}
        if seat.excluded in ("", WITHDRAWN):
            is_out = seat.consented and any(_withdraws(each, seat, study) for each, _ in found)
            facts |= {
                "excluded": WITHDRAWN if is_out else "",
                "reinstated": seat.excluded != "" and not is_out,
            }
        return facts


def key_of(label: str) -> str:
    """Give the fingerprint of an ID, which an erasure leaves as it is."""
    return fingerprint(label) if shown_label(label) else label


def _claim(seat: Seat) -> tuple[int, ...]:
    """Rank the seats of one ID: the first that it consented on is the one that earns."""
    return seat.consented, seat.excluded != TEST, -seat.id if seat.consented else seat.id


def _likely_study(file: SubmissionsFile, seats: list[Seat]) -> str:
    """Name a renamed file's Prolific study. Where no link did, its earliest submission tells it from others."""
    named = Counter(seat.prolific_study for seat in seats if seat.prolific_study)
    earliest = min(file.submission_ids, default="")
    return named.most_common(1)[0][0] if named else f"unnamed-{earliest[:8]}".rstrip("-")


def _without_earlier_tries(found: list[tuple[Submission, str]]) -> list[tuple[Submission, str]]:
    """Set aside a submission that was given up for another. Only a seat with no submission ID can have two."""
    kept = {(each.submission_id, study) for each, study in found if each.status not in (RETURNED, TIMED_OUT)}
    return [(each, study) for each, study in found if (each.submission_id, study) in kept] or found


def _withdraws(submission: Submission, seat: Seat, study: Study) -> bool:
    if study.returned == "exclude-finished" and submission.status == RETURNED:
        return bool(seat.ending == "finished")  # anyone else may have returned it because we asked
    return study.returned != "keep" and (submission.status == RETURNED or submission.revoked)


def read_listing(database: Connection, more: Sequence[SubmissionsFile] = ()) -> Listing:
    """Join the stored files, and any `more`, to the seats of every real session."""
    table = SUBMISSIONS_FILE.table
    stored = [
        SubmissionsFile(
            row.name, row.study_id, [Submission(*each) for each in json.loads(row.lines)], row.latest, row.id
        )
        for row in database.execute(table.select().order_by(table.c.id))
    ]
    return Listing([*stored, *more], read_seats(database) if stored or more else ())


def read_seats(database: Connection) -> list[Seat]:
    player = PLAYER.table.c
    names = ("id", "seat", "consented", "excluded", "prolific_study", "prolific_session")
    seats = (
        select([*(player[name] for name in names), PARTICIPANT.c.label, SESSION.c.code.label("session")])
        .where((player.participant_id == PARTICIPANT.c.id) & (player.session_id == SESSION.c.id))
        .where(SESSION.c.is_demo.isnot(True) & (PARTICIPANT.c.label != ""))
    )
    return list(database.execute(seats.order_by(player.id)))


def store_files(database: Connection, files: Sequence[SubmissionsFile]) -> None:
    """Make these the stored files, without the IDs and codes of anyone who is erased."""
    table = SUBMISSIONS_FILE.table
    erased = {key_of(seat.label.lower()) for seat in read_seats(database) if seat.excluded == ERASED}
    files = [file for file in files if file.submissions]
    database.execute(table.delete().where(table.c.id.notin_([file.number for file in files])))
    for file in files:
        rows = (each.anonymous() if key_of(each.prolific_id) in erased else each for each in file.submissions)
        lines = json.dumps([astuple(each) for each in rows])
        write = table.update().where(table.c.id == file.number) if file.number else table.insert()
        database.execute(
            write.values(name=file.source, study_id=file.study_id, latest=file.latest, lines=lines)
        )
