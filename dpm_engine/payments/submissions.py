"""Joins Prolific's submissions to a study's people. Nothing is stored here: the console stores the result."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from sqlalchemy.engine import Connection

from dpm_engine.errors import InputError
from dpm_engine.payments.prolific import (
    ACTIVE,
    APPROVED,
    AWAITING_REVIEW,
    PROGRESS,
    RETURNED,
    Submission,
    SubmissionsFile,
    has_statuses,
    read_submissions,
)
from dpm_engine.payments.settlement import still_needs_id
from dpm_engine.prose import Prose
from dpm_engine.storage.database import transaction
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.labels import fingerprint, stored_label
from dpm_engine.storage.records import Person, SessionRecord, read_folder
from dpm_engine.storage.stored import TEST, UNMATCHED_SUBMISSION, WITHDRAWN
from dpm_engine.study.config import Study

say = Prose(__file__)

# Of one person's several submissions, the one that is closest to a reward counts.
_NEARNESS = {ACTIVE: 1, AWAITING_REVIEW: 2, APPROVED: 3}
_LONGEST_CODE = 60


@dataclass(frozen=True)
class Reconciled:
    sessions: list[SessionRecord]
    unmatched: list[Submission]  # in a file, but on no seat


def read_reconciled(
    folder: DataFolder,
    paths: Sequence[Path] | None = None,
    code: str | None = None,
    demographics: Sequence[Path] | None = None,
    encoding: str | None = None,
) -> Reconciled:
    """Read a study, and apply Prolific's files to what the console has stored.

    A file of `demographics` counts too if it has statuses, as Prolific gives both in one file.
    """
    wanted = read_folder(folder, code)
    with transaction(folder) as database:
        known = stored_unmatched(database)
    # Every session is searched, so that nobody passes for a stranger, and a borrowed partner can withdraw.
    everyone = read_folder(folder) if code else wanted
    found = reconcile(everyone, (read_submissions(path, encoding=encoding) for path in paths or ()), known)
    sessions = found.sessions
    if any(each.study.on_prolific for each in wanted):
        files = (path for path in demographics or () if has_statuses(path, encoding))
        sessions = reconcile(sessions, (read_submissions(path, encoding=encoding) for path in files)).sessions
    by_code = {each.code: each for each in (*wanted, *sessions)}
    chosen = [
        replace(by_code[each.code], lenders=[by_code[lender.code] for lender in each.lenders])
        for each in wanted
    ]
    return Reconciled(chosen, found.unmatched)


def stored_unmatched(database: Connection) -> list[Submission]:
    """Read the submissions that the console found on no seat."""
    table = UNMATCHED_SUBMISSION.table
    rows = database.execute(table.select().order_by(table.c.id))
    return [Submission(row.prolific_id, "", row.status, row.code) for row in rows]


def reconcile(
    sessions: Sequence[SessionRecord], files: Iterable[SubmissionsFile], known: Iterable[Submission] = ()
) -> Reconciled:
    """Give each seat its submission, whatever the order of the files. `known` were unmatched before."""
    seats = _seats_by_id(sessions)
    unmatched = {each.prolific_id: each for each in known if not _seat_of(each, seats)}
    for file in files:
        found = [(_seat_of(each, seats), each) for each in file.submissions]
        if not any(seat for seat, _ in found):
            raise InputError(say("other_study", file=file.source))
        study_id = file.study_id or _likely_study(file, [seat.person for seat, _ in found if seat])
        for seat, submission in found:
            if seat is None:
                stored = replace(submission, code=_stored_code(submission))
                unmatched[stored.prolific_id] = _later(unmatched.get(stored.prolific_id), stored)
            else:
                seat.take(submission, study_id, certain=bool(file.study_id))
    changed = {seat.person.id: seat.person for seat in seats.values()}
    return Reconciled(
        [replace(each, people=[changed.get(p.id, p) for p in each.people]) for each in sessions],
        list(unmatched.values()),
    )


def _later(known: Submission | None, new: Submission) -> Submission:
    """Choose which of two rows about one person counts."""
    if known is None or not known.status:
        return new
    if known.submission_id and new.submission_id and known.submission_id != new.submission_id:
        return max(new, known, key=lambda each: _NEARNESS.get(each.status, 0))
    return max(new, known, key=lambda each: PROGRESS[each.status])


def return_warnings(sessions: Sequence[SessionRecord]) -> Iterator[str]:
    for session in (each for each in sessions if each.study.on_prolific):
        study, people = session.study, [person for person in session.people if person.row.consented]
        kept = [person.id for person in people if _has_withdrawn(person) and not person.row.excluded]
        if kept and not study.consent_covers_returns:
            yield say("kept_without_consent", people=kept)
        if study.returned == "exclude" and people and not any(each.row.prolific_status for each in people):
            yield say("returns_unknown", session=session.code)


def _has_withdrawn(person: Person) -> bool:
    return person.row.prolific_status == RETURNED or person.row.consent_revoked


@dataclass
class _Seat:
    study: Study
    person: Person

    def take(self, submission: Submission, study_id: str, certain: bool) -> None:
        row = self.person.row
        known = Submission(
            submission.prolific_id, row.prolific_session, row.prolific_status, row.prolific_code
        )
        if _later(known, submission) is submission:
            is_same = row.prolific_session in ("", submission.submission_id) or not submission.submission_id
            row = replace(
                row,
                prolific_status=submission.status,
                prolific_code=_stored_code(submission),
                prolific_session=submission.submission_id or row.prolific_session,
                prolific_study=row.prolific_study
                if row.prolific_study and is_same and not certain
                else study_id,
            )
        # The consent page's promise holds whichever file says so, even if the submission was approved afterwards.
        row = replace(row, consent_revoked=row.consent_revoked or submission.revoked)
        withdraws = submission.status == RETURNED or submission.revoked
        if withdraws and self.study.returned == "exclude" and row.consented and not row.excluded:
            row = replace(row, excluded=WITHDRAWN)
        person = replace(self.person, row=row)
        if not person.label and still_needs_id(self.study, person):  # erased, and now there is more to pay
            person = replace(person, label=submission.prolific_id)
        self.person = person


def _seats_by_id(sessions: Sequence[SessionRecord]) -> dict[str, _Seat]:
    """Index the seats by ID or fingerprint. An ID with several seats gets the one on which it earned its pay."""
    seats = [
        _Seat(each.study, person) for each in sessions if each.study.on_prolific for person in each.people
    ]
    seats.sort(key=lambda seat: _claim(seat.person))
    return {seat.person.row.label.lower(): seat for seat in seats}


def _claim(person: Person) -> tuple[bool, ...]:
    return person.row.consented, person.row.excluded != TEST, not person.is_repeat


def _seat_of(submission: Submission, seats: dict[str, _Seat]) -> _Seat | None:
    return seats.get(submission.prolific_id) or seats.get(fingerprint(submission.prolific_id))


def _likely_study(file: SubmissionsFile, people: list[Person]) -> str:
    """Name a file's Prolific study. Where nothing does, its earliest submission tells it from others."""
    named = Counter(person.row.prolific_study for person in people if person.row.prolific_study)
    earliest = min(each.submission_id for each in file.submissions)
    return named.most_common(1)[0][0] if named else f"unnamed-{earliest[:8]}".rstrip("-")


def _stored_code(submission: Submission) -> str:
    """Encode a completion code. Anyone can type anything there, and oTree shows stored fields unescaped."""
    return stored_label(submission.code[:_LONGEST_CODE])
