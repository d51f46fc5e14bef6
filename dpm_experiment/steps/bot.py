"""A simulated participant, as a step's `play` sees them."""

import json
from collections.abc import Callable
from random import Random
from typing import Any, ClassVar

from otree.api import expect

from dpm_engine.agents.individual import Individual
from dpm_engine.storage.stored import NEVER
from dpm_engine.study.automation import DIRECT
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import db, player_with_code
from dpm_experiment.runtime import Message
from dpm_experiment.runtime.clock import clock
from dpm_experiment.steps.turn import Turn

MISCHIEF = 0.04  # how often a task also gets messages that must be refused
_MOMENTS = ("joined_at", "acted_at", "leave_at", "task_started", "held_until")  # a Player's clock readings


class Refused(dict[str, object]):
    """A form that the page must not accept."""


class Bot:
    after_task: ClassVar[Callable[[], None]] = staticmethod(lambda: None)
    participant_bot: Any  # oTree's, which lasts through all apps
    html: str  # of the page that it is on
    rng: Random
    person: Individual
    reader: Any = None  # a `Reading`, if the agent has `answer`
    stage = ""  # whose tasks `person` faces

    @property
    def me(self) -> Player:
        db.expire_all()  # pages write through other database sessions
        return player_with_code(self.participant_bot.participant_code)  # quicker than oTree's `player`

    def send(self, page: Any, player: Player, message: Message) -> Message:
        """Send a live message, through JSON both ways, as a socket would carry it."""
        replies = page.live_method(player, json.loads(json.dumps(message)))
        return json.loads(json.dumps(replies[player.id_in_group]))

    def do_tasks(self, page: Any) -> None:
        """Do a step's tasks. A bot cannot read a picture: it makes each puzzle again from the seed."""
        player, began = self.me, clock.now()
        if page.stage != self.stage:
            self.stage = page.stage
            page.face(self, player)
        state = self.send(page, player, {"type": "state"})
        while state["state"] != "done":
            turn = Turn(player)
            if not self.person.reached[turn.position - 1] or (self.reader and self.reader.failure):
                clock.set(player.leave_at)  # walks away, until the server gives up on them
                state = self.send(page, player, {"type": "state"})
                continue
            if state["state"] == "gate":
                if self.reader:
                    self.reader.see(page, state)
                state = self.send(page, player, {"type": "start", "number": state["number"]})
            answer, succeeds, seconds = self.person.attempt(turn.position - 1, turn.puzzle, self.rng)
            if self.reader:
                after = self.reader.do_task(page, player, state, seconds)
                if after or self.reader.failure:
                    state = after or state
                    type(self).after_task()
                    continue
            kind = "timeout" if answer is None else "answer"
            message = {"type": kind, "answer": answer, "number": turn.number}
            message["input"] = DIRECT  # it stands for a person
            clock.set(player.task_started + seconds)
            if mischief := self.rng.random() < MISCHIEF:
                for wrong in ({"type": "answer", "answer": "?!"}, {"number": turn.number + 1}):
                    expect("refused", "in", self.send(page, player, message | wrong))
            state = self.send(page, player, message)
            if state["result"]["kind"] != "untold":
                expect(state["result"]["kind"] == "right", succeeds)
            if mischief:
                expect("result", "not in", self.send(page, player, message))
            type(self).after_task()
        if self.reader and "result" in state:
            self.reader.see(page, state)
        # Bots take turns, but stand for people who work at once. So the time that one took is put in its past.
        passed = clock.now() + state.get("wait", 0) - began
        clock.set(began)
        for name in _MOMENTS:
            if getattr(player, name) != NEVER:
                setattr(player, name, getattr(player, name) - passed)
