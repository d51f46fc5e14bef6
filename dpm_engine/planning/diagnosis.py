"""Run a design through worlds whose truth is known, and count how often each outcome comes."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd

from dpm_engine.errors import InputError
from dpm_engine.estimation.estimators import Estimates
from dpm_engine.estimation.evidence import Evidence
from dpm_engine.estimation.jackknife import ALPHA
from dpm_engine.estimation.registration import planned_groups
from dpm_engine.planning.power import NO_PREDICTION
from dpm_engine.planning.scenarios import AGENT_BY_WORLD, named_world
from dpm_engine.planning.studies import SimulatedStudy
from dpm_engine.planning.truth import Truth, find_truth, people_for
from dpm_engine.planning.worlds import Agents, World, part_of, run_studies, size_name, world_of
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.parallel import Progress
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
    hypothesis_holds: bool
    gain: float
    prediction: float
    sorting: float
    finer_sorting: float
    specialising: float
    # Means of the estimates
    estimated_gain: float
    estimated_prediction: float
    estimated_finer_sorting: float
    estimated_specialising: float
    centred_prediction: float
    plain_prediction: float
    # Shares of the studies; the study's own prediction decides, unless another is named
    supported: float
    refuted: float
    inconclusive: float
    no_verdict: float
    not_shown: float  # refuted or inconclusive
    supported_without_warning: float  # the verdict named nothing else that it might rest on
    refuted_without_warning: float
    supported_with_finer_sorting: float
    sorting_shown: float  # finer sorting was shown above zero
    supported_centred: float
    supported_plain: float
    beats_shuffled: float | None  # None without a shuffled arm
    misleads: Misleading


@dataclass(frozen=True)
class Diagnosis:
    """How a design fares in each world. Everything here is simulated."""

    matching: str
    design: str
    group_size: int
    prediction_kind: str
    groups_per_arm: int
    size_name: str  # what `groups_per_arm` counts in this design
    studies: int
    worlds: list[WorldResult]
    misleading: list[str]
    simulated: bool = True  # says so in the JSON too

    def tidy(self) -> pd.DataFrame:
        """One row per world."""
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
    worlds |= {name: named_world(name, study) for name in AGENT_BY_WORLD}
    for index, (name, world) in enumerate(worlds.items()):
        shown = part_of(progress, index, len(worlds))
        results.append(try_world(name, world, size, studies, seed, executor, shown))
    return Diagnosis(
        matching=study.matching,
        design=study.design,
        group_size=study.group_size,
        prediction_kind=study.prediction,
        groups_per_arm=size,
        size_name=size_name(study),
        studies=studies,
        worlds=results,
        misleading=[each.world for each in results if each.misleads],
    )


def try_world(
    name: str,
    world: World,
    size: int,
    studies: int,
    seed: int,
    executor: Executor | None,
    progress: Progress | None,
) -> WorldResult:
    seed = derive_seed(seed, name)
    rows = pd.DataFrame(run_studies(_figures, world, [size], studies, seed, executor, progress))
    if rows["estimated_prediction"].isna().all():
        raise InputError(NO_PREDICTION)
    means: dict[Any, Any] = rows.astype(float).mean().to_dict()
    if "shuffled" not in world.study.arms:
        means["beats_shuffled"] = None
    truth = find_truth(world, people_for(studies), seed)
    true = {
        part: getattr(truth, part)
        for part in ("gain", "prediction", "sorting", "finer_sorting", "specialising")
    }
    return WorldResult(
        name,
        world.population.describe(),
        truth.hypothesis,
        truth.hypothesis == "true",
        **true,
        **means,
        misleads=_misleads(truth, means, studies),
    )


def _figures(simulated: SimulatedStudy) -> dict[str, float]:
    found = Evidence(simulated.sample)
    main = found.main
    centred, plain = (found.test(name) or Estimates() for name in ("centred", "plain"))
    unwarned = (main.supported or main.refuted) and not found.rests_on
    return {
        "estimated_gain": main.gain.value,
        "estimated_prediction": main.prediction.value,
        "estimated_finer_sorting": found.finer_sorting.value,
        "estimated_specialising": found.specialising.value,
        "centred_prediction": centred.prediction.value,
        "plain_prediction": plain.prediction.value,
        "supported": main.supported,
        "refuted": main.refuted,
        "inconclusive": main.outcome == "inconclusive",
        "no_verdict": main.outcome is None,
        "not_shown": main.outcome in ("refuted", "inconclusive"),
        "supported_without_warning": main.supported and unwarned,
        "refuted_without_warning": main.refuted and unwarned,
        "supported_with_finer_sorting": main.supported and found.finer_sorting.above_zero,
        "sorting_shown": found.finer_sorting.above_zero,
        "supported_centred": centred.supported,
        "supported_plain": plain.supported,
        "beats_shuffled": found.over_shuffled is not None and found.over_shuffled.above_zero,
    }


def _misleads(truth: Truth, shares: dict[str, float], studies: int) -> Misleading:
    """Where only specialising lifts the gain, "Supported" is right, but it must come with its warning."""
    most = max(MOST_WRONG, ALPHA + 3 * math.sqrt(ALPHA * (1 - ALPHA) / studies))  # more only in a short run
    holds, sorts = truth.hypothesis == "true", truth.above_zero(truth.finer_sorting)
    if not (holds and sorts) and shares["supported_without_warning" if holds else "supported"] > most:
        return "false support"
    if truth.hypothesis != "false" and shares["refuted"] > most:
        return "false refutation"
    return "missed" if holds and sorts and shares["supported"] < LEAST_TRUE_SUPPORT else ""
