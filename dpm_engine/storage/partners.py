"""Finds earlier partners: those who reported last, in the same session or in earlier ones with its settings.

Partners are of the person's own condition, and `study` is that condition's, except in `starters_needed`.
Sessions of bots and try-outs from oTree's Demo tab neither lend partners nor borrow them.
"""

from functools import lru_cache
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.engine import Connection
from sqlalchemy.sql import Select

from dpm_engine.storage.records import SESSIONS
from dpm_engine.storage.stored import PARTICIPANT, PLAYER, SESSION
from dpm_engine.study.config import Study
from dpm_engine.study.versions import settings_name

_PLAYER = PLAYER.table.c
_WITH_BOTS = select([_PLAYER.session_id]).where(
    (_PLAYER.participant_id == PARTICIPANT.c.id) & (PARTICIPANT.c._is_bot | PARTICIPANT.c.is_browser_bot)
)


def starters_needed(connection: Connection, study: Study, session_id: int | None = None) -> int:
    """Count the people who must still report before everyone has partners. By default, in a new session."""
    return sum(
        own.starters - len(earlier_partners(connection, own, condition, session_id))
        for condition, own in study.by_condition.items()
    )


def earlier_partners(
    connection: Connection, study: Study, condition: str, session_id: int | None
) -> list[Any]:
    """Find the partners of the next person to report, oldest first. For a starter there are too few.

    It does not matter how the study ended for them, but a test, or an erased or withdrawn person, is passed over.
    """
    latest = reporters(connection, study, condition, session_id).where(_PLAYER.excluded == "")
    return list(connection.execute(latest.limit(study.starters)))[::-1]


def reporters(connection: Connection, study: Study, condition: str, session_id: int | None) -> Select:
    """Select those who have reported in a session, newest first, and then those whom it may borrow."""
    own = _PLAYER.session_id == session_id
    has_reported = (_PLAYER.report_number > 0) & (_PLAYER.condition == condition)
    alike = sessions_like(connection, study, condition)
    if session_id is not None:
        alike = alike[: alike.index(session_id)] if session_id in alike else []
    borrowed = _PLAYER.session_id.in_(alike)
    # Sessions can overlap. Each market must follow from the one before, so later reports are not borrowed.
    if first := connection.scalar(select([func.min(_PLAYER.report_number)]).where(own & has_reported)):
        borrowed &= _PLAYER.report_number < first
    return (
        select([SESSION.c.code, PLAYER.table])
        .where((_PLAYER.session_id == SESSION.c.id) & has_reported & (own | borrowed))
        .order_by(_PLAYER.session_id.desc(), _PLAYER.report_number.desc())
    )


def sessions_like(connection: Connection, study: Study, condition: str) -> list[int]:
    """Find the real sessions that have a condition with this name and these settings, oldest first."""
    real = SESSIONS.where(SESSION.c.is_demo.isnot(True) & SESSION.c.id.notin_(_WITH_BOTS))
    settings = _settings(study)
    return [
        row.id for row in connection.execute(real) if _stored_settings(row.study).get(condition) == settings
    ]


def _settings(study: Study) -> tuple[object, ...]:
    """Gather what a report depends on. Seats, wording and the show-up fee may differ."""
    design = (study.matching, study.design, sorted(study.arms), study.recruitment)
    return settings_name(study), study.pay.currency, *design


@lru_cache(maxsize=256)  # as each placement asks again
def _stored_settings(study_json: str) -> dict[str, tuple[object, ...]]:
    return {name: _settings(own) for name, own in Study.model_validate_json(study_json).by_condition.items()}
