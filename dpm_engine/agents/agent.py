"""One model of a person. docs/reference/agents.md explains the traits, whose defaults are the reference agent's.

    chance of a type = logistic(logit(success) − steepness·steps + general·z + specific·z′ + bin_skill·z″)
    belief           = 100·(chance + practice rate)/2 · piece rate/highest piece rate + taste + noise
    report           = 100·(belief / highest belief)^exaggeration, or the belief itself at exaggeration 1
    log odds at work = logit(chance) + learning·log(1 + done/5) − fatigue·position/40 − boredom·repeated

Without practice feedback, the practice rate is 1/2 for every type.
Every z is standard normal, and `steps` is a type's difficulty minus its default. Beliefs and reports are rounded into
1 to 100. Each method handles many people at once and takes all its randomness as an argument.
"""

from collections.abc import Mapping
from inspect import unwrap
from typing import Annotated, Any, Self, get_origin

import numpy as np
from numpy.random import Generator
from scipy.special import expit, logit

from dpm_engine.agents.queues import Queues
from dpm_engine.agents.traits import (
    BEFORE_WORK,
    Figures,
    LogOdds,
    Range,
    Spread,
    by_type,
    check_names,
    check_trait,
)
from dpm_engine.errors import InputError, suggest
from dpm_engine.market import Floats
from dpm_engine.study.config import MAX_VALUE, Study
from dpm_engine.study.draws import arrival_table

THINKING = 0.3, 0.9  # at the usual speed, an answer takes a uniform share of the time limit in this range
TIMEOUTS = 0.1  # the share of failures that run out of time


