"""Power against the size of a study, and the participants and the budget that a target needs."""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import ndtri

from dpm_engine.errors import InputError
from dpm_engine.estimation.estimators import MIN_GROUPS, Contrast
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import ALPHA
from dpm_engine.estimation.registration import planned_groups
from dpm_engine.market import Floats
from dpm_engine.planning.budget import Costs, LobbyLoss, Recruitment
from dpm_engine.planning.pilot import Pilot
from dpm_engine.planning.studies import SimulatedStudy
from dpm_engine.planning.worlds import Agents, World, listed_sizes, run_studies, size_name, world_of
from dpm_engine.simulation.parallel import Progress
from dpm_engine.study.config import Study
from dpm_engine.study.design import Design, design_of

STUDIES = 1_000
NO_PREDICTION = (
    "The prediction cannot be estimated, as too few people under Rotation get tasks from both bins. Give a larger "
    "size, with more people per arm than a group holds, or raise tasks_per_person in the study."
)
# Each range holds the size that the reference agents need.
_SIZES = {
    Design("live", "between"): (10, 20, 40, 60, 80),
    Design("live", "crossover"): (5, 10, 20, 30, 50),
    Design("earlier", "between"): (30, 60, 100, 150, 250),
    Design("earlier", "crossover"): (20, 30, 40, 60, 80),
}


@dataclass(frozen=True)
class Size:
    groups_per_arm: int  # see `PowerCurve.size_name`
    participants: int | None  # to recruit, over all arms and with starters; None if the lobby forms no group
    budget: float | None  # expected pay, with the platform's fee and the tax on it


@dataclass(frozen=True)
class Point(Size):
    power: float  # the share of studies with the verdict "Supported"
    power_se: float  # of the simulation
    power_with_practice_only: float
    power_unadjusted: float
    power_over_shuffled: float | None  # to show that DPM beats the shuffled arm, if there is one
    power_with_finer_sorting: float  # "Supported", with finer sorting shown too
    refuted: float


