"""The ways to enter an answer: what the page shows, and the plain form in which an answer is marked."""

import re
import unicodedata
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from random import Random
from string import ascii_lowercase
from typing import ClassVar

MAX_ANSWER_LENGTH = 100
_DIRECTION_MARKS = dict.fromkeys(map(ord, "\u200e\u200f\u061c"))  # which right-to-left keyboards add


def has_dotless_i(language: str) -> bool:
    """Say whether I is the capital of ı, and İ that of i, as in Turkish and Azerbaijani."""
    return language.partition("-")[0] in ("tr", "az")


def plain(text: str, language: str = "") -> str:
    """Remove outer spaces, capitals and full-width forms."""
    text = unicodedata.normalize("NFKC", text).translate(_DIRECTION_MARKS).strip().replace("İ", "i")
    return (text.replace("I", "ı") if has_dotless_i(language) else text).lower()


@dataclass(frozen=True)
class Entry(ABC):
    widget: ClassVar[str]
    count: int = 1
    language: str = field(default="", kw_only=True)  # whose capitals apply; by default the study's

    def clean(self, given: object) -> str | None:
        """Return the plain form of an answer, or None if it is not an answer of this kind."""
        if isinstance(given, bool) or not isinstance(given, str | int) or len(str(given)) > MAX_ANSWER_LENGTH:
            return None
        return self._read(plain(str(given), self.language))

    @abstractmethod
    def _read(self, text: str) -> str | None: ...

    @abstractmethod
    def guess(self, rng: Random) -> str:
        """Make up a well-formed answer at random, for bots."""


class Number(Entry):
    """A whole number. Spaces between digits are ignored."""

    widget = "number"

    def _read(self, text: str) -> str | None:
        digits = "".join(text.split())
        return str(int(digits)) if re.fullmatch(r"-?\d+", digits) else None

    def guess(self, rng: Random) -> str:
        return str(rng.randrange(400))


class Letters(Entry):
    """One word."""

    widget = "letters"

    def _read(self, text: str) -> str | None:
        return text if text.isalpha() else None

    def guess(self, rng: Random) -> str:
        return "".join(rng.choices(ascii_lowercase, k=5))


class Choice(Entry):
    """One of `count` buttons, numbered from 1."""

    widget = "choice"

    def _read(self, text: str) -> str | None:
        return str(int(text)) if text.isdecimal() and 1 <= int(text) <= self.count else None

    def guess(self, rng: Random) -> str:
        return str(rng.randint(1, self.count))


class Sliders(Entry):
    """The positions, 0 to 100, of `count` sliders, with spaces between."""

    widget = "sliders"

    def _read(self, text: str) -> str | None:
        positions = text.split()
        if len(positions) != self.count or not all(
            each.isdecimal() and int(each) <= 100 for each in positions
        ):
            return None
        return " ".join(str(int(each)) for each in positions)

    def guess(self, rng: Random) -> str:
        return " ".join(str(rng.randint(0, 100)) for _ in range(self.count))
