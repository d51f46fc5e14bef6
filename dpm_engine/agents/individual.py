"""One person of a population, for a bot that takes the study a task at a time."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from dpm_engine.agents.agent import state_values
from dpm_engine.agents.attempts import leaves_at, respond
from dpm_engine.agents.population import Population
from dpm_engine.agents.queues import Queues
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study

if TYPE_CHECKING:
    from dpm_engine.tasks.base import Puzzle


class Move(NamedTuple):
    answer: str | None  # None if time runs out
    right: bool
    seconds: float


class Individual:
    def __init__(self, population: Population, study: Study, seed: int | str, seat: int) -> None:
        self.study, self.rng = study, np.random.default_rng(derive_seed(seed, "agent", seat))
        self.agent = population.agents[population.draw_agents(1, self.rng)[0]]
        if (rows := population.abilities) is None:
            self.chances = self.agent.draw_chances(1, study, self.rng)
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

    def face(self, kinds: Sequence[int], rules: Sequence[str] = (), first_part: int = 0) -> None:
        """Begin a queue: practice, or work under `rules`. With two, `first_part` tasks are under the first."""
        kind = np.array(kinds, dtype=np.intp)
        part = (np.arange(len(kind)) >= first_part) * (len(rules) > 1) * 1
        self.tasks = Queues(
            self.study, self.chances, self.beliefs, np.array([rules or [""]]), 0 * kind, kind, part
        )
        self._respond(0, at_work=bool(rules))

    def willingness_to_pay(self, shares: Sequence[float]) -> float:
        """What DPM is worth in the further part, to someone with these equilibrium shares of each type."""
        return float(self.agent.willingness_to_pay(self.chances, np.array([shares]), self.study)[0])

    def face_further(self, kinds: Sequence[int], rule: str) -> None:
        """Begin the further part. It continues the work, so what was learnt carries over."""
        work = self.tasks
        kind = np.append(work.kind, kinds).astype(np.intp)
        part = np.append(work.part, np.full(len(kinds), work.rules.size))
        self.tasks = replace(
            work, rules=np.append(work.rules, rule)[None], person=0 * kind, kind=kind, part=part
        )
        self._respond(len(work.kind), at_work=True)

    def outcome(self, position: int) -> tuple[bool, bool, float]:
        """Say whether the task at `position`, from 0, is answered in time, whether rightly, and in what time."""
        answered, right, seconds = (each[position].item() for each in self._responses)
        return answered, right, seconds

    def attempt(self, position: int, puzzle: "Puzzle", rng: Random) -> Move:
        """Do the queue's task at `position`, from 0. `rng` chooses a wrong answer."""
        answered, right, seconds = self.outcome(position)
        guesses = (puzzle.task.entry.guess(rng) for _ in range(20))
        wrong = (guess for guess in guesses if not puzzle.is_solved_by(guess))
        answer = puzzle.solution if right else next(wrong, None)
        if not answered or answer is None:
            return Move(None, False, puzzle.task.settings.seconds)
        return Move(answer, puzzle.is_solved_by(answer), seconds)

    def _respond(self, first: int, *, at_work: bool) -> None:
        """Draw what comes of the tasks from `first` on."""
        _, right, _ = responses = respond(self.agent, self.tasks, self.rng, at_work=at_work)
        leaves = leaves_at(self.agent, self.tasks, right, self.rng) if at_work else np.zeros_like(right)
        self._responses = [each[first:] for each in responses]
        self.reached = np.logical_and.accumulate(~leaves[first:])
