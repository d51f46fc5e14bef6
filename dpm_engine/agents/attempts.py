"""What comes of a task: right, wrong, out of time or never reached, and how long it takes."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from dpm_engine.agents.agent import THINKING, TIMEOUTS, Agent, piece_rates
from dpm_engine.agents.queues import Queues
from dpm_engine.market import Floats, Mask

JUNK_SECONDS = 0.5
GUESSED = {"shapes": 1 / 6}  # the chance that a random answer is right; for other puzzles it is near 0


class Attempts(NamedTuple):
    """Each field has one entry per task."""

    reached: Mask  # before the person left
    answered: Mask
    right: Mask
    seconds: Floats  # with the wait after a wrong answer and the pause between tasks

    def effort(self, tasks: Queues) -> Floats:
        """All the answers, the piece rates earned and the seconds: what pay and duration depend on."""
        earned = self.right @ piece_rates(tasks.study)[tasks.kind]
        return np.array([self.answered.sum(), earned, self.seconds.sum()])


def respond(agent: Agent, tasks: Queues, rng: Generator, *, at_work: bool) -> tuple[Mask, Mask, Floats]:
    """Draw which tasks are answered in time, which rightly, and after how many seconds. Bots ask here too."""
    study, count = tasks.study, len(tasks.kind)
    success, pace, patience = rng.random((3, count))
    limit = np.array([task.seconds for task in study.tasks])[tasks.kind]
    right = success < (agent.chance_at_work(tasks) if at_work else tasks.chance)
    share = (THINKING[0] + (THINKING[1] - THINKING[0]) * pace) / agent.speed_at(tasks)
    seconds = limit * np.maximum(np.minimum(share, 1), ~right & (patience < TIMEOUTS))
    if agent.junk:
        guessed = [0 if task.source else GUESSED.get(task.kind or task.name, 0) for task in study.tasks]
        junk = rng.random(count) < agent.junk
        right = np.where(junk, success < np.take(guessed, tasks.kind), right)
        seconds = np.where(junk, JUNK_SECONDS, seconds)
    answered = seconds < limit
    return answered, right & answered, seconds


def attempt(agent: Agent, tasks: Queues, rng: Generator, *, at_work: bool, staying: bool = False) -> Attempts:
    """Draw the responses under the study's clock. Nobody leaves in practice, or if everyone is `staying`."""
    answered, right, seconds = respond(agent, tasks, rng, at_work=at_work)
    timing = tasks.study.timing
    held = np.minimum([task.seconds for task in tasks.study.tasks], timing.wrong_answer_seconds)
    waits = ~right & (at_work or tasks.study.practice_feedback)
    seconds = np.maximum(seconds, held[tasks.kind] * waits) + timing.feedback_seconds
    if staying or not at_work:
        return Attempts(np.ones_like(right), answered, right, seconds)
    reached = tasks.so_far(leaves_at(agent, tasks, right, rng)) == 0
    return Attempts(reached, answered & reached, right & reached, seconds * reached)


def leaves_at(agent: Agent, tasks: Queues, right: Mask, rng: Generator) -> Mask:
    """Draw the work tasks at which the person would leave, if they were still there."""
    leaving = agent.chance_of_leaving(tasks)
    if agent.frustration != 1:
        leaving = leaving * np.where(np.roll(~right, 1) & (tasks.position > 0), agent.frustration, 1)
    return rng.random(len(leaving)) < leaving
