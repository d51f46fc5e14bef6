"""One ID, one seat, one payment: which seat a label already holds, and the keys that seats may have."""

import re
from base64 import b32encode
from collections.abc import Callable
from hmac import compare_digest, digest
from typing import Any
from urllib.parse import urlencode

from sqlalchemy import bindparam

from dpm_engine.storage.labels import fingerprint, shown_label, stored_label
from dpm_engine.study.config import Study
from dpm_engine.study.route import FIRST_STEP
from dpm_experiment.models import Player, Setup
from dpm_experiment.otree_adapter.rows import Participant, Session, players_with_participants, prepared
from dpm_experiment.runtime.progress import leave
from dpm_experiment.runtime.sessions import context_of

ENTRANCE = "/room/study"
# By its name in the link: the player's field.
PROLIFIC_FIELDS = {"STUDY_ID": "prolific_study", "SESSION_ID": "prolific_session"}
_REAL = Session.is_demo.isnot(True)
_HERE = Player.session_id == bindparam("session")


def _holder(where: Any) -> Callable[..., Participant | None]:
    return prepared(
        lambda: (
            Participant.objects_filter(Participant.label.in_([bindparam("label"), bindparam("erased")]))
            .join(Player, Player.participant_id == Participant.id)
            .join(Session, Session.id == Player.session_id)
            .filter(where, Player.replaced.isnot(True))
            .order_by(Player.id)
        )
    )


_in_this_session, _in_any_session = _holder(_HERE), _holder(_REAL)
_here_or_unfinished = _holder(_HERE | (_REAL & (Player.ending == "")))


def seat_of(session: Session, study: Study, label: str) -> Participant | None:
    """Find a label's seat. A Prolific ID takes part once; a lab's label is free again once its use has ended."""
    holder, stored = _in_this_session, stored_label(label)
    if not session.is_demo and study.on_prolific:
        holder = _in_any_session
    elif not session.is_demo and study.seat_labels:
        holder = _here_or_unfinished
    return holder(label=stored, erased=fingerprint(stored), session=session.id)


def close_consent_pages(but_for: Session) -> None:
    """Close those of earlier sessions, which would give their readers a second seat and a second fee."""
    seats = players_with_participants(Player).join(Session, Session.id == Player.session_id)
    earlier = seats.filter(_REAL, Session.id != but_for.id)
    for player in earlier.filter(Participant.visited, Player.step == FIRST_STEP).all():
        close_consent_page(player)


def close_consent_page(player: Player) -> None:
    """The seat keeps its row, as for someone who declines. Its holder may come back for another."""
    leave(player, "no_consent")
    player.replaced = True


def way_back_in(player: Player) -> str:
    """Return the link for someone whose consent page was closed."""
    study, label = context_of(player).study, shown_label(player.participant.label)
    known = {name: value for name, field in PROLIFIC_FIELDS.items() if (value := getattr(player, field))}
    return seat_link(with_key(study, label), **known) if label else ENTRANCE


def entrance_link(study: Study) -> str:
    """Return the path of the link to give out. Prolific fills in its placeholders."""
    if not study.on_prolific:
        return ENTRANCE
    placeholders = {"participant_label": "PROLIFIC_PID"} | {name: name for name in PROLIFIC_FIELDS}
    return ENTRANCE + "?" + "&".join(name + "={{%" + each + "%}}" for name, each in placeholders.items())


def seat_link(label: str, **more: str) -> str:
    return f"{ENTRANCE}?{urlencode({'participant_label': label} | more)}"


def with_key(study: Study, label: str) -> str:
    """Add its key to a seat label, as in A1-k7qm2xpd, if the study has keys."""
    return f"{label}-{_key(f'seat {label.lower()}')}" if study.secret_links else label


def cards_mark() -> str:
    """Return four characters that tell this study's seat cards from those of another data folder."""
    return _key("cards")[:4].upper()


def _key(purpose: str) -> str:
    """Derive a key from the first session's secret seed, so one sheet of cards serves every session."""
    [seed] = Setup.objects_filter().order_by(Setup.id).with_entities(Setup.seed).first()
    key = b32encode(digest(seed.encode(), purpose.encode(), "sha256"))[:8].decode().lower()
    return key.translate(str.maketrans("lo", "89"))  # nothing that looks like 1 or 0


def seat_prompt(study: Study) -> str:
    """Name the text that asks for a seat. A study that words only the plain one itself keeps its words."""
    is_worded = "enter_seat" in study.text and "enter_seat_key" not in study.text
    return "enter_seat_key" if study.secret_links and not is_worded else "enter_seat"


def seat_and_key(study: Study, typed: str) -> tuple[str | None, str]:
    """Split what a person typed, in small letters, into a seat label or None, and the key after it."""
    name, *key = re.split(r"[\s\u2010-\u2015-]+", typed, maxsplit=1) if study.secret_links else [typed]
    return next((seat for seat in study.seat_labels if seat.lower() == name), None), "".join(key)


def seat_named(study: Study, typed: str) -> str | None:
    """Return the seat label that was typed. With secret links it needs its key."""
    label, key = seat_and_key(study, typed)
    if label and study.secret_links:
        return label if compare_digest(with_key(study, label).encode(), f"{label}-{key}".encode()) else None
    return label
