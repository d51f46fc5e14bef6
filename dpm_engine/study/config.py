"""Every parameter of a study, validated. `Study()` is the default design."""

import re
from decimal import Decimal
from math import ceil, lcm
from operator import mul, truediv
from typing import Any, Literal, Self

from babel import Locale, UnknownLocaleError
from pydantic import Field, ValidationError, field_validator, model_validator

from dpm_engine.mechanisms.registry import ARMS
from dpm_engine.own_code import StoredFiles
from dpm_engine.study.apps import AppName
from dpm_engine.study.checks import check_study, lesser_faults
from dpm_engine.study.conditions import MAX_CONDITIONS, Condition, GroupSize
from dpm_engine.study.design import CROSSOVER_ORDERS, DesignKind, Matching, design_of
from dpm_engine.study.formats import RETIRED_PREDICTIONS, STUDY_FORMAT, with_earlier_defaults
from dpm_engine.study.messages import say
from dpm_engine.study.questions import Question
from dpm_engine.study.section import (
    Amount,
    Choice,
    Codes,
    Pay,
    Positive,
    StudySection,
    TaskType,
    Timing,
    refuse_repeats,
)

MAX_SEATS = 5000
MAX_TASKS_PER_PERSON = 500
MAX_VALUE = 100  # a report runs from 1 to this
DEFAULT_PEOPLE = 72  # in the test, so besides any starters
READING_MINUTES = 5
PROLIFIC_ACADEMIC_FEE = 0.333

Arm = Literal[ARMS]  # type: ignore[valid-type]
Ending = Literal["finished", "no_consent", "failed_check", "no_group", "idle", "left", "stopped"]


def _default_seats(settings: dict[str, Any]) -> int:
    """Make room for the default number of people: in whole live groups, or besides the starters."""
    sizes = _group_sizes(settings)
    if settings.get("matching") == "live":
        step = len(sizes) * lcm(*sizes)
        return step * ceil(DEFAULT_PEOPLE / step)
    return DEFAULT_PEOPLE + sum(size - 1 for size in sizes)


def _group_sizes(settings: dict[str, Any]) -> list[int]:
    """List each condition's group size."""
    size = settings.get("group_size", 1)  # missing if it was refused
    return [each.group_size or size for each in settings.get("conditions", ())] or [size]


