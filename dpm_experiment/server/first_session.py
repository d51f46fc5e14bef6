"""Decides, as the server starts, whether to resume the room's session or open another."""

from dpm_engine.errors import InputError
from dpm_engine.study.config import Study
from dpm_engine.study.versions import design_changes
from dpm_experiment.models import Player, Setup, log
from dpm_experiment.otree_adapter.rows import Participant, Session, create_session, db, settings
from dpm_experiment.otree_adapter.sequence import drop_other_apps
from dpm_experiment.runtime import sessions
from dpm_experiment.runtime.identity import close_consent_pages
from dpm_experiment.runtime.pause import forget_who_waits, pausing
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.runtime.project import has_its_apps
from dpm_experiment.server.entrance import ROOM, current_session
from dpm_experiment.server.open_files import check_room_for
from dpm_experiment.server.text import say


def open_session(new_session: bool, unattended: bool = False) -> Session:
    """Return the session to serve. With nobody to read a refusal, one in use goes on with its stored study."""
    session = _resume_or_replace(new_session, unattended)
    for setup in Setup.objects_filter().all():
        study = Study.model_validate_json(setup.study)
        if study.apps and not has_its_apps(study):
            drop_other_apps(Session.objects_get(id=setup.session_id), len(PAGES))
    return session


def _resume_or_replace(new_session: bool, unattended: bool) -> Session:
    study = settings.STUDY
    check_room_for(study.seats)
    _drop_half_made_sessions()
    _close_consent_pages_at_each_change()
    forget_who_waits()
    pausing.follow()
    session = current_session()
    before = session and sessions.session_context(session.id, session.code).study
    changes = design_changes(before, study) if before else []
    if session and before and changes and unattended and not new_session and _has_people(session):
        sessions.use_for_next_sessions(before)
        return session
    if session and not new_session and not changes:
        if study != before:
            log("reword", sessions.change_wording(session, study), session.code)
            db.commit()
            sessions.forget_context(session.code)
        return session
    sessions.prepare(study, seed="")  # a faulty task is refused before oTree writes anything
    if session:
        _refuse_to_abandon(session, [] if new_session else changes)
    session = put_in_room(study.seats)
    log("next-session", f"The server started session {session.code} with {study.seats} seats.", session.code)
    return session


def put_in_room(seats: int) -> Session:
    spare = seats if settings.STUDY.on_prolific else 0  # Prolific sends someone new for each who gives up
    session = create_session("dpm_experiment", num_participants=seats + spare)
    Setup.objects_get(session_id=session.id).spare_seats = spare
    ROOM.set_session(session)
    db.commit()
    return session


def _close_consent_pages_at_each_change() -> None:
    """oTree's own pages and its API also put sessions in the room."""

    def set_session(session: Session | None) -> None:
        type(ROOM).set_session(ROOM, session)
        if session:
            close_consent_pages(but_for=session)

    ROOM.set_session = set_session


def _drop_half_made_sessions() -> None:
    """oTree commits a session in steps, and ours is the last. Nobody can have joined one that lacks it."""
    whole = Setup.objects_filter().with_entities(Setup.session_id)
    Session.objects_filter(~Session.id.in_(whole)).delete(synchronize_session=False)
    db.commit()


def _has_people(session: Session) -> bool:
    return Participant.objects_exists(session_id=session.id, visited=True)


def _refuse_to_abandon(session: Session, changes: list[str]) -> None:
    # Their seat's link would start them again in the new session, and they would be paid twice.
    if busy := Player.objects_filter(session_id=session.id, consented=True, ending="").count():
        raise InputError(say("still_taking_part", session=session.code, busy=busy))
    if changes and _has_people(session):
        raise InputError(say("other_design", session=session.code, changes=changes))
