"""A study's survey: the built-in questions, in the study's wording, and then its own."""

from collections.abc import Iterable
from random import Random

from dpm_engine.schema import REPORT_COLUMNS, Column
from dpm_engine.study.config import Study
from dpm_engine.study.questions import Option, Question
from dpm_engine.study.text import english


class _BuiltIn(Question):
    """A question of every study. Its column has its bare name, and its options are stored as fixed codes."""

    coded: tuple[Option, ...] = ()

    @property
    def column(self) -> str:
        return self.name

    @property
    def choices(self) -> list[Option]:
        return list(self.coded) or super().choices

    @property
    def legend(self) -> str:
        return ", ".join(filter(None, (self.low, self.high)))  # these texts hold their numbers

    @property
    def is_marked_optional(self) -> bool:
        return False  # its own words say so

    def as_column(self) -> Column:
        return REPORT_COLUMNS[self.name]


def survey_of(study: Study, two_parts: bool) -> list[Question]:
    """List the closing questions for a person who worked in `two_parts`, or in one."""
    text = english() | study.text

    def choice(name: str, coded: list[Option]) -> Question:
        return _built_in(name, "choice", text[f"survey_{name}"], coded=tuple(coded))

    parts = [Option(code, text[f"survey_preferred_{code}"], code) for code in "120"]
    return [
        *([] if two_parts and study.part_survey else ratings_of(study)),
        *([choice("preferred_part", parts)] if two_parts else []),
        choice("strategic", [Option("yes", text["survey_yes"], "1"), Option("no", text["survey_no"], "0")]),
        _built_in("comment", "text", text["survey_comment"], required=False),
        *study.survey,
    ]


def ratings_of(study: Study, part: int | None = None) -> list[Question]:
    """List the questions on satisfaction and fairness, in one part of a crossover or in all of the work."""
    text = english() | study.text
    ends = {"low": text["survey_low"], "high": text["survey_high"]}
    suffix, topic = (f"_{part}", "rating") if part else ("", "survey")
    return [
        _built_in(name + suffix, "scale", text[f"{topic}_{name}"], **ends)
        for name in ("satisfaction", "fairness")
    ]


def bots_form(questions: Iterable[Question], rng: Random, language: str) -> dict[str, str]:
    """Make up what a simulated person sends: random answers, but no claim to strategy and no comment."""
    fixed = {"strategic": "no", "comment": ""}
    return {each.column: fixed.get(each.column, each.guess(rng, language)) for each in questions}


def _built_in(name: str, kind: str, words: str, **more: object) -> Question:
    # Not validated: a translation is free to leave a text empty.
    return _BuiltIn.model_construct(None, name=name, kind=kind, question=words, **more)


def report_columns(*studies: Study) -> dict[str, Column]:
    """Return the columns of reports.csv for sessions of these studies."""
    return REPORT_COLUMNS | {each.column: each.as_column() for study in studies for each in study.survey}
