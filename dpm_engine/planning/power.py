"""Power against the number of groups, and the participants and the budget that a target needs."""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import ndtri

from dpm_engine.analysis.estimators import ADJUSTMENTS, estimate
from dpm_engine.analysis.jackknife import ALPHA
from dpm_engine.analysis.scores import score_groups
from dpm_engine.errors import InputError
from dpm_engine.market import Floats
from dpm_engine.planning.budget import Recruitment
from dpm_engine.planning.pilot import Pilot
from dpm_engine.planning.studies import Batch, Scenario, simulate_study, split_into_batches
from dpm_engine.simulation.parallel import Progress, map_jobs

SIZES = (10, 20, 30, 40, 60)
STUDIES = 1_000


@dataclass(frozen=True)
class Size:
    groups_per_arm: int
    participants: int  # to recruit, over all the study's arms
    budget: float  # expected pay, before any platform's fee


@dataclass(frozen=True)
class Point(Size):
    power: float
    power_se: float  # of the simulation
    power_with_practice_only: float
    power_unadjusted: float


@dataclass(frozen=True)
class PowerCurve:
    """Everything here is simulated."""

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
    simulated: bool = True  # says so in the JSON too


def power_curve(
    scenario: Scenario,
    sizes: Iterable[int] = SIZES,
    studies: int = STUDIES,
    seed: int = 0,
    *,
    target: float = 0.8,
    recruitment: Recruitment | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> PowerCurve:
    if not ALPHA < target < 1:
        raise InputError(f"The target power is {target}. Give a figure between {ALPHA} and 1, such as 0.8.")
    sizes, recruitment = tuple(sorted(set(sizes))), recruitment or Recruitment()
    batches = split_into_batches(scenario, sizes, studies, seed)
    done = map_jobs(partial(_run, recruitment), batches, executor=executor, progress=progress)
    rejections, effects, pay = (np.concatenate(parts) for parts in zip(*done, strict=True))
    if np.isnan(effects).all(axis=0).any():
        raise InputError(
            "Nobody under Rotation gets tasks from both bins. Raise tasks_per_person in the study."
        )
    gain, prediction, excess_se = np.nanmean(effects, axis=0).tolist()
    powers = rejections.mean(axis=0)

    def cost(groups: int) -> tuple[int, int, float]:
        return groups, *recruitment.cost(scenario.study, groups, pay.mean(axis=0).tolist())

    points = [
        Point(*cost(size), power, math.sqrt(power * (1 - power) / studies), practice_only, unadjusted)
        for size, (power, practice_only, unadjusted) in zip(sizes, powers.tolist(), strict=True)
    ]
    needed = _interpolate(sizes, powers[:, 0], target, studies)
    if needed is None and gain - prediction > 3 * excess_se / math.sqrt(studies):
        # The standard error falls with the square root of the size.
        wanted_se = (gain - prediction) / (ndtri(1 - ALPHA) + ndtri(target))
        needed = max(sizes[-1] + 1, math.ceil(sizes[-1] * (excess_se / wanted_se) ** 2))
    return PowerCurve(
        assumptions=f"{scenario.population.describe()}; {scenario.dropouts:.0%} dropouts",
        studies=studies,
        gain=gain,
        prediction=prediction,
        pilot_gain_se=scenario.population.gain_se if isinstance(scenario.population, Pilot) else None,
        currency=scenario.study.pay.currency,
        points=points,
        target=target,
        needed=None if needed is None else Size(*cost(needed)),
        extrapolated=needed is not None and needed > sizes[-1],
    )


def _run(recruitment: Recruitment, batch: Batch) -> tuple[Floats, Floats, Floats]:
    """For each study: [sizes, adjustments] rejections, the estimates at its full size, and the mean pay."""
    rejections, effects, pay = [], [], []
    for seed in batch.seeds:
        sample, attempted = simulate_study(batch.scenario, max(batch.sizes), seed)
        scores = score_groups(sample)
        # None is the planned analysis, which stands first among the adjustments.
        tests = [
            [estimate(scores.take(slice(2 * size)), each) for each in (None, *list(ADJUSTMENTS)[1:])]
            for size in batch.sizes
        ]
        rejections.append([[each.excess.p_value < ALPHA for each in row] for row in tests])
        full = tests[-1][0]
        effects.append([full.gain.value, full.prediction.value, full.excess.se])
        pay.append(recruitment.mean_pay(batch.scenario.study, sample, attempted))
    return np.array(rejections, dtype=float), np.array(effects), np.array(pay)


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
