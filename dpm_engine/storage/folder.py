"""A study's data folder: its secrets, which database it uses, and the lock that keeps it to one server."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePath

from filelock import FileLock, Timeout

from dpm_engine.errors import InputError
from dpm_engine.storage import connecting
from dpm_engine.storage.messages import say
from dpm_engine.storage.secrets import (
    Secrets,
    new_secrets,
    read_secrets,
    secrets_from_environment,
    secrets_in_database,
    write_secrets,
)


class DataFolder:
    def __init__(self, path: str | Path, database_url: str | None = None, wiped: bool | None = None) -> None:
        """`database_url` stands in for DATABASE_URL; an empty one means the folder's own file.

        `wiped` says that the host empties its disk at each restart. By default, Heroku and Render do.
        """
        self._given_url = os.environ.get("DATABASE_URL", "") if database_url is None else database_url
        self.in_postgresql = bool(self._given_url)
        self.wiped = on_platform() if wiped is None else wiped
        self.path = Path(path).resolve()
        self.sqlite_file = self.path / "db.sqlite3"
        self.secrets_file = self.path / "secrets.json"
        self.lock_file = self.path / "server.lock"
        self.project = self.path / ".otree"
        self.backups = self.path / "backups"

    def create(self) -> None:
        if (self.path / "settings.py").exists():
            raise InputError(say("otree_project", folder=self.path))
        if not self._given_url:
            refuse_network_drive(self.path)
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)

    def database_url(self) -> str:
        """Give the address of the folder's own file, or of the PostgreSQL database in DATABASE_URL."""
        given = self._given_url
        scheme, _, rest = given.partition("://")
        if given and scheme not in ("postgres", "postgresql", "postgresql+psycopg2"):
            raise InputError(say("other_scheme"))
        used = read_secrets(self.secrets_file).database if self.secrets_file.exists() else None
        # oTree leaves an empty db.sqlite3 whichever database it uses.
        has_file = self.sqlite_file.exists() and self.sqlite_file.stat().st_size > 0
        if given and (used == "sqlite" or (used is None and has_file)):
            raise InputError(say("in_sqlite", folder=self.path))
        if not given and used == "postgresql":
            raise InputError(f"The study in {self.path} is stored in PostgreSQL. Set DATABASE_URL as before.")
        if given:
            return f"postgresql://{rest}"
        refuse_network_drive(self.path)
        return f"sqlite:///{self.sqlite_file}"

    def secrets(self) -> Secrets:
        """Read the secrets, or make them at the first start. A variable in the environment overrides its entry."""
        given = secrets_from_environment()
        url, has_file = self.database_url(), self.secrets_file.exists()
        kept = read_secrets(self.secrets_file) if has_file else new_secrets(url.partition(":")[0])
        if self.wiped and self.in_postgresql:
            kept, has_file = secrets_in_database(url, kept), False
        if not has_file:
            write_secrets(self.secrets_file, kept)
        return replace(kept, **given)

    @contextmanager
    def locked(self, seconds: float = 1) -> Iterator[None]:
        """Hold the folder's lock. The system frees it when its process dies, however that happens."""
        lock = FileLock(self.lock_file, timeout=seconds)
        try:
            lock.acquire()
        except Timeout:
            raise InputError(say("served", folder=self.path)) from None
        try:
            if self._given_url and connecting.is_taken(self.database_url()):
                raise InputError(connecting.TAKEN)
            yield
        finally:
            lock.release()

    def is_served(self) -> bool:
        if self._given_url:  # the server may have another folder, on another machine
            return connecting.is_taken(self.database_url())
        lock = FileLock(self.lock_file, timeout=0)
        try:
            with lock:
                return False
        except Timeout:
            return True
        except OSError:  # an archived folder that cannot be written, so no server runs on it
            return False


def on_platform() -> bool:
    """Say whether this is Heroku or Render, by the variable that each sets, or `dpm serve --platform`."""
    return any(os.environ.get(name) for name in ("DYNO", "RENDER", "DPM_PLATFORM"))


def refuse_network_drive(folder: PurePath) -> None:
    """Refuse a UNC path. Windows resolves a mapped drive to one, so that is caught too."""
    drive = folder.drive.replace("\\\\?\\", "")
    if drive.upper().startswith(("\\\\", "UNC")):
        raise InputError(say("network_drive", folder=folder))
