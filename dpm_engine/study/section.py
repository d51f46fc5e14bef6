"""The sections of a study file, such as [pay] and [[tasks]], and what they have in common."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import Annotated, Literal

from babel.numbers import get_currency_precision
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, field_validator

OPTIONAL_CODES = ("left", "stopped")  # these endings take the code of `idle` unless they have their own
WITHHELD = "WITHHELD"  # stands for each completion code in an exported study

Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,29}$")]
Amount = Annotated[
    Decimal,
    Field(ge=-1_000_000, le=1_000_000, decimal_places=4),
    BeforeValidator(lambda given: re.sub(r",(\d\d?)$", r".\1", given) if isinstance(given, str) else given),
]
Money = Annotated[Amount, Field(ge=0)]
Share = Annotated[float, Field(ge=0, le=1)]
Positive = Annotated[float, Field(gt=0, le=1e6)]
Code = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9_-]{0,40}$")]


class StudySection(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, str_strip_whitespace=True)


def refuse_repeats(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"the {what} {name!r} appears {count} times. Keep one.")


class TaskType(StudySection):
    """One entry of [[tasks]] in a study file."""

    name: Name
    bin: Literal["x", "y"]
    kind: str = ""  # the built-in puzzle, where it differs from the name
    source: str = ""  # the code of a researcher's own puzzle, read from the study file's `file`
    files: tuple[tuple[str, str], ...] = ()  # what that code reads: each file's name, and its bytes in base64
    words: tuple[str, ...] = ()  # a researcher's own word list, read from the study file's `words_file`
    weight: Positive = 1
    arrivals: tuple[Positive, ...] = Field(default=(1,), min_length=1, max_length=100)  # one figure a phase
    seconds: float = Field(default=20, ge=1, le=600)
    difficulty: int | None = None
    per_success: Money | None = None  # its piece rate, where that differs from the one under [pay]

    @field_validator("arrivals", mode="before")
    @classmethod
    def _one_phase(cls, arrivals: object) -> object:
        return arrivals if isinstance(arrivals, list | tuple) else (arrivals,)


class Pay(StudySection):
    currency: Annotated[str, StringConstraints(pattern=r"^[A-Z]{3}$")] = "GBP"
    show_up: Money = Decimal("3.00")
    per_task: Money = Decimal("0.01")
    per_success: Money = Decimal("0.05")
    per_lobby_minute: Money = Decimal("0.10")
    early_exit: Literal["pro-rata", "full"] = "pro-rata"  # the show-up fee of someone who stops early
    platform_fee: Share = 0  # of what participants are paid
    tax: Share = 0  # of the fee

    @property
    def places(self) -> int:
        """Decimal places of the currency's smallest unit: 2 for GBP, 0 for JPY."""
        return get_currency_precision(self.currency)

    @property
    def unit(self) -> Decimal:
        return Decimal(1).scaleb(-self.places)


class Timing(StudySection):
    lobby_seconds: float = Field(default=300, ge=1, le=7200)
    idle_seconds: float = Field(default=600, ge=1, le=86400)
    feedback_seconds: float = Field(default=1, ge=0, le=10)
    grace_seconds: float = Field(default=2, ge=0, le=10)
    wrong_answer_seconds: float = Field(default=15, ge=0, le=600)  # the least that a wrong answer takes


class Codes(StudySection):
    finished: Code = ""
    no_consent: Code = ""
    failed_check: Code = ""
    no_group: Code = ""
    idle: Code = ""
    left: Code = ""
    stopped: Code = ""

    def of(self, ending: str) -> str:
        """Return an ending's code. It is empty for a person who is still taking part."""
        return getattr(self, ending, "") or (self.idle if ending in OPTIONAL_CODES else "")


class Choice(StudySection):
    """The paid choice of a rule, after both parts of a crossover."""

    tasks: int = Field(default=10, ge=1, le=200)  # per person, in the further part
    amounts: tuple[Amount, ...] = Field(  # added to Rotation; below zero, its size is added to DPM
        default=tuple(map(Decimal, ("-0.20", "-0.05", "0", "0.05", "0.10", "0.30"))),
        min_length=1,
        max_length=15,
    )

    @field_validator("amounts")
    @classmethod
    def _in_order(cls, amounts: tuple[Decimal, ...]) -> tuple[Decimal, ...]:
        refuse_repeats("amount", [str(amount.normalize() + 0) for amount in amounts])
        return tuple(sorted(amounts))
