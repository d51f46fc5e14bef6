"""What a study stores. A change here needs a new format and a migration in `dpm_engine.hosting.database`.

Times are readings of the study's clock. Lists are stored as JSON.
"""

from otree.api import BaseConstants, BaseGroup, BasePlayer, BaseSubsession, ExtraModel, models
from sqlalchemy import BigInteger, Column, ForeignKey, Index, Integer, UniqueConstraint

NEVER = 1e12


class C(BaseConstants):
    NAME_IN_URL = "study"
    PLAYERS_PER_GROUP = None
    NUM_ROUNDS = 1


class Subsession(BaseSubsession):
    pass


class Group(BaseGroup):
    """Holds one person, as oTree loads a whole group for each live message. The real groups are WorkGroups."""


class Player(BasePlayer):
    seat = models.IntegerField(initial=0)
    step = models.StringField(initial="consent")
    ending = models.StringField(initial="")
    consented = models.BooleanField(initial=False)
    joined_at = models.FloatField(initial=NEVER)
    acted_at = models.FloatField(initial=0)
    leave_at = models.FloatField(initial=NEVER)

    practice_queue = models.LongStringField(initial="[]")  # type indices
    work_queue = models.LongStringField(initial="[]")
    work_periods = models.LongStringField(initial="[]")
    tasks_done = models.IntegerField(initial=0)  # in the current step
    task_started = models.FloatField(initial=NEVER)  # NEVER while the person is at a Start button
    timeouts_in_row = models.IntegerField(initial=0)
    answered = models.IntegerField(initial=0)
    successes = models.IntegerField(initial=0)

    check_attempts = models.IntegerField(initial=0)
    reported = models.LongStringField(initial="[]")

    present_since = models.FloatField(initial=0)
    polled_at = models.FloatField(initial=-NEVER)
    lobby_seconds = models.FloatField(initial=0)
    group_number = models.IntegerField(initial=0)
    member = models.IntegerField(initial=0)

    satisfaction = models.IntegerField()
    fairness = models.IntegerField()
    strategic = models.IntegerField()


def _owner(table: str, unique: bool = False) -> Column:
    return Column(Integer, ForeignKey(f"{table}.id", ondelete="CASCADE"), nullable=False, unique=unique)


class Setup(ExtraModel):
    """A session's study, kept so that editing the study file never changes a session under way."""

    session_id = _owner("otree_session", unique=True)
    study = models.LongStringField()
    seed = models.LongStringField()


class WorkGroup(ExtraModel):
    __table_args__ = (UniqueConstraint("session_id", "number"),)

    session_id = _owner("otree_session")
    number = models.IntegerField()
    arm = models.StringField()
    block = models.IntegerField()
    seed = Column(BigInteger)
    shares = models.LongStringField()
    prices = models.LongStringField()


class Trial(ExtraModel):
    """A finished task. The constraint is the last defence against counting one twice."""

    __table_args__ = (UniqueConstraint("player_id", "stage", "position"),)

    player_id = _owner("dpm_experiment_player")
    stage = models.StringField()
    position = models.IntegerField()
    task_type = models.StringField()
    status = models.StringField()
    success = models.IntegerField()
    answer = models.StringField()
    seconds = models.FloatField()
    focus_losses = models.IntegerField()
    pastes = models.IntegerField()


class Comment(ExtraModel):
    """Kept off Player, whose fields oTree shows and exports without escaping."""

    player_id = _owner("dpm_experiment_player", unique=True)
    text = models.LongStringField()


class ClockReading(ExtraModel):
    seconds = models.FloatField()


class Format(ExtraModel):
    version = models.IntegerField()


# oTree indexes no foreign key, so without these every message would scan the table.
for _name in ("participant_id", "group_id", "leave_at", "step"):
    Index(f"player_by_{_name}", Player.__table__.c[_name])
