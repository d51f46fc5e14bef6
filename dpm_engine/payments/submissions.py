"""Takes in Prolific's files of submissions, and says what follows for the data."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from dpm_engine.errors import InputError
from dpm_engine.files.notes import note
from dpm_engine.payments.prolific import has_statuses, read_submissions
from dpm_engine.payments.settlement import still_needs_id, still_owed
from dpm_engine.prose import Prose
from dpm_engine.schema import UNVERIFIED
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.labels import fingerprint
from dpm_engine.storage.records import Person, SessionRecord, read_folder
from dpm_engine.storage.submissions import APPROVED, AWAITING_REVIEW, RETURNED, Listing, SubmissionsFile

say = Prose(__file__)


def read_with_files(
    folder: DataFolder,
    paths: Sequence[Path] | None = None,
    code: str | None = None,
    demographics: Sequence[Path] | None = None,
    encoding: str | None = None,
) -> list[SessionRecord]:
    """Read a study as if these files had been given to the console too.

    A file of `demographics` counts if it has statuses, as Prolific gives both in one file.
    """
    paths = list(paths or ())
    if demographics and any(each.study.on_prolific for each in read_folder(folder, code)):
        paths += [path for path in demographics if has_statuses(path, encoding)]
    files = [read_submissions(path, encoding=encoding) for path in paths]
    sessions = read_folder(folder, code, files)
    for file in files:
        check_study(file, sessions[0].listing)
        if file not in sessions[0].listing.newest:
            note(say("older", file=file.source))
    return [with_needed_ids(session, files) for session in sessions]


def check_study(file: SubmissionsFile, listing: Listing) -> None:
    """Refuse the file of a Prolific study that led elsewhere, although it may share people with ours."""
    joined = [(each, listing.seats_of(each, file)) for each in file.submissions]
    if any(seat.prolific_session in file.submission_ids for _, seats in joined for seat in seats):
        return
    # No submission ID vouches for it. Whoever completed our study has a seat, so a few shared people prove nothing.
    strangers = [each for each, seats in joined if not seats]
    completed = sum(each.status in (AWAITING_REVIEW, APPROVED) for each in strangers)
    seated = len(joined) - len(strangers)
    if (
        not seated
        or completed > 2 * seated
        or any(fingerprint(s.prolific_id) in listing.seats for s in strangers)
    ):
        raise InputError(say("other_study", file=file.source))


def with_needed_ids(session: SessionRecord, files: Sequence[SubmissionsFile]) -> SessionRecord:
    """Give an erased person their ID back from these files, if there is now more to approve or to pay."""
    ids = {fingerprint(each.prolific_id): each.prolific_id for file in files for each in file.submissions}

    def named(person: Person) -> Person:
        is_needed = person.row.label in ids and still_needs_id(person, still_owed(session.study, person))
        return replace(person, label=ids[person.row.label]) if is_needed else person

    return replace(session, people=list(map(named, session.people)))


def data_warnings(sessions: Sequence[SessionRecord]) -> Iterator[str]:
    """Say whose data the files leave in doubt."""
    for session in (each for each in sessions if each.study.on_prolific):
        study, people = session.study, [person for person in session.people if person.row.consented]
        gone = (each for each in people if each.row.prolific_status == RETURNED or each.row.consent_revoked)
        kept = [person.id for person in gone if not person.row.excluded]
        if kept and study.returned == "keep" and not study.consent_covers_returns:
            yield say("kept_without_consent", people=kept)
        if study.returned != "keep" and people and not session.listing.files:
            yield say("returns_unknown", session=session.code)
        if unverified := [person.id for person in people if person.excluded == UNVERIFIED]:
            yield say("unverified", people=unverified)
