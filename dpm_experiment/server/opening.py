"""Decides, as the server starts, whether to resume the room's session or open another."""

from dpm_engine.errors import InputError
from dpm_experiment.models import Player, Setup
from dpm_experiment.runtime.internals import Participant, Session, create_session, db, settings
from dpm_experiment.runtime.sessions import prepare, session_context
from dpm_experiment.server.entrance import ROOM, current_session
from dpm_experiment.server.open_files import check_room_for


def open_session(new_session: bool) -> Session:
    study = settings.STUDY
    check_room_for(study.seats)
    _drop_half_made_sessions()
    session = current_session()
    if session and not new_session and session_context(session.id, session.code).study == study:
        return session
    prepare(study, seed="")  # a faulty task is refused before oTree writes anything
    if session:
        _refuse_to_abandon(session, new_session)
    return create_session("dpm_experiment", num_participants=study.seats, room_name=ROOM.name)


def _drop_half_made_sessions() -> None:
    """oTree commits a session in steps, and ours is the last. Nobody can have joined one that lacks it."""
    whole = Setup.objects_filter().with_entities(Setup.session_id)
    Session.objects_filter(~Session.id.in_(whole)).delete(synchronize_session=False)
    db.commit()


def _refuse_to_abandon(session: Session, new_session: bool) -> None:
    # Their seat's link would start them again in the new session, and they would be paid twice.
    if busy := Player.objects_filter(session_id=session.id, consented=True, ending="").count():
        raise InputError(
            f"Session {session.code} has {busy} still taking part, so it cannot be replaced yet. Resume it: "
            "leave out --new-session and --study. Anyone who has gone is released after idle_seconds."
        )
    if not new_session and Participant.objects_exists(session_id=session.id, visited=True):
        raise InputError(
            f"The study file differs from session {session.code}, which people have joined. Leave out --study "
            "to resume that session, or add --new-session to open another beside it. Its data is kept."
        )
