"""The admin password and the server's keys, and the three places where they can be kept."""

import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path
from secrets import token_hex

import sqlalchemy as sql

from dpm_engine.errors import InputError
from dpm_engine.storage.connecting import explained, postgresql_engine
from dpm_engine.storage.messages import say

# A variable overrides what is kept. Each has a shortest length.
SECRET_VARIABLES = {
    "admin_password": ("DPM_ADMIN_PASSWORD", 12),
    "rest_key": ("DPM_REST_KEY", 20),
    "cookie_key": ("DPM_COOKIE_KEY", 20),
}
SECRETS_TABLE = sql.Table("dpm_secrets", sql.MetaData(), sql.Column("secrets", sql.Text))


@dataclass(frozen=True)
class Secrets:
    admin_password: str
    rest_key: str
    cookie_key: str
    database: str  # "sqlite" or "postgresql"; the address holds a password, so it is not kept


def new_secrets(database: str) -> Secrets:
    return Secrets(token_hex(10), token_hex(24), token_hex(32), database)


def read_secrets(file: Path) -> Secrets:
    try:
        stored = Secrets(**json.loads(file.read_bytes()))
    except (ValueError, TypeError):
        stored = None
    if stored is None or not all(isinstance(each, str) and each.strip() for each in asdict(stored).values()):
        raise InputError(say("damaged_secrets", file=file))
    return stored


def write_secrets(file: Path, secrets: Secrets) -> None:
    draft = file.with_suffix(".new")
    draft.touch(mode=0o600)
    draft.write_text(json.dumps(asdict(secrets), indent=2) + "\n", encoding="utf-8")
    draft.replace(file)


def secrets_in_database(url: str, if_none: Secrets) -> Secrets:
    """Keep the secrets in PostgreSQL, for a host that wipes its disk. The caller has the database to itself."""
    with explained(postgresql_engine(url)) as connection:
        SECRETS_TABLE.create(connection, checkfirst=True)
        if kept := connection.scalar(SECRETS_TABLE.select()):
            return Secrets(**json.loads(kept))
        connection.execute(SECRETS_TABLE.insert(), secrets=json.dumps(asdict(if_none)))
    return if_none


def secrets_from_environment() -> dict[str, str]:
    given = {}
    for entry, (variable, shortest) in SECRET_VARIABLES.items():
        if variable in os.environ:
            given[entry] = os.environ[variable].strip()
            if len(given[entry]) < shortest or not given[entry].isascii():
                raise InputError(say("short_secret", variable=variable, shortest=shortest))
    return given
