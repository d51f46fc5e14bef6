"""Reads what a study has stored, without oTree, in a handful of queries however many people there are."""

import json
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from sqlalchemy import select
from sqlalchemy.engine import Connection
from sqlalchemy.sql import Select

from dpm_engine.errors import InputError, suggest
from dpm_engine.hosting.database import stored_format, transaction, upgrade
from dpm_engine.hosting.folder import DataFolder
from dpm_engine.hosting.labels import shown_label
from dpm_engine.hosting.migrations import DATABASE_FORMAT
from dpm_engine.study.config import Study
from dpm_engine.study.pay import Earnings, earnings
from dpm_engine.study.route import ending_when_time_is_up
from dpm_engine.study.stored import ANSWER, PARTICIPANT, PLAYER, SESSION, SETUP, TRIAL, WORK_GROUP, Record

IN_PROGRESS = "in_progress"

# Only what every format has, as a study is looked up before its database is upgraded.
_SESSIONS = (
    select([SESSION, SETUP.table.c.study]).select_from(SESSION.join(SETUP.table)).order_by(SESSION.c.id)
)


@dataclass(frozen=True)
class GroupRecord:
    number: int
    arm: str
    block: int
    seed: int
    shares: list[list[float]]
    prices: list[float]
    partners: list[str]  # participant IDs


@dataclass(frozen=True)
class Person:
    id: str
    label: str
    is_bot: bool
    ending: str
    earnings: Earnings
    minutes: float
    group: GroupRecord | None
    row: Any  # as stored: see PLAYER
    trials: dict[tuple[str, int], Any]  # by stage and position
    answers: dict[str, str]  # to the survey, by column


@dataclass(frozen=True)
class SessionRecord:
    code: str
    study: Study
    people: list[Person]
    arm_seed: str = ""


def read_folder(folder: DataFolder, session: str | None = None) -> list[SessionRecord]:
    """The sessions that anyone has joined, or just the one with the code `session`."""
    version = stored_format(folder)
    if version is None:
        raise InputError(f"There is no study in {folder.path}. Give --data the folder that `dpm serve` used.")
    if version < DATABASE_FORMAT:
        folder.create()
        with folder.locked():
            upgrade(folder)
    else:
        upgrade(folder)  # refuses a later format
    with transaction(folder) as connection:
        known = [row.code for row in connection.execute(_SESSIONS)]
        if session and session not in known:
            raise InputError(f"There is no session {session!r} in {folder.path}. {suggest(session, known)}")
        return read_sessions(connection, folder.is_served(), [session] if session else known)


def read_sessions(connection: Connection, running: bool, codes: Collection[str]) -> list[SessionRecord]:
    """Try-outs from oTree's Demo tab are left out, unless there is nothing else."""
    rows = [row for row in connection.execute(_SESSIONS) if row.code in codes]
    rows = [row for row in rows if not row.is_demo] or rows
    sessions = [_read_session(connection, row, running) for row in rows]
    return [session for session in sessions if session.people] or sessions[-1:]


def latest_study(folder: DataFolder) -> Study | None:
    if stored_format(folder) is None:
        return None
    with transaction(folder) as connection:
        studies = [row.study for row in connection.execute(_SESSIONS) if not row.is_demo]
    return Study.model_validate_json(studies[-1]) if studies else None


def _read_session(connection: Connection, session: Any, running: bool) -> SessionRecord:
    study = Study.model_validate_json(session.study)
    groups = {
        row.number: GroupRecord(
            *(row.number, row.arm, row.block, row.seed, json.loads(row.shares), json.loads(row.prices)),
            partners=[_participant_id(session.code, seat) for seat in json.loads(row.partners)],
        )
        for row in connection.execute(rows_of(WORK_GROUP, session.id))
    }
    trials: dict[int, dict[tuple[str, int], Any]] = defaultdict(dict)
    for trial in connection.execute(rows_of(TRIAL, session.id)):
        trials[trial.player_id][trial.stage, trial.position] = trial
    answers: dict[int, dict[str, str]] = defaultdict(dict)
    for answer in connection.execute(rows_of(ANSWER, session.id)):
        answers[answer.player_id][answer.question] = answer.text
    player, joined = PLAYER.table, PARTICIPANT.c
    visitors = (
        select([player, joined.label, joined._is_bot, joined.is_browser_bot])
        .where((player.c.participant_id == joined.id) & joined.visited & (player.c.session_id == session.id))
        .order_by(player.c.seat)
    )
    people = [
        Person(
            id=_participant_id(session.code, row.seat),
            label=shown_label(row.label),
            is_bot=bool(row._is_bot or row.is_browser_bot),
            ending=row.ending or (IN_PROGRESS if running else ending_when_time_is_up(row.step)),
            earnings=earnings(study.pay, row.consented, row.answered, row.successes, row.lobby_seconds),
            minutes=max(row.acted_at - row.joined_at, 0) / 60,
            group=groups.get(row.group_number),
            row=row,
            trials=trials[row.id],
            answers=answers[row.id],
        )
        for row in connection.execute(visitors)
    ]
    setup = connection.execute(rows_of(SETUP, session.id)).first()
    return SessionRecord(session.code, study, people, setup.arm_seed)


def rows_of(record: Record, session_id: int) -> Select:
    """A session's rows of a record that belongs to it or to its people."""
    table = record.table
    if record.owner == "player":
        return (
            select([table])
            .select_from(table.join(PLAYER.table))
            .where(PLAYER.table.c.session_id == session_id)
        )
    return select([table]).where(table.c.session_id == session_id)


def _participant_id(session_code: str, seat: int) -> str:
    return f"{session_code}-{seat}"
