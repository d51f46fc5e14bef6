"""Power against the size of a study, and the participants and the budget that a target needs."""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from scipy.special import fdtri, ncfdtrinc, ndtri

from dpm_engine.errors import InputError
from dpm_engine.estimation.contrast import MIN_GROUPS
from dpm_engine.estimation.estimate import ALPHA, POWER, PerStudy
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.registration import planned_groups
from dpm_engine.estimation.sample import Sample
from dpm_engine.estimation.subgroups import p_equal
from dpm_engine.market import Floats, Mask
from dpm_engine.planning.budget import Costs, LobbyLoss, Recruitment
from dpm_engine.planning.pilot import Pilot
from dpm_engine.planning.skills import Skills
from dpm_engine.planning.worlds import Agents, Simulation, World, listed_sizes, run_studies, world_of
from dpm_engine.simulation.parallel import Progress, part_of
from dpm_engine.study.config import Study
from dpm_engine.study.design import further_arms

STUDIES = 1_000
STUDIES_OF_SLOW_ARMS = 200  # at most, for the further arms that are simulated task by task
_PEOPLE = 20, 40, 60, 100, 160, 240  # per arm: the sizes that are tried by default
_NEAR = 2  # a size is interpolated only between two whose ratio is at most this


@dataclass(frozen=True)
class Size:
    groups_per_arm: int  # see `PowerCurve.size_name`
    participants: int | None  # to recruit, over all arms and with starters; None if the lobby forms no group
    budget: float | None  # expected pay, with the platform's fee and the tax on it


@dataclass(frozen=True)
class Point(Size):
    power_se: float  # of the simulation
    power: float  # the share of studies with the verdict "Supported"
    power_with_finer_sorting: float  # "Supported", with finer sorting shown too
    refuted: float
    power_over_shuffled: float | None = None  # to show that DPM beats the shuffled arm, if there is one
    power_over_rotation: dict[str, float] = field(default_factory=dict)  # that a further arm beats Rotation
    power_against_dpm: dict[str, float] = field(default_factory=dict)  # that it differs from DPM
    power_between_conditions: float | None = None  # that their gains differ, as they do for these agents
    detectable_difference: float | None = None  # of one condition's gain from the others', with 80% power


@dataclass(frozen=True)
class PowerCurve(Simulation):
    """Simulated power at each size. `gain` and `prediction` are the means of their estimates at the largest."""

    assumptions: str
    gain: float
    prediction: float
    pilot_gain_se: float | None  # how well a pilot fixes the gain; None with assumed abilities
    pilot_skills: Skills | None
    currency: str
    points: list[Point]
    target: float
    needed: Size | None  # None if the largest size falls short of the target
    smaller_may_do: bool  # whether no size a little below `needed` was tried
    starters: int
    minutes: float  # for the mean person who works
    pay_per_hour: float
    show_up_per_hour: float  # without the bonus
    lobby: LobbyLoss | None  # what live groups would lose at the given arrival rate
    tasks_per_person: int
    planned: int  # the study's own size
    fees: float  # the platform's fee and its tax, as a share of pay

    def tidy(self) -> pd.DataFrame:
        """Give one row per size."""
        return pd.DataFrame(self.points)


