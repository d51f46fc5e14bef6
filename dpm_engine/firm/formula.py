"""The paper's two lower bounds on a log: the reduced-form formula, and the ranked prediction.

Both know two bins of task types, so they are averaged over the splits of the types into two. The formula's
inputs are centred: see `advantage`. Workers' observed rates hold luck as well as skill, and the reversal rate
takes the luck out again: it is one half where a worker's report says nothing about their outcomes. A survey
gives the reports. Without one, half of each worker's tasks stand in for their report about the other half.
"""

from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dpm_engine.files.outcomes import OutcomeLog
from dpm_engine.firm.record import Record
from dpm_engine.market import Floats, Indices
from dpm_engine.prediction.formula import bin_tasks
from dpm_engine.prediction.inputs import bin_records, centre, input_terms
from dpm_engine.prediction.teams import ranked_gain

MAX_SPLITS = 126  # all that 10 types have
FEWEST_WORKERS = 3
_MAX_BLOCKS = 200  # with more workers than this, the jackknife leaves out several at a time

Splits = NDArray[np.bool_]  # splits × types: True in bin x


class FormulaInputs(NamedTuple):
    splits: Splits  # those in which enough workers met both bins
    arguments: Floats  # 7 × jackknife replicates × splits × halves: those of `predict_gains` after the first
    counted: NDArray[np.bool_]  # the workers who count in any split


def choose_splits(n_types: int, seed: int) -> Splits:
    """Every way to halve the types, or a sample of the ways. A split and its mirror image are one."""
    size, even = n_types // 2, n_types % 2 == 0
    if comb(n_types, size) // (1 + even) <= MAX_SPLITS:
        chosen = {each for each in combinations(range(n_types), size) if not even or each[0] == 0}
    else:
        rng, chosen = np.random.default_rng(seed), set()
        while len(chosen) < MAX_SPLITS:
            in_x = rng.permutation(n_types) < size
            chosen.add(tuple(np.flatnonzero(in_x if in_x[0] or not even else ~in_x).tolist()))
    return np.array([np.isin(np.arange(n_types), each) for each in sorted(chosen)])


def formula_inputs(
    tasks: Floats, successes: Floats, values: Floats | None, weights: Floats, arrivals: Floats, splits: Splits
) -> FormulaInputs | None:
    """`tasks` and `successes` come from `count_halves`. None if no split has enough workers."""
    people = tasks.shape[1]
    surveyed = np.zeros(people, bool) if values is None else ~np.isnan(values).any(axis=1)
    n_blocks = min(people, _MAX_BLOCKS)
    blocks = np.argsort(np.argsort(~surveyed, kind="stable")) % n_blocks  # the surveyed spread evenly
    usable, replicates, counted = [], [], np.zeros(people, bool)
    for in_x in splits:
        level = _level_types(successes, tasks, in_x)
        terms = (
            _half_terms(level, tasks, in_x) if values is None else _survey_terms(values, level, tasks, in_x)
        )
        usable.append(np.count_nonzero(~np.isnan(terms), axis=1).min() >= FEWEST_WORKERS)
        if usable[-1]:
            counted |= ~np.isnan(terms[0, :, 0])
            replicates.append([_jackknife_means(each, blocks, n_blocks) for each in terms])
    if not replicates:
        return None

    splits = splits[usable]
    g_x, g_y, g_both, reversal = np.transpose(replicates, (3, 2, 0, 1))  # each replicates × splits × halves
    bins = np.array([bin_tasks(in_x, weights, arrivals) for in_x in splits]).T[..., None]
    arguments = np.array(np.broadcast_arrays(g_x, g_y, g_both, *bins, reversal))
    return FormulaInputs(splits, arguments, counted)


def mean_ranked_gain(
    record: Record, n_workers: int, values: Floats | None, weights: Floats, arrivals: Floats, splits: Splits
) -> float | None:
    """With the reports of the direct estimate. None unless more workers than a team met both bins."""
    first, second = record.halves
    ways = [(values, record)] if values is not None else [(first.smoothed, second), (second.smoothed, first)]
    gains = []
    for in_x in splits:
        bins = [float(each) for each in bin_tasks(in_x, weights, arrivals)]
        for reports, scored in ways:
            level = _level_types(scored.successes[None], scored.tasks[None], in_x)[0]
            records = bin_records(reports, level, scored.tasks, in_x)
            if np.count_nonzero(~np.isnan(records[:, 0])) > n_workers:
                gains.append(ranked_gain(records, n_workers, *bins))
    return float(np.mean(gains)) if gains else None


def count_halves(log: OutcomeLog) -> tuple[Floats, Floats]:
    """Tasks and successes, 2 × workers × types. Each worker's tasks of each type go to the halves in turn."""
    shape = 2, len(log.workers), len(log.task_types)
    pairs = log.done_by * shape[2] + log.tasks
    turn = pd.Series(pairs).groupby(pairs, sort=False).cumcount().to_numpy() % 2
    cells = turn * (shape[1] * shape[2]) + pairs
    tasks, successes = (
        np.bincount(each, minlength=np.prod(shape)).reshape(shape).astype(float)
        for each in (cells, cells[log.succeeded])
    )
    return tasks, successes


def _level_types(successes: Floats, tasks: Floats, in_x: Splits) -> Floats:
    """The successes, as if each type were as easy as its bin.

    A worker who happened to get more of a bin's easy type does better in both halves, which would pass for skill.
    """
    won, done = successes.sum(axis=(0, 1)), tasks.sum(axis=(0, 1))
    of_x, of_y = (won[members].sum() / max(done[members].sum(), 1) for members in (in_x, ~in_x))
    return successes - tasks * (won / np.maximum(done, 1) - np.where(in_x, of_x, of_y))


def _half_terms(successes: Floats, tasks: Floats, in_x: Splits) -> Floats:
    """2 × workers × 4: each half gives the rates in turn, and the other half the report."""
    records = bin_records(np.ones(tasks.shape), successes, tasks, in_x)
    records[..., 2] = (records[..., 0] - records[..., 1])[::-1]
    return np.array([input_terms(centre(half)) for half in records])


def _survey_terms(values: Floats, successes: Floats, tasks: Floats, in_x: Splits) -> Floats:
    """1 × workers × 4. Everyone counts towards the rates, and the surveyed towards the reversal rate."""
    successes, tasks = successes.sum(axis=0), tasks.sum(axis=0)
    records = centre(bin_records(np.ones(tasks.shape), successes, tasks, in_x))
    terms = input_terms(records)
    records[:, 2] = centre(bin_records(values, successes, tasks, in_x))[:, 2]
    terms[:, 3] = input_terms(records)[:, 3]
    return terms[None]


def _jackknife_means(terms: Floats, blocks: Indices, n_blocks: int) -> Floats:
    """(1 + blocks) × 4: the means of the known terms, and then those without each block."""
    sums, counts = (
        np.column_stack([np.bincount(blocks, column, n_blocks) for column in figures.T])
        for figures in (np.nan_to_num(terms), ~np.isnan(terms))
    )
    sums, counts = (each.sum(axis=0) - np.vstack([np.zeros(4), each]) for each in (sums, counts))
    return sums / np.where(counts > 0, counts, np.inf)
