"""Makes a live method safe: all of a message's writes are stored before the reply, or none are."""

from collections.abc import Callable

from otree.database import db

from dpm_experiment.keeper import keep_time
from dpm_experiment.models import Player
from dpm_experiment.progress import settle
from dpm_experiment.work import Message


def reply(player: Player, data: object, respond: Callable[[Message], Message]) -> dict[int, Message]:
    keep_time()
    try:
        settle(player)
        answer = respond(data if isinstance(data, dict) else {})
        # Nobody else writes under oTree's lock, so reading every row again after the commit would be waste.
        db._db.expire_on_commit = False
        db.commit()
    except Exception:
        db.rollback()
        raise
    finally:
        db._db.expire_on_commit = True
    return {player.id_in_group: answer}