class Agent:
    """A kind of person. Give traits as keywords; a subclass may change any default or method, and add traits."""

    success: Annotated[Figures, Range(1e-9, 1 - 1e-9, "a rate between 0 and 1, such as 0.6", "type")] = 0.5
    general: Spread = 0.8
    specific: Spread = 0.8
    bin_skill: Spread = 0
    steepness: Annotated[Figures, Range(0, 100, "log odds per step from 0 to 100, such as 0.5", "type")] = 0
    report_noise: Spread = 10
    taste: Annotated[Figures, Range(-100, 100, "points from -100 to 100, such as { y = 20 }", "type")] = 0
    exaggeration: Annotated[float, Range(0, 1000, "a power from 0 to 1,000, such as 8; 1 is honest")] = 1
    own_scale: Annotated[float, Range(0, 100, "the lowest top report, up to 100, such as 40")] = 0
    reports: str = "honest"
    learning: LogOdds = 0
    fatigue: LogOdds = 0
    boredom: LogOdds = 0
    slackening: Annotated[float, Range(0, 1, "a share of successes from 0 to 1, such as 0.1")] = 0
    junk: Annotated[float, Range(0, 1, "a share of tasks from 0 to 1, such as 0.2")] = 0
    speed: Annotated[Figures, Range(0.01, 100, "a factor from 0.01 to 100; 2 is twice as fast", "type")] = 1
    seconds: Annotated[Figures, Range(0, 3600, "the seconds that an answer takes, up to 3,600", "type")] = 0
    quitting: Annotated[Figures, Range(0, 1, "a chance from 0 to 1, such as 0.1", "rule")] = 0
    aversion: Annotated[float, Range(0, 1, "a chance per task from 0 to 1, such as 0.01")] = 0
    frustration: Annotated[float, Range(0, 100, "a factor from 0 to 100, such as 3; 1 is none")] = 1
    taste_for_dpm: Annotated[float, Range(-1e6, 1e6, "an amount in the study's currency, such as 0.05")] = 0
    answer_seconds: Annotated[float, Range(0.01, 86400, "the longest wait for `answer`, such as 60")] = 60

    def __init__(self, **traits: Any) -> None:
        known = self.trait_names()
        for name in traits:
            if name not in known:
                raise InputError(f"there is no trait called {name!r}. {suggest(name, known)}")
        vars(self).update(traits)
        for name in known:
            check_trait(name, getattr(self, name), RANGES.get(name))
        for name in ("exaggeration", "own_scale"):
            if self.reports != "honest" and name in self.unusual_traits:
                raise InputError(f"with {self.reports} reports, {name} would do nothing. Keep one of them.")

    def draw_chances(self, count: int, study: Study, rng: Generator) -> Floats:
        """[count, types] chances of success."""
        typical = logit(by_type(self.success, study, 0.5))
        if self.steepness:
            typical -= by_type(self.steepness, study, 0) * np.subtract(*difficulties(study))
        log_odds = np.tile(typical, (count, 1))
        if self.bin_skill:
            log_odds += rng.normal(0, self.bin_skill, (count, 2))[:, [int(t.bin == "y") for t in study.tasks]]
        return spread_chances(log_odds, self.general, self.specific, rng)

    def believe(self, chances: Floats, practice_rates: Floats, noise: Floats, study: Study) -> Floats:
        """[people, types] values that an honest person would report. `noise` is standard normal."""
        worth = 100 * (chances + practice_rates) / 2 * relative_rates(study)
        return worth + by_type(self.taste, study, 0) + self.report_noise * noise

    def report(self, beliefs: Floats, rng: Generator) -> Floats:
        """[people, types] values as reported. Beliefs and reports are both rounded into 1 to 100."""
        if self.reports == "flat":
            return np.full(beliefs.shape, MAX_VALUE / 2)
        if self.reports == "careless":
            return rng.integers(1, MAX_VALUE + 1, beliefs.shape).astype(float)
        relative = beliefs / beliefs.max(axis=1, keepdims=True)
        if self.reports == "extreme":
            return np.where(relative == 1, float(MAX_VALUE), 1.0)
        if self.own_scale:
            return rng.uniform(self.own_scale, MAX_VALUE, (len(beliefs), 1)) * relative**self.exaggeration
        return beliefs if self.exaggeration == 1 else MAX_VALUE * relative**self.exaggeration

    def chance_at_work(self, tasks: Queues) -> Floats:
        """The chance of solving each work task, if the person tries and has the time."""
        chance = tasks.chance
        if self.learning or self.fatigue or self.boredom:
            change = self.learning * np.log1p(tasks.done / 5) if self.learning else 0
            change = change - self.fatigue * tasks.position / 40 - self.boredom * tasks.repeated
            chance = expit(logit(tasks.chances).take(tasks.cell) + change)
        if self.slackening:
            chance = chance * (1 - self.slackening * (tasks.under("rotation") & tasks.after("dpm")))
        return chance

    def chance_of_leaving(self, tasks: Queues) -> Floats:
        """The chance of leaving on reaching each work task, for someone who is still there."""
        leaving = np.zeros(len(tasks.kind))
        if self.quitting:
            overall: Any = self.quitting
            if isinstance(overall, Mapping):
                overall = sum(chance * tasks.under(rule) for rule, chance in overall.items())
            # Rises so that every task is equally likely to be the one at which the person leaves.
            leaving = overall / (tasks.length - overall * tasks.position)
        return 1 - (1 - leaving) * (1 - self.aversion * tasks.disliked) if self.aversion else leaving

    def speed_at(self, tasks: Queues) -> Floats:
        """How many times faster than usual the person is on each task, in practice and at work."""
        study = tasks.study
        speeds, needed = by_type(self.speed, study, 1), by_type(self.seconds, study, 0)
        if needed.any():
            usual = np.mean(THINKING) * np.array([task.seconds for task in study.tasks])
            speeds *= usual / np.where(needed > 0, needed * np.divide(*difficulties(study)), usual)
        return speeds[tasks.kind]

    def willingness_to_pay(self, chances: Floats, shares: Floats, study: Study) -> Floats:
        """[people] amounts that DPM is worth in the further part, from [people, types] chances and shares."""
        return earnings_from_dpm(chances, shares, study) + self.taste_for_dpm

    @property
    def reads(self) -> bool:
        """Whether its class defines `answer(page)`: see `dpm_engine.agents.reading`."""
        return callable(getattr(self, "answer", None))

    @property
    def label(self) -> str:
        """Who gave the answers, for a pre-test."""
        return f"the class {type(self).__name__}"

    @classmethod
    def trait_names(cls) -> list[str]:
        members = {name: member for each in reversed(cls.__mro__) for name, member in vars(each).items()}
        return [name for name, member in members.items() if name[0] != "_" and not hasattr(member, "__get__")]

    @property
    def unusual_traits(self) -> dict[str, Any]:
        """Those that differ from the reference agent's."""
        traits = {name: getattr(self, name) for name in Agent.trait_names()}
        return {name: each for name, each in traits.items() if each != getattr(Agent, name)} | {
            name: each
            for name, each in vars(self).items()
            if name in self.trait_names() and name not in traits
        }

    def is_steady(self, *ignored: str) -> bool:
        """Tell whether every work task is tried, and solved with the same chance, but for the `ignored` traits."""
        at_work = (Agent.chance_at_work, Agent.chance_of_leaving, Agent.speed_at)
        inherited = all(unwrap(getattr(type(self), each.__name__)) is each for each in at_work)
        return inherited and set(self.unusual_traits) & set(Agent.trait_names()) <= {*BEFORE_WORK, *ignored}

    def with_traits(self, **traits: Any) -> Self:
        known = self.trait_names()
        return type(self)(**{name: each for name, each in vars(self).items() if name in known} | traits)

    def check_fits(self, study: Study) -> None:
        for name, given in self.unusual_traits.items():
            check_names(name, given, RANGES.get(name), study)

    def __repr__(self) -> str:
        traits = ", ".join(f"{name}={each!r}" for name, each in self.unusual_traits.items())
        return f"{type(self).__name__}({traits})"


