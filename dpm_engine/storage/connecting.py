"""Connects to a database, and asks PostgreSQL whether a server holds the lock that keeps it to one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from time import sleep
from urllib.parse import parse_qsl, urlencode

from sqlalchemy import create_engine
from sqlalchemy.engine import Connection, Engine
from sqlalchemy.exc import DBAPIError
from sqlalchemy.pool import NullPool

from dpm_engine.errors import InputError

ADVISORY_LOCK = 0x44504D  # "DPM"
STARTING_LOCK = ADVISORY_LOCK + 1  # held from when the database is found free until a new server owns it
HAND_OVER = "dpm_hand_over"  # the channel on which a new server asks the old one to stop
TAKEN = "Another server uses this PostgreSQL database. Stop it, or give this one its own database."
POOLED = (
    "DATABASE_URL leads to a pooler, such as PgBouncer, that shares connections between transactions. The server "
    "cannot hold its lock through that. Use the database's direct address, or a pool in session mode."
)
# Without these, a network that falls silent would hold up the server for a quarter of an hour.
_TIMEOUTS = {
    "connect_timeout": 10,
    "tcp_user_timeout": 15_000,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
}
_HOLDERS = f"""
    SELECT count(*) FROM pg_locks l JOIN pg_database d ON d.oid = l.database
    WHERE d.datname = current_database() AND locktype = 'advisory' AND objid = {ADVISORY_LOCK} AND granted"""


def postgresql_engine(url: str) -> Engine:
    if not find_spec("psycopg2"):
        raise InputError("PostgreSQL needs its driver. Install it with: pip install psycopg2-binary")
    try:
        return create_engine(with_timeouts(url), poolclass=NullPool, isolation_level="REPEATABLE READ")
    except ValueError:
        raise InputError(
            "DATABASE_URL cannot be read. Write it as postgresql://USER:PASSWORD@HOST:PORT/NAME."
        ) from None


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
        raise InputError(
            f"{place} cannot be used: {str(error.orig).strip()}\n"
            "Nothing was changed. Check that it is the study's database and can be reached, or restore a backup."
        ) from None


def is_taken(url: str) -> bool:
    with explained(postgresql_engine(url)) as connection:
        return bool(connection.scalar(_HOLDERS))


def refuse_pooler(url: str) -> None:
    """Refuse a pooler. Without one, each connection keeps its own server process between transactions."""
    engine = postgresql_engine(url).execution_options(isolation_level="AUTOCOMMIT")
    with explained(engine) as one, explained(engine) as other:
        a, b, c, d = (each.scalar("SELECT pg_backend_pid()") for each in (one, other, other, one))
    if not a == d != b == c:
        raise InputError(POOLED)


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
