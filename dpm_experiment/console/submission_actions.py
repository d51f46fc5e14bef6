"""Takes Prolific's file of submissions, and stores what it says about each person."""

from pathlib import Path
from tempfile import TemporaryDirectory

from dpm_engine.errors import InputError
from dpm_engine.payments.prolific import Submission, SubmissionsFile, read_submissions
from dpm_engine.payments.settlement import still_owed
from dpm_engine.payments.submissions import reconcile, stored_unmatched
from dpm_engine.storage.records import Person, read_session, stored_sessions
from dpm_engine.storage.stored import ERASED, PLAYER, UNMATCHED_SUBMISSION, WITHDRAWN
from dpm_engine.study.config import Study
from dpm_engine.text import count, printable
from dpm_experiment.console.action import Action, ActionForm, player_of
from dpm_experiment.console.erasure import drop_id_if_settled
from dpm_experiment.console.text import say
from dpm_experiment.otree_adapter import connection
from dpm_experiment.server.forms import Upload

_FROM_THE_FILE = (
    *("prolific_status", "prolific_code", "prolific_study", "prolific_session"),
    *("consent_revoked", "excluded"),
)


def read_upload(upload: Upload) -> SubmissionsFile:
    """Read Prolific's file. That is slow, so it is done before the action's turn at the database."""
    name = printable(upload.name)[:200]
    with TemporaryDirectory(prefix="dpm-upload-") as scratch:
        (copy := Path(scratch, "upload")).write_bytes(upload.content)
        try:
            return read_submissions(copy, name)
        except InputError as error:
            raise InputError(str(error).replace(str(copy), name)) from None


def take_submissions(form: ActionForm) -> Action:
    if form.submissions is None:
        raise InputError("Choose the file that you downloaded from Prolific.")
    database = connection()
    before = [
        read_session(database, row, True, work=False) for row in stored_sessions(database) if not row.is_demo
    ]
    found = reconcile(before, [form.submissions], stored_unmatched(database))
    changed = [
        (session.study, old, new)
        for earlier, session in zip(before, found.sessions, strict=True)
        for old, new in zip(earlier.people, session.people, strict=True)
        if new != old
    ]

    def write() -> None:
        for study, _, person in changed:
            _store(study, person)
        _store_unmatched(found.unmatched)

    withdrawn = [new.id for _, old, new in changed if new.row.excluded == WITHDRAWN != old.row.excluded]
    return Action(
        say("read_submissions", count=len(form.submissions.submissions), withdrawn=withdrawn), write
    )


def forget_unmatched(form: ActionForm) -> Action:
    if not (unmatched := stored_unmatched(connection())):
        raise InputError("No ID is stored of anyone who holds no seat.")
    what = f"the IDs of {count(len(unmatched), 'submission')} that came with no seat"
    return Action(f"Deleted {what}.", lambda: _store_unmatched([]), confirmation=say("ask_forget", what=what))


def _store(study: Study, person: Person) -> None:
    values = {name: getattr(person.row, name) for name in _FROM_THE_FILE}
    if person.row.excluded != ERASED:
        connection().execute(PLAYER.table.update().where(PLAYER.table.c.id == person.row.id).values(values))
        return
    player = player_of(person)
    player.prolific_status = person.row.prolific_status
    if person.label:  # the file has brought it back if there is more to do
        player.participant.label, player.prolific_study = person.label, person.row.prolific_study
        drop_id_if_settled(person, still_owed(study, person))


def _store_unmatched(submissions: list[Submission]) -> None:
    table = UNMATCHED_SUBMISSION.table
    connection().execute(table.delete())
    if rows := [{name: getattr(each, name) for name in UNMATCHED_SUBMISSION.fields} for each in submissions]:
        connection().execute(table.insert(), rows)
