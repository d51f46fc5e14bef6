"""Simulated participants. They go through the real pages as each step's `play` says, and try wrong input on the way.

The files that DPM_AGENTS and DPM_ABILITIES name say who the bots are. DPM_ENCODING is that of the second.
"""

import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from random import Random
from typing import Any, ClassVar

from otree import api

from dpm_engine.agents import Population
from dpm_engine.agents.individual import Individual
from dpm_engine.agents.loading import read_population
from dpm_engine.agents.reading import Reader
from dpm_engine.errors import DpmError
from dpm_engine.seeds import derive_seed
from dpm_engine.storage.records import participant_id
from dpm_experiment.otree_adapter.rows import IN_MEMORY, IS_OUR_PROJECT
from dpm_experiment.otree_adapter.sequence import page_at
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps.apps import SKIP
from dpm_experiment.steps.bot import Bot, Refused
from dpm_experiment.steps.step import Step


@cache
def population() -> Population:
    agents, abilities, encoding = (
        os.environ.get(f"DPM_{name}") for name in ("AGENTS", "ABILITIES", "ENCODING")
    )
    return read_population(
        Path(agents) if agents else None, Path(abilities) if abilities else None, encoding or None
    )


class PlayerBot(api.Bot, Bot):
    readers: ClassVar[dict[str, Reader]] = {}  # by participant ID

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        if not IN_MEMORY:
            raise DpmError("Bots never play on a study's database. Use `dpm demo` or `otree test`.")
        super().__init__(*args, **kwargs)
        clock.frozen = True

    def play_round(self) -> Iterator[object]:
        context, seat = context_of(self.me), self.me.seat
        self.rng = Random(derive_seed(context.seed, "bot", seat))
        population().check_fits(context.study)
        self.person = Individual(population(), context.study, context.seed, seat)
        if self.person.agent.reads:
            from dpm_experiment.steps.reading import Reading  # late, as other bots parse no HTML

            self.reader = self.readers[participant_id(self.session.code, seat)] = Reading(self)
        page = None
        while page is not (page := self.page):
            if page and issubclass(page, Step):
                for form in page.play(self):
                    submission = api.SubmissionMustFail if isinstance(form, Refused) else api.Submission
                    yield submission(page, dict(form))
            elif IS_OUR_PROJECT:
                yield from self._play_own_app(_app_of(page))
            else:
                return  # to the next app's bot
        api.expect(self.me.ending, "!=", "")
        # It stays on our last page, so the later apps' bots have nothing to play.
        del self.participant_bot.player_bots[self.participant_bot.player_bots.index(self) + 1 :]

    @property
    def page(self) -> Any:
        """The page that it is on: by the address, as another's message may already have moved it on."""
        return page_at(self.participant_bot.session_code, self.participant_bot.path)

    def _play_own_app(self, app: str) -> Iterator[object]:
        """Let the app's own bots play, one for each round, and skip whatever they leave."""
        bots = (bot for bot in self.participant_bot.player_bots if _app_of(bot.PlayerClass) == app)
        for submission in (
            each for bot in bots if _app_of(self.page) == app for each in bot.play_round() or ()
        ):
            yield submission
            if self.reader and self.reader.has_answered(app):
                break  # the script would expect its own answers
        while _app_of(self.page) == app:
            yield api.Submission(self.page, {SKIP: 1}, check_html=False)


def _app_of(defined: type) -> str:
    return defined.__module__.partition(".")[0]
