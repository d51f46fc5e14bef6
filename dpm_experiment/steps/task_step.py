"""A step of tasks. `task_messages` has what its page and the server say to each other."""

import json
from collections.abc import Iterable
from typing import Any, ClassVar

from dpm_experiment.models import Player
from dpm_experiment.runtime import Message
from dpm_experiment.steps.bot import Bot
from dpm_experiment.steps.step import Form, LiveStep
from dpm_experiment.steps.task_messages import reply_to


class TaskStep(LiveStep):
    """A step in which the person does a stretch of their practice queue or of their work queue."""

    template = "tasks"
    stage: ClassVar[str]

    @classmethod
    def positions(cls, player: Player) -> range:
        """Return this step's places in the stage's queue, from 0."""
        return range(len(json.loads(getattr(player, f"{cls.stage}_queue"))))

    @classmethod
    def intro(cls, player: Player) -> str:
        """Return the key of the text beside the Start button."""
        return f"{cls.step}_intro"

    @classmethod
    def face(cls, bot: Bot, player: Player) -> None:
        """Show a bot's agent the stage's whole queue."""
        raise NotImplementedError

    @classmethod
    def applies_to(cls, player: Player) -> bool:
        return bool(cls.positions(player))

    @classmethod
    def respond(cls, player: Player, message: Message) -> Message:
        return reply_to(player, cls.step, message)

    @classmethod
    def play(cls, bot: Bot) -> Iterable[Form]:
        bot.do_tasks(cls)
        return [{}]

    def is_held(self) -> bool:
        return False  # its own page shows the wait

    def content(self) -> dict[str, Any]:
        return {
            "feedback_seconds": self.study.timing.feedback_seconds,
            "record_automation": self.study.record_automation,
            "wrong_answer_terms": self.say.wrong_answer_terms(),
        }
