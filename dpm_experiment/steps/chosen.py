"""The further part, under the rule that the person chose in the drawn row. It never enters the verdict."""

import json

from dpm_engine.study.choice import chosen_rule
from dpm_experiment.models import Player
from dpm_experiment.steps.bot import Bot
from dpm_experiment.steps.task_step import TaskStep


class Chosen(TaskStep):
    step = stage = "chosen"
    listed_as = "choice"

    @classmethod
    def face(cls, bot: Bot, player: Player) -> None:
        bot.person.face_further(
            json.loads(player.chosen_queue), chosen_rule(player.dpm_rows, player.choice_row)
        )
