"""A survey question: how it is asked, which answers it takes, and the column that it fills."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from random import Random
from typing import Annotated, Literal, Self

from babel.numbers import get_decimal_symbol
from pydantic import BeforeValidator, Field, StringConstraints, model_validator

from dpm_engine.schema import SURVEY_PREFIX, Column
from dpm_engine.study.messages import say
from dpm_engine.study.section import Name, StudySection, refuse_repeats

MAX_TEXT = 2000
MAX_POINTS = 11
SCALE_ENDS = (1, 7)
_OTHER_SIGNS = str.maketrans("\u2212\u066b", "-.")  # the minus sign, and the Arabic decimal mark
_KEYS_OF_KIND = {
    "number": {"min", "max"},
    "scale": {"min", "max", "low", "high"},
    "choice": {"options"},
    "text": set(),
}

Words = Annotated[
    str,
    StringConstraints(min_length=1, max_length=1000),
    BeforeValidator(lambda given: str(given) if type(given) in (int, float) else given),
]


@dataclass(frozen=True)
class Option:
    sent: str  # by the form
    label: str
    stored: str


class Question(StudySection):
    """One `[[survey]]` entry of a study file."""

    name: Name
    question: Words
    kind: Literal["number", "choice", "scale", "text"]
    min: float | None = Field(default=None, ge=-1e12, le=1e12)
    max: float | None = Field(default=None, ge=-1e12, le=1e12)
    options: tuple[Words, ...] = Field(default=(), max_length=50)
    low: str = Field(default="", max_length=200)  # what a scale's ends mean
    high: str = Field(default="", max_length=200)
    required: bool = True

    @property
    def column(self) -> str:
        """The name of its column, which its form field and its stored answer have too."""
        return SURVEY_PREFIX + self.name

    @property
    def ends(self) -> tuple[float, float]:
        low, high = SCALE_ENDS
        return low if self.min is None else self.min, high if self.max is None else self.max

    @property
    def choices(self) -> list[Option]:
        """The buttons of a choice or a scale."""
        if self.kind == "scale":
            low, high = map(int, self.ends)
            return [Option(*[str(point)] * 3) for point in range(low, high + 1)]
        return [Option(str(number), label, label) for number, label in enumerate(self.options, 1)]

    @property
    def legend(self) -> str:
        """What a scale's ends mean."""
        ends = zip(self.ends, (self.low, self.high), strict=True)
        return ", ".join(f"{end:g} = {meaning}" for end, meaning in ends if meaning)

    @property
    def is_marked_optional(self) -> bool:
        return not self.required

    def read(self, given: object, language: str = "en") -> str | None:
        """Return the answer as it is stored, "" if there is none, or None if it cannot be an answer."""
        text = one_line(given[: 2 * MAX_TEXT])[:MAX_TEXT] if isinstance(given, str) else ""
        if not text or self.kind == "text":
            return text
        text = unicodedata.normalize("NFKC", text)
        if self.kind == "number":
            return self._read_number(text, language)
        return next((option.stored for option in self.choices if option.sent == text), None)

    def guess(self, rng: Random, language: str = "en") -> str:
        """Make up what a form might send, for bots."""
        if self.kind == "number":
            low, high = (Decimal(str(end)) for end in self.ends)
            return _plain(low + rng.randint(0, int(high - low))).replace(".", _decimal_mark(language))
        return "A simulated answer." if self.kind == "text" else rng.choice(self.choices).sent

    def as_column(self) -> Column:
        low, high = (_plain(Decimal(str(end))) for end in self.ends)
        legend = f": {self.legend}" if self.legend else ""
        answers = {
            "number": f"A number from {low} to {high}.",
            "scale": f"A scale from {low} to {high}{legend}.",
            "choice": f"One of: {'; '.join(self.options)}.",
            "text": "Free text. Read it before you publish, as people may name themselves.",
        }
        kind = float if self.kind == "number" else int if self.kind == "scale" else str
        return Column(self.column, kind, one_line(f"Survey: {self.question} {answers[self.kind]}"))

    def _read_number(self, text: str, language: str) -> str | None:
        # 1,234 in English and 1.234 in German could be a thousand or a slip, so the person is asked again.
        thousands = "," if _decimal_mark(language) == "." else "."
        in_doubt = re.search(rf"[^\D0]\d*[{thousands}]\d{{3}}$", text)
        text = text.translate(_OTHER_SIGNS)
        if in_doubt or not re.fullmatch(r"[+-]?\d{0,13}[.,]?\d{1,13}", text):
            return None
        number, (low, high) = Decimal(text.replace(",", ".")), self.ends
        return _plain(number) if low <= float(number) <= high else None

    @model_validator(mode="after")
    def _check_kind(self) -> Self:
        optional = set().union(*_KEYS_OF_KIND.values())
        given = {key for key in optional if getattr(self, key) not in (None, (), "")}
        if spare := sorted(given - _KEYS_OF_KIND[self.kind]):
            raise ValueError(f"a {self.kind} question takes no {spare[0]}. Remove it, or change the kind.")
        if self.kind == "number" and given != {"min", "max"}:
            raise ValueError("a number question needs min and max. Add both.")
        if self.kind == "choice" and len(self.options) < 2:
            raise ValueError('a choice needs two options or more, such as options = ["Yes", "No"].')
        refuse_repeats("option", self.options)
        low, high = self.ends
        if low >= high:
            raise ValueError(f"min is {low:g} and max is {high:g}. Make max the larger.")
        if self.kind == "scale" and (low % 1 or high % 1 or high - low >= MAX_POINTS):
            raise ValueError(say("bad_scale", most=MAX_POINTS))
        return self


def one_line(text: str) -> str:
    """Remove line breaks, and the control characters that PostgreSQL and spreadsheets refuse."""
    return " ".join("".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text).split())


def _decimal_mark(language: str) -> str:
    return get_decimal_symbol(language.replace("-", "_"))


def _plain(number: Decimal) -> str:
    return f"{number.normalize() + 0:f}"
