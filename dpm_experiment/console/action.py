"""What an action is given, and what it returns. An action checks its form and plans; it writes nothing itself."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dpm_engine.errors import InputError
from dpm_engine.storage.records import Person, SessionRecord, read_session, stored_sessions
from dpm_engine.storage.submissions import SubmissionsFile
from dpm_engine.study.config import Study
from dpm_engine.text import printable
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import connection
from dpm_experiment.server.starting import Site

MAX_WORDS = 500  # characters in a notice or a reason


@dataclass(frozen=True)
class Action:
    text: str  # for the log
    write: Callable[[], str | None]  # may return a text that replaces `text`
    subject: str = ""
    confirmation: str = ""  # asked first, if it cannot be undone
    once_stored: Callable[[], object] = lambda: None  # changes what is in memory
    refresh: Sequence[str] = ()  # the codes of people whose open pages are out of date


@dataclass(frozen=True)
class ActionForm:
    site: Site
    fields: Mapping[str, str]
    submissions: SubmissionsFile | None = None  # the file that came with it

    def words(self, name: str) -> str:
        text = " ".join(printable(self.fields.get(name, "")).split())
        if len(text) > MAX_WORDS:
            raise InputError(f"The {name} has {len(text):,} characters. Shorten it to {MAX_WORDS}.")
        return text

    def session(self) -> SessionRecord:
        row = stored_session(connection(), self.words("session"))
        return read_session(connection(), row, True, work=False)

    def person(self) -> tuple[Study, Person]:
        session = session_with_only(connection(), self.words("person"))
        [person] = session.people
        return session.study_of(person), person


def stored_session(database: Any, code: str) -> Any:
    for row in stored_sessions(database):
        if row.code == code:
            return row
    raise InputError(f"There is no session {code!r}. Choose one in the console.")


def session_with_only(database: Any, participant_id: str) -> SessionRecord:
    code, _, seat = participant_id.partition("-")
    if seat.isascii() and seat.isdigit() and len(seat) < 9:
        session = read_session(database, stored_session(database, code), True, work=False, seat=int(seat))
        if session.people:
            return session
    raise InputError(f"There is no participant {participant_id!r}. Find the person under People.")


def player_of(person: Person) -> Player:
    return Player.objects_get(id=person.row.id)


def label_and_id(person: Person) -> str:
    """Name a person on a page, never in the log."""
    return f"{person.label} ({person.id})" if person.label else person.id
