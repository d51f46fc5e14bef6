"""Stores Prolific's files of submissions, and takes them back."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from dpm_engine.errors import InputError
from dpm_engine.payments.prolific import read_submissions
from dpm_engine.payments.settlement import still_owed
from dpm_engine.payments.submissions import check_study, with_needed_ids
from dpm_engine.payments.submissions import say as say_of_files
from dpm_engine.storage.records import Person, read_session, stored_sessions
from dpm_engine.storage.stored import ERASED, WITHDRAWN
from dpm_engine.storage.submissions import SubmissionsFile, read_listing, store_files
from dpm_engine.study.config import Study
from dpm_engine.text import count, printable
from dpm_experiment.console.action import Action, ActionForm, player_of
from dpm_experiment.console.erasure import drop_id_if_settled
from dpm_experiment.console.text import say
from dpm_experiment.otree_adapter.rows import connection
from dpm_experiment.runtime.placement import was_passed_over
from dpm_experiment.server.forms import Upload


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
    if (file := form.submissions) is None:
        raise InputError("Choose the file that you downloaded from Prolific.")
    listing = read_listing(connection(), [file])
    check_study(file, listing)
    others = [each for each in listing.files[:-1] if _contents(each) != _contents(file)]
    text = say("read_submissions", count=len(file.submissions), file=file.source)
    if file not in listing.newest:
        text = say_of_files("older", file=file.source)
    return Action(text, lambda: _store([*others, file]))


def take_back(form: ActionForm) -> Action:
    files = read_listing(connection()).files
    file = next((each for each in files if str(each.number) == form.words("file_number")), None)
    if file is None:
        raise InputError("That file has been taken back already.")
    others = [each for each in files if each is not file]
    confirmation = say("ask_take_back", file=file.source)
    return Action(f"Took back {file.source}.", lambda: _store(others), confirmation=confirmation)


def forget_unmatched(form: ActionForm) -> Action:
    listing = read_listing(connection())
    if not listing.unmatched:
        raise InputError("No ID is stored of anyone who holds no seat.")
    files = [
        replace(file, submissions=[each for each in file.submissions if listing.seats_of(each, file)])
        for file in listing.files
    ]
    what = f"the IDs of {count(len(listing.unmatched), 'submission')} that came with no seat"
    return Action(f"Deleted {what}.", lambda: _store(files), confirmation=say("ask_forget", what=what))


def _contents(file: SubmissionsFile) -> tuple[object, ...]:
    """Give what two copies of one file share, even after an erasure."""
    return file.study_id, file.latest, sorted(each.anonymous() for each in file.submissions)


def _store(files: Sequence[SubmissionsFile]) -> None:
    database = connection()
    store_files(database, files)
    listing = read_listing(database)
    for row in (each for each in stored_sessions(database) if not each.is_demo):
        session = with_needed_ids(read_session(database, row, True, work=False, listing=listing), files)
        for person in session.people:
            _follow(session.study, person)


def _follow(study: Study, person: Person) -> None:
    """Store the two things that cannot be worked out later: an erased person's ID, and who is no partner."""
    if person.row.excluded == ERASED and person.label:
        player_of(person).participant.label = person.label
        drop_id_if_settled(person, still_owed(study, person))
    elif person.row.excluded == WITHDRAWN:
        player_of(person).excluded = WITHDRAWN
    elif person.row.reinstated and not was_passed_over(player_of(person)):
        player_of(person).excluded = ""
