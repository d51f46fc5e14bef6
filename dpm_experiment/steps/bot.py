"""A simulated participant, as a step's `play` sees them."""

import json
from collections.abc import Callable
from random import Random
from typing import Any, ClassVar

from dpm_engine.agents.individual import Individual
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter import db
from dpm_experiment.runtime.live import Message


class Refused(dict[str, object]):
    """A form that the page must not accept."""


class Bot:
    after_task: ClassVar[Callable[[], None]] = staticmethod(lambda: None)
    player: Player
    html: str  # of the page that it is on
    rng: Random
    person: Individual
    stage = ""  # whose tasks `person` faces

    @property
    def me(self) -> Player:
        db.expire_all()  # pages write through other database sessions
        return self.player

    def send(self, page: Any, player: Player, message: Message) -> Message:
        """Through JSON both ways, as a socket would carry it."""
        replies = page.live_method(player, json.loads(json.dumps(message)))
        return json.loads(json.dumps(replies[player.id_in_group]))
