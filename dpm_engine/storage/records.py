"""Reads what a study has stored, without oTree, in a handful of queries however many people there are."""

import json
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache, cached_property
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.engine import Connection

from dpm_engine.errors import InputError, suggest
from dpm_engine.schema import UNVERIFIED
from dpm_engine.storage import stored
from dpm_engine.storage.app_tables import AppRows, read_apps
from dpm_engine.storage.database import stored_format, transaction, upgrade
from dpm_engine.storage.folder import DataFolder
from dpm_engine.storage.labels import is_prolific_id, shown_label
from dpm_engine.storage.migrations import DATABASE_FORMAT
from dpm_engine.storage.submissions import MISSING, Listing, SubmissionsFile, read_listing
from dpm_engine.study.config import Study
from dpm_engine.study.pay import Earnings, earned_by
from dpm_engine.study.route import ending_when_time_is_up

IN_PROGRESS = "in_progress"

# Only what every format has, as a study is looked up before its database is upgraded.
SESSIONS = (
    select([stored.SESSION, stored.SETUP.table.c.study])
    .select_from(stored.SESSION.join(stored.SETUP.table))
    .order_by(stored.SESSION.c.id)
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
    number_in_condition: int


@dataclass(frozen=True, kw_only=True)
class PlayerRow(stored.PlayerFields):
    """A person as stored, with what oTree adds and what follows from Prolific's files."""

    id: int
    session_id: int
    participant_id: int
    code: str  # in the address of their pages
    label: str  # as stored, so percent-encoded
    prolific_status: str = ""
    prolific_code: str = ""  # the completion code that they entered there
    consent_revoked: bool = False
    reinstated: bool = False  # no longer withdrawn, but still passed over as a partner


@dataclass(frozen=True)
class Person:
    id: str
    label: str
    is_bot: bool
    ending: str
    earnings: Earnings
    minutes: float
    group: GroupRecord | None
    row: PlayerRow
    trials: dict[tuple[str, int], Mapping[str, Any]]  # by stage and position
    answers: dict[str, str]  # to the survey, by column
    payments: list[stored.PaymentFields] = field(default_factory=list)
    is_repeat: bool = False  # this Prolific ID consented on an earlier seat too
    app_rows: AppRows = field(default_factory=dict)  # empty unless they reached the own apps

    @property
    def excluded(self) -> str:
        """Their mark in the exports. Unlike those in `row.excluded`, UNVERIFIED removes none of their data."""
        return self.row.excluded or (UNVERIFIED if self.row.prolific_status == MISSING else "")

    def sum_of(self, kind: str) -> Decimal:
        return sum((Decimal(each.amount) for each in self.payments if each.kind == kind), Decimal(0))


@dataclass(frozen=True)
class SessionRecord:
    code: str
    study: Study
    people: list[Person]
    arm_seed: str = ""
    seats: int = 0
    earlier_wordings: dict[str, Any] = field(default_factory=dict)  # texts, by the version's name
    lenders: list["SessionRecord"] = field(default_factory=list)  # the other sessions that gave it partners
    listing: Listing = field(default_factory=Listing, compare=False)  # Prolific's files, for all sessions

    @cached_property
    def by_condition(self) -> dict[str, Study]:
        return self.study.by_condition

    def study_of(self, person: Person) -> Study:
        """Give the settings that the person met: those of their condition."""
        return self.by_condition[person.row.condition]


def read_folder(
    folder: DataFolder, session: str | None = None, files: Sequence[SubmissionsFile] = ()
) -> list[SessionRecord]:
    """Read the sessions that anyone has joined, or the one with the code `session`. `files` join those stored."""
    version = stored_format(folder)
    if version is None:
        raise InputError(f"There is no study in {folder.path}. Give --data the folder that `dpm serve` used.")
    if version < DATABASE_FORMAT:
        folder.create()
        with folder.locked():
            upgrade(folder)
    with transaction(folder) as connection:
        known = [row.code for row in connection.execute(SESSIONS)]
        if session and session not in known:
            raise InputError(f"There is no session {session!r} in {folder.path}. {suggest(session, known)}")
        return read_sessions(connection, folder.is_served(), [session] if session else known, files)


def stored_sessions(connection: Connection) -> list[Any]:
    """Read each session's row, oldest first."""
    return list(connection.execute(SESSIONS))


def read_sessions(
    connection: Connection, running: bool, codes: Collection[str], files: Sequence[SubmissionsFile] = ()
) -> list[SessionRecord]:
    """Read whole sessions. Try-outs from oTree's Demo tab are left out, unless there is nothing else."""
    rows = {row.code: row for row in stored_sessions(connection)}
    chosen = [code for code in rows if code in codes]
    listing = read_listing(connection, files)
    read = cache(lambda code: read_session(connection, rows[code], running, listing=listing))
    sessions = []
    for session in map(read, [code for code in chosen if not rows[code].is_demo] or chosen):
        partners = (name for each in session.people if each.group for name in each.group.partners)
        lenders = {name.rpartition("-")[0] for name in partners} - {session.code}
        sessions.append(replace(session, lenders=[read(code) for code in rows if code in lenders]))
    return [session for session in sessions if session.people] or sessions[-1:]


def latest_study(folder: DataFolder) -> Study | None:
    if stored_format(folder) is None:
        return None
    with transaction(folder) as connection:
        studies = [row.study for row in connection.execute(SESSIONS) if not row.is_demo]
    return Study.model_validate_json(studies[-1]) if studies else None


def latest_has_people(folder: DataFolder) -> bool:
    """Say whether anyone has joined the session of `latest_study`."""
    with transaction(folder) as connection:
        latest = [row.id for row in connection.execute(SESSIONS) if not row.is_demo][-1]
        player = stored.PLAYER.table.c
        joined = (player.participant_id == stored.PARTICIPANT.c.id) & stored.PARTICIPANT.c.visited
        return bool(connection.scalar(select([func.count()]).where(joined & (player.session_id == latest))))


def read_session(
    connection: Connection,
    session: Any,
    running: bool,
    work: bool = True,
    seat: int | None = None,
    listing: Listing | None = None,
) -> SessionRecord:
    """Read one of `stored_sessions`. Without `work`, people have no group, trials, answers or app rows."""
    study = Study.model_validate_json(session.study)
    by_condition = study.by_condition

    def rows(of: stored.StoredTable, wanted: bool = True) -> Any:
        """Read the rows of a table that belongs to the session or to its people."""
        table = of.table
        source, owner = (
            (table.join(stored.PLAYER.table), stored.PLAYER.table) if of.owner == "player" else (table, table)
        )
        own = select([table]).select_from(source).where(owner.c.session_id == session.id)
        return connection.execute(own.order_by(table.c.id)) if wanted else ()

    groups = {
        row.number: GroupRecord(
            *(row.number, row.arm, row.block, row.seed, json.loads(row.shares), json.loads(row.prices)),
            partners=json.loads(row.partners),
            number_in_condition=row.number_in_condition or row.number,
        )
        for row in rows(stored.WORK_GROUP, work)
    }
    trials: dict[int, dict[tuple[str, int], Any]] = defaultdict(dict)
    for trial in rows(stored.TRIAL, work):
        trials[trial.player_id][trial.stage, trial.position] = trial
    answers: dict[int, dict[str, str]] = defaultdict(dict)
    for answer in rows(stored.ANSWER, work):
        answers[answer.player_id][answer.question] = answer.text
    payments: dict[int, list[stored.PaymentFields]] = defaultdict(list)
    for payment in rows(stored.PAYMENT):
        payments[payment.player_id].append(
            stored.PaymentFields(**{name: payment[name] for name in stored.PAYMENT.fields})
        )
    in_apps = read_apps(connection, study.apps if work and study.app_files else (), session.id)
    player, joined = stored.PLAYER.table, stored.PARTICIPANT.c
    visitors = (
        select([player, joined.code, joined.label, joined._is_bot, joined.is_browser_bot])
        .where((player.c.participant_id == joined.id) & joined.visited & (player.c.session_id == session.id))
        .order_by(player.c.seat)
    )
    if seat is not None:
        visitors = visitors.where(player.c.seat == seat)
    first_seats = _first_seats(connection) if study.on_prolific and not session.is_demo else {}
    names = [*stored.PLAYER.fields, "id", "session_id", "participant_id", "code"]
    listing = listing or read_listing(connection)

    def person(found: Any) -> Person:
        fields: dict[str, Any] = {name: found[name] for name in names} | {"label": found.label or ""}
        row = PlayerRow(**fields)
        if study.on_prolific and not session.is_demo:
            row = replace(row, **listing.facts_of(row, study))
        ending = row.ending or (IN_PROGRESS if running else ending_when_time_is_up(row.step))
        return Person(
            id=participant_id(session.code, row.seat),
            label=shown_label(row.label),
            is_bot=bool(found._is_bot or found.is_browser_bot),
            ending=ending,
            earnings=earned_by(by_condition[row.condition], row, ending),
            minutes=max(row.acted_at - row.joined_at, 0) / 60,
            group=groups.get(row.group_number),
            row=row,
            trials=trials[row.id],
            answers=answers[row.id],
            payments=payments[row.id],
            app_rows=in_apps[row.participant_id] if "apps" in (row.step, row.last_step) else {},
            is_repeat=row.consented and first_seats.get(row.label.lower(), row.id) < row.id,
        )

    people = [person(found) for found in connection.execute(visitors)]
    [setup] = rows(stored.SETUP)
    wordings = {row.name: json.loads(row.texts) for row in rows(stored.EARLIER_WORDING)}
    seats = session.num_participants - setup.spare_seats
    return SessionRecord(session.code, study, people, setup.arm_seed, seats, wordings, listing=listing)


def _first_seats(connection: Connection) -> dict[str, int]:
    """Find the first player of each Prolific ID that has consented twice, as stored studies can hold such."""
    player, label = stored.PLAYER.table.c, func.lower(stored.PARTICIPANT.c.label)
    repeated = (
        select([label, func.min(player.id)])
        .where(
            (player.participant_id == stored.PARTICIPANT.c.id) & (player.session_id == stored.SESSION.c.id)
        )
        .where(player.consented & (player.excluded != stored.TEST) & stored.SESSION.c.is_demo.isnot(True))
        .group_by(label)
        .having(func.count() > 1)
    )
    return {name: first for name, first in connection.execute(repeated) if is_prolific_id(name or "")}


def participant_id(session_code: str, seat: int) -> str:
    return f"{session_code}-{seat}"
