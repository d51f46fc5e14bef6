"""Backups: whether one can be made, making one, and those that are kept from before an upgrade."""

import os
import re
import shutil
import sqlite3
import subprocess
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

from sqlalchemy import inspect
from sqlalchemy.engine import Connection

from dpm_engine.errors import DpmError
from dpm_engine.files import write_bytes
from dpm_engine.storage.connecting import explained, postgresql_engine, unusable
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.secrets import SECRETS_TABLE

_SCHEMA = "dpm_backup_"


def backup_fault(folder: DataFolder) -> str:
    """Say why a backup would fail, with the remedy. Empty if it would work."""
    if not folder.in_postgresql:
        return ""
    with explained(postgresql_engine(folder.database_url())) as connection:
        needed = int(connection.scalar("SHOW server_version_num")) // 10_000
    remedy = f"Install pg_dump {needed} or later, or make backups with your database host's own tools."
    if not shutil.which("pg_dump"):
        return f"A backup is made by PostgreSQL's pg_dump, which is not installed. {remedy}"
    printed = subprocess.run(["pg_dump", "--version"], capture_output=True, text=True).stdout
    if not (version := re.search(r"\) (\d+)", printed)):
        return f"pg_dump, which makes backups, does not run. {remedy}"
    if int(version[1]) < needed:
        return f"pg_dump has version {version[1]}, so it cannot back up PostgreSQL {needed}. {remedy}"
    return ""


def backup_in_memory(folder: DataFolder) -> tuple[str, bytes]:
    """Return a file's suffix, and one consistent moment of the database. This needs no room on a disk."""
    if fault := backup_fault(folder):
        raise DpmError(fault)
    if folder.in_postgresql:
        return ".sql", _dump_postgresql(folder.database_url())
    try:
        return ".sqlite3", _copy_sqlite(folder.sqlite_file)
    except sqlite3.Error as error:
        raise unusable(folder.sqlite_file, error) from None


def _copy_sqlite(file: Path) -> bytes:
    with closing(sqlite3.connect(file)) as source:
        if hasattr(source, "serialize"):
            return source.serialize()
        with TemporaryDirectory() as scratch:  # SQLite before 3.36 can only copy to a file
            with closing(sqlite3.connect(draft := Path(scratch, "copy"))) as copy:
                source.backup(copy)
            return draft.read_bytes()


def _dump_postgresql(url: str) -> bytes:
    # The password goes through the environment, because other users can read a command line.
    parts = urlsplit(url)
    query = dict(parse_qsl(parts.query))
    password = query.pop("password", None) or unquote(parts.password or "")
    netloc = parts.netloc.replace(f":{parts.password}@", "@", 1)
    dump = subprocess.run(
        [
            "pg_dump",
            "--no-password",
            "--no-owner",
            "--no-privileges",
            f"--exclude-table={SECRETS_TABLE.name}",
            f"postgresql://{netloc}{parts.path}?{urlencode(query)}",
        ],
        env=os.environ | ({"PGPASSWORD": password} if password else {}),
        capture_output=True,
    )
    if dump.returncode:
        cause = dump.stderr.decode(errors="replace").strip()
        raise DpmError(f"The backup failed, and the database was left as it is: {cause}")
    return dump.stdout


def keep_backup(folder: DataFolder, connection: Connection, version: int) -> Path:
    """Back up within an upgrade's transaction. On a wiped disk a file would be lost, so the tables are copied."""
    name = f"format-{version}-{datetime.now(UTC):%Y%m%d-%H%M%S-%f}"
    if not (folder.wiped and folder.in_postgresql):
        folder.backups.mkdir(mode=0o700, exist_ok=True)
        suffix, content = backup_in_memory(folder)
        write_bytes(backup := folder.backups / f"{name}{suffix}", content)  # it has its name only once whole
        return backup
    schema = _SCHEMA + name.replace("-", "_")
    connection.execute(f"CREATE SCHEMA {schema}")
    for table in inspect(connection).get_table_names():
        if table.startswith(("otree_", "dpm_experiment_")):
            connection.execute(f'CREATE TABLE {schema}."{table}" AS TABLE "{table}"')
    return Path(schema)


def kept_backups(folder: DataFolder) -> list[str]:
    """Name the files, and the schemas in PostgreSQL, that `keep_backup` made."""
    return [file.name for file in _kept_files(folder)] + _kept_schemas(folder)


def delete_backups(folder: DataFolder) -> None:
    for file in _kept_files(folder):
        file.unlink()
    for schema in _kept_schemas(folder):
        with explained(postgresql_engine(folder.database_url())) as connection:
            connection.execute(f'DROP SCHEMA "{schema}" CASCADE')


def _kept_files(folder: DataFolder) -> list[Path]:
    return sorted(file for file in folder.backups.glob("format-*") if file.is_file())


def _kept_schemas(folder: DataFolder) -> list[str]:
    if not folder.in_postgresql:
        return []
    with explained(postgresql_engine(folder.database_url())) as connection:
        return [name for name in inspect(connection).get_schema_names() if name.startswith(_SCHEMA)]
