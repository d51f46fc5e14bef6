"""Gives each arriving person one seat, or a page that says why not. It stands in for oTree's room page."""

import secrets
from collections.abc import Mapping

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from dpm_engine.storage.labels import GUEST, MAX_STORED_LENGTH, is_prolific_id, stored_label
from dpm_engine.storage.stored import ERASED
from dpm_engine.study.config import Study
from dpm_engine.tasks.entries import plain
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import (
    ROOM_DICT,
    RoomToSession,
    Session,
    current_address,
    db,
    player_with_code,
    prepared,
    session_with_link_code,
    settings,
)
from dpm_experiment.runtime.identity import (
    ENTRANCE,
    PROLIFIC_FIELDS,
    cards_mark,
    seat_and_key,
    seat_named,
    seat_of,
    seat_prompt,
)
from dpm_experiment.runtime.language import Wording
from dpm_experiment.runtime.rendering import PRIVATE, page_response, turn_away
from dpm_experiment.runtime.sessions import context_of, session_context
from dpm_experiment.server.seats import claim, give_to_browser, next_seat, take_seat
from dpm_experiment.server.traffic import traffic
from dpm_experiment.steps.consent import is_refused_phone

ROOM = ROOM_DICT["study"]

_open_session = prepared(lambda: db.query(Session).join(RoomToSession).filter_by(room_name=ROOM.name))


def current_session() -> Session | None:
    """The room's session, or the latest one if the room has been closed."""
    return _open_session() or Session.objects_filter(is_demo=False).order_by(Session.id.desc()).first()


async def enter(request: Request) -> Response:
    if request.method == "HEAD":  # a link scanner, which must take no seat
        return Response(headers=PRIVATE)
    session, is_open = _session_in_link(request)
    study = session_context(session.id, session.code).study if session else settings.STUDY
    if session is None:
        return turn_away(study, "closed")
    query = request.query_params
    labels = (_without_placeholder(query.get(name, "")) for name in ("participant_label", "PROLIFIC_PID"))
    given = next(filter(None, labels), "")
    label = _read_label(study, given or request.session.get(session.code, ""))
    if label and label.startswith(GUEST) and not session.is_demo:
        request.session[session.code] = label  # so that the plain link brings this browser back to its seat
    prolific = _prolific_ids(study, query)
    if label and (seated := seat_of(session, study, label)):
        player = player_with_code(seated.code)
        is_guest = label.startswith(GUEST) and not study.seat_labels  # a guest's label is random
        is_secret = study.secret_links or is_guest or session.is_demo
        if is_secret or claim(player, request, prolific.get("SESSION_ID", "")):
            return _admit(player, request, prolific)
        return _turn_away(session, study, "taken")
    if not label and _is_known_by_id(study):  # they may have a seat already, however full or closed it is
        if is_refused_phone(request, study):
            return _turn_away(session, study, "phone")
        return _ask(study, given, prolific)
    if not is_open:
        return _turn_away(session, study, "closed")
    if is_refused_phone(request, study):
        return _turn_away(session, study, "phone")
    free = next_seat(session, study)
    if free is None:
        return _turn_away(session, study, "full")
    if not label:
        return _ask(study, given, prolific)
    take_seat(free, stored_label(label))
    return _admit(free, request, prolific)


async def enter_by_own_link(view: ASGIApp, scope: Scope, receive: Receive, send: Send) -> None:
    """oTree lists a link for each seat. Where people are known by an ID, an unused one would be a second seat."""
    player = player_with_code(scope["path_params"]["code"])
    if player and player.participant.visited:  # the link that the console gives to a seat's owner
        give_to_browser(player, Request(scope))
    elif player and not player.session.is_demo:
        study = context_of(player).study
        if _is_known_by_id(study):
            view = RedirectResponse(ENTRANCE, 302, PRIVATE)
        elif not _takes_newcomers(player.session):
            view = _turn_away(player.session, study, "closed")
    await view(scope, receive, send)


def _admit(player: Player, request: Request, prolific: dict[str, str]) -> Response:
    give_to_browser(player, request)
    # The first IDs that a person brings stay, as those are of the submission in which they worked.
    if player.excluded != ERASED and player.prolific_study in ("", prolific.get("STUDY_ID")):
        for name, value in prolific.items():
            setattr(player, PROLIFIC_FIELDS[name], getattr(player, PROLIFIC_FIELDS[name]) or value)
    return RedirectResponse(current_address(player.participant), 302, PRIVATE)


def _turn_away(session: Session, study: Study, reason: str) -> Response:
    traffic.turned_away[session.code][reason] += 1
    return turn_away(study, reason)


def _session_in_link(request: Request) -> tuple[Session | None, bool]:
    """Find the session that a link leads to, and whether it takes newcomers."""
    if request.path_params.get("room_name") == ROOM.name:
        session = _open_session()
        return session or current_session(), session is not None
    code = request.path_params.get("anonymous_code", "")
    if code.isalnum() and (session := session_with_link_code(code)):
        return session, _takes_newcomers(session)
    raise HTTPException(404, "There is no study at this address. Please check your link.")


def _takes_newcomers(session: Session) -> bool:
    """Say whether oTree's own links admit people. A session made after the room's closes with the room."""
    in_room = _open_session()
    return bool(session.is_demo or (in_room and session.id >= in_room.id))


def _is_known_by_id(study: Study) -> bool:
    return study.on_prolific or bool(study.seat_labels)


def _prolific_ids(study: Study, query: Mapping[str, str]) -> dict[str, str]:
    given = {name: plain(query.get(name, "")) for name in PROLIFIC_FIELDS if study.on_prolific}
    return {name: value for name, value in given.items() if is_prolific_id(value)}


def _without_placeholder(label: str) -> str:
    """Everyone would share a placeholder that the recruiting site failed to replace."""
    return "" if "{" in label or "prolific_pid" in label.lower() else label.strip()


def _read_label(study: Study, given: str) -> str | None:
    if study.on_prolific:
        return plain(given) if is_prolific_id(plain(given)) else None
    if study.seat_labels:
        return seat_named(study, plain(given))
    return given if given.isprintable() and 0 < len(stored_label(given)) <= MAX_STORED_LENGTH else None


def _ask(study: Study, given: str, prolific: dict[str, str]) -> Response:
    what = "prolific" if study.on_prolific else "seat" if study.seat_labels else "label"
    fault = f"enter_bad_{what}" if given else ""
    if what == "seat" and (typed := seat_and_key(study, plain(given)))[0]:
        fault = "enter_bad_key" if typed[1] else "enter_no_key"
    return page_response(
        "entrance",
        Wording(study),
        prompt=seat_prompt(study) if what == "seat" else f"enter_{what}",
        fault=fault,
        mark=cards_mark() if fault == "enter_bad_key" else "",
        typed=given[:MAX_STORED_LENGTH],
        carried=prolific,
        # The button carries a fresh label, so a double click takes one seat and a link preview takes none.
        guest=GUEST + secrets.token_hex(6) if what == "label" else "",
    )
