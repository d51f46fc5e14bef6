"""Which task a person is at, and its puzzle."""

import json

from dpm_engine.seeds import derive_seed
from dpm_engine.tasks import Puzzle
from dpm_engine.tasks.base import deal
from dpm_experiment.models import Player
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.runtime.sessions import context_of

STAGES = ("practice", "work", "chosen")  # each has a stored queue


class Turn:
    """The task at the head of a person's queue."""

    def __init__(self, player: Player) -> None:
        self._player, self.context = player, context_of(player)
        self.page = PAGES[player.step]
        self.stage, positions = self.page.stage, self.page.positions(player)
        self.number, self.count = player.tasks_done + 1, len(positions)  # within the step
        self.position = positions[player.tasks_done] + 1  # within the stage
        *self.earlier, self.kind = json.loads(getattr(player, f"{self.stage}_queue"))[: self.position]
        self.task = self.context.tasks[self.kind]
        self.started = player.task_started
        self.deadline = self.started + self.task.settings.seconds

    @property
    def seed(self) -> int:
        return derive_seed(self.context.seed, "puzzles", self._player.seat, self.kind)

    @property
    def puzzle(self) -> Puzzle:
        queues = (getattr(self._player, f"{stage}_queue") for stage in STAGES[: STAGES.index(self.stage)])
        met = [kind for queue in queues for kind in json.loads(queue)] + self.earlier
        return deal(self.task, self.seed, 1 + met.count(self.kind))

    @property
    def example(self) -> Puzzle:
        return deal(self.task, self.seed, 0)

    @property
    def is_new_kind(self) -> bool:
        return self.stage == "practice" and self.kind not in self.earlier
