"""Simulated logs with a known truth."""

from functools import partial

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from dpm_engine.equilibrium import solve_batch
from dpm_engine.files.outcomes import OutcomeLog
from dpm_engine.firm.direct import direct_gain, mean_mixes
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
    mixes = partial(mean_mixes, n_workers=n_workers, weights=ones, arrivals=ones, seed=seed)
    return direct_gain(make_history(log, seed), mixes, values, survey_first=True)


def true_gain(rng, chances, n_workers, reports=None, half=None, teams=1500):
    """DPM's mean gain over random teams, by `reports`, or else by a fresh record of `half` tasks of each type."""
    members = rng.random((teams, len(chances))).argsort(axis=1)[:, :n_workers]
    values = reports[members] if half is None else rng.binomial(half, chances[members]) + 1.0
    return ((solve_batch(values).shares - 1 / n_workers) * chances[members]).sum(axis=1).mean()


def _names(n, k):
    return tuple(f"w{each}" for each in range(n)), tuple(f"t{each:02}" for each in range(k))


def draw_firm(rng, case, n=8, per_worker=120):
    """A log of four types, and a survey. Only in the last two cases would a switch raise success."""
    chances = np.tile([0.7, 0.7, 0.4, 0.4], (n, 1))
    if case in ("manager sorts", "real gain"):
        chances = draw_chances(rng, n)
    log, values = draw_log(rng, chances, per_worker), draw_reports(rng, chances)
    odds = chances[log.done_by, log.tasks]
    if case == "easy picks":  # one task in four is picked: an easy one of the worker's favourite type
        values, picked = rng.integers(1, 101, chances.shape), rng.random(len(odds)) < 0.25
        log.tasks[picked], odds[picked] = values.argmax(axis=1)[log.done_by[picked]], 0.9
    elif case == "manager sorts":  # nine tasks in ten go by DPM's shares for the true chances
        ends = solve_batch(chances[None]).shares[0].cumsum(axis=0)[:-1, log.tasks]
        best, sorted_ = (ends < rng.random(len(odds))).sum(axis=0), rng.random(len(odds)) < 0.9
        log.done_by[sorted_] = best[sorted_]
        odds = chances[log.done_by, log.tasks]
    elif case == "five points":
        favourite = np.eye(4)[np.arange(n) % 4]
        values, odds = 1 + 3 * favourite, (0.5 + 0.05 * 4 / 3 * favourite)[log.done_by, log.tasks]
    log.succeeded[:] = rng.random(len(odds)) < odds
    if case == "late survey":
        seen = pd.crosstab(log.done_by, log.tasks, log.succeeded, aggfunc="mean").to_numpy()
        values = np.clip(100 * seen + rng.normal(0, 10, seen.shape), 1, 100)
    return as_frame(log), pd.DataFrame(values, pd.Index(log.workers, name="worker"), log.task_types)
