"""A study and who takes part in it, and the many simulated studies of such a world."""

import math
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from dpm_engine.agents import Population
from dpm_engine.agents.loading import Agents as Agents
from dpm_engine.agents.loading import population_of, read_population
from dpm_engine.agents.traits import ABILITY_TRAITS, REPORT_TRAITS
from dpm_engine.errors import InputError
from dpm_engine.estimation.contrast import MIN_GROUPS
from dpm_engine.estimation.estimate import PerStudy
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.pooling import files_in, load_exports
from dpm_engine.estimation.sample import Sample, pool
from dpm_engine.planning.pilot import fit_pilot
from dpm_engine.planning.schedules import COUNTED_RULES
from dpm_engine.planning.studies import simulate_studies
from dpm_engine.prose import Prose
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress, map_jobs, open_executor
from dpm_engine.study.config import MAX_SEATS, Study
from dpm_engine.study.design import COMPARED, CROSSOVER_ORDERS, design_of

say = Prose(__file__)

MAX_GROUPS = MAX_SEATS // 2  # per arm
MAX_STUDIES = 100_000
_PEOPLE_IN_A_BATCH = 16_000  # bounds the memory; more are no faster
_BATCHES_ALONE = 20  # so few take about as long as starting other processes


@dataclass(frozen=True)
class World:
    study: Study = Study()
    population: Population = Population()
    every_arm: bool = False  # or else only those that are quick to simulate

    def __post_init__(self) -> None:
        if not set(COMPARED) <= set(self.study.arms):
            raise InputError(say("arms", arms=self.study.arms))
        self.population.check_fits(self.study)

    @cached_property
    def conditions(self) -> list[Study]:
        return list(self.study.by_condition.values())

    @property
    def treatments(self) -> list[str]:
        quick = (*COUNTED_RULES, *CROSSOVER_ORDERS)
        return [each for each in self.study.treatments if self.every_arm or each in quick]

    def simulate(self, groups_per_arm: int, seed: int, studies: int | None = None) -> Sample:
        """Simulate one study, or a sample with a leading axis of `studies`."""
        shape, rng = () if studies is None else (studies,), np.random.default_rng(seed)
        people, samples = groups_per_arm * self.study.people_per_unit / len(self.conditions), []
        for number, study in enumerate(self.conditions):
            size = math.ceil(people / study.people_per_unit)
            sample = simulate_studies(study, self.population, self.treatments, size, shape, rng)
            samples.append(replace(sample, condition=sample.condition + number))
        return self.cut(pool(samples), groups_per_arm) if len(samples) > 1 else samples[0]

    def cut(self, sample: Sample, groups_per_arm: int) -> Sample:
        """Keep a simulated study as it was at a smaller size. People arrive at its conditions in turn."""
        place = np.arange(len(sample.condition)) - np.searchsorted(sample.condition, sample.condition)
        arrived = (place * len(self.conditions) + sample.condition) * np.bincount(sample.group)
        return sample.keep(
            arrived[sample.group] < groups_per_arm * len(self.treatments) * self.study.people_per_unit
        )

    def with_traits(self, **traits: Any) -> "World":
        return replace(self, population=self.population.with_traits(**traits))


Measure = Callable[[World, Evidence], dict[str, PerStudy]]


def world_of(study: Study | World, agents: Agents | None = None) -> World:
    """Make the world that a call from Python asks for."""
    if not isinstance(study, Study | World):
        raise InputError(f"A Study is needed, not {study!r:.60}. Read a study file with load_study(path).")
    world = World(study) if isinstance(study, Study) else study
    return world if agents is None else replace(world, population=population_of(agents))


def listed_sizes(sizes: int | Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted({int(each) for each in (sizes if isinstance(sizes, Iterable) else [sizes])}))


