"""Made-up pilots whose people respond to difficulty, and need a log-normal time for each task."""

from dataclasses import dataclass

import numpy as np
from scipy.stats import norm

from dpm_engine.agents import Agent, Population
from dpm_engine.agents.agent import difficulties
from dpm_engine.planning.advice import advise
from dpm_engine.planning.skills import measure_skills
from dpm_engine.planning.worlds import World, choose_world
from dpm_engine.study.config import Study
from tests.analysis.exports import make_exports, save

STUDY = Study(format=3, matching="earlier", design="crossover", group_size=6, seats=105)
SPREAD = 0.35  # of log seconds
OFF_TARGET = {"addition": 0.88, "zeros": 0.2, "shapes": 0.25, "words": 0.82}


@dataclass
class Crowd:
    agent: Agent
    seconds: tuple[float, ...] = (6, 14, 9, 12)  # medians at the default difficulties

    def medians(self, study):
        return np.array(self.seconds) * np.divide(*difficulties(study))

    def true_success(self, study):
        chances = self.agent.draw_chances(20_000, study, np.random.default_rng(0)).mean(axis=0)
        limits = [task.seconds for task in study.tasks]
        return chances * norm.cdf(np.log(limits / self.medians(study)) / SPREAD)

    def pilot(self, study, count, seed=0, session="s1"):
        def people(rng, shape, practice):
            drawn = Population((self.agent,)).draw(shape[0], study, rng)
            return drawn.chances, drawn.practice_successes, drawn.values.astype(int)

        trials, reports = make_exports(count, study, people, seed=seed, session=session, bots=1)
        kind = trials.task_type.map(study.task_names.index)
        needed = self.medians(study)[kind] * np.random.default_rng(seed).lognormal(0, SPREAD, len(kind))
        limit = np.array([task.seconds for task in study.tasks])[kind]
        trials["seconds"] = np.minimum(needed, limit)
        trials.loc[needed > limit, ["status", "success"]] = "timed_out", 0
        return trials, reports


def skills_of_pilots(population, people, pilots):
    return [measure_skills(World(Study(), population).simulate(people // 2, seed)) for seed in range(pilots)]


def advice_from(folder, study, exports):
    save(folder, *exports)
    return advise(choose_world(study, pilot=folder), folder)
