"""Simulated logs with a known truth."""

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from dpm_engine.equilibrium import solve_batch
from dpm_engine.files.outcomes import OutcomeLog
from dpm_engine.firm.direct import direct_gain
from dpm_engine.firm.history import make_history


def draw_chances(rng, n, general=0.8, specific=0.8, ease=(0, 0, 0, 0)):
    """Workers × types. The defaults are the reference design."""
    return expit(
        np.array(ease) + general * rng.normal(size=(n, 1)) + specific * rng.normal(size=(n, len(ease)))
    )


def draw_log(rng, chances, per_worker=80):
    """Workers take turns, and types arrive at random."""
    n, k = chances.shape
    done_by, tasks = np.tile(np.arange(n), per_worker), rng.integers(k, size=n * per_worker)
    return OutcomeLog("log", *_names(n, k), done_by, tasks, rng.random(len(tasks)) < chances[done_by, tasks])


def draw_reports(rng, chances):
    """The reference design's: half the true chance, half five practice tasks, and noise."""
    practice = rng.binomial(5, chances) / 5
    return np.clip(np.round(50 * (chances + practice) + rng.normal(0, 10, chances.shape)), 1, 100)


def as_frame(log):
    workers, types = np.array(log.workers, dtype=object), np.array(log.task_types, dtype=object)
    return pd.DataFrame(
        {"worker": workers[log.done_by], "task": types[log.tasks], "success": log.succeeded * 1}
    )


def draw_days(rng, chances, days=20, per_day=6, swing=0.0, one_type=True, dated=True):
    """A log in order of time, and the true chances. A day moves all of a worker's log-odds by `swing` × normal.

    With `one_type` each worker does one type a day, in a random rota that gives every type equally often.
    """
    n, k = chances.shape
    day, done_by = np.indices((days, per_day, n)).reshape(3, -1)[::2]
    rota = rng.permuted(np.tile(np.arange(days) % k, (n, 1)), axis=1)
    tasks = rota[done_by, day] if one_type else rng.integers(k, size=len(day))
    odds = logit(chances)
    luck = swing * rng.normal(size=(n, days))
    won = rng.random(len(day)) < expit(odds[done_by, tasks] + luck[done_by, day])
    nodes, weights = np.polynomial.hermite_e.hermegauss(30)
    truth = expit(odds[..., None] + swing * nodes) @ weights / weights.sum()
    dates = (20_000 + day, days) if dated else (None, None)
    return OutcomeLog("log", *_names(n, k), done_by, tasks, won, *dates), truth


def direct_estimate(log, n_workers, values=None, seed=0):
    """Without the paper's formula, which takes longer."""
    ones = np.ones(len(log.task_types))
    return direct_gain(make_history(log, seed), n_workers, values, ones, ones, seed)


def true_gain(rng, chances, n_workers, reports=None, half=None, teams=1500):
    """DPM's mean gain over random teams, by `reports`, or else by a fresh record of `half` tasks of each type."""
    members = rng.random((teams, len(chances))).argsort(axis=1)[:, :n_workers]
    values = reports[members] if half is None else rng.binomial(half, chances[members]) + 1.0
    return ((solve_batch(values).shares - 1 / n_workers) * chances[members]).sum(axis=1).mean()


def _names(n, k):
    return tuple(f"w{each}" for each in range(n)), tuple(f"t{each:02}" for each in range(k))
