"""Fisher's test that DPM changes no group's productivity, redrawing the arms or orders within their blocks."""

import math
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from dpm_engine.estimation.estimators import Contrast
from dpm_engine.market import Floats

DRAWS = 19_999
_LISTED = 1_000  # a block with more arrangements than this is shuffled instead of listed


def randomisation_p_value(contrast: Contrast, blocks: NDArray[np.intp], seed: int = 0) -> float:
    """One-sided. Exact if the blocks allow at most `DRAWS` assignments, and otherwise from that many draws.

    Each block keeps its number of groups in each arm, so an incomplete block needs no special case. The
    statistic sums, over the groups that began with DPM, the outcome's residual on the covariates.
    """
    outcome, treated = _outcome(contrast), contrast.treated
    regressors = np.column_stack([np.ones(len(outcome)), contrast.covariates])
    residuals = outcome - regressors @ np.linalg.lstsq(regressors, outcome)[0]
    observed = residuals[treated].sum() - 1e-9  # a tie counts against the gain

    members = np.split(np.argsort(blocks, kind="stable"), np.cumsum(np.bincount(blocks))[:-1])
    parts = [(residuals[block], int(treated[block].sum())) for block in members]
    if math.prod(math.comb(len(block), count) for block, count in parts) <= DRAWS:
        sums = np.zeros(1)
        for block, count in parts:
            sums = np.add.outer(sums, _all_sums(block, count)).ravel()
        return float((sums >= observed).mean())

    rng = np.random.default_rng(seed)
    sums = np.zeros(DRAWS)
    for block, count in parts:
        sums += _drawn_sums(block, count, rng)
    return float(((sums >= observed).sum() + 1) / (DRAWS + 1))


def _outcome(contrast: Contrast) -> Floats:
    """What each group adds to the gain if it began with DPM. It is computed without regard to the arms."""
    scores = contrast.scores
    if scores.design.crossover:
        dpm, rotation = scores.under("dpm"), scores.under("rotation")
        first, second = np.where(contrast.treated, dpm, rotation), np.where(contrast.treated, rotation, dpm)
        return _surplus(*first) - _surplus(*second)
    return _surplus(scores.tasks, scores.successes) if scores.design.pooled else scores.productivity


def _surplus(tasks: Floats, successes: Floats) -> Floats:
    """Successes beyond the pooled rate, in units of the mean number of tasks."""
    return (successes - tasks * successes.sum() / tasks.sum()) / tasks.mean()


def _all_sums(block: Floats, count: int) -> Floats:
    return np.array([sum(chosen) for chosen in combinations(block.tolist(), count)], dtype=float)


def _drawn_sums(block: Floats, count: int, rng: np.random.Generator) -> Floats:
    if math.comb(len(block), count) <= _LISTED:
        return rng.choice(_all_sums(block, count), DRAWS)
    # Selection sampling: each group in turn takes one of the places left with the chance that is its due.
    sums, places = np.zeros(DRAWS), np.full(DRAWS, count)
    for index, residual in enumerate(block):
        chosen = rng.random(DRAWS) * (len(block) - index) < places
        sums += residual * chosen
        places -= chosen
    return sums
