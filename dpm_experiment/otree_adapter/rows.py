"""oTree's database, and its rows for sessions and participants."""

from collections.abc import Callable
from functools import cache
from typing import Any

import otree.common
from otree import settings
from otree.api import Page
from otree.common2 import write_page_completion_buffer
from otree.database import IN_MEMORY, db, engine, session_scope  # noqa: F401
from otree.lookup import get_page_lookup
from otree.middleware import lock2 as otree_lock  # noqa: F401
from otree.models import Participant, Session
from otree.models_concrete import PageTimeBatch, RoomToSession  # noqa: F401
from otree.room import ROOM_DICT  # noqa: F401
from otree.session import SessionConfig, create_session  # noqa: F401
from sqlalchemy import bindparam
from sqlalchemy.engine import Connection
from sqlalchemy.ext import baked
from sqlalchemy.orm import Query, contains_eager

IS_OUR_PROJECT = hasattr(settings, "OWN_APPS")  # and not one into which the app's folder was copied
if IS_OUR_PROJECT:  # oTree then refuses seats that do not fill our groups, before it has written anything
    SessionConfig.get_lcm = lambda _: settings.STUDY.seat_multiple


def connection() -> Connection:
    """Return the connection that the current request's transaction is on."""
    return db._db.connection()


def commit_and_keep_rows() -> None:
    """Nobody else writes under oTree's lock, so reading every row again after the commit would be waste."""
    db._db.expire_on_commit = False
    try:
        db.commit()
    finally:
        db._db.expire_on_commit = True


def skip_expiry() -> None:
    """Spare the last commit of a transaction from marking its rows as old. They are about to be dropped."""
    db._db.expire_on_commit = False


def prepared(build: Callable[[], Query]) -> Callable[..., Any]:
    """Make a function that returns the query's first row or None, given its `bindparam`s by name.

    Turning a query into SQL costs several times as much as running it, so that is done once.
    """
    query = baked.bakery()(lambda _: build())
    return lambda **values: query(db._db).params(**values).first()


def insert(model: Any, **values: object) -> None:
    """As `model.create`, for a row that this request does not read. It spares the work of tracking an object."""
    connection().execute(_insert_statement(model, tuple(values)), values)


@cache
def _insert_statement(model: Any, columns: tuple[str, ...]) -> Any:
    return model.__table__.insert(inline=True).compile(engine, column_keys=columns)


def players_with_participants(model: Any) -> Query:
    return db.query(model).join(Participant).options(contains_eager(model.participant))


@prepared
def _player_with_code() -> Query:
    model = otree.common.get_models_module("dpm_experiment").Player
    return players_with_participants(model).filter(Participant.code == bindparam("code"))


def player_with_code(code: str) -> Any:
    return _player_with_code(code=code) if code.isalnum() else None


def current_page(participant: Participant) -> type[Page]:
    return get_page_lookup(participant._session_code, participant._index_in_pages).page_class


def current_address(participant: Participant) -> str:
    return participant._url_i_should_be_on()


def session_with_link_code(code: str) -> Session | None:
    return Session.objects_first(_anonymous_code=code)


def change_address(participant: Participant) -> None:
    participant.code = otree.common.random_chars_8()


def has_seen_a_page(participant: Participant) -> bool:
    return bool(participant._current_page_name)


def erase_otree_traces(player: Any) -> None:
    """Delete what oTree keeps about a person by itself: their payoff, their vars, and when they left each page."""
    participant = player.participant
    player._payoff = participant.payoff = 0
    participant.vars.clear()
    participant.time_started_utc = participant._timeout_expiration_time = None
    participant._last_page_timestamp = participant._last_request_timestamp = None
    write_page_completion_buffer()
    mark = f",{participant.code},"
    for batch in PageTimeBatch.objects_filter(PageTimeBatch.text.contains(mark)):
        batch.text = "".join(line for line in batch.text.splitlines(keepends=True) if mark not in line)


def session_code(player: Any) -> str:
    """Return the code of a player's session without loading the session."""
    return player.participant._session_code
