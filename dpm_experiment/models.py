"""oTree's models. Their fields are listed in `dpm_engine.storage.stored`, so that exports need no oTree.

To add a field, add it to its record there. `dpm_engine.storage.migrations` then adds it to existing databases.
"""

from time import time
from typing import Any

from otree.api import BaseConstants, BaseGroup, BasePlayer, BaseSubsession, ExtraModel

from dpm_engine.storage import stored


class C(BaseConstants):
    """Only what oTree requires. A study's parameters are in its study file: see `context_of(player).study`."""

    NAME_IN_URL = "study"
    PLAYERS_PER_GROUP = None
    NUM_ROUNDS = 1


class Subsession(BaseSubsession):
    pass


class Group(BaseGroup):
    """Holds one person, as oTree loads a whole group for each live message. The real groups are WorkGroups."""


class Player(BasePlayer):
    """One participant, with the fields of `stored.PLAYER`, such as `step`, `reported` and `successes`."""

    __getattribute__ = object.__getattribute__  # oTree's refuses to read an empty field
    __table_args__ = tuple(stored.PLAYER.constraints())
    vars().update(stored.PLAYER.columns())  # as if each field had its own line here


def _model(record: stored.StoredTable) -> Any:
    """Make an ExtraModel with the fields of a record."""
    body = {"__module__": __name__, "__table_args__": tuple(record.constraints())}
    return type(ExtraModel)(record.name, (ExtraModel,), body | record.columns())


Setup = _model(stored.SETUP)
WorkGroup = _model(stored.WORK_GROUP)
Trial = _model(stored.TRIAL)
Answer = _model(stored.ANSWER)
EarlierWording = _model(stored.EARLIER_WORDING)
Payment = _model(stored.PAYMENT)
Pause = _model(stored.PAUSE)
SubmissionsFile = _model(stored.SUBMISSIONS_FILE)
LogEntry = _model(stored.LOG_ENTRY)
ClockReading = _model(stored.CLOCK_READING)
Format = _model(stored.FORMAT)


def log(action: str, text: str, subject: str = "", once: str = "") -> Any:
    """Note what was done to a study. `text` must hold no recruitment ID, nor the researcher's words on a person."""
    return LogEntry.create(at=time(), action=action, subject=subject, text=text, once=once)