class Study(StudySection):
    """Every setting of a study, under its name in the study file. `Study()` has the defaults."""

    format: int = Field(default=STUDY_FORMAT, ge=1, le=STUDY_FORMAT)
    title: str = Field(default="A study of work and task allocation", min_length=1, max_length=200)
    consent: str = ""  # Markdown, as are the next two
    debrief: str = ""
    contact: str = Field(default="", max_length=500)
    language: str = "en"
    recruitment: Literal["lab", "prolific"] = "lab"
    matching: Matching = "earlier"
    group_size: GroupSize = 12
    conditions: tuple[Condition, ...] = Field(default=(), max_length=MAX_CONDITIONS)
    seats: int = Field(default_factory=_default_seats, ge=2, le=MAX_SEATS)
    seat_labels: tuple[str, ...] = ()
    secret_links: bool = Field(default_factory=lambda settings: bool(settings.get("seat_labels")))  # keys
    allow_phones: bool = True
    tasks_per_person: int = Field(default=40, ge=1, le=MAX_TASKS_PER_PERSON)
    practice_per_type: int = Field(default=3, ge=1, le=50)
    practice_feedback: bool = True  # practice says whether each answer was right
    check_attempts: int = Field(default=2, ge=1, le=20)
    prediction: Literal["ranked", "paper"] = "ranked"  # the one that decides the verdict
    retired_prediction: Literal["plain", "centred"] | None = None  # registered, and replaced by "ranked"
    design: DesignKind = "between"
    arms: tuple[Arm, ...] = Field(default=("dpm", "rotation"), min_length=1)
    block_repeats: int = Field(default=2, ge=1, le=20)  # how often each treatment appears in a block
    bound: Positive = 3  # for the bdpm and guided arms
    cap: int | None = Field(default=None, ge=0, le=1_000_000)  # the most tasks that bdpm redirects in a group
    planned_groups_per_arm: int | None = Field(default=None, ge=2)
    tasks: tuple[TaskType, ...] = (
        TaskType(name="addition", bin="x"),
        TaskType(name="zeros", bin="x"),
        TaskType(name="encoding", bin="x"),
        TaskType(name="shapes", bin="y"),
        TaskType(name="words", bin="y"),
        TaskType(name="sliders", bin="y"),
    )
    pay: Pay = Pay()
    timing: Timing = Timing()
    codes: Codes = Codes()
    text: dict[str, str] = {}  # replacements for the participants' text
    survey: tuple[Question, ...] = Field(default=(), max_length=100)  # after the built-in questions
    part_survey: bool = True  # in a crossover, satisfaction and fairness are asked after each part
    choice: Choice | None = None
    apps: tuple[AppName, ...] = ()  # the researcher's own oTree apps, before the last page
    app_files: StoredFiles = ()  # read from their folders
    apps_minutes: int = Field(default=5, ge=0, le=600)  # what they add to the length that consent states
    pay_per_point: Amount | None = Field(default=None, gt=0)  # makes their payoffs points
    rules_first: bool = True  # the rules and their check come before practice
    # The data of someone who returns their submission. Those who stop early are asked to, so theirs is no withdrawal.
    returned: Literal["keep", "exclude", "exclude-finished"] = "exclude-finished"
    consent_covers_returns: bool = True  # the consent page says what `returned` does
    record_device: bool = True  # the consent page says so, as it does of the next
    record_automation: bool = True

    @property
    def by_condition(self) -> dict[str, "Study"]:
        """Each condition's whole study, with its share of the seats. Without conditions, {"": this study}.

        They are made anew at each call, so keep the result.
        """
        return {each.name: self._under(each) for each in self.conditions} or {"": self}

    def _under(self, condition: Condition) -> "Study":
        settings = self.model_dump(include=set(Study.model_fields) - {"conditions"})
        settings["seats"] = max(self.seats // len(self.conditions), 2)
        try:
            return Study.model_validate(condition.laid_over(settings))
        except ValidationError as error:
            fault = error.errors()[0]
            place = list(fault["loc"])
            if len(place) > 1 and place[0] == "tasks":
                place[1] = self.task_names[int(place[1])]
            why = fault["msg"].removeprefix("Value error, ").replace("Input", "It")
            why = f"{'.'.join(map(str, place))} is {fault['input']!r:.60}. {why}." if place else why
        except ValueError as error:
            why = str(error)
        raise ValueError(f"in the condition {condition.name!r}, {why}")

    @property
    def registered_prediction(self) -> str:
        """The prediction that the study named, even if it is no longer computed."""
        return self.retired_prediction or self.prediction

    @property
    def consent_markdown(self) -> str:
        """The consent text as Markdown. Format 1 has plain text, so its punctuation is escaped."""
        return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", self.consent) if self.format == 1 else self.consent

    @property
    def on_prolific(self) -> bool:
        return self.recruitment == "prolific"

    @property
    def treatments(self) -> tuple[str, ...]:
        return CROSSOVER_ORDERS if design_of(self).crossover else self.arms

    @property
    def people_per_unit(self) -> int:
        """The size of what is randomised: a live group, or one person with earlier partners."""
        return self.group_size if design_of(self).live else 1

    def people_in(self, groups_per_arm: int) -> int:
        """Count the people in a study of this size, without its starters."""
        return groups_per_arm * len(self.treatments) * self.people_per_unit

    @property
    def starters(self) -> int:
        """How many people report before there are enough earlier partners, in one condition."""
        return self.group_size - self.people_per_unit

    @property
    def total_starters(self) -> int:
        """The starters of all conditions together."""
        return sum(each.starters for each in self.by_condition.values())

    @property
    def seat_multiple(self) -> int:
        """The fewest seats that leave nobody without a group. Conditions share the seats equally."""
        sizes = _group_sizes(dict(self))
        return len(sizes) * lcm(*sizes) if design_of(self).live else 1

    @property
    def task_names(self) -> list[str]:
        return [task.name for task in self.tasks]

    @property
    def piece_rates(self) -> list[Decimal]:
        """What a success at each task type pays."""
        return [self.pay.per_success if task.per_success is None else task.per_success for task in self.tasks]

    @property
    def weights(self) -> list[float]:
        return [task.weight for task in self.tasks]

    @property
    def arrival_phases(self) -> list[list[float]]:
        """Phases × types arrival probabilities. The phases share a group's schedule equally."""
        count = max(len(task.arrivals) for task in self.tasks)
        rows = [[task.arrivals[phase % len(task.arrivals)] for task in self.tasks] for phase in range(count)]
        return [[figure / sum(row) for figure in row] for row in rows]

    @property
    def tasks_per_group(self) -> int:
        return self.group_size * self.tasks_per_person

    def part_of(self, period: int) -> int:
        """Say which half of a crossover's schedule holds a period. Both count from 1."""
        return 1 if 2 * period <= self.tasks_per_group else 2

    @property
    def longest_minutes(self) -> int:
        """The study's length for someone who uses every time limit, with a fair load of the slowest type."""
        seconds = [task.seconds + self.timing.feedback_seconds for task in self.tasks]
        mean_weight = max(sum(map(mul, phase, self.weights)) for phase in self.arrival_phases)
        tasks = self.tasks_per_person + (self.choice.tasks if self.choice else 0)
        work = tasks * mean_weight * max(map(truediv, seconds, self.weights))
        practice = self.practice_per_type * sum(seconds)
        lobby = self.timing.lobby_seconds if design_of(self).live else 0
        apps = self.apps_minutes if self.apps else 0
        return READING_MINUTES + apps + ceil((practice + lobby + work) / 60)

    @property
    def warnings(self) -> list[str]:
        """Faults that do not stop a study from running. From format 3 on they are refused."""
        return list(lesser_faults(self))

    @model_validator(mode="before")
    @classmethod
    def _add_defaults(cls, settings: object) -> object:
        if not isinstance(settings, dict):
            return settings
        settings = with_earlier_defaults(settings)
        if settings.get("recruitment") == "prolific" and isinstance(settings["pay"], dict):
            settings["pay"].setdefault("platform_fee", PROLIFIC_ACADEMIC_FEE)
        return settings

    @field_validator("prediction", mode="before")
    @classmethod
    def _refuse_retired(cls, prediction: object) -> object:
        if prediction in RETIRED_PREDICTIONS:
            raise ValueError(say("retired_prediction", prediction=prediction))
        return prediction

    @field_validator("language")
    @classmethod
    def _check_language(cls, language: str) -> str:
        try:
            return str(Locale.parse(language.replace("_", "-"), sep="-")).replace("_", "-")
        except (UnknownLocaleError, ValueError):
            raise ValueError(say("no_language", language=repr(language))) from None

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_study(self)
        refuse_repeats("app", self.apps)
        refuse_repeats("condition", [each.name for each in self.conditions])
        for condition in self.conditions:
            self._under(condition)
        if self.format >= 3 and self.warnings:
            raise ValueError(" ".join(self.warnings))
        return self
