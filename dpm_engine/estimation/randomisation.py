"""Fisher's test that DPM changes no group's productivity, redrawing the arms within their blocks."""

import math
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from dpm_engine.estimation.evidence import Evidence
from dpm_engine.market import Floats

DRAWS = 19_999
_LISTED = 1_000  # a block with more arrangements than this is shuffled instead of listed


def randomisation_p_value(evidence: Evidence, blocks: NDArray[np.intp], seed: int = 0) -> float:
    """Give the one-sided p-value: exact if the blocks allow at most `DRAWS` assignments, or from that many.

    Each block keeps its number of groups in each arm, so an incomplete block needs no special case. The
    statistic sums, over DPM's groups, the outcome's residual on the covariates.
    """
    contrast = evidence.contrast
    held = contrast.treated | contrast.control
    # Abandoned tasks are failures here, as their expected success depends on the arm.
    tasks, successes = evidence.group_tasks[held], evidence.observed_successes[held]
    outcome = _surplus(tasks, successes) if contrast.pooled else successes / tasks
    treated, blocks = contrast.treated[held], np.unique(blocks[held], return_inverse=True)[1]
    covariates: Floats | list[Floats] = (
        contrast.covariates[:, held] if contrast.covariates is not None and contrast.adjusted else []
    )
    regressors = np.column_stack([np.ones(len(outcome)), *covariates])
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
