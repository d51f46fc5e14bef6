"""From a scenario to its row of results, by way of batches of markets that can run anywhere.

How a scenario is cut into batches, and each batch's seed, depend on the scenario alone, and batches are added
up in order. So a row is the same whoever computed it, and whichever sweep it is part of.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dpm_engine.market import Floats
from dpm_engine.metrics import imbalance_bound
from dpm_engine.seeds import derive_seed
from dpm_engine.simulation import random_markets
from dpm_engine.simulation.measures import TERMS, measure_markets, predict
from dpm_engine.simulation.scenario import Scenario

Row = dict[str, object]

SETTINGS = tuple(Scenario.model_fields)
RESULTS = (
    *("gain", "gain_se", "prediction", "excess", "excess_se", "market_prediction", *TERMS),
    *("value_gain", "worse_off", "imbalance", "imbalance_se", "imbalance_bound", "overload"),
    *("effort_imbalance", "redirections", "cap_reached"),
)

# A batch should outweigh the cost of sending it, and still take well under a second.
_CELLS_A_BATCH = 50_000
_TASKS_A_BATCH = 2_000_000
_STREAMS_A_BATCH = 250
_STEP = 1e-6


class MarketBatch(NamedTuple):
    scenario: Scenario
    number: int
    markets: int


@dataclass(frozen=True)
class Tally:
    """The sums, over markets, of the measures and of their products."""

    names: tuple[str, ...]
    sums: Floats
    products: Floats

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.names, self.sums + other.sums, self.products + other.products)


def batches(scenario: Scenario) -> Iterator[MarketBatch]:
    size = _CELLS_A_BATCH // (scenario.workers * scenario.types)
    if scenario.tasks:
        size = min(size, _STREAMS_A_BATCH, _TASKS_A_BATCH // scenario.tasks)
    size = max(size, 1)
    for number, first in enumerate(range(0, scenario.markets, size)):
        yield MarketBatch(scenario, number, min(size, scenario.markets - first))


def work_per_market(scenario: Scenario) -> int:
    """A rough running time, in microseconds, so that progress moves evenly through a mixed grid."""
    return scenario.workers * scenario.types + (400 + scenario.tasks // 10 if scenario.tasks else 0)


def run_batch(batch: MarketBatch) -> Tally:
    measures = measure_markets(batch.scenario, batch.markets, derive_seed(batch.scenario.seed, batch.number))
    table = np.stack(list(measures.values()))
    # Not a matrix product, whose rounding can depend on the number of threads.
    return Tally(tuple(measures), table.sum(axis=1), np.einsum("am,bm->ab", table, table))


def make_row(scenario: Scenario, tally: Tally) -> Row:
    """Settings, then results. A result that needs a stream of tasks is None without one."""
    means = tally.sums / scenario.markets
    covariance = (tally.products / scenario.markets - np.outer(means, means)) / (scenario.markets - 1)

    def standard_error(**slopes: float) -> float:
        vector = np.array([slopes.get(name, 0) for name in tally.names])
        return math.sqrt(max(vector @ covariance @ vector, 0))

    results = dict(zip(tally.names, means.tolist(), strict=True))
    arrivals = random_markets.arrival_chances(scenario).mean(axis=0)
    terms, steps = np.array([results[name] for name in TERMS]), _STEP * np.eye(len(TERMS))
    prediction = float(predict(scenario, terms, arrivals))
    # The delta method: the prediction is estimated from the same markets as the gain.
    falls = (predict(scenario, terms - steps, arrivals) - predict(scenario, terms + steps, arrivals)) / 2
    results |= {
        "gain_se": standard_error(gain=1),
        "prediction": prediction,
        "excess": results["gain"] - prediction,
        "excess_se": standard_error(gain=1, **dict(zip(TERMS, falls / _STEP, strict=True))),
    }
    if scenario.tasks:
        weights = random_markets.type_weights(scenario)
        total_weight = scenario.tasks * (weights @ arrivals)
        results["imbalance_se"] = standard_error(imbalance=1)
        results["imbalance_bound"] = float(imbalance_bound(weights.max(), total_weight, scenario.workers))
    return scenario.model_dump() | {name: _rounded(results.get(name)) for name in RESULTS}


def _rounded(result: float | None) -> float | None:
    """Six decimals are past any sweep's precision. Adding zero turns -0.0 into 0.0."""
    return None if result is None else round(result, 6) + 0.0