RANGES: dict[str, Range] = {
    name: hint.__metadata__[0]
    for name, hint in Agent.__annotations__.items()
    if get_origin(hint) is Annotated
}


def spread_chances(log_odds: Floats, general: float, specific: float, rng: Generator) -> Floats:
    """Chances around [people, types] log odds, with one term per person and one per person and type."""
    of_person = rng.normal(0, general, (len(log_odds), 1))
    return expit(log_odds + of_person + rng.normal(0, specific, log_odds.shape))


def piece_rates(study: Study) -> Floats:
    return np.array(study.piece_rates, dtype=float)


def relative_rates(study: Study) -> Floats:
    """Each piece rate as a share of the highest."""
    rates = piece_rates(study)
    return rates / rates.max() if rates.any() else np.ones(len(rates))


def difficulties(study: Study) -> tuple[list[int], list[int]]:
    """Each type's difficulty in the study, and its puzzle's default."""
    from dpm_engine.tasks.registry import build_task  # few agents need the puzzles and their pictures

    tasks = [build_task(task, study.language) for task in study.tasks]
    return [task.difficulty for task in tasks], [type(task).difficulty for task in tasks]


def earnings_from_dpm(chances: Floats, shares: Floats, study: Study) -> Floats:
    """[people] expected earnings in the further part under DPM, minus those under Rotation."""
    per_task = float(study.pay.per_task) * (1 - TIMEOUTS * (1 - chances)) + piece_rates(study) * chances
    tasks = study.choice.tasks * study.group_size if study.choice else 0
    arrivals = arrival_table(study.arrival_phases, max(tasks, 1)).mean(axis=0)
    return tasks * ((shares - 1 / study.group_size) * per_task) @ arrivals


def state_values(
    agent: Agent, chances: Floats, practice_rates: Floats, noise: Floats, study: Study, rng: Generator
) -> tuple[Floats, Floats]:
    """Beliefs and reports, both on the study's scale."""
    if not study.practice_feedback:
        practice_rates = np.full_like(chances, 0.5)
    beliefs = agent.believe(chances, practice_rates, noise, study).round().clip(1, MAX_VALUE)
    return beliefs, agent.report(beliefs.copy(), rng).round().clip(1, MAX_VALUE)
