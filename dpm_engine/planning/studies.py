"""Simulate whole studies: the live study's own schedules, worked by simulated people."""

from dataclasses import dataclass

import numpy as np

from dpm_engine.analysis.estimators import MIN_GROUPS
from dpm_engine.analysis.sample import COMPARED, Sample, equilibrium_shares
from dpm_engine.errors import InputError
from dpm_engine.market import Floats
from dpm_engine.planning.people import Assumed, Population
from dpm_engine.seeds import derive_seed
from dpm_engine.study.config import Study
from dpm_engine.study.draws import draw_schedule, mean_arrivals

MAX_GROUPS = 2_000  # an arm
MAX_STUDIES = 100_000
_GROUPS_IN_A_JOB = 1_000


@dataclass(frozen=True)
class Scenario:
    """A study and who takes part. A dropout leaves at a uniformly random point of the work stage."""

    study: Study = Study()
    population: Population = Assumed()
    dropouts: float = 0

    def __post_init__(self) -> None:
        if not 0 <= self.dropouts < 1:
            raise InputError(f"The share of dropouts is {self.dropouts}. Give a share below 1, such as 0.1.")
        require_compared_arms(self.study)


def require_compared_arms(study: Study) -> None:
    if not set(COMPARED) <= set(study.arms):
        raise InputError(
            f"The study's arms are {', '.join(study.arms)}, but the test compares dpm with rotation. "
            "Add both to `arms` in the study file."
        )


def simulate_study(scenario: Scenario, groups_per_arm: int, seed: int) -> tuple[Sample, Floats]:
    """One study's DPM and Rotation groups, and the tasks that each person attempted, [people, types].

    Groups are independent, so the arms can alternate. The first 2m are then a study of m groups an arm.
    """
    study, rng = scenario.study, np.random.default_rng(derive_seed(seed, "people"))
    arms = np.tile(COMPARED, groups_per_arm)
    size, n_types, n_tasks = study.group_size, len(study.tasks), study.tasks_per_group
    people = scenario.population.draw(len(arms) * size, study, rng)
    leaves = rng.random((len(arms), size)) < scenario.dropouts
    last_period = np.where(leaves, rng.integers(n_tasks, size=leaves.shape), n_tasks)

    weights, phases, periods = np.array(study.weights), np.array(study.arrival_phases), np.arange(n_tasks)
    tasks, attempted = np.zeros((2, len(arms), size * n_types), dtype=int)
    for group, (arm, values) in enumerate(
        zip(arms.tolist(), np.split(people.values, len(arms)), strict=True)
    ):
        schedule = draw_schedule(values, weights, phases, n_tasks, arm, None, derive_seed(seed, group))
        cells = schedule.workers * n_types + schedule.tasks
        tasks[group] = np.bincount(cells, minlength=size * n_types)
        attempted[group] = np.bincount(
            cells[periods < last_period[group, schedule.workers]], minlength=size * n_types
        )
    attempted = attempted.reshape(-1, n_types)

    member_of = np.arange(len(arms)).repeat(size)
    weights = np.tile(weights, (len(arms), 1))
    arrivals = np.tile(mean_arrivals(study), (len(arms), 1))
    sample = Sample(
        in_x=np.array([task.bin == "x" for task in study.tasks]),
        arm=arms,
        weights=weights,
        arrivals=arrivals,
        group=member_of,
        values=people.values,
        shares=equilibrium_shares(people.values, member_of, weights, arrivals),
        practice_tasks=people.practice_tasks,
        practice_successes=people.practice_successes,
        tasks=tasks.reshape(-1, n_types).astype(float),
        successes=rng.binomial(attempted, people.chances).astype(float),
    )
    return sample, attempted.astype(float)


@dataclass(frozen=True)
class Batch:
    """One job: a study for each seed, each analysed at every one of `sizes` groups an arm."""

    scenario: Scenario
    sizes: tuple[int, ...]
    seeds: tuple[int, ...]


def split_into_batches(scenario: Scenario, sizes: tuple[int, ...], studies: int, seed: int) -> list[Batch]:
    """Every study has its own seed, so neither the split nor the number of processes changes a result."""
    if not sizes or min(sizes) < MIN_GROUPS or max(sizes) > MAX_GROUPS:
        raise InputError(
            f"The numbers of groups an arm must be from {MIN_GROUPS} to {MAX_GROUPS:,}: {sizes}."
        )
    if not 1 <= studies <= MAX_STUDIES:
        raise InputError(
            f"The number of simulated studies must be from 1 to {MAX_STUDIES:,}, not {studies:,}."
        )
    seeds = [derive_seed(seed, "study", index) for index in range(studies)]
    step = max(1, _GROUPS_IN_A_JOB // (2 * max(sizes)))
    return [Batch(scenario, sizes, tuple(seeds[start : start + step])) for start in range(0, studies, step)]
