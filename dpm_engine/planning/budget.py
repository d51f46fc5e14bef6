"""How many people to recruit, and what the study's own pay rule would owe them."""

import math
from dataclasses import dataclass

import numpy as np

from dpm_engine.analysis.sample import Sample
from dpm_engine.errors import InputError
from dpm_engine.market import Floats
from dpm_engine.study.config import Study
from dpm_engine.study.pay import earnings


@dataclass(frozen=True)
class Recruitment:
    """`ungrouped` is the share of recruits who reach no group. They practise and wait to the limit."""

    ungrouped: float = 0
    lobby_minutes: float = 1

    def __post_init__(self) -> None:
        if not 0 <= self.ungrouped < 1:
            raise InputError(
                f"The share with no group is {self.ungrouped}. Give a share below 1, such as 0.1."
            )
        if not 0 <= self.lobby_minutes <= 120:
            raise InputError(f"The wait in the lobby is {self.lobby_minutes} minutes. Give 0 to 120.")

    def mean_pay(self, study: Study, sample: Sample, attempted: Floats) -> tuple[float, float]:
        """For a simulated person in a group, and for one with no group. Every attempt counts as an answer."""
        practice = np.stack([sample.practice_tasks, sample.practice_successes], axis=1).sum(axis=2)
        work = np.stack([attempted, sample.successes], axis=1).sum(axis=2)

        def mean(counts: Floats, seconds: float) -> float:
            people = counts.astype(int).tolist()
            owed = sum(earnings(study.pay, True, tasks, solved, seconds).total for tasks, solved in people)
            return float(owed) / len(people)

        return mean(practice + work, 60 * self.lobby_minutes), mean(practice, study.timing.lobby_seconds)

    def cost(self, study: Study, groups_per_arm: int, pay: tuple[float, float]) -> tuple[int, float]:
        """The recruits and their pay over all the study's arms, with `pay` as from `mean_pay`."""
        grouped = groups_per_arm * len(study.arms) * study.group_size
        recruits = math.ceil(grouped / (1 - self.ungrouped) - 1e-9)
        return recruits, round(grouped * pay[0] + (recruits - grouped) * pay[1], 2)
