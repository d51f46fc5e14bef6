"""Which seat a newcomer gets."""

from sqlalchemy import bindparam

from dpm_engine.storage import stored
from dpm_engine.study.config import Study
from dpm_engine.study.route import FIRST_STEP
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter import Participant, players_with_participants, prepared, vacate
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.log import note_new_holder
from dpm_experiment.runtime.progress import note_activity

_first_empty = prepared(
    lambda: (
        players_with_participants(Player)
        .filter(Participant.session_id == bindparam("session"), Participant.visited == False)  # noqa: E712
        .order_by(Participant.id)
    )
)


def next_seat(session_id: int, study: Study) -> Player | None:
    """Find an empty seat or, as Prolific replaces whoever gives up, one whose holder has not consented in time."""
    empty = _first_empty(session=session_id)
    if empty or not study.on_prolific:
        return empty
    quiet = Player.acted_at <= clock.now() - study.timing.idle_seconds
    return (
        Player.objects_filter(quiet, session_id=session_id, step=FIRST_STEP, extra="0")
        .order_by(Player.acted_at)
        .first()
    )


def take_seat(player: Player, label: str) -> None:
    if player.participant.visited:
        note_new_holder(player)
        vacate(player.participant)
        for name, field in stored.PLAYER.fields.items():
            if name != "seat":
                setattr(player, name, field.initial)
    player.participant.initialize(label)
    note_activity(player)
