"""The log of what the researcher, or the server on their behalf, has done to a study."""

from time import time
from typing import Any

from dpm_engine.storage.records import participant_id
from dpm_experiment.models import LogEntry, Payment, Player
from dpm_experiment.otree_adapter import session_code

NEW_HOLDER = "new-holder"


def log(action: str, text: str, subject: str = "", once: str = "") -> Any:
    """Add an entry. `text` must hold no recruitment ID and none of the researcher's own words about a person."""
    return LogEntry.create(at=time(), action=action, subject=subject, text=text, once=once)


def note_new_holder(player: Player) -> None:
    """Clear a seat for a newcomer, who must inherit neither log entries nor payments."""
    Payment.objects_filter(player_id=player.id).delete(synchronize_session=False)  # extras that sum to 0
    if LogEntry.objects_exists(subject=(seat := participant_id(session_code(player), player.seat))):
        log(NEW_HOLDER, f"Seat {seat} went to a newcomer. Earlier entries are about its last holder.", seat)