@dataclass(frozen=True)
class PowerCurve:
    """Simulated power at each size. `gain` and `prediction` are the means of their estimates."""

    assumptions: str
    studies: int
    gain: float
    prediction: float
    pilot_gain_se: float | None  # how well a pilot fixes the gain; None with assumed abilities
    currency: str
    points: list[Point]
    target: float
    needed: Size | None  # None if no excess shows in the simulation
    extrapolated: bool  # whether `needed` lies beyond the largest simulated size
    matching: str
    design: str
    group_size: int
    prediction_kind: str
    size_name: str  # what `groups_per_arm` counts in this design
    starters: int
    minutes: float  # for the mean person who works
    pay_per_hour: float
    show_up_per_hour: float  # without the bonus
    lobby: LobbyLoss | None  # what live groups would lose at the given arrival rate
    tasks_per_person: int
    planned: int  # the study's own size
    fees: float  # the platform's fee and its tax, as a share of pay
    simulated: bool = True  # says so in the JSON too

    @property
    def smaller_may_do(self) -> bool:
        return self.needed is not None and self.needed.groups_per_arm == self.points[0].groups_per_arm

    def tidy(self) -> pd.DataFrame:
        """One row per size."""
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
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> PowerCurve:
    """Simulate how often a study ends in "Supported" at each size, and find the size that reaches `target`.

    `sizes` count groups, or with earlier partners people, per arm or per order. `agents` is an `Agent`, a
    `Population` or the path of an agents file; the default is the reference agent. `studies` are simulated on all
    cores unless `executor` is given, so in a script call this under `if __name__ == "__main__":`.
    """
    if not ALPHA < target < 1:
        raise InputError(f"The target power is {target}. Give a figure between {ALPHA} and 1, such as 0.8.")
    world = world_of(study, agents)
    study = world.study
    sizes = usual_sizes(study) if sizes is None else listed_sizes(sizes)
    done = run_studies(partial(_measure, sizes), world, sizes, studies, seed, executor, progress)
    supported, effects = (np.array(parts, dtype=float) for parts in zip(*done, strict=True))
    if np.isnan(effects[:, :2]).all(axis=0).any():
        raise InputError(NO_PREDICTION)
    gain, prediction, gain_se, excess_se = np.ma.masked_invalid(effects).mean(axis=0).filled(np.inf).tolist()
    powers, costs = supported.mean(axis=0), (recruitment or Recruitment()).costs(study, world.population)

    shuffled = "shuffled" in study.arms
    points = [
        Point(
            size,
            *_cost(costs, size),
            power,
            math.sqrt(power * (1 - power) / studies),
            practice_only,
            unadjusted,
            beats if shuffled else None,
            *others,
        )
        for size, (power, practice_only, unadjusted, beats, *others) in zip(
            sizes, powers.tolist(), strict=True
        )
    ]
    needed = _interpolate(sizes, powers[:, 0], target, studies)
    # The weaker of the two tests decides, and its standard error falls with the square root of the size.
    strength = min((gain - prediction) / max(excess_se, 1e-9), gain / max(gain_se, 1e-9))
    if needed is None and strength > 3 / math.sqrt(studies):
        needed = max(
            sizes[-1] + 1, math.ceil(sizes[-1] * ((ndtri(1 - ALPHA) + ndtri(target)) / strength) ** 2)
        )
    return PowerCurve(
        assumptions=world.population.describe(),
        studies=studies,
        gain=gain,
        prediction=prediction,
        pilot_gain_se=world.population.gain_se if isinstance(world.population, Pilot) else None,
        currency=study.pay.currency,
        points=points,
        target=target,
        needed=None if needed is None else Size(needed, *_cost(costs, needed)),
        extrapolated=needed is not None and needed > sizes[-1],
        matching=study.matching,
        design=study.design,
        group_size=study.group_size,
        prediction_kind=study.prediction,
        size_name=size_name(study),
        starters=study.starters,
        minutes=costs.minutes,
        pay_per_hour=costs.pay_per_hour,
        show_up_per_hour=costs.show_up_per_hour,
        lobby=costs.lobby,
        tasks_per_person=study.tasks_per_person,
        planned=planned_groups(study),
        fees=study.pay.platform_fee * (1 + study.pay.tax),
    )


def usual_sizes(study: Study) -> tuple[int, ...]:
    """The design's, and the study's own unless it is far larger."""
    sizes, own = _SIZES[design_of(study)], planned_groups(study)
    return listed_sizes([*sizes, own]) if MIN_GROUPS <= own <= 2 * sizes[-1] else sizes


def _cost(costs: Costs, size: int) -> tuple[int | None, float | None]:
    budget = costs.of_size(size)
    return (budget.participants, budget.total) if budget else (None, None)


def _measure(sizes: tuple[int, ...], simulated: SimulatedStudy) -> tuple[list, ...]:
    """[sizes, shares] what counts toward each share of a `Point`, and the estimates at the full size."""
    supported = []
    for size in sizes:
        found = Evidence(simulated.cut_to(size))
        planned, scores, beside = found.main, found.contrast.scores, found.over_shuffled
        lesser = [
            planned
            if scores.design.crossover
            else Contrast(scores, each).test(found.prediction, found.predicted)
            for each in ("practice", "none")
        ]
        supported.append(
            [
                *(each.supported for each in (planned, *lesser)),
                beside is not None and beside.above_zero,
                planned.supported and found.finer_sorting.above_zero,
                planned.refuted,
            ]
        )
    return supported, [planned.gain.value, planned.prediction.value, planned.gain.se, planned.excess.se]


def _interpolate(sizes: tuple[int, ...], powers: Floats, target: float, studies: int) -> int | None:
    """The size from which power stays at `target`. Its probit is nearly linear in the size's root."""
    short = np.flatnonzero(powers < target)
    if not len(short):
        return sizes[0]
    if short[-1] == len(sizes) - 1:
        return None
    pair = slice(short[-1], short[-1] + 2)
    probits = ndtri(powers[pair].clip(0.25 / studies, 1 - 0.25 / studies))
    return math.ceil(np.interp(ndtri(target), probits, np.sqrt(sizes[pair])) ** 2 - 1e-9)
