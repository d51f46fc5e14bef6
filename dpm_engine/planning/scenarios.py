"""The named worlds: some in which the hypothesis is true, some in which it is false, and some at its edge."""

import math
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from dpm_engine.agents import Agent, Population
from dpm_engine.agents.agent import relative_rates
from dpm_engine.market import Floats, Indices
from dpm_engine.planning.worlds import World
from dpm_engine.study.config import Study


class PaperAgent(Agent):
    """The paper's worker: always right or always wrong in each bin, who reports 90 for a good bin and 45 otherwise."""

    g_x: float = 0.5  # the share who are good at bin x
    g_y: float = 0.5
    g_both: float = 0.25
    reversal: float = 0  # the share who report the bins the wrong way round
    off_by: int = 3  # the most that a report is off, uniformly

    def draw_chances(self, count: int, study: Study, rng: Generator) -> Floats:
        luck, y_from = rng.random((count, 1)), self.g_x - self.g_both
        in_x = [task.bin == "x" for task in study.tasks]
        return np.where(in_x, luck < self.g_x, (y_from <= luck) & (luck < y_from + self.g_y)).astype(float)

    def believe(self, chances: Floats, practice_rates: Floats, noise: Floats, study: Study) -> Floats:
        return 45 * (1 + chances) * relative_rates(study)

    def report(self, beliefs: Floats, rng: Generator) -> Floats:
        turned = beliefs.min(axis=1, keepdims=True) + beliefs.max(axis=1, keepdims=True) - beliefs
        reports = np.where(rng.random((len(beliefs), 1)) < self.reversal, turned, beliefs)
        return reports + rng.integers(-self.off_by, self.off_by + 1, beliefs.shape)


class SkillsAgent(Agent):
    """Has one chance and one report per bin, so that DPM can see no more than the bins."""

    specific, bin_skill = 0, 0.8

    def believe(self, chances: Floats, practice_rates: Floats, noise: Floats, study: Study) -> Floats:
        bins = [task.bin for task in study.tasks]
        return super().believe(chances, practice_rates, noise, study)[:, [bins.index(each) for each in bins]]


class Drifting(Population):
    """A session begins with the first agent alone, and the second takes over at a steady pace."""

    def draw_agents(self, count: int, rng: Generator, sessions: int = 1) -> Indices:
        return (rng.random((sessions, count)) < np.linspace(0, 1, count)).ravel().astype(np.intp)


CAUTIOUS_DROPOUTS, CAUTIOUS_SCALE = 0.2, 40


def cautious(people: Population) -> Population:
    """Let a fifth leave, each use their own scale, and half of the specific skill be shared within a bin."""
    (agent,) = people.agents
    traits = {"quitting": max(CAUTIOUS_DROPOUTS, agent.unusual_traits.get("quitting", 0))}
    if people.abilities is None:
        traits |= dict.fromkeys(("specific", "bin_skill"), agent.specific / math.sqrt(2))
    return people.with_traits(own_scale=CAUTIOUS_SCALE, **traits)


PAPER, SKILLS = Population((PaperAgent(),)), Population((SkillsAgent(),))
UNEQUAL_BINS = {"x": 0.646, "y": 0.354}  # log odds of ±0.6
# About a fifth leave in each. A hazard three times as high leaves 0.89³ in place of 0.89.
LEAVING: dict[str, dict] = {
    "leaving at random": {"quitting": 0.2},
    "more leave DPM": {"quitting": {"dpm": 0.295, "rotation": 0.11}},
    "more leave Rotation": {"quitting": {"dpm": 0.11, "rotation": 0.295}},
    "leaving after failure": {"quitting": 0.11, "frustration": 3},
}
WORLDS: dict[str, Population] = {
    "reference": Population(),
    "cautious": cautious(Population()),
    "unequal bins": Population.of(success=UNEQUAL_BINS),
    "learning 0.6": Population.of(learning=0.6),
    "paper": PAPER,
    "paper, unequal bins": PAPER.with_traits(g_x=0.7, g_y=0.4, g_both=0.3),
    "paper, 20% reversed": PAPER.with_traits(reversal=0.2),
    "paper, drift": Drifting((PaperAgent(g_x=0.75, g_y=0.25), PaperAgent(g_x=0.25, g_y=0.75)), (0.5, 0.5)),
    "paper, slackening after DPM": PAPER.with_traits(slackening=0.1),
    "skills": SKILLS,
    "skills, unequal bins": SKILLS.with_traits(success=UNEQUAL_BINS),
    **{f"skills, {name}": SKILLS.with_traits(**traits) for name, traits in LEAVING.items()},
    "skills, boredom 0.3": SKILLS.with_traits(boredom=0.3),
    "boredom 0.8": Population.of(boredom=0.8),
    "alike, prefer the harder bin": Population.of(
        specific=0, success=UNEQUAL_BINS, taste={"x": -20, "y": 20}
    ),
    "alike, learning 0.6": Population.of(specific=0, learning=0.6),
}


def cautious_world(world: World) -> World:
    return replace(world, population=cautious(world.population))


def standard_scenarios(world: World) -> dict[str, World]:
    """Give the world as it is, and with one trouble at a time. The unequal weights fall from 3 to 1 over the types."""
    study = world.study
    weights = np.linspace(3, 1, len(study.tasks)).round(1).tolist()
    tasks = tuple(task.model_copy(update={"weight": w}) for task, w in zip(study.tasks, weights, strict=True))
    return {
        "as designed": world,
        "unequal weights": replace(world, study=study.model_copy(update={"tasks": tasks})),
        "10% dropouts": world.with_traits(quitting=0.1),
        "fatigue": world.with_traits(fatigue=0.5),
        "unequal bins": world.with_traits(success=UNEQUAL_BINS),
        "the paper's model": World(study, PAPER),
    }
