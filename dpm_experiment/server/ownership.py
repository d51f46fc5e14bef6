"""Makes this server the only one that writes to its database, and makes its writes durable."""

import asyncio
import os
import signal
import sys
from typing import Any

from sqlalchemy import event
from sqlalchemy.engine import Engine

from dpm_engine.errors import InputError
from dpm_engine.storage.connecting import ADVISORY_LOCK, HAND_OVER, TAKEN
from dpm_experiment.server.waiting import wait_for_postgresql

# If this machine dies without a word, PostgreSQL frees the lock within a minute rather than two hours.
_SETTINGS = "SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3"
_THIS_CONNECTION = "SELECT pid, backend_start FROM pg_stat_activity WHERE pid = pg_backend_pid()"
_END_CONNECTION = (
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid = %s AND backend_start = %s"
)


def own_the_database(engine: Engine) -> None:
    if engine.name == "sqlite":
        # With a write-ahead log, `dpm export` reads without stalling the study.
        engine.execute("PRAGMA journal_mode = WAL").close()
        engine.execute("PRAGMA synchronous = FULL")
        engine.execute("PRAGMA fullfsync = ON")  # macOS would leave a write in the drive's cache
        engine.execute("PRAGMA secure_delete = ON").close()  # so that what is erased leaves the file
        return
    with engine.connect() as connection:
        if not _lock.take(connection.connection):
            raise InputError(TAKEN)
    event.listen(engine, "connect", _lock.take_again)
    engine.dialect.dbapi.extensions.set_wait_callback(wait_for_postgresql)


async def stop_when_asked() -> None:
    """A new server asks once people are sent to it. The request arrives with the clock's next beat at the latest."""
    while not _lock.requests:
        await asyncio.sleep(0.1)
    print("A new server takes over.", flush=True)
    signal.raise_signal(signal.SIGTERM)


class _AdvisoryLock:
    """It belongs to a connection, and goes with it."""

    def __init__(self) -> None:
        self._holder: tuple[object, ...] = (0, None)
        self.requests: list[object] = []  # to hand it over; the driver adds them

    def take(self, connection: Any) -> bool:
        with connection.cursor() as cursor:
            cursor.execute(_SETTINGS)
            cursor.execute(_END_CONNECTION, self._holder)  # PostgreSQL may not know yet that it was lost
            cursor.execute("SET LOCAL lock_timeout = '2s'")
            try:
                cursor.execute(f"SELECT pg_advisory_lock({ADVISORY_LOCK})")
            except Exception as error:
                if getattr(error, "pgcode", None) != "55P03":  # lock_not_available
                    raise
                return False
            cursor.execute(_THIS_CONNECTION)
            self._holder = cursor.fetchone()
            cursor.execute(f"LISTEN {HAND_OVER}")
        self.requests = connection.notifies
        connection.commit()
        return True

    def take_again(self, connection: Any, _: object) -> None:
        try:
            taken = self.take(connection)
        except Exception:
            connection.close()  # the pool would otherwise go on using it, without the lock
            raise
        if not taken:
            print(f"Error: The connection to the database was lost. {TAKEN}", file=sys.stderr, flush=True)
            os._exit(1)  # at once, as an orderly stop would serve those who wait


_lock = _AdvisoryLock()
