"""What comes of a task: right, wrong, out of time or never reached, and how long it takes."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from dpm_engine.agents.agent import Agent
from dpm_engine.agents.queues import Queues
from dpm_engine.market import Floats

THINKING = 0.3, 0.9  # at the usual speed, an answer takes a uniform share of the time limit in this range
TIMEOUTS = 0.1  # the share of failures that run out of time
JUNK_SECONDS = 0.5
GUESSED = {"shapes": 1 / 6}  # the chance that a random answer is right; for other puzzles it is near 0


class Attempts(NamedTuple):
    """Each field has one entry per task."""

    reached: NDArray[np.bool_]  # before the person left
    answered: NDArray[np.bool_]
    right: NDArray[np.bool_]
    seconds: Floats  # with the wait after a wrong answer and the pause between tasks

    @property
    def effort(self) -> Floats:
        """All the answers, right answers and seconds: what pay and duration depend on."""
        return np.array([self.answered.sum(), self.right.sum(), self.seconds.sum()])


def attempt(agent: Agent, tasks: Queues, rng: Generator, *, at_work: bool) -> Attempts:
    """Nobody learns, tires or leaves in practice."""
    study, count = tasks.study, len(tasks.kind)
    limit = np.array([task.seconds for task in study.tasks])[tasks.kind]
    right = rng.random(count) < (agent.chance_at_work(tasks) if at_work else tasks.chance)
    seconds = limit * rng.uniform(*THINKING, count) / agent.speed_at(tasks)
    answered = (seconds < limit) & (right | (rng.random(count) >= TIMEOUTS))
    if agent.junk:
        junk = rng.random(count) < agent.junk
        guessed = np.array(
            [0 if task.source else GUESSED.get(task.kind or task.name, 0) for task in study.tasks]
        )
        right = np.where(junk, rng.random(count) < guessed[tasks.kind], right)
        seconds, answered = np.where(junk, JUNK_SECONDS, seconds), answered | junk
    right &= answered
    least = np.where(answered, study.timing.wrong_answer_seconds * ~right, limit)
    seconds = np.maximum(seconds, least).clip(max=limit) + study.timing.feedback_seconds
    reached = reached_tasks(agent, tasks, rng) if at_work else np.ones(count, dtype=bool)
    return Attempts(reached, answered & reached, right & reached, seconds * reached)


def reached_tasks(agent: Agent, tasks: Queues, rng: Generator) -> NDArray[np.bool_]:
    """Which work tasks come before the person leaves."""
    leaving = agent.chance_of_leaving(tasks)
    return tasks.so_far(rng.random(len(leaving)) < leaving) == 0 if leaving.any() else leaving == 0
