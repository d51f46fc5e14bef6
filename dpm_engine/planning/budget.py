"""How many people to recruit, how long they take, and what they cost under the study's own pay rules."""

import math
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from statistics import fmean

import numpy as np

from dpm_engine.agents import Population, Queues
from dpm_engine.agents.agent import earnings_from_dpm
from dpm_engine.errors import InputError
from dpm_engine.market import Floats
from dpm_engine.planning.studies import Units, live_teams
from dpm_engine.study.choice import added_to
from dpm_engine.study.config import READING_MINUTES, Study
from dpm_engine.study.design import COMPARED, design_of
from dpm_engine.study.draws import rules_in
from dpm_engine.study.pay import cost_with_fees

CHOICE_MINUTES = 2  # to read the list of the paid choice
_TASKS = 200_000  # drawn to find the mean person's pay and time
_ARRIVALS = 100_000  # in a simulated lobby
_MOST_LOST = 0.995  # beyond this, too few groups form to say how many recruits they take


@dataclass(frozen=True)
class LobbyLoss:
    arrivals_per_minute: float
    lost: float  # the share of arrivals who wait to the limit and get no group
    minutes: float  # the mean wait of the others


def simulate_lobby(study: Study, arrivals_per_minute: float, seed: int = 0) -> LobbyLoss:
    """People arrive at random. A group forms when enough are waiting, and each leaves at their own limit."""
    limit, size = study.timing.lobby_seconds / 60, study.group_size
    waiting: deque[float] = deque()
    grouped, waited = 0, 0.0
    for now in np.random.default_rng(seed).exponential(1 / arrivals_per_minute, _ARRIVALS).cumsum().tolist():
        while waiting and now - waiting[0] > limit:
            waiting.popleft()
        waiting.append(now)
        if len(waiting) == size:
            grouped, waited = grouped + size, waited + size * now - sum(waiting)
            waiting.clear()
    lost = 1 - grouped / (_ARRIVALS - len(waiting))
    return LobbyLoss(arrivals_per_minute, lost, waited / grouped if grouped else limit)


@dataclass(frozen=True)
class Budget:
    """What a number of recruits are expected to cost, in the study's currency."""

    participants: int
    show_up: float  # on Prolific, the rewards
    bonuses: float
    fee: float  # the platform's
    tax: float  # on that fee
    total: float


@dataclass(frozen=True)
class Costs:
    """Means per person. Pay has two parts: the show-up fee and the bonus."""

    study: Study
    lobby: LobbyLoss | None
    ungrouped: float  # the share of recruits who practise but never work
    show_up: float  # for someone who works, as are the next two
    bonus: float
    minutes: float
    bonus_ungrouped: float

    @property
    def pay_per_hour(self) -> float:
        return 60 * (self.show_up + self.bonus) / self.minutes

    @property
    def show_up_per_hour(self) -> float:
        return 60 * self.show_up / self.minutes

    def of_size(self, groups_per_arm: int) -> Budget | None:
        """Count every condition's starters too. None if almost no group would form."""
        working = self.study.total_starters + self.study.people_in(groups_per_arm)
        return None if self.ungrouped > _MOST_LOST else self.of_people(working)

    def of_people(self, working: int) -> Budget:
        """For enough recruits that this many work."""
        pay, recruits = self.study.pay, math.ceil(working / (1 - self.ungrouped) - 1e-9)
        show_up = round(working * self.show_up + (recruits - working) * float(pay.show_up), pay.places)
        bonuses = round(working * self.bonus + (recruits - working) * self.bonus_ungrouped, pay.places)
        paid = round(show_up + bonuses, pay.places)
        total, fee = float(cost_with_fees(pay, paid)), round(paid * pay.platform_fee, pay.places)
        tax = max(round(total - paid - fee, pay.places), 0) if pay.tax else 0
        return Budget(recruits, show_up, bonuses, round(total - paid - tax, pay.places), tax, total)


