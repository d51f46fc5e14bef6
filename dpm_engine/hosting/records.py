"""Reads what a study has stored, without oTree, in a handful of queries however many people there are."""

import json
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from sqlalchemy import text
from sqlalchemy.engine import Connection

from dpm_engine.errors import InputError, suggest
from dpm_engine.hosting.database import DATABASE_FORMAT, stored_format, transaction, upgrade
from dpm_engine.hosting.folder import DataFolder
from dpm_engine.hosting.labels import shown_label
from dpm_engine.study.config import Study
from dpm_engine.study.pay import Earnings, earnings
from dpm_engine.study.route import ending_when_time_is_up

IN_PROGRESS = "in_progress"

_SESSIONS = """
    SELECT s.id, s.code, s.is_demo, u.study FROM otree_session s
    JOIN dpm_experiment_setup u ON u.session_id = s.id ORDER BY s.id"""
_PEOPLE = """
    SELECT p.*, o.label, o._is_bot, o.is_browser_bot, c.text AS comment FROM dpm_experiment_player p
    JOIN otree_participant o ON o.id = p.participant_id
    LEFT JOIN dpm_experiment_comment c ON c.player_id = p.id
    WHERE o.visited AND p.session_id = :session ORDER BY p.seat"""
_TRIALS = """
    SELECT t.* FROM dpm_experiment_trial t JOIN dpm_experiment_player p ON p.id = t.player_id
    WHERE p.session_id = :session"""
_GROUPS = "SELECT * FROM dpm_experiment_workgroup WHERE session_id = :session"


@dataclass(frozen=True)
class GroupRecord:
    number: int
    arm: str
    block: int
    seed: int
    shares: list[list[float]]
    prices: list[float]


@dataclass(frozen=True)
class Person:
    id: str
    label: str
    is_bot: bool
    ending: str
    earnings: Earnings
    minutes: float
    group: GroupRecord | None
    row: Any  # as stored: see dpm_experiment.models.Player
    trials: dict[tuple[str, int], Any]  # by stage and position


@dataclass(frozen=True)
class SessionRecord:
    code: str
    study: Study
    people: list[Person]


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
        known = [row.code for row in connection.execute(text(_SESSIONS))]
        if session and session not in known:
            raise InputError(f"There is no session {session!r} in {folder.path}. {suggest(session, known)}")
        return read_sessions(connection, folder.is_served(), [session] if session else known)


def read_sessions(connection: Connection, running: bool, codes: Collection[str]) -> list[SessionRecord]:
    """Try-outs from oTree's Demo tab are left out, unless there is nothing else."""
    rows = [row for row in connection.execute(text(_SESSIONS)) if row.code in codes]
    rows = [row for row in rows if not row.is_demo] or rows
    sessions = [_read_session(connection, row, running) for row in rows]
    return [session for session in sessions if session.people] or sessions[-1:]


def latest_study(folder: DataFolder) -> Study | None:
    if stored_format(folder) is None:
        return None
    with transaction(folder) as connection:
        studies = [row.study for row in connection.execute(text(_SESSIONS)) if not row.is_demo]
    return Study.model_validate_json(studies[-1]) if studies else None


def _read_session(connection: Connection, session: Any, running: bool) -> SessionRecord:
    study = Study.model_validate_json(session.study)
    groups = {
        row.number: GroupRecord(
            row.number, row.arm, row.block, row.seed, json.loads(row.shares), json.loads(row.prices)
        )
        for row in connection.execute(text(_GROUPS), session=session.id)
    }
    trials: dict[int, dict[tuple[str, int], Any]] = defaultdict(dict)
    for trial in connection.execute(text(_TRIALS), session=session.id):
        trials[trial.player_id][trial.stage, trial.position] = trial
    people = [
        Person(
            id=f"{session.code}-{row.seat}",
            label=shown_label(row.label),
            is_bot=bool(row._is_bot or row.is_browser_bot),
            ending=row.ending or (IN_PROGRESS if running else ending_when_time_is_up(row.step)),
            earnings=earnings(study.pay, row.consented, row.answered, row.successes, row.lobby_seconds),
            minutes=max(row.acted_at - row.joined_at, 0) / 60,
            group=groups.get(row.group_number),
            row=row,
            trials=trials[row.id],
        )
        for row in connection.execute(text(_PEOPLE), session=session.id)
    ]
    return SessionRecord(session.code, study, people)
