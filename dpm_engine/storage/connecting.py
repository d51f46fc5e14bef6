"""Connects to a database, and asks PostgreSQL whether a server holds the lock that keeps it to one."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from time import sleep
from urllib.parse import parse_qsl, urlencode

from sqlalchemy import create_engine
from sqlalchemy.engine import Connection, Engine
from sqlalchemy.exc import DBAPIError, OperationalError
from sqlalchemy.pool import NullPool

from dpm_engine.errors import InputError
from dpm_engine.storage.messages import say

ADVISORY_LOCK = 0x44504D  # "DPM"
STARTING_LOCK = ADVISORY_LOCK + 1  # held from when the database is found free until a new server owns it
HAND_OVER = "dpm_hand_over"  # the channel on which a new server asks the old one to stop
TAKEN = "Another server uses this PostgreSQL database. Stop it, or give this one its own database."
# Without these, a network that falls silent would hold up the server for a quarter of an hour.
_TIMEOUTS = {
    "connect_timeout": 10,
    "tcp_user_timeout": 15_000,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
}
_DISK_FULL = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, "53100")  # a quota gives SQLite an I/O error
# SQLite's codes; and PostgreSQL's, or their classes: connection, read-only, resources, shutdown, system.
_SQLITE_OUT = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, *_DISK_FULL)
_POSTGRESQL_OUT = ("08", "25006", "53", "57P", "58")
_HOLDERS = f"""
    SELECT count(*) FROM pg_locks l JOIN pg_database d ON d.oid = l.database
    WHERE d.datname = current_database() AND locktype = 'advisory' AND objid = {ADVISORY_LOCK} AND granted"""


def postgresql_engine(url: str) -> Engine:
    if not find_spec("psycopg2"):
        raise InputError("PostgreSQL needs its driver. Install it with: pip install psycopg2-binary")
    try:
        return create_engine(with_timeouts(url), poolclass=NullPool, isolation_level="REPEATABLE READ")
    except ValueError:
        raise InputError(say("unreadable_address")) from None


def with_timeouts(url: str) -> str:
    """Add our time limits to an address, unless it sets them itself."""
    query = url.rpartition("@")[2].partition("?")[2]
    missing = {name: value for name, value in _TIMEOUTS.items() if name not in dict(parse_qsl(query))}
    return f"{url.rstrip('?')}{'&' if query else '?'}{urlencode(missing)}" if missing else url


@contextmanager
def explained(engine: Engine, place: object = "The database in DATABASE_URL") -> Iterator[Connection]:
    try:
        with engine.begin() as connection:
            yield connection
    except DBAPIError as error:
        raise unusable(place, error.orig) from None


def unusable(place: object, error: BaseException) -> InputError:
    """Explain a driver's error. Only a damaged file calls for a backup."""
    if _code_of(error) in _DISK_FULL:
        remedy = "The disk is full, or cannot be written. Make room on it, and try again."
    elif _code_of(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        remedy = "Check that it is the study's database, or restore a backup."
    else:
        remedy = "Check that it is the study's database and can be reached."
    return InputError(f"{place} cannot be used: {str(error).strip()}\nNothing was changed. {remedy}")


def is_outage(error: DBAPIError) -> bool:
    """Say whether the fault lies with the database or its disk, and not with the statement."""
    code = _code_of(error.orig)
    if code is None:  # no server answered
        return error.connection_invalidated or isinstance(error, OperationalError)
    return code.startswith(_POSTGRESQL_OUT) if isinstance(code, str) else code in _SQLITE_OUT


def _code_of(error: BaseException) -> int | str | None:
    if code := getattr(error, "sqlite_errorcode", None):
        return int(code) & 0xFF  # without the detail in its upper bits
    return getattr(error, "pgcode", None)


def is_taken(url: str) -> bool:
    with explained(postgresql_engine(url)) as connection:
        return bool(connection.scalar(_HOLDERS))


def refuse_pooler(url: str) -> None:
    """Refuse a pooler. Without one, each connection keeps its own server process between transactions."""
    engine = postgresql_engine(url).execution_options(isolation_level="AUTOCOMMIT")
    with explained(engine) as one, explained(engine) as other:
        a, b, c, d = (each.scalar("SELECT pg_backend_pid()") for each in (one, other, other, one))
    if not a == d != b == c:
        raise InputError(say("pooler"))


@contextmanager
def when_free(url: str, is_needed: Callable[[], bool]) -> Iterator[None]:
    """Wait until no server owns the database, and keep other waiting servers out during the block.

    `is_needed` is called while it waits. If it is true, the owner is asked to stop.
    """
    with explained(postgresql_engine(url).execution_options(isolation_level="AUTOCOMMIT")) as connection:
        while True:
            if connection.scalar(f"SELECT pg_try_advisory_lock({STARTING_LOCK})"):
                if not connection.scalar(_HOLDERS):
                    break
                connection.scalar(f"SELECT pg_advisory_unlock({STARTING_LOCK})")
            if is_needed():
                connection.execute(f"NOTIFY {HAND_OVER}")
            sleep(0.2)
        yield
