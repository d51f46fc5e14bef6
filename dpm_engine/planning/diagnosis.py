"""Run a design through worlds whose truth is known, and count how often each outcome comes."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from dpm_engine.estimation.estimate import ALPHA, PerStudy
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.registration import planned_groups
from dpm_engine.planning.scenarios import WORLDS
from dpm_engine.planning.truth import Truth, find_truth
from dpm_engine.planning.worlds import Agents, Simulation, World, run_studies, world_of
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress, part_of
from dpm_engine.study.config import Study

STUDIES = 500
OWN_WORLD = "your agents"
MOST_WRONG, LEAST_TRUE_SUPPORT = 2 * ALPHA, 0.5  # beyond these, a design misleads

Misleading = Literal["false support", "false refutation", "missed", ""]


@dataclass(frozen=True)
class WorldResult:
    world: str
    assumptions: str
    # The truth, from the people's chances
    hypothesis: Literal["true", "false", "edge"]
    gain: float
    prediction: float
    finer_sorting: float
    misleads: Misleading
    # Means of the estimates
    estimated_prediction: float
    estimated_gain: float
    estimated_finer_sorting: float
    # Shares of the studies
    supported: float
    refuted: float
    inconclusive: float
    no_verdict: float
    supported_with_finer_sorting: float
    beats_shuffled: float | None = None  # None without a shuffled arm


@dataclass(frozen=True)
class Diagnosis(Simulation):
    """How a design fares in each world. Everything here is simulated."""

    groups_per_arm: int
    worlds: list[WorldResult]
    misleading: list[str]

    def tidy(self) -> pd.DataFrame:
        """Give one row per world."""
        return pd.DataFrame(self.worlds)


def diagnose(
    study: Study,
    groups_per_arm: int | None = None,
    agents: Agents | None = None,
    studies: int = STUDIES,
    seed: int = 0,
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Diagnosis:
    """Simulate the study in each named world, and with `agents` if they are given.

    The arguments are as in `power_curve`. The size is by default the study's own.
    """
    own = world_of(study, agents)
    size, results = planned_groups(study) if groups_per_arm is None else groups_per_arm, []
    # The researcher's agents come first, so that a fault in them shows at once.
    worlds = {OWN_WORLD: own} if agents else {}
    worlds |= {name: World(study, people) for name, people in WORLDS.items()}
    for index, (name, world) in enumerate(worlds.items()):
        own_seed, shown = derive_seed(seed, name), part_of(progress, index, len(worlds))
        (means,) = run_studies(_measure, world, [size], studies, own_seed, executor, shown)
        truth = find_truth(world, size, studies, own_seed)
        true = truth.hypothesis, truth.gain, truth.prediction, truth.finer_sorting
        people, misleads = world.population.describe(), _misleads(truth, means, studies)
        results.append(WorldResult(name, people, *true, misleads, means.pop("prediction"), **means))
    misleading = [each.world for each in results if each.misleads]
    return Diagnosis.of(study, studies=studies, groups_per_arm=size, worlds=results, misleading=misleading)


def _measure(world: World, found: Evidence) -> dict[str, PerStudy]:
    figures = {
        "estimated_gain": found.gain.value,
        "estimated_finer_sorting": found.finer_sorting.value,
        "supported": found.supported,
        "refuted": found.refuted,
        "inconclusive": found.tested & ~found.supported & ~found.refuted,
        "no_verdict": ~found.tested,
        "supported_with_finer_sorting": found.supported & ~found.rests_on_repetition,
    }
    if "shuffled" in world.study.arms:
        figures["beats_shuffled"] = found.gain_of("dpm", "shuffled").above_zero
    return figures


def _misleads(truth: Truth, shares: dict[str, float], studies: int) -> Misleading:
    """Name the fault, if any. Where only specialising lifts the gain, support is right but finer sorting is not."""
    most = max(MOST_WRONG, ALPHA + 3 * math.sqrt(ALPHA * (1 - ALPHA) / studies))  # more only in a short run
    holds, sorts = truth.hypothesis == "true", truth.above_zero(truth.finer_sorting)
    if not (holds and sorts) and shares["supported_with_finer_sorting" if holds else "supported"] > most:
        return "false support"
    if truth.hypothesis != "false" and shares["refuted"] > most:
        return "false refutation"
    return "missed" if holds and sorts and shares["supported"] < LEAST_TRUE_SUPPORT else ""
