"""Opens a study's database, and brings one of an earlier format up to date after backing it up."""

import sqlite3
from contextlib import AbstractContextManager
from pathlib import Path

from sqlalchemy import create_engine, event, func, inspect, select
from sqlalchemy.engine import Connection, Engine
from sqlalchemy.pool import NullPool

from dpm_engine.errors import InputError
from dpm_engine.storage.backup import keep_backup
from dpm_engine.storage.connecting import explained, postgresql_engine
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.messages import say
from dpm_engine.storage.migrations import DATABASE_FORMAT, MIGRATIONS
from dpm_engine.storage.stored import FORMAT


def transaction(folder: DataFolder, write: bool = False) -> AbstractContextManager[Connection]:
    """Open one consistent view of the database, even while a server writes to it."""
    url = folder.database_url()
    if url.startswith("sqlite"):
        return explained(_sqlite(folder.sqlite_file, write), folder.sqlite_file)
    return explained(postgresql_engine(url))


def _sqlite(file: Path, write: bool) -> Engine:
    address = f"{file.as_uri()}?mode={'rw' if write else 'ro'}"
    engine = create_engine(
        "sqlite://",
        creator=lambda: sqlite3.connect(address, uri=True, isolation_level=None, timeout=30),
        poolclass=NullPool,
    )
    # macOS would leave a write in the drive's cache.
    event.listen(engine, "connect", lambda connection, _: connection.execute("PRAGMA fullfsync = ON"))
    # Python's driver would begin no transaction for a read or for a change of schema.
    event.listen(engine, "begin", lambda connection: connection.execute("BEGIN"))
    return engine


def stored_format(folder: DataFolder) -> int | None:
    """Read the database's format: None if it holds no study yet. A later one is refused."""
    if folder.database_url().startswith("sqlite") and not folder.sqlite_file.exists():
        return None
    with transaction(folder) as connection:
        tables = inspect(connection).get_table_names()
        ours = FORMAT.table.name in tables
        if ours and (version := connection.scalar(select([func.max(FORMAT.table.c.version)]))):
            if version > DATABASE_FORMAT:
                raise InputError(say("later_format", version=version, latest=DATABASE_FORMAT))
            return int(version)
        if not ours and any(table.startswith("otree_") for table in tables):
            raise InputError(say("other_project"))
    return None


def upgrade(folder: DataFolder) -> Path | None:
    """Migrate if that is due, and return the backup. The caller holds the folder's lock."""
    version = stored_format(folder)
    if version is None or version == DATABASE_FORMAT:
        return None
    with transaction(folder, write=True) as connection:
        backup = keep_backup(folder, connection, version)
        for step in range(version, DATABASE_FORMAT):
            MIGRATIONS[step](connection)
        connection.execute(FORMAT.table.update().values(version=DATABASE_FORMAT))
    return backup
