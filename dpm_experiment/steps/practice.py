"""Practice: a few paid tasks of each type, each type after an example."""

import json

from dpm_engine.study.config import READING_MINUTES
from dpm_experiment.models import Player
from dpm_experiment.steps.bot import Bot
from dpm_experiment.steps.task_step import TaskStep


class Practice(TaskStep):
    step = stage = "practice"

    @classmethod
    def face(cls, bot: Bot, player: Player) -> None:
        player.joined_at -= 60 * READING_MINUTES  # a bot's minutes include reading the rules
        bot.person.face(json.loads(player.practice_queue))
