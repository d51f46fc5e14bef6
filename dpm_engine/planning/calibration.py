"""Check the test's error rate and its intervals' coverage on studies at the edge of the null.

The true gain and prediction come from all of a scenario's groups pooled, where their error is negligible.
Then every success under DPM is turned into a failure with the one chance that makes the true gain equal the
true prediction, as if specialising bored people. (Where the gain is too small, failures become successes.)
"""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from dpm_engine.analysis.estimators import estimate
from dpm_engine.analysis.jackknife import ALPHA, Estimate
from dpm_engine.analysis.scores import Scores, score_groups
from dpm_engine.errors import InputError
from dpm_engine.planning.studies import Batch, Scenario, simulate_study, split_into_batches
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress, map_jobs
from dpm_engine.study.config import Study

SIZES = (10, 20, 40)
STUDIES = 2_000
_REJECTION_MARGIN, _COVERAGE_MARGIN = 0.015, 0.02  # with `STUDIES` studies or more


@dataclass(frozen=True)
class Calibration:
    """Shares of the simulated studies."""

    scenario: str
    groups_per_arm: int
    studies: int
    rejected: float
    gain_covered: float
    prediction_covered: float
    excess_covered: float
    simulated: bool = True  # says so in the JSON too

    @property
    def passed(self) -> bool:
        rejection, coverage = allowed_ranges(self.studies)
        covered = (self.gain_covered, self.prediction_covered, self.excess_covered)
        checks = [(self.rejected, rejection), *((share, coverage) for share in covered)]
        return all(low <= share <= high for share, (low, high) in checks)


def allowed_ranges(studies: int) -> tuple[tuple[float, float], tuple[float, float]]:
    """For the rejection rate and for coverage. They widen with a small run's standard error."""
    scale = math.sqrt(max(1, STUDIES / studies))

    def around(centre: float, margin: float) -> tuple[float, float]:
        return round(max(0, centre - scale * margin), 6), round(min(1, centre + scale * margin), 6)

    return around(ALPHA, _REJECTION_MARGIN), around(1 - ALPHA, _COVERAGE_MARGIN)


def standard_scenarios(study: Study) -> dict[str, Scenario]:
    """The study as it is; with weights that fall from 3 to 1 over its task types; and with dropouts."""
    weights = np.linspace(3, 1, len(study.tasks)).round(1).tolist()
    tasks = tuple(task.model_copy(update={"weight": w}) for task, w in zip(study.tasks, weights, strict=True))
    return {
        "as designed": Scenario(study),
        "unequal weights": Scenario(study.model_copy(update={"tasks": tasks})),
        "10% dropouts": Scenario(study, dropouts=0.1),
    }


def calibrate(
    scenarios: dict[str, Scenario],
    sizes: Iterable[int] = SIZES,
    studies: int = STUDIES,
    seed: int = 0,
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Calibration]:
    sizes = tuple(sorted(set(sizes)))
    batches = [
        batch
        for name, scenario in scenarios.items()
        for batch in split_into_batches(scenario, sizes, studies, derive_seed(seed, name))
    ]
    simulated = [
        each for done in map_jobs(_simulate, batches, executor=executor, progress=progress) for each in done
    ]
    rows = []
    for index, name in enumerate(scenarios):
        rng = np.random.default_rng(derive_seed(seed, name, "edge"))
        at_edge, truth = _move_to_edge(simulated[index * studies : (index + 1) * studies], rng)
        for size in sizes:
            outcomes = [_check(scores.take(slice(2 * size)), truth) for scores in at_edge]
            rows.append(Calibration(name, size, studies, *np.mean(outcomes, axis=0).tolist()))
    return rows


def _simulate(batch: Batch) -> list[Scores]:
    return [score_groups(simulate_study(batch.scenario, max(batch.sizes), seed)[0]) for seed in batch.seeds]


def _move_to_edge(studies: list[Scores], rng: np.random.Generator) -> tuple[list[Scores], float]:
    """The studies with a true excess of zero, and the true value of both the gain and the prediction."""
    pooled = Scores.join(studies)
    truth = estimate(pooled)
    excess, productivity = truth.excess.value, pooled.productivity[pooled.arm == "dpm"].mean()
    if math.isnan(excess):
        raise InputError(
            "Nobody under Rotation gets tasks from both bins. Raise tasks_per_person in the study."
        )

    def move(scores: Scores) -> Scores:
        if excess > 0:
            change = -rng.binomial(scores.successes.astype(int), excess / productivity)
        else:
            change = rng.binomial((scores.tasks - scores.successes).astype(int), -excess / (1 - productivity))
        return replace(scores, successes=scores.successes + change * (scores.arm == "dpm"))

    return [move(scores) for scores in studies], truth.prediction.value


def _check(scores: Scores, truth: float) -> tuple[bool, ...]:
    found = estimate(scores)
    covered = _covers(found.gain, truth), _covers(found.prediction, truth), _covers(found.excess, 0)
    return found.excess.p_value < ALPHA, *covered


def _covers(found: Estimate, truth: float) -> bool:
    return found.interval[0] <= truth <= found.interval[1]
