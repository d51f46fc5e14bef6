"""Practice: a few paid tasks of each type, each type after an example."""

import json

from dpm_experiment.models import Player
from dpm_experiment.steps.queue import TaskStep


class Practice(TaskStep):
    step = stage = "practice"

    @classmethod
    def positions(cls, player: Player) -> range:
        return range(len(json.loads(player.practice_queue)))

    @classmethod
    def intro(cls, player: Player) -> str:
        return "practice_intro"