@dataclass(frozen=True)
class Recruitment:
    """`ungrouped` is the share of recruits who reach no group. They practise, and wait to a lobby's limit.

    `arrivals_per_minute` adds what the lobby would lose, and gives its wait in place of `lobby_minutes`.
    """

    ungrouped: float = 0
    lobby_minutes: float | None = None  # 1 if neither it nor the rate is given
    arrivals_per_minute: float | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.ungrouped <= 0.99:
            raise InputError(
                f"The share with no group is {self.ungrouped}. Give a share below 1, such as 0.1."
            )
        if not 0 <= (self.lobby_minutes or 0) <= 120:
            raise InputError(f"The wait in the lobby is {self.lobby_minutes} minutes. Give 0 to 120.")
        if self.arrivals_per_minute is None:
            return
        if not 0.001 <= self.arrivals_per_minute <= 10_000:
            raise InputError(
                f"The arrival rate is {self.arrivals_per_minute}. Give people per minute, from 0.001 to 10,000."
            )
        if self.lobby_minutes is not None:
            raise InputError("The arrival rate decides the wait in the lobby. Leave out --lobby-minutes.")

    def costs(self, study: Study, population: Population) -> Costs:
        """Give the means over the study's conditions, which share the people equally."""
        conditions = study.by_condition.values()
        rate = self.arrivals_per_minute and self.arrivals_per_minute / len(conditions)
        costs = [self._in_condition(each, population, rate) for each in conditions]
        waits = [(each.lobby.lost, each.lobby.minutes) for each in costs if each.lobby]
        lobby = LobbyLoss(self.arrivals_per_minute or 0, *np.mean(waits, axis=0).tolist()) if waits else None
        names = ("ungrouped", "show_up", "bonus", "minutes", "bonus_ungrouped")
        return Costs(study, lobby, **{name: fmean(getattr(each, name) for each in costs) for name in names})

    def _in_condition(self, study: Study, population: Population, arrivals_per_minute: float | None) -> Costs:
        lobby = simulate_lobby(study, arrivals_per_minute) if arrivals_per_minute else None
        ungrouped, wait, longest_wait, pay = self.ungrouped, 0.0, 0.0, study.pay
        if design_of(study).live:
            wait = lobby.minutes if lobby else 1 if self.lobby_minutes is None else self.lobby_minutes
            longest_wait = study.timing.lobby_seconds / 60
            ungrouped += (1 - ungrouped) * (lobby.lost if lobby else 0)

        practice, whole, done = _effort(study, population)

        def bonus(effort: Floats, lobby_minutes: float) -> float:
            return float(effort @ [float(pay.per_task), 1, 0]) + float(pay.per_lobby_minute) * lobby_minutes

        show_up = float(pay.show_up) * (done if pay.early_exit == "pro-rata" else 1)
        minutes = READING_MINUTES + wait + float(whole[2]) / 60
        return Costs(
            study, lobby, ungrouped, show_up, bonus(whole, wait), minutes, bonus(practice, longest_wait)
        )


def expected_costs(study: Study) -> Costs:
    """For reference people who all finish. It is simulated once for each study, in a fraction of a second."""
    return _expected_costs(study.model_dump_json())


@lru_cache(maxsize=16)
def _expected_costs(settings: str) -> Costs:
    return Recruitment().costs(Study.model_validate_json(settings), Population())


def _effort(study: Study, population: Population) -> tuple[Floats, Floats, float]:
    """Simulate the mean person's `Attempts.effort` in practice and in all, and the share of tasks that they reach."""
    rng, practised = np.random.default_rng(0), study.practice_per_type * len(study.tasks)
    count = _TASKS // (study.tasks_per_group + practised * study.group_size) + 2
    teams = next(live_teams(study, population, count, 1, rng))
    which, people = teams.people.agent[teams.working], len(teams.working)
    # Other arms cost about what these two do.
    compared = np.array([rules_in(each) for each in design_of(study).compared])
    rules = compared[np.arange(len(teams.members)) % 2]
    trial = Queues.in_practice(study, teams.people.chances[teams.working])
    queues = teams.queues(teams.counts(rules, rng), rules, rng)
    practice = population.attempt(which, trial, rng, at_work=False).effort(trial) / people
    done = population.attempt(which, queues, rng)
    work = done.effort(queues) / people
    tasks, reached = queues.total().sum(1), queues.total(done.reached).sum(1)
    if study.choice:
        further = study.choice.tasks * work / max(reached.mean(), 1e-9)
        further += [0, _pay_for_choosing(teams, population, study.choice.amounts), 60 * CHOICE_MINUTES]
        work += further * np.mean(reached == tasks)
    return practice, practice + work, float(np.mean((practised + reached) / (practised + tasks)))


def _pay_for_choosing(teams: Units, population: Population, amounts: Sequence[Decimal]) -> float:
    """Give the mean drawn amount, and what the chosen rule earns beyond work that is half under each."""
    chances, which = teams.people.chances[teams.working], teams.people.agent[teams.working]
    facts = chances, teams.shares.reshape(chances.shape), teams.study
    worth = np.array([agent.willingness_to_pay(*facts) for agent in population.agents])
    takes_dpm = worth[which, np.arange(len(which)), None] > np.array(amounts, dtype=float)
    added = np.where(takes_dpm, *([float(added_to(rule, each)) for each in amounts] for rule in COMPARED))
    return float(added.mean() + np.mean((takes_dpm.mean(axis=1) - 0.5) * earnings_from_dpm(*facts)))
