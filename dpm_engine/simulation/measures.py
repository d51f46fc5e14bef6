"""Run a batch of one scenario's markets, and measure each market.

Rotation picks a worker without looking at the task, and its order is random, so in expectation every worker
gets an equal share of every type. Gains are measured against that expectation, which adds no noise of its own.
"""

import math

import numpy as np

from dpm_engine.equilibrium import Equilibrium, solve_batch
from dpm_engine.market import Floats, Market
from dpm_engine.mechanisms import start
from dpm_engine.mechanisms.registry import traits
from dpm_engine.metrics import imbalance
from dpm_engine.prediction.formula import bin_tasks, predict_gains
from dpm_engine.prediction.inputs import bin_records, input_terms, paper_reversals
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation import random_markets
from dpm_engine.simulation.scenario import Scenario

Measures = dict[str, Floats]  # a number for each market

TERMS = ("g_x", "g_y", "g_both", "reversal_rate")


def measure_markets(scenario: Scenario, markets: int, seed: int) -> Measures:
    workers = random_markets.draw_workers(scenario, markets, seed)
    chances = random_markets.arrival_chances(scenario)
    arrivals = chances.mean(axis=0)
    equilibria = solve_batch(workers.values, random_markets.type_weights(scenario), arrivals)
    if scenario.tasks:
        counts, redirections = _allocate_streams(scenario, workers.values, equilibria, chances, seed)
        bundles, balance = counts / scenario.tasks, _balance(scenario, counts, seed) | redirections
    else:
        bundles, balance = equilibria.shares * arrivals, {}
    return _gains(workers, bundles) | _prediction_inputs(scenario, workers, arrivals) | balance


def predict(scenario: Scenario, terms: Floats, arrivals: Floats) -> Floats:
    """Compute the binned prediction from estimates of `TERMS`, which are the last axis."""
    g_x, g_y, g_both, reversal = np.moveaxis(terms, -1, 0)
    bins = bin_tasks(random_markets.in_bin_x(scenario), random_markets.type_weights(scenario), arrivals)
    return predict_gains(scenario.workers, g_x, g_y, g_both, *bins, reversal)


def redirection_cap(tasks: int, workers: int) -> float:
    return math.sqrt(tasks * workers)


def _gains(workers: random_markets.Workers, bundles: Floats) -> Measures:
    """`bundles` holds the share of all tasks that each worker gets of each type."""
    rotation = bundles.mean(axis=1, keepdims=True)
    value, rotation_value = ((each * workers.values).sum(axis=2) for each in (bundles, rotation))
    return {
        "gain": ((bundles - rotation) * workers.outcomes).sum(axis=(1, 2)),
        "value_gain": (value - rotation_value).sum(axis=1),
        "worse_off": (value < rotation_value * (1 - 1e-9)).mean(axis=1),
    }


def _prediction_inputs(scenario: Scenario, workers: random_markets.Workers, arrivals: Floats) -> Measures:
    # The reduced form knows only success and failure, so a normal outcome succeeds when it is above its mean.
    successes = workers.outcomes > random_markets.MEAN_OUTCOME
    records = bin_records(workers.values, successes, 1, random_markets.in_bin_x(scenario))
    terms = np.dstack([input_terms(records)[..., :3], paper_reversals(records)]).mean(axis=1)
    return dict(zip(TERMS, terms.T, strict=True)) | {"market_prediction": predict(scenario, terms, arrivals)}


def _allocate_streams(
    scenario: Scenario, values: Floats, equilibria: Equilibrium, chances: Floats, seed: int
) -> tuple[Floats, Measures]:
    """Draw each market's tasks and run the mechanism. Returns each worker's count of each type."""
    weights, arrivals = random_markets.type_weights(scenario), chances.mean(axis=0)
    rule = traits(scenario.mechanism)
    bound = scenario.bound if rule.takes_bound else None
    capped = scenario.capped and rule.takes_cap
    cap = redirection_cap(scenario.tasks, scenario.workers) if capped else None
    counts, redirections = np.empty(values.shape), np.empty(len(values))
    for index, table in enumerate(values):
        balanced = Equilibrium(equilibria.shares[index], equilibria.prices[index], equilibria.budgets[index])
        mechanism = start(
            Market(table, weights, arrivals),
            scenario.mechanism,
            bound,
            derive_seed(seed, "mechanism", index),
            cap=cap,
            equilibrium=None if rule.equal_budgets else balanced,
        )
        tasks = random_markets.draw_tasks(chances, scenario.tasks, derive_seed(seed, "tasks", index))
        cells = mechanism.assign_all(tasks) * scenario.types + tasks
        counts[index] = np.bincount(cells, minlength=table.size).reshape(table.shape)
        redirections[index] = mechanism.redirections
    cap_reached = (redirections >= (cap or np.inf)).astype(float)
    return counts, {"redirections": redirections, "cap_reached": cap_reached}


def _balance(scenario: Scenario, counts: Floats, seed: int) -> Measures:
    loads = (counts * random_markets.type_weights(scenario)).sum(axis=2)
    efforts = random_markets.draw_efforts(scenario, counts, derive_seed(seed, "effort"))
    return {
        "imbalance": imbalance(loads),
        "overload": loads.max(axis=1) - loads.mean(axis=1),
        "effort_imbalance": imbalance(efforts),
    }
