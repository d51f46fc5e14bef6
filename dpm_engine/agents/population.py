"""A mixture of agents, and the people drawn from it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.random import Generator

from dpm_engine.agents.agent import Agent, state_values
from dpm_engine.agents.attempts import Attempts, attempt
from dpm_engine.agents.queues import Queues, in_pieces
from dpm_engine.agents.traits import ABILITY_TRAITS
from dpm_engine.errors import InputError
from dpm_engine.market import Floats, Indices
from dpm_engine.study.config import Study


@dataclass(frozen=True)
class People:
    """People who have practised and reported. Arrays are [people, types], except the first."""

    agent: Indices  # each person's place in the population's mixture
    chances: Floats
    practice_tasks: Floats
    practice_successes: Floats
    beliefs: Floats
    values: Floats


@dataclass(frozen=True)
class Population:
    """Each person is one of `agents`, drawn by `shares`. With `abilities`, their chances are one of its rows."""

    agents: tuple[Agent, ...] = (Agent(),)
    shares: tuple[float, ...] = (1,)
    abilities: Floats | None = None

    def __post_init__(self) -> None:
        if (
            len(self.shares) != len(self.agents)
            or not np.isclose(sum(self.shares), 1)
            or min(self.shares) < 0
        ):
            raise InputError(f"The shares are {self.shares}. Give one share per agent, with a sum of 1.")
        if self.abilities is not None:
            self.refuse_traits(ABILITY_TRAITS, "a file of abilities")

    @classmethod
    def of(cls, **traits: Any) -> "Population":
        """Everyone has these traits."""
        return Population((Agent(**traits),))

    def with_traits(self, **traits: Any) -> Self:
        return replace(self, agents=tuple(agent.with_traits(**traits) for agent in self.agents))

    def refuse_traits(self, unused: tuple[str, ...], source: str) -> None:
        for name in unused:
            if any(name in agent.unusual_traits for agent in self.agents):
                raise InputError(f"With {source}, the trait {name} would do nothing. Give one of the two.")

    def check_fits(self, study: Study) -> None:
        if self.abilities is not None and self.abilities.shape[1] != len(study.tasks):
            raise InputError(
                f"The abilities have {self.abilities.shape[1]} columns of chances and the study has "
                f"{len(study.tasks)} task types. Give one column for each of: {', '.join(study.task_names)}."
            )
        for agent in self.agents:
            agent.check_fits(study)

    def is_steady(self, *ignored: str) -> bool:
        return all(agent.is_steady(*ignored) for agent in self.agents)

    def draw_agents(self, count: int, rng: Generator, sessions: int = 1) -> Indices:
        return np.cumsum(self.shares)[:-1].searchsorted(rng.random(sessions * count), side="right")

    def draw(self, count: int, study: Study, rng: Generator, sessions: int = 1) -> People:
        """Draw `count` people for each session, one session after another, in their order of arrival."""
        which = self.draw_agents(count, rng, sessions)
        chances, beliefs, values = np.empty((3, len(which), len(study.tasks)))
        for agent, these in self._among(which):
            how_many = len(which[these])
            chances[these] = (
                agent.draw_chances(how_many, study, rng)
                if self.abilities is None
                else rng.choice(self.abilities, how_many)
            )
        tasks, successes = self.practise(which, chances, study, rng)
        rates, noise = successes / tasks, rng.standard_normal(chances.shape)
        for agent, these in self._among(which):
            beliefs[these], values[these] = state_values(
                agent, chances[these], rates[these], noise[these], study, rng
            )
        return People(which, chances, tasks, successes, beliefs, values)

    def practise(
        self, which: Indices, chances: Floats, study: Study, rng: Generator
    ) -> tuple[Floats, Floats]:
        """Draw [people, types] tasks and successes."""
        successes = np.empty(chances.shape)
        for some in in_pieces(len(chances), study.practice_per_type * len(study.tasks)):
            queues = Queues.in_practice(study, chances[some])
            successes[some] = queues.total(self.attempt(which[some], queues, rng, at_work=False).right)
        return np.full(chances.shape, float(study.practice_per_type)), successes

    def attempt(
        self, which: Indices, queues: Queues, rng: Generator, *, at_work: bool = True, staying: bool = False
    ) -> Attempts:
        """Draw what comes of each task. `which` gives the agent of each row of the queues' chances."""
        if len(self.agents) == 1:
            return attempt(self.agents[0], queues, rng, at_work=at_work, staying=staying)
        whole = Attempts(*(np.empty(len(queues.kind), kind) for kind in (bool, bool, bool, float)))
        for index, agent in enumerate(self.agents):
            if (theirs := (which == index)[queues.person]).any():
                done = attempt(agent, queues.only(theirs), rng, at_work=at_work, staying=staying)
                for field, part in zip(whole, done, strict=True):
                    field[theirs] = part
        return whole

    def describe(self) -> str:
        kinds = [_describe(agent) for agent in self.agents]
        if len(kinds) > 1:
            kinds = [f"{share:.0%} with {kind}" for share, kind in zip(self.shares, kinds, strict=True)]
        if self.abilities is not None:
            kinds.insert(0, f"the abilities of {len(self.abilities):,} people, taken as true chances")
        return "; ".join(kinds)

    def _among(self, which: Indices) -> list[tuple[Agent, np.ndarray | slice]]:
        if len(self.agents) == 1:
            return [(self.agents[0], slice(None))]
        return [(self.agents[index], which == index) for index in np.unique(which)]


def _describe(agent: Agent) -> str:
    def shown(figure: Any) -> str:
        if isinstance(figure, Mapping):
            return " and ".join(f"{shown(each)} for {name}" for name, each in figure.items())
        return f"{figure:.3g}" if isinstance(figure, float) else str(figure)

    traits = [f"{name} {shown(figure)}" for name, figure in agent.unusual_traits.items()]
    own = [] if type(agent) is Agent else [f"the class {type(agent).__name__}"]
    return ", ".join(own + traits) or "the default traits"
