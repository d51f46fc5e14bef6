"""The paper's two lower bounds on a log: the reduced-form formula, and the ranked prediction.

Both know two bins of task types, so they are averaged over the splits of the types into two. The formula's
inputs are centred: see `inputs`. Workers' observed rates hold luck as well as skill, and the reversal rate
takes the luck out again: it is one half where a worker's report says nothing about their outcomes. A survey
gives the reports. Without one, half of each worker's tasks stand in for their report about the other half.
"""

from itertools import combinations, product
from math import comb
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from dpm_engine.market import Floats, Mask
from dpm_engine.prediction.formula import bin_tasks
from dpm_engine.prediction.inputs import bin_records, centre, input_terms
from dpm_engine.prediction.ranking import ranked_gain

MAX_SPLITS = 126  # all that 10 types have
FEWEST_WORKERS = 3
_MAX_GROUPS = 200  # with more workers than this, the jackknife leaves out several at a time

Splits = Mask  # splits × types: True in bin x


class TermSums(NamedTuple):
    """The terms whose means are g_x, g_y, g_both and the reversal rate, summed in groups of workers."""

    splits: Splits  # those in which enough workers met both bins
    sums: Floats  # groups × splits × halves × 4
    counts: Floats  # of the terms in each sum
    counted: Mask  # the workers who count in any split


def choose_splits(n_types: int, seed: int) -> Splits:
    """List every way to halve the types, or a sample of the ways. A split and its mirror image are one."""
    size, even = n_types // 2, n_types % 2 == 0
    if comb(n_types, size) // (1 + even) <= MAX_SPLITS:
        chosen = {each for each in combinations(range(n_types), size) if not even or each[0] == 0}
    else:
        rng, chosen = np.random.default_rng(seed), set()
        while len(chosen) < MAX_SPLITS:
            in_x = rng.permutation(n_types) < size
            chosen.add(tuple(np.flatnonzero(in_x if in_x[0] or not even else ~in_x).tolist()))
    return np.array([np.isin(np.arange(n_types), each) for each in sorted(chosen)])


def sum_terms(tasks: Floats, successes: Floats, values: Floats | None, splits: Splits) -> TermSums:
    """Work out the formula's terms in each split. `tasks` and `successes` are 2 halves × workers × types."""
    people = tasks.shape[1]
    surveyed = np.zeros(people, bool) if values is None else ~np.isnan(values).any(axis=1)
    n_groups = min(people, _MAX_GROUPS)
    groups = np.argsort(np.argsort(~surveyed, kind="stable")) % n_groups  # the surveyed spread evenly
    members = csr_array((np.ones(people), (groups, np.arange(people))))
    sums, counts = np.zeros((2, n_groups, len(splits), 2 if values is None else 1, 4))
    counted = np.zeros(people, bool)
    for place, in_x in enumerate(splits):
        level = _level_types(successes, tasks, in_x)
        terms = (
            _half_terms(level, tasks, in_x) if values is None else _survey_terms(values, level, tasks, in_x)
        )
        if np.count_nonzero(~np.isnan(terms), axis=1).min() >= FEWEST_WORKERS:
            counted |= ~np.isnan(terms[0, :, 0])
            for half, own in enumerate(terms):
                sums[:, place, half] = members @ np.nan_to_num(own)
                counts[:, place, half] = members @ ~np.isnan(own)
    usable = counts.any(axis=(0, 2, 3))
    return TermSums(splits[usable], sums[:, usable], counts[:, usable], counted)


def mean_ranked_gain(
    ways: list[tuple[Floats, Floats, Floats]],
    n_workers: int,
    weights: Floats,
    arrivals: Floats,
    splits: Splits,
) -> float | None:
    """Average the ranked prediction over the splits, and over `ways` of (reports, successes, tasks).

    The result is None unless more workers than a team met both bins.
    """
    gains = []
    for in_x, (reports, successes, tasks) in product(splits, ways):
        records = bin_records(reports, _level_types(successes[None], tasks[None], in_x)[0], tasks, in_x)
        if np.count_nonzero(~np.isnan(records[:, 0])) > n_workers:
            gains.append(ranked_gain(records, n_workers, *map(float, bin_tasks(in_x, weights, arrivals))))
    return float(np.mean(gains)) if gains else None


def _level_types(successes: Floats, tasks: Floats, in_x: Splits) -> Floats:
    """Shift the successes, as if each type were as easy as its bin.

    A worker who happened to get more of a bin's easy type does better in both halves, which would pass for skill.
    """
    won, done = successes.sum(axis=(0, 1)), tasks.sum(axis=(0, 1))
    of_x, of_y = (won[members].sum() / max(done[members].sum(), 1) for members in (in_x, ~in_x))
    return successes - tasks * (won / np.maximum(done, 1) - np.where(in_x, of_x, of_y))


def _half_terms(successes: Floats, tasks: Floats, in_x: Splits) -> Floats:
    """Give 2 × workers × 4 terms: each half gives the rates in turn, and the other half the report."""
    records = bin_records(np.ones(tasks.shape), successes, tasks, in_x)
    records[..., 2] = (records[..., 0] - records[..., 1])[::-1]
    return np.array([input_terms(centre(half)) for half in records])


def _survey_terms(values: Floats, successes: Floats, tasks: Floats, in_x: Splits) -> Floats:
    """Give 1 × workers × 4 terms. Everyone counts towards the rates, and the surveyed towards the reversal rate."""
    successes, tasks = successes.sum(axis=0), tasks.sum(axis=0)
    records = centre(bin_records(np.ones(tasks.shape), successes, tasks, in_x))
    terms = input_terms(records)
    records[:, 2] = centre(bin_records(values, successes, tasks, in_x))[:, 2]
    terms[:, 3] = input_terms(records)[:, 3]
    return terms[None]
