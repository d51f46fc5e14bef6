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
from dpm_experiment.otree_adapter import IN_MEMORY
from dpm_experiment.runtime.clock import clock
from dpm_experiment.runtime.sessions import context_of
from dpm_experiment.steps import page_sequence
from dpm_experiment.steps.bot import Bot, Refused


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
        by_name, page = {page.__name__: page for page in page_sequence}, None
        # By the address, as another's message may already have moved this bot on.
        while page is not (page := by_name[self.participant_bot.path.split("/")[-2]]):
            for form in page.play(self):
                yield api.SubmissionMustFail(page, dict(form)) if isinstance(form, Refused) else (page, form)
        api.expect(self.me.ending, "!=", "")
