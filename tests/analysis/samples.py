"""Samples of made-up people, drawn cell by cell and independently of the study simulator."""

from dataclasses import replace

import numpy as np
from scipy.special import expit

from dpm_engine.equilibrium import solve_batch
from dpm_engine.estimation.sample import Sample

IN_X = np.array([True, True, False, False])


def world(
    per_arm=300,
    *,
    specific=0.8,
    skills=(0, 1, 2, 3),
    learning=0,
    leaving=(0, 0),
    arms=("dpm", "rotation"),
    size=3,
    live=True,
    seed=0,
):
    """Markets of `size`, with 40 tasks per person. Types with the same number in `skills` need the same skill.

    `leaving` is the chance of abandoning about half of one's tasks, under DPM and under the other rules.
    """
    rng, arm = np.random.default_rng(seed), np.tile(arms, per_arm)
    seats = np.arange(len(arm))[:, None] * (size if live else 1) + np.arange(size)
    own = seats.ravel() if live else seats[:, -1]
    group, shape = np.arange(len(arm)).repeat(size if live else 1), (seats.max() + 1, 4)
    odds = rng.normal(0, 0.8, (shape[0], 1)) + rng.normal(0, specific, shape)[:, skills]
    solved = rng.binomial(5, expit(odds))
    values = (50 * (expit(odds) + solved / 5) + rng.normal(0, 10, shape)).round().clip(1, 100)
    market = solve_batch(values[seats]).shares
    place, rule = own - seats[group, 0], arm[group, None]
    shares, dealt = market[group, place], market[group, rng.integers(size, size=len(own))]
    tasks = rng.poisson(10 * size * np.select([rule == "dpm", rule == "shuffled"], [shares, dealt], 1 / size))
    left = rng.random(rule.shape) < np.where(rule == "dpm", *leaving)
    reached = rng.binomial(tasks, 1 - 0.5 * left)
    successes = rng.binomial(reached, expit(odds[own] + learning * np.log1p(tasks / 10)))
    even, session = np.full((len(arm), 4), 0.25), np.zeros(len(arm), int)
    counts = np.array([np.full(tasks.shape, 5), solved[own], tasks, reached, successes], float)
    return Sample(live, IN_X, even, even, session, session, seats, group, own, arm, values, shares, *counts)


def stacked(samples):
    """Studies of one size as one sample, with an axis of studies."""
    names = (
        "arm",
        "reports",
        "shares",
        "practice_tasks",
        "practice_successes",
        "tasks",
        "reached",
        "successes",
    )
    return replace(
        samples[0], **{name: np.stack([getattr(each, name) for each in samples]) for name in names}
    )
