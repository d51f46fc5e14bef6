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
from scipy.special import bdtrik

from dpm_engine.estimation.contrast import CALIBRATED_GROUPS
from dpm_engine.estimation.estimate import ALPHA, Estimate, PerStudy
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.sample import Sample
from dpm_engine.planning.scenarios import standard_scenarios
from dpm_engine.planning.truth import Truth, find_truth
from dpm_engine.planning.worlds import Agents, World, check_sizes, listed_sizes, run_studies, world_of
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress, part_of
from dpm_engine.study.config import Study

STUDIES = 2_000
_PEOPLE = 30, 60  # per arm: the sizes that are tried by default, but with at least `CALIBRATED_GROUPS`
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
        covers = all(coverage[0] <= share <= coverage[1] for share in covered)
        return covers and rejection[0] <= self.rejected <= rejection[1] and self.refuted <= rejection[1]


def allowed_ranges(studies: int) -> tuple[tuple[float, float], tuple[float, float]]:
    """Give the ranges of the rejection rate and of coverage. They widen with a small run's standard error."""
    scale = math.sqrt(max(1, STUDIES / studies))
    # Few studies give a skewed count of errors, so the binomial's own upper tail must fit too.
    tail = math.ceil(bdtrik(0.999, studies, ALPHA)) / studies if studies < STUDIES else 0

    def errors(margin: float) -> tuple[float, float]:
        return round(max(0, ALPHA - scale * margin), 6), round(min(1, max(ALPHA + scale * margin, tail)), 6)

    fewest, most = errors(_COVERAGE_MARGIN)
    return errors(_REJECTION_MARGIN), (round(1 - most, 6), round(1 - fewest, 6))


class Calibrations(list[Calibration]):
    def tidy(self) -> pd.DataFrame:
        """Give one row per scenario and size."""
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
        usual = (max(people // world.study.people_per_unit, CALIBRATED_GROUPS) for people in _PEOPLE)
        sizes = listed_sizes(usual) if chosen is None else chosen
        own_seed, shown = derive_seed(seed, name), part_of(progress, index, len(scenarios))
        check_sizes(world.study, sizes, studies)
        truth = find_truth(world, max(sizes), studies, own_seed)
        edge = _AtTheEdge(world.study, world.population, truth=truth)
        means = run_studies(
            partial(_measure, truth.prediction), edge, sizes, studies, own_seed, executor, shown
        )
        for size, shares in zip(sizes, means, strict=True):
            del shares["prediction"]
            rows.append(Calibration(name, size, studies, **shares))
    return rows


@dataclass(frozen=True, kw_only=True)
class _AtTheEdge(World):
    truth: Truth

    def simulate(self, groups_per_arm: int, seed: int, studies: int | None = None) -> Sample:
        sample, rng = super().simulate(groups_per_arm, seed, studies), np.random.default_rng([seed, 1])
        excess, productivity = self.truth.excess, self.truth.productivity
        if excess > 0:
            sign, open_to_change, room = -1, sample.successes, productivity
        else:
            sign, open_to_change, room = 1, sample.reached - sample.successes, max(1 - productivity, 1e-9)
        share = min(abs(excess) / room, 1)
        changed = rng.binomial((open_to_change * sample.in_arm("dpm")[..., None]).astype(int), share)
        return replace(sample, successes=sample.successes + sign * changed)


def _measure(truth: float, world: World, found: Evidence) -> dict[str, PerStudy]:
    return {
        "rejected": found.excess.above_zero,
        "gain_covered": _covers(found.gain, truth),
        "prediction_covered": _covers(found.prediction, truth),
        "excess_covered": _covers(found.excess, 0),
        "supported": found.supported,
        "refuted": found.refuted,
        "inconclusive": found.tested & ~found.supported & ~found.refuted,
    }


def _covers(found: Estimate, truth: float) -> PerStudy:
    low, high = found.interval
    return (low - 1e-9 <= truth) & (truth <= high + 1e-9)
