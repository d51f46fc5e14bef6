"""Actions on the study as a whole: the pause, the entrance, the next session and the wording."""

from pydantic import ValidationError

from dpm_engine.errors import InputError
from dpm_engine.storage.partners import starters_needed
from dpm_engine.study.config import MAX_SEATS, Study
from dpm_engine.study.loading import load_study_to_run
from dpm_engine.study.versions import design_changes
from dpm_experiment.console.action import Action, ActionForm
from dpm_experiment.console.text import duration, head_count, say
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import Session, connection
from dpm_experiment.runtime import sessions
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.pause import pausing
from dpm_experiment.runtime.project import refuse_other_apps
from dpm_experiment.server.entrance import ROOM, current_session
from dpm_experiment.server.first_session import put_in_room
from dpm_experiment.server.open_files import check_room_for


def pause(form: ActionForm) -> Action:
    notice = form.words("notice")
    was_paused = clock.paused and not pausing.automatic
    text = "Changed the notice of the pause." if was_paused else "Paused the study."
    return Action(text, lambda: pausing.begin(notice), once_stored=pausing.follow)


def resume(_: ActionForm) -> Action:
    if not clock.paused:
        raise InputError("The study is not paused.")
    return Action(
        "", lambda: f"Resumed the study after {duration(pausing.end())}.", once_stored=pausing.follow
    )


def close_entrance(_: ActionForm) -> Action:
    if not (session := ROOM.get_session()):
        raise InputError("The entrance is closed already.")
    return Action("Closed the entrance.", lambda: ROOM.set_session(None), session.code)


def open_entrance(form: ActionForm) -> Action:
    if ROOM.has_session():
        raise InputError("The entrance is open already.")
    session = _current(form)
    return Action("Opened the entrance.", lambda: ROOM.set_session(session), session.code)


def next_session(form: ActionForm) -> Action:
    last = _current(form)
    if busy := Player.objects_filter(session_id=last.id, consented=True, ending="").count():
        raise InputError(say("still_taking_part", session=last.code, people=head_count(busy)))
    before = sessions.session_context(last.id, last.code).study
    study = _study_in_file(form) if form.fields.get("from_file") else before
    seats = _checked_seats(study, form.words("seats") or str(study.seats))
    check_room_for(seats)
    refuse_other_apps(study)
    sessions.prepare(study, seed="")  # a faulty task is refused before anything is written

    def write() -> str:
        sessions.use_for_next_sessions(study)
        return f"Started session {put_in_room(seats).code} with {seats} seats, after session {last.code}."

    changes, starters = design_changes(before, study), min(starters_needed(connection(), study), seats)
    confirmation = say("ask_next_session", seats=seats, last=last.code, changes=changes, starters=starters)
    return Action("", write, last.code, confirmation)


def reword(form: ActionForm) -> Action:
    session = _current(form)
    before, study = sessions.session_context(session.id, session.code).study, _study_in_file(form)
    if changes := design_changes(before, study):
        raise InputError(say("other_design", changes=changes))
    if study == before:
        raise InputError(f"{form.site.study_file} has the wording that is in use. Edit and save it first.")

    def use() -> None:
        sessions.forget_context(session.code)
        sessions.use_for_next_sessions(study)

    return Action("", lambda: sessions.change_wording(session, study), session.code, once_stored=use)


def _current(form: ActionForm) -> Session:
    session = current_session()
    if session is None or form.fields.get("session", session.code) != session.code:
        raise InputError("Another session has begun since this page was loaded. Look at it first.")
    return session


def _study_in_file(form: ActionForm) -> Study:
    if form.site.study_file is None:
        raise InputError("The server was started without a study file. Start it with --study FILE.")
    return load_study_to_run(form.site.study_file)


def _checked_seats(study: Study, typed: str) -> int:
    try:
        return Study.model_validate(study.model_dump() | {"seats": typed}).seats
    except ValidationError as error:
        if rule := str(error.errors()[0].get("ctx", {}).get("error", "")):  # one of the study's own
            raise InputError(rule[0].upper() + rule[1:]) from None
        raise InputError(say("no_seats", typed=typed, most=MAX_SEATS)) from None
