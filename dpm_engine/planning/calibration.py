"""Check the test's error rates and its intervals' coverage on studies at the edge of the hypothesis.

The true gain and prediction come from the people's chances. Then every success under DPM is turned into a failure
with the one chance that makes the true gain equal the true prediction, as if specialising bored people. (Where the
gain is too small, failures become successes.)
"""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.estimation.estimators import Estimates, estimate
from dpm_engine.estimation.jackknife import ALPHA, Estimate
from dpm_engine.estimation.sample import Sample
from dpm_engine.estimation.scores import score_groups
from dpm_engine.planning.power import NO_PREDICTION
from dpm_engine.planning.scenarios import standard_scenarios
from dpm_engine.planning.studies import SimulatedStudy
from dpm_engine.planning.truth import Truth, find_truth, people_for
from dpm_engine.planning.worlds import (
    Agents,
    World,
    check_sizes,
    listed_sizes,
    part_of,
    run_studies,
    world_of,
)
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of

_GROUPS, _PEOPLE = (10, 20, 40), (30, 60)  # the usual sizes, with live groups and with earlier partners
OUTCOMES = "supported", "refuted", "inconclusive"
STUDIES = 2_000
_REJECTION_MARGIN, _COVERAGE_MARGIN = 0.015, 0.02  # with `STUDIES` studies or more


@dataclass(frozen=True)
class Calibration:
    """Shares of the simulated studies."""

    scenario: str
    groups_per_arm: int
    studies: int
    rejected: float  # the excess was shown above zero
    gain_covered: float
    prediction_covered: float
    excess_covered: float
    supported: float
    refuted: float
    inconclusive: float
    simulated: bool = True  # says so in the JSON too

    @property
    def passed(self) -> bool:
        rejection, coverage = allowed_ranges(self.studies)
        covered = (self.gain_covered, self.prediction_covered, self.excess_covered)
        checks = [
            (self.rejected, rejection),
            (self.refuted, (0, rejection[1])),
            *((share, coverage) for share in covered),
        ]
        return all(low <= share <= high for share, (low, high) in checks)


def allowed_ranges(studies: int) -> tuple[tuple[float, float], tuple[float, float]]:
    """For the rejection rate and for coverage. They widen with a small run's standard error."""
    scale = math.sqrt(max(1, STUDIES / studies))

    def around(centre: float, margin: float) -> tuple[float, float]:
        return round(max(0, centre - scale * margin), 6), round(min(1, centre + scale * margin), 6)

    return around(ALPHA, _REJECTION_MARGIN), around(1 - ALPHA, _COVERAGE_MARGIN)


class Calibrations(list[Calibration]):
    def tidy(self) -> pd.DataFrame:
        """One row per scenario and size."""
        return pd.DataFrame(self).assign(passed=[row.passed for row in self])


def calibrate(
    study: Study | World | dict[str, World],
    sizes: int | Iterable[int] | None = None,
    studies: int = STUDIES,
    seed: int = 0,
    *,
    agents: Agents | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Calibrations:
    """Simulate studies in which the true gain equals the true prediction, and count the test's errors.

    A `Study` is tried as designed, with one trouble at a time, and in the paper's own model; a dictionary gives
    scenarios by name instead. The other arguments are as in `power_curve`. The result is a list with one row per
    scenario and size, and has `tidy()`.
    """
    if isinstance(study, dict):
        scenarios = {name: world_of(each, agents) for name, each in study.items()}
    else:
        scenarios = standard_scenarios(world_of(study, agents))
    rows, chosen = Calibrations(), None if sizes is None else listed_sizes(sizes)
    for index, (name, world) in enumerate(scenarios.items()):
        sizes = (_GROUPS if design_of(world.study).live else _PEOPLE) if chosen is None else chosen
        own_seed, shown = derive_seed(seed, name), part_of(progress, index, len(scenarios))
        check_sizes(world.study, sizes, studies)
        check = partial(_check, find_truth(world, people_for(studies), own_seed), sizes)
        outcomes = np.array(run_studies(check, world, sizes, studies, own_seed, executor, shown))
        if not outcomes[..., -3:].any():
            raise InputError(NO_PREDICTION)
        shares = outcomes.mean(axis=0).tolist()
        rows += [Calibration(name, size, studies, *row) for size, row in zip(sizes, shares, strict=True)]
    return rows


def _check(truth: Truth, sizes: tuple[int, ...], simulated: SimulatedStudy) -> list[list[bool]]:
    """For each size, what counts toward each share of a `Calibration`."""
    rng = np.random.default_rng(derive_seed(simulated.seed, "edge"))
    moved = replace(simulated, sample=_to_the_edge(simulated.sample, truth, rng))
    return [_outcome(estimate(score_groups(moved.cut_to(size))), truth.prediction) for size in sizes]


def _to_the_edge(sample: Sample, truth: Truth, rng: np.random.Generator) -> Sample:
    tasks, successes = (each.astype(int) for each in sample.under("dpm"))
    if truth.excess > 0:
        change = -rng.binomial(successes, min(truth.excess / truth.productivity, 1))
    else:
        change = rng.binomial(
            tasks - successes, min(abs(truth.excess) / max(1 - truth.productivity, 1e-9), 1)
        )
    return replace(sample, successes=sample.successes + change)


def _outcome(found: Estimates, truth: float) -> list[bool]:
    covered = _covers(found.gain, truth), _covers(found.prediction, truth), _covers(found.excess, 0)
    return [found.excess.above_zero, *covered, *(found.outcome == each for each in OUTCOMES)]


def _covers(found: Estimate, truth: float) -> bool:
    low, high = found.interval
    return low - 1e-9 <= truth <= high + 1e-9
