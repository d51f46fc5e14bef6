"""The paper's random markets (its section 3.3.3): what workers can do, what they report and what arrives.

Arrays are markets × workers × types. Each kind of draw has its own stream of random numbers, so scenarios of one
size and seed share their luck, and differences between them are sharper than their standard errors suggest.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dpm_engine.market import Floats
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation.scenario import Scenario

MEAN_OUTCOME = 0.5
LOWEST_VALUE = 0.01  # values must be positive, and noise is unbounded


class Workers(NamedTuple):
    values: Floats  # what they report
    outcomes: Floats  # how they then do, after the common shock


def draw_workers(scenario: Scenario, markets: int, seed: int) -> Workers:
    shape = (markets, scenario.workers, scenario.types)
    skill, noise, shock = (
        np.random.default_rng(derive_seed(seed, use)) for use in ("skill", "noise", "shock")
    )
    foreseen = _outcomes(scenario, _correlated_normals(skill, shape, scenario.correlation))
    values = np.maximum(1 + _with_noise(scenario, foreseen, noise), LOWEST_VALUE)
    shocked = shock.random((markets, 1, scenario.types)) < scenario.common_shock
    common = _outcomes(scenario, shock.standard_normal(shocked.shape))
    return Workers(values, np.where(shocked, common, foreseen))


def in_bin_x(scenario: Scenario) -> NDArray[np.bool_]:
    return np.arange(scenario.types) < scenario.types // 2


def type_weights(scenario: Scenario) -> Floats:
    weights = np.where(in_bin_x(scenario), scenario.weight_ratio, 1.0)
    return weights * scenario.mean_weight / weights.mean()


def arrival_chances(scenario: Scenario) -> Floats:
    """Periods × types. With a swing each type has a season: one wave over the horizon, the peaks evenly spread."""
    chances = np.where(in_bin_x(scenario), scenario.arrival_ratio, 1.0)[None]
    if scenario.arrival_swing:
        turns = (
            np.arange(scenario.tasks)[:, None] / scenario.tasks - np.arange(scenario.types) / scenario.types
        )
        chances = chances * (1 + scenario.arrival_swing * np.cos(2 * np.pi * turns))
    return chances / chances.sum(axis=1, keepdims=True)


def draw_tasks(chances: Floats, count: int, seed: int) -> NDArray[np.intp]:
    """`count` task types, drawn from one row of `chances` for all periods or from a row each."""
    draws = np.random.default_rng(seed).random(count)
    tasks = np.zeros(count, dtype=np.intp)
    for edge in chances.cumsum(axis=1).T[:-1]:
        tasks += draws >= edge
    return tasks


def draw_efforts(scenario: Scenario, counts: Floats, seed: int) -> Floats:
    """Each worker's real effort, given their count of each type.

    A task takes its weight times a gamma variable of mean 1. Those add up to a gamma, so one draw per cell does.
    """
    variance = scenario.effort_noise**2
    if variance > 1e-18:
        counts = np.random.default_rng(seed).gamma(counts / variance, variance)
    return (counts * type_weights(scenario)).sum(axis=2)


def _correlated_normals(rng: np.random.Generator, shape: tuple[int, int, int], correlation: float) -> Floats:
    """Unit normals with one correlation, negative or not, between any two types."""
    normals = rng.standard_normal(shape)
    general = normals.mean(axis=2, keepdims=True)
    general_variance = max(1 + (shape[2] - 1) * correlation, 0)
    return np.sqrt(1 - correlation) * (normals - general) + np.sqrt(general_variance) * general


def _outcomes(scenario: Scenario, normals: Floats) -> Floats:
    return (normals > 0).astype(float) if scenario.outcomes == "binary" else MEAN_OUTCOME + normals


def _with_noise(scenario: Scenario, outcomes: Floats, rng: np.random.Generator) -> Floats:
    if scenario.noise_kind == "reversal":
        return np.where(rng.random(outcomes.shape) < scenario.noise, 1 - outcomes, outcomes)
    if scenario.noise_kind == "uniform":
        return outcomes + scenario.noise * np.sqrt(3) * rng.uniform(-1, 1, outcomes.shape)
    return outcomes + scenario.noise * rng.standard_normal(outcomes.shape)
