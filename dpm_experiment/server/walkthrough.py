"""Bots play one market, and what one of them was shown is kept for the appendix of a package."""

from collections.abc import Iterator
from typing import Any

from dpm_engine.study.config import Study
from dpm_experiment import tests
from dpm_experiment.bots import PlayerBot
from dpm_experiment.runtime.sessions import prepare
from dpm_experiment.server.demo import run_bots
from dpm_experiment.tasks.dealing import deal

_SEED = 0


def walk_through(study: Study) -> dict[str, Any]:
    """Each page's HTML by step, and a sample puzzle of each type. Nothing comes from a real participant."""
    pages: dict[str, str] = {}

    class Reader(PlayerBot):
        def play_round(self) -> Iterator[object]:
            seen = {self.step_shown: self.html}
            for submission in super().play_round():
                yield submission
                seen.setdefault(self.step_shown, self.html)
            if self.me.group_number and len(seen) > len(pages):  # a starter's pages are not the usual ones
                pages.clear()
                pages.update(seen)

        @property
        def step_shown(self) -> str:
            return self.participant_bot.path.split("/")[-2]

    tests.PlayerBot = Reader  # type: ignore[misc]
    run_bots(study.group_size, _SEED)
    context = prepare(study, str(_SEED))
    puzzles = [deal(task, _SEED, 0) for task in context.tasks]
    samples = [
        {"title": title, "help": help_text, "picture": puzzle.picture, "answer": puzzle.solution}
        for title, help_text, puzzle in zip(context.say.titles, context.say.helps, puzzles, strict=True)
    ]
    return {"pages": list(pages.values()), "samples": samples}
