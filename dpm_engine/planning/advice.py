"""What a pilot says about each task type's difficulty, time limit and weight, and about the reward.

Only tasks that did not depend on anyone's reports count: practice, and work under Rotation. So DPM's sorting does not
make a type look easy, and the rules are never compared.
"""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from decimal import ROUND_CEILING, Decimal
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit, logit, ndtri

from dpm_engine.agents.agent import difficulties
from dpm_engine.errors import InputError
from dpm_engine.estimation.pooling import files_in, load_exports
from dpm_engine.estimation.registration import studies_in
from dpm_engine.planning.budget import Recruitment
from dpm_engine.planning.pilot import Pilot
from dpm_engine.planning.worlds import World
from dpm_engine.study.config import Study
from dpm_engine.study.draws import mean_arrivals
from dpm_engine.study.pay import PROLIFIC_HOURLY_MINIMUM
from dpm_engine.study.section import TaskType
from dpm_engine.tasks import Task
from dpm_engine.tasks.registry import build_task

TARGET = 0.4, 0.7  # success rates; the advice aims at the middle
STEP = 0.5  # the fall in log odds per step of difficulty, assumed until a pilot has tried two difficulties
_STEP_SPREAD = 0.25  # the standard deviation of that assumption
_PERSON_SPREAD = 1.15  # and that of a person's log odds
_TIME_SPREAD = 0.4  # the assumed standard deviation of log seconds
_LIMIT, _IN_TIME = 2, 0.95  # a limit of twice the median time then lets this share of answers through
_GUESS_SECONDS, _MIN_ANSWERS = 1, 10


@dataclass(frozen=True)
class TypeAdvice:
    """The pilot's figures for one task type, then the advice and what it should give."""

    task_type: str
    pilot_difficulty: int
    pilot_limit: float
    pilot_success: float
    pilot_timeouts: float
    pilot_seconds: float  # the median time that an answer needs
    difficulty: int
    limit: float
    success: float
    seconds: float
    step_measured: bool  # whether the pilot tried several difficulties
    weight: float = 1

    @property
    def on_target(self) -> bool:
        return TARGET[0] <= self.success <= TARGET[1]


@dataclass(frozen=True)
class Advice:
    types: list[TypeAdvice]
    pilot_minutes: float  # the median of those who finished
    minutes: float
    show_up: Decimal
    world: World  # the revised study, and the pilot's people as they should be in it

    def to_dict(self) -> dict[str, object]:
        minutes = {"pilot_minutes": self.pilot_minutes, "minutes": self.minutes}
        return {"types": [asdict(each) for each in self.types], **minutes, "show_up": float(self.show_up)}


def advise(world: World, folder: Path, encoding: str | None = None) -> Advice:
    """Revise a study. `world` holds it, and the people of the pilot whose export is in `folder`."""
    study, people = world.study, world.population
    assert isinstance(people, Pilot)
    exports = load_exports([files_in(folder)], encoding=encoding)
    # Each condition has its own settings, so it counts as a session.
    trials, members = (
        rows.assign(session=rows["session"] + "/" + rows["condition"])
        for rows in (exports.trials, exports.members)
    )
    # An export without its settings is taken to be of this study.
    ran = {
        f"{code}/{name}": each
        for code in exports.people["session"].unique()
        for name, each in (studies_in([folder], [code]) or [study])[0].by_condition.items()
    }
    if not set(members["session"]) <= set(ran) or any(
        set(each.task_names) != set(study.task_names) for each in ran.values()
    ):
        raise InputError(
            f"The settings in {folder} have other task types or conditions than its tables. Export the pilot again."
        )
    # Of sessions with different settings, those of the study give the levels, or else the largest one's.
    sizes = members["session"].value_counts()
    piloted = ran[max(sizes.index, key=lambda code: (ran[code].tasks == study.tasks, sizes[code]))]
    unsorted = (trials["stage"] == "practice") | (
        (trials["stage"] == "work") & (trials["rule"] == "rotation")
    )
    trials = trials[unsorted & trials["status"].isin(["answered", "timed_out"])]
    if trials.empty or trials["seconds"].isna().any():
        raise InputError("The pilot's trials lack their status or seconds. Give the export unedited.")
    trials = trials[trials["seconds"] >= _GUESS_SECONDS]

    types = []
    for task in study.tasks:
        settings = {code: _named(each, task.name) for code, each in ran.items()}
        types.append(_advise_type(task, _named(piloted, task.name), settings, trials, study.language))
    mean_seconds = mean_arrivals(study) @ [each.seconds for each in types]
    types = [replace(each, weight=max(round(float(each.seconds / mean_seconds), 1), 0.1)) for each in types]
    tasks = tuple(
        task.model_copy(update={"difficulty": each.difficulty, "seconds": each.limit, "weight": each.weight})
        for task, each in zip(study.tasks, types, strict=True)
    )
    revised = study.model_copy(update={"tasks": tasks})
    before = _at_pace(people, piloted, {each.task_type: each.pilot_seconds for each in types})
    after = _at_pace(people, revised, {each.task_type: each.seconds for each in types})
    after = replace(after, fit=people.fit.with_means(np.array([each.success for each in types])))

    # The simulation gives only the change in minutes, so the pilot's real time for reading stays in.
    was, will_be = _minutes(piloted, before), _minutes(revised, after)
    finished = exports.members.loc[exports.members["ending"] == "finished", "minutes"].dropna()
    pilot_minutes = float(finished.median()) if len(finished) else was
    minutes = max(pilot_minutes + will_be - was, pilot_minutes * will_be / was / 2)
    show_up = _reward(study, pilot_minutes, minutes)
    revised = revised.model_copy(update={"pay": study.pay.model_copy(update={"show_up": show_up})})
    return Advice(types, pilot_minutes, minutes, show_up, World(revised, after))


