"""One person of a population, for a bot that takes the study a task at a time."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dpm_engine.agents.agent import state_values
from dpm_engine.agents.attempts import reached_tasks
from dpm_engine.agents.population import Population
from dpm_engine.agents.queues import Queues
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study


class Outlook(NamedTuple):
    """How a person meets one task."""

    chance: float
    speed: float
    junk: bool
    reached: bool


class Individual:
    def __init__(self, population: Population, study: Study, seed: int | str, seat: int) -> None:
        self.study, self.rng = study, np.random.default_rng(derive_seed(seed, "agent", seat))
        self.agent = population.agents[population.draw_agents(1, self.rng)[0]]
        # These two streams are those of release 1.0, so that a seed keeps giving the same demo.
        if (rows := population.abilities) is None:
            own = np.random.default_rng(derive_seed(seed, "abilities", seat))
            self.chances = self.agent.draw_chances(1, study, own)
        else:
            order = np.random.default_rng(derive_seed(seed, "abilities")).permutation(len(rows))
            self.chances = rows[order[(seat - 1) % len(rows)]][None]
        self.beliefs = self.chances  # until the report

    def report(self, practice_successes: Sequence[int], noise: Sequence[float]) -> list[int]:
        """`noise` is standard normal, one figure per type."""
        rates = np.array([practice_successes]) / self.study.practice_per_type
        self.beliefs, values = state_values(
            self.agent, self.chances, rates, np.array([noise]), self.study, self.rng
        )
        return [int(value) for value in values[0]]

    def foresee(self, kinds: Sequence[int], rules: Sequence[str] = (), first_part: int = 0) -> list[Outlook]:
        """A whole queue: practice, or work under `rules`. With two rules, `first_part` tasks are under the first."""
        kind = np.array(kinds, dtype=np.intp)
        part = (np.arange(len(kind)) >= first_part) * (len(rules) > 1) * 1
        tasks = Queues(
            self.study, self.chances, self.beliefs, np.array([rules or [""]]), 0 * kind, kind, part
        )
        columns = (
            self.agent.chance_at_work(tasks) if rules else tasks.chance,
            self.agent.speed_at(tasks),
            self.rng.random(len(kind)) < self.agent.junk,
            reached_tasks(self.agent, tasks, self.rng) if rules else kind >= 0,
        )
        return list(map(Outlook, *(column.tolist() for column in columns)))
