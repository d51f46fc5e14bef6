"""What a study stores. The app's models, the migrations and every reader of a database are made from this.

Times are readings of the study's clock. Lists are stored as JSON. A change to a released format needs a
migration in `dpm_engine.storage.migrations`.
"""

from dataclasses import dataclass, fields
from functools import cached_property, partial
from typing import Any, Literal

import sqlalchemy as sql
from sqlalchemy.types import TypeEngine

NEVER = 1e12
TEST, ERASED, WITHDRAWN = "test", "erased", "withdrawn"
EXTRA, LISTED, PAID, DISCARDED = "extra", "listed", "paid", "discarded"
TABLES = sql.MetaData()

# oTree's tables, as far as we read them.
SESSION = sql.Table(
    "otree_session",
    TABLES,
    sql.Column("id", sql.Integer, primary_key=True),
    sql.Column("code", sql.Text),
    sql.Column("is_demo", sql.Boolean),
    sql.Column("num_participants", sql.Integer),
)
PARTICIPANT = sql.Table(
    "otree_participant",
    TABLES,
    sql.Column("id", sql.Integer, primary_key=True),
    sql.Column("code", sql.Text),
    sql.Column("label", sql.Text),
    *(sql.Column(name, sql.Boolean) for name in ("visited", "_is_bot", "is_browser_bot")),
)
ROOM_TO_SESSION = sql.Table("otree_roomtosession", TABLES, sql.Column("session_id", sql.Integer))


@dataclass(frozen=True)
class StoredField:
    kind: TypeEngine
    initial: object = None  # also what rows from an earlier format get


whole = partial(StoredField, sql.Integer())
real = partial(StoredField, sql.Float())
flag = partial(StoredField, sql.Boolean(create_constraint=False))
words = partial(StoredField, sql.Text())


@dataclass(frozen=True)
class StoredTable:
    name: str  # of its model in the app
    fields: dict[str, StoredField]
    owner: Literal["session", "player"] | None = None
    unique: tuple[str, ...] | None = None  # the fields that tell one owner's rows apart; () allows one row
    indexes: tuple[tuple[str, ...], ...] = ()
    from_otree: tuple[str, ...] = ()  # whole-number columns that oTree's base class adds

    def columns(self) -> dict[str, sql.Column]:
        """Make the columns, new at each call, as a column belongs to one table."""
        columns = {
            name: sql.Column(name, each.kind, default=each.initial) for name, each in self.fields.items()
        }
        if self.owner:
            table = SESSION.name if self.owner == "session" else PLAYER.table.name
            link = sql.ForeignKey(f"{table}.id", ondelete="CASCADE")
            columns = {f"{self.owner}_id": sql.Column(f"{self.owner}_id", link, nullable=False)} | columns
        return columns

    def constraints(self) -> list[Any]:
        unique = [] if self.unique is None else [sql.UniqueConstraint(f"{self.owner}_id", *self.unique)]
        return unique + [sql.Index(f"{self.name.lower()}_by_{'_'.join(on)}", *on) for on in self.indexes]

    @cached_property
    def table(self) -> sql.Table:
        return sql.Table(
            f"dpm_experiment_{self.name.lower()}",
            TABLES,
            sql.Column("id", sql.Integer, primary_key=True),
            *(sql.Column(name, sql.Integer) for name in self.from_otree),
            *self.columns().values(),
            *self.constraints(),
        )


STORED_TABLES: list[StoredTable] = []


def _table(name: str, fields: dict[str, StoredField], **more: Any) -> StoredTable:
    STORED_TABLES.append(StoredTable(name, fields, **more))
    return STORED_TABLES[-1]