def _named(study: Study, name: str) -> TaskType:
    return study.tasks[study.task_names.index(name)]


def _advise_type(
    task: TaskType, piloted: TaskType, by_session: Mapping[str, TaskType], trials: pd.DataFrame, language: str
) -> TypeAdvice:
    rows = trials[trials["task_type"] == task.name]
    levels = {code: build_task(each, language).difficulty for code, each in by_session.items()}
    limits = rows["session"].map({code: each.seconds for code, each in by_session.items()})
    rows = rows.assign(answered=rows["status"] == "answered", level=rows["session"].map(levels))
    level = build_task(piloted, language).difficulty
    own = rows[(rows["level"] == level) & (limits == piloted.seconds)]
    if (answers := own["answered"].sum()) < _MIN_ANSWERS:
        raise InputError(
            f"The pilot has {answers} considered answers in time to {task.name!r}, and advice needs {_MIN_ANSWERS}. "
            "Give that type more seconds or a lower difficulty, and run the pilot again."
        )
    in_time = float(own["answered"].mean())
    # Where half or more run out of time, the median lies beyond the limit and must be extrapolated.
    median = (
        float(own["seconds"].median())
        if in_time > 0.5
        else piloted.seconds / math.exp(_TIME_SPREAD * ndtri(in_time))
    )

    log_odds, step = logit(_IN_TIME * _accuracy(own)), _step(rows)
    difficulty = _nearest(task, language, level, level + round((log_odds - logit(np.mean(TARGET))) / step))
    seconds = median * difficulty / level if min(level, difficulty) > 0 else median
    return TypeAdvice(
        task_type=task.name,
        pilot_difficulty=level,
        pilot_limit=piloted.seconds,
        pilot_success=float(own["success"].mean()),
        pilot_timeouts=1 - in_time,
        pilot_seconds=median,
        difficulty=difficulty,
        limit=min(max(math.ceil(_LIMIT * seconds), 5), 600),
        success=float(expit(log_odds - step * (difficulty - level))),
        seconds=seconds,
        step_measured=rows["level"].nunique() > 1,
    )


def _accuracy(rows: pd.DataFrame) -> float:
    """The share of answers that were right, kept off 0 and 1."""
    return float((rows["success"].sum() + 0.5) / (rows["answered"].sum() + 1))


def _step(rows: pd.DataFrame) -> float:
    """The assumed step, weighed by its precision against the slope over the difficulties that were tried."""
    levels, log_odds, people = np.array(
        [
            (level, logit(_accuracy(each)), each["person_row"].nunique())
            for level, each in rows.groupby("level")
        ]
    ).T
    apart, precision = levels - np.average(levels, weights=people), people / _PERSON_SPREAD**2
    pull = STEP / _STEP_SPREAD**2 - (precision * apart) @ log_odds
    return max(float(pull / (1 / _STEP_SPREAD**2 + precision @ apart**2)), 0.1)


def _nearest(task: TaskType, language: str, level: int, wanted: int) -> int:
    """The difficulty nearest to `wanted` that the puzzle allows. One that declares no range keeps its own."""
    allowed = build_task(task, language).difficulties
    for difficulty in (
        sorted(allowed, key=lambda each: abs(each - wanted)) if allowed is not Task.difficulties else ()
    ):
        try:
            return build_task(task.model_copy(update={"difficulty": difficulty}), language).difficulty
        except InputError:  # as when a word list has too few words of that length
            continue
    return level


def _at_pace(people: Pilot, study: Study, seconds: dict[str, float]) -> Pilot:
    """An agent's `seconds` are those at the default difficulty."""
    harder = dict(zip(study.task_names, np.divide(*difficulties(study)).tolist(), strict=True))
    return people.with_traits(seconds={name: each / harder[name] for name, each in seconds.items()})


def _minutes(study: Study, people: Pilot) -> float:
    return Recruitment().costs(study, people.with_traits(quitting=0, aversion=0)).minutes


def _reward(study: Study, pilot_minutes: float, minutes: float) -> Decimal:
    """The show-up fee that pays as much per hour as in the pilot, and at least Prolific's minimum."""
    pay = study.pay
    hourly = max(
        60 * float(pay.show_up) / max(pilot_minutes, 1), PROLIFIC_HOURLY_MINIMUM.get(pay.currency, 0)
    )
    return Decimal(f"{hourly * minutes / 60:.6f}").quantize(pay.unit, ROUND_CEILING)
