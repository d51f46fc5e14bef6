"""How even the loads are, and the paper's bound on DPM's imbalance."""

import numpy as np
from numpy.typing import ArrayLike

from dpm_engine.market import Floats


def loads(workers: ArrayLike, efforts: ArrayLike, n_workers: int) -> Floats:
    """Each worker's total, from each task's worker and its weight or real effort."""
    return np.bincount(np.asarray(workers, np.intp), np.asarray(efforts, float), n_workers).astype(float)


def imbalance(loads: ArrayLike) -> Floats:
    """The mean absolute difference between a load and the mean load. Workers are the last axis."""
    loads = np.asarray(loads, dtype=float)
    return np.abs(loads - loads.mean(axis=-1, keepdims=True)).mean(axis=-1)


def imbalance_bound(max_weight: ArrayLike, total_weight: ArrayLike, n_workers: ArrayLike) -> Floats:
    """The paper's bound on DPM's expected imbalance, sqrt(max w · W/n). The arguments broadcast."""
    return np.sqrt(np.asarray(max_weight, dtype=float) * total_weight / n_workers)
