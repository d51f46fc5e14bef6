"""The steps from each format of the database to the next."""

import json
from collections import defaultdict
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

import sqlalchemy as sql
from sqlalchemy.engine import Connection
from sqlalchemy.schema import CreateColumn

from dpm_engine.storage import stored
from dpm_engine.storage.labels import is_prolific_id
from dpm_engine.storage.submissions import CARRIED_OVER, RETURNED, Submission, SubmissionsFile, store_files

Migration = Callable[[Connection], None]
_UNMATCHED = "dpm_experiment_unmatchedsubmission"  # only a database that was made in format 3 has it


def add_what_is_missing(connection: Connection) -> None:
    """Add the tables, columns and indexes that `stored` defines. Old rows get a new field's initial value."""
    found = sql.inspect(connection)
    tables = found.get_table_names()
    for each in stored.STORED_TABLES:
        table = each.table
        if table.name not in tables:
            table.create(connection)
            continue
        for name in each.fields.keys() - {column["name"] for column in found.get_columns(table.name)}:
            column = CreateColumn(table.c[name]).compile(connection)
            connection.execute(f"ALTER TABLE {table.name} ADD COLUMN {column}")
            connection.execute(table.update().values({name: each.fields[name].initial}))
        indexes = {index["name"] for index in found.get_indexes(table.name)}
        for index in table.indexes:
            if index.name not in indexes:
                index.create(connection)


def _to_format_2(connection: Connection) -> None:
    add_what_is_missing(connection)
    player, trial = stored.PLAYER.table, stored.TRIAL.table
    keep = f"INSERT INTO {stored.ANSWER.table.name} (player_id, question, text)"
    # The columns stay, emptied, as older versions of SQLite cannot drop one.
    for name in ("satisfaction", "fairness", "strategic"):
        connection.execute(
            f"{keep} SELECT id, '{name}', CAST({name} AS TEXT) FROM {player.name} WHERE {name} IS NOT NULL"
        )
        connection.execute(f"UPDATE {player.name} SET {name} = NULL")
    connection.execute(f"{keep} SELECT player_id, 'comment', text FROM dpm_experiment_comment")
    connection.execute("DROP TABLE dpm_experiment_comment")

    done = sql.select([sql.func.count()]).where(trial.c.player_id == player.c.id).label("done")
    for row in connection.execute(sql.select([player, done]).where(player.c.step == "end")).fetchall():
        connection.execute(player.update().where(player.c.id == row.id).values(last_step=_last_step(row)))


def _last_step(row: Any) -> str:
    """Work out where the study ended for someone. Format 1 kept only the ending."""
    steps = {
        "finished": "survey",
        "no_consent": "consent",
        "failed_check": "instructions",
        "no_group": "lobby",
    }
    if row.ending in steps:
        return steps[row.ending]
    if row.group_number:
        return "work"
    if row.done < len(json.loads(row.practice_queue)):
        return "practice"
    return "" if row.check_attempts else "instructions"  # a try at the check may have passed or failed


def _to_format_4(connection: Connection) -> None:
    """Name earlier partners by their participant IDs. Format 3 has their seats."""
    add_what_is_missing(connection)
    group = stored.WORK_GROUP.table
    placed = sql.select([group.c.id, group.c.partners, stored.SESSION.c.code]).select_from(
        group.join(stored.SESSION)
    )
    for row in connection.execute(placed.where(group.c.partners != "[]")).fetchall():
        partners = [f"{row.code}-{seat}" for seat in json.loads(row.partners)]
        connection.execute(group.update().where(group.c.id == row.id).values(partners=json.dumps(partners)))
    if _UNMATCHED in sql.inspect(connection).get_table_names():
        _statuses_to_files(connection)


def _statuses_to_files(connection: Connection) -> None:
    """Turn the statuses that format 3 kept with each person into one file for each Prolific study."""
    player, by_study = stored.PLAYER.table.name, defaultdict(list)
    seats = f"{player} AS p JOIN {stored.PARTICIPANT.name} AS t ON t.id = p.participant_id"
    for row in connection.execute(
        f"SELECT p.*, t.label FROM {seats} WHERE prolific_status <> '' ORDER BY p.id"
    ):
        # A withdrawal outlasted a later approval.
        revoked = bool(row.consent_revoked) or (
            row.excluded == stored.WITHDRAWN and row.prolific_status != RETURNED
        )
        code = unquote(row.prolific_code)
        found = Submission(row.label.lower(), row.prolific_session, row.prolific_status, code, revoked)
        by_study[row.prolific_study].append(found)
    for row in connection.execute(f"SELECT * FROM {_UNMATCHED} ORDER BY id"):
        by_study[next(iter(by_study), "")].append(
            Submission(row.prolific_id, "", row.status, unquote(row.code))
        )
    files = [
        SubmissionsFile(
            "The statuses from before the upgrade", study if is_prolific_id(study) else "", rows, CARRIED_OVER
        )
        for study, rows in by_study.items()
    ]
    store_files(connection, files)
    connection.execute(
        f"UPDATE {player} SET prolific_status = '', prolific_code = '', consent_revoked = NULL"
    )
    connection.execute(f"DROP TABLE {_UNMATCHED}")


# MIGRATIONS[n] turns format n into n + 1. All that are due run in one transaction.
MIGRATIONS: dict[int, Migration] = {1: _to_format_2, 2: add_what_is_missing, 3: _to_format_4}
DATABASE_FORMAT = 1 + len(MIGRATIONS)
