"""Simulated participants: their chances of success, their practice and their reports."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy.special import expit, logit

from dpm_engine.errors import InputError
from dpm_engine.market import Floats
from dpm_engine.study.config import Study


@dataclass(frozen=True)
class People:
    """Each field is [people, types]."""

    chances: Floats
    practice_tasks: Floats
    practice_successes: Floats
    values: Floats


class Population(Protocol):
    def draw(self, count: int, study: Study, rng: np.random.Generator) -> People: ...

    def describe(self) -> str: ...


@dataclass(frozen=True)
class Assumed:
    """People of assumed abilities. The defaults are the reference design's.

    A chance is logistic(logit(success) + general·z + specific·z′), with z standard normal for each person and
    z′ for each person and type; or else people are drawn from the rows of `abilities`. A report is
    100·(chance + practice rate)/2 plus Normal(0, report_noise), rounded into 1 to 100.
    """

    success: float = 0.5
    general: float = 0.8
    specific: float = 0.8
    report_noise: float = 10
    abilities: Floats | None = None

    def __post_init__(self) -> None:
        if not 0 < self.success < 1:
            raise InputError(f"The typical success rate is {self.success}. Give a rate between 0 and 1.")
        for name in ("general", "specific", "report_noise"):
            if not 0 <= getattr(self, name) < math.inf:
                raise InputError(f"{name} is {getattr(self, name)}. Give a standard deviation, 0 or more.")

    def draw(self, count: int, study: Study, rng: np.random.Generator) -> People:
        n_types = len(study.tasks)
        if self.abilities is None:
            chances = draw_chances(
                np.full((count, n_types), logit(self.success)), self.general, self.specific, rng
            )
        elif self.abilities.shape[1] == n_types:
            chances = rng.choice(self.abilities, count)
        else:
            raise InputError(
                f"The abilities have {self.abilities.shape[1]} columns and the study has {n_types} task "
                "types. Give one column a task type, in the study's order."
            )
        tasks, successes = practise(chances, study, rng)
        reports = 100 * (chances + successes / tasks) / 2 + rng.normal(0, self.report_noise, chances.shape)
        return People(chances, tasks, successes, reports.round().clip(1, 100))

    def describe(self) -> str:
        abilities = (
            f"typical success {self.success:.0%}, spread {self.general:g} between people and "
            f"{self.specific:g} between a person's types (log odds)"
            if self.abilities is None
            else f"the abilities of {len(self.abilities):,} people, taken as true chances"
        )
        return f"{abilities}; report noise {self.report_noise:g}"


def draw_chances(log_odds: Floats, general: float, specific: float, rng: np.random.Generator) -> Floats:
    of_person = rng.normal(0, general, (len(log_odds), 1))
    return expit(log_odds + of_person + rng.normal(0, specific, log_odds.shape))


def practise(chances: Floats, study: Study, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Practice tasks and successes."""
    successes = rng.binomial(study.practice_per_type, chances).astype(float)
    return np.full(chances.shape, float(study.practice_per_type)), successes
