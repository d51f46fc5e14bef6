"""What is true in a world, from its people's chances. Nothing here calls an estimator.

Many teams are drawn. *Sorting* is what DPM's shares gain at each member's chances under Rotation. The *prediction* is
the same for the market of two bins: rank the team by how much each prefers bin x, and give the first κ that bin. The
*gain* is realised: it adds what learning, boredom and leaving do when the same teams work under each rule.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from dpm_engine.agents import Agent, Queues
from dpm_engine.agents.population import People
from dpm_engine.equilibrium import solve_batch
from dpm_engine.estimation.sample import ratio
from dpm_engine.market import Floats
from dpm_engine.planning.studies import draw_queues
from dpm_engine.planning.worlds import World
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.design import COMPARED
from dpm_engine.study.draws import mean_arrivals, rules_in

NEGLIGIBLE = 0.003  # a true difference that is smaller counts as none
_TASKS_AT_ONCE = 200_000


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

    @property
    def specialising(self) -> float:
        return self.gain - self.sorting

    def above_zero(self, figure: float) -> bool:
        return figure > max(NEGLIGIBLE, 3 * self.se)

    @property
    def hypothesis(self) -> Literal["true", "false", "edge"]:
        """At the edge the gain equals the prediction, so that both support and refutation are wrong."""
        if self.above_zero(self.excess) and self.above_zero(self.gain):
            return "true"
        return "false" if self.above_zero(-self.excess) else "edge"


def people_for(studies: int) -> int:
    """Enough that a truth's error is small beside that of a mean over this many studies."""
    return min(max(60 * studies, 2_400), 120_000)


def find_truth(world: World, people: int = 30_000, seed: int = 0) -> Truth:
    """From teams of about this many people in all."""
    # Someone with earlier partners fares as any member of a live group does.
    study = world.study.model_copy(update={"matching": "live", "arms": COMPARED})
    step = max(_TASKS_AT_ONCE // study.tasks_per_group, 1)
    count = max(people // study.group_size, 100)
    teams = [
        _teams(replace(world, study=study), min(step, count - start), derive_seed(seed, "truth", start))
        for start in range(0, count, step)
    ]
    gain, prediction, *_ = figures = np.hstack(teams)
    se = (gain - prediction).std() / math.sqrt(count)
    return Truth(*map(float, (*figures.mean(axis=1), se)))


def _teams(world: World, count: int, seed: int) -> Floats:
    """[4, teams] the gain, the prediction, sorting and DPM's productivity."""
    study, rng = world.study, np.random.default_rng(seed)
    people, arrivals = world.population.draw(count * study.group_size, study, rng), mean_arrivals(study)
    members = np.arange(len(people.agent)).reshape(count, -1)
    values, chances = people.values[members], people.chances[members]
    shares = solve_batch(values, study.weights, arrivals).shares
    tilts = (shares - 1 / study.group_size) * arrivals

    added, rates = dict.fromkeys(COMPARED, np.zeros(count)), chances
    for treatment in study.treatments:
        rules = np.tile(rules_in(treatment), (count, 1))
        queues, _ = draw_queues(study, people, members, shares, rules, rng)
        change = _change_at_work(world, people, queues, derive_seed(seed, treatment))
        for rule in COMPARED:
            of_teams = np.bincount(queues.person // study.group_size, change * queues.under(rule), count)
            added[rule] = added[rule] + of_teams / study.tasks_per_group
        if rules[0, 0] == "rotation":  # before any work under DPM
            first = queues.part == 0
            rates = chances + np.nan_to_num(ratio(queues.total(change * first), queues.total(first)))[members]

    gain = (tilts * chances).sum(axis=(1, 2)) + added["dpm"] - added["rotation"]
    productivity = (shares * arrivals * chances).sum(axis=(1, 2)) + added["dpm"]
    return np.array(
        [gain, _two_bin_gain(study, values, rates), (tilts * rates).sum(axis=(1, 2)), productivity]
    )


def _change_at_work(world: World, people: People, queues: Queues, seed: int) -> Floats:
    """Each task's success, minus that of someone with the same chances and luck who never changes or leaves."""
    steady = replace(world.population, agents=(Agent(),) * len(world.population.agents))
    real, unchanged = (
        each.attempt(people.agent, queues, np.random.default_rng(seed)).right
        for each in (world.population, steady)
    )
    return real.astype(float) - unchanged


def _two_bin_gain(study: Study, values: Floats, rates: Floats) -> Floats:
    """For each team, from [teams, members, types] arrays. Members with equal preferences share their places."""
    arrivals, in_x = mean_arrivals(study), np.array([task.bin == "x" for task in study.tasks])
    loads, size = arrivals * study.weights, study.group_size
    kappa = size * loads[in_x].sum() / loads.sum()
    liking = np.log(values[..., in_x].mean(axis=2) / values[..., ~in_x].mean(axis=2)).round(12)
    ahead, tied = (
        (compare(liking[:, None], liking[..., None])).sum(axis=2) for compare in (np.greater, np.equal)
    )
    in_bin_x = np.clip((kappa - ahead) / tied, 0, 1)[..., None]
    shares = np.where(in_x, in_bin_x / kappa, (1 - in_bin_x) / (size - kappa))
    return ((shares - 1 / size) * arrivals * rates).sum(axis=(1, 2))
