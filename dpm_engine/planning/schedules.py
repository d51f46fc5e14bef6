"""Many markets' schedules at once, as counts of tasks.

They have the distribution of `study.draws.draw_schedule`, which draws every period of one market. Under DPM the
periods of a phase are independent, so their counts are multinomial. With equal weights, Rotation's turns are fixed.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from dpm_engine.equilibrium.compiled import compiled
from dpm_engine.market import Floats, Indices
from dpm_engine.mechanisms.least_loaded import build_tree, rotate
from dpm_engine.study.config import Study
from dpm_engine.study.design import design_of
from dpm_engine.study.draws import draw_group_schedule

COUNTED_RULES = ("dpm", "rotation", "shuffled")  # any other is run task by task, which is far slower


def draw_counts(
    study: Study, values: Floats, shares: Floats, rules: NDArray[np.str_], rng: Generator
) -> Indices:
    """Draw [people, parts, phases, types] tasks, from [markets, parts] rules and [markets, members, types] arrays.

    With earlier partners, only a market's last member works.
    """
    arrivals, working = np.array(study.arrival_phases), study.people_per_unit
    periods = study.tasks_per_group // design_of(study).parts
    edges = -(-np.arange(len(arrivals) + 1) * periods // len(arrivals))  # the first period of each phase
    counts = np.empty((*rules.shape, working, *arrivals.shape), dtype=np.intp)
    for at in zip(*np.nonzero(~np.isin(rules, COUNTED_RULES)), strict=True):
        drawn = draw_group_schedule(study, values[at[0]], str(rules[at]), int(rng.integers(2**62)))
        phase = np.arange(len(arrivals)).repeat(np.diff(edges))
        cells = (drawn.workers * len(arrivals) + phase) * arrivals.shape[1] + drawn.tasks
        of_members = np.bincount(cells, None, study.group_size * arrivals.size).reshape(-1, *arrivals.shape)
        counts[at] = of_members[-working:]
    for rule in COUNTED_RULES:
        market, part = np.nonzero(rules == rule)
        places = np.tile(np.arange(study.group_size), (len(market), 1))
        places = (places if rule == "dpm" else rng.permuted(places, axis=1))[:, -working:]
        if rule == "rotation":
            counts[market, part] = _take_turns(study, places, arrivals, edges, rng)
        else:  # dealing out reports deals out shares
            counts[market, part] = _follow_shares(shares[market[:, None], places], arrivals, edges, rng)
    return counts.swapaxes(1, 2).reshape(-1, rules.shape[1], *arrivals.shape)


def _follow_shares(shares: Floats, arrivals: Floats, edges: Indices, rng: Generator) -> Indices:
    markets, members, types = shares.shape
    chances = (shares[:, None] * arrivals[:, None]).reshape(markets, len(arrivals), members * types)
    counts = rng.multinomial(np.diff(edges), np.pad(chances, [(0, 0), (0, 0), (0, 1)]))  # the last: partners'
    return counts[..., :-1].reshape(markets, len(arrivals), members, types).swapaxes(1, 2)


def _take_turns(study: Study, places: Indices, arrivals: Floats, edges: Indices, rng: Generator) -> Indices:
    """Draw the counts of the members at these [markets, members] places in Rotation's queue."""
    size, weights = study.group_size, np.array(study.weights)
    if (weights == weights[0]).all():
        return rng.multinomial(np.diff((edges + size - 1 - places[..., None]) // size), arrivals)
    phase, markets = np.arange(len(arrivals)).repeat(np.diff(edges)), np.arange(len(places))[:, None]
    luck = rng.random((len(places), edges[-1]))
    kinds = (luck >= arrivals.cumsum(axis=1)[phase].T[:-1, None]).sum(axis=0, dtype=np.int8).astype(np.intp)
    queue, workers, loads = np.arange(size), np.empty_like(kinds), np.zeros((len(places), size))
    for tasks, tree, load, given in zip(kinds, build_tree(loads), loads, workers, strict=True):
        rotate(tasks, weights, queue, tree, load, given)
    cells = (markets * size + workers) * arrivals.size + phase * len(weights) + kinds
    counts = np.bincount(cells.ravel(), minlength=loads.size * arrivals.size)
    return counts.reshape(*loads.shape, *arrivals.shape)[markets, places]


def in_order(counts: Indices, rng: Generator) -> tuple[Indices, Indices, Indices]:
    """List each counted task's person, type and part. Within a phase, a person's tasks come in random order."""
    people, parts, _, types = counts.shape
    of_phase = counts.sum(axis=3)
    kind = np.tile(np.arange(types), of_phase.size).repeat(counts.ravel())
    _shuffle_runs(kind, of_phase.ravel(), rng.random(len(kind)))
    person, part = (each.ravel().repeat(of_phase.sum(axis=2).ravel()) for each in np.indices((people, parts)))
    return person, kind, part


@compiled
def _shuffle_runs(items: Indices, lengths: Indices, luck: Floats) -> None:
    start = 0
    for length in lengths:
        for place in range(start, start + length):
            other = start + int(luck[place] * (place - start + 1))
            items[place], items[other] = items[other], items[place]
        start += length
