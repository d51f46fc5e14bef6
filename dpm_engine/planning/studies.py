"""Simulate many studies of any design at once. A *unit* is a live group, or one person with earlier partners."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from dpm_engine.agents import Population, Queues
from dpm_engine.agents.population import People
from dpm_engine.agents.queues import in_pieces
from dpm_engine.equilibrium import solve_batch
from dpm_engine.estimation.sample import Sample, over_types
from dpm_engine.market import Floats, Indices
from dpm_engine.planning.schedules import draw_counts, in_order
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import mean_arrivals, rules_in


@dataclass(frozen=True)
class Units:
    """Some units, whose markets are `members`: [units, group size] rows of `people`."""

    study: Study
    people: People
    members: Indices

    @cached_property
    def working(self) -> Indices:
        """List the rows of those who work. With earlier partners that is each market's last member."""
        return self.members[:, -self.study.people_per_unit :].ravel()

    @cached_property
    def values(self) -> Floats:
        return self.people.values[self.members]

    @cached_property
    def shares(self) -> Floats:
        return solve_batch(self.values, self.study.weights, mean_arrivals(self.study)).shares

    def counts(self, rules: NDArray[np.str_], rng: Generator) -> Indices:
        return draw_counts(self.study, self.values, self.shares, rules, rng)

    def queues(self, counts: Indices, rules: NDArray[np.str_], rng: Generator) -> Queues:
        """Put in order the tasks that `counts` gave under these [units, parts] rules."""
        known = self.people.chances[self.working], self.people.beliefs[self.working]
        return Queues(
            self.study, *known, rules.repeat(self.study.people_per_unit, axis=0), *in_order(counts, rng)
        )


def simulate_studies(
    study: Study,
    population: Population,
    treatments: list[str],
    groups_per_arm: int,
    shape: tuple[int, ...],
    rng: Generator,
) -> Sample:
    """Simulate one session of each study. `shape` is the sample's leading axis: (studies,), or () for one."""
    sessions = int(np.prod(shape))
    units, each, types = groups_per_arm * len(treatments), study.people_per_unit, len(study.tasks)
    block = np.arange(len(treatments)).repeat(study.block_repeats)
    blocks = rng.permuted(np.tile(block, (sessions, -(-units // len(block)), 1)), axis=2)
    rules = np.array([rules_in(name) for name in treatments])[blocks.reshape(sessions, -1)[:, :units].ravel()]

    recruits = study.starters + units * each
    people = population.draw(recruits, study, rng, sessions)
    seats = np.arange(units)[:, None] * each + np.arange(study.group_size)
    members = (recruits * np.arange(sessions)[:, None, None] + seats).reshape(-1, study.group_size)
    cells = rules.shape[1] * len(study.arrival_phases) * types * study.group_size
    # With unequal weights, Rotation's whole schedule is drawn.
    drawn = study.tasks_per_group if len(set(study.weights)) > 1 else each * study.tasks_per_person
    pieces = [
        _work(population, Units(study, people, members[some]), rules[some], rng)
        for some in in_pieces(len(members), max(cells, drawn))
    ]
    shares, tasks, reached, successes = (
        np.concatenate(parts, dtype=float).reshape(*shape, units * each, -1, types)
        for parts in zip(*pieces, strict=True)
    )
    reports, practised, solved = (
        rows.reshape(*shape, recruits, types)
        for rows in (people.values, people.practice_tasks, people.practice_successes)
    )
    crossover = design_of(study).crossover
    return Sample(
        live=design_of(study).live,
        in_x=np.array([task.bin == "x" for task in study.tasks]),
        weights=np.tile(study.weights, (units, 1)),
        arrivals=np.tile(mean_arrivals(study), (units, 1)),
        stratum=np.zeros(units, dtype=np.intp),
        condition=np.zeros(units, dtype=np.intp),
        seats=seats,
        group=np.arange(units).repeat(each),
        own=np.arange(study.starters, recruits),
        arm=rules[:, 0].reshape(*shape, units),
        reports=reports,
        shares=shares[..., 0, :],
        practice_tasks=practised[..., study.starters :, :],
        practice_successes=solved[..., study.starters :, :],
        tasks=tasks[..., 0, :],
        reached=reached[..., 0, :],
        successes=successes[..., 0, :],
        second_tasks=over_types(tasks[..., 1, :]) if crossover else None,
        second_successes=over_types(successes[..., 1, :]) if crossover else None,
    )


def _work(population: Population, units: Units, rules: NDArray[np.str_], rng: Generator) -> list[NDArray]:
    """Give the working people's shares, and their [people, parts, types] tasks, tasks reached and successes."""
    counts, people = units.counts(rules, rng), units.people
    shares, tasks = units.shares[:, -units.study.people_per_unit :], counts.sum(axis=2)
    if population.is_steady():  # the order of the tasks cannot matter
        return [shares, tasks, tasks, rng.binomial(tasks, people.chances[units.working, None])]
    queues = units.queues(counts, rules, rng)
    done = population.attempt(people.agent[units.working], queues, rng)
    cell = (queues.person * tasks.shape[1] + queues.part) * tasks.shape[2] + queues.kind
    return [shares, tasks, *(np.bincount(cell, marks, tasks.size) for marks in (done.reached, done.right))]


def live_teams(
    study: Study, population: Population, teams: int, sessions: int, rng: Generator
) -> Iterator[Units]:
    """Draw sessions of this many live groups, and give them in pieces that bound the memory.

    Someone with earlier partners fares as any member of a live group does, so this serves every design.
    """
    study = study.model_copy(update={"matching": "live"})
    people = population.draw(teams * study.group_size, study, rng, sessions)
    members = np.arange(len(people.agent)).reshape(-1, study.group_size)
    cells = len(study.arrival_phases) * len(study.tasks) * study.group_size
    for some in in_pieces(len(members), max(cells, study.tasks_per_group)):
        yield Units(study, people, members[some])
