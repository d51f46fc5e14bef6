"""Check the test's error rate and its intervals' coverage on studies at the edge of the null.

The true gain and prediction come from all of a world's groups pooled, where their error is negligible.
Then every success under DPM is turned into a failure with the one chance that makes the true gain equal the
true prediction, as if specialising bored people. (Where the gain is too small, failures become successes.)
"""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from dpm_engine.analysis.estimators import Estimates, estimate
from dpm_engine.analysis.jackknife import ALPHA, Estimate
from dpm_engine.analysis.scores import Scores, score_groups
from dpm_engine.errors import InputError
from dpm_engine.market import Indices
from dpm_engine.planning.power import NO_PREDICTION
from dpm_engine.planning.worlds import StudyBatch, World, part_of, split_into_batches
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress, map_jobs

SIZES = {"live": (10, 20, 40), "earlier": (20, 30, 50)}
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


def standard_scenarios(world: World) -> dict[str, World]:
    """The world as it is, and with one trouble at a time. The unequal weights fall from 3 to 1 over the types."""
    study = world.study
    weights = np.linspace(3, 1, len(study.tasks)).round(1).tolist()
    tasks = tuple(task.model_copy(update={"weight": w}) for task, w in zip(study.tasks, weights, strict=True))
    return {
        "as designed": world,
        "unequal weights": replace(world, study=study.model_copy(update={"tasks": tasks})),
        "10% dropouts": world.with_traits(quitting=0.1),
        "fatigue": world.with_traits(fatigue=0.5),
        "unequal bins": world.with_traits(success={"x": 0.65, "y": 0.45}),
    }


def calibrate(
    scenarios: dict[str, World],
    sizes: Iterable[int] | None = None,
    studies: int = STUDIES,
    seed: int = 0,
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Calibration]:
    rows, chosen = [], None if sizes is None else tuple(sorted(set(sizes)))
    for index, (name, world) in enumerate(scenarios.items()):
        sizes = SIZES[world.study.matching] if chosen is None else chosen
        simulating, checking = (part_of(progress, 2 * index + step, 2 * len(scenarios)) for step in (0, 1))
        batches = split_into_batches(world, sizes, studies, derive_seed(seed, name))
        simulated = map_jobs(_simulate, batches, executor=executor, progress=simulating)
        edge = _find_edge(Scores.join([scores for batch in simulated for scores, _ in batch]))
        jobs = [(batch, done, edge) for batch, done in zip(batches, simulated, strict=True)]
        outcomes = np.concatenate(map_jobs(_check, jobs, executor=executor, progress=checking)).mean(axis=0)
        rows += [
            Calibration(name, size, studies, *row) for size, row in zip(sizes, outcomes.tolist(), strict=True)
        ]
    return rows


@dataclass(frozen=True)
class _Edge:
    truth: float  # both the gain and the prediction, once moved
    excess: float  # before
    productivity: float  # under DPM, before

    def move(self, scores: Scores, rng: np.random.Generator) -> Scores:
        """The study with a true excess of zero."""
        tasks, successes = scores.tasks - scores.rotation_tasks, scores.successes - scores.rotation_successes
        if self.excess > 0:
            change = -rng.binomial(successes.astype(int), min(self.excess / self.productivity, 1))
        else:
            chance = min(-self.excess / max(1 - self.productivity, 1e-9), 1)
            change = rng.binomial((tasks - successes).astype(int), chance)
        return replace(scores, successes=scores.successes + change)


def _simulate(batch: StudyBatch) -> list[tuple[Scores, Indices]]:
    """Each study's DPM and Rotation units, with their places."""
    studies = []
    for simulated in batch.simulate():
        compared = simulated.sample.arm != "shuffled"
        studies.append((score_groups(simulated.sample).take(compared), simulated.place[compared]))
    return studies


def _find_edge(pooled: Scores) -> _Edge:
    truth = estimate(pooled)
    if math.isnan(truth.excess.value):
        raise InputError(NO_PREDICTION)
    productivity = (pooled.successes - pooled.rotation_successes).sum() / (
        pooled.tasks - pooled.rotation_tasks
    ).sum()
    return _Edge(truth.prediction.value, truth.excess.value, productivity)


def _check(job: tuple[StudyBatch, list[tuple[Scores, Indices]], _Edge]) -> list[list[tuple[bool, ...]]]:
    """[studies, sizes]: whether the excess was significant, and whether each interval covered the truth."""
    batch, studies, edge = job
    outcomes = []
    for seed, (scores, place) in zip(batch.seeds, studies, strict=True):
        moved = edge.move(scores, np.random.default_rng(derive_seed(seed, "edge")))
        outcomes.append([_outcome(estimate(moved.take(place < size)), edge.truth) for size in batch.sizes])
    return outcomes


def _outcome(found: Estimates, truth: float) -> tuple[bool, ...]:
    covered = _covers(found.gain, truth), _covers(found.prediction, truth), _covers(found.excess, 0)
    return found.excess.p_value < ALPHA, *covered


def _covers(found: Estimate, truth: float) -> bool:
    low, high = found.interval
    return low <= truth <= high