@dataclass(frozen=True)
class PlayerFields:
    """What is stored of each person. oTree shows and exports these without escaping, so none holds their words."""

    seat: int = 0
    condition: str = ""  # drawn for the seat, as seats are taken in order of arrival
    step: str = "consent"
    last_step: str = ""  # where the person was when the study ended for them
    ending: str = ""
    consented: bool = False
    joined_at: float = NEVER
    acted_at: float = 0
    leave_at: float = NEVER
    practice_queue: str = "[]"  # type indices
    work_queue: str = "[]"
    work_periods: str = "[]"
    tasks_done: int = 0  # in the current step
    task_started: float = NEVER  # NEVER while the person is at a Start button
    held_until: float = 0  # the end of the wait after a wrong answer
    timeouts_in_row: int = 0
    answered: int = 0
    successes: int = 0
    check_attempts: int = 0
    check_answers: str = "{}"  # of the last try
    reported: str = "[]"
    report_number: int = 0  # the order of reporting over all sessions, with earlier partners
    present_since: float = 0
    polled_at: float = -NEVER
    listened_at: float = -NEVER  # the last call from a hidden tab
    lobby_seconds: float = 0
    group_number: int = 0
    member: int = 0
    device: str = ""
    screen: str = ""
    touch: int | None = None
    excluded: str = ""  # TEST, ERASED or WITHDRAWN
    replaced: bool = False  # had not consented when a newcomer or the next session came, and may come again
    extra: str = "0"  # the sum of the person's extra payments
    apps_pay: str = "0"  # what the researcher's own apps have paid, in money
    paused_seconds: float = 0
    wordings: str = ""  # the versions seen, joined by |; empty if only the session's current one
    timed_out: int = 0
    successes_by_type: str = "{}"  # counts, by the type's name
    fixed_show_up: str = ""  # set by an erasure, which clears the counts that the fee rests on
    dpm_rows: int | None = None  # the switch in the paid choice: see `dpm_engine.study.choice`
    choice_row: int = 0  # the row that was drawn, from 1
    chosen_queue: str = "[]"  # the further part
    chosen_periods: str = "[]"
    chosen_finished: bool = False
    further_parts: str = "{}"  # its queue and periods under each rule, drawn with the work
    scripted: int = 0  # answers entered with no input from a device: see `dpm_engine.study.automation`
    webdriver: int | None = None  # 1 if the browser declared itself automated
    has_owner: bool = False  # a browser was given the cookie that opens this seat
    prolific_study: str = ""  # STUDY_ID and SESSION_ID in the link that the person followed
    prolific_session: str = ""


def _fields_of(row: type) -> dict[str, StoredField]:
    kinds: dict[object, Any] = {int: whole, int | None: whole, float: real, bool: flag, str: words}
    return {each.name: kinds[each.type](each.default) for each in fields(row)}


PLAYER = _table(
    "Player",
    _fields_of(PlayerFields),
    from_otree=("session_id", "participant_id", "group_id"),
    # oTree indexes no foreign key, so without these every message would scan the table.
    indexes=(("participant_id",), ("group_id",), ("leave_at",), ("step",), ("session_id", "report_number")),
)
# A session's study, kept so that editing the study file never changes a session under way.
SETUP = _table(
    "Setup",
    {
        "study": words(),
        "seed": words(),  # secret, as it gives every puzzle
        "arm_seed": words(""),  # can be published; if empty, the arms are drawn from the secret seed
        "spare_seats": whole(0),  # the last of its rows, which only replace lost seats
    },
    owner="session",
    unique=(),
)
WORK_GROUP = _table(
    "WorkGroup",
    {
        "number": whole(),
        "arm": words(),  # the treatment
        "block": whole(),
        "seed": StoredField(sql.BigInteger()),
        "shares": words(),
        "prices": words(),
        "partners": words("[]"),  # the participant IDs of earlier partners, oldest first
        "condition": words(""),
        "number_in_condition": whole(),  # if empty, its number
    },
    owner="session",
    unique=("number",),
)
# A finished task. The constraint is the last defence against counting one twice.
TRIAL = _table(
    "Trial",
    {
        "stage": words(),
        "position": whole(),
        "task_type": words(),
        "status": words(),
        "success": whole(),
        "answer": words(),
        "seconds": real(),
        "focus_losses": whole(),
        "pastes": whole(),
        "input": words(""),  # how the answer was entered: see `dpm_engine.study.automation`
    },
    owner="player",
    unique=("stage", "position"),
)
# To a survey question, under the name of its column.
ANSWER = _table("Answer", {"question": words(), "text": words()}, owner="player", unique=("question",))
# A version of a session's wording that a later one has replaced.
EARLIER_WORDING = _table("EarlierWording", {"name": words(), "texts": words()}, owner="session")


@dataclass(frozen=True)
class PaymentFields:
    kind: str = ""  # EXTRA is owed on top; LISTED is on an open list, which ends as PAID or DISCARDED
    amount: str = "0"  # exact, so as text
    reason: str = ""
    list_number: int = 0  # within the session; 0 if it was on no list


PAYMENT = _table("Payment", _fields_of(PaymentFields), owner="player", indexes=(("player_id",),))
# There is one row while the study is paused, and otherwise none. `began` is Unix time, and
# `counted` the seconds that people's `paused_seconds` already hold.
PAUSE = _table("Pause", {"began": real(), "notice": words(""), "automatic": flag(False), "counted": real(0)})
# One of Prolific's files, without its demographics: see `dpm_engine.storage.submissions`.
SUBMISSIONS_FILE = _table(
    "SubmissionsFile", {"name": words(""), "study_id": words(""), "latest": real(), "lines": words("[]")}
)
# It names people by their anonymous ID only, so that an erasure leaves it whole.
LOG_ENTRY = _table(
    "LogEntry",
    {
        "at": real(),  # Unix time
        "action": words(),
        "subject": words(""),  # a participant's ID or a session's code
        "text": words(),
        "once": words(""),  # the key of the form that asked for it
    },
    indexes=(("once",),),
)
CLOCK_READING = _table("ClockReading", {"seconds": real()})
FORMAT = _table("Format", {"version": whole()})