def power_curve(
    study: Study | World,
    sizes: int | Iterable[int] | None = None,
    studies: int = STUDIES,
    seed: int = 0,
    *,
    agents: Agents | None = None,
    target: float = 0.8,
    recruitment: Recruitment | None = None,
    every_arm: bool = True,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> PowerCurve:
    """Simulate how often a study ends in "Supported" at each size, and find the size that reaches `target`.

    `sizes` count groups, or with earlier partners people, per arm or per order. `agents` is an `Agent`, a
    `Population` or the path of an agents file; the default is the reference agent. A long simulation runs on
    `executor`, or else on all cores. Without `every_arm`, further arms that are slow to simulate get no power.
    """
    if not ALPHA < target < 1:
        raise InputError(f"The target power is {target}. Give a figure between {ALPHA} and 1, such as 0.8.")
    world = world_of(study, agents)
    study = world.study
    sizes = usual_sizes(study) if sizes is None else listed_sizes(sizes)
    slow = every_arm and len(world.treatments) < len(study.treatments)
    means = run_studies(_measure, world, sizes, studies, seed, executor, part_of(progress, 0, 1 + slow))
    if slow:
        whole, fewer = replace(world, every_arm=True), min(studies, STUDIES_OF_SLOW_ARMS)
        further = run_studies(_measure, whole, sizes, fewer, seed, executor, part_of(progress, 1, 2))
        means = [more | found for more, found in zip(further, means, strict=True)]
    costs, points = (recruitment or Recruitment()).costs(study, world.population), []
    for size, found in zip(sizes, means, strict=True):
        gain, prediction, power = found.pop("gain"), found.pop("prediction"), found["power"]
        for key in [key for key in found if "." in key]:
            name, arm = key.split(".")
            found.setdefault(name, {})[arm] = found.pop(key)
        points.append(Point(size, *_cost(costs, size), math.sqrt(power * (1 - power) / studies), **found))
    needed, smaller_may_do = _needed(sizes, np.array([point.power for point in points]), target, studies)
    pilot = world.population if isinstance(world.population, Pilot) else None
    return PowerCurve.of(
        study,
        assumptions=world.population.describe(),
        studies=studies,
        gain=gain,
        prediction=prediction,
        pilot_gain_se=pilot.gain_se if pilot else None,
        pilot_skills=pilot.skills if pilot else None,
        currency=study.pay.currency,
        points=points,
        target=target,
        needed=None if needed is None else Size(needed, *_cost(costs, needed)),
        smaller_may_do=smaller_may_do,
        starters=study.total_starters,
        minutes=costs.minutes,
        pay_per_hour=costs.pay_per_hour,
        show_up_per_hour=costs.show_up_per_hour,
        lobby=costs.lobby,
        tasks_per_person=study.tasks_per_person,
        planned=planned_groups(study),
        fees=study.pay.platform_fee * (1 + study.pay.tax),
    )


def usual_sizes(study: Study) -> tuple[int, ...]:
    """Choose the sizes to try. The study's own takes the place of any next to it, unless it is far larger."""
    sizes = [max(math.ceil(people / study.people_per_unit), MIN_GROUPS) for people in _PEOPLE]
    if MIN_GROUPS <= (own := planned_groups(study)) <= 2 * sizes[-1]:
        sizes = [own, *(size for size in sizes if not 0.85 < size / own < 1.15)]
    return listed_sizes(sizes)


def _cost(costs: Costs, size: int) -> tuple[int | None, float | None]:
    budget = costs.of_size(size)
    return (budget.participants, budget.total) if budget else (None, None)


def _measure(world: World, found: Evidence) -> dict[str, PerStudy]:
    figures = {
        "gain": found.gain.value,
        "power": found.supported,
        "power_with_finer_sorting": found.supported & ~found.rests_on_repetition,
        "refuted": found.refuted,
    }
    if "shuffled" in world.study.arms:
        figures["power_over_shuffled"] = found.gain_of("dpm", "shuffled").above_zero
    for arm in further_arms(world.treatments):
        figures[f"power_over_rotation.{arm}"] = found.gain_of(arm).above_zero
        figures[f"power_against_dpm.{arm}"] = found.gain_of(arm, "dpm", two_sided=True).p_value < ALPHA
    return figures | (_between_conditions(found.sample) if len(world.conditions) > 1 else {})


def each_condition(sample: Sample) -> list[tuple[Mask, Evidence]]:
    """Mark each condition's people, and analyse them alone."""
    marks = (sample.condition[sample.group] == each for each in np.unique(sample.condition))
    return [(people, Evidence.of(sample.keep(people))) for people in marks]


def _between_conditions(sample: Sample) -> dict[str, PerStudy]:
    levels = each_condition(sample)
    k, gains = len(levels), [evidence.gain for _, evidence in levels]
    # The noncentrality at which the F test has its power, with Welch's degrees of freedom for equal conditions.
    freedom = max(np.mean([each.freedom for each in gains]) * k * (k + 1) / (3 * (k - 1)), 1)
    needed = ncfdtrinc(k - 1, freedom, 1 - POWER, fdtri(k - 1, freedom, 1 - ALPHA))
    return {
        "power_between_conditions": p_equal(sample, levels, "gain") < ALPHA,
        "detectable_difference": np.sqrt(needed * sum(each.se**2 for each in gains) / (k - 1)),
    }


def _needed(sizes: tuple[int, ...], powers: Floats, target: float, studies: int) -> tuple[int | None, bool]:
    """Find the size from which power stays at `target`, and whether the sizes tried leave room for a smaller one."""
    enough = np.flatnonzero(powers < target).max(initial=-1) + 1
    if enough == len(sizes):
        return None, False
    if not enough or sizes[enough] > _NEAR * sizes[enough - 1]:
        return sizes[enough], True
    pair = slice(enough - 1, enough + 1)  # the probit of power is nearly linear in the size's root
    probits = ndtri(powers[pair].clip(0.25 / studies, 1 - 0.25 / studies))
    return math.ceil(np.interp(ndtri(target), probits, np.sqrt(sizes[pair])) ** 2 - 1e-9), False
