"""Makes a live method safe: all of a message's writes are stored before the reply, or none are."""

from collections.abc import Callable
from typing import Any

from dpm_experiment.models import Player
from dpm_experiment.runtime.internals import commit_and_keep_rows, db
from dpm_experiment.runtime.keeper import keep_time
from dpm_experiment.runtime.progress import settle

Message = dict[str, Any]


def reply(player: Player, data: object, respond: Callable[[Message], Message]) -> dict[int, Message]:
    keep_time()
    try:
        settle(player)
        answer = respond(data if isinstance(data, dict) else {})
        commit_and_keep_rows()
    except Exception:
        db.rollback()
        raise
    return {player.id_in_group: answer}
