"""What the console reads from the database."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.engine import Connection

from dpm_engine.errors import InputError
from dpm_engine.storage.partners import starters_needed
from dpm_engine.storage.records import SessionRecord, read_session, stored_sessions
from dpm_engine.storage.stored import LOG_ENTRY, PLAYER, ROOM_TO_SESSION, TRIAL, WORK_GROUP
from dpm_engine.storage.submissions import read_listing
from dpm_engine.study.versions import design_changes
from dpm_experiment.console.action import stored_session
from dpm_experiment.server.seats import free_seats

MAY_DIFFER = {"seats", "seat_labels", "planned_groups_per_arm", "codes"}  # between sessions of one design


@dataclass(frozen=True)
class Snapshot:
    session: SessionRecord  # the one in view
    sessions: list[SessionRecord]  # all but oTree's try-outs, oldest first, without their work
    current: str  # the code of the session that the link leads to
    is_open: bool
    # Right and all, by `task_label` and stage; never by arm.
    successes: dict[tuple[str, str], tuple[int, int]]
    groups: Counter[tuple[str, str]]  # by condition and treatment, in every session with this design
    alike: list[SessionRecord]  # the sessions with this design
    starters_needed: int
    free_seats: int


def read_snapshot(database: Connection, code: str) -> Snapshot:
    rows = [row for row in stored_sessions(database) if not row.is_demo]
    if not rows:
        raise InputError("There is no session. Restart the server to open one.")
    in_room = database.scalar(select([ROOM_TO_SESSION.c.session_id]))
    current = next((row for row in rows if row.id == in_room), rows[-1])
    shown = stored_session(database, code) if code else current
    listing = read_listing(database)
    sessions = {row.id: read_session(database, row, True, work=False, listing=listing) for row in rows}
    session = sessions.get(shown.id) or read_session(database, shown, True, work=False)
    alike = [
        at for at, each in sessions.items() if set(design_changes(each.study, session.study)) <= MAY_DIFFER
    ]
    return Snapshot(
        session,
        list(sessions.values()),
        current.code,
        in_room is not None,
        _successes(database, shown.id),
        _groups(database, alike),
        [sessions[number] for number in alike],
        starters_needed(database, session.study, shown.id),
        free_seats(database, shown.id),
    )


def _successes(database: Connection, session_id: int) -> dict[tuple[str, str], tuple[int, int]]:
    trial, player = TRIAL.table.c, PLAYER.table.c
    counts = (
        select([player.condition, trial.task_type, trial.stage, func.sum(trial.success), func.count()])
        .where((trial.player_id == player.id) & (player.session_id == session_id) & (player.excluded == ""))
        .group_by(player.condition, trial.task_type, trial.stage)
    )
    rows = database.execute(counts)
    return {(task_label(name, own), stage): (right, count) for own, name, stage, right, count in rows}


def task_labels(session: SessionRecord) -> list[str]:
    return [
        task_label(name, condition) for name in session.study.task_names for condition in session.by_condition
    ]


def task_label(name: str, condition: str) -> str:
    """Name a task type in one condition, as its difficulty may differ between them."""
    return f"{name} ({condition})" if condition else name


def _groups(database: Connection, session_ids: list[int]) -> Counter[tuple[str, str]]:
    """Count the groups with at least one member who is part of the data."""
    group, player = WORK_GROUP.table.c, PLAYER.table.c
    counted = (
        select([group.id, group.condition, group.arm])
        .where((player.session_id == group.session_id) & (player.group_number == group.number))
        .where(player.session_id.in_(session_ids) & (player.excluded == ""))
        .distinct()
    )
    return Counter((condition, arm) for _, condition, arm in database.execute(counted))


def read_log(database: Connection, **equal_to: Any) -> list[Any]:
    """Return the log's entries, newest first."""
    entries = select([LOG_ENTRY.table]).order_by(LOG_ENTRY.table.c.id.desc())
    for name, value in equal_to.items():
        entries = entries.where(LOG_ENTRY.table.c[name] == value)
    return list(database.execute(entries))