def choose_world(
    study: Study,
    agents: Path | None = None,
    pilot: Path | None = None,
    abilities: Path | None = None,
    encoding: str | None = None,
    **traits: float | None,
) -> World:
    """Make the world that a command's options ask for. `traits` apply to every agent that does not set its own."""
    given = {name: figure for name, figure in traits.items() if figure is not None}
    unused = [
        name for name in given if (name != "quitting" if pilot else abilities and name in ABILITY_TRAITS)
    ]
    if pilot and abilities:
        unused.append("abilities")
    if unused:
        source, option = "--pilot" if pilot else "--abilities", unused[0].replace("_", "-")
        raise InputError(f"With {source}, --{option} would do nothing. Give one of the two.")
    if not 0 <= given.get("quitting", 0) < 1:
        raise InputError(f"The share of dropouts is {given['quitting']}. Give a share below 1, such as 0.1.")
    fitted = fit_pilot(load_exports([files_in(pilot)], encoding=encoding), study) if pilot else None
    if fitted:
        given.setdefault("quitting", round(fitted.dropouts, 3))
    population = population_of(read_population(agents, abilities, encoding, **given))
    if fitted:
        population.refuse_traits((*ABILITY_TRAITS, *REPORT_TRAITS), "a pilot")
        population = replace(fitted, agents=population.agents, shares=population.shares)
    return World(study, population)


@dataclass(frozen=True, kw_only=True)
class Simulation:
    """What was simulated. The results of `power_curve` and `diagnose` both start with it."""

    matching: str
    design: str
    group_size: int
    prediction_kind: str
    size_name: str  # what `groups_per_arm` counts in this design
    studies: int
    simulated: bool = True  # says so in the JSON too

    @classmethod
    def of(cls, study: Study, **results: Any) -> Self:
        design = {name: getattr(study, name) for name in ("matching", "design", "group_size")}
        return cls(**design, prediction_kind=study.prediction, size_name=size_name(study), **results)


def size_name(study: Study) -> str:
    """Say what `groups_per_arm` counts in this design."""
    design = design_of(study)
    return f"{'groups' if design.live else 'people'} per {design.arm_word}"


def check_sizes(study: Study, sizes: Sequence[int], studies: int = 1) -> None:
    if not sizes or min(sizes) < MIN_GROUPS or max(sizes) > MAX_GROUPS:
        raise InputError(say("sizes", unit=size_name(study), sizes=sizes, least=MIN_GROUPS, most=MAX_GROUPS))
    if not 1 <= studies <= MAX_STUDIES:
        raise InputError(say("studies", studies=studies, most=MAX_STUDIES))


def run_studies(
    measure: Measure,
    world: World,
    sizes: Sequence[int],
    studies: int,
    seed: int,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[dict[str, Any]]:
    """Give the mean of each figure, and of "prediction", at each size. A smaller study is the start of the largest.

    Each batch of studies has its own seed, so the number of processes changes nothing.
    """
    check_sizes(world.study, sizes, studies)
    step = max(1, _PEOPLE_IN_A_BATCH // world.study.people_in(max(sizes)))
    batches = [(derive_seed(seed, "studies", at), min(step, studies - at)) for at in range(0, studies, step)]
    quick = len(batches) <= _BATCHES_ALONE and not world.every_arm
    with open_executor(1) if quick or len(batches) == 1 else nullcontext(executor) as runner:
        done = map_jobs(
            partial(_run_batch, measure, world, sizes), batches, executor=runner, progress=progress
        )
    means = pd.concat(done).groupby("size").mean()
    if np.isnan(means["prediction"].iloc[-1]):
        raise InputError(say("no_prediction"))
    return means.to_dict("records")  # type: ignore[return-value]


def _run_batch(measure: Measure, world: World, sizes: Sequence[int], batch: tuple[int, int]) -> pd.DataFrame:
    whole, rows = world.simulate(max(sizes), *batch), []
    for size in sizes:
        found = Evidence.of(whole if size == max(sizes) else world.cut(whole, size), world.study.prediction)
        rows.append(pd.DataFrame(measure(world, found)).assign(size=size, prediction=found.predicted[..., 0]))
    return pd.concat(rows)
