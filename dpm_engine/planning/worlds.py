"""A study and who takes part in it, and the many simulated studies of such a world."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from dpm_engine.agents import Agent, Population, read_agents
from dpm_engine.agents.loading import read_population
from dpm_engine.agents.traits import ABILITY_TRAITS, REPORT_TRAITS
from dpm_engine.errors import InputError
from dpm_engine.estimation.estimators import MIN_GROUPS
from dpm_engine.estimation.pooling import files_in, load_exports
from dpm_engine.planning.pilot import fit_pilot
from dpm_engine.planning.studies import SimulatedStudy, simulate_study
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress, map_jobs
from dpm_engine.study.config import Study
from dpm_engine.study.design import COMPARED, design_of

MAX_GROUPS = 2_000  # per arm
MAX_STUDIES = 100_000
_GROUPS_IN_A_JOB = 4_000
Found = TypeVar("Found")
Agents = Agent | Population | str | Path  # a path is that of an agents file


@dataclass(frozen=True)
class World:
    study: Study = Study()
    population: Population = Population()

    def __post_init__(self) -> None:
        if not set(COMPARED) <= set(self.study.arms):
            raise InputError(
                f"The study's arms are {', '.join(self.study.arms)}, but the test compares dpm with rotation. "
                "Add both to `arms` in the study file."
            )
        self.population.check_fits(self.study)

    def simulate(self, groups_per_arm: int, seed: int) -> SimulatedStudy:
        return simulate_study(self.study, self.population, groups_per_arm, seed)

    def with_traits(self, **traits: Any) -> "World":
        return replace(self, population=self.population.with_traits(**traits))


def world_of(study: Study | World, agents: Agents | None = None) -> World:
    """The world that a call from Python asks for."""
    if not isinstance(study, Study | World):
        raise InputError(f"A Study is needed, not {study!r:.60}. Read a study file with load_study(path).")
    world = World(study) if isinstance(study, Study) else study
    if isinstance(agents, str | Path):
        agents = read_agents(agents)
    if isinstance(agents, Agent):
        agents = Population((agents,))
    return world if agents is None else replace(world, population=agents)


def listed_sizes(sizes: int | Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted({int(each) for each in (sizes if isinstance(sizes, Iterable) else [sizes])}))


def choose_world(
    study: Study,
    agents: Path | None = None,
    pilot: Path | None = None,
    abilities: Path | None = None,
    **traits: float | None,
) -> World:
    """The world that a command's options ask for. `traits` apply to every agent that does not set its own."""
    given = {name: figure for name, figure in traits.items() if figure is not None}
    if pilot:
        _refuse(
            "--pilot", [*(name for name in given if name != "quitting"), *(["abilities"] * bool(abilities))]
        )
    elif abilities:
        _refuse("--abilities", [name for name in given if name in ABILITY_TRAITS])
    if not 0 <= given.get("quitting", 0) < 1:
        raise InputError(f"The share of dropouts is {given['quitting']}. Give a share below 1, such as 0.1.")
    fitted = fit_pilot(load_exports([files_in(pilot)]), study) if pilot else None
    if fitted:
        given.setdefault("quitting", round(fitted.dropouts, 3))
    population = read_population(agents, abilities, **given)
    if fitted:
        population.refuse_traits((*ABILITY_TRAITS, *REPORT_TRAITS), "a pilot")
        population = replace(fitted, agents=population.agents, shares=population.shares)
    return World(study, population)


def _refuse(option: str, unused: list[str]) -> None:
    if unused:
        raise InputError(
            f"With {option}, --{unused[0].replace('_', '-')} would do nothing. Give one of the two."
        )


def size_name(study: Study) -> str:
    """What `groups_per_arm` counts in this design."""
    design = design_of(study)
    return f"{'groups' if design.live else 'people'} per {design.arm_word}"


def sizes_for_people(study: Study, people: Iterable[int]) -> list[int]:
    """The units per treatment that hold at least these numbers of people, starters not counted."""
    return [-(-count // study.people_in(1)) for count in people]


def check_sizes(study: Study, sizes: Sequence[int], studies: int) -> None:
    if not sizes or min(sizes) < MIN_GROUPS or max(sizes) > MAX_GROUPS:
        raise InputError(
            f"The numbers of {size_name(study)} must be from {MIN_GROUPS} to {MAX_GROUPS:,}, "
            f"not {', '.join(map(str, sizes)) or 'none'}. Set the size with --groups or --people."
        )
    if not 1 <= studies <= MAX_STUDIES:
        raise InputError(
            f"The number of simulated studies must be from 1 to {MAX_STUDIES:,}, not {studies:,}."
        )


def run_studies(
    measure: Callable[[SimulatedStudy], Found],
    world: World,
    sizes: Sequence[int],
    studies: int,
    seed: int,
    executor: Executor | None,
    progress: Progress | None,
) -> list[Found]:
    """Measure studies of the greatest size. Each has its own seed, so the number of processes changes nothing."""
    check_sizes(world.study, sizes, studies)
    seeds = [derive_seed(seed, "study", index) for index in range(studies)]
    step = max(1, _GROUPS_IN_A_JOB // (2 * max(sizes)))
    jobs = [seeds[start : start + step] for start in range(0, studies, step)]
    done = map_jobs(partial(_measure, measure, world, max(sizes)), jobs, executor=executor, progress=progress)
    return [found for job in done for found in job]


def _measure(
    measure: Callable[[SimulatedStudy], Found], world: World, size: int, seeds: list[int]
) -> list[Found]:
    return [measure(world.simulate(size, seed)) for seed in seeds]


def part_of(progress: Progress | None, part: int, parts: int) -> Progress | None:
    """Progress for one of several equal parts of a run, counted from 0."""
    return progress and (lambda done, total: progress(1000 * part + 1000 * done // total, 1000 * parts))
