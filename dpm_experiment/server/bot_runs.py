"""Bots play a session in memory: for `dpm demo`, or to keep the pages that they saw for a package's appendix."""

import logging
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from dpm_engine.agents.pretest import write_pretest
from dpm_engine.seeds import derive_seed
from dpm_engine.tasks.base import deal
from dpm_experiment import tests
from dpm_experiment.bots import PlayerBot
from dpm_experiment.models import Player
from dpm_experiment.otree_adapter.rows import settings
from dpm_experiment.otree_adapter.startup import run_bot_session
from dpm_experiment.runtime import Message
from dpm_experiment.runtime.progress import PAGES
from dpm_experiment.runtime.sessions import prepare

_SEED = 0


def run_bots(participants: int, seed: int, pretest: str | None = None) -> None:
    logging.disable(logging.INFO)
    PlayerBot.after_task = lambda: print("task", flush=True)  # the parent counts these lines
    files = filter(None, map(os.environ.get, ("DPM_AGENTS", "DPM_ABILITIES")))
    played = [settings.STUDY.model_dump_json(), *(Path(file).read_bytes().hex() for file in files)]
    run_bot_session(
        derive_seed(seed, "codes", participants, *played),  # so that different demos can be pooled
        num_participants=participants,
        modified_session_config_fields={"seed": str(seed)},
    )
    if pretest and PlayerBot.readers:
        write_pretest(PlayerBot.readers, Path(pretest))


def walk_through() -> dict[str, Any]:
    """Return the pages in order, and a sample puzzle of each type."""
    walks: list[list[dict[str, str]]] = []

    class Walker(PlayerBot):
        def play_round(self) -> Iterator[object]:
            self.seen: dict[str, dict[str, str]] = {}
            self.look()
            for submission in super().play_round():
                yield submission
                self.look()
            if self.me.group_number:  # a starter's pages are not the usual ones
                walks.append(list(self.seen.values()))

        def look(self) -> None:
            if (page := self.page) in PAGES.values():  # an own app's pages need oTree's styles
                self.seen.setdefault(page.step, {"step": page.step, "html": self.html})

        def send(self, page: Any, player: Player, message: Message) -> Message:
            state = super().send(page, player, message)
            if "intro" in state:  # a page of tasks gets its opening words over the socket
                self.seen[page.step].setdefault("intro", state["intro"])
            return state

    tests.PlayerBot = Walker  # type: ignore[misc]
    run_bots(settings.STUDY.group_size, _SEED)
    context = prepare(settings.STUDY, str(_SEED))
    say, samples = context.say, []
    for task, title, help_text in zip(context.tasks, say.titles, say.helps, strict=True):
        puzzle = deal(task, _SEED, 0)
        samples.append(
            {
                "title": title,
                "help": help_text,
                "picture": puzzle.picture,
                "answer": say("example_answer", answer=puzzle.solution),
                "time": say("time_allowed", seconds=task.settings.seconds),
            }
        )
    return {"pages": max(walks, key=len), "samples": samples, "direction": say.direction}
