"""What is true in a world, from its people's chances. Nothing here calls an estimator.

Many teams are drawn, and each works under one rule from the start, with nobody leaving. The *gain* is the
difference between the rules. *Sorting* is what DPM's shares gain at each member's chances under Rotation. The
*prediction* is the same for two bins: rank the team by how much each prefers bin x, and give the first κ that bin.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.random import Generator

from dpm_engine.agents import Population
from dpm_engine.agents.traits import LEAVING_TRAITS
from dpm_engine.market import Floats
from dpm_engine.planning.studies import Units, live_teams
from dpm_engine.planning.worlds import World
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.design import COMPARED, design_of
from dpm_engine.study.draws import mean_arrivals

NEGLIGIBLE = 0.003  # a true difference that is smaller counts as none


@dataclass(frozen=True)
class Truth:
    """In successes per scheduled task."""

    gain: float
    prediction: float
    sorting: float
    productivity: float  # under DPM
    se: float  # of the excess, from the number of teams drawn

    @property
    def excess(self) -> float:
        return self.gain - self.prediction

    @property
    def finer_sorting(self) -> float:
        return self.sorting - self.prediction

    def above_zero(self, figure: float) -> bool:
        return figure > max(NEGLIGIBLE, 3 * self.se)

    @property
    def hypothesis(self) -> Literal["true", "false", "edge"]:
        """At the edge the gain equals the prediction, so that both support and refutation are wrong."""
        if self.above_zero(self.excess) and self.above_zero(self.gain):
            return "true"
        return "false" if self.above_zero(-self.excess) else "edge"


def find_truth(world: World, groups_per_arm: int, studies: int, seed: int = 0) -> Truth:
    """Find the truth for studies of this size, with an error that is small beside that of a mean over `studies`."""
    rng, conditions = np.random.default_rng(derive_seed(seed, "truth")), world.conditions
    figures, weights = [], []
    people = world.study.people_in(groups_per_arm) / len(conditions)
    for study in conditions:
        teams = math.ceil(people / study.group_size)
        sessions = math.ceil(
            min(max(60 * studies, 2_400), 120_000) / (len(conditions) * teams * study.group_size)
        )
        pieces = live_teams(study, world.population, teams, sessions, rng)
        figures.append(np.hstack([_of_teams(world.population, each, rng) for each in pieces]))
        # A condition counts as in the gain: by its live groups, or by its tasks.
        weights.append(1 / study.group_size if design_of(study).live else study.tasks_per_person)
    shares = np.divide(weights, sum(weights))
    errors = [(each[0] - each[1]).std() / math.sqrt(each.shape[1]) for each in figures]
    means = shares @ [each.mean(axis=1) for each in figures]
    return Truth(*map(float, (*means, np.linalg.norm(shares * errors))))


def _of_teams(population: Population, teams: Units, rng: Generator) -> Floats:
    """Give [4, teams] the gain, the prediction, sorting and DPM's productivity."""
    study, chances = teams.study, teams.people.chances[teams.members]
    arrivals, equal = mean_arrivals(study), 1 / study.group_size
    (dpm, _), (rotation, by_type) = (_change_at_work(population, teams, rule, rng) for rule in COMPARED)

    def successes(shares: Floats, rates: Floats) -> Floats:
        return (shares * arrivals * rates).sum(axis=(1, 2))

    return np.array(
        [
            successes(teams.shares - equal, chances) + dpm - rotation,
            successes(_two_bin_shares(study, teams.values) - equal, chances + by_type),
            successes(teams.shares - equal, chances + by_type),
            successes(teams.shares, chances) + dpm,
        ]
    )


def _change_at_work(population: Population, teams: Units, rule: str, rng: Generator) -> tuple[Floats, Floats]:
    """Give success minus chance, which learning or haste can cause: per team, and per member and type."""
    if population.is_steady(*LEAVING_TRAITS, "slackening"):
        return np.zeros(1), np.zeros(1)
    rules = np.full((len(teams.members), 1), rule)
    queues = teams.queues(teams.counts(rules, rng), rules, rng)
    done = population.attempt(teams.people.agent[teams.working], queues, rng, staying=True)
    change, tasks = (
        queues.total(each).reshape(teams.shares.shape) for each in (done.right - queues.chance, None)
    )
    return change.sum(axis=(1, 2)) / tasks.sum(axis=(1, 2)), change / np.maximum(tasks, 1)


def _two_bin_shares(study: Study, values: Floats) -> Floats:
    """Share out the bins by [teams, members, types] values. Members with equal preferences share their places."""
    in_x, size = np.array([task.bin == "x" for task in study.tasks]), study.group_size
    loads = mean_arrivals(study) * study.weights
    kappa = size * loads[in_x].sum() / loads.sum()
    liking = np.log(values[..., in_x].mean(axis=2) / values[..., ~in_x].mean(axis=2)).round(12)
    ahead, tied = (test(liking[:, None], liking[..., None]).sum(axis=2) for test in (np.greater, np.equal))
    in_bin_x = np.clip((kappa - ahead) / tied, 0, 1)[..., None]
    return np.where(in_x, in_bin_x / kappa, (1 - in_bin_x) / (size - kappa))
