"""Simulate a whole study of any design. A *unit* is a live group, or one person with earlier partners."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from dpm_engine.agents import Population, Queues
from dpm_engine.agents.population import People
from dpm_engine.agents.queues import in_pieces
from dpm_engine.equilibrium import solve_batch
from dpm_engine.estimation.sample import Sample
from dpm_engine.market import Floats, Indices
from dpm_engine.planning.schedules import SIMULATED_RULES, draw_part
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import mean_arrivals, rules_in


@dataclass(frozen=True)
class SimulatedStudy:
    seed: int
    sample: Sample
    place: Indices  # [units] how many earlier units had the same treatment
    people: People  # starters first
    work_effort: Floats  # as `Attempts.effort`, for the mean person in the sample
    reached: Floats  # [people in the sample] how many work tasks came before they left

    def cut_to(self, groups_per_arm: int) -> Sample:
        """The study as if recruitment had stopped at this size."""
        kept = self.place < groups_per_arm
        return self.sample if kept.all() else self.sample.keep(kept[self.sample.group])


def simulate_study(study: Study, population: Population, groups_per_arm: int, seed: int) -> SimulatedStudy:
    """`groups_per_arm` units of each treatment, in shuffled blocks. Arms outside the analysis are left out."""
    rng = np.random.default_rng(seed)
    treatments = [each for each in study.treatments if set(rules_in(each)) <= set(SIMULATED_RULES)]
    drawn, place = _draw_treatments(len(treatments), study.block_repeats, groups_per_arm, rng)
    units, size, live = len(drawn), study.group_size, design_of(study).live
    people = population.draw(study.starters + units * study.people_per_unit, study, rng)

    members = np.arange(units)[:, None] * study.people_per_unit + np.arange(size)
    weights, arrivals = np.array(study.weights), mean_arrivals(study)
    shares = solve_batch(people.values[members], weights, arrivals).shares
    rules = np.array([rules_in(each) for each in treatments])[drawn]
    pieces = [
        _work(
            population,
            people,
            *draw_queues(study, people, members[some], shares[some], rules[some], rng),
            rng,
        )
        for some in in_pieces(units, study.tasks_per_group)
    ]
    tasks, successes, rotation_tasks, rotation_successes, left_in, effort, reached = map(
        np.concatenate, zip(*pieces, strict=True)
    )
    analysed, crossover = slice(study.starters, None), design_of(study).crossover
    sample = Sample(
        in_x=np.array([task.bin == "x" for task in study.tasks]),
        arm=np.array(treatments)[drawn],
        weights=np.tile(weights, (units, 1)),
        arrivals=np.tile(arrivals, (units, 1)),
        group=np.arange(units).repeat(study.people_per_unit),
        values=people.values[analysed],
        shares=shares.reshape(-1, len(weights)) if live else shares[:, -1],
        practice_tasks=people.practice_tasks[analysed],
        practice_successes=people.practice_successes[analysed],
        tasks=tasks,
        successes=successes,
        prediction=study.prediction,
        matching=study.matching,
        n_workers=np.full(units, size),
        rotation_tasks=rotation_tasks if crossover else None,
        rotation_successes=rotation_successes if crossover else None,
        left_in=left_in,
    )
    return SimulatedStudy(seed, sample, place, people, effort.sum(axis=0) / len(tasks), reached)


def _draw_treatments(count: int, repeats: int, each: int, rng: Generator) -> tuple[Indices, Indices]:
    """Each unit's treatment, and its place among the units that drew the same."""
    blocks = np.tile(np.arange(count), (-(-each // repeats), repeats))
    drawn = rng.permuted(blocks, axis=1).ravel()
    place = (drawn[:, None] == np.arange(count)).cumsum(axis=0)[np.arange(len(drawn)), drawn] - 1
    return drawn[place < each], place[place < each]


def draw_queues(
    study: Study,
    people: People,
    members: Indices,
    shares: Floats,
    rules: NDArray[np.str_],
    rng: Generator,
) -> tuple[Queues, Indices]:
    """Some units' tasks, and which of `people` do them. With earlier partners only the last member works."""
    per_part = study.tasks_per_group // rules.shape[1]
    parts = [draw_part(study, shares, rule, per_part, rng) for rule in rules.T]
    kinds, workers = map(np.hstack, zip(*parts, strict=True))
    if design_of(study).live:
        period = np.argsort(workers.astype(np.int8), axis=1, kind="stable")
        unit = np.arange(len(members))[:, None]
        person, rows = unit * study.group_size + workers[unit, period], members.ravel()
    else:
        unit, period = np.nonzero(workers == study.group_size - 1)
        person, rows = unit, members[:, -1]
    queues = Queues(
        study,
        people.chances[rows],
        people.beliefs[rows],
        rules.repeat(study.people_per_unit, axis=0),
        person.ravel(),
        kinds[unit, period].ravel(),
        (period >= per_part).ravel().astype(np.intp),
    )
    return queues, rows


def _work(
    population: Population, people: People, queues: Queues, rows: Indices, rng: Generator
) -> tuple[NDArray, ...]:
    done, rotating = population.attempt(people.agent[rows], queues, rng), queues.under("rotation")
    first_missed = ~done.reached & (queues.so_far(~done.reached) == 1) if not done.reached.all() else []
    left_in = np.zeros(len(rows), dtype=np.intp)
    left_in[queues.person[first_missed]] = queues.part[first_missed] + 1
    counts = map(queues.total, (None, done.right, rotating, done.right & rotating))
    return *counts, left_in, done.effort(queues)[None], np.bincount(queues.person, done.reached, len(rows))
